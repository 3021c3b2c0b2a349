//! FPCore's numbers: decimal, hexadecimal, rational and `digits`.

use grossfloat_golden::MAX_NUMBER_BYTES;
use num_bigint::BigUint;

use super::datum::Datum;
use crate::syntax::{Constant, Expression, Fault, Kind};

/// The most bits in the power of `digits`, where it has to be written out.
const MAX_POWER_BITS: u64 = 100_000;

/// Whether a word is meant as a number, well written or not.
pub(super) fn is_number(word: &str) -> bool {
    let magnitude = split_sign(word).1;
    let digits = magnitude.strip_prefix('.').unwrap_or(magnitude);
    digits.starts_with(|symbol: char| symbol.is_ascii_digit())
}

pub(super) fn literal(word: &str, at: usize) -> Result<Expression, String> {
    let (negative, magnitude) = split_sign(word);
    let constant = Constant::read(magnitude)
        .or_else(|error| in_rackets_notation(magnitude).ok_or(error.to_string()))?;
    Ok(signed(negative, constant, at))
}

/// Herbie reads with Racket, where other letters may start a decimal's exponent, as in `0.5f0`.
fn in_rackets_notation(magnitude: &str) -> Option<Constant> {
    let (mantissa, exponent) = magnitude.split_once(['f', 'd', 's', 'l'])?;
    let is_decimal = mantissa.bytes().all(|it| it == b'.' || it.is_ascii_digit());
    is_decimal.then(|| Constant::read(&format!("{mantissa}e{exponent}")).ok())?
}

/// `(digits m e b)`, which is m · b^e.
pub(super) fn digits(whole: &Datum, parts: &[Datum]) -> Result<Expression, Fault> {
    let integers = parts.iter().map(|part| {
        let (negative, magnitude) = split_sign(part.word()?);
        Some((negative, natural(magnitude)?))
    });
    let integers: Option<Vec<_>> = integers.collect();
    let Some([(negative, m), (is_fraction, e), (false, b)]) = integers.as_deref() else {
        return Err(whole.fault("write (digits m e b) with three integers, for m·b^e"));
    };
    if b.bits() < 2 {
        return Err(whole.fault("the base of 'digits' must be 2 or more"));
    }
    let sign = if *is_fraction { "-" } else { "" };
    let text = if *b == BigUint::from(10u8) {
        format!("{m}e{sign}{e}")
    } else if b.count_ones() == 1 {
        format!("0x{m:x}p{sign}{}", e * (b.bits() - 1))
    } else {
        let fits = |e: &u32| u64::from(*e) * b.bits() <= MAX_POWER_BITS;
        let Some(e) = u32::try_from(e).ok().filter(fits) else {
            return Err(whole.fault(format!("this power has more than {MAX_POWER_BITS} bits")));
        };
        match is_fraction {
            true => format!("{m}/{}", b.pow(e)),
            false => (m * b.pow(e)).to_string(),
        }
    };
    let constant = Constant::read(&text).map_err(|error| whole.fault(error.to_string()))?;
    Ok(signed(*negative, constant, whole.at))
}

fn split_sign(word: &str) -> (bool, &str) {
    match word.strip_prefix(['-', '−']) {
        Some(magnitude) => (true, magnitude),
        None => (false, word.strip_prefix('+').unwrap_or(word)),
    }
}

fn natural(digits: &str) -> Option<BigUint> {
    let is_plain = digits.len() <= MAX_NUMBER_BYTES && digits.bytes().all(|b| b.is_ascii_digit());
    is_plain.then(|| digits.parse().ok())?
}

fn signed(negative: bool, magnitude: Constant, at: usize) -> Expression {
    let magnitude = Expression::new(Kind::Number(magnitude), at);
    match negative {
        true => Expression::new(Kind::Neg(magnitude.into()), at),
        false => magnitude,
    }
}
