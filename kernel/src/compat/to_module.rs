//! A listing as IR. Every block takes all registers and `prec`, and the passes drop most of them.

use grossfloat_golden::Number;

use super::{
    instruction::{Instruction, Length},
    listing::Listing,
};
use crate::{
    Accuracy,
    ir::{self, Block, Edge, Exit, Function, Module, Op, Range, Test},
    model::admit,
    operand::{Operand, Operation, Source},
    passes,
};

struct Translator<'a> {
    listing: &'a Listing,
    module: Module,
    function: Function,
    code: Vec<ir::Instruction>,
    /// The registers, and then `prec`.
    state: Vec<Operand>,
}

/// Block 0 is the entry, and the instruction at `at` is block `at + 1`.
pub(super) fn translate(listing: &Listing) -> Module {
    let mut it = Translator {
        listing,
        module: Module::new(listing.format, listing.accuracy, listing.max_steps),
        function: Function::default(),
        code: Vec::new(),
        state: Vec::new(),
    };
    (it.module.inputs, it.module.outputs) = (listing.inputs, vec![None; listing.outputs.len()]);
    let end = listing.instructions.len();
    it.function.blocks = vec![Block::of(Exit::Return(Vec::new())); end + 2];
    it.open(0, listing.inputs);
    let nan = it.module.constants.exact(&Number::nan(listing.format));
    it.state.resize(listing.registers(), nan);
    let prec = match listing.accuracy {
        Accuracy::Digits(digits) => it.module.constants.of_integer(digits as i64),
        Accuracy::Bits(_) => it.push(Op::Prec, Vec::new()),
    };
    it.state.push(prec);
    it.function.blocks[0].code = std::mem::take(&mut it.code);
    it.function.blocks[0].exit = Exit::Jump(it.edge(None, 0));
    for at in 0..=end {
        it.open(at + 1, it.state.len());
        let exit = it.instruction(at);
        let block = &mut it.function.blocks[at + 1];
        (block.code, block.exit) = (std::mem::take(&mut it.code), exit);
    }
    passes::tidy(&mut it.function);
    it.module.functions.push(it.function);
    it.module
}

impl Translator<'_> {
    fn open(&mut self, block: usize, count: usize) {
        let params: Vec<_> = (0..count).map(|_| self.function.new_value()).collect();
        self.state = params.iter().copied().map(Operand::register).collect();
        self.function.blocks[block].params = params;
    }

    fn push(&mut self, op: Op, args: Vec<Operand>) -> Operand {
        let (result, range, place) = (self.function.new_value(), Range::Bounded, None);
        let results = if op == Op::Step {
            Vec::new()
        } else {
            vec![result]
        };
        self.code.push(ir::Instruction {
            op,
            range,
            args,
            results,
            place,
        });
        Operand::register(result)
    }

    fn read(&mut self, operand: Operand) -> Operand {
        let constants = &mut self.module.constants;
        operand.over(match operand.source {
            Source::Register(index) => self.state[index],
            Source::Constant(index) => {
                match admit(self.listing.accuracy, &self.listing.constants[index]) {
                    exact if exact.is_exact() => constants.exact(&exact.value),
                    inexact => constants.inexact(&inexact.value, index.to_string()),
                }
            }
        })
    }

    /// A jump back is a step.
    fn edge(&mut self, from: Option<usize>, target: usize) -> Edge {
        let (to, args) = (target + 1, self.state.clone());
        if Some(target) > from {
            return Edge { to, args };
        }
        self.push(Op::Step, Vec::new());
        let step = self.code.pop().into_iter().collect();
        let block = Block {
            code: step,
            ..Block::of(Exit::Jump(Edge { to, args }))
        };
        Edge::to(self.function.push(block))
    }

    fn instruction(&mut self, at: usize) -> Exit {
        let Some(&instruction) = self.listing.instructions.get(at) else {
            return Exit::Return(
                self.listing
                    .outputs
                    .iter()
                    .map(|&it| self.read(it))
                    .collect(),
            );
        };
        let mut args: Vec<_> = instruction.operands().map(|it| self.read(it)).collect();
        let prec = self.state.len() - 1;
        let result = match instruction {
            Instruction::Jump { target } => return Exit::Jump(self.edge(Some(at), target)),
            Instruction::Branch { when, target, .. } => {
                let edges = [target, at + 1].map(|to| self.edge(Some(at), to));
                let (test, args, place) = (Test::Balls(when), [args[0], args[1]], None);
                return Exit::Branch {
                    test,
                    args,
                    edges,
                    place,
                };
            }
            Instruction::Compute {
                operation, length, ..
            } => {
                args.push(match length {
                    Length::Prec => self.state[prec],
                    Length::Digits(digits) => self.module.constants.of_integer(digits as i64),
                });
                let op = match operation {
                    Operation::Add(..) => Op::Add,
                    Operation::Mul(..) => Op::Mul,
                    Operation::Div(..) => Op::Div,
                    Operation::Sqrt(_) => Op::Sqrt,
                    Operation::Fma(..) => Op::Fma,
                    Operation::Round(_) => Op::Round,
                };
                self.push(op, args)
            }
            // The released copy has a doubt for what is no real number.
            Instruction::Move { .. } if self.module.is_rigorous() => {
                args.push(self.module.constants.of_integer(0));
                self.push(Op::Widen, args)
            }
            Instruction::Move { .. } => args[0],
            Instruction::Min { .. } => self.push(Op::Min, args),
            Instruction::Max { .. } => self.push(Op::Max, args),
            Instruction::GetPrec { .. } => self.state[prec],
            Instruction::SetPrec { .. } => self.push(Op::SetPrec, args),
        };
        self.state[instruction.destination().unwrap_or(prec)] = result;
        Exit::Jump(self.edge(Some(at), at + 1))
    }
}
