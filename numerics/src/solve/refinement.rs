//! Improves a solution with one factorization, for as long as that helps.

use grossfloat_golden::{ArithmeticError, Cost, Number, Request, Rounding};

use super::{
    Matrix, Step,
    factors::{Factors, Scales},
    grown, normwise_error,
};
use crate::{Ball, Magnitude, ball::tolerance, meter::Meter};

/// Refinement must shrink a random vector by this many bits. A singular matrix would pass only if
/// that vector had next to nothing in its null space.
const PROBE_BITS: u32 = 30;
/// Random right-hand sides that estimate how the inverse magnifies errors, and the bits of margin.
const SAMPLES: usize = 4;
const MARGIN_BITS: i64 = 4;

pub(super) struct Refinement<'a, 'b> {
    pub meter: &'a mut Meter<'b>,
    pub matrix: &'a Matrix,
    pub scales: &'a Scales,
    pub factors: &'a Factors,
    pub random: &'a mut fastrand::Rng,
    pub steps: &'a mut Vec<Step>,
    /// Of the first solve, had it been at full precision.
    pub fixed_cost: Cost,
}

/// Why refinement gave no solution.
pub(super) enum Halt {
    /// Better factors may help.
    Stalled,
    OutOfRange,
    Backend(ArithmeticError),
}

impl From<ArithmeticError> for Halt {
    fn from(error: ArithmeticError) -> Self {
        Self::Backend(error)
    }
}

impl Refinement<'_, '_> {
    /// The solution with its estimated errors, which are as small as asked or as `T+1` digits allow.
    pub fn run(&mut self, right: &[Ball], bits: u32) -> Result<Vec<Ball>, Halt> {
        let format = self.meter.format();
        // A format with few bits has few vectors to choose from, so it needs more tries.
        let random_bits = format.max_bits().min(format.emax() as usize);
        let mut gain = f64::INFINITY;
        for _ in 0..(PROBE_BITS as usize).div_ceil(random_bits) {
            gain = gain.min(self.probe()?);
        }
        let digits_for = |bits: f64| (bits / format.digit_bits() as f64).ceil() as usize;
        let enough = digits_for(f64::from(bits) + 3.0).min(format.max_digits());
        let mut x = vec![Number::zero(format); right.len()];
        let (mut x_digits, mut last_size) = (1, None::<Magnitude>);
        loop {
            // The factors could not have passed the probe if the condition took more than their digits.
            let residual_digits = self
                .meter
                .precision(self.factors.precision.digits() + x_digits)
                .digits();
            let residual = self.residual(right, &x, residual_digits)?;
            let before = self.meter.work().fixed_cost;
            let correction = self.solve(|row| &residual[row].center)?;
            if last_size.is_none() {
                self.fixed_cost = self.meter.work().fixed_cost - before;
            }

            let (size, whole) = (self.norm(&correction), self.norm(&x));
            let change = if whole.is_zero() {
                Magnitude::ONE
            } else {
                size / whole
            };
            x_digits = x_digits.max(digits_for(gain - change.log2()).min(enough));
            let x_bits = (x_digits * format.digit_bits()) as u32;
            let stuck = last_size
                .is_some_and(|last| size.scaled(1) >= last || change <= tolerance(x_bits - 1));
            let is_small = |(step, x): (&Number, &Number)| {
                Magnitude::above(step) <= Magnitude::below(x) * tolerance(bits.saturating_add(2))
            };
            let settled = correction.iter().zip(&x).all(is_small);
            let at_the_end = (stuck || settled) && x_digits == format.max_digits();
            if stuck && !settled {
                x_digits = grown(x_digits).min(format.max_digits());
            }
            let improved = self.add(&x, &correction, x_digits)?;
            self.steps.push(Step {
                factor_digits: self.factors.precision.digits(),
                residual_digits,
                solution_digits: x_digits,
                correction: change,
            });

            if settled || at_the_end {
                let solution = self.with_errors(&improved, &residual, &correction)?;
                if solution.iter().all(|entry| entry.has_bits(bits)) {
                    return Ok(solution);
                }
                if at_the_end {
                    let enough =
                        normwise_error(&solution).is_some_and(|error| error < tolerance(bits));
                    let limited = enough
                        || !self.can_factor_again()
                        || size <= self.noise(&residual)?.scaled(2);
                    return if limited {
                        Ok(solution)
                    } else {
                        Err(Halt::Stalled)
                    };
                }
                x_digits = grown(x_digits).min(format.max_digits());
            }
            x = improved.into_iter().map(|entry| entry.center).collect();
            last_size = Some(size);
        }
    }

