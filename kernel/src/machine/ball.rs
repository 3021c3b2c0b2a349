//! Ball arithmetic: the true value is within `radius` of `middle`. `docs/reference/engine.md` has the proofs.

use std::cmp::Ordering;

use grossfloat_golden::{Flags, Format, Number, Precision, Rounded, Rounding};

use super::radius::Radius;

/// This pass cannot go on, and one with more digits might.
pub struct Doubt;

#[derive(Clone, Debug)]
pub struct Ball {
    pub middle: Number,
    pub radius: Radius,
}

impl Ball {
    #[inline]
    pub const fn exact(middle: Number) -> Self {
        Self {
            middle,
            radius: Radius::ZERO,
        }
    }

    /// An input or a constant that a program has admitted.
    pub fn given(rounded: Rounded) -> Self {
        let bits = rounded.value.format().max_bits() as i64;
        let radius = match rounded.is_exact() {
            true => Radius::ZERO,
            false => Radius::power_of_two(i64::from(rounded.value.exponent()) - bits),
        };
        Self {
            middle: rounded.value,
            radius,
        }
    }

    #[inline]
    pub fn finite(&self) -> Result<&Self, Doubt> {
        self.middle.is_finite().then_some(self).ok_or(Doubt)
    }

    /// The same middle with another radius.
    #[inline]
    pub fn widened(&self, radius: Radius) -> Result<Self, Doubt> {
        Ok(Self {
            middle: self.middle.clone(),
            radius: confined(radius, self.middle.format())?,
        })
    }

    /// A result rounded to nearest, whose exact value was within `inherited` of the truth.
    #[inline]
    fn result(rounded: Rounded, inherited: Radius, at: Precision) -> Result<Self, Doubt> {
        if !rounded.value.is_finite() {
            return Err(Doubt);
        }
        let error = if rounded.is_exact() {
            Radius::ZERO
        } else if rounded.flags.contains(Flags::UNDERFLOW) {
            Radius::power_of_two(at.format().emin().into())
        } else {
            Radius::power_of_two(i64::from(rounded.value.exponent()) - at.bits() as i64)
        };
        Ok(Self {
            middle: rounded.value,
            radius: confined(inherited, at.format())?.plus(error),
        })
    }

    pub fn round(&self, at: Precision) -> Result<Self, Doubt> {
        Self::result(at.round(&self.middle), self.radius, at)
    }

    pub fn add(&self, other: &Self, at: Precision) -> Result<Self, Doubt> {
        let inherited = self.radius.plus(other.radius);
        Self::result(at.add(&self.middle, &other.middle), inherited, at)
    }

    pub fn mul(&self, other: &Self, at: Precision) -> Result<Self, Doubt> {
        let inherited = self.spread_of_product(other);
        Self::result(at.mul(&self.middle, &other.middle), inherited, at)
    }

    pub fn div(&self, other: &Self, at: Precision) -> Result<Self, Doubt> {
        if other.middle.is_zero() {
            return Err(Doubt);
        }
        let factor = Radius::inverse_square(&other.middle).times(other.allowance()?);
        let inherited = self.spread_of_product(other).times(factor);
        Self::result(at.div(&self.middle, &other.middle), inherited, at)
    }

    pub fn sqrt(&self, at: Precision) -> Result<Self, Doubt> {
        let allowance = self.allowance()?;
        let inherited = match self.radius.is_zero() {
            true => Radius::ZERO,
            false => (self.radius).times(Radius::inverse_root(&self.middle).times(allowance)),
        };
        Self::result(at.sqrt(&self.middle), inherited, at)
    }

    #[inline]
    fn spread_of_product(&self, other: &Self) -> Radius {
        if self.radius.is_zero() && other.radius.is_zero() {
            return Radius::ZERO;
        }
        let farthest = Radius::of(&self.middle).plus(self.radius);
        (self.radius.times(Radius::of(&other.middle))).plus(other.radius.times(farthest))
    }

    /// The factors of a divisor and a radicand hold for a narrow ball, and doubled for a wide one.
    fn allowance(&self) -> Result<Radius, Doubt> {
        if self.radius.is_within(6, &self.middle) {
            Ok(Radius::power_of_two(0))
        } else if self.radius.is_within(1, &self.middle) {
            Ok(Radius::power_of_two(1))
        } else {
            Err(Doubt)
        }
    }

    /// The order of the true values; `None` if the radii leave it open.
    #[inline]
    pub fn order(&self, other: &Self) -> Result<Option<Ordering>, Doubt> {
        let format = self.middle.format();
        let spread = confined(self.radius.plus(other.radius), format)?;
        let is_decided = spread.is_zero() || {
            let truncating = Precision::full(format).with_rounding(Rounding::TowardZero);
            spread.is_within(1, &truncating.sub(&self.middle, &other.middle).value)
        };
        Ok(self.middle.compare(&other.middle).filter(|_| is_decided))
    }

    /// The middle, if it is within `2^-bits` of the truth, relatively.
    pub fn accurate_to(&self, bits: usize) -> Result<Number, Doubt> {
        let Self { middle, radius } = self.widened(self.radius)?;
        (radius.is_within(bits + 1, &middle))
            .then_some(middle)
            .ok_or(Doubt)
    }
}

/// The engine keeps a radius's exponent in a field not much wider than a number's.
#[inline]
fn confined(radius: Radius, format: Format) -> Result<Radius, Doubt> {
    let lowest = i64::from(format.emin()) - format.max_bits() as i64 - 1;
    radius.confined(lowest, format.emax().into()).ok_or(Doubt)
}
