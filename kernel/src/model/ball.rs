//! Ball arithmetic: the true value is within `radius` of `middle`. The engine's page has the proofs.
//!
//! These give the radius that a result inherits. Rounding adds to it.

use std::cmp::Ordering;

use grossfloat_golden::{Flags, Format, Kind, Number, Precision, Rounded, Rounding};

use super::radius::Radius;
use crate::{Accuracy, ir::Cause};

#[derive(Clone, Debug)]
pub struct Ball {
    pub middle: Number,
    pub radius: Radius,
}

/// An input or a constant as a program takes it: at its shortest length, and `inexact` if it gets
/// a radius. One that left the format's range stands for no known number, and is NaN.
pub fn admit(accuracy: Accuracy, given: &Rounded) -> Rounded {
    let value = given.value.trimmed();
    if given.is_exact() || matches!(accuracy, Accuracy::Digits(_)) {
        Rounded::new(value, Flags::NONE)
    } else if given.flags == Flags::INEXACT && value.kind() == Kind::Finite {
        Rounded::new(value, Flags::INEXACT)
    } else {
        Rounded::new(Number::nan(value.format()), Flags::NONE)
    }
}

impl Ball {
    #[inline]
    pub const fn exact(middle: Number) -> Self {
        Self {
            middle,
            radius: Radius::ZERO,
        }
    }

    /// An input or a constant that has been admitted.
    pub fn given(rounded: Rounded) -> Self {
        let full = Precision::full(rounded.value.format());
        Self::rounded(rounded, Radius::ZERO, full)
    }

    /// A result rounded to nearest, whose exact value was within `inherited` of the truth.
    #[inline]
    pub fn rounded(rounded: Rounded, inherited: Radius, at: Precision) -> Self {
        let error = if rounded.is_exact() {
            Radius::ZERO
        } else if rounded.flags.contains(Flags::UNDERFLOW) {
            Radius::power_of_two(at.format().emin().into())
        } else {
            Radius::power_of_two(i64::from(rounded.value.exponent()) - at.bits() as i64)
        };
        Self {
            middle: rounded.value,
            radius: inherited.plus(error),
        }
    }

    /// At least the magnitude of the true value.
    #[inline]
    pub fn farthest(&self) -> Radius {
        Radius::of(&self.middle).plus(self.radius)
    }

    #[inline]
    pub fn spread_of_product(&self, other: &Self) -> Radius {
        if self.radius.is_zero() && other.radius.is_zero() {
            return Radius::ZERO;
        }
        (self.radius.times(Radius::of(&other.middle))).plus(other.radius.times(self.farthest()))
    }

    pub fn spread_of_quotient(&self, other: &Self) -> Result<Radius, Cause> {
        if other.middle.is_zero() {
            return Err(Cause::Domain);
        }
        let factor = Radius::inverse_square(&other.middle).times(other.allowance()?);
        Ok(self.spread_of_product(other).times(factor))
    }

    pub fn spread_of_root(&self) -> Result<Radius, Cause> {
        let allowance = self.allowance()?;
        Ok(match self.radius.is_zero() {
            true => Radius::ZERO,
            false => (self.radius).times(Radius::inverse_root(&self.middle).times(allowance)),
        })
    }

    /// The factors of a divisor and a radicand hold for a narrow ball, and doubled for a wide one.
    fn allowance(&self) -> Result<Radius, Cause> {
        if self.radius.is_within(6, &self.middle) {
            Ok(Radius::power_of_two(0))
        } else if self.radius.is_within(1, &self.middle) {
            Ok(Radius::power_of_two(1))
        } else {
            Err(Cause::Domain)
        }
    }

    /// The order of the true values; `None` if the radii leave it open.
    #[inline]
    pub fn order(&self, other: &Self, format: Format) -> Result<Option<Ordering>, Cause> {
        let spread = confined(self.radius.plus(other.radius), format)?;
        let is_decided = spread.is_zero() || {
            let truncating = Precision::full(format).with_rounding(Rounding::TowardZero);
            spread.is_within(1, &truncating.sub(&self.middle, &other.middle).value)
        };
        Ok(self.middle.compare(&other.middle).filter(|_| is_decided))
    }

    /// Fails unless the middle is within `2^-bits` of the truth, relatively.
    pub fn check_accuracy(&self, bits: usize, format: Format) -> Result<(), Cause> {
        let is_accurate = confined(self.radius, format)?.is_within(bits + 1, &self.middle);
        is_accurate.then_some(()).ok_or(Cause::Accuracy)
    }
}

/// The least exponent of an inherited radius. The engine keeps it in a field not much wider than
/// a number's.
#[inline]
pub fn lowest_exponent(format: Format) -> i64 {
    i64::from(format.emin()) - format.max_bits() as i64 - 1
}

#[inline]
pub fn confined(radius: Radius, format: Format) -> Result<Radius, Cause> {
    let confined = radius.confined(lowest_exponent(format), format.emax().into());
    confined.ok_or(Cause::Range)
}
