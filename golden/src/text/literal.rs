//! The grammar of the three text forms. Nothing here rounds.

/// What is wrong with a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("it has no digits")]
    NoDigits,
    #[error("its exponent has no digits")]
    NoExponent,
    #[error("it has a comma; write a decimal comma as a point, and leave out thousands separators")]
    Comma,
    #[error("it has an unexpected {0:?}")]
    Unexpected(char),
    #[error("the binary form is written like 2^-3*1.111|1.100")]
    BinaryForm,
    #[error("its grossdigits differ in width, or have more than one bit before the point")]
    UnevenDigits,
    #[error("it is longer than {} bytes", super::MAX_NUMBER_BYTES)]
    TooLong,
    #[error("it does not start with 0x")]
    NoHexPrefix,
    #[error("it is out of range")]
    OutOfRange,
    #[error("it is none of them")]
    UnknownName,
}

/// The magnitude that a text denotes.
pub(super) enum Literal {
    Nan,
    Infinity,
    /// `integer · 2^twos`, the integer's lowest word first.
    Binary {
        integer: Vec<u64>,
        twos: i64,
    },
    /// `digits · 10^tens`, with digits 0 to 9, the highest first.
    Decimal {
        digits: Vec<u8>,
        tens: i64,
    },
}

/// Exponents saturate here: far past every range, whatever digits go with them.
const EXPONENT_LIMIT: i64 = 1 << 40;

/// Whether the text has a minus sign, and the rest of it.
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

pub(super) fn strip_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix('0')?.strip_prefix(['x', 'X'])
}

impl Literal {
    /// Reads a text that has no sign.
    pub(super) fn read(text: &str) -> Result<Self, Cause> {
        let is = |name: &str| text.eq_ignore_ascii_case(name);
        if let Some(rest) = strip_hex_prefix(text) {
            let (digits, places, exponent) = positional(rest, 16, ['p', 'P'])?;
            Ok(Self::binary(&digits, 4, exponent - 4 * places))
        } else if is("nan") {
            Ok(Self::Nan)
        } else if is("inf") || is("infinity") || is("∞") {
            Ok(Self::Infinity)
        } else if text.contains(',') {
            Err(Cause::Comma)
        } else if let Some((base, rest)) = text.split_once('^') {
            if base.trim_end() != "2" {
                return Err(Cause::BinaryForm);
            }
            let (power, significand) = rest.split_once(['*', '·', '×']).ok_or(Cause::BinaryForm)?;
            let (bits, places) = grossdigits(significand.trim())?;
            Ok(Self::binary(&bits, 1, exponent(power.trim())? - places))
        } else {
            let (digits, places, exponent) = positional(text, 10, ['e', 'E'])?;
            let tens = exponent - places;
            Ok(Self::Decimal { digits, tens })
        }
    }

    fn binary(digits: &[u8], digit_bits: usize, twos: i64) -> Self {
        let append = |word: u64, digit: &u8| word << digit_bits | u64::from(*digit);
        let chunks = digits.rchunks(64 / digit_bits);
        let integer = chunks.map(|chunk| chunk.iter().fold(0, append)).collect();
        Self::Binary { integer, twos }
    }
}

pub(super) fn digit(symbol: char, radix: u32) -> Result<u8, Cause> {
    match symbol.to_digit(radix) {
        Some(digit) => Ok(digit as u8),
        None if symbol == ',' => Err(Cause::Comma),
        None => Err(Cause::Unexpected(symbol)),
    }
}

/// The digits, how many of them follow the point, and the exponent after `marker`.
fn positional(text: &str, radix: u32, marker: [char; 2]) -> Result<(Vec<u8>, i64, i64), Cause> {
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
        return Err(Cause::NoDigits);
    }
    let places = point.map_or(0, |point| digits.len() - point);
    Ok((digits, places as i64, power.map_or(Ok(0), exponent)?))
}

fn exponent(text: &str) -> Result<i64, Cause> {
    if split_sign(text).1.is_empty() {
        return Err(Cause::NoExponent);
    }
    saturating_integer(text)
}

pub(super) fn saturating_integer(text: &str) -> Result<i64, Cause> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() {
        return Err(Cause::NoDigits);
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
fn grossdigits(text: &str) -> Result<(Vec<u8>, i64), Cause> {
    let mut bits = Vec::with_capacity(text.len());
    let mut starts = vec![0];
    let mut point = None;
    for symbol in text.chars().filter(|symbol| !symbol.is_whitespace()) {
        match symbol {
            '|' => starts.push(bits.len()),
            '.' if point.is_none() && starts.len() == 1 => point = Some(bits.len()),
            '.' if bits.is_empty() || point == Some(bits.len()) => {
                return Err(Cause::Unexpected('.'));
            }
            '.' if starts.last() == Some(&(bits.len() - 1)) => {}
            '.' => starts.push(bits.len() - 1),
            _ => bits.push(digit(symbol, 2)?),
        }
    }
    if bits.is_empty() {
        return Err(Cause::NoDigits);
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
        return Err(Cause::UnevenDigits);
    }
    let places = bits.len() as i64 - 1;
    Ok((bits, places))
}
