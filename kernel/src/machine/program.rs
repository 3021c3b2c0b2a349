//! A program, and the checks that make it safe to run.

use std::ops::Deref;

use grossfloat_golden::{Format, Rounded};

use super::instruction::{Instruction, Length, Operand, Source};

/// What a program's arithmetic means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accuracy {
    /// Floating point. `prec` starts at this many digits. Inputs and constants are used as they
    /// are given, so round them first.
    Digits(usize),
    /// Real arithmetic, with each output within 2^-N of the truth, relatively.
    ///
    /// Every register has a radius. `prec` starts at 1, and the row starts again with more
    /// digits when a branch is undecided, an output is too wide, a divisor or radicand may be zero,
    /// or an operand or result is not finite. So the program may not write the inputs' registers,
    /// and may not use `GetPrec`, `SetPrec` or [`Length::Digits`].
    ///
    /// Give inputs and constants as [`Precision::full`](grossfloat_golden::Precision::full) rounds
    /// them, with their flags: an inexact one gets a radius. Operands are used whole, so a long one
    /// that is multiplied is cheaper after a [`Round`](super::Operation::Round).
    Bits(usize),
}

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
    pub const DEFAULT_MAX_STEPS: u32 = 1_000_000;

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
        let read = self.operands().filter_map(register_of);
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

/// Why a [`Listing`] is no program. An instruction is named by its index.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProgramError {
    #[error("the kernel is too large: it needs {needed} {what}, and the limit is {most}")]
    TooLarge {
        what: &'static str,
        needed: usize,
        most: usize,
    },
    #[error("a length of {digits} digits is not within 1 to T+1 = {most}")]
    Digits { digits: usize, most: usize },
    #[error("an accuracy of {0} bits is above the limit of {most}", most = Program::MAX_BITS)]
    Bits(usize),
    #[error("there is no constant {0}")]
    NoConstant(usize),
    #[error("constant {0} is of another format")]
    ConstantFormat(usize),
    #[error("instruction {0} jumps past the end")]
    Target(usize),
    #[error("register {register} may have no value when instruction {at} reads it")]
    Unset { register: usize, at: usize },
    #[error("instruction {0} sets or reads a length, which the engine chooses for an accuracy")]
    ChoosesLength(usize),
    #[error("instruction {0} overwrites an input, which a second pass needs")]
    WritesInput(usize),
}

/// A row that does not suit its program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RowError {
    #[error("the row has {found} numbers, but the kernel takes {wanted}")]
    Count { found: usize, wanted: usize },
    #[error("a number of the row is not of the format {0}")]
    Format(Format),
}

/// A [`Listing`] that fits the engine, and reads no register before it has a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program(Listing);

impl Deref for Program {
    type Target = Listing;

    fn deref(&self) -> &Listing {
        &self.0
    }
}

impl Program {
    /// Registers and outputs together. The fewer there are, the more rows a core interleaves:
    /// it is fully busy with up to about 20.
    pub const MAX_REGISTERS: usize = 248;
    pub const MAX_CONSTANTS: usize = 500;
    /// The sum of [`Instruction::words`], and one for each output.
    pub const MAX_WORDS: usize = 2047;
    /// The `N` of [`Accuracy::Bits`].
    pub const MAX_BITS: usize = 65_535;

    pub fn new(listing: Listing) -> Result<Self, ProgramError> {
        check_size(&listing)?;
        check_references(&listing)?;
        check_accuracy(&listing)?;
        check_assignment(&listing)?;
        Ok(Self(listing))
    }

    /// An input or a constant as the engine takes it: at its shortest length, and `inexact` if it
    /// gets a radius. One that left the format's range stands for no known number, and is NaN.
    pub fn admit(&self, given: &Rounded) -> Rounded {
        crate::engine::assembly::admit(self.accuracy, given)
    }

    /// Checks the count and the format of a row's numbers.
    pub fn check_row(&self, row: &[Rounded]) -> Result<(), RowError> {
        let (found, wanted) = (row.len(), self.inputs);
        if found != wanted {
            return Err(RowError::Count { found, wanted });
        }
        if row.iter().any(|input| input.value.format() != self.format) {
            return Err(RowError::Format(self.format));
        }
        Ok(())
    }
}

fn register_of(operand: Operand) -> Option<usize> {
    match operand.source {
        Source::Register(index) => Some(index),
        Source::Constant(_) => None,
    }
}

fn check_size(listing: &Listing) -> Result<(), ProgramError> {
    let outputs = listing.outputs.len();
    let words: usize = listing.instructions.iter().map(Instruction::words).sum();
    let registers = listing.registers().saturating_add(outputs);
    let sizes = [
        ("instruction words", words + outputs, Program::MAX_WORDS),
        ("registers", registers, Program::MAX_REGISTERS),
        ("constants", listing.constants.len(), Program::MAX_CONSTANTS),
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

fn check_accuracy(listing: &Listing) -> Result<(), ProgramError> {
    let most = listing.format.max_digits();
    let check_digits = |digits| match (1..=most).contains(&digits) {
        true => Ok(()),
        false => Err(ProgramError::Digits { digits, most }),
    };
    let restarts = match listing.accuracy {
        Accuracy::Digits(digits) => check_digits(digits).map(|()| false)?,
        Accuracy::Bits(bits) if bits > Program::MAX_BITS => return Err(ProgramError::Bits(bits)),
        Accuracy::Bits(_) => true,
    };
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
            let is_it = |operand| register_of(operand) == Some(register);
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
