//! Branches on a result's sign, which the word that makes the result decides at no cost.

use grossfloat_golden::Kind;
use grossfloat_kernel::machine::{Instruction, Listing, Operand, Orders, Source};

/// The most instructions that are written twice, so that a branch can be decided before them.
const MOST_REPEATED: usize = 3;

#[derive(Clone, Default)]
pub enum Fusion {
    #[default]
    None,
    /// These come straight after the instruction. The first is a branch on its result.
    Followed(Vec<Instruction>),
    /// It is a branch that an earlier instruction has decided.
    Decided,
}

/// What becomes of each instruction. Radii are not tested, so the program must keep none.
pub fn plan(listing: &Listing) -> Vec<Fusion> {
    let instructions = &listing.instructions;
    let mut plan = vec![Fusion::None; instructions.len()];
    let mut is_target = vec![false; instructions.len() + 1];
    for target in instructions.iter().filter_map(Instruction::target) {
        is_target[target] = true;
    }
    for (at, instruction) in instructions.iter().enumerate() {
        let Some(result) = written_by_one_word(instruction) else {
            continue;
        };
        let is_open = |&later: &usize| !matches!(plan[later], Fusion::Decided);
        let is_passed = |&later: &usize| {
            !is_target[later]
                && written_by_one_word(&instructions[later]).is_some_and(|to| to != result)
        };
        let later = (at + 1..instructions.len()).filter(is_open);
        let passed = later.clone().take(MOST_REPEATED).take_while(is_passed);
        let repeated: Vec<_> = passed.map(|later| instructions[later]).collect();
        let Some(branch) = later.clone().nth(repeated.len()) else {
            continue;
        };
        let Some((b, test, target)) = test_of(listing, &instructions[branch], result) else {
            continue;
        };
        let (test, target) = if !is_target[branch] {
            plan[branch] = Fusion::Decided;
            (test, target)
        } else if !repeated.is_empty() || target == branch {
            continue;
        // Others still need the branch, so only the way that stays in a loop goes round it.
        } else if target < branch {
            (test, target)
        } else {
            is_target[branch + 1] = true;
            (!test, branch + 1)
        };
        let a = Operand::register(result);
        let branch = |when, target| Instruction::Branch { a, b, when, target };
        plan[at] = Fusion::Followed(match repeated.is_empty() {
            true => vec![branch(test, target)],
            false => {
                let leaves = Instruction::Jump { target };
                [vec![branch(!test, at + 1)], repeated, vec![leaves]].concat()
            }
        });
    }
    plan
}

fn written_by_one_word(instruction: &Instruction) -> Option<usize> {
    instruction
        .destination()
        .filter(|_| instruction.words() == 1)
}

/// The zero, the orders and the target of a branch that compares the register with zero.
fn test_of(
    listing: &Listing,
    branch: &Instruction,
    register: usize,
) -> Option<(Operand, Orders, usize)> {
    let &Instruction::Branch { a, b, when, target } = branch else {
        return None;
    };
    let is_zero = matches!(b.source, Source::Constant(at) if listing.constants[at].value.kind() == Kind::Zero);
    let tests = [Orders::EQUAL, Orders::LESS, Orders::GREATER];
    let is_test = tests.iter().any(|&it| when == it || when == !it);
    (is_zero && is_test && a == Operand::register(register)).then_some((b, when, target))
}
