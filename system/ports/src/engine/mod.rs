//! The host's side of the engine: its packets, and programs as its words.
//!
//! [`EngineHost`] streams rows through an [`EngineProgram`], and answers single operations. A
//! driver that keeps its own books takes the program's packets, and those of [`packets`].

mod conversions;
mod encoding;
mod exchange;
mod host;
mod lowering;
pub mod packets;
mod program;
mod routines;
mod samples;
mod wire;

pub use host::EngineHost;
pub use program::EngineProgram;
pub use samples::samples;
