//! Text to values, correctly rounded.

use std::f64::consts::LOG2_10;

use num_bigint::BigUint;

use super::{
    literal::{self, Cause, Literal},
    scaling,
};
use crate::{Kind, Number, Precision, Rounded, Value, ValueKind};

/// The longest text of one number. Any binary128 value, written out in full, is far shorter.
pub const MAX_NUMBER_BYTES: usize = 100_000;

/// A text that is not what it should be. The message quotes its start and names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot read {excerpt:?} as {wanted}: {cause}")]
pub struct ParseError {
    excerpt: String,
    wanted: ValueKind,
    cause: Cause,
}

impl ParseError {
    fn new(text: &str, wanted: ValueKind, cause: Cause) -> Self {
        let excerpt = match text.char_indices().nth(40) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        Self {
            excerpt,
            wanted,
            cause,
        }
    }
}

impl Precision {
    /// Reads a decimal, a hexadecimal float or the paper's binary form, and rounds it once.
    ///
    /// Letter case, spaces around the text and a Unicode minus make no difference. An exponent past
    /// the format's range overflows or underflows, however large it is.
    ///
    /// ```
    /// use grossfloat_golden::{Format, Precision};
    ///
    /// let full = Precision::full(Format::new(3, 2, 16)?);
    /// for text in ["0.24677", "0X1.F96P-3", "2^-3*1.111|1.100|1.011", "2^−3*1.11111001011"] {
    ///     assert_eq!(full.parse(text)?.value.to_string(), "0x1.f96p-3");
    /// }
    /// assert!(full.parse("0,5").unwrap_err().to_string().contains("decimal comma"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Rounded, ParseError> {
        let text = text.trim();
        let refuse = |cause| ParseError::new(text, ValueKind::Number, cause);
        if text.len() > MAX_NUMBER_BYTES {
            return Err(refuse(Cause::TooLong));
        }
        let (negative, magnitude) = literal::split_sign(text);
        let format = self.format();
        Ok(
            match Literal::read(magnitude.trim_start()).map_err(refuse)? {
                Literal::Nan => Rounded::exact(Number::nan(format)),
                Literal::Infinity => {
                    Rounded::exact(Number::special(format, Kind::Infinite, negative))
                }
                Literal::Binary { integer, twos } => self.from_parts(negative, &integer, twos),
                Literal::Decimal { digits, tens } => self.round_decimal(negative, &digits, tens),
            },
        )
    }

    fn round_decimal(&self, negative: bool, digits: &[u8], tens: i64) -> Rounded {
        let integer = BigUint::from_radix_be(digits, 10).expect("the digits are 0 to 9");
        if integer == BigUint::ZERO {
            return self.from_parts(negative, &[], 0);
        }
        // Scale to a whole number with a few bits to spare, the last of them sticky.
        let bits = self.bits() as u64 + 8;
        let log2 = integer.bits() as i64 + (tens as f64 * LOG2_10) as i64;
        let shift = bits as i64 - log2;
        let (whole, fraction) = scaling::scale(&integer, tens + shift, tens, bits);
        let mut words = whole.to_u64_digits();
        words[0] |= u64::from(fraction);
        self.from_parts(negative, &words, -shift)
    }
}

impl Value {
    /// Reads a value of this kind. A number is rounded to `precision`; nothing else uses it.
    pub fn parse(kind: ValueKind, text: &str, precision: Precision) -> Result<Self, ParseError> {
        let text = text.trim();
        let value = match kind {
            ValueKind::Number => return Ok(precision.parse(text)?.value.into()),
            ValueKind::Bits(_) => bit_pattern(text).map(Self::Bits),
            ValueKind::Integer => literal::saturating_integer(text)
                .and_then(|n| i32::try_from(n).or(Err(Cause::OutOfRange)))
                .map(Self::Integer),
            ValueKind::Order => Self::ORDERS
                .into_iter()
                .find_map(|(order, name)| name.eq_ignore_ascii_case(text).then_some(order))
                .map(Self::Order)
                .ok_or(Cause::UnknownName),
        };
        match value {
            Ok(value) if value.is(kind) => Ok(value),
            Ok(_) => Err(ParseError::new(text, kind, Cause::OutOfRange)),
            Err(cause) => Err(ParseError::new(text, kind, cause)),
        }
    }
}

fn bit_pattern(text: &str) -> Result<u128, Cause> {
    let digits = literal::strip_hex_prefix(text).ok_or(Cause::NoHexPrefix)?;
    if digits.is_empty() {
        return Err(Cause::NoDigits);
    }
    digits.chars().try_fold(0u128, |bits, symbol| {
        let digit = literal::digit(symbol, 16)?;
        Ok(bits.checked_mul(16).ok_or(Cause::OutOfRange)? | u128::from(digit))
    })
}
