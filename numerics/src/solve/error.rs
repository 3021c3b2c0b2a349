//! Why a matrix was not read, or a system not worked on to its end.

use std::collections::TryReserveError;

use grossfloat_files::{table::TableError, text::LineError};
use grossfloat_golden::ArithmeticError;

use super::memory::OutOfMemory;
use crate::InputError;

/// Matrices that are no system of equations, or a run that could not go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    #[error("the matrix must be square, but is {0} by {1}")]
    NotSquare(usize, usize),
    #[error(
        "the right-hand side must be {order} by 1, or several such columns, to suit a {order} by \
         {order} matrix, but is {rows} by {columns}"
    )]
    Mismatch {
        order: usize,
        rows: usize,
        columns: usize,
    },
    #[error(transparent)]
    Backend(#[from] ArithmeticError),
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    #[error("interrupted")]
    Interrupted,
}

/// Input that gives no matrix.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    #[error("line {line}: {cause}")]
    Invalid { line: u64, cause: String },
    #[error(transparent)]
    Unreadable(#[from] LineError),
    /// A fault in a file that has no lines.
    #[error("{0}")]
    Binary(String),
    #[error("row {0}, column {1}: {2}")]
    Entry(usize, usize, InputError),
    #[error("the matrix has no entries")]
    Empty,
    #[error("the matrix is {rows} by {columns}, but may have at most {limit}")]
    TooLarge {
        rows: usize,
        columns: usize,
        limit: String,
    },
    #[error("entry ({0}, {1}) is not a finite number of the format")]
    NotFinite(usize, usize),
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
}

impl From<TryReserveError> for MatrixError {
    fn from(error: TryReserveError) -> Self {
        Self::OutOfMemory(error.into())
    }
}

impl From<TableError> for MatrixError {
    fn from(error: TableError) -> Self {
        let message = error.to_string();
        match error {
            TableError::Unreadable(error) => Self::Unreadable(error),
            TableError::Invalid { place, cause } => {
                let Some(line) = place.line() else {
                    return Self::Binary(message);
                };
                // The place may name a column too.
                let within = place.to_string();
                let cause = match within.split_once(", ") {
                    Some((_, column)) => format!("{column}: {cause}"),
                    None => cause,
                };
                Self::Invalid { line, cause }
            }
            _ => Self::Binary(message),
        }
    }
}
