//! The terms of a sum as they were written, so that their exact sum is at hand.

use std::collections::BTreeMap;

use grossfloat_files::numeral::Exact;
use grossfloat_golden::{Format, Precision};
use num_bigint::{BigInt, BigUint, Sign};

use crate::{
    Ball, InputError, Magnitude,
    budget::Budget,
    solve::memory::{ensure_room, number_bytes},
};

/// Terms rounded to a format, and their exact values.
#[derive(Clone, Debug)]
pub struct Terms {
    format: Format,
    rounded: Vec<Ball>,
    /// The sum of the numerators for each denominator, power of five and power of two.
    numerators: BTreeMap<(BigUint, i64, i64), BigInt>,
    /// A bound on the small allocations since memory was last asked for.
    unchecked_bytes: usize,
}

impl Terms {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            rounded: Vec::new(),
            numerators: BTreeMap::new(),
            unchecked_bytes: 0,
        }
    }

    /// Reads one more term.
    pub fn push(&mut self, text: &str) -> Result<(), InputError> {
        let (ball, exact) = Ball::parse_with_value(text, self.format)?;
        self.make_room(text.len()).ok_or(InputError::OutOfMemory)?;
        let sign = if exact.negative {
            Sign::Minus
        } else {
            Sign::Plus
        };
        *self
            .numerators
            .entry((exact.denominator, exact.fives, exact.twos))
            .or_default() += BigInt::from_biguint(sign, exact.numerator);
        self.rounded.push(ball);
        Ok(())
    }

    fn make_room(&mut self, text_bytes: usize) -> Option<()> {
        const ENTRY_BYTES: usize = 256;
        self.unchecked_bytes += ENTRY_BYTES + text_bytes + number_bytes(self.format);
        if self.rounded.len() == self.rounded.capacity() {
            let more = self.rounded.len() / 8 + 4;
            self.rounded.try_reserve_exact(more).ok()?;
            self.unchecked_bytes += more * size_of::<Ball>();
        }
        if self.unchecked_bytes > 1 << 20 {
            self.unchecked_bytes = 0;
            ensure_room(0).ok()?;
        }
        Some(())
    }

    /// Each term at `T+1` digits.
    pub fn rounded(&self) -> &[Ball] {
        &self.rounded
    }

    /// The exact sum, rounded once. `None` if the terms' exponents lie millions apart, or their
    /// denominators are too many.
    pub(super) fn exact_sum(&self) -> Option<Ball> {
        let groups = self
            .numerators
            .iter()
            .filter(|(_, numerator)| **numerator != BigInt::ZERO);
        let fives = groups
            .clone()
            .map(|((_, fives, _), _)| *fives)
            .min()
            .unwrap_or(0);
        let twos = groups
            .clone()
            .map(|((_, _, twos), _)| *twos)
            .min()
            .unwrap_or(0);
        let mut budget = Budget::new();
        let (mut above, mut below) = (BigInt::ZERO, BigInt::from(1));
        // The denominator and the power of five that the last group had, and what they scale by.
        let (mut last, mut factor) = (None, BigInt::ZERO);
        for ((denominator, own_fives, own_twos), numerator) in groups {
            let reached = match last.replace((denominator, *own_fives)) {
                Some((same, reached)) if same == denominator => reached,
                _ => {
                    let denominator = BigInt::from(denominator.clone());
                    let common = budget.gcd(&denominator, &below)?;
                    let missing = denominator / &common;
                    factor = &below / common;
                    (above, below) = (budget.mul(&above, &missing)?, budget.mul(&below, &missing)?);
                    fives
                }
            };
            let (more_fives, shift) = (own_fives.abs_diff(reached), own_twos.abs_diff(twos));
            budget.product(more_fives, more_fives)?;
            factor = budget.mul(&factor, &BigInt::from(5).pow(more_fives.try_into().ok()?))?;
            budget.product(shift, 256)?;
            above += budget.mul(numerator, &factor)? << shift;
        }
        budget.product(above.bits(), below.bits().max(4096))?;
        let mut sum = Exact::from_ratio(above, below.into_parts().1)?;
        (sum.twos, sum.fives) = (twos, fives);
        let full = Precision::full(self.format);
        Some(Ball::rounded(full.round_exact(&sum), full, Magnitude::ZERO))
    }
}
