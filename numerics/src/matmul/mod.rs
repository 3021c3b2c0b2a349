//! Matrix products, of which each entry is an exact dot product, rounded once.

mod matrix;

use std::{
    num::NonZero,
    ops::{ControlFlow, Range},
    thread,
};

use grossfloat_golden::{Accumulator, ArithmeticError, Number, NumberArray, Precision, Rounded};
use rayon::{ThreadPoolBuilder, prelude::*};

pub use matrix::{MAX_ENTRIES, Matrix};

use crate::solve::{
    MatrixError, OutOfMemory,
    memory::{ensure_room, number_bytes},
};

/// A thread takes a square of the product of this side at a time, and this many terms of each
/// entry, so that its operands stay in a cache.
const SIDE: usize = 16;
const TERMS: usize = 512;
/// The squares for each thread between two reports of progress.
const BATCH: usize = 4;
/// A thread's stack, and the address space that the allocator sets aside for it.
const THREAD_BYTES: usize = 140 << 20;

/// Why there is no product.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MatmulError {
    #[error(
        "cannot multiply a {} by {} matrix by a {} by {} one: the first must have as many columns \
         as the second has rows", left.0, left.1, right.0, right.1
    )]
    Mismatch {
        left: (usize, usize),
        right: (usize, usize),
    },
    #[error("cannot hold the product: {0}")]
    Product(MatrixError),
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    #[error(transparent)]
    Backend(#[from] ArithmeticError),
    #[error("interrupted")]
    Interrupted,
}

/// Two matrices whose shapes suit a product.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use grossfloat_golden::{Format, Precision};
/// use grossfloat_numerics::matmul::{Matrix, Product};
///
/// let at = Precision::full(Format::default()).with_digits(1)?;
/// let a = Matrix::read("1e100, 1, -1e100".as_bytes(), at)?;
/// let b = Matrix::read("1\n0.5\n1".as_bytes(), at)?;
/// let c = Product::new(&a, &b)?.on_all_cores(at, |_| ControlFlow::Continue(()))?;
/// assert_eq!(c.get(0, 0).map(|entry| entry.to_f64()), Some(0.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Product<'a> {
    a: &'a Matrix,
    b: &'a Matrix,
}

impl<'a> Product<'a> {
    pub fn new(a: &'a Matrix, b: &'a Matrix) -> Result<Self, MatmulError> {
        let (left, right) = (a.shape(), b.shape());
        match left.1 == right.0 {
            true => Ok(Self { a, b }),
            false => Err(MatmulError::Mismatch { left, right }),
        }
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.a.shape().0, self.b.shape().1)
    }

    /// The products of two digits, over all terms, with each entry at its own length.
    pub fn digit_multiplications(&self) -> u64 {
        let ((rows, terms), columns) = (self.a.shape(), self.b.shape().1);
        let len = |entry: Option<Number>| entry.map_or(0, |entry| entry.len() as u64);
        let of_term = |term| {
            let left: u64 = (0..rows).map(|row| len(self.a.get(row, term))).sum();
            let right: u64 = (0..columns).map(|j| len(self.b.get(term, j))).sum();
            left * right
        };
        (0..terms).map(of_term).sum()
    }

    /// The product by the model. `progress` hears how many entries are done, and may stop the work.
    pub fn on_all_cores(
        &self,
        precision: Precision,
        mut progress: impl FnMut(usize) -> ControlFlow<()>,
    ) -> Result<Matrix, MatmulError> {
        let (rows, columns) = self.shape();
        let mut product = Matrix::zeros(self.shape(), precision).map_err(MatmulError::Product)?;
        let (across, mut done) = (columns.div_ceil(SIDE), 0);
        let squares = rows.div_ceil(SIDE) * across;
        let square = |(index, sums): (usize, &mut Vec<Accumulator>)| {
            let from = |first: usize, end: usize| first * SIDE..end.min((first + 1) * SIDE);
            let (rows, columns) = (from(index / across, rows), from(index % across, columns));
            sums.resize(rows.len() * columns.len(), Accumulator::new());
            self.sum_square(&rows, &columns, sums);
            let entries: Vec<_> = sums.iter().map(|sum| sum.round(precision)).collect();
            (rows, columns, entries)
        };
        // The pool is this call's own, since a global one would not survive Python's `fork`. Where
        // there is no room for it, this thread does all the work.
        let threads = squares.min(thread::available_parallelism().map_or(1, NonZero::get));
        let has_room = threads > 1 && ensure_room(threads * THREAD_BYTES).is_ok();
        let pool = has_room.then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok());
        let pool = pool.flatten();
        let mut sums = vec![Vec::new(); pool.as_ref().map_or(1, |_| BATCH * threads)];
        for first in (0..squares).step_by(sums.len()) {
            let batch = first..squares;
            let results: Vec<_> = match &pool {
                Some(pool) => {
                    pool.install(|| batch.into_par_iter().zip(&mut sums).map(square).collect())
                }
                None => batch.zip(&mut sums).map(square).collect(),
            };
            for (rows, columns, entries) in results {
                done += entries.len();
                store(&mut product, rows, columns, entries);
            }
            if progress(done).is_break() {
                return Err(MatmulError::Interrupted);
            }
        }
        Ok(product)
    }

    fn sum_square(&self, rows: &Range<usize>, columns: &Range<usize>, sums: &mut [Accumulator]) {
        sums.iter_mut().for_each(Accumulator::clear);
        for first in (0..self.a.shape().1).step_by(TERMS) {
            let column = |column| self.b.column(column, first, TERMS);
            let right: Vec<_> = columns.clone().map(column).collect();
            for (row, sums) in rows.clone().zip(sums.chunks_mut(columns.len())) {
                let left = self.a.row(row, first, TERMS);
                let pairs = sums.iter_mut().zip(&right);
                pairs.for_each(|(sum, right)| sum.add_products(&left, right));
            }
        }
    }

    /// The product by a unit, which gives the `dot` of every row with every column, row by row.
    pub fn on_unit(
        &self,
        precision: Precision,
        unit: impl FnOnce(&[&[Number]], &[&[Number]]) -> Result<Vec<Rounded>, ArithmeticError>,
    ) -> Result<Matrix, MatmulError> {
        let ((rows, columns), terms) = (self.shape(), self.a.shape().1);
        let mut product = Matrix::zeros(self.shape(), precision).map_err(MatmulError::Product)?;
        let numbers = (rows + columns) * terms + rows * columns;
        ensure_room(3 * numbers * number_bytes(precision.format()))?;
        let unpacked = |line: NumberArray| line.iter().collect::<Vec<_>>();
        let left = (0..rows).map(|row| unpacked(self.a.row(row, 0, terms)));
        let right = (0..columns).map(|column| unpacked(self.b.column(column, 0, terms)));
        let lines: Vec<_> = left.chain(right).collect();
        let lines: Vec<_> = lines.iter().map(Vec::as_slice).collect();
        let entries = unit(&lines[..rows], &lines[rows..])?;
        if entries.len() != rows * columns {
            return Err(ArithmeticError::new("the unit did not give every entry once").into());
        }
        store(&mut product, 0..rows, 0..columns, entries);
        Ok(product)
    }
}

fn store(product: &mut Matrix, rows: Range<usize>, columns: Range<usize>, entries: Vec<Rounded>) {
    let places = rows.flat_map(|row| columns.clone().map(move |column| (row, column)));
    for ((row, column), entry) in places.zip(entries) {
        product.set(row, column, &entry.value);
        product.raise(entry.flags);
    }
}
