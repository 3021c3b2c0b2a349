//! Why a kernel, or a row, is refused.

use grossfloat_files::tokens::locate;
use grossfloat_golden::{Format, Rounded};

use crate::{Accuracy, syntax};

/// What is wrong with a kernel's source.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", place.map_or(String::new(), |(line, column)| format!("line {line}, column {column}: ")))]
#[non_exhaustive]
pub struct SourceError {
    /// The line and the column, counted in characters from 1. The whole source has none.
    pub place: Option<(usize, usize)>,
    pub cause: String,
    excerpt: Option<String>,
}

/// Why a kernel cannot be run as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error(transparent)]
    Program(#[from] ProgramError),
}

/// Why a program is refused. An instruction is named by its index.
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
    #[error("an accuracy of {0} bits is above the limit of {most}", most = Accuracy::MAX_BITS)]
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

impl SourceError {
    pub(crate) fn new(source: &str, at: Option<usize>, cause: String) -> Self {
        Self {
            place: at.map(|at| locate(source, at)),
            cause,
            excerpt: at.map(|at| syntax::excerpt(source, at)),
        }
    }

    /// The source's line, with a mark under the place, to print below the message.
    pub fn excerpt(&self) -> Option<&str> {
        self.excerpt.as_deref()
    }
}

pub(crate) fn check_accuracy(accuracy: Accuracy, format: Format) -> Result<(), ProgramError> {
    let most = format.max_digits();
    match accuracy {
        Accuracy::Digits(digits) if !(1..=most).contains(&digits) => {
            Err(ProgramError::Digits { digits, most })
        }
        Accuracy::Bits(bits) if bits > Accuracy::MAX_BITS => Err(ProgramError::Bits(bits)),
        _ => Ok(()),
    }
}

pub(crate) fn check_row(row: &[Rounded], wanted: usize, format: Format) -> Result<(), RowError> {
    let found = row.len();
    if found != wanted {
        return Err(RowError::Count { found, wanted });
    }
    match row.iter().all(|input| input.value.format() == format) {
        true => Ok(()),
        false => Err(RowError::Format(format)),
    }
}
