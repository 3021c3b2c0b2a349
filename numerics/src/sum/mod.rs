//! The adaptive sum of the paper's Examples 1 to 3, for any number of terms.
//!
//! Every term enters with one digit. The digits left out bound the error, and the bound is checked
//! after 2, 4, 8, … terms and at the end. When cancellation has made it too large, the terms to
//! blame bring in their next digit. Only those new digits are added: their column joins the sums
//! that are already there.

mod table;

use grossfloat_golden::{Arithmetic, ArithmeticError, Cost, Number, Precision, Request};

pub use table::Row;

use crate::{Ball, Magnitude, Shortfall, Work, ball::tolerance, meter::Meter};

/// The most terms that the program reads.
pub const MAX_TERMS: usize = 1_000_000;

/// Additions in flight together. More of them would not fill the pipeline any better.
const IN_FLIGHT: usize = 64;

/// What [`adaptive_sum`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sum {
    /// Holds the true sum. `None` after an overflow.
    pub value: Option<Ball>,
    /// `None` if the value has the bits asked for.
    pub shortfall: Option<Shortfall>,
    pub steps: Vec<Step>,
    /// How often a column was carried into an earlier sum. As in the paper, that is not counted
    /// as a digit addition; it is one of the work's operations.
    pub redistributions: u64,
    pub work: Work,
}

/// One go at the sum, as (a), (b) and (c) in the paper's Tables 2 and 3.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The digits in use of each term, up to the last that has entered.
    pub digits: Vec<u16>,
    /// The number of terms and their sum, at each check that the step reached.
    pub partial_sums: Vec<(usize, Ball)>,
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
    let mut terms: Vec<_> = terms.iter().map(Term::new).collect();
    let mut sums = Vec::new();
    let mut steps: Vec<Step> = Vec::new();
    let value = loop {
        let (step, ending) = step(&mut adder, &mut terms, &mut sums, bits)?;
        steps.push(step);
        match ending {
            Ending::Improve => {}
            Ending::Final(value) => break Some(value),
            Ending::Overflow => break None,
        }
    };
    let shortfall = match &value {
        None => Some(Shortfall::Overflow("a partial sum".into())),
        Some(value) if value.has_bits(bits) => None,
        Some(value)
            if value.radius
                <= Magnitude::count(terms.len()).scaled(i64::from(format.emin()) + 2)
                && value.radius >= Magnitude::two_to(format.emin().into()) =>
        {
            Some(Shortfall::Underflow("a column".into()))
        }
        Some(value) => Some(Shortfall::of_error(value.relative_error(), bits)),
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
    Ok(Sum {
        value,
        shortfall,
        steps,
        redistributions: adder.redistributions,
        work,
    })
}

struct Term<'a> {
    whole: &'a Ball,
    /// The digits that are in the sums already.
    added: usize,
    /// The digits that are wanted there.
    digits: usize,
    /// The size of the digits after those.
    tail: Magnitude,
}

impl<'a> Term<'a> {
    fn new(whole: &'a Ball) -> Self {
        let mut term = Self {
            whole,
            added: 0,
            digits: 0,
            tail: Magnitude::ZERO,
        };
        term.bring_in_digit();
        term
    }

    fn bring_in_digit(&mut self) {
        self.digits += 1;
        self.tail = self.span(self.digits, self.whole.center.len()).upper();
    }

    /// The value of the digits from `start` up to `end`. It is exact unless it underflows.
    fn span(&self, start: usize, end: usize) -> Ball {
        let number = &self.whole.center;
        if start == 0 {
            return Ball::exact(number.section(end));
        }
        let full = Precision::full(number.format());
        let digits = full.sub(&number.section(end), &number.section(start));
        Ball::rounded(digits, full, Magnitude::ZERO)
    }

    fn take_new_digits(&mut self) -> Option<Ball> {
        let start = std::mem::replace(&mut self.added, self.digits);
        (start < self.digits).then(|| self.span(start, self.digits))
    }
}

enum Ending {
    Improve,
    Final(Ball),
    Overflow,
}

