//! A kernel as a listing, in which a step is a jump back.

use std::collections::HashMap;

use grossfloat_golden::{Precision, Rounded};

use super::{
    instruction::{Instruction, Length},
    listing::{self, Listing},
};
use crate::{
    engine::{
        self,
        assembly::{self, Assembly, Comparison, Statement},
        routine::Routine,
    },
    ir::{BlockId, Module, cfg::reverse_postorder},
    operand::{Operand, Operation},
    passes,
};

/// Also says whether the listing does what the module does. If not, it has no instructions.
pub(super) fn translate(module: &Module) -> (Listing, bool) {
    let mut empty = Listing::new(module.format, module.accuracy);
    (empty.inputs, empty.max_steps) = (module.inputs, module.max_steps);
    let mut module = module.clone();
    passes::sweep(&mut module);
    let assembly = engine::link::link(&module, steps_lead_back).ok();
    let listing = assembly.and_then(|it| listed(&it, empty.clone()));
    listing.map_or((empty, false), |listing| (listing, true))
}

/// Each loop's body comes before its test, and every other edge leads forward.
fn steps_lead_back(routine: &Routine) -> Vec<BlockId> {
    let is_turn = |&block: &BlockId| routine.blocks[block].0.first() == Some(&Statement::Step);
    let turns = routine.cfg.order.iter().copied().filter(is_turn);
    let roots: Vec<_> = [0].into_iter().chain(turns).collect();
    reverse_postorder(routine.blocks.len(), &roots, |block| {
        let targets = routine.blocks[block].1.edges().iter().map(|edge| edge.to);
        targets.filter(|it| !is_turn(it)).collect()
    })
}

fn listed(assembly: &Assembly, mut listing: Listing) -> Option<Listing> {
    let full = Precision::full(assembly.format);
    for constant in &assembly.constants {
        let narrow = Some(full.round(&constant.value)).filter(Rounded::is_exact)?;
        listing
            .constants
            .push(Rounded::new(narrow.value, constant.flags));
    }
    let (mut places, mut turns) = (HashMap::new(), Vec::new());
    for (at, &statement) in assembly.statements.iter().enumerate() {
        let end = listing.instructions.len();
        match statement {
            Statement::Label(label) => _ = places.insert(label, end),
            Statement::Jump(label)
                if assembly.statements.get(at + 1) == Some(&Statement::Label(label)) => {}
            Statement::Step => turns.push(end),
            // The listing reads its outputs at its end, from registers that are then its own.
            Statement::Output { from, .. } => listing.outputs.push(from),
            _ => listing.instructions.push(instruction(statement)?),
        }
    }
    for (at, instruction) in listing.instructions.iter_mut().enumerate() {
        if let Instruction::Branch { target, .. } | Instruction::Jump { target } = instruction {
            *target = places[target];
            (*target > at || turns.contains(target)).then_some(())?;
        }
    }
    compact(&mut listing);
    listing::check(&listing).ok().map(|()| listing)
}

/// A listing keeps no registers for its outputs, so those that nothing uses are given up.
fn compact(listing: &mut Listing) {
    let mut numbers: HashMap<_, _> = (0..listing.inputs).map(|it| (it, it)).collect();
    let mut number = |register: usize| {
        let next = numbers.len();
        *numbers.entry(register).or_insert(next)
    };
    let (mut read, mut written): (Vec<_>, _) = (listing.outputs.iter_mut().collect(), Vec::new());
    for (to, operands) in listing.instructions.iter_mut().map(Instruction::parts_mut) {
        written.extend(to);
        read.extend(operands);
    }
    written.into_iter().for_each(|to| *to = number(*to));
    for operand in read {
        if let Some(register) = operand.as_register() {
            *operand = operand.over(Operand::register(number(register)));
        }
    }
}

fn instruction(statement: Statement) -> Option<Instruction> {
    Some(match statement {
        Statement::Compute {
            to,
            operation,
            length,
            bounded: true,
        } => {
            let length = match length {
                assembly::Length::Prec => Length::Prec,
                assembly::Length::Digits(digits) => Length::Digits(digits),
                assembly::Length::Work => return None,
            };
            Instruction::Compute {
                to,
                operation,
                length,
            }
        }
        Statement::Shorten { to, from } => Instruction::Compute {
            to,
            operation: Operation::Round(from),
            length: Length::Prec,
        },
        Statement::Move { to, from } => Instruction::Move { to, from },
        Statement::Choose {
            to,
            operands: [a, b],
            is_max: false,
        } => Instruction::Min { to, a, b },
        Statement::Choose {
            to,
            operands: [a, b],
            is_max: true,
        } => Instruction::Max { to, a, b },
        Statement::GetPrec { to } => Instruction::GetPrec { to },
        Statement::SetPrec { from } => Instruction::SetPrec { from },
        Statement::Branch {
            operands: [a, b],
            comparison: Comparison::Balls(when) | Comparison::Exact(when),
            target,
        } => Instruction::Branch { a, b, when, target },
        Statement::Jump(target) => Instruction::Jump { target },
        _ => return None,
    })
}
