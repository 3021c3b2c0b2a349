//! The seeds, the number of iterations and their lengths. `docs/internals/division.md` derives the bounds.

use grossfloat_golden::{Format, Op};

use super::bound::Bound;
use crate::{blocks::array::Folding, unit::shape::working_digits};

/// The bits beyond an iteration's accuracy with which it works.
const SLACK_BITS: usize = 6;
/// The cycle after a request in which its first product starts.
pub const LEAD: usize = 5;
/// The cycles from a product's arrival to the start of the next, if it goes through memory.
const DETOUR: usize = 3;
/// The cycles for which no pick can follow that of a product of several steps, beyond those steps.
const LONG_PRODUCT_GAP: usize = 2;
/// The picks that a job takes beside its products: for its request, its verdict and its result.
const TURNOVER: usize = 3;
/// What a job may lose where the queue of tokens runs dry.
const IDLE_PICKS: usize = 3;
/// With the latency of a product, the cycles between requests where jobs are too short to fill the array.
const ADMISSION: usize = 10;

/// The iteration for one of the two operations.
#[derive(Clone, Debug)]
pub struct Recipe {
    /// The first guess for each value of the leading fraction bits, with one integer bit. For a
    /// root, those of an even exponent and then those of an odd one.
    pub seeds: Vec<u64>,
    /// The working length of each iteration, where it is not the last.
    pub ladder: Vec<usize>,
    /// For each precision from one digit, the iterations before the last.
    pub early_iterations: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Plan {
    format: Format,
    pub folding: Folding,
    /// The cycles from the start of a one-step product to its arrival.
    pub product_latency: usize,
    /// The cycles from the one after a result's pick until it stands in place of a product.
    pub delivery: usize,
    pub index_bits: usize,
    pub seed_bits: usize,
    division: Recipe,
    root: Recipe,
}

impl Plan {
    pub fn new(format: Format, folding: Folding, product_latency: usize, delivery: usize) -> Self {
        let index_bits = format.max_bits().div_ceil(4).clamp(3, 7);
        let seed_bits = folding.bits().min(index_bits + 7);
        let recipe = |op| {
            let (seeds, error) = seeds(op, index_bits, seed_bits);
            Recipe::new(op, format, seeds, error)
        };
        Self {
            format,
            folding,
            product_latency,
            delivery,
            index_bits,
            seed_bits,
            division: recipe(Op::Div),
            root: recipe(Op::Sqrt),
        }
    }

    pub fn recipe(&self, op: Op) -> &Recipe {
        if op == Op::Div {
            &self.division
        } else {
            &self.root
        }
    }

    pub fn seed_digits(&self) -> usize {
        self.seed_bits.div_ceil(self.format.digit_bits())
    }

    /// For a request at a precision of `digits`: the cycle in which an idle unit launches the
    /// result, and the most cycles that each of a long run of such requests takes on average.
    pub fn cycles(&self, op: Op, lengths: [usize; 2], digits: usize) -> (usize, usize) {
        let steps = self.steps(op, lengths, digits);
        let launch = self.alone(&steps) + self.delivery - self.product_latency;
        let interval = Self::on_array(&steps) + IDLE_PICKS;
        (launch, interval.max(self.product_latency + ADMISSION))
    }

    /// For each precision, the products that a job starts before the next request is taken. That
    /// keeps twice the jobs under way that would fill the array if they never met.
    pub fn pauses(&self, op: Op) -> impl Iterator<Item = usize> {
        let longest = self.format.max_digits();
        (1..=longest).map(move |digits| {
            let steps = self.steps(op, [digits; 2], digits);
            let share = steps.len() * Self::on_array(&steps) / (2 * self.alone(&steps));
            share.clamp(1, steps.len())
        })
    }

    /// The cycles from a request until its result is read from memory, in an idle unit.
    fn alone(&self, steps: &[usize]) -> usize {
        let products = steps.iter().map(|steps| self.product_latency + steps - 1);
        LEAD + products.sum::<usize>() + 2 * DETOUR
    }

    fn on_array(steps: &[usize]) -> usize {
        let long = steps.iter().filter(|&&steps| steps > 1).count();
        steps.iter().sum::<usize>() + long * LONG_PRODUCT_GAP + TURNOVER
    }

