//! Between the two streams and the cores.

mod delivery;
mod merger;
mod numbers;
mod parser;
mod reading;
mod setup;

pub use delivery::deliver;
pub use merger::merge;
pub use parser::parse;

use crate::netlist::Signal;

/// One-hot flags, moved up by one place, with the top one coming round.
fn rotated(flags: &Signal) -> Signal {
    crate::netlist::concat([flags.below_top(1), flags.msb()])
}
