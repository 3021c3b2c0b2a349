//! The names that the library's routines can read, worked out for a format.

use std::iter::successors;

use grossfloat_golden::{Format, Precision, Rounded};

use super::{
    fixed::{Fixed, pieces_of_two_over_pi},
    series::{
        Series, Trapezoid, cbrt_turns, exp_table_reach, guard_bits, guard_digits, paired_terms,
    },
};
use crate::{Accuracy, Options, syntax::Mathematical};

/// The circular functions take arguments below 2 to this power.
const CIRCULAR_BITS: i64 = 1024;

/// In the widened format, to nearest at `T+1` digits. An inexact one gets a radius under `--bits`.
pub(crate) enum Named {
    Number(Rounded),
    Table(Vec<Rounded>),
}

pub(crate) fn named(name: &str, options: &Options) -> Option<Named> {
    let format = options.format;
    let number = (of_outputs(name, options))
        .or_else(|| of_format(name, format))
        .or_else(|| real(name, format));
    (number.map(Named::Number)).or_else(|| table(name, format).map(Named::Table))
}

fn integer(format: Format, value: i64) -> Rounded {
    Precision::full(format.widened()).from_i64(value)
}

/// `factor · 2^power`.
fn scaled(format: Format, factor: u64, power: i64) -> Rounded {
    Precision::full(format.widened()).from_parts(false, &[factor], power)
}

fn of_outputs(name: &str, options: &Options) -> Option<Rounded> {
    let (format, most) = (options.format, options.format.max_bits() as i64);
    let bits = match options.accuracy {
        Accuracy::Bits(bits) => Some(bits as i64),
        Accuracy::Digits(_) => None,
    };
    Some(match name {
        "RIGOROUS" => integer(format, bits.is_some().into()),
        "SPARE_BITS" => integer(format, (most - bits?).max(0)),
        "CAN_ROUND" => integer(format, (bits? <= most).into()),
        "ACCURACY" => scaled(format, 1, -bits?.min(most)),
        "TOLERANCE" => (options.tolerance).map_or(integer(format, 0), |it| it.at_most(format)),
        _ => return None,
    })
}

/// The digits that have 16 bits.
fn spare_digits(format: Format) -> usize {
    16_usize.div_ceil(format.digit_bits())
}

/// The digits that hold any exponent and 8 bits more, or else all digits.
fn short_digits(format: Format) -> usize {
    let bits = format.widened().exp_bits() as usize + 8;
    bits.div_ceil(format.digit_bits()).min(format.max_digits())
}

fn circular_bits(format: Format) -> i64 {
    CIRCULAR_BITS.min(i64::from(format.emax()) + 3)
}

/// The pieces of 2/π that take a number from `2^(2·bits + 1)` down to `PAYNE_HANEK_END`.
fn payne_hanek_turns(format: Format) -> usize {
    3 + 45_usize.div_ceil(format.max_bits())
}

/// `exp(j/64)`, for `j` on both sides of zero.
fn exp_table(format: Format) -> Vec<Rounded> {
    let (one, ratio) = (Fixed::integer(format, 1), Fixed::exp_of_inverse(format, 64));
    let powers = successors(Some(ratio.clone()), |it| Some(it.times(&ratio)));
    let above = Vec::from_iter(powers.take(exp_table_reach(format)));
    let below = above.iter().rev().map(Fixed::inverse);
    let all = below.chain([one]).chain(above.iter().cloned());
    all.map(|it| it.rounded()).collect()
}

