//! The host's side of the engine: its packets, and programs as its words.
//!
//! [`EngineHost`] streams rows through a [`Program`](grossfloat_kernel::machine::Program), and
//! answers single operations. [`packets`] is for a driver that keeps its own books.

mod alternation;
#[path = "encoding.rs"]
mod assembler;
mod conversions;
mod counters;
mod exchange;
mod fusion;
mod host;
mod lowering;
pub mod packets;
mod routines;
mod samples;
mod wire;

pub use host::EngineHost;
pub use samples::samples;
