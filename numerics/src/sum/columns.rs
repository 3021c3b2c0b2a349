//! One step of a sum: new digits are added in columns, and carried into the sums already there.

use grossfloat_golden::{ArithmeticError, Number, Precision, Request};

use crate::{
    Ball, InputError, Magnitude, ball::tolerance, meter::Meter, solve::memory::ensure_room,
};

/// Additions in flight together. More of them would not fill the pipeline any better.
const IN_FLIGHT: usize = 64;

/// One go at the sum, as (a), (b) and (c) in the paper's Tables 2 and 3.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The digits in use of each term, up to the last that has entered.
    pub digits: Vec<u16>,
    /// The number of terms and their sum, at each check that the step reached.
    pub partial_sums: Vec<(usize, Ball)>,
}

pub(super) struct Term<'a> {
    whole: &'a Ball,
    /// The digits that are in the sums already.
    added: usize,
    /// The digits that are wanted there.
    digits: usize,
    /// The size of the digits after those.
    tail: Magnitude,
}

impl<'a> Term<'a> {
    pub fn new(whole: &'a Ball) -> Self {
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

pub(super) enum Ending {
    Improve,
    Final(Ball),
    Overflow,
}

/// Carries new digits into `sums`, the sums at the checks reached so far, and goes on from there.
pub(super) fn step(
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
    let digits = collect(terms[..start].iter().map(|term| term.added as u16))?;
    Ok((
        Step {
            digits,
            partial_sums,
        },
        ending,
    ))
}

/// Collects an item for each of many terms, so that a lack of memory is an error and not an abort.
pub(super) fn collect<T>(items: impl Iterator<Item = T>) -> Result<Vec<T>, ArithmeticError> {
    let out_of_memory = || ArithmeticError::new(InputError::OutOfMemory);
    let (mut all, most) = (Vec::new(), items.size_hint().1.unwrap_or(0));
    all.try_reserve_exact(most).map_err(|_| out_of_memory())?;
    for item in items {
        all.push(item);
        // Long numbers take memory of their own.
        if all.len().is_multiple_of(4096) {
            ensure_room(0).map_err(|_| out_of_memory())?;
        }
    }
    Ok(all)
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

pub(super) struct Adder<'a> {
    pub meter: Meter<'a>,
    /// The digit additions, counted as in the paper: the shorter operand's length.
    pub columns: u64,
    pub redistributions: u64,
}

impl Adder<'_> {
    fn add_column(&mut self, digits: impl Iterator<Item = Ball>) -> Result<Ball, ArithmeticError> {
        let mut sums = collect(digits.filter(|digit| !digit.is_exact_zero()))?;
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
