//! Operands, operations and orders, which the IR and the engine's assembly share.

use std::{cmp::Ordering, ops};

/// Where an operand is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// One of the row's own registers. In the IR there is one for each value.
    Register(usize),
    /// An entry of the program's constants.
    Constant(usize),
}

/// A whole number as an instruction reads it: first `absolute`, then `negated`. Both are free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operand {
    pub source: Source,
    pub absolute: bool,
    pub negated: bool,
}

impl Operand {
    pub const fn register(index: usize) -> Self {
        Self::plain(Source::Register(index))
    }

    pub const fn constant(index: usize) -> Self {
        Self::plain(Source::Constant(index))
    }

    const fn plain(source: Source) -> Self {
        Self {
            source,
            absolute: false,
            negated: false,
        }
    }

    pub const fn as_register(self) -> Option<usize> {
        match self.source {
            Source::Register(index) => Some(index),
            Source::Constant(_) => None,
        }
    }

    /// The same source with no change of sign.
    #[must_use]
    pub const fn bare(self) -> Self {
        Self::plain(self.source)
    }

    /// What this reads if `other` takes the place of its source.
    #[must_use]
    pub const fn over(self, other: Self) -> Self {
        let inner = if self.absolute { other.abs() } else { other };
        Self {
            negated: inner.negated != self.negated,
            ..inner
        }
    }

    /// Whether reading a number of this sign changes that sign.
    #[inline]
    pub const fn flips(self, is_negative: bool) -> bool {
        self.negated != (self.absolute && is_negative)
    }

    /// The operand's magnitude.
    #[must_use]
    pub const fn abs(self) -> Self {
        Self {
            absolute: true,
            negated: false,
            ..self
        }
    }
}

impl ops::Neg for Operand {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            negated: !self.negated,
            ..self
        }
    }
}

/// Arithmetic whose exact result is rounded once, to nearest. To subtract, negate an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Add(Operand, Operand),
    Mul(Operand, Operand),
    Div(Operand, Operand),
    Sqrt(Operand),
    /// `a·b + c`. Under [`Accuracy::Bits`](crate::Accuracy::Bits) it is a product and then a sum.
    Fma(Operand, Operand, Operand),
    Round(Operand),
}

impl Operation {
    pub(crate) fn operands_mut(&mut self) -> Vec<&mut Operand> {
        match self {
            Self::Sqrt(a) | Self::Round(a) => vec![a],
            Self::Add(a, b) | Self::Mul(a, b) | Self::Div(a, b) => vec![a, b],
            Self::Fma(a, b, c) => vec![a, b, c],
        }
    }
}

/// A set of the four ways in which two numbers compare. Join them with `|`; `!` gives the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Orders(u8);

impl Orders {
    pub const NONE: Self = Self(0);
    pub const LESS: Self = Self(1);
    pub const EQUAL: Self = Self(2);
    pub const GREATER: Self = Self(4);
    /// One of the numbers is NaN.
    pub const UNORDERED: Self = Self(8);

    /// Whether the set has this result of [`Number::compare`](grossfloat_golden::Number::compare).
    #[inline]
    pub const fn contains(self, order: Option<Ordering>) -> bool {
        let member = match order {
            Some(Ordering::Less) => Self::LESS,
            Some(Ordering::Equal) => Self::EQUAL,
            Some(Ordering::Greater) => Self::GREATER,
            None => Self::UNORDERED,
        };
        self.0 & member.0 != 0
    }
}

impl ops::BitOr for Orders {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl ops::Not for Orders {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 15)
    }
}
