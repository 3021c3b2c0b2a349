//! A result on its way to a rounder.

use crate::netlist::{Signal, bundle};

bundle! {
    /// What every arithmetic operation yields, and a rounder finishes.
    pub struct Unrounded {
        zero: Signal,
        sign: Signal,
        exponent: Signal,
        /// All the digits, normalized, and then the rounding bit.
        digits: Signal,
        sticky: Signal,
    }
}
