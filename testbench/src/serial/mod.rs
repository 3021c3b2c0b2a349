//! A campaign against the digit-serial unit.
//!
//! It asks all that a parallel unit is asked, and also dot products, sums, matrix blocks and
//! packets that are spoiled or cut short. Every beat of every response is compared.

mod coverage;
mod failure;
mod plan;
mod trial;

use std::time::Instant;

use grossfloat_flow::threads;
use grossfloat_hdl::{Config, serial::SerialConfig};
use grossfloat_ports::{Ports, UnitError, stream::Link};

use crate::{
    Campaign, ClassCount, Failure, Summary,
    campaign::{BURST, Findings},
    stream::StreamSimulator,
};
use plan::Checks;
use trial::Tally;

/// Runs under Verilator, with pauses, resets and random power-ups, up to the first failure.
///
/// `progress` is told how many requests have been compared.
pub fn verify(
    config: &SerialConfig,
    simulator: &StreamSimulator,
    campaign: &Campaign,
    mut progress: impl FnMut(u64),
) -> Result<Summary, UnitError> {
    let run = &Run::new(config, campaign);
    let worker = || move |trial| Ok((trial, run.simulate(simulator, trial, (0, 0))?));
    let (mut total, mut last_trial) = (Tally::default(), 0);
    let stopped = threads::in_order(campaign.trials(), campaign.threads(), worker, |outcome| {
        let (trial, tally) = outcome.map_err(Some)?;
        last_trial = trial;
        total.merge(tally);
        progress(total.counts.compared);
        total.fault.as_ref().map_or(Ok(()), |_| Err(None))
    });
    if let Err(Some(error)) = stopped {
        return Err(error);
    }
    let alone = |request| {
        let mut link = simulator.start()?;
        link.allow_silence(config.longest_silence());
        link.exchange(&[request])
    };
    let fault = total.fault.take();
    let failure = fault.map(|fault| failure::describe(config, *fault, last_trial, alone));
    Ok(run.summary(&total, failure))
}

/// Sends such requests over any link, such as a board's, up to the first failure.
pub fn verify_on(
    config: &SerialConfig,
    link: &mut dyn Link,
    campaign: &Campaign,
    mut progress: impl FnMut(u64),
) -> Result<Summary, UnitError> {
    let (run, mut total) = (Run::new(config, campaign), Tally::default());
    link.allow_silence(config.longest_silence());
    for trial in 0..campaign.trials() {
        let (mut checks, count) = (run.checks(trial), campaign.trial_size(trial) as usize);
        for first in (0..count).step_by(BURST) {
            let count = BURST.min(count - first);
            let mut outcome = total.burst(link, &mut checks, count, |of| Ok((None, of.receive()?)));
            progress(total.counts.compared);
            if let Err(fault) = &mut outcome {
                // A link that fails says nothing of the unit.
                fault.symptom = Ok(std::mem::replace(&mut fault.symptom, Ok(Vec::new()))?);
            }
            if let Err(fault) = outcome {
                let unread = first + count - (total.counts.compared % Campaign::TRIAL) as usize - 1;
                (0..unread).try_for_each(|_| link.receive().map(drop))?;
                let alone = |request| link.exchange(&[request]);
                let failure = failure::describe(config, *fault, trial, alone);
                return Ok(run.summary(&total, Some(failure)));
            }
        }
    }
    Ok(run.summary(&total, None))
}

/// Plays the cycles before a failure again, or else the campaign's start, on a simulator that
/// writes a waveform.
pub fn replay(
    config: &SerialConfig,
    traced: &StreamSimulator,
    campaign: &Campaign,
    failure: Option<&Failure>,
) -> Result<(), UnitError> {
    let (trial, mut cycles) = Campaign::scene_of(failure);
    if failure.is_none() {
        // The start is the sweep of the accumulators, and then the first requests.
        cycles.1 += config.sweep_cycles();
    }
    let tally = Run::new(config, campaign).simulate(traced, trial, cycles);
    tally.map(drop)
}

struct Run<'a> {
    config: &'a SerialConfig,
    campaign: &'a Campaign,
    /// Of a parallel unit with the same operations, if there are any but reductions.
    ports: Option<Ports>,
    start: Instant,
}

impl<'a> Run<'a> {
    fn new(config: &'a SerialConfig, campaign: &'a Campaign) -> Self {
        let parallel = Config::new(config.format()).with_ops(config.ops());
        Self {
            config,
            campaign,
            ports: parallel.ok().as_ref().map(Ports::new),
            start: Instant::now(),
        }
    }

    fn checks(&self, trial: u64) -> Checks<'_> {
        let seed = self.campaign.trial_seed(trial);
        Checks::new(self.config, self.ports.as_ref(), seed, trial == 0)
    }

    /// A waveform covers the cycles from `first` to `last`.
    fn simulate(
        &self,
        simulator: &StreamSimulator,
        trial: u64,
        (first, last): (u64, u64),
    ) -> Result<Tally, UnitError> {
        let link = simulator.start_with(self.campaign.trial_seed(trial), first, last)?;
        let count = self.campaign.trial_size(trial) as usize;
        Ok(trial::simulate(
            self.config,
            link,
            self.checks(trial),
            count,
        ))
    }

    fn summary(&self, total: &Tally, failure: Option<Failure>) -> Summary {
        let mut coverage = total.counts.classes(self.config, self.ports.as_ref());
        let is_simulated = total.power_ups > 0;
        if is_simulated {
            coverage.extend([
                ClassCount::general("cycles of a gap between beats", total.gap_cycles),
                ClassCount::general("cycles of back-pressure", total.stall_cycles),
                ClassCount::general("requests in flight at a reset", total.dropped),
                ClassCount::general("resets in mid-packet", total.broken_packets),
                ClassCount::general("random power-ups", total.power_ups),
            ]);
        }
        let findings = Findings {
            format: self.config.format(),
            lanes: self.config.lanes(),
            compared: total.counts.compared,
            by_op: total.counts.by_op(self.config),
            cycles: is_simulated.then_some(total.cycles),
            coverage,
            failure,
        };
        Summary::of(self.campaign, findings, self.start.elapsed())
    }
}
