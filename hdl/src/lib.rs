//! Generates the Verilog of grossfloat's dynamic-precision floating-point unit.

mod blocks;
pub mod board;
pub mod bus;
mod config;
mod design;
pub mod folder;
mod interface;
mod manifest;
pub mod netlist;
mod parts;
mod rust_hdl;
mod unit;

pub use config::{Config, ConfigError, Dsp, Pipeline};
pub use design::{Block, Design};
pub use interface::{Field, Interface};
pub use manifest::{Manifest, ManifestError, Operation, Parameters};
