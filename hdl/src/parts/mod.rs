//! Small circuits that the blocks and the unit share.

pub mod block_ram;
pub mod carry;
pub mod codes;
pub mod compare;
pub mod direction;
pub mod dsp;
pub mod ieee;
pub mod lengths;
pub mod queue;
pub mod search;
pub mod shift;
pub mod wiring;

use crate::netlist::{Signal, concat};

/// A two's complement value as an unsigned one of the same order.
pub fn biased(signed: &Signal) -> Signal {
    concat([!signed.msb(), signed.below_top(1)])
}

/// Whether a two's complement value is above a constant within its range.
pub fn signed_exceeds(signed: &Signal, bound: i64) -> Signal {
    biased(signed).exceeds((bound + (1 << (signed.width() - 1))) as u64)
}
