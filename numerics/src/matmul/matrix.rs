//! A dense matrix that takes little more memory than its digits.

use std::io::BufRead;

use grossfloat_files::table::Table;
use grossfloat_golden::{Flags, Number, NumberArray, Precision};

use crate::solve::{MatrixError, memory::ensure_room};

/// The most entries of a factor or of a product: those of a square matrix of order 8,192.
pub const MAX_ENTRIES: usize = 1 << 26;

/// A matrix whose entries were each rounded once to one precision. They may be infinite or NaN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    /// Row by row.
    entries: NumberArray,
    flags: Flags,
    warnings: Vec<String>,
}

impl Matrix {
    /// Reads a table: Matrix Market, CSV, plain text or `.npy`, with or without gzip.
    pub fn read(source: impl BufRead, precision: Precision) -> Result<Self, MatrixError> {
        Self::from_table(Table::read(source)?, precision)
    }

    /// Reads a table that is open already.
    pub fn from_table(mut table: Table, precision: Precision) -> Result<Self, MatrixError> {
        let shape = table.shape().unwrap_or((0, table.columns()));
        let mut matrix = Self::zeros(shape, precision)?;
        let mut rows = matrix.rows;
        while let Some(entry) = table.next_entry()? {
            if entry.row >= matrix.rows {
                // Text does not tell its rows ahead, so there is room for an eighth more.
                let most = (MAX_ENTRIES / matrix.columns).max(entry.row + 1);
                matrix.set_rows((entry.row + entry.row / 8 + 1).min(most))?;
            }
            rows = rows.max(entry.row + 1);
            let parsed = precision.parse(entry.cell.text);
            let mut read = parsed.map_err(|error| entry.cell.error(error))?;
            matrix.flags |= read.flags;
            let earlier = entry.repeated.then(|| matrix.get(entry.row, entry.column));
            if let Some(earlier) = earlier.flatten() {
                read = precision.add(&earlier, &read.value);
                matrix.flags |= read.flags;
            }
            matrix.set(entry.row, entry.column, &read.value);
        }
        matrix.set_rows(rows)?;
        matrix.warnings = table.warnings().to_vec();
        match matrix.entries.is_empty() {
            true => Err(MatrixError::Empty),
            false => Ok(matrix),
        }
    }

    /// The matrix whose entries `entry(row, column)` gives, row by row. It may have none.
    pub fn from_fn(
        shape: (usize, usize),
        precision: Precision,
        mut entry: impl FnMut(usize, usize) -> Number,
    ) -> Result<Self, MatrixError> {
        let mut matrix = Self::zeros(shape, precision)?;
        for index in 0..matrix.entries.len() {
            let (row, column) = (index / shape.1, index % shape.1);
            matrix.set(row, column, &entry(row, column));
        }
        Ok(matrix)
    }

    pub(super) fn zeros(shape: (usize, usize), precision: Precision) -> Result<Self, MatrixError> {
        let mut matrix = Self {
            rows: 0,
            columns: shape.1,
            entries: NumberArray::new(precision),
            flags: Flags::NONE,
            warnings: Vec::new(),
        };
        matrix.set_rows(shape.0).map(|()| matrix)
    }

    fn set_rows(&mut self, rows: usize) -> Result<(), MatrixError> {
        let (columns, count) = (self.columns, rows.saturating_mul(self.columns));
        if count > MAX_ENTRIES {
            let limit = format!("{MAX_ENTRIES} entries");
            return Err(MatrixError::TooLarge {
                rows,
                columns,
                limit,
            });
        }
        (self.entries).try_reserve_exact(count.saturating_sub(self.entries.len()))?;
        self.entries.resize(count);
        self.rows = rows;
        Ok(ensure_room(0)?)
    }

    pub(super) fn set(&mut self, row: usize, column: usize, value: &Number) {
        self.flags |= self.entries.set(row * self.columns + column, value);
    }

    pub(super) fn raise(&mut self, flags: Flags) {
        self.flags |= flags;
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    pub fn precision(&self) -> Precision {
        self.entries.precision()
    }

    /// Every flag that making an entry raised.
    pub fn flags(&self) -> Flags {
        self.flags
    }

    /// What was odd about the file, such as an entry listed twice.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// An entry, counted from 0.
    pub fn get(&self, row: usize, column: usize) -> Option<Number> {
        let is_inside = row < self.rows && column < self.columns;
        is_inside.then(|| self.entries.get(row * self.columns + column))?
    }

    /// Every entry, row by row.
    pub fn entries(&self) -> impl Iterator<Item = Number> {
        self.entries.iter()
    }

    /// So many entries of a row, from the column `first` on.
    pub(super) fn row(&self, row: usize, first: usize, count: usize) -> NumberArray {
        let count = count.min(self.columns - first);
        self.entries.gather(row * self.columns + first, 1, count)
    }

    /// So many entries of a column, from the row `first` on.
    pub(super) fn column(&self, column: usize, first: usize, count: usize) -> NumberArray {
        (self.entries).gather(first * self.columns + column, self.columns, count)
    }
}