    fn can_factor_again(&self) -> bool {
        self.factors.precision.digits() < self.meter.format().max_digits()
    }

    /// Refines a random guess at the solution of `Av = 0`, and returns the bits gained in a step.
    ///
    /// The user's right-hand side cannot show a stall that it does not excite: if it is in the
    /// range of a singular matrix, refinement converges, to one solution among many.
    fn probe(&mut self) -> Result<f64, Halt> {
        let (format, digits) = (self.meter.format(), self.factors.precision.digits());
        let guess_digits = (PROBE_BITS as usize).div_ceil(format.digit_bits());
        let precision = self.meter.precision(digits.max(guess_digits));
        let zeros = vec![Ball::exact(Number::zero(format)); self.matrix.rows];
        let sizes = self
            .scales
            .columns
            .iter()
            .map(|scale| Magnitude::two_to(-scale));
        let mut guess = self.at_random(sizes.collect(), guess_digits)?;
        let mut left = Magnitude::ONE;
        for step in 0.. {
            let size = self.norm(&guess);
            let residual = self.residual(&zeros, &guess, digits + guess_digits)?;
            if step == 0 && !self.can_factor_again() && self.noise(&residual)? >= size {
                break;
            }
            let correction = self.solve(|row| &residual[row].center)?;
            let next = self.add(&guess, &correction, precision.digits())?;
            let ratio = self.scales.norm(next.iter().map(Ball::upper)) / size;
            left = left * ratio;
            if left < tolerance(PROBE_BITS) {
                return Ok((-ratio.log2()).min(self.factors.precision.bits() as f64));
            }
            // The first step may well enlarge a vector that the following ones shrink.
            if step > 0 && ratio > Magnitude::two_to(-1) {
                break;
            }
            let back = -ratio.log2().round() as i32;
            let rescaled = next
                .iter()
                .map(|entry| precision.scale(&entry.center, back).value);
            guess = finite(rescaled.collect())?;
            if self.norm(&guess).is_zero() {
                return Err(Halt::OutOfRange);
            }
        }
        Err(Halt::Stalled)
    }

    /// `b - Ax`, a column in flight together, with the errors of the input and of the rounding.
    fn residual(&mut self, right: &[Ball], x: &[Number], digits: usize) -> Result<Vec<Ball>, Halt> {
        let precision = self.meter.precision(digits);
        let mut sums: Vec<_> = right.iter().map(|entry| entry.section(digits)).collect();
        for (column, x) in self
            .matrix
            .columns
            .iter()
            .zip(x)
            .filter(|(_, x)| !x.is_zero())
        {
            let (factor, size) = (-x, Magnitude::above(x));
            let entries: Vec<_> = column
                .iter()
                .map(|(row, entry)| (*row, entry.section(digits)))
                .collect();
            let update = |(row, entry): &(usize, Ball)| {
                Request::fma(&entry.center, &factor, &sums[*row].center, precision)
            };
            let results = self
                .meter
                .run(&entries.iter().map(update).collect::<Vec<_>>())?;
            for ((row, entry), result) in entries.into_iter().zip(results) {
                sums[row] =
                    Ball::rounded(result, precision, sums[row].radius + entry.radius * size);
            }
        }
        finite_balls(sums)
    }

