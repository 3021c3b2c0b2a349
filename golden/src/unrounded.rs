//! The one type that every operation yields, and the one rounder that finishes it.

use crate::{
    Cancelled, Flags, Kind, Number, Precision, Rounded, Rounding,
    words::{self, Words},
};

/// A finite, nonzero value `±2^exponent · 1.xxx`, with no bound on the exponent.
///
/// The leading one is the significand's top bit. The lowest bit is sticky: it stands for all that
/// lies below, which rounds as the exact value does to any width at least two bits shorter.
#[derive(Clone)]
pub(crate) struct Unrounded<W> {
    pub negative: bool,
    pub exponent: i64,
    pub significand: W,
}

impl<W: Words> Unrounded<W> {
    /// A finite, nonzero number that fits in `len` words.
    #[inline(always)]
    pub fn of(number: &Number, len: usize) -> Self {
        Self {
            negative: number.negative,
            exponent: number.exponent.into(),
            significand: W::top_of(number.words(), len),
        }
    }

    /// The same value in `len` words.
    #[inline(always)]
    pub fn resized<V: Words>(&self, len: usize) -> Unrounded<V> {
        Unrounded {
            negative: self.negative,
            exponent: self.exponent,
            significand: V::sticky_top_of(self.significand.as_ref(), len),
        }
    }

    /// Brings the leading one to the top.
    #[inline(always)]
    pub fn normalize(&mut self) {
        let shift = words::leading_zeros(self.significand.as_ref());
        words::shift_left(self.significand.as_mut(), shift);
        self.exponent -= shift as i64;
    }

    /// The same, for a leading one at the top or just below it.
    #[inline(always)]
    pub fn normalize_by_one(&mut self) {
        let shift = usize::from(!words::top_bit(self.significand.as_ref()));
        words::shift_left(self.significand.as_mut(), shift);
        self.exponent -= shift as i64;
    }

    /// Rounds to `bits`, with no bound on the exponent. Returns whether the value changed.
    #[inline(always)]
    pub fn round_to_bits(&mut self, bits: usize, rounding: Rounding) -> bool {
        let significand = self.significand.as_mut();
        let dropped = 64 * significand.len() - bits;
        let inexact;
        if dropped < 64 {
            inexact = round_off(significand, dropped, self.negative, rounding);
        } else {
            words::shift_right_sticky(significand, dropped as u64 - 2);
            inexact = round_off(significand, 2, self.negative, rounding);
            words::shift_left(significand, dropped - 2);
        }
        // All ones, rounded up, have carried out of the top and left zeros.
        if !words::top_bit(significand) {
            words::set_top_bit(significand);
            self.exponent += 1;
        }
        inexact
    }

    /// Rounds to a whole multiple of `2^unit`. Returns the multiple, which must be under 2^125, and
    /// whether the value changed.
    #[inline(always)]
    pub fn round_to_multiple(&self, unit: i64, rounding: Rounding) -> (u128, bool) {
        let mut quarters = <[u64; 2]>::sticky_top_of(self.significand.as_ref(), 2);
        words::shift_right_sticky(&mut quarters, (125 + unit - self.exponent) as u64);
        let inexact = round_off(&mut quarters, 2, self.negative, rounding);
        (words::join(quarters[1], quarters[0]) >> 2, inexact)
    }

    /// The result of an operation: rounded, held to the exponent range, and trimmed.
    #[inline(always)]
    pub fn round(mut self, precision: &Precision, cancelled: Cancelled) -> Rounded {
        let format = precision.format();
        let (negative, exact_exponent) = (self.negative, self.exponent);
        let exact_top = <[u64; 1]>::sticky_top_of(self.significand.as_ref(), 1);
        let inexact = self.round_to_bits(precision.bits(), precision.rounding());

        if !(format.emin().into()..=format.emax().into()).contains(&self.exponent) {
            let exact = Unrounded {
                negative,
                exponent: exact_exponent,
                significand: exact_top,
            };
            return out_of_range(exact, precision, cancelled);
        }

        let significand = self.significand.as_ref();
        let used_bits = 64 * significand.len() - words::trailing_zeros(significand);
        // Most results fill their last digit, and need no division.
        let len = if used_bits + format.digit_bits() > precision.bits() {
            precision.digits() as u16
        } else {
            (used_bits as u16).div_ceil(format.digit_bits() as u16)
        };
        Rounded {
            value: Number {
                significand: self.significand.into_storage(),
                format,
                exponent: self.exponent as i32,
                len,
                kind: Kind::Finite,
                negative,
            },
            flags: Flags::INEXACT.when(inexact),
            cancelled,
        }
    }
}

/// Rounds away the lowest 2 to 63 bits, and leaves zeros there. Returns whether any was set.
#[inline(always)]
fn round_off(magnitude: &mut [u64], dropped: usize, negative: bool, rounding: Rounding) -> bool {
    let unit = 1 << dropped;
    let (lost, odd) = (magnitude[0] & (unit - 1), magnitude[0] & unit != 0);
    let away = rounding.rounds_away(negative, odd, lost, unit / 2);
    magnitude[0] -= lost;
    words::add_word(magnitude, u64::from(away) << dropped);
    lost != 0
}

/// The result for an `exact` value that rounds to an exponent above `emax` or below `emin`.
#[cold]
fn out_of_range(
    exact: Unrounded<[u64; 1]>,
    precision: &Precision,
    cancelled: Cancelled,
) -> Rounded {
    let (format, rounding) = (precision.format(), precision.rounding());
    let (magnitude, flag) = if exact.exponent < 0 {
        match exact.round_to_multiple(format.emin().into(), rounding) {
            (0, _) => (Number::zero(format), Flags::UNDERFLOW),
            _ => (Number::smallest(format), Flags::UNDERFLOW),
        }
    } else if rounding.overflows_to_infinity(exact.negative) {
        (Number::infinity(format), Flags::OVERFLOW)
    } else {
        (precision.largest(), Flags::OVERFLOW)
    };
    Rounded {
        value: if exact.negative {
            -magnitude
        } else {
            magnitude
        },
        flags: flag | Flags::INEXACT,
        cancelled,
    }
}
