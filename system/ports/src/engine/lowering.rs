//! A [`Program`] as words. A listing takes the short ones, where each jump back is a step.

use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::{
    engine::{
        assembly::{self, Assembly, Comparison, Statement},
        translate,
    },
    machine::{Instruction, Length, Listing, Operand, Operation, Program, Source},
};

use super::EngineProgram;
use crate::UnitError;

impl EngineProgram {
    /// A kernel's program, or a listing, for this engine.
    pub fn for_program(config: &EngineConfig, program: &Program) -> Result<Self, UnitError> {
        if config.has_long_words() && !program.is_handwritten() {
            return Self::new(
                config,
                &translate(program.module()).map_err(UnitError::link)?,
            );
        }
        match program.has_listing() {
            true => Self::in_short_words(config, &assembly(program)),
            false => Err(UnitError::link(
                "this engine has only the first version's words, which cannot hold the kernel: \
                 generate the engine again",
            )),
        }
    }
}

/// An instruction's label is its index.
fn assembly(listing: &Listing) -> Assembly {
    let mut assembly = Assembly::new(listing.format, listing.accuracy);
    assembly.max_steps = listing.max_steps;
    (assembly.inputs, assembly.outputs) = (listing.inputs, listing.outputs.len());
    assembly.registers = listing.registers() + listing.outputs.len();
    assembly.constants.clone_from(&listing.constants);
    let statements = &mut assembly.statements;
    for (at, &instruction) in listing.instructions.iter().enumerate() {
        statements.extend([Statement::Label(at), statement(listing, instruction)]);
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
