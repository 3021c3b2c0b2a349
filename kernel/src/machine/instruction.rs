//! Instructions and their operands.

use std::{cmp::Ordering, ops};

/// Where an operand is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// One of the row's own registers.
    Register(usize),
    /// An entry of [`Listing::constants`](super::Listing::constants).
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
    /// `a·b + c`. Under [`Accuracy::Bits`](super::Accuracy::Bits) it is a product and then a sum.
    Fma(Operand, Operand, Operand),
    Round(Operand),
}

/// The digits to which a result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    /// The row's `prec`.
    Prec,
    /// 1 to `T+1`.
    Digits(usize),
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

/// `to` is a register, which may also be an operand. `target` is the index of an instruction, or
/// their count for the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    Compute {
        to: usize,
        operation: Operation,
        length: Length,
    },
    /// An exact copy.
    Move { to: usize, from: Operand },
    /// IEEE 754's minimumNumber, exactly.
    Min { to: usize, a: Operand, b: Operand },
    /// IEEE 754's maximumNumber, exactly.
    Max { to: usize, a: Operand, b: Operand },
    /// Jumps if the order of `a` and `b` is in `when`.
    Branch {
        a: Operand,
        b: Operand,
        when: Orders,
        target: usize,
    },
    /// It takes no time on the engine unless it follows a branch or is itself a target.
    Jump { target: usize },
    /// `prec`, as a number.
    GetPrec { to: usize },
    /// Sets `prec` to the operand, rounded down and held within 1 to `T+1`. NaN gives 1.
    SetPrec { from: Operand },
}

impl Instruction {
    /// The operands that it reads.
    pub fn operands(&self) -> impl Iterator<Item = Operand> + use<> {
        use Operation::{Add, Div, Fma, Mul, Round, Sqrt};
        let operands = match *self {
            Self::Compute { operation, .. } => match operation {
                Sqrt(a) | Round(a) => [Some(a), None, None],
                Add(a, b) | Mul(a, b) | Div(a, b) => [Some(a), Some(b), None],
                Fma(a, b, c) => [Some(a), Some(b), Some(c)],
            },
            Self::Move { from, .. } | Self::SetPrec { from } => [Some(from), None, None],
            Self::Min { a, b, .. } | Self::Max { a, b, .. } | Self::Branch { a, b, .. } => {
                [Some(a), Some(b), None]
            }
            Self::Jump { .. } | Self::GetPrec { .. } => [None; 3],
        };
        operands.into_iter().flatten()
    }

    /// The register that it writes.
    pub const fn destination(&self) -> Option<usize> {
        match *self {
            Self::Compute { to, .. }
            | Self::Move { to, .. }
            | Self::Min { to, .. }
            | Self::Max { to, .. }
            | Self::GetPrec { to } => Some(to),
            Self::Branch { .. } | Self::Jump { .. } | Self::SetPrec { .. } => None,
        }
    }

    /// The register that it writes, and the operands that it reads.
    pub fn parts_mut(&mut self) -> (Option<&mut usize>, Vec<&mut Operand>) {
        match self {
            Self::Compute { to, operation, .. } => (
                Some(to),
                match operation {
                    Operation::Sqrt(a) | Operation::Round(a) => vec![a],
                    Operation::Add(a, b) | Operation::Mul(a, b) | Operation::Div(a, b) => {
                        vec![a, b]
                    }
                    Operation::Fma(a, b, c) => vec![a, b, c],
                },
            ),
            Self::Move { to, from } => (Some(to), vec![from]),
            Self::Min { to, a, b } | Self::Max { to, a, b } => (Some(to), vec![a, b]),
            Self::Branch { a, b, .. } => (None, vec![a, b]),
            Self::Jump { .. } => (None, Vec::new()),
            Self::GetPrec { to } => (Some(to), Vec::new()),
            Self::SetPrec { from } => (None, vec![from]),
        }
    }

    /// Where it may jump.
    pub const fn target(&self) -> Option<usize> {
        match *self {
            Self::Branch { target, .. } | Self::Jump { target } => Some(target),
            _ => None,
        }
    }

    /// The most words that it takes in the engine's program memory.
    pub const fn words(&self) -> usize {
        match self {
            Self::Compute {
                operation: Operation::Fma(..),
                ..
            } => 13,
            Self::Min { .. } | Self::Max { .. } => 7,
            Self::SetPrec { .. } => 5,
            _ => 1,
        }
    }
}
