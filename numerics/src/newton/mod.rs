//! Newton's method for polynomials, with a short iterate and a working precision that grows.

mod figure;
mod horner;
mod iteration;
mod polynomial;

use std::fmt;

use grossfloat_golden::{Arithmetic, ArithmeticError, Format, Number};

pub use figure::figure;
pub(crate) use figure::in_doubles;
pub use horner::{Horner, Length, horner_batch};
pub(crate) use iteration::apart;
pub use polynomial::{MAX_DEGREE, Polynomial, PolynomialError};

use crate::{Ball, Magnitude, Work, meter::Meter};

/// The most steps of a run.
pub const MAX_STEPS: usize = 100_000;

/// What decides the working precision.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// Evaluates again with a digit more when `cancelled` says that too few bits are left.
    Cancelled,
    /// The paper's rule: a digit more after a step that is not under `safety` times the last.
    Paper { safety: f64 },
    /// Every number has this many digits.
    Fixed(usize),
}

/// How to run, and when to stop.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    pub control: Control,
    /// The root is found when its relative error is proven under `2^-bits`.
    pub bits: u32,
    /// Runs this many steps, found or not.
    pub steps: Option<usize>,
}

impl Options {
    /// Dynamic precision, to three bits less than a digit: the paper's 1e-15 at 53 bits.
    pub fn new(format: Format) -> Self {
        Self {
            control: Control::Cancelled,
            bits: (format.digit_bits() as u32).saturating_sub(3).max(1),
            steps: None,
        }
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Converged,
    /// The steps ran out first.
    Unfinished,
    /// Rounding errors hide the polynomial's value, and there are no more digits.
    PrecisionExhausted,
    ZeroDerivative,
    /// The iterates cycle or wander.
    Diverged,
    Overflow,
    Underflow,
}

/// An iterate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    pub x: Number,
    /// The working precision of the evaluation that led to it.
    pub digits: usize,
    /// A root, which may be complex, is proven to lie within this distance.
    pub distance: Option<Magnitude>,
}

/// What [`newton`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    pub status: Status,
    /// The start, and the iterate after each step.
    pub iterates: Vec<Step>,
    /// The last evaluation of the polynomial, and where that was.
    pub last_evaluation: Option<(Number, Horner)>,
    pub work: Work,
}

impl Step {
    /// The iterate with its distance from a root.
    pub fn ball(&self) -> Option<Ball> {
        Some(Ball::exact(self.x.clone()).widened(self.distance?))
    }
}

impl Run {
    pub fn steps(&self) -> usize {
        self.iterates.len() - 1
    }

    pub fn last(&self) -> &Step {
        &self.iterates[self.steps()]
    }

    /// The last iterate with its distance from a root, unless the run has gone astray.
    pub fn root(&self) -> Option<Ball> {
        let astray = matches!(
            self.status,
            Status::Diverged | Status::ZeroDerivative | Status::Overflow
        );
        self.last().ball().filter(|_| !astray)
    }

    /// The steps that were the first at a higher working precision, with that precision.
    pub fn raises(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = self.iterates.windows(2).zip(1..);
        pairs.filter_map(|(pair, step)| {
            (pair[1].digits > pair[0].digits).then_some((step, pair[1].digits))
        })
    }
}

/// Seeks a root from `start`.
///
/// ```
/// use grossfloat_golden::{Format, Model, Precision};
/// use grossfloat_numerics::newton::{Options, Polynomial, Status, newton};
///
/// let format = Format::default();
/// let fifth_power = Polynomial::parse("1,-5,10,-10,5,-1", format)?;
/// let two = Precision::full(format).from_i64(2).value;
/// let run = newton(&mut Model::new(format), &fifth_power, &two, Options::new(format))?;
/// assert_eq!(run.status, Status::Converged);
/// assert!((run.last().x.to_f64() - 1.0).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn newton(
    unit: &mut dyn Arithmetic,
    polynomial: &Polynomial,
    start: &Number,
    options: Options,
) -> Result<Run, ArithmeticError> {
    iteration::Iteration::new(Meter::new(unit), polynomial, start, options).run()
}

impl Status {
    /// A name for scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Unfinished => "unfinished",
            Self::PrecisionExhausted => "precision_exhausted",
            Self::ZeroDerivative => "zero_derivative",
            Self::Diverged => "diverged",
            Self::Overflow => "overflow",
            Self::Underflow => "underflow",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Converged => "converged",
            Self::Unfinished => "the steps ran out before the accuracy was reached",
            Self::PrecisionExhausted => "the precision ran out: rounding errors hide the root",
            Self::ZeroDerivative => "zero derivative: there is no next step",
            Self::Diverged => "the iteration diverges: it cycles or wanders",
            Self::Overflow => "the iteration diverges or starts too far out: a value overflowed",
            Self::Underflow => "the exponent range ran out: a value underflowed",
        })
    }
}
