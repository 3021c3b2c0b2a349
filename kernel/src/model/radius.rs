//! Upper bounds, as floats of 16 bits.

use grossfloat_golden::{Number, Precision};

const BITS: u32 = 16;

/// The bound `(mantissa + 1) · 2^(exponent - 15)`, with bit 15 of the mantissa set; or zero.
///
/// Because of the `+ 1`, dropping low bits rounds up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Radius {
    exponent: i64,
    mantissa: u64,
}

impl Radius {
    pub const ZERO: Self = Self {
        exponent: i64::MIN,
        mantissa: 0,
    };

    pub const fn power_of_two(power: i64) -> Self {
        Self {
            mantissa: (1 << BITS) - 1,
            exponent: power - 1,
        }
    }

    /// At least `integer · 2^scale`, for an integer above 2^15.
    const fn at_least(integer: u64, scale: i64) -> Self {
        let top = (integer - 1).ilog2();
        Self {
            mantissa: (integer - 1) >> (top + 1 - BITS),
            exponent: scale + top as i64,
        }
    }

    /// At least the magnitude of a finite number.
    #[inline]
    pub fn of(number: &Number) -> Self {
        if number.is_zero() {
            return Self::ZERO;
        }
        let top = number.to_parts().0.last().copied().unwrap_or(0);
        Self {
            mantissa: top >> (64 - BITS),
            exponent: number.exponent().into(),
        }
    }

    /// At least `1 / (x · (x - 2^-6 · 2^p))`, for `x = |number|`, which is not zero.
    pub fn inverse_square(number: &Number) -> Self {
        let (least, power) = Self::of(number).in_32nds();
        let factor = (1_u64 << 20).div_ceil(least * (2 * least - 1));
        Self::at_least(factor << BITS, -25 - 2 * power)
    }

    /// At least `1 / (2 · sqrt(x - 2^-6 · 2^p))`, for `x = |number|`, which is not zero.
    pub fn inverse_root(number: &Number) -> Self {
        let (least, power) = Self::of(number).in_32nds();
        let square = (1_u64 << 22).div_ceil((2 * least - 1) << (power & 1));
        let factor = (square - 1).isqrt() + 1;
        Self::at_least(factor << BITS, -25 - (power >> 1))
    }

    /// The bound without its `+ 1`, as a number.
    pub fn truncated(self, at: Precision) -> Number {
        let scale = if self.is_zero() {
            0
        } else {
            self.exponent - 15
        };
        at.from_parts(false, &[self.mantissa], scale).value
    }

    /// The bound as a number of this precision, which should round up.
    pub fn bound(self, at: Precision) -> Number {
        match self.is_zero() {
            true => Number::zero(at.format()),
            false => {
                at.from_parts(false, &[self.mantissa + 1], self.exponent - 15)
                    .value
            }
        }
    }

    const fn in_32nds(self) -> (u64, i64) {
        (self.mantissa >> (BITS - 6), self.exponent)
    }

    #[inline]
    pub const fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// Whether this is zero, or by the exponents alone at most `2^-bits` of the number's leading bit.
    #[inline]
    pub fn is_within(self, bits: usize, number: &Number) -> bool {
        self.is_zero()
            || (!number.is_zero() && self.exponent + (bits as i64) < i64::from(number.exponent()))
    }

    /// With its exponent raised to `lowest`; `None` if that is above `highest`.
    #[inline]
    pub fn confined(self, lowest: i64, highest: i64) -> Option<Self> {
        if self.is_zero() {
            return Some(self);
        }
        (self.exponent <= highest).then_some(Self {
            exponent: self.exponent.max(lowest),
            ..self
        })
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = match self.exponent < other.exponent {
            true => (other, self),
            false => (self, other),
        };
        let aligned = small.mantissa >> (large.exponent - small.exponent).min(BITS.into());
        Self::at_least(large.mantissa + aligned + 2, large.exponent - 15)
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let product = (self.mantissa + 1) * (other.mantissa + 1);
        Self::at_least(product, self.exponent + other.exponent - 30)
    }
}
