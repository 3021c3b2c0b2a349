//! The text of a number, and the exact value that it stands for. Nothing here rounds.
//!
//! | form | examples |
//! |---|---|
//! | decimal | `0.1`, `-2.5E-300`, Fortran's `1.5D+03` and `1.5Q+03` |
//! | hexadecimal float | `0x1.8p+1` |
//! | binary, in grossdigits | `2^-3*1.111\|1.100\|1.011` |
//! | fraction of two decimals or hexadecimal floats | `-1/3`, `2.5/7` |
//! | special | `inf`, `-Infinity`, `nan` |

mod grammar;

use num_bigint::{BigInt, BigUint, Sign};

pub use grammar::{bit_pattern, integer};

/// The longest text of one number. Any binary128 value, written out in full, is far shorter.
pub const MAX_NUMBER_BYTES: usize = 100_000;

/// What the text of a number stands for.
#[derive(Clone, Debug)]
pub enum Numeral {
    Nan,
    Infinity { negative: bool },
    Finite(Exact),
}

/// `± numerator / denominator · 2^twos · 5^fives`, not in lowest terms.
///
/// The powers stay apart, so that `1e-999999999` is as cheap as `0.1`. A written exponent counts up
/// to 2^40, which is far past every format's range.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exact {
    pub negative: bool,
    pub numerator: BigUint,
    /// Never zero, and 1 unless the text was a fraction.
    pub denominator: BigUint,
    pub twos: i64,
    pub fives: i64,
}

/// What is wrong with the text of a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumeralError {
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
    #[error("it divides by zero")]
    ZeroDenominator,
    #[error("it is longer than {MAX_NUMBER_BYTES} bytes")]
    TooLong,
    #[error("it does not start with 0x")]
    NoHexPrefix,
    #[error("it is out of range")]
    OutOfRange,
}

impl Numeral {
    /// Reads any of the forms. Letter case, spaces around the text and a Unicode minus make no
    /// difference.
    ///
    /// ```
    /// use grossfloat_files::numeral::Numeral;
    ///
    /// let Numeral::Finite(exact) = Numeral::parse("-1.5D+03/7")? else { unreachable!() };
    /// assert_eq!(exact.to_ratio(64), Some(((-1500).into(), 7u8.into())));
    /// # Ok::<(), grossfloat_files::numeral::NumeralError>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, NumeralError> {
        let text = text.trim();
        if text.len() > MAX_NUMBER_BYTES {
            return Err(NumeralError::TooLong);
        }
        grammar::numeral(text)
    }

    /// Whether it is a zero of either sign.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Finite(exact) if exact.is_zero())
    }
}

impl Exact {
    /// `numerator / denominator`, or `None` if the denominator is zero.
    pub fn from_ratio(numerator: BigInt, denominator: BigUint) -> Option<Self> {
        let (sign, numerator) = numerator.into_parts();
        (denominator != BigUint::ZERO).then_some(Self {
            negative: sign == Sign::Minus,
            numerator,
            denominator,
            twos: 0,
            fives: 0,
        })
    }

    pub fn is_zero(&self) -> bool {
        self.numerator == BigUint::ZERO
    }

    /// The numerator and the denominator with the powers multiplied in, or `None` if the powers
    /// would take more than about `max_bits`.
    pub fn to_ratio(&self, max_bits: u64) -> Option<(BigInt, BigUint)> {
        if self.is_zero() {
            return Some((BigInt::ZERO, 1u8.into()));
        }
        let (twos, fives) = (self.twos.unsigned_abs(), self.fives.unsigned_abs());
        if twos.saturating_add(fives.saturating_mul(7) / 3) > max_bits {
            return None;
        }
        let mut parts = [self.numerator.clone(), self.denominator.clone()];
        parts[usize::from(self.fives < 0)] *= BigUint::from(5u8).pow(fives.try_into().ok()?);
        parts[usize::from(self.twos < 0)] <<= twos;
        let [numerator, denominator] = parts;
        let sign = if self.negative {
            Sign::Minus
        } else {
            Sign::Plus
        };
        Some((BigInt::from_biguint(sign, numerator), denominator))
    }
}
