//! Generates the Verilog of grossfloat's dynamic-precision floating-point unit.

mod config;
pub mod folder;
mod interface;
pub mod netlist;
mod rust_hdl;

pub use config::{Config, ConfigError, Dsp, Pipeline};
pub use interface::{Field, Interface};
