//! A board's link for an architecture with packet ports.
//!
//! ```text
//! uart_rx ─ receiver ─ frames ─ queue ─ design ─ queue ─ frames ─ transmitter ─ uart_tx
//! ```

mod link;
pub mod protocol;
mod queues;

#[doc(hidden)]
pub use crate::compat::packets::*;
pub(super) use link::link;
