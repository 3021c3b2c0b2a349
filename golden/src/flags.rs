//! What an operation reports beside its result.

use std::{
    fmt,
    ops::{BitOr, BitOrAssign},
    str::FromStr,
};

use crate::Number;

/// A set of IEEE 754's five exception flags.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(u8);

/// A name that is no flag.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown flag {0:?}; expected one of {names}", names = Flags::NAMED.map(|(name, _)| name).join(", "))]
pub struct UnknownFlag(pub String);

impl Flags {
    pub const NONE: Self = Self(0);
    pub const INEXACT: Self = Self(1);
    pub const UNDERFLOW: Self = Self(2);
    pub const OVERFLOW: Self = Self(4);
    pub const DIVIDE_BY_ZERO: Self = Self(8);
    pub const INVALID: Self = Self(16);

    const NAMED: [(&'static str, Self); 5] = [
        ("divide_by_zero", Self::DIVIDE_BY_ZERO),
        ("inexact", Self::INEXACT),
        ("invalid", Self::INVALID),
        ("overflow", Self::OVERFLOW),
        ("underflow", Self::UNDERFLOW),
    ];

    /// The five bits of the unit's `rsp_flags`.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// The flags in the low five bits.
    pub const fn from_bits(bits: u8) -> Self {
        Self(bits & 31)
    }

    /// Whether every flag of `other` is raised.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The names of the raised flags, in alphabetical order.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        Self::NAMED
            .into_iter()
            .filter_map(move |(name, flag)| self.contains(flag).then_some(name))
    }

    #[inline]
    pub(crate) const fn when(self, raised: bool) -> Self {
        if raised { self } else { Self::NONE }
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Flags {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// Reads the name of one flag.
impl FromStr for Flags {
    type Err = UnknownFlag;

    fn from_str(text: &str) -> Result<Self, UnknownFlag> {
        Self::NAMED
            .into_iter()
            .find_map(|(name, flag)| name.eq_ignore_ascii_case(text.trim()).then_some(flag))
            .ok_or_else(|| UnknownFlag(text.to_owned()))
    }
}

/// The names with commas, or `none`.
impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.pad("none");
        }
        f.pad(&self.names().collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}

/// The leading bits that a sum lost. `All` is greater than every count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cancelled {
    Bits(u32),
    /// Finite, nonzero terms summed to exactly zero.
    All,
}

impl Cancelled {
    pub const NONE: Self = Self::Bits(0);
}

impl fmt::Display for Cancelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bits(bits) => bits.fmt(f),
            Self::All => f.pad("all"),
        }
    }
}

/// A result, with what happened on the way to it.
#[must_use]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rounded<T = Number> {
    pub value: T,
    pub flags: Flags,
    /// Zero for operations other than `add`, `sub` and `fma`.
    pub cancelled: Cancelled,
}

impl<T> Rounded<T> {
    /// A result with these flags and nothing cancelled.
    #[inline]
    pub fn new(value: T, flags: Flags) -> Self {
        Self {
            value,
            flags,
            cancelled: Cancelled::NONE,
        }
    }

    #[inline]
    pub(crate) fn exact(value: T) -> Self {
        Self::new(value, Flags::NONE)
    }

    /// Whether `inexact` is clear.
    pub fn is_exact(&self) -> bool {
        !self.flags.contains(Flags::INEXACT)
    }

    /// Converts the value, and keeps the flags and `cancelled`.
    #[inline]
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Rounded<U> {
        Rounded {
            value: convert(self.value),
            flags: self.flags,
            cancelled: self.cancelled,
        }
    }
}
