//! Whatever answers requests at a unit's ports: the Verilog, a board, or the model.

use grossfloat_golden::{ReductionRequest, Rounded};
use grossfloat_hdl::Config;

use crate::{Ports, Request, Response, UnitError};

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

    /// The answer to a `dot` or a `sum`. The ports cannot carry one, so only the model gives it.
    fn reduce(&self, _request: &ReductionRequest) -> Option<Rounded> {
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

    fn reduce(&self, request: &ReductionRequest) -> Option<Rounded> {
        Some(request.answer())
    }
}
