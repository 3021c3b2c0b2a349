//! Why a sum or an expression has fewer bits than were asked for.

use std::fmt;

use crate::Magnitude;

/// Why `T+1` digits were not enough. A text is that of the subexpression at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shortfall {
    TooFewDigits {
        bits_missing: u64,
    },
    MayBeZero,
    DivisorMayBeZero(String),
    RadicandMayBeNegative(String),
    Overflow(String),
    Underflow(String),
    /// No bit was left of an operand, and the error grew past every range from there.
    ErrorExplodes(String),
    /// A function's argument may be at a jump, at a pole, or outside its domain.
    NearAnEdge(String),
    /// A circular function's argument is past what its routine reduces.
    LargeArgument(String),
}

impl Shortfall {
    /// For a relative error that is not under `2^-bits`, or has no bound.
    pub(crate) fn of_error(error: Option<Magnitude>, bits: u32) -> Self {
        error.map_or(Self::MayBeZero, |error| Self::TooFewDigits {
            bits_missing: (error.log2() + f64::from(bits)) as u64 + 1,
        })
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewDigits { .. } => write!(f, "the format has too few digits"),
            Self::MayBeZero => write!(f, "the result may be zero"),
            Self::DivisorMayBeZero(text) => write!(f, "the divisor in '{text}' may be zero"),
            Self::RadicandMayBeNegative(text) => {
                write!(f, "the number under the root in '{text}' may be negative")
            }
            Self::NearAnEdge(text) => write!(
                f,
                "'{text}' may be at a jump or a pole, or outside its domain"
            ),
            Self::LargeArgument(text) => write!(f, "the argument in '{text}' is too large"),
            Self::Overflow(text) => write!(f, "'{text}' overflows"),
            Self::Underflow(text) => write!(f, "'{text}' underflows"),
            Self::ErrorExplodes(text) => write!(f, "rounding errors leave no bit of '{text}'"),
        }
    }
}
