//! Solves a linear system by iterative refinement, with factors as short as its condition allows.

mod factors;
mod market;
mod refinement;

use std::fmt;

use grossfloat_golden::{Arithmetic, ArithmeticError, Cost, Number};

pub use market::{MAX_LINE, MAX_ORDER, Matrix, MatrixError};

use crate::{Ball, Magnitude, Work, ball::tolerance, meter::Meter};
use factors::{Breakdown, Factors, Scales};
use refinement::{Halt, Refinement};

/// How [`solve`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Solved,
    /// There is a solution, with fewer bits than asked.
    PrecisionExhausted,
    /// Proven so.
    Singular,
    /// Singular, or too near it for `T+1` digits to tell.
    NearlySingular,
    OutOfRange,
}

/// One step of refinement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    pub factor_digits: usize,
    pub residual_digits: usize,
    pub solution_digits: usize,
    /// The size of the correction over that of the solution.
    pub correction: Magnitude,
}

/// What [`solve`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    pub status: Status,
    /// The radii are estimates with a margin, and not proven bounds. Empty if there is no solution.
    pub x: Vec<Ball>,
    /// The precision of each factorization, in digits.
    pub factorizations: Vec<usize>,
    pub steps: Vec<Step>,
    /// Its fixed cost is that of one factorization and one solve.
    pub work: Work,
}

impl Solution {
    /// The largest estimated error over the largest entry.
    pub fn error(&self) -> Option<Magnitude> {
        normwise_error(&self.x)
    }
}

/// How far a factorization has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    pub digits: usize,
    pub done: u64,
    pub total: u64,
}

/// Matrices that are no system of equations, or a backend that failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    #[error("the matrix must be square, but is {0} by {1}")]
    NotSquare(usize, usize),
    #[error(
        "the right-hand side must be {order} by 1, to suit the matrix, but is {rows} by {columns}"
    )]
    Mismatch {
        order: usize,
        rows: usize,
        columns: usize,
    },
    #[error(transparent)]
    Backend(#[from] ArithmeticError),
}

/// Solves `Ax = b` until each entry's estimated relative error is under `2^-bits`.
///
/// An entry that is zero, or too small for that, is accepted if its error is under `2^-bits` of
/// the largest entry once all digits are in use.
///
/// ```
/// use grossfloat_golden::{Format, Model};
/// use grossfloat_numerics::solve::{Matrix, Status, solve};
///
/// let format = Format::default();
/// let read = |body| {
///     let text = format!("%%MatrixMarket matrix array real general\n{body}");
///     Matrix::read(text.as_bytes(), format)
/// };
/// let (a, b) = (read("2 2\n1\n1\n1\n1.00000000000000000001")?, read("2 1\n1\n2")?);
/// let solution = solve(&mut Model::new(format), &a, &b, 50, &mut |_| {})?;
/// assert_eq!(solution.status, Status::Solved);
/// assert_eq!(solution.factorizations, [1, 2]);
/// assert_eq!(solution.x[1].center().to_f64(), 1e20);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(
    unit: &mut dyn Arithmetic,
    matrix: &Matrix,
    right: &Matrix,
    bits: u32,
    progress: &mut dyn FnMut(Progress),
) -> Result<Solution, SolveError> {
    let right = matrix.right_hand_side(right)?;
    let mut meter = Meter::new(unit);
    let mut solution = Solution {
        status: Status::Singular,
        x: Vec::new(),
        factorizations: Vec::new(),
        steps: Vec::new(),
        work: meter.work(),
    };
    let Some(scales) = Scales::of(matrix) else {
        return Ok(solution);
    };
    // A fixed seed, so that every backend computes the same bits.
    let mut random = fastrand::Rng::with_seed(1);
    let most = meter.format().max_digits();
    let mut fixed_cost = Cost::ZERO;
    for digits in std::iter::successors(Some(1), |&digits| {
        (digits < most).then(|| grown(digits).min(most))
    }) {
        solution.factorizations.push(digits);
        let before = meter.work().fixed_cost;
        let factors = Factors::new(&mut meter, matrix, &scales, digits, progress)?;
        fixed_cost = meter.work().fixed_cost - before;
        solution.status = match factors {
            Err(Breakdown::NoPivot { exact: true }) => Status::Singular,
            Err(Breakdown::NoPivot { exact: false }) => Status::NearlySingular,
            Err(Breakdown::Overflow) => Status::OutOfRange,
            Ok(factors) => {
                let mut refinement = Refinement {
                    meter: &mut meter,
                    matrix,
                    scales: &scales,
                    factors: &factors,
                    random: &mut random,
                    steps: &mut solution.steps,
                    fixed_cost: Cost::ZERO,
                };
                let outcome = refinement.run(&right, bits);
                fixed_cost += refinement.fixed_cost;
                match outcome {
                    Ok(x) => accept(x, bits, &mut solution.x),
                    Err(Halt::Stalled) => Status::NearlySingular,
                    Err(Halt::OutOfRange) => Status::OutOfRange,
                    Err(Halt::Backend(error)) => return Err(error.into()),
                }
            }
        };
        // Poor factors can overflow where better ones do not.
        if !matches!(solution.status, Status::NearlySingular | Status::OutOfRange) {
            break;
        }
    }
    solution.work = Work {
        fixed_cost,
        ..meter.work()
    };
    Ok(solution)
}