fn of_format(name: &str, format: Format) -> Option<Rounded> {
    let (bits, digits) = (format.max_bits() as i64, format.max_digits() as i64);
    let (emin, short) = (i64::from(format.emin()), short_digits(format) as i64);
    let short_bits = short * format.digit_bits() as i64;
    let most_guarded = digits - spare_digits(format) as i64;
    // From here on, an exponential is out of range even beside the least or the greatest number.
    let exp_limit = (3_u64 << (format.exp_bits() - 2)) + bits as u64 + 32;
    let (integer, power) = (|it| integer(format, it), |it| scaled(format, 1, it));
    Some(match name {
        "DIGIT_BITS" => integer(format.digit_bits() as i64),
        "MAX_DIGITS" => integer(digits),
        "MAX_BITS" => integer(bits),
        "GUARD_BITS" => integer(guard_bits(format) as i64),
        "GUARD_DIGITS" => integer(guard_digits(format) as i64),
        "SHORT" => integer(short),
        // The longest results that leave room for 16 bits more, and for SHORT digits more.
        "MOST_GUARDED" => integer(most_guarded),
        "MOST_LONG" => integer(digits - short),
        // A sum with it, at SHORT digits, has no fraction.
        "FRAME" => scaled(format, 3, short_bits - 2),
        "NEGLIGIBLE" => power(-bits - 8),
        "TINY" => power(emin - bits - 20),
        "EXP_LIMIT" => scaled(format, exp_limit, 0),
        "EXP_TABLE_MIDDLE" => integer(exp_table_reach(format) as i64 + 1),
        "ERFC_LIMIT" => scaled(format, exp_limit.isqrt(), 0),
        "CIRCULAR_LIMIT" => power(circular_bits(format)),
        "CIRCULAR_NEAR" => power(short_bits - 8),
        "MOST_CANCELLED" => power(guard_bits(format) as i64 - short_bits),
        "PAYNE_HANEK_END" => power(-bits - 44),
        "PAYNE_HANEK_TURNS" => integer(payne_hanek_turns(format) as i64),
        "ERFC_SCALE" => integer(Trapezoid::new(format).scale as i64),
        "MOST_ERFC_FRACTION" => {
            integer(most_guarded * i64::from(Trapezoid::new(format).has_room_for_fractions()))
        }
        _ => return None,
    })
}

/// An irrational constant. With `_HIGH` or `_SHORT`, its leading digits, which are exact, and with
/// `_LOW` what the first of these leaves.
fn real(name: &str, format: Format) -> Option<Rounded> {
    let (stem, part) = match name.rsplit_once('_') {
        Some((stem, part @ ("HIGH" | "LOW" | "SHORT"))) => (stem, part),
        _ => (name, ""),
    };
    let named = |name| Fixed::named(format, name);
    let value = match stem {
        "THIRD" => Fixed::integer(format, 1).over(3u8.into()),
        "INVERSE_BITS" => Fixed::integer(format, 1).over(format.max_bits().into()),
        "LOG10_2" => named("LN2").times(&named("LOG10E")),
        "M_1_SQRTPI" => named("M_2_SQRTPI").over(2u8.into()),
        "ERF_EXCESS" => named("M_2_SQRTPI").split(1).1,
        _ => Fixed::mathematical(format, Mathematical::named(stem)?),
    };
    let short_bits = short_digits(format) * format.digit_bits();
    Some(match part {
        "HIGH" => value.split(format.max_bits()).0.rounded(),
        "LOW" => value.split(format.max_bits()).1.rounded(),
        "SHORT" => value.split(short_bits).0.rounded(),
        _ => value.rounded(),
    })
}

fn table(name: &str, format: Format) -> Option<Vec<Rounded>> {
    let (bits, digits) = (format.max_bits(), format.max_digits());
    let integers = |all: Vec<usize>| all.iter().map(|&it| integer(format, it as i64)).collect();
    let one = Fixed::integer(format, 1);
    let odd = (0..=paired_terms(format)).map(|j| one.over((2 * j + 1).into()).split(bits));
    Some(match name {
        "GUARDED" => {
            let guarded = |k: usize| digits.min(k + spare_digits(format));
            integers((1..=digits).map(guarded).collect())
        }
        "ODD_HIGH" => odd.map(|it| it.0.rounded()).collect(),
        "ODD_LOW" => odd.map(|it| it.1.rounded()).collect(),
        "EXP_TABLE" => exp_table(format),
        "ATAN_EIGHTHS" => (0..=8)
            .map(|j| Fixed::atan(format, j, 8).rounded())
            .collect(),
        "TWO_OVER_PI" => {
            pieces_of_two_over_pi(format, (circular_bits(format) as usize + 44) / bits + 3)
        }
        "CBRT_TURNS" => integers(cbrt_turns(format)),
        "ERFC_STEP" => integers(Trapezoid::new(format).steps()),
        "ERFC_LAST" => integers(Trapezoid::new(format).last_nodes()),
        "ERFC_TERMS" => integers(Trapezoid::new(format).terms()),
        "ERFC_WEIGHTS" => Trapezoid::new(format).weights(),
        "ERFC_POLE" => Trapezoid::new(format).poles(),
        _ => match name.rsplit_once('_')? {
            ("ERF", "SERIES") => Series::named("ERF", format)?
                .coefficients(format, &Fixed::named(format, "M_2_SQRTPI")),
            (stem, "SERIES") => Series::named(stem, format)?.coefficients(format, &one),
            (stem, "TERMS") => integers(Series::named(stem, format)?.terms(format)),
            _ => return None,
        },
    })
}
