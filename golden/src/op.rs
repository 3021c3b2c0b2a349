//! The operations, their names and their codes.

use std::{fmt, str::FromStr};

use crate::ValueKind;

/// An operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Op {
    Add = 0,
    Sub = 1,
    Mul = 2,
    Round = 3,
    Div = 4,
    Sqrt = 5,
    Fma = 6,
    Neg = 7,
    Abs = 8,
    Min = 9,
    Max = 10,
    Scale = 11,
    Cmp = 12,
    FromF32 = 13,
    FromF64 = 14,
    FromF128 = 15,
    FromI64 = 16,
    ToF32 = 17,
    ToF64 = 18,
    ToF128 = 19,
    ToI64 = 20,
}

/// A name that is no operation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown operation {0:?}; expected one of {names}", names = Op::ALL.map(Op::name).join(", "))]
pub struct UnknownOp(pub String);

impl Op {
    /// Every operation, in the order of the codes.
    pub const ALL: [Self; 21] = [
        Self::Add,
        Self::Sub,
        Self::Mul,
        Self::Round,
        Self::Div,
        Self::Sqrt,
        Self::Fma,
        Self::Neg,
        Self::Abs,
        Self::Min,
        Self::Max,
        Self::Scale,
        Self::Cmp,
        Self::FromF32,
        Self::FromF64,
        Self::FromF128,
        Self::FromI64,
        Self::ToF32,
        Self::ToF64,
        Self::ToF128,
        Self::ToI64,
    ];

    /// The name in case files and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Add => "add",
            Self::Sub => "sub",
            Self::Mul => "mul",
            Self::Round => "round",
            Self::Div => "div",
            Self::Sqrt => "sqrt",
            Self::Fma => "fma",
            Self::Neg => "neg",
            Self::Abs => "abs",
            Self::Min => "min",
            Self::Max => "max",
            Self::Scale => "scale",
            Self::Cmp => "cmp",
            Self::FromF32 => "from_f32",
            Self::FromF64 => "from_f64",
            Self::FromF128 => "from_f128",
            Self::FromI64 => "from_i64",
            Self::ToF32 => "to_f32",
            Self::ToF64 => "to_f64",
            Self::ToF128 => "to_f128",
            Self::ToI64 => "to_i64",
        }
    }

    /// The code on the unit's ports.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The operation that has this code, if one does.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|item| item.code() == code)
    }

    /// How many of the operands `a`, `b`, `c`, in that order, are numbers.
    pub const fn number_operands(self) -> usize {
        match self {
            Self::FromF32 | Self::FromF64 | Self::FromF128 | Self::FromI64 => 0,
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Min | Self::Max | Self::Cmp => 2,
            Self::Fma => 3,
            _ => 1,
        }
    }

    /// What the operands `a`, `b`, `c` are, as far as the operation has them.
    pub const fn operand_kinds(self) -> &'static [ValueKind] {
        use ValueKind::{Bits, Integer, Number};
        match self {
            Self::FromF32 => &[Bits(32)],
            Self::FromF64 | Self::FromI64 => &[Bits(64)],
            Self::FromF128 => &[Bits(128)],
            Self::Scale => &[Number, Integer],
            _ => [Number; 3].split_at(self.number_operands()).0,
        }
    }

    /// What the result is.
    pub const fn result_kind(self) -> ValueKind {
        match self {
            Self::ToF32 => ValueKind::Bits(32),
            Self::ToF64 | Self::ToI64 => ValueKind::Bits(64),
            Self::ToF128 => ValueKind::Bits(128),
            Self::Cmp => ValueKind::Order,
            _ => ValueKind::Number,
        }
    }

    /// Whether the answer holds `cancelled`.
    pub const fn reports_cancelled(self) -> bool {
        matches!(self, Self::Add | Self::Sub | Self::Fma)
    }

    /// The width of the bit pattern that a conversion reads or writes.
    pub const fn pattern_bits(self) -> Option<usize> {
        match self {
            Self::FromF32 | Self::ToF32 => Some(32),
            Self::FromF64 | Self::ToF64 | Self::FromI64 | Self::ToI64 => Some(64),
            Self::FromF128 | Self::ToF128 => Some(128),
            _ => None,
        }
    }
}

impl FromStr for Op {
    type Err = UnknownOp;

    fn from_str(name: &str) -> Result<Self, UnknownOp> {
        Self::ALL
            .into_iter()
            .find(|item| item.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownOp(name.to_owned()))
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