/// Keeps a solution, with 0 for each entry that cannot be told from it, and judges it.
fn accept(x: Vec<Ball>, bits: u32, kept: &mut Vec<Ball>) -> Status {
    let tidied = x.into_iter().map(|entry| match entry.may_be_zero() {
        true => Ball::exact(Number::zero(entry.center.format())).widened(entry.upper()),
        false => entry,
    });
    *kept = tidied.collect();
    match normwise_error(kept) {
        Some(error) if error < tolerance(bits) => Status::Solved,
        _ if kept.iter().all(is_at_range_end) => Status::OutOfRange,
        _ => Status::PrecisionExhausted,
    }
}

/// Whether the error is about that of an underflow.
fn is_at_range_end(entry: &Ball) -> bool {
    entry.radius < Magnitude::two_to(i64::from(entry.center.format().emin()) + 8)
}

/// One digit more at first; in a format of many short digits, half as many again.
fn grown(digits: usize) -> usize {
    digits + (digits / 2).max(1)
}

fn normwise_error(x: &[Ball]) -> Option<Magnitude> {
    let (error, size) = (
        x.iter().map(Ball::radius).max()?,
        x.iter().map(Ball::lower).max()?,
    );
    if error.is_zero() {
        return Some(error);
    }
    (!size.is_zero()).then(|| error / size)
}

impl Matrix {
    /// Refuses a right-hand side that does not make a square system with this matrix.
    pub fn check_system(&self, right: &Self) -> Result<(), SolveError> {
        let ((order, width), (rows, columns)) = (self.shape(), right.shape());
        if order != width {
            return Err(SolveError::NotSquare(order, width));
        }
        match (rows, columns) == (order, 1) {
            true => Ok(()),
            false => Err(SolveError::Mismatch {
                order,
                rows,
                columns,
            }),
        }
    }

    fn right_hand_side(&self, right: &Self) -> Result<Vec<Ball>, SolveError> {
        self.check_system(right)?;
        let mut dense = vec![Ball::exact(Number::zero(right.format)); self.rows];
        for (row, entry) in &right.columns[0] {
            dense[*row] = entry.clone();
        }
        Ok(dense)
    }
}

impl Status {
    /// A name for scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::PrecisionExhausted => "precision_exhausted",
            Self::Singular => "singular",
            Self::NearlySingular => "nearly_singular",
            Self::OutOfRange => "out_of_range",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Solved => "solved",
            Self::PrecisionExhausted => "the precision ran out before the accuracy was reached",
            Self::Singular => "the matrix is singular",
            Self::NearlySingular => {
                "the matrix is singular, or too ill-conditioned for this format"
            }
            Self::OutOfRange => "a value left the format's range",
        })
    }
}
