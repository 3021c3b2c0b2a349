//! Plays a plan, and compares each response with the model's.

use std::collections::VecDeque;

use grossfloat_ports::{Request, Response, Unit, UnitError};

use super::plan::{Burst, Check, Plan};
use crate::{Tally, harness::Harness};

/// Time for an extra response to show, after the last one that is due.
const LAST_WATCH: u64 = 64;

type Outcome = Result<(), Box<Fault>>;

/// The first thing that went wrong.
pub(super) struct Fault {
    /// The oldest request without a right response.
    pub check: Option<Check>,
    pub symptom: Result<Response, UnitError>,
    pub cycle: Option<u64>,
}

/// The checks in flight, each with whether it counts.
#[derive(Default)]
pub(super) struct Scoreboard {
    waiting: VecDeque<(Check, bool)>,
    pub tally: Tally,
}

impl Scoreboard {
    fn expect(&mut self, checks: Vec<Check>, counts: bool) -> Vec<Request> {
        let requests = checks.iter().map(|check| check.request.clone()).collect();
        let checks = checks.into_iter().map(|check| (check, counts));
        self.waiting.extend(checks);
        requests
    }

    fn compare(&mut self, response: Response, cycle: Option<u64>) -> Outcome {
        match self.waiting.front() {
            Some((check, counts)) if check.expected == response => {
                if *counts {
                    self.tally.record(check.op, check.classes);
                }
                self.waiting.pop_front();
                Ok(())
            }
            _ => Err(self.fault(Ok(response), cycle)),
        }
    }

    fn fault(&mut self, symptom: Result<Response, UnitError>, cycle: Option<u64>) -> Box<Fault> {
        let check = self.waiting.pop_front().map(|(check, _)| check);
        Box::new(Fault {
            check,
            symptom,
            cycle,
        })
    }

    fn collect(&mut self, harness: &mut Harness) -> Outcome {
        let report = harness.report();
        let report = report.map_err(|error| self.fault(Err(error), None))?;
        let (tally, cycle) = (&mut self.tally, report.cycle);
        (tally.cycles, tally.dropped) = (cycle, report.dropped);
        (tally.gap_cycles, tally.stall_cycles) = (report.gap_cycles, report.stall_cycles);
        let outcome = report.check();
        for (cycle, response) in report.responses {
            self.compare(response, Some(cycle))?;
        }
        outcome.map_err(|breach| self.fault(Err(breach), Some(cycle)))
    }

    /// Runs a plan on a unit that is just out of reset.
    pub fn play(&mut self, harness: &mut Harness, plan: Plan) -> Outcome {
        let mut since_reset = 0;
        for burst in plan {
            since_reset += burst.checks.len() as u64;
            harness.set_traffic(burst.traffic);
            harness.offer(&self.expect(burst.checks, true));
            let Some(interruption) = burst.interruption else {
                continue;
            };
            harness.await_responses(since_reset);
            harness.set_traffic(interruption.traffic);
            harness.offer(&self.expect(interruption.victims, false));
            harness.idle(interruption.cycles_before);
            harness.reset(interruption.reset_cycles);
            self.collect(harness)?;
            self.waiting.clear();
            since_reset = 0;
            harness.idle(interruption.cycles_after);
        }
        harness.await_responses(since_reset);
        harness.idle(LAST_WATCH);
        self.collect(harness)
    }

    /// Runs a burst's requests on a unit whose channels and reset are out of reach.
    pub fn exchange(&mut self, unit: &mut dyn Unit, burst: Burst) -> Result<Outcome, UnitError> {
        let mut responses = unit.exchange(&self.expect(burst.checks, true))?.into_iter();
        match responses.try_for_each(|response| self.compare(response, None)) {
            Ok(()) if !self.waiting.is_empty() => Err(UnitError::Miscount),
            outcome => Ok(outcome),
        }
    }
}