    /// The steps of each product of a job.
    fn steps(&self, op: Op, [a_len, b_len]: [usize; 2], digits: usize) -> Vec<usize> {
        let recipe = self.recipe(op);
        let full = working_digits(self.format, digits);
        let mut factors = Vec::new();
        let mut z = self.seed_digits();
        for &work in &recipe.ladder[..recipe.early_iterations[digits - 1]] {
            factors.extend(vec![(z, work); if op == Op::Div { 2 } else { 3 }]);
            z = work;
        }
        factors.extend(match op {
            Op::Div => [(z, b_len), (full, z), (full, a_len), (full, b_len)],
            _ => [(z, full), (full, z), (full, full), (full, full)],
        });
        let steps = |(a, b)| self.folding.steps(a, b);
        factors.into_iter().map(steps).collect()
    }
}

impl Recipe {
    fn new(op: Op, format: Format, seeds: Vec<u64>, seed_error: Bound) -> Self {
        assert!(
            seed_error < Bound::power_of_two(-3),
            "the bounds need a seed within 1/8"
        );
        let digit_bits = format.digit_bits();
        let last_place = |digits: usize| Bound::power_of_two(1 - (digits * digit_bits) as i64);
        let squared = |error: Bound| match op {
            Op::Div => error * error,
            _ => error * error * (Bound::of(1.5) + Bound::of(0.5) * error),
        };
        let suffices = |error: Bound, digits: usize| {
            let (weight, places) = if op == Op::Div {
                (2.0, 9.0)
            } else {
                (1.0, 5.0)
            };
            let truncation = Bound::of(places) * last_place(working_digits(format, digits));
            let shortfall = Bound::of(weight) * squared(error) + truncation;
            shortfall < Bound::power_of_two(-((digits * digit_bits + 1) as i64))
        };
        let (mut ladder, mut early_iterations, mut error) = (Vec::new(), Vec::new(), seed_error);
        for digits in 1..=format.max_digits() {
            while !suffices(error, digits) {
                let wanted = (squared(error).bits() as usize + SLACK_BITS).div_ceil(digit_bits);
                let work = wanted.min(working_digits(format, format.max_digits()));
                error = squared(error) + Bound::of(4.0) * last_place(work);
                ladder.push(work);
            }
            early_iterations.push(ladder.len());
        }
        Self {
            seeds,
            ladder,
            early_iterations,
        }
    }
}

/// The table of first guesses, and the largest relative error of any.
fn seeds(op: Op, index_bits: usize, seed_bits: usize) -> (Vec<u64>, Bound) {
    let (count, one) = (f64::from(1 << index_bits), f64::from(1 << (seed_bits - 1)));
    let (mut seeds, mut worst) = (Vec::new(), 0.0);
    for scale in if op == Op::Div {
        &[1.0][..]
    } else {
        &[1.0, 2.0]
    } {
        for index in 0..1 << index_bits {
            let ends = [index, index + 1].map(|end| scale * (1.0 + f64::from(end) / count));
            let ends = ends.map(|end| if op == Op::Div { end } else { end.sqrt() });
            let seed = (2.0 * one / (ends[0] + ends[1])).round();
            worst = ends
                .map(|end| (1.0 - end * seed / one).abs())
                .into_iter()
                .fold(worst, f64::max);
            seeds.push(seed as u64);
        }
    }
    (seeds, Bound::of(worst))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(t: u32, big_t: u32) -> Plan {
        let format = Format::new(t, big_t, 16).unwrap();
        let digits = working_digits(format, format.max_digits());
        Plan::new(
            format,
            Folding {
                max_digits: digits,
                ..Folding::new(
                    format.digit_bits(),
                    format.max_digits(),
                    format.max_digits(),
                )
            },
            9,
            1,
        )
    }

    #[test]
    fn the_default_format_has_the_documented_ladders() {
        let plan = plan(52, 4);
        assert_eq!(plan.recipe(Op::Div).ladder, [1, 1, 2, 3, 5]);
        assert_eq!(plan.recipe(Op::Div).early_iterations, [2, 3, 4, 4, 5]);
        assert_eq!(plan.recipe(Op::Sqrt).ladder, [1, 1, 2, 3]);
        assert_eq!(plan.recipe(Op::Sqrt).early_iterations, [2, 3, 4, 4, 4]);
    }

    #[test]
    fn every_digit_width_converges_within_the_arrays_length() {
        for t in 0..1024 {
            for big_t in [0, 1, (4096 / (t + 1) - 1).min(255)] {
                let plan = plan(t, big_t);
                for op in [Op::Div, Op::Sqrt] {
                    let ladder = &plan.recipe(op).ladder;
                    assert!(
                        ladder.len() <= 10 && ladder.is_sorted(),
                        "t={t} T={big_t} {op}"
                    );
                    assert!(ladder.iter().all(|&work| work <= plan.folding.max_digits));
                }
            }
        }
    }
}
