//! A program as the released engine's instructions, and the checks that make it safe to run.

use grossfloat_golden::{Format, Rounded};

use super::instruction::{Instruction, Length};
use crate::{
    Accuracy, Options,
    error::{ProgramError, check_accuracy},
    operand::{Operand, Source},
};

/// A program as it is written, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    pub format: Format,
    pub accuracy: Accuracy,
    /// The numbers in a row. They start in registers 0 and up.
    pub inputs: usize,
    /// The flags matter only under [`Accuracy::Bits`].
    pub constants: Vec<Rounded>,
    pub instructions: Vec<Instruction>,
    /// Read at the end.
    pub outputs: Vec<Operand>,
    /// A step is a turn of a loop: a jump taken to the same instruction or an earlier one. A row
    /// that needs more than this in one pass stops.
    pub max_steps: u32,
}

impl Listing {
    pub const DEFAULT_MAX_STEPS: u32 = Options::DEFAULT_MAX_STEPS;

    /// A listing with nothing in it.
    pub const fn new(format: Format, accuracy: Accuracy) -> Self {
        Self {
            format,
            accuracy,
            inputs: 0,
            constants: Vec::new(),
            instructions: Vec::new(),
            outputs: Vec::new(),
            max_steps: Self::DEFAULT_MAX_STEPS,
        }
    }

    /// The registers that it names, the inputs' included.
    pub fn registers(&self) -> usize {
        let read = self.operands().filter_map(Operand::as_register);
        let written = self
            .instructions
            .iter()
            .filter_map(Instruction::destination);
        let ends = read.chain(written).map(|index| index.saturating_add(1));
        ends.fold(self.inputs, usize::max)
    }

    fn operands(&self) -> impl Iterator<Item = Operand> {
        let read = self.instructions.iter().flat_map(Instruction::operands);
        read.chain(self.outputs.iter().copied())
    }
}

/// Fails unless it fits the released engine, and reads no register before it has a value.
pub(super) fn check(listing: &Listing) -> Result<(), ProgramError> {
    check_size(listing)?;
    check_references(listing)?;
    check_lengths(listing)?;
    check_assignment(listing)
}

pub(super) const MAX_REGISTERS: usize = 248;
pub(super) const MAX_CONSTANTS: usize = 500;
pub(super) const MAX_WORDS: usize = 2047;

fn check_size(listing: &Listing) -> Result<(), ProgramError> {
    let outputs = listing.outputs.len();
    let words: usize = listing.instructions.iter().map(Instruction::words).sum();
    let registers = listing.registers().saturating_add(outputs);
    let sizes = [
        ("instruction words", words + outputs, MAX_WORDS),
        ("registers", registers, MAX_REGISTERS),
        ("constants", listing.constants.len(), MAX_CONSTANTS),
    ];
    match sizes.into_iter().find(|(_, needed, most)| needed > most) {
        Some((what, needed, most)) => Err(ProgramError::TooLarge { what, needed, most }),
        None => Ok(()),
    }
}

fn check_references(listing: &Listing) -> Result<(), ProgramError> {
    for operand in listing.operands() {
        if let Source::Constant(index) = operand.source
            && index >= listing.constants.len()
        {
            return Err(ProgramError::NoConstant(index));
        }
    }
    let is_foreign = |constant: &Rounded| constant.value.format() != listing.format;
    if let Some(index) = listing.constants.iter().position(is_foreign) {
        return Err(ProgramError::ConstantFormat(index));
    }
    let leaves = |jump: &Instruction| jump.target() > Some(listing.instructions.len());
    match listing.instructions.iter().position(leaves) {
        Some(at) => Err(ProgramError::Target(at)),
        None => Ok(()),
    }
}

fn check_lengths(listing: &Listing) -> Result<(), ProgramError> {
    let check_digits = |digits| check_accuracy(Accuracy::Digits(digits), listing.format);
    check_accuracy(listing.accuracy, listing.format)?;
    let restarts = matches!(listing.accuracy, Accuracy::Bits(_));
    for (at, instruction) in listing.instructions.iter().enumerate() {
        let chooses_length = match *instruction {
            Instruction::Compute {
                length: Length::Digits(digits),
                ..
            } => check_digits(digits).map(|()| true)?,
            Instruction::GetPrec { .. } | Instruction::SetPrec { .. } => true,
            _ => false,
        };
        if restarts && chooses_length {
            return Err(ProgramError::ChoosesLength(at));
        }
        if restarts && (instruction.destination()).is_some_and(|to| to < listing.inputs) {
            return Err(ProgramError::WritesInput(at));
        }
    }
    Ok(())
}

/// On the engine, a register that was never written holds what some earlier row left there.
fn check_assignment(listing: &Listing) -> Result<(), ProgramError> {
    let end = listing.instructions.len();
    for register in listing.inputs..listing.registers() {
        let mut is_reached = vec![false; end + 1];
        let mut waiting = vec![0];
        while let Some(at) = waiting.pop() {
            if std::mem::replace(&mut is_reached[at], true) {
                continue;
            }
            let is_it = |operand: Operand| operand.as_register() == Some(register);
            let instruction = listing.instructions.get(at);
            let is_read = match instruction {
                Some(instruction) => instruction.operands().any(is_it),
                None => listing.outputs.iter().copied().any(is_it),
            };
            if is_read {
                return Err(ProgramError::Unset { register, at });
            }
            if let Some(instruction) = instruction.filter(|it| it.destination() != Some(register)) {
                waiting.extend(instruction.target());
                if !matches!(instruction, Instruction::Jump { .. }) {
                    waiting.push(at + 1);
                }
            }
        }
    }
    Ok(())
}
