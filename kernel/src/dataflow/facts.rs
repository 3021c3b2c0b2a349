//! What is known of a number before any row is run.

use grossfloat_golden::{Format, Kind, Number};

/// Larger integers are not tracked, so that sums and products of bounds are easy to hold.
const MOST_INTEGER_BITS: u32 = 40;

/// The least and the greatest value.
pub type Interval = (i128, i128);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Facts {
    /// The most significant bits that it can have: at least one.
    pub bits: usize,
    /// These two speak of finite numbers other than zero.
    pub may_be_positive: bool,
    pub may_be_negative: bool,
    /// It is an integer within these bounds.
    pub integer: Option<Interval>,
    /// Its exponent may be outside the format's range, though within the widened one.
    pub is_wide: bool,
}

impl Facts {
    pub(super) const fn any(bits: usize, is_wide: bool) -> Self {
        Self {
            bits,
            may_be_positive: true,
            may_be_negative: true,
            integer: None,
            is_wide,
        }
    }

    pub(super) fn of_constant(format: Format, number: &Number, integer: Option<i64>) -> Self {
        let is_finite = number.kind() == Kind::Finite;
        let integer = integer.filter(|it| it.unsigned_abs() >> MOST_INTEGER_BITS == 0);
        Self {
            bits: number.significant_bits().max(1),
            may_be_positive: is_finite && !number.is_negative(),
            may_be_negative: is_finite && number.is_negative(),
            integer: integer.map(|it| (it.into(), it.into())),
            is_wide: is_finite && !(format.emin()..=format.emax()).contains(&number.exponent()),
        }
    }

    /// `None` unless all of them have at most `bits` bits.
    pub(super) fn of_integers(
        format: Format,
        (least, most): Interval,
        bits: usize,
    ) -> Option<Self> {
        let top = least.abs().max(most.abs()).max(1).ilog2();
        (top < MOST_INTEGER_BITS && (top as usize) < bits).then_some(Self {
            bits: top as usize + 1,
            may_be_positive: most > 0,
            may_be_negative: least < 0,
            integer: Some((least, most)),
            is_wide: top as i32 > format.emax(),
        })
    }

    /// Those of a number that is one or the other.
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            bits: self.bits.max(other.bits),
            may_be_positive: self.may_be_positive || other.may_be_positive,
            may_be_negative: self.may_be_negative || other.may_be_negative,
            integer: self.integer.zip(other.integer).map(|(a, b)| hull(a, b)),
            is_wide: self.is_wide || other.is_wide,
        }
    }

    pub(super) fn negated(self) -> Self {
        Self {
            may_be_positive: self.may_be_negative,
            may_be_negative: self.may_be_positive,
            integer: self.integer.map(|(least, most)| (-most, -least)),
            ..self
        }
    }

    pub(super) fn abs(self) -> Self {
        let magnitudes = |(least, most): Interval| (least.max(-most).max(0), most.max(-least));
        Self {
            may_be_positive: self.may_be_positive || self.may_be_negative,
            may_be_negative: false,
            integer: self.integer.map(magnitudes),
            ..self
        }
    }

    /// Whether their sum cannot cancel.
    pub fn has_sign_of(self, other: Self) -> bool {
        let either = self.or(other);
        !(either.may_be_positive && either.may_be_negative)
    }

    /// Those of the exact sum, whose length has no bound.
    pub(super) fn plus(self, other: Self) -> Self {
        let both = self.integer.zip(other.integer);
        Self {
            bits: usize::MAX,
            integer: both.map(|(a, b)| (a.0 + b.0, a.1 + b.1)),
            ..self.or(other)
        }
    }

    /// Those of the exact product.
    pub(super) fn times(self, other: Self) -> Self {
        let corners = |(a, b): (Interval, Interval)| {
            let all = [a.0 * b.0, a.0 * b.1, a.1 * b.0, a.1 * b.1];
            all.into_iter()
                .fold((all[0], all[0]), |all, it| hull(all, (it, it)))
        };
        let agree = |other: Self| {
            (self.may_be_positive && other.may_be_positive)
                || (self.may_be_negative && other.may_be_negative)
        };
        Self {
            bits: self.bits + other.bits - usize::from(self.bits.min(other.bits) == 1),
            may_be_positive: agree(other),
            may_be_negative: agree(other.negated()),
            integer: self.integer.zip(other.integer).map(corners),
            is_wide: true,
        }
    }

    /// Those of a quotient or a root, which have these signs.
    pub(super) const fn endless(self) -> Self {
        Self {
            bits: usize::MAX,
            integer: None,
            ..self
        }
    }

    /// Those of this exact value once it is rounded to `bits`, in the widened range or not.
    pub(super) fn rounded(self, format: Format, bits: usize, is_wide: bool) -> Self {
        let integers = self
            .integer
            .and_then(|it| Self::of_integers(format, it, bits));
        let integers = integers.filter(|it| is_wide || !it.is_wide);
        Self {
            bits: self.bits.min(integers.map_or(bits, |it| it.bits)),
            integer: integers.and(self.integer),
            is_wide: integers.map_or(is_wide, |it| it.is_wide),
            ..self
        }
    }
}

pub(super) fn hull(a: Interval, b: Interval) -> Interval {
    (a.0.min(b.0), a.1.max(b.1))
}
