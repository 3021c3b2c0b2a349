//! Small circuits that the blocks and the unit share.

pub mod carry;
pub mod compare;
pub mod lengths;
pub mod search;
pub mod shift;

use crate::{
    Pipeline,
    netlist::{Module, Signal},
};

impl Pipeline {
    /// A register that only the fast pipeline has.
    pub(crate) fn cut(self, m: &Module, name: &str, value: impl Into<Signal>) -> Signal {
        match self {
            Self::Fast => m.register(name, value),
            Self::Shallow => m.wire(name, value),
        }
    }
}

/// A two's complement value as an unsigned one of the same order.
pub fn biased(signed: &Signal) -> Signal {
    crate::netlist::concat([!signed.msb(), signed.below_top(1)])
}

/// Whether a two's complement value is above a constant within its range.
pub fn signed_exceeds(signed: &Signal, bound: i64) -> Signal {
    biased(signed).exceeds((bound + (1 << (signed.width() - 1))) as u64)
}
