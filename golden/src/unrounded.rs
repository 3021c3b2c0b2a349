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
            significand: number.significand.load(len),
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
        let short = !words::top_bit(self.significand.as_ref());
        words::double_if(self.significand.as_mut(), short);
        self.exponent -= i64::from(short);
    }

    /// The bits of the window below the first `bits`.
    #[inline(always)]
    pub fn bits_below(&self, bits: usize) -> usize {
        64 * self.significand.as_ref().len() - bits
    }

    /// Rounds the lowest bits away, with no bound on the exponent. Returns whether the value changed.
    #[inline(always)]
    pub fn drop_bits(&mut self, dropped: usize, rounding: Rounding) -> bool {
        let significand = self.significand.as_mut();
        let inexact = round_off(significand, dropped, self.negative, rounding);
        // All ones, rounded up, have carried out of the top and left zeros.
        if !words::top_bit(significand) {
            std::hint::cold_path();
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
        // The usual case: the cut is in the lowest word, and even a carry stays in range.
        let dropped = self.bits_below(precision.bits());
        let place = dropped % 64;
        if dropped == place && place > 0 && precision.is_safely_in_range(self.exponent) {
            let inexact = self.drop_bits(place, precision.rounding());
            return self.into_result(precision, inexact, cancelled);
        }
        std::hint::cold_path();
        let Self {
            negative,
            exponent,
            significand,
        } = self;
        Self::round_any(negative, exponent, significand, precision, cancelled)
    }

    #[inline(never)]
    fn round_any(
        negative: bool,
        exponent: i64,
        significand: W,
        precision: &Precision,
        cancelled: Cancelled,
    ) -> Rounded {
        let mut value = Self {
            negative,
            exponent,
            significand,
        };
        let exact = value.resized(1);
        let inexact = value.drop_bits(value.bits_below(precision.bits()), precision.rounding());
        let format = precision.format();
        if (format.emin().into()..=format.emax().into()).contains(&value.exponent) {
            value.into_result(precision, inexact, cancelled)
        } else {
            out_of_range(exact, precision, cancelled)
        }
    }

    /// A rounded value in range as a number, without its trailing zero digits.
    #[inline(always)]
    fn into_result(self, precision: &Precision, inexact: bool, cancelled: Cancelled) -> Rounded {
        let format = precision.format();
        let significand = self.significand.as_ref();
        let used_bits = 64 * significand.len() - words::trailing_zeros(significand);
        // Most results reach their last digit, and need no division.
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
                negative: self.negative,
            },
            flags: Flags::INEXACT.when(inexact),
            cancelled,
        }
    }
}

/// Rounds away the lowest bits, at least two, and leaves zeros there. Returns whether any was set.
#[inline(always)]
fn round_off(magnitude: &mut [u64], dropped: usize, negative: bool, rounding: Rounding) -> bool {
    let (below, kept) = magnitude.split_at_mut(dropped / 64);
    let place = dropped % 64;
    // The dropped bits as a fraction of the last kept one, with the lowest sticky.
    let lost = match (place, &*below) {
        (0, [rest @ .., first]) => first | u64::from(!words::is_zero(rest)),
        _ => kept[0] << (64 - place) | u64::from(!words::is_zero(below)),
    };
    let away = rounding.rounds_away(negative, kept[0] >> place & 1 == 1, lost);
    below.fill(0);
    kept[0] = kept[0] >> place << place;
    words::add_word(kept, u64::from(away) << place);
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