    fn solve<'a>(&mut self, right: impl Fn(usize) -> &'a Number) -> Result<Vec<Number>, Halt> {
        finite(self.factors.solve(self.meter, right)?)
    }

    fn add(
        &mut self,
        x: &[Number],
        correction: &[Number],
        digits: usize,
    ) -> Result<Vec<Ball>, Halt> {
        let precision = self.meter.precision(digits);
        let requests = x
            .iter()
            .zip(correction)
            .map(|(x, step)| Request::add(x, step, precision));
        let sums = self.meter.run(&requests.collect::<Vec<_>>())?.into_iter();
        finite_balls(
            sums.map(|sum| Ball::rounded(sum, precision, Magnitude::ZERO))
                .collect(),
        )
    }

    fn norm(&self, x: &[Number]) -> Magnitude {
        self.scales.norm(x.iter().map(Magnitude::above))
    }

    /// How far the residual's own errors move a correction.
    fn noise(&mut self, residual: &[Ball]) -> Result<Magnitude, Halt> {
        let errors = self.magnified(residual.iter().map(Ball::radius).collect())?;
        Ok(self.scales.norm(errors))
    }

    /// Widens each entry by the last correction, and by what that correction may have missed.
    fn with_errors(
        &mut self,
        x: &[Ball],
        residual: &[Ball],
        correction: &[Number],
    ) -> Result<Vec<Ball>, Halt> {
        if residual.iter().all(Ball::is_exact_zero) {
            return Ok(x.to_vec());
        }
        let in_solving = self.factors.backward_error(correction);
        let in_rows = residual
            .iter()
            .zip(in_solving)
            .map(|(entry, error)| entry.radius + error);
        let missed = self.magnified(in_rows.collect())?;
        let errors = correction
            .iter()
            .zip(missed)
            .map(|(step, missed)| Magnitude::above(step) + missed);
        Ok(x.iter()
            .zip(errors)
            .map(|(entry, error)| entry.widened(error))
            .collect())
    }

    /// Estimates `|A⁻¹|·errors`, by solving for errors of those sizes with random signs.
    fn magnified(&mut self, errors: Vec<Magnitude>) -> Result<Vec<Magnitude>, Halt> {
        let mut largest = vec![Magnitude::ZERO; errors.len()];
        if errors.iter().all(|error| error.is_zero()) {
            return Ok(largest);
        }
        // The errors may be too small for the format, so they are solved for on a larger scale.
        let unit = self.scales.unit_of_rows(&errors);
        let scaled: Vec<_> = errors.iter().map(|error| error.scaled(-unit)).collect();
        for _ in 0..SAMPLES {
            let right = self.at_random(scaled.clone(), 1)?;
            for (largest, entry) in largest.iter_mut().zip(self.solve(|row| &right[row])?) {
                *largest = Magnitude::above(&entry)
                    .scaled(unit + MARGIN_BITS)
                    .max(*largest);
            }
        }
        Ok(largest)
    }

    /// Numbers of either sign, spread evenly up to these sizes.
    fn at_random(&mut self, sizes: Vec<Magnitude>, digits: usize) -> Result<Vec<Number>, Halt> {
        let precision = self.meter.precision(digits).with_rounding(Rounding::Up);
        let numbers = sizes.into_iter().map(|size| {
            let number = (size * Magnitude::new(1.0 - self.random.f64(), 0)).to_number(precision);
            if self.random.bool() { -number } else { number }
        });
        finite(numbers.collect())
    }
}

fn finite(numbers: Vec<Number>) -> Result<Vec<Number>, Halt> {
    numbers
        .iter()
        .all(Number::is_finite)
        .then_some(numbers)
        .ok_or(Halt::OutOfRange)
}

fn finite_balls(balls: Vec<Ball>) -> Result<Vec<Ball>, Halt> {
    balls
        .iter()
        .all(|ball| ball.center.is_finite())
        .then_some(balls)
        .ok_or(Halt::OutOfRange)
}
