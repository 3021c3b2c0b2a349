//! The parallel unit under Verilator, and its part in a campaign.

mod bench;
mod failure;
mod plan;
mod scoreboard;
mod simulated;
#[cfg(test)]
mod tests;

pub use simulated::{SimulatedUnit, Simulator, Timing};
pub(crate) use {bench::exchange, plan::Plan};
