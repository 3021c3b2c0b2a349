//! A program of the kernel compiler as the engine's words.

use grossfloat_golden::Op;
use grossfloat_hdl::engine::{
    EngineConfig,
    layout::{
        condition::{A_IS_NAN, EQUAL, GREATER, LESS, ONLY_B_IS_NAN},
        word,
    },
};
use grossfloat_kernel::machine::{
    Accuracy, Instruction, Length, Listing, Operand, Operation, Orders, Program, Source,
};

use super::{
    alternation::alternate,
    assembler::{Assembler, Choice, FMA_SCRATCH, Finish, Image, Label, ZERO},
    counters::count_to_zero,
    fusion::{self, Fusion},
    wire::Wire,
};
use crate::UnitError;

const ONE: Operand = Operand::constant(1);
const MOST_DIGITS: Operand = Operand::constant(2);
/// The power of two below whose bit `prec` is read and set.
const PREC_FRAME: Operand = Operand::constant(3);
const OWN_CONSTANTS: usize = 4;

/// A context has the inputs, the outputs, the program's other registers, and then scratch.
struct Lowering<'a> {
    program: &'a Listing,
    code: Assembler,
    /// Of each instruction, and of the end.
    labels: Vec<Label>,
    scratch: usize,
    scratch_used: usize,
    is_rigorous: bool,
}

pub fn lower(config: &EngineConfig, program: &Program) -> Result<Image, UnitError> {
    check(config, program)?;
    if let Accuracy::Digits(_) = program.accuracy {
        let mut listing = Listing::clone(program);
        count_to_zero(&mut listing);
        alternate(&mut listing);
        let image = image(config, program, &listing, fusion::plan(&listing));
        // Fewer slots can take more words.
        if image.words.len() <= Program::MAX_WORDS {
            return Ok(image);
        }
    }
    let plain = vec![Fusion::None; program.instructions.len()];
    Ok(image(config, program, program, plain))
}

/// `listing` is the program's own, or one that gives the same outcomes.
fn image(config: &EngineConfig, program: &Program, listing: &Listing, plan: Vec<Fusion>) -> Image {
    let bits = match program.accuracy {
        Accuracy::Digits(_) => None,
        Accuracy::Bits(bits) => Some(bits),
    };
    let mut code = Assembler::new(config);
    let mut lowering = Lowering {
        program: listing,
        labels: (0..=listing.instructions.len())
            .map(|_| code.label())
            .collect(),
        code,
        scratch: program.registers() + program.outputs.len(),
        scratch_used: 0,
        is_rigorous: bits.is_some(),
    };
    for (at, fusion) in plan.into_iter().enumerate() {
        lowering.instruction(at, fusion);
    }
    lowering.outputs();

    let frame = config.register_digits().ilog2() + 1;
    let own: [Wire; OWN_CONSTANTS] = [
        Wire::zero(),
        Wire::new(false, 1_u8, 0),
        Wire::new(false, program.format.max_digits(), 0),
        Wire::new(false, 1_u8, frame.into()),
    ];
    let given = listing
        .constants
        .iter()
        .map(|it| Wire::flagged(&program.admit(it)));
    Image {
        constants: own.into_iter().chain(given).collect(),
        inputs: program.inputs,
        outputs: program.outputs.len(),
        registers: lowering.scratch + lowering.scratch_used,
        max_steps: program.max_steps,
        words: lowering.code.finish(),
        bits,
    }
}

fn check(config: &EngineConfig, program: &Program) -> Result<(), UnitError> {
    let (ours, theirs) = (config.format(), program.format);
    if ours != theirs {
        return Err(UnitError::link(format!(
            "the kernel was compiled for the format {theirs}, but the engine has {ours}"
        )));
    }
    let lacking = |instruction: &Instruction| match instruction {
        Instruction::Compute { operation, .. } => match operation {
            Operation::Mul(..) if config.multiplies() => None,
            Operation::Mul(..) => Some(Op::Mul),
            Operation::Div(..) => Some(Op::Div),
            Operation::Sqrt(_) => Some(Op::Sqrt),
            Operation::Fma(..) => Some(Op::Fma),
            Operation::Add(..) | Operation::Round(_) => None,
        },
        _ => None,
    };
    match program
        .instructions
        .iter()
        .filter_map(lacking)
        .find(|&op| !config.has(op))
    {
        Some(op) => Err(UnitError::link(format!(
            "the kernel needs {op}, but the engine was built without it"
        ))),
        None => Ok(()),
    }
}