/// Carries new digits into `sums`, the sums at the checks reached so far, and goes on from there.
fn step(
    adder: &mut Adder,
    terms: &mut [Term],
    sums: &mut Vec<Ball>,
    bits: u32,
) -> Result<(Step, Ending), ArithmeticError> {
    let mut partial_sums = Vec::new();
    let (mut carried, mut start) = (None, 0);
    let ending = loop {
        let check = partial_sums.len();
        let end = terms.len().min(2 << check);
        let new_digits = terms[start..end]
            .iter_mut()
            .filter_map(Term::take_new_digits);
        if check < sums.len() {
            let column = adder.add_column(carried.into_iter().chain(new_digits))?;
            sums[check] = adder.redistribute(&sums[check], &column)?;
            carried = Some(column);
        } else {
            sums.push(adder.add_column(sums.last().cloned().into_iter().chain(new_digits))?);
        }
        if !sums[check].center.is_finite() {
            break Ending::Overflow;
        }
        let left_out = terms[..end]
            .iter()
            .map(|term| term.tail + term.whole.radius);
        let sum = sums[check].widened(left_out.sum());
        partial_sums.push((end, sum.clone()));
        start = end;
        if check + 1 == sums.len() && improve(terms, end, &sum, bits) {
            break Ending::Improve;
        }
        if end == terms.len() {
            break Ending::Final(sum);
        }
    };
    let digits = terms[..start]
        .iter()
        .map(|term| term.added as u16)
        .collect();
    Ok((
        Step {
            digits,
            partial_sums,
        },
        ending,
    ))
}

/// Brings in further digits if the sum of the first `count` terms needs them and there are any.
fn improve(terms: &mut [Term], count: usize, sum: &Ball, bits: u32) -> bool {
    let share = tolerance(bits) / Magnitude::count(terms.len().max(1));
    let (entered, waiting) = terms.split_at_mut(count);
    // Cancellation so far does no harm if the terms to come may outweigh it.
    let largest = sum.upper() + waiting.iter().map(|term| term.whole.upper()).sum();
    let acceptable = match waiting {
        [] => sum.has_bits(bits),
        _ => sum.radius <= largest * tolerance(bits),
    };
    if acceptable {
        return false;
    }
    let thresholds = [largest * share, sum.lower() * share, Magnitude::ZERO];
    // A partial sum that is let through is judged again as part of the whole.
    let thresholds = &thresholds[..if waiting.is_empty() { 3 } else { 1 }];
    thresholds.iter().any(|&threshold| {
        let to_blame = entered.iter_mut().filter(|term| term.tail > threshold);
        to_blame.map(Term::bring_in_digit).count() > 0
    })
}

struct Adder<'a> {
    meter: Meter<'a>,
    /// The digit additions, counted as in the paper: the shorter operand's length.
    columns: u64,
    redistributions: u64,
}

impl Adder<'_> {
    fn add_column(&mut self, digits: impl Iterator<Item = Ball>) -> Result<Ball, ArithmeticError> {
        let mut sums: Vec<_> = digits.filter(|digit| !digit.is_exact_zero()).collect();
        let zero = Ball::exact(Number::zero(self.meter.format()));
        while sums.len() > 1 {
            let joining = sums.split_off(sums.len() - IN_FLIGHT.min(sums.len() / 2));
            let lengths = sums
                .iter()
                .zip(&joining)
                .map(|(a, b)| a.center.len().min(b.center.len()));
            self.columns += lengths.sum::<usize>() as u64;
            self.add_to_each(&mut sums, &joining)?;
        }
        Ok(sums.pop().unwrap_or(zero))
    }

    fn redistribute(&mut self, sum: &Ball, column: &Ball) -> Result<Ball, ArithmeticError> {
        if sum.is_exact_zero() {
            return Ok(column.clone());
        }
        let mut sums = [sum.clone()];
        if !column.is_exact_zero() {
            self.redistributions += 1;
            self.add_to_each(&mut sums, std::slice::from_ref(column))?;
        }
        let [sum] = sums;
        Ok(sum)
    }

    fn add_to_each(&mut self, sums: &mut [Ball], addends: &[Ball]) -> Result<(), ArithmeticError> {
        let full = Precision::full(self.meter.format());
        let pairs = sums.iter().zip(addends);
        let requests: Vec<_> = pairs
            .map(|(a, b)| Request::add(&a.center, &b.center, full))
            .collect();
        for ((sum, addend), result) in sums.iter_mut().zip(addends).zip(self.meter.run(&requests)?)
        {
            *sum = Ball::rounded(result, full, sum.radius + addend.radius);
        }
        Ok(())
    }
}
