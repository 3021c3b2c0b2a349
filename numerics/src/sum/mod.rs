//! The adaptive sum of the paper's Examples 1 to 3, for any number of terms.
//!
//! Every term enters with one digit. The digits left out bound the error, and the bound is checked
//! after 2, 4, 8, … terms and at the end. When cancellation has made it too large, the terms to
//! blame bring in their next digit. Only those new digits are added: their column joins the sums
//! that are already there. If all digits are not enough, the host takes the exact sum.

mod columns;
mod table;
mod terms;

use grossfloat_golden::{Arithmetic, ArithmeticError, Cost, Precision};

pub use columns::Step;
pub use table::Row;
pub use terms::Terms;

use crate::{Ball, Magnitude, Shortfall, Work, meter::Meter};
use columns::{Adder, Ending, Term, collect, step};

/// The most terms that the program reads.
pub const MAX_TERMS: usize = 1_000_000;

/// What [`adaptive_sum`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sum {
    /// Holds the true sum. `None` after an overflow.
    pub value: Option<Ball>,
    /// `None` if the value has the bits asked for.
    pub shortfall: Option<Shortfall>,
    /// The steps fell short, so the value is the exact sum, which the host took and rounded once.
    pub summed_on_host: bool,
    pub steps: Vec<Step>,
    /// How often a column was carried into an earlier sum. As in the paper, that is not counted
    /// as a digit addition; it is one of the work's operations.
    pub redistributions: u64,
    pub work: Work,
}

/// Adds terms until the relative error, input rounding included, is proven under `2^-bits`.
///
/// ```
/// use grossfloat_golden::{Format, Model};
/// use grossfloat_numerics::{Ball, sum::adaptive_sum};
///
/// let format = Format::new(7, 3, 16)?;
/// let terms = ["0x1.1817e4ecp-1", "0x1.2ab2d4d6p0", "-0x1.b6bb6d72p0"];
/// let terms = terms.map(|text| Ball::parse(text, format).unwrap());
/// let sum = adaptive_sum(&mut Model::new(format), &terms, 8)?;
/// assert_eq!(sum.value.unwrap().center().to_grossdigits(), "2^-15*1.1010110|1.0000000");
/// assert_eq!(sum.work.cost.digit_additions, 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn adaptive_sum(
    unit: &mut dyn Arithmetic,
    terms: &[Ball],
    bits: u32,
) -> Result<Sum, ArithmeticError> {
    let mut adder = Adder {
        meter: Meter::new(unit),
        columns: 0,
        redistributions: 0,
    };
    let format = adder.meter.format();
    if terms.iter().any(|term| term.center.format() != format) {
        return Err(ArithmeticError::new(
            "a term was read for another format than the backend's",
        ));
    }
    let mut entering = collect(terms.iter().map(Term::new))?;
    let mut sums = Vec::new();
    let mut steps: Vec<Step> = Vec::new();
    let value = loop {
        let (step, ending) = step(&mut adder, &mut entering, &mut sums, bits)?;
        steps.push(step);
        match ending {
            Ending::Improve => {}
            Ending::Final(value) => break Some(value),
            Ending::Overflow => break None,
        }
    };
    let additions = |digit_additions| Cost {
        digit_additions,
        digit_multiplications: 0,
    };
    let work = Work {
        cost: additions(adder.columns),
        fixed_cost: additions((terms.len().saturating_sub(1) * format.max_digits()) as u64),
        ..adder.meter.work()
    };
    let mut sum = Sum {
        shortfall: shortfall(value.as_ref(), terms.len(), bits),
        value,
        summed_on_host: false,
        steps,
        redistributions: adder.redistributions,
        work,
    };
    sum.fall_back(terms.len(), bits, || {
        let full = Precision::full(format);
        let input_error = terms.iter().map(|term| term.radius).sum();
        Some(Ball::rounded(
            full.sum(terms.iter().map(|term| &term.center)),
            full,
            input_error,
        ))
    });
    Ok(sum)
}

/// As [`adaptive_sum`], but the exact sum is that of the terms as they were written. So it is found
/// however far they cancel, and `0.1 + 0.2 - 0.3` is zero.
pub fn sum_as_written(
    unit: &mut dyn Arithmetic,
    terms: &Terms,
    bits: u32,
) -> Result<Sum, ArithmeticError> {
    let mut sum = adaptive_sum(unit, terms.rounded(), bits)?;
    sum.fall_back(terms.rounded().len(), bits, || terms.exact_sum());
    Ok(sum)
}

impl Sum {
    /// Takes an exact sum if the value falls short and that is better.
    fn fall_back(&mut self, terms: usize, bits: u32, exact: impl FnOnce() -> Option<Ball>) {
        if self.shortfall.is_some()
            && let Some(exact) = exact().filter(|exact| exact.center.is_finite())
            && self
                .value
                .as_ref()
                .is_none_or(|value| exact.radius < value.radius)
        {
            self.shortfall = shortfall(Some(&exact), terms, bits);
            (self.value, self.summed_on_host) = (Some(exact), true);
        }
    }

    /// A row for each check, but of a long sum only the last of each step. `terms` are those that
    /// were added.
    pub fn table(&self, terms: &[Ball]) -> Vec<Row> {
        let last_action = match (&self.shortfall, &self.value) {
            _ if self.summed_on_host => "take the exact sum",
            (None, _) => "final result",
            (_, Some(_)) => "no digits are left",
            (_, None) => "accept the result",
        };
        table::rows(&self.steps, terms, last_action)
    }
}

fn shortfall(value: Option<&Ball>, terms: usize, bits: u32) -> Option<Shortfall> {
    let Some(value) = value else {
        return Some(Shortfall::Overflow("the sum".into()));
    };
    let least = Magnitude::two_to(value.center.format().emin().into());
    let underflowed = (least..=least * Magnitude::count(4 * terms)).contains(&value.radius);
    (!value.has_bits(bits)).then(|| match underflowed {
        true => Shortfall::Underflow("the sum".into()),
        false => Shortfall::of_error(value.relative_error(), bits),
    })
}
