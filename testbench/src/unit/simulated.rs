//! The unit's Verilog, running under Verilator.

use std::path::Path;

use grossfloat_hdl::{Config, Interface};
use grossfloat_ports::{Request, Response, Unit, UnitError};

use crate::{
    Channels, Rtl, Simulation,
    harness::Harness,
    verilator::{BuildError, Effort},
};

pub(super) fn channels(interface: &Interface) -> Channels {
    Channels {
        inputs: interface.request_ports().into(),
        outputs: interface.response_ports().into(),
        has_packets: false,
    }
}

/// A parallel unit's [`Simulation`].
#[derive(Clone, Debug)]
pub struct Simulator {
    config: Config,
    pub(crate) simulation: Simulation,
}

impl Simulator {
    pub fn build(rtl: &Rtl, effort: Effort) -> Result<Self, BuildError> {
        Self::compile(rtl, effort, None)
    }

    /// A simulator that writes every signal to a VCD file whenever it is started.
    pub fn with_waveform(rtl: &Rtl, path: &Path) -> Result<Self, BuildError> {
        Self::compile(rtl, Effort::Quick, Some(path))
    }

    fn compile(rtl: &Rtl, effort: Effort, waveform: Option<&Path>) -> Result<Self, BuildError> {
        let channels = channels(&Interface::new(rtl.config()));
        let simulation = Simulation::build(rtl.sources(), &channels, effort, waveform)?;
        Ok(Self::of(rtl.config(), &simulation))
    }

    pub(super) fn of(config: &Config, simulation: &Simulation) -> Self {
        let (config, simulation) = (config.clone(), simulation.clone());
        Self { config, simulation }
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    /// A unit just out of reset, to which requests are offered back to back.
    pub fn start(&self) -> Result<SimulatedUnit, UnitError> {
        let mut harness = self.harness()?;
        harness.power_up(0);
        harness.trace(0, u64::MAX);
        harness.reset(1);
        Ok(SimulatedUnit {
            config: self.config.clone(),
            harness,
            offered: 0,
            first_request: None,
            last_response: None,
        })
    }

    /// Times a request alone in the unit, and then in a long stream of its like.
    pub fn time(&self, request: &Request) -> Result<Timing, UnitError> {
        const STREAM: usize = 48;
        let mut unit = self.start()?;
        unit.harness.offer(std::slice::from_ref(request));
        unit.harness.await_responses(1);
        unit.harness.offer(&vec![request.clone(); STREAM]);
        unit.harness.await_responses(1 + STREAM as u64);
        let report = unit.harness.report()?;
        report.check()?;
        let steps = report.responses[1..].windows(2);
        Ok(Timing {
            latency: report.responses[0].0 - report.accepted[0],
            interval: steps.map(|pair| pair[1].0 - pair[0].0).fold(0, u64::max),
        })
    }

    /// The average cycles for each of a long run of one request, away from the run's two ends.
    pub fn pace(&self, request: &Request) -> Result<f64, UnitError> {
        const END: usize = 32;
        const COUNTED: usize = 96;
        let mut unit = self.start()?;
        unit.harness
            .offer(&vec![request.clone(); COUNTED + 2 * END]);
        unit.harness.await_responses((COUNTED + 2 * END) as u64);
        let report = unit.harness.report()?;
        report.check()?;
        let cycles = report.responses[END + COUNTED].0 - report.responses[END].0;
        Ok(cycles as f64 / COUNTED as f64)
    }

    pub(crate) fn harness(&self) -> Result<Harness, UnitError> {
        // Several times the cycles of the longest square root on one lane, which others share.
        let patience = 5_000 + 200 * self.config.format().max_digits().pow(2) as u64;
        self.simulation.harness(patience)
    }
}

/// The cycles that a request takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// From the request's handshake to the response's.
    pub latency: u64,
    /// The longest wait between two responses of a stream.
    pub interval: u64,
}

/// A running simulation. Its clock stands still between calls.
pub struct SimulatedUnit {
    config: Config,
    harness: Harness,
    offered: u64,
    first_request: Option<u64>,
    last_response: Option<u64>,
}

impl SimulatedUnit {
    /// The responses that came before a breach are kept.
    fn collect(&mut self, responses: &mut Vec<Response>) -> Result<(), UnitError> {
        let report = self.harness.report()?;
        let outcome = report.check();
        self.first_request = self.first_request.or(report.accepted.first().copied());
        for (cycle, response) in report.responses {
            self.last_response = Some(cycle);
            responses.push(response);
        }
        outcome
    }
}

impl Unit for SimulatedUnit {
    fn config(&self) -> &Config {
        &self.config
    }

    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError> {
        self.harness.offer(requests);
        self.offered += requests.len() as u64;
        self.collect(responses)
    }

    fn drain(&mut self, responses: &mut Vec<Response>) -> Result<(), UnitError> {
        self.harness.await_responses(self.offered);
        self.collect(responses)
    }

    /// The same as `offer` and `drain`, with one trip through the pipes instead of two.
    fn exchange(&mut self, requests: &[Request]) -> Result<Vec<Response>, UnitError> {
        let mut responses = Vec::with_capacity(requests.len());
        self.harness.offer(requests);
        self.offered += requests.len() as u64;
        self.drain(&mut responses).map(|()| responses)
    }

    /// Both the first request's cycle and the last response's count.
    fn cycles(&self) -> Option<u64> {
        let span = self.first_request.zip(self.last_response);
        Some(span.map_or(0, |(first, last)| last + 1 - first))
    }
}
