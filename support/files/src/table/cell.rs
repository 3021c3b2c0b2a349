//! What a table hands out: rows, cells, their places, and errors at those places.

use std::{fmt, io, ops::Range};

use super::spelling::{is_date_or_time, is_name};
use crate::text::LineError;

/// Where something stands in its file: `line 3, column 2`, or `row 3, column 2` in a binary file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    line: Option<u64>,
    row: Option<usize>,
    column: Option<usize>,
}

impl Place {
    /// The header of a binary file.
    pub(super) const HEADER: Self = Self {
        line: None,
        row: None,
        column: None,
    };

    pub(super) fn at_line(line: u64) -> Self {
        Self {
            line: Some(line),
            ..Self::HEADER
        }
    }

    pub(super) fn at_row(index: usize) -> Self {
        Self {
            row: Some(index + 1),
            ..Self::HEADER
        }
    }

    /// The place of a cell, whose column goes without saying if it is the only one.
    pub(super) fn in_column(self, index: usize, columns: usize) -> Self {
        Self {
            column: (columns > 1).then_some(index + 1),
            ..self
        }
    }

    /// Counted from 1. A binary file has none.
    pub fn line(self) -> Option<u64> {
        self.line
    }

    /// Counted in cells, from 1, where a line may hold more than one.
    pub fn column(self) -> Option<usize> {
        self.column
    }

    /// An error here.
    pub fn error(self, cause: impl fmt::Display) -> TableError {
        TableError::Invalid {
            place: self,
            cause: cause.to_string(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.row) {
            (Some(line), _) => write!(f, "line {line}")?,
            (_, Some(row)) => write!(f, "row {row}")?,
            _ => f.write_str("header")?,
        }
        self.column
            .map_or(Ok(()), |column| write!(f, ", column {column}"))
    }
}

/// A file that holds no table, or a cell that its reader cannot use.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    #[error("{place}: {cause}")]
    Invalid { place: Place, cause: String },
    #[error(transparent)]
    Unreadable(#[from] LineError),
}

impl From<io::Error> for TableError {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(error.into())
    }
}

/// A cell's text, as [`Numeral::parse`](crate::numeral::Numeral::parse) takes it if it is a number.
///
/// Quotes and thousands separators are gone, a decimal comma is a point, and a binary float is its
/// exact hexadecimal text. Whether it is a number is for the caller to find, since a column may
/// hold labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell<'a> {
    pub text: &'a str,
    pub place: Place,
}

impl Cell<'_> {
    /// Whether it is plainly text, such as a name or a date, and no damaged or missing number.
    pub fn is_label(&self) -> bool {
        is_name(self.text) || is_date_or_time(self.text)
    }

    /// An error at this cell.
    pub fn error(&self, cause: impl fmt::Display) -> TableError {
        self.place.error(cause)
    }
}

/// A cell and its position in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Counted from 0.
    pub row: usize,
    /// Counted from 0.
    pub column: usize,
    pub cell: Cell<'a>,
    /// The position was listed before, and the values add up.
    pub repeated: bool,
}

/// A cell for each of a table's columns.
#[derive(Clone, Debug)]
pub struct Row {
    place: Place,
    text: String,
    /// Where each cell is in the text, and in the file.
    cells: Vec<(Range<usize>, Place)>,
}

impl Row {
    pub(super) fn new() -> Self {
        Self {
            place: Place::HEADER,
            text: String::new(),
            cells: Vec::new(),
        }
    }

    pub(super) fn start(&mut self, place: Place) {
        self.place = place;
        self.text.clear();
        self.cells.clear();
    }

    pub(super) fn push(&mut self, text: &str, place: Place) {
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.push((start..self.text.len(), place));
    }

    pub fn place(&self) -> Place {
        self.place
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The cell of a column, counted from 0.
    pub fn cell(&self, column: usize) -> Option<Cell<'_>> {
        let (ref range, place) = *self.cells.get(column)?;
        let text = &self.text[range.clone()];
        Some(Cell { text, place })
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        (0..self.len()).filter_map(|column| self.cell(column))
    }
}

/// What a user should know of how a file was read. A long file has no long list.
#[derive(Default)]
pub(super) struct Warnings(pub Vec<String>);

impl Warnings {
    const MOST: usize = 5;

    pub fn add(&mut self, place: Place, text: impl fmt::Display) {
        match self.0.len() {
            ..Self::MOST => self.0.push(format!("{place}: {text}")),
            Self::MOST => self.0.push("further warnings are left out".into()),
            _ => {}
        }
    }
}
