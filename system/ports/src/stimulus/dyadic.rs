//! Exact binary fractions, from which operands are built and cases are classified.
//! No expected answer comes from here.

use std::{cmp::Ordering, ops::Neg};

use num_bigint::BigUint;

/// A term this many bits below another acts on any rounding as one still further below would.
const FAR: i64 = 3 * 4096;

/// `±magnitude · 2^unit`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub negative: bool,
    pub magnitude: BigUint,
    pub unit: i64,
}

impl Dyadic {
    /// The positive number that has these bits, the leading one worth `2^exponent`.
    pub fn new(magnitude: BigUint, exponent: i64) -> Self {
        Self {
            negative: false,
            unit: exponent + 1 - magnitude.bits() as i64,
            magnitude,
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(1u8.into(), exponent)
    }

    pub fn signed(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    pub fn with_exponent(self, exponent: i64) -> Self {
        Self::new(self.magnitude, exponent).signed(self.negative)
    }

    pub fn is_zero(&self) -> bool {
        self.magnitude.bits() == 0
    }

    pub fn exponent(&self) -> i64 {
        self.unit + self.magnitude.bits() as i64 - 1
    }

    /// The bits from the first one to the last.
    pub fn span(&self) -> usize {
        (self.magnitude.bits() - self.magnitude.trailing_zeros().unwrap_or(0)) as usize
    }

    /// The bit that stands `depth` places below the leading one.
    pub fn bit(&self, depth: usize) -> bool {
        let position = self.magnitude.bits().checked_sub(depth as u64 + 1);
        position.is_some_and(|position| self.magnitude.bit(position))
    }

    /// The leading `bits` bits.
    pub fn cut(mut self, bits: usize) -> Self {
        let excess = self.magnitude.bits().saturating_sub(bits as u64);
        self.magnitude >>= excess;
        self.unit += excess as i64;
        self
    }

    /// The magnitude as a whole multiple of `2^unit`, truncated.
    pub fn in_units(&self, unit: i64) -> BigUint {
        match self.unit - unit {
            up @ 0.. => &self.magnitude << up,
            down => &self.magnitude >> -down,
        }
    }

    /// The sum, exact unless one term is far below the other.
    pub fn plus(&self, other: &Self) -> Self {
        let (high, low) = match (self.is_zero(), other.is_zero()) {
            (true, _) => return other.clone(),
            (_, true) => return self.clone(),
            _ if self.exponent() >= other.exponent() => (self, other),
            _ => (other, self),
        };
        if low.exponent() < high.unit - FAR - 1 {
            return high.plus(&Self::power_of_two(high.unit - FAR).signed(low.negative));
        }
        let unit = high.unit.min(low.unit);
        let (x, y) = (high.in_units(unit), low.in_units(unit));
        let (negative, magnitude) = match x.cmp(&y) {
            _ if high.negative == low.negative => (high.negative, x + y),
            Ordering::Less => (low.negative, y - x),
            _ => (high.negative, x - y),
        };
        Self {
            negative,
            magnitude,
            unit,
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            negative: self.negative != other.negative,
            magnitude: &self.magnitude * &other.magnitude,
            unit: self.unit + other.unit,
        }
    }

    /// At least `bits` bits of the quotient, and a last one if it is inexact.
    pub fn over(&self, divisor: &Self, bits: usize) -> Self {
        let shift = bits as i64 + divisor.magnitude.bits() as i64;
        let dividend = &self.magnitude << shift;
        let quotient = &dividend / &divisor.magnitude;
        let inexact = &quotient * &divisor.magnitude != dividend;
        Self::jammed(quotient, self.unit - shift - divisor.unit, inexact)
            .signed(self.negative != divisor.negative)
    }

    /// At least `bits` bits of the magnitude's square root, and a last one if it is inexact.
    pub fn root(&self, bits: usize) -> Self {
        let unit = self.unit.div_euclid(2) - bits as i64;
        let radicand = self.in_units(2 * unit);
        let root = radicand.sqrt();
        let inexact = &root * &root != radicand;
        Self::jammed(root, unit, inexact)
    }

    fn jammed(magnitude: BigUint, unit: i64, inexact: bool) -> Self {
        Self {
            negative: false,
            magnitude: (magnitude << 1) + u8::from(inexact),
            unit: unit - 1,
        }
    }
}

impl Neg for Dyadic {
    type Output = Self;

    fn neg(self) -> Self {
        let negative = !self.negative;
        self.signed(negative)
    }
}

/// `2^bits - 1`.
pub fn ones(bits: usize) -> BigUint {
    (BigUint::from(1u8) << bits) - 1u8
}

/// `-x` modulo `2^bits`.
pub fn negated(x: &BigUint, bits: usize) -> BigUint {
    let mask = ones(bits);
    (((x & &mask) ^ &mask) + 1u8) & mask
}

/// The inverse of an odd `x` modulo `2^bits`, by Newton's iteration.
pub fn modular_inverse(x: &BigUint, bits: usize) -> BigUint {
    let (mut inverse, mut known) = (BigUint::from(1u8), 1);
    while known < bits {
        known = bits.min(2 * known);
        inverse = ((negated(&(x * &inverse), known) + 2u8) * inverse) & ones(known);
    }
    inverse
}

/// A square root modulo `2^bits` of an `x` that is 1 modulo 8.
pub fn modular_root(x: &BigUint, bits: usize) -> BigUint {
    let (mut reciprocal, mut known) = (BigUint::from(1u8), 3);
    while known < bits {
        known = 2 * known - 2;
        let factor = negated(&(x * &reciprocal * &reciprocal), known + 1) + 3u8;
        reciprocal = (reciprocal * (factor >> 1)) & ones(known);
    }
    (x * reciprocal) & ones(bits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modular_inverses_and_roots_multiply_back() {
        for bits in 1..300 {
            let x = BigUint::from(8 * bits * bits + 1);
            let (root, mask) = (modular_root(&x, bits), ones(bits));
            assert_eq!((modular_inverse(&x, bits) * &x) & &mask, 1u8.into());
            assert_eq!((&root * &root) & &mask, x & mask);
        }
    }
}
