//! The matrices of a system, as they were read.

use std::io::BufRead;

use grossfloat_files::table::{MAX_MARKET_LINE_BYTES, Table};
use grossfloat_golden::{Format, Number, Precision};

use super::{
    error::{MatrixError, SolveError},
    memory::{ensure_room, number_bytes},
};
use crate::{Ball, Magnitude};

/// The most rows or columns of a matrix. The bounds on its inverse are stored dense.
pub const MAX_ORDER: usize = 2000;
/// The most bytes in a line of a Matrix Market file.
pub const MAX_LINE: usize = MAX_MARKET_LINE_BYTES;

/// A real matrix, rounded to a format, that remembers which entries were rounded.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(super) format: Format,
    pub(super) rows: usize,
    /// The row and value of each entry other than zero, from the top.
    pub(super) columns: Vec<Vec<(usize, Ball)>>,
    warnings: Vec<String>,
}

impl Matrix {
    /// Reads a table: Matrix Market, CSV, plain text or `.npy`, with or without gzip.
    pub fn read(source: impl BufRead, format: Format) -> Result<Self, MatrixError> {
        Self::from_table(Table::read(source)?, format)
    }

    /// Reads a table that is open already.
    pub fn from_table(mut table: Table, format: Format) -> Result<Self, MatrixError> {
        let (rows, columns) = table.shape().unwrap_or((1, table.columns().max(1)));
        let mut matrix = Self::zeros(rows, columns, format)?;
        while let Some(entry) = table.next_entry()? {
            if entry.row >= MAX_ORDER {
                let cause = format!("a matrix may have at most {MAX_ORDER} rows");
                return Err(entry.cell.error(cause).into());
            }
            let value = Ball::parse(entry.cell.text, format).map_err(|e| entry.cell.error(e))?;
            matrix.push(entry.row, entry.column, value)?;
        }
        if table.shape().is_none() {
            matrix.rows = table.rows_read();
            check_shape(matrix.rows, columns)?;
        }
        matrix.warnings = table.warnings().to_vec();
        matrix.add_up_repeats()?;
        Ok(matrix)
    }

    /// The matrix whose entries `entry(row, column)` gives, each rounded to the format.
    pub fn from_fn(
        (rows, columns): (usize, usize),
        format: Format,
        mut entry: impl FnMut(usize, usize) -> Number,
    ) -> Result<Self, MatrixError> {
        let mut matrix = Self::zeros(rows, columns, format)?;
        let full = Precision::full(format);
        for (column, row) in (0..columns).flat_map(|j| (0..rows).map(move |i| (j, i))) {
            let value = Ball::exact(entry(row, column)).rounded_to(full);
            if !value.center.is_finite() {
                return Err(MatrixError::NotFinite(row + 1, column + 1));
            }
            matrix.push(row, column, value)?;
        }
        Ok(matrix)
    }

    /// The matrix whose entries are [`Ball::parse`] of these texts, row by row, and then zeros.
    pub fn from_texts(
        (rows, columns): (usize, usize),
        format: Format,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, MatrixError> {
        let mut matrix = Self::zeros(rows, columns, format)?;
        let places = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
        for ((row, column), text) in places.zip(texts) {
            let value = Ball::parse(text.as_ref(), format);
            let value = value.map_err(|cause| MatrixError::Entry(row + 1, column + 1, cause))?;
            matrix.push(row, column, value)?;
        }
        Ok(matrix)
    }

    fn zeros(rows: usize, columns: usize, format: Format) -> Result<Self, MatrixError> {
        check_shape(rows, columns)?;
        Ok(Self {
            format,
            rows,
            columns: vec![Vec::new(); columns],
            warnings: Vec::new(),
        })
    }

    fn push(&mut self, row: usize, column: usize, value: Ball) -> Result<(), MatrixError> {
        if value.is_exact_zero() {
            return Ok(());
        }
        let entries = &mut self.columns[column];
        if entries.len() == entries.capacity() {
            let more = entries.len() / 2 + 4;
            entries.try_reserve_exact(more)?;
        }
        // Long numbers take memory of their own.
        if entries.len().is_multiple_of(64) || (row + column).is_multiple_of(256) {
            ensure_room(1024 * number_bytes(self.format))?;
        }
        entries.push((row, value));
        Ok(())
    }

    fn add_up_repeats(&mut self) -> Result<(), MatrixError> {
        let full = Precision::full(self.format);
        for (column, entries) in self.columns.iter_mut().enumerate() {
            entries.sort_by_key(|(row, _)| *row);
            entries.dedup_by(|(row, next), (first_row, sum)| {
                if row == first_row {
                    let spread: Magnitude = sum.radius + next.radius;
                    *sum = Ball::rounded(full.add(&sum.center, &next.center), full, spread);
                }
                row == first_row
            });
            entries.retain(|(_, entry)| !entry.is_exact_zero());
            entries.shrink_to_fit();
            if let Some((row, _)) = entries.iter().find(|(_, x)| !x.center.is_finite()) {
                return Err(MatrixError::NotFinite(row + 1, column + 1));
            }
        }
        Ok(())
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns.len())
    }

    /// What was odd about the file, such as an entry listed twice.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Refuses right-hand sides that do not make a square system with this matrix.
    pub fn check_system(&self, right: &Self) -> Result<(), SolveError> {
        let ((order, width), (rows, columns)) = (self.shape(), right.shape());
        if order != width {
            return Err(SolveError::NotSquare(order, width));
        }
        match rows == order || (rows, columns) == (1, order) {
            true => Ok(()),
            false => Err(SolveError::Mismatch {
                order,
                rows,
                columns,
            }),
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.columns.iter().flatten().all(|(_, x)| x.is_exact())
    }

    /// How many right-hand sides this holds for a matrix of some order.
    pub(super) fn sides(&self, order: usize) -> usize {
        self.rows * self.columns.len() / order
    }

    /// One of them: a column, or else the only row.
    pub(super) fn side(&self, index: usize, order: usize) -> Vec<Ball> {
        let mut dense = vec![Ball::exact(Number::zero(self.format)); order];
        if self.rows == order {
            for (row, entry) in &self.columns[index] {
                dense[*row] = entry.clone();
            }
        } else {
            for (place, column) in dense.iter_mut().zip(&self.columns) {
                column.iter().for_each(|(_, entry)| *place = entry.clone());
            }
        }
        dense
    }
}

fn check_shape(rows: usize, columns: usize) -> Result<(), MatrixError> {
    if rows.min(columns) == 0 {
        Err(MatrixError::Empty)
    } else if rows.max(columns) > MAX_ORDER {
        Err(MatrixError::TooLarge {
            rows,
            columns,
            limit: format!("{MAX_ORDER} rows and columns"),
        })
    } else {
        Ok(())
    }
}
