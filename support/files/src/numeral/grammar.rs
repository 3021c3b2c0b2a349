//! The grammar of each form.

use num_bigint::BigUint;

use super::{Exact, Numeral, NumeralError};

/// Exponents saturate here: far past every range, whatever digits go with them.
const EXPONENT_LIMIT: i64 = 1 << 40;

pub(super) fn numeral(text: &str) -> Result<Numeral, NumeralError> {
    let (negative, text) = split_sign(text);
    let text = text.trim_start();
    let is = |name: &str| text.eq_ignore_ascii_case(name);
    if is("nan") {
        return Ok(Numeral::Nan);
    }
    if is("inf") || is("infinity") || is("∞") {
        return Ok(Numeral::Infinity { negative });
    }
    let magnitude = if text.contains(',') {
        return Err(NumeralError::Comma);
    } else if let Some((base, rest)) = text.split_once('^') {
        binary_form(base, rest)?
    } else if let Some((above, below)) = text.split_once('/') {
        fraction(float(above.trim_end())?, float(below.trim_start())?)?
    } else {
        float(text)?
    };
    Ok(Numeral::Finite(Exact {
        negative,
        ..magnitude
    }))
}

/// Reads `0x` and up to 128 bits in hexadecimal.
pub fn bit_pattern(text: &str) -> Result<u128, NumeralError> {
    let digits = strip_hex_prefix(text).ok_or(NumeralError::NoHexPrefix)?;
    if digits.is_empty() {
        return Err(NumeralError::NoDigits);
    }
    digits.chars().try_fold(0u128, |bits, symbol| {
        let digit = digit(symbol, 16)?;
        Ok(bits.checked_mul(16).ok_or(NumeralError::OutOfRange)? | u128::from(digit))
    })
}

/// Whether the text has a minus sign, and the rest of it.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}', '\u{2013}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn strip_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix('0')?.strip_prefix(['x', 'X'])
}

fn scaled(digits: &[u8], radix: u32, twos: i64, fives: i64) -> Exact {
    Exact {
        negative: false,
        numerator: BigUint::from_radix_be(digits, radix).expect("each digit was checked"),
        denominator: 1u8.into(),
        twos,
        fives,
    }
}

fn float(text: &str) -> Result<Exact, NumeralError> {
    if let Some(rest) = strip_hex_prefix(text) {
        let (digits, places, exponent) = positional(rest, 16, &['p', 'P'])?;
        return Ok(scaled(&digits, 16, exponent - 4 * places, 0));
    }
    let (digits, places, exponent) = positional(text, 10, &['e', 'E', 'd', 'D', 'q', 'Q'])?;
    Ok(scaled(&digits, 10, exponent - places, exponent - places))
}

fn binary_form(base: &str, rest: &str) -> Result<Exact, NumeralError> {
    let parts = rest
        .split_once(['*', '·', '×'])
        .filter(|_| base.trim_end() == "2");
    let (power, significand) = parts.ok_or(NumeralError::BinaryForm)?;
    let (bits, places) = grossdigits(significand.trim())?;
    Ok(scaled(&bits, 2, exponent(power.trim())? - places, 0))
}

fn fraction(above: Exact, below: Exact) -> Result<Exact, NumeralError> {
    if below.is_zero() {
        return Err(NumeralError::ZeroDenominator);
    }
    // An exponent that saturated could cancel against the other.
    if below.twos.abs() > EXPONENT_LIMIT / 4 {
        return Err(NumeralError::OutOfRange);
    }
    Ok(Exact {
        denominator: below.numerator,
        twos: above.twos - below.twos,
        fives: above.fives - below.fives,
        ..above
    })
}

fn digit(symbol: char, radix: u32) -> Result<u8, NumeralError> {
    match symbol.to_digit(radix) {
        Some(digit) => Ok(digit as u8),
        None if symbol == ',' => Err(NumeralError::Comma),
        None => Err(NumeralError::Unexpected(symbol)),
    }
}

/// The digits, how many of them follow the point, and the exponent after `marker`.
fn positional(
    text: &str,
    radix: u32,
    marker: &[char],
) -> Result<(Vec<u8>, i64, i64), NumeralError> {
    let mut digits = Vec::with_capacity(text.len());
    let (mut point, mut power) = (None, None);
    for (index, symbol) in text.char_indices() {
        if symbol == '.' && point.is_none() {
            point = Some(digits.len());
        } else if marker.contains(&symbol) {
            power = Some(&text[index + 1..]);
            break;
        } else {
            digits.push(digit(symbol, radix)?);
        }
    }
    if digits.is_empty() {
        return Err(NumeralError::NoDigits);
    }
    let places = point.map_or(0, |point| digits.len() - point);
    Ok((digits, places as i64, power.map_or(Ok(0), exponent)?))
}

fn exponent(text: &str) -> Result<i64, NumeralError> {
    if split_sign(text).1.is_empty() {
        return Err(NumeralError::NoExponent);
    }
    integer(text)
}

/// Reads a decimal integer, which saturates at ±2^40.
pub fn integer(text: &str) -> Result<i64, NumeralError> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() {
        return Err(NumeralError::NoDigits);
    }
    let mut magnitude = 0;
    for symbol in digits.chars() {
        magnitude = EXPONENT_LIMIT.min(10 * magnitude + i64::from(digit(symbol, 10)?));
    }
    Ok(if negative { -magnitude } else { magnitude })
}

/// The bits of `1.111|1.100|1.011`, and how many follow the first point.
///
/// Bars and later points only mark where digits start, so `1.11111001011` is the same.
fn grossdigits(text: &str) -> Result<(Vec<u8>, i64), NumeralError> {
    let mut bits = Vec::with_capacity(text.len());
    let mut starts = vec![0];
    let mut point = None;
    for symbol in text.chars().filter(|symbol| !symbol.is_whitespace()) {
        match symbol {
            '|' => starts.push(bits.len()),
            '.' if point.is_none() && starts.len() == 1 => point = Some(bits.len()),
            '.' if bits.is_empty() || point == Some(bits.len()) => {
                return Err(NumeralError::Unexpected('.'));
            }
            '.' if starts.last() == Some(&(bits.len() - 1)) => {}
            '.' => starts.push(bits.len() - 1),
            _ => bits.push(digit(symbol, 2)?),
        }
    }
    if bits.is_empty() {
        return Err(NumeralError::NoDigits);
    }
    let Some(&width) = starts.get(1) else {
        let places = point.map_or(0, |point| bits.len() - point);
        return Ok((bits, places as i64));
    };
    // The last digit may stop early, since its missing bits can only be zeros.
    let even = starts
        .iter()
        .enumerate()
        .all(|(index, start)| *start == index * width)
        && width > 0
        && bits.len().div_ceil(width) == starts.len();
    if !even || point.unwrap_or(width) != 1 {
        return Err(NumeralError::UnevenDigits);
    }
    let places = bits.len() as i64 - 1;
    Ok((bits, places))
}
