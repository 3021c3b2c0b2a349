//! The ways in which hardware can fail to answer.

use std::{error::Error, io};

/// A unit that did not answer as a unit must.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum UnitError {
    #[error("cannot start the simulator: {0}")]
    Start(io::Error),
    #[error("the simulator stopped early ({0})")]
    Stopped(String),
    #[error("in cycle {cycle}, {breach}")]
    Breach { breach: Breach, cycle: u64 },
    #[error("the unit's response cannot be right: {0}")]
    Unreadable(String),
    #[error("the unit did not give one response for each request")]
    Miscount,
    #[error("a packet needs at least one beat")]
    EmptyPacket,
    #[error("the hardware has the ports of another architecture")]
    OtherPorts,
    /// The way to a board failed.
    #[error(transparent)]
    Link(Box<dyn Error + Send + Sync>),
}

impl UnitError {
    pub fn link(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self::Link(cause.into())
    }
}

/// A broken rule of the two channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Breach {
    #[error("the unit hangs: it is empty, but req_ready stays low")]
    NeverReady,
    #[error("the unit hangs or has lost a response: a request stays unanswered")]
    NoResponse,
    #[error("the unit gave an extra response, with no request in flight")]
    Extra,
    #[error("rsp_valid fell before the response was taken")]
    Withdrawn,
    #[error("a response changed while it waited for rsp_ready")]
    Changed,
    #[error("req_ready or rsp_valid is high in the cycle after a reset")]
    BusyAfterReset,
}

impl Breach {
    /// In the order of their codes in the harness.
    pub const ALL: [Self; 6] = [
        Self::NeverReady,
        Self::NoResponse,
        Self::Extra,
        Self::Withdrawn,
        Self::Changed,
        Self::BusyAfterReset,
    ];
}
