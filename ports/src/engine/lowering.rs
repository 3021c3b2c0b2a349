//! A [`Program`] as an [`Assembly`] in short words, where each jump back is a step.

use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::{
    engine::assembly::{self, Assembly, Comparison, Statement},
    machine::{Accuracy, Instruction, Length, Listing, Operand, Operation, Program, Source},
};

use super::{
    EngineProgram,
    alternation::alternate,
    counters::count_to_zero,
    fusion::{self, Fusion},
};
use crate::UnitError;

pub fn lower(config: &EngineConfig, program: &Program) -> Result<EngineProgram, UnitError> {
    if let Accuracy::Digits(_) = program.accuracy {
        let mut listing = Listing::clone(program);
        count_to_zero(&mut listing);
        alternate(&mut listing);
        let assembly = assembly(&listing, fusion::plan(&listing));
        // Fewer slots can take more words.
        if let Ok(program) = EngineProgram::in_short_words(config, &assembly) {
            return Ok(program);
        }
    }
    let plain = vec![Fusion::None; program.instructions.len()];
    EngineProgram::in_short_words(config, &assembly(program, plain))
}

/// An instruction's label is its index.
fn assembly(listing: &Listing, plan: Vec<Fusion>) -> Assembly {
    let mut assembly = Assembly::new(listing.format, listing.accuracy);
    assembly.max_steps = listing.max_steps;
    (assembly.inputs, assembly.outputs) = (listing.inputs, listing.outputs.len());
    assembly.registers = listing.registers() + listing.outputs.len();
    assembly.constants.clone_from(&listing.constants);
    let statements = &mut assembly.statements;
    for (at, (&instruction, fusion)) in listing.instructions.iter().zip(plan).enumerate() {
        statements.push(Statement::Label(at));
        let own = std::iter::once(instruction);
        let instructions = match fusion {
            Fusion::None => own.collect(),
            Fusion::Followed(later) => own.chain(later).collect(),
            Fusion::Decided => Vec::new(),
        };
        statements.extend(instructions.into_iter().map(|it| statement(listing, it)));
    }
    statements.push(Statement::Label(listing.instructions.len()));
    for (to, &from) in (listing.inputs..).zip(&listing.outputs) {
        let from = placed(listing, from);
        statements.push(Statement::Output { to, from });
    }
    assembly
}

/// The outputs come between the inputs and the other registers.
fn register(listing: &Listing, index: usize) -> usize {
    match index < listing.inputs {
        true => index,
        false => index + listing.outputs.len(),
    }
}

fn placed(listing: &Listing, operand: Operand) -> Operand {
    let source = match operand.source {
        Source::Register(index) => Source::Register(register(listing, index)),
        constant @ Source::Constant(_) => constant,
    };
    Operand { source, ..operand }
}

fn statement(listing: &Listing, mut instruction: Instruction) -> Statement {
    let (to, operands) = instruction.parts_mut();
    to.into_iter().for_each(|to| *to = register(listing, *to));
    (operands.into_iter()).for_each(|it| *it = placed(listing, *it));
    let compute = |to, operation: Operation, length| Statement::Compute {
        to,
        operation,
        length,
        bounded: true,
    };
    match instruction {
        Instruction::Compute {
            to,
            operation,
            length: Length::Prec,
        } => compute(to, operation, assembly::Length::Prec),
        Instruction::Compute {
            to,
            operation,
            length: Length::Digits(digits),
        } => compute(to, operation, assembly::Length::Digits(digits)),
        Instruction::Move { to, from } => Statement::Move { to, from },
        Instruction::Min { to, a, b } | Instruction::Max { to, a, b } => Statement::Choose {
            to,
            operands: [a, b],
            is_max: matches!(instruction, Instruction::Max { .. }),
        },
        Instruction::Branch { a, b, when, target } => Statement::Branch {
            operands: [a, b],
            comparison: Comparison::Balls(when),
            target,
        },
        Instruction::Jump { target } => Statement::Jump(target),
        Instruction::GetPrec { to } => Statement::GetPrec { to },
        Instruction::SetPrec { from } => Statement::SetPrec { from },
    }
}
