//! Upper bounds on errors, which may be far below the range of a double.

use std::ops::{Add, Mul};

/// `mantissa · 2^exponent`, with the mantissa in [1, 2). Arithmetic rounds upward.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound {
    exponent: i64,
    mantissa: f64,
}

/// More than the rounding of one operation on doubles can take away.
const MARGIN: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;

impl Bound {
    /// A bound on a positive value.
    pub fn of(value: f64) -> Self {
        Self::scaled(value, 0)
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self {
            exponent,
            mantissa: 1.0,
        }
    }

    /// The whole bits of accuracy: the largest `n` for which the bound is below `2^-n`.
    pub fn bits(self) -> i64 {
        -self.exponent - 1
    }

    fn scaled(value: f64, mut exponent: i64) -> Self {
        assert!(value > 0.0, "a bound is positive");
        let mut mantissa = value * MARGIN;
        while mantissa >= 2.0 {
            (mantissa, exponent) = (mantissa / 2.0, exponent + 1);
        }
        while mantissa < 1.0 {
            (mantissa, exponent) = (mantissa * 2.0, exponent - 1);
        }
        Self { exponent, mantissa }
    }
}

impl Mul for Bound {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::scaled(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

impl Add for Bound {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self > other {
            (self, other)
        } else {
            (other, self)
        };
        let gap = (large.exponent - small.exponent).min(60);
        Self::scaled(
            large.mantissa + small.mantissa / (1u64 << gap) as f64,
            large.exponent,
        )
    }
}
