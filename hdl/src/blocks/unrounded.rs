//! A result on its way to a rounder.

use crate::netlist::{Signal, bundle};

bundle! {
    /// What every arithmetic operation yields, and a rounder finishes.
    pub struct Unrounded {
        zero: Signal,
        sign: Signal,
        /// The weight of the top bit.
        exponent: Signal,
        /// For a rounder they are normalized, and end with the rounding bit.
        digits: Signal,
        sticky: Signal,
    }
}
