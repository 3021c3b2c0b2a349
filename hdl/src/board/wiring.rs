//! The pins that a board gives the design, and the constraint files that say so.

use std::{fmt, str::FromStr};

use super::BitRate;
use crate::{
    netlist::{Direction, Port},
    rust_hdl::pins::{self, Placed},
};

/// Pins or a baud rate that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WiringError {
    #[error("{0:?} is no pin: expected up to 8 letters and digits, such as 35 or G2")]
    Pin(String),
    #[error("{0:?} is no I/O standard: expected a name such as LVCMOS33")]
    IoStandard(String),
    #[error("pin {0} is used twice")]
    PinUsedTwice(Pin),
    #[error("baud is {baud}, but must be from 300 to a quarter of the clock rate, {most}")]
    Baud { baud: u32, most: u32 },
}

/// A pin of the FPGA's package, such as `35` or `G2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin(String);

/// An I/O standard, such as `LVCMOS33`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IoStandard(String);

/// Constraint files are scripts, so only a plain word may go into one.
fn plain_word(text: &str, longest: usize) -> Option<String> {
    let word = text.trim();
    let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    (is_plain && (1..=longest).contains(&word.len())).then(|| word.to_ascii_uppercase())
}

impl FromStr for Pin {
    type Err = WiringError;

    fn from_str(text: &str) -> Result<Self, WiringError> {
        let word = plain_word(text, 8).filter(|word| !word.contains('_'));
        word.map(Self)
            .ok_or_else(|| WiringError::Pin(text.to_owned()))
    }
}

impl FromStr for IoStandard {
    type Err = WiringError;

    fn from_str(text: &str) -> Result<Self, WiringError> {
        plain_word(text, 24)
            .map(Self)
            .ok_or_else(|| WiringError::IoStandard(text.to_owned()))
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// The level of an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Low,
    High,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Clock,
    Receive,
    Transmit,
    /// With the level that lights it.
    Led(Level),
    Tied(Pin, Level),
}

impl Role {
    pub(super) fn port(&self) -> String {
        match self {
            Self::Clock => "clk".to_owned(),
            Self::Receive => "uart_rx".to_owned(),
            Self::Transmit => "uart_tx".to_owned(),
            Self::Led(_) => "led".to_owned(),
            Self::Tied(pin, _) => format!("tied_{}", pin.0.to_ascii_lowercase()),
        }
    }
}

/// The clock and the pins of a board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    rate: BitRate,
    io_standard: IoStandard,
    pins: Vec<(Role, Pin)>,
}

impl Wiring {
    /// The FPGA receives on `rx` and transmits on `tx`. The I/O standard is LVCMOS33.
    pub fn new(rate: BitRate, clock: Pin, rx: Pin, tx: Pin) -> Result<Self, WiringError> {
        let wiring = Self {
            rate,
            io_standard: IoStandard("LVCMOS33".to_owned()),
            pins: vec![(Role::Clock, clock)],
        };
        wiring.with(Role::Receive, rx)?.with(Role::Transmit, tx)
    }

    /// Sets the LED, which `lit` lights while the design waits for a request.
    pub fn with_led(mut self, pin: Pin, lit: Level) -> Result<Self, WiringError> {
        self.pins.retain(|(role, _)| !matches!(role, Role::Led(_)));
        self.with(Role::Led(lit), pin)
    }

    /// Adds a pin that the board needs held at one level.
    pub fn with_tied(self, pin: Pin, level: Level) -> Result<Self, WiringError> {
        self.with(Role::Tied(pin.clone(), level), pin)
    }

    /// Sets the I/O standard of every pin. A PCF file names none.
    pub fn with_io_standard(self, io_standard: IoStandard) -> Self {
        Self {
            io_standard,
            ..self
        }
    }

    fn with(mut self, role: Role, pin: Pin) -> Result<Self, WiringError> {
        if self.pins.iter().any(|(_, taken)| *taken == pin) {
            return Err(WiringError::PinUsedTwice(pin));
        }
        self.pins.push((role, pin));
        Ok(self)
    }

    pub fn rate(&self) -> BitRate {
        self.rate
    }

    pub(super) fn pins(&self) -> &[(Role, Pin)] {
        &self.pins
    }

    /// The constraints for nextpnr-ice40.
    pub fn pcf(&self) -> String {
        pins::pcf(&self.placed())
    }

    /// The constraints for nextpnr-ecp5.
    pub fn lpf(&self) -> String {
        pins::lpf(&self.placed())
    }

    /// The constraints for Vivado.
    pub fn xdc(&self) -> String {
        pins::xdc(&self.placed())
    }

    fn placed(&self) -> Vec<Placed<'_>> {
        let pins = self.pins.iter();
        pins.map(|(role, pin)| Placed {
            port: Port {
                name: role.port(),
                direction: match role {
                    Role::Clock | Role::Receive => Direction::Input,
                    _ => Direction::Output,
                },
                width: 1,
                latency: None,
            },
            pin: &pin.0,
            io_standard: &self.io_standard.0,
            mhz: (*role == Role::Clock).then(|| self.rate.clock_mhz()),
        })
        .collect()
    }
}
