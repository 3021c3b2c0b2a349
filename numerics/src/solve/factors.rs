//! Gaussian elimination with scaled partial pivoting, and the two triangular solves.

use grossfloat_golden::{ArithmeticError, Flags, Number, Precision, Request};

use super::{Matrix, Progress};
use crate::{Magnitude, meter::Meter};

/// Updates in flight together: enough to fill a pipeline, and few enough to stay in a cache.
const IN_FLIGHT: usize = 256;

/// Powers of two that bring the largest entry of each row and column near 1.
pub(super) struct Scales {
    rows: Vec<i64>,
    pub columns: Vec<i64>,
}

impl Scales {
    /// `None` if a row or a column is all zeros.
    pub fn of(matrix: &Matrix) -> Option<Self> {
        let mut rows = vec![None; matrix.rows];
        for (row, entry) in matrix.columns.iter().flatten() {
            rows[*row] = rows[*row].max(Some(i64::from(entry.center.exponent())));
        }
        let rows: Vec<_> = rows.into_iter().collect::<Option<_>>()?;
        let columns = matrix.columns.iter().map(|column| {
            let scaled = column
                .iter()
                .map(|(row, entry)| i64::from(entry.center.exponent()) - rows[*row]);
            scaled.max()
        });
        let columns = columns.collect::<Option<_>>()?;
        Some(Self { rows, columns })
    }

    /// The power of two by which the largest of these sizes, one for each row, exceeds its row.
    pub fn unit_of_rows(&self, sizes: &[Magnitude]) -> i64 {
        let scaled = sizes
            .iter()
            .zip(&self.rows)
            .map(|(size, &scale)| size.scaled(-scale));
        scaled
            .max()
            .map_or(0, |largest| largest.log2().ceil() as i64)
    }

    /// The largest of the sizes of some unknowns, each in its column's units.
    pub fn norm(&self, sizes: impl IntoIterator<Item = Magnitude>) -> Magnitude {
        let scaled = sizes
            .into_iter()
            .zip(&self.columns)
            .map(|(size, &scale)| size.scaled(scale));
        scaled.max().unwrap_or(Magnitude::ZERO)
    }
}

/// `PA = LU`, by columns: `U` on the diagonal and above, and `-L` below.
pub(super) struct Factors {
    pub precision: Precision,
    columns: Vec<Vec<Number>>,
    /// The row of `A` at each place.
    order: Vec<usize>,
}

/// Why elimination stopped.
pub(super) enum Breakdown {
    /// No pivot was left. If nothing was rounded, the matrix is singular.
    NoPivot {
        exact: bool,
    },
    Overflow,
}