impl Lowering<'_> {
    fn register(&self, index: usize) -> usize {
        match index < self.program.inputs {
            true => index,
            false => index + self.program.outputs.len(),
        }
    }

    fn operand(&self, operand: Operand) -> Operand {
        let source = match operand.source {
            Source::Register(index) => Source::Register(self.register(index)),
            Source::Constant(index) => Source::Constant(index + OWN_CONSTANTS),
        };
        Operand { source, ..operand }
    }

    fn scratch(&mut self, count: usize) -> usize {
        self.scratch_used = self.scratch_used.max(count);
        self.scratch
    }

    fn instruction(&mut self, at: usize, fusion: Fusion) {
        // A jump to itself would count as a step from its own word only.
        let exit = match self.program.instructions.get(at + 1) {
            Some(&Instruction::Jump { target }) if target != at + 1 => self.labels[target],
            _ => self.labels[at + 1],
        };
        self.code.place(self.labels[at]);
        if let Fusion::Decided = fusion {
            return;
        }
        self.words(self.program.instructions[at], exit);
        match fusion {
            Fusion::Jumps {
                test,
                repeated,
                target,
            } if repeated.is_empty() => {
                self.code.then_jump_if(test, self.labels[target]);
            }
            Fusion::Jumps {
                test,
                repeated,
                target,
            } => {
                self.code.then_jump_if(!test, exit);
                repeated.into_iter().for_each(|it| self.words(it, exit));
                self.code.then_jump(self.labels[target]);
            }
            _ if exit != self.labels[at + 1] && self.code.can_add_jump() => {
                self.code.then_jump(exit);
            }
            _ => {}
        }
    }

    /// An instruction of several words may leave them early, for `exit`.
    fn words(&mut self, instruction: Instruction, exit: Label) {
        let to = self.register(instruction.destination().unwrap_or(0));
        let mut operands = instruction.operands().map(|it| self.operand(it));
        let [a, b, c] = [(); 3].map(|()| operands.next().unwrap_or(ZERO));
        let exact = self.code.whole(word::NEAREST);
        match instruction {
            Instruction::Compute {
                operation, length, ..
            } => {
                let digits = match length {
                    Length::Prec => 0,
                    Length::Digits(digits) => digits,
                };
                let finish = Finish::bounded(digits, word::NEAREST);
                self.compute(operation, to, [a, b, c], finish, exit);
            }
            Instruction::Move { .. } => self.code.compute(word::COPY, to, [a, ZERO], exact),
            Instruction::Min { .. } | Instruction::Max { .. } => {
                let choice = Choice {
                    is_max: matches!(instruction, Instruction::Max { .. }),
                    to,
                    operands: [a, b],
                    finish: exact,
                    is_rigorous: self.is_rigorous,
                };
                self.code.choose(&choice, exit);
            }
            Instruction::Branch { when, target, .. } => {
                self.code
                    .branch([a, b], &conditions(when), self.labels[target]);
            }
            Instruction::Jump { target } => self.code.jump(self.labels[target]),
            Instruction::GetPrec { .. } => {
                let finish = Finish::bounded(self.program.format.max_digits(), word::NEAREST);
                let operands = [PREC_FRAME, -PREC_FRAME];
                self.code
                    .compute(word::SUM, to, operands, finish.with(word::READS_PREC));
            }
            Instruction::SetPrec { .. } => self.set_prec(a, exit),
        }
    }

    fn compute(
        &mut self,
        operation: Operation,
        to: usize,
        [a, b, c]: [Operand; 3],
        finish: Finish,
        exit: Label,
    ) {
        match operation {
            Operation::Add(..) => self.code.compute(word::SUM, to, [a, b], finish),
            Operation::Mul(..) => self.code.compute(word::PRODUCT, to, [a, b], finish),
            Operation::Div(..) => self.code.compute(word::QUOTIENT, to, [a, b], finish),
            Operation::Sqrt(_) => self.code.compute(word::ROOT, to, [a, a], finish),
            Operation::Round(_) => self.code.compute(word::COPY, to, [a, ZERO], finish),
            Operation::Fma(..) if self.is_rigorous => {
                let product = self.scratch(1);
                self.code.compute(word::PRODUCT, product, [a, b], finish);
                self.code
                    .compute(word::SUM, to, [Operand::register(product), c], finish);
            }
            Operation::Fma(..) => {
                let scratch = self.scratch(FMA_SCRATCH);
                self.code.fma(to, [a, b, c], scratch, finish, exit);
            }
        }
    }

    fn set_prec(&mut self, wanted: Operand, exit: Label) {
        let (spare, code) = (self.scratch(1), &mut self.code);
        let finish = code.whole(word::TOWARD_ZERO).with(word::SETS_PREC);
        let (too_low, too_high) = (code.label(), code.label());
        code.branch([wanted, ONE], &[LESS, A_IS_NAN], too_low);
        code.branch([wanted, MOST_DIGITS], &[GREATER], too_high);
        for (value, next) in [(wanted, too_low), (ONE, too_high)] {
            code.compute(word::SUM, spare, [value, PREC_FRAME], finish);
            code.then_jump(exit);
            code.place(next);
        }
        code.compute(word::SUM, spare, [MOST_DIGITS, PREC_FRAME], finish);
    }

    fn outputs(&mut self) {
        self.code
            .place(self.labels[self.program.instructions.len()]);
        let finish = self.code.whole(word::NEAREST).with(word::CHECKS);
        for (to, &output) in (self.program.inputs..).zip(&self.program.outputs) {
            let output = self.operand(output);
            self.code.compute(word::COPY, to, [output, ZERO], finish);
        }
    }
}

fn conditions(when: Orders) -> Vec<usize> {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let findings = [
        (Some(Less), LESS),
        (Some(Equal), EQUAL),
        (Some(Greater), GREATER),
        (None, A_IS_NAN),
        (None, ONLY_B_IS_NAN),
    ];
    let wanted = findings
        .into_iter()
        .filter(|(order, _)| when.contains(*order));
    wanted.map(|(_, bit)| bit).collect()
}
