//! A board's whole design: the unit behind a serial link.
//!
//! ```text
//! uart_rx ─ receiver ─ buffer ─ frame reader ─ unit ─ frame writer ─ transmitter ─ uart_tx
//! ```
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::{Config, board::{self, BitRate, Wiring}};
//!
//! let rate = BitRate::new(12_000_000, 3_000_000)?;
//! let wiring = Wiring::new(rate, "35".parse()?, "6".parse()?, "9".parse()?)?;
//! let top = board::design(&Config::new(Format::new(7, 1, 8)?), &wiring);
//! assert_eq!(top.name(), "grossfloat_board");
//! assert!(wiring.pcf().contains("set_io uart_rx 6"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod buffer;
mod design;
mod framing;
mod operations;
pub mod packets;
mod pin;
mod pll;
pub mod protocol;
mod shell;
mod uart;
mod wiring;

use std::rc::Rc;

pub use design::BoardDesign;
pub use pin::{IoStandard, Pin, WiringError};
pub use pll::Pll;
pub use shell::RESET_CYCLES;
pub use uart::BitRate;
pub use wiring::{Level, Wiring};

use crate::{Config, netlist::Definition};

/// The top module `PREFIX_board` on the board's oscillator, whose ports are the pins of `wiring`.
pub fn design(config: &Config, wiring: &Wiring) -> Rc<Definition> {
    let design = BoardDesign::parallel(config, wiring, None);
    design
        .expect("the wiring's rate was checked")
        .logic()
        .clone()
}
