//! The three parameters that fix a set of numbers.

use std::fmt;

/// A format `(t, T, E)`: 1 to `T+1` digits of `t+1` bits, and an `E`-bit exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    digit_bits: u16,
    max_digits: u16,
    exp_bits: u8,
}

/// A format past the limits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    #[error("t is {0}, but must be 0 to 1023")]
    DigitTooWide(u32),
    #[error("T is {0}, but must be 0 to 255")]
    TooManyDigits(u32),
    #[error("(t+1)(T+1) is {0} bits, but must be at most 4096")]
    TooManyBits(u32),
    #[error("the exponent has {0} bits, but must have 3 to 30")]
    ExponentWidth(u32),
}

impl Format {
    /// The format with the paper's `t` and `T`, and `exp_bits` bits of exponent.
    pub fn new(t: u32, big_t: u32, exp_bits: u32) -> Result<Self, FormatError> {
        if t > 1023 {
            return Err(FormatError::DigitTooWide(t));
        }
        if big_t > 255 {
            return Err(FormatError::TooManyDigits(big_t));
        }
        let bits = (t + 1) * (big_t + 1);
        if bits > 4096 {
            return Err(FormatError::TooManyBits(bits));
        }
        if !(3..=30).contains(&exp_bits) {
            return Err(FormatError::ExponentWidth(exp_bits));
        }
        Ok(Self {
            digit_bits: t as u16 + 1,
            max_digits: big_t as u16 + 1,
            exp_bits: exp_bits as u8,
        })
    }

    /// The paper's `t`: one less than the bits of a digit.
    pub const fn t(self) -> u32 {
        self.digit_bits as u32 - 1
    }

    /// The paper's `T`: one less than the digits of the longest number.
    pub const fn big_t(self) -> u32 {
        self.max_digits as u32 - 1
    }

    /// `E`, the bits of the exponent.
    pub const fn exp_bits(self) -> u32 {
        self.exp_bits as u32
    }

    /// `t+1`, the bits of a digit.
    pub const fn digit_bits(self) -> usize {
        self.digit_bits as usize
    }

    /// `T+1`, the digits of the longest number.
    pub const fn max_digits(self) -> usize {
        self.max_digits as usize
    }

    /// `(t+1)(T+1)`, the significant bits of the longest number.
    pub const fn max_bits(self) -> usize {
        self.digit_bits() * self.max_digits()
    }

    /// The largest exponent, `2^(E-1) - 1`.
    pub const fn emax(self) -> i32 {
        i32::MAX >> (32 - self.exp_bits)
    }

    /// The smallest exponent, `1 - emax`.
    pub const fn emin(self) -> i32 {
        1 - self.emax()
    }

    /// The same digits with a range that holds any product of two numbers, and its lower half.
    /// It is the range of the engine's registers, in which the elementary functions work.
    #[must_use]
    pub const fn widened(self) -> Self {
        let bits = self.digit_bits() * 8_usize.div_ceil(self.digit_bits());
        let bits = if bits > self.max_bits() {
            bits
        } else {
            self.max_bits()
        };
        let reach = (3_u64 << (self.exp_bits - 1)) + 3 * bits as u64 + 160;
        let exp_bits = reach.ilog2() as u8 + 2;
        Self {
            exp_bits: if exp_bits > 32 { 32 } else { exp_bits },
            ..self
        }
    }
}

/// The format of the paper's experiments: five digits of 53 bits.
impl Default for Format {
    fn default() -> Self {
        Self {
            digit_bits: 53,
            max_digits: 5,
            exp_bits: 16,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "t={}, T={}, E={}",
            self.t(),
            self.big_t(),
            self.exp_bits()
        )
    }
}

/// A length or a precision that is not 1 to `T+1` digits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{digits} digits is out of range: the format allows 1 to {most}")]
pub struct LengthError {
    digits: usize,
    most: usize,
}

impl LengthError {
    #[inline]
    pub(crate) fn check(format: Format, digits: usize) -> Result<(), Self> {
        let most = format.max_digits();
        if (1..=most).contains(&digits) {
            Ok(())
        } else {
            Err(Self { digits, most })
        }
    }
}
