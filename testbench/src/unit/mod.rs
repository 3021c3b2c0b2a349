//! Whatever answers requests at a unit's ports: the Verilog, a board, or the model.

mod arithmetic;
pub(crate) mod harness;
mod simulated;
#[cfg(test)]
mod tests;

use std::{error::Error, io};

use grossfloat_hdl::Config;

pub use arithmetic::OnUnit;
pub use simulated::{SimulatedUnit, Simulator, Timing};

use crate::ports::{Ports, Request, Response};

/// A stream of requests in, and of responses out in the same order.
pub trait Unit {
    fn config(&self) -> &Config;

    /// Hands over requests, and appends the responses that have come by then.
    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError>;

    /// Waits for the responses that are still due, and appends them.
    fn drain(&mut self, _responses: &mut Vec<Response>) -> Result<(), UnitError> {
        Ok(())
    }

    /// Clock cycles from the first request to the last response, where they can be counted.
    fn cycles(&self) -> Option<u64> {
        None
    }

    /// The responses to `requests`, and to any before them that were still due.
    fn exchange(&mut self, requests: &[Request]) -> Result<Vec<Response>, UnitError> {
        let mut responses = Vec::with_capacity(requests.len());
        self.offer(requests, &mut responses)?;
        self.drain(&mut responses)?;
        Ok(responses)
    }
}

/// The golden model, behind the unit's ports.
impl Unit for Ports {
    fn config(&self) -> &Config {
        self.config()
    }

    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError> {
        responses.extend(requests.iter().map(|request| self.expected(request)));
        Ok(())
    }
}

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
    const ALL: [Self; 6] = [
        Self::NeverReady,
        Self::NoResponse,
        Self::Extra,
        Self::Withdrawn,
        Self::Changed,
        Self::BusyAfterReset,
    ];
}
