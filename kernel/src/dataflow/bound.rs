//! Bounds on errors, as logarithms in fixed point: a product is a sum, and a sum a small table.
//!
//! Each bound is at least the model's radius for the same value, and is zero only where that is.
//! So a row that these bounds leave in no doubt has the model's line. The engine takes any other.

use grossfloat_golden::{Format, Kind, Number};

/// An operation whose result is a bound, unless something else is said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoundOp {
    /// Of a number `x`: above `|x|`.
    Magnitude,
    /// Above `1/|x|`, by enough for the model's table and a radius of `x/64`.
    Inverse,
    /// Likewise above `1/(2·sqrt(x))`.
    RootSlope,
    /// Of a number of so many bits and a flag: half its last place if the flag is set.
    Error(usize),
    Sum,
    Product,
    /// Of a bound and a number, a flag: the bound is not zero, and not under `2^-bits` of the
    /// number's leading bit.
    IsWide(usize),
}

impl BoundOp {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Magnitude => "magnitude",
            Self::Inverse => "inverse_magnitude",
            Self::RootSlope => "root_slope",
            Self::Error(_) => "rounding_error",
            Self::Sum => "bound_sum",
            Self::Product => "bound_product",
            Self::IsWide(_) => "is_wide",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Zero,
    /// Two to this power, which has [`Bounds::FRACTION_BITS`] places.
    Level(i64),
    /// None is known, as after an overflow. It spreads like a NaN.
    Void,
}

/// The bounds of one format. From the top, a word says `Void`, says `Zero`, and holds the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    whole_bits: usize,
}

impl Bounds {
    pub const FRACTION_BITS: usize = 6;
    /// A number's exponent and first fraction bits are its level, less at most `0.0861·64 + 1`.
    pub const MAGNITUDE_EXCESS: i64 = 7;
    /// Added to the complement of that level, or of half of it. The model's table for a divisor
    /// is up to 0.062 bits above the inverse, and that for a root 0.057.
    pub const INVERSE_EXCESS: i64 = 6;
    /// The low bits of the gap between two levels that [`Self::steps`] ignores.
    pub const GAP_SHIFT: usize = 4;
    pub const GAP_BITS: usize = 5;

    /// A level's range leaves out the error of any result that has underflowed, and every radius
    /// that the model would confine.
    pub const fn of(format: Format) -> Self {
        let whole_bits = format.exp_bits() as usize - (format.digit_bits() <= 2) as usize;
        Self { whole_bits }
    }

    pub const fn level_bits(self) -> usize {
        self.whole_bits + Self::FRACTION_BITS
    }

    pub const fn word_bits(self) -> usize {
        self.level_bits() + 2
    }

    /// What a sum adds to the larger level, by the gap to the smaller. Any wider gap takes the
    /// last. Each has a tenth of a step to spare for the model's own rounding.
    pub fn steps() -> Vec<u64> {
        let unit = f64::from(1 << Self::FRACTION_BITS);
        let step = |index: u32| {
            let gap = f64::from(index << Self::GAP_SHIFT) / unit;
            (unit * (1.0 + (-gap).exp2()).log2() + 0.1) as u64 + 1
        };
        (0..1 << Self::GAP_BITS).map(step).collect()
    }

    pub(super) const fn word(self, bound: Bound) -> u64 {
        match bound {
            Bound::Level(level) => level.cast_unsigned() % (1 << self.level_bits()),
            Bound::Zero => 1 << self.level_bits(),
            Bound::Void => 2 << self.level_bits(),
        }
    }

    pub(super) const fn read(self, word: u64) -> Bound {
        let above = u64::BITS as usize - self.level_bits();
        match word >> self.level_bits() {
            0 => Bound::Level((word << above).cast_signed() >> above),
            1 => Bound::Zero,
            _ => Bound::Void,
        }
    }

    fn level(self, level: i64) -> Bound {
        match level >> (self.level_bits() - 1) {
            -1 | 0 => Bound::Level(level),
            _ => Bound::Void,
        }
    }

    /// One of the first four operations, on a constant. For an error, the flag is set.
    pub(super) fn of_constant(self, op: BoundOp, number: &Number) -> Bound {
        match (op, number.kind()) {
            (_, Kind::Finite) => {}
            (BoundOp::Magnitude, Kind::Zero) => return Bound::Zero,
            _ => return Bound::Void,
        }
        let whole = i64::from(number.exponent()) << Self::FRACTION_BITS;
        let fraction = number.to_parts().0.last().map_or(0, |top| top << 1);
        let level = whole + (fraction >> (64 - Self::FRACTION_BITS)) as i64;
        let one = 1 << Self::FRACTION_BITS;
        self.level(match op {
            BoundOp::Inverse => !level + Self::INVERSE_EXCESS,
            BoundOp::RootSlope => (!level >> 1) + Self::INVERSE_EXCESS - one,
            BoundOp::Error(bits) => whole - bits as i64 * one,
            _ => level + Self::MAGNITUDE_EXCESS,
        })
    }

    /// The sum or the product of two levels.
    pub(super) fn of_levels(self, op: BoundOp, a: i64, b: i64) -> Bound {
        let steps = Self::steps();
        let gap = (a.abs_diff(b) as usize >> Self::GAP_SHIFT).min(steps.len() - 1);
        self.level(match op {
            BoundOp::Product => a + b,
            _ => a.max(b) + steps[gap] as i64,
        })
    }
}
