//! A design with packet ports under Verilator.

mod link;
pub(crate) mod script;

pub use link::{SimulatedLink, StreamSimulator, Totals};
pub(crate) use link::{channels, connect};
