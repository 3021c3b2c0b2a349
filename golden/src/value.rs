//! Operands and results of any kind.

use std::{cmp::Ordering, fmt};

use crate::Number;

/// An operand or a result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    /// The bit pattern that a conversion reads or writes; an `i64` is in two's complement.
    Bits(u128),
    /// The `n` of `scale`.
    Integer(i32),
    /// The answer of `cmp`; `None` is unordered.
    Order(Option<Ordering>),
}

/// Which [`Value`] an operation takes or gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ValueKind {
    Number,
    /// A pattern of this many bits.
    Bits(usize),
    Integer,
    Order,
}

impl Value {
    /// The answers of `cmp` and their names, in the order of their codes.
    pub(crate) const ORDERS: [(Option<Ordering>, &'static str); 4] = [
        (Some(Ordering::Less), "lt"),
        (Some(Ordering::Equal), "eq"),
        (Some(Ordering::Greater), "gt"),
        (None, "unordered"),
    ];

    pub(crate) fn order_code(order: Option<Ordering>) -> usize {
        order.map_or(3, |order| (order as isize + 1) as usize)
    }

    #[inline]
    pub fn as_number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    #[inline]
    pub fn into_number(self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether the value is of this kind; a bit pattern must fit the width.
    pub fn is(&self, kind: ValueKind) -> bool {
        match (self, kind) {
            (Self::Bits(bits), ValueKind::Bits(width)) => {
                128 - bits.leading_zeros() as usize <= width
            }
            (Self::Number(_), ValueKind::Number)
            | (Self::Integer(_), ValueKind::Integer)
            | (Self::Order(_), ValueKind::Order) => true,
            _ => false,
        }
    }

    /// The text in a case file: as `Display` gives it, but a bit pattern has its whole width.
    pub fn to_text(&self, kind: ValueKind) -> String {
        match (self, kind) {
            (Self::Bits(bits), ValueKind::Bits(width)) => format!("0x{bits:00$x}", width / 4),
            _ => self.to_string(),
        }
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<&Number> for Value {
    #[inline]
    fn from(number: &Number) -> Self {
        Self::Number(number.clone())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Bits(bits) => f.pad(&format!("{bits:#x}")),
            Self::Integer(n) => n.fmt(f),
            Self::Order(order) => f.pad(Self::ORDERS[Self::order_code(*order)].1),
        }
    }
}

impl fmt::Display for ValueKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number => f.write_str("a number"),
            Self::Bits(width) => write!(f, "a pattern of {width} bits"),
            Self::Integer => f.write_str("a 32-bit integer"),
            Self::Order => f.write_str("lt, eq, gt or unordered"),
        }
    }
}
