//! The released instructions.

use crate::operand::{Operand, Operation, Orders};

/// The digits to which a result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Length {
    /// The row's `prec`.
    Prec,
    /// 1 to `T+1`.
    Digits(usize),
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
            Self::Compute { to, operation, .. } => (Some(to), operation.operands_mut()),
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