impl Factors {
    pub fn new(
        meter: &mut Meter,
        matrix: &Matrix,
        scales: &Scales,
        digits: usize,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Result<Self, Breakdown>, ArithmeticError> {
        let (order, precision) = (matrix.rows, meter.precision(digits));
        let mut factors = Self {
            precision,
            columns: vec![vec![Number::zero(matrix.format); order]; order],
            order: (0..order).collect(),
        };
        let mut flags = Flags::NONE;
        for (dense, sparse) in factors.columns.iter_mut().zip(&matrix.columns) {
            for (row, entry) in sparse {
                let read = precision.round(&entry.center);
                flags |= if entry.is_exact() {
                    read.flags
                } else {
                    read.flags | Flags::INEXACT
                };
                dense[*row] = read.value;
            }
        }
        for step in 0..order {
            if flags.contains(Flags::OVERFLOW) {
                return Ok(Err(Breakdown::Overflow));
            }
            if !factors.choose_pivot(step, scales) {
                return Ok(Err(Breakdown::NoPivot {
                    exact: flags.is_empty(),
                }));
            }
            flags |= factors.eliminate(meter, step)?;
            let cube = |side: usize| (side as u64).pow(3);
            progress(Progress {
                digits,
                done: cube(order) - cube(order - step - 1),
                total: cube(order),
            });
        }
        Ok(Ok(factors))
    }

    fn choose_pivot(&mut self, step: usize, scales: &Scales) -> bool {
        let column = &self.columns[step];
        let size =
            |&row: &usize| Magnitude::below(&column[row]).scaled(-scales.rows[self.order[row]]);
        let candidates = (step..column.len())
            .rev()
            .filter(|&row| !column[row].is_zero());
        let Some(pivot) = candidates.max_by_key(size) else {
            return false;
        };
        self.order.swap(step, pivot);
        self.columns
            .iter_mut()
            .for_each(|column| column.swap(step, pivot));
        true
    }

    /// Clears the column under a pivot, skipping zeros, so that a sparse matrix costs less.
    fn eliminate(&mut self, meter: &mut Meter, step: usize) -> Result<Flags, ArithmeticError> {
        let precision = self.precision;
        let (done, rest) = self.columns.split_at_mut(step + 1);
        let multipliers = &mut done[step];
        let rows: Vec<_> = (step + 1..multipliers.len())
            .filter(|&row| !multipliers[row].is_zero())
            .collect();
        let pivot = -&multipliers[step];
        let mut requests: Vec<_> = rows
            .iter()
            .map(|&row| Request::div(&multipliers[row], &pivot, precision))
            .collect();
        let mut flags = Flags::NONE;
        for (&row, quotient) in rows.iter().zip(meter.run(&requests)?) {
            flags |= quotient.flags;
            multipliers[row] = quotient.value;
        }
        let mut touched: Vec<_> = rest
            .iter_mut()
            .filter(|column| !column[step].is_zero())
            .collect();
        for columns in touched.chunks_mut(IN_FLIGHT.div_ceil(rows.len().max(1))) {
            requests.clear();
            for column in columns.iter() {
                let update = |&row: &usize| {
                    Request::fma(&multipliers[row], &column[step], &column[row], precision)
                };
                requests.extend(rows.iter().map(update));
            }
            let mut results = meter.run(&requests)?.into_iter();
            for column in columns {
                for (&row, result) in rows.iter().zip(&mut results) {
                    flags |= result.flags;
                    column[row] = result.value;
                }
            }
        }
        Ok(flags)
    }

    /// Solves for a right-hand side, of which it reads no more digits than the factors have.
    pub fn solve<'a>(
        &self,
        meter: &mut Meter,
        right: impl Fn(usize) -> &'a Number,
    ) -> Result<Vec<Number>, ArithmeticError> {
        let section = |&row: &usize| right(row).section(self.precision.digits());
        let mut x: Vec<_> = self.order.iter().map(section).collect();
        for (step, column) in self.columns.iter().enumerate() {
            let (known, rest) = x.split_at_mut(step + 1);
            self.add_multiple(meter, rest, &column[step + 1..], &known[step])?;
        }
        for (step, column) in self.columns.iter().enumerate().rev() {
            if !x[step].is_zero() {
                x[step] = meter
                    .run_one(Request::div(&x[step], &column[step], self.precision))?
                    .value;
                let factor = -&x[step];
                self.add_multiple(meter, &mut x[..step], column, &factor)?;
            }
        }
        Ok(x)
    }

    fn add_multiple(
        &self,
        meter: &mut Meter,
        sums: &mut [Number],
        column: &[Number],
        factor: &Number,
    ) -> Result<(), ArithmeticError> {
        let pairs = sums.iter_mut().zip(column);
        let pairs: Vec<_> = pairs
            .filter(|(_, entry)| !entry.is_zero() && !factor.is_zero())
            .collect();
        let requests = pairs
            .iter()
            .map(|(sum, entry)| Request::fma(entry, factor, sum, self.precision));
        let results = meter.run(&requests.collect::<Vec<_>>())?;
        for ((sum, _), result) in pairs.into_iter().zip(results) {
            *sum = result.value;
        }
        Ok(())
    }

    /// The change of right-hand side that the rounding errors in solving for `x` amount to:
    /// about `|L||U||x|` times the last bit, and what underflows, in the order of the rows of `A`.
    pub fn backward_error(&self, x: &[Number]) -> Vec<Magnitude> {
        let last_bits = Magnitude::two_to(2 - self.precision.bits() as i64);
        let least = Magnitude::two_to(self.precision.format().emin().into());
        let spread = x.iter().map(Magnitude::above).chain([Magnitude::ONE]);
        let mut upper = vec![least * Magnitude::count(x.len()) * spread.sum(); x.len()];
        for (step, (column, x)) in self.columns.iter().zip(x).enumerate() {
            add_sizes(
                &mut upper[..=step],
                column,
                Magnitude::above(x) * last_bits + least,
            );
        }
        let mut product = upper.clone();
        for (step, (column, size)) in self.columns.iter().zip(upper).enumerate() {
            add_sizes(&mut product[step + 1..], &column[step + 1..], size);
        }
        let mut by_row = product.clone();
        for (&row, size) in self.order.iter().zip(product) {
            by_row[row] = size;
        }
        by_row
    }
}

fn add_sizes(sums: &mut [Magnitude], column: &[Number], factor: Magnitude) {
    for (sum, entry) in sums.iter_mut().zip(column) {
        *sum = *sum + Magnitude::above(entry) * factor;
    }
}
