//! Generates the Verilog of grossfloat's dynamic-precision floating-point unit.

mod arch;
mod blocks;
pub mod board;
pub mod bus;
mod clock;
mod compat;
mod config;
mod design;
pub mod engine;
mod interface;
pub mod kernel_core;
mod kernel_text;
mod manifest;
pub mod netlist;
pub mod operators;
mod parts;
mod port;
mod rust_hdl;
mod schedule;
mod scheduler;
pub mod serial;
mod spec;
pub mod stream;
mod unit;
mod vendor;

pub use arch::{Arch, UnknownArch};
pub use blocks::Block;
pub use clock::{Clock, ClockError};
pub use compat::Parameters;
#[doc(hidden)]
pub use compat::*;
pub use config::{Config, ConfigError};
pub use design::Design;
pub use interface::{Field, Interface};
pub use kernel_text::{KernelText, TableText};
pub use manifest::{Manifest, ManifestError, Operation};
pub use schedule::Pipeline;
pub use spec::{Setting, Spec, SpecError};
#[doc(hidden)]
pub use unit::Plan as NewtonPlan;
pub use vendor::{Dsp, Fabric};
