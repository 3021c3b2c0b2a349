//! The names that the library's routines can read, worked out for a format.

use grossfloat_golden::{Number, Precision, Rounded};

use crate::{
    Accuracy, Options,
    syntax::{Constant, Mathematical},
};

/// In the widened format, to nearest at `T+1` digits. An inexact one gets a radius under `--bits`.
pub(crate) enum Named {
    Number(Rounded),
    Table(Vec<Rounded>),
}

pub(crate) fn named(name: &str, options: &Options) -> Option<Named> {
    let format = options.format;
    let wide = Precision::full(format.widened());
    let bits = match options.accuracy {
        Accuracy::Bits(bits) => Some(bits),
        Accuracy::Digits(_) => None,
    };
    let integer = |value: i64| wide.from_i64(value);
    let number = match name {
        "RIGOROUS" => integer(bits.is_some().into()),
        "DIGIT_BITS" => integer(format.digit_bits() as i64),
        "MAX_DIGITS" => integer(format.max_digits() as i64),
        "MAX_BITS" => integer(format.max_bits() as i64),
        "EXP_BITS" => integer(format.exp_bits().into()),
        "EMAX" => integer(format.emax().into()),
        "EMIN" => integer(format.emin().into()),
        "SPARE_BITS" => integer((format.max_bits() as i64 - bits? as i64).max(0)),
        "CAN_ROUND" => integer((bits? <= format.max_bits()).into()),
        "ACCURACY" => wide.scale(&Number::one(format), -(bits?.min(format.max_bits()) as i32)),
        "TOLERANCE" => options
            .tolerance
            .map_or(integer(0), |it| it.at_most(format)),
        "GUARDED" => {
            let spare = 16_usize.div_ceil(format.digit_bits());
            let guarded = |digits: usize| integer(format.max_digits().min(digits + spare) as i64);
            return Some(Named::Table(
                (1..=format.max_digits()).map(guarded).collect(),
            ));
        }
        _ => Constant::Mathematical(Mathematical::named(name)?).rounded(wide),
    };
    Some(Named::Number(number))
}
