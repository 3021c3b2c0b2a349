//! The rounding modes, their names and their codes.

use std::{fmt, str::FromStr};

/// A rounding mode. The codes 0 to 4 are RISC-V's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rounding {
    /// To nearest, ties to even. At one bit, a tie goes to the larger magnitude.
    #[default]
    NearestEven = 0,
    /// The paper's truncation.
    TowardZero = 1,
    /// Toward minus infinity.
    Down = 2,
    /// Toward plus infinity.
    Up = 3,
    /// To nearest, ties away from zero.
    NearestAway = 4,
    /// To odd, which makes a later rounding to two bits fewer harmless.
    Odd = 6,
}

/// A name that is no rounding mode.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown rounding mode {0:?}; expected one of {names}", names = Rounding::ALL.map(Rounding::name).join(", "))]
pub struct UnknownRounding(pub String);

impl Rounding {
    /// Every rounding mode, in the order of the codes.
    pub const ALL: [Self; 6] = [
        Self::NearestEven,
        Self::TowardZero,
        Self::Down,
        Self::Up,
        Self::NearestAway,
        Self::Odd,
    ];

    /// The name in case files and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::NearestEven => "rne",
            Self::TowardZero => "rtz",
            Self::Down => "rdn",
            Self::Up => "rup",
            Self::NearestAway => "rna",
            Self::Odd => "rto",
        }
    }

    /// The code on the unit's ports.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The rounding mode that has this code, if one does.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|item| item.code() == code)
    }

    /// Whether a truncated magnitude gains a unit, given the fraction of one that it `lost`.
    #[inline(always)]
    pub(crate) fn rounds_away(self, negative: bool, odd: bool, lost: u64) -> bool {
        const HALF: u64 = 1 << 63;
        const ANY: u64 = 0;
        const NEVER: u64 = u64::MAX;
        /// The most that is let go, by code, for +even, +odd, -even and -odd.
        const LIMITS: [[u64; 4]; 7] = [
            [HALF, HALF - 1, HALF, HALF - 1], // rne
            [NEVER; 4],                       // rtz
            [NEVER, NEVER, ANY, ANY],         // rdn
            [ANY, ANY, NEVER, NEVER],         // rup
            [HALF - 1; 4],                    // rna
            [NEVER; 4],                       // no mode
            [ANY, NEVER, ANY, NEVER],         // rto
        ];
        lost > LIMITS[self as usize][2 * usize::from(negative) + usize::from(odd)]
    }

    /// Whether an overflow gives an infinity, and not the largest number.
    pub(crate) fn overflows_to_infinity(self, negative: bool) -> bool {
        match self {
            Self::NearestEven | Self::NearestAway => true,
            Self::TowardZero | Self::Odd => false,
            Self::Down => negative,
            Self::Up => !negative,
        }
    }
}

impl FromStr for Rounding {
    type Err = UnknownRounding;

    fn from_str(name: &str) -> Result<Self, UnknownRounding> {
        Self::ALL
            .into_iter()
            .find(|item| item.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownRounding(name.to_owned()))
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
