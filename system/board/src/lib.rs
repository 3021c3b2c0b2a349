//! Builds grossfloat's unit for an FPGA board, and computes on it over a serial link.
//!
//! A [`Link`] speaks to a board over a [`Line`]: a [`SerialLine`] to a real one, or a
//! [`SimulatedLine`] to the same design under Verilator. It is a `Unit` of `grossfloat_ports`,
//! whose `UnitHost` makes it a `Host`. A [`PacketLink`] does the same for the digit-serial
//! unit and the engine.
//!
//! ```
//! use grossfloat_board::{Link, SimulatedLine};
//! use grossfloat_constraints::Board;
//! use grossfloat_ports::Unit;
//!
//! let link = Link::open(SimulatedLine::power_up(&Board::find("icebreaker")?)?)?;
//! assert_eq!(link.config().format().to_string(), "t=15, T=2, E=10");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod bitstream;
mod channel;
mod compat;
mod error;
pub mod frame;
mod latency;
mod line;
mod link;
mod message;
mod packets;
mod serial;
mod simulated;

pub use channel::Statistics;
pub use error::LinkError;
pub use line::Line;
pub use link::Link;
pub use packets::PacketLink;
pub use serial::{DEFAULT_BAUD, SerialLine};
pub use simulated::SimulatedLine;
