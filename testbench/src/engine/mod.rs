//! A campaign against the engine.
//!
//! It asks for single operations, and runs random kernels to a number of digits and to a number
//! of bits, with spoiled packets among the rows. Programs of random words must not hang it.

mod batches;
mod trial;

use std::time::Instant;

use grossfloat_flow::threads;
use grossfloat_golden::Op;
use grossfloat_hdl::{Config, engine::EngineConfig};
use grossfloat_ports::{Ports, UnitError, stream::Link};

use crate::{
    Campaign, ClassCount, Summary,
    campaign::{BURST, Failure, Findings},
    coverage::Class,
    stream::StreamSimulator,
};
use batches::Event;
use trial::{Tally, Trial};

/// What only the parallel unit's ports can carry.
const NOT_IN_PACKETS: [Class; 8] = [
    Class::RubbishDigits,
    Class::RubbishElsewhere,
    Class::BadOp,
    Class::BadMode,
    Class::BadDigits,
    Class::BadLen,
    Class::BadLeadingBit,
    Class::BadExponent,
];

/// Runs under Verilator, with pauses, resets and random power-ups, up to the first failure.
///
/// `progress` is told how many operations, rows and other packets have been compared.
pub fn verify(
    config: &EngineConfig,
    simulator: &StreamSimulator,
    campaign: &Campaign,
    mut progress: impl FnMut(u64),
) -> Result<Summary, UnitError> {
    let run = &Run::new(config, campaign);
    let worker = || move |trial| run.simulate(simulator, trial, (0, 0));
    let mut total = Tally::default();
    let stopped = threads::in_order(campaign.trials(), campaign.threads(), worker, |outcome| {
        total.merge(outcome.map_err(Some)?);
        progress(total.compared);
        total.failure.as_ref().map_or(Ok(()), |_| Err(None))
    });
    match stopped {
        Err(Some(error)) => Err(error),
        _ => Ok(run.summary(total)),
    }
}

/// Sends such requests over any link, such as a board's, up to the first failure.
pub fn verify_on(
    config: &EngineConfig,
    link: &mut dyn Link,
    campaign: &Campaign,
    mut progress: impl FnMut(u64),
) -> Result<Summary, UnitError> {
    let (run, mut total) = (Run::new(config, campaign), Tally::default());
    for index in 0..campaign.trials() {
        let (mut trial, count) = (run.trial(index), campaign.trial_size(index) as usize);
        let outcome = (0..count).step_by(BURST).try_for_each(|first| {
            trial.burst(link, BURST.min(count - first))?;
            progress(total.compared + trial.tally.compared);
            Ok(())
        });
        // A link that fails says nothing of the engine.
        if let Err(trial::Fault::Unit(error @ UnitError::Link(_))) = outcome {
            return Err(error);
        }
        total.merge(trial.close(outcome, None));
        if total.failure.is_some() {
            break;
        }
    }
    Ok(run.summary(total))
}

/// Plays the cycles before a failure again, or else the campaign's start, on a simulator that
/// writes a waveform.
pub fn replay(
    config: &EngineConfig,
    traced: &StreamSimulator,
    campaign: &Campaign,
    failure: Option<&Failure>,
) -> Result<(), UnitError> {
    let (trial, cycles) = Campaign::scene_of(failure);
    let tally = Run::new(config, campaign).simulate(traced, trial, cycles);
    tally.map(drop)
}

struct Run<'a> {
    config: &'a EngineConfig,
    campaign: &'a Campaign,
    /// Of a parallel unit with the same operations.
    ports: Ports,
    start: Instant,
}

impl<'a> Run<'a> {
    fn new(config: &'a EngineConfig, campaign: &'a Campaign) -> Self {
        let parallel = Config::new(config.format()).with_ops(config.ops());
        Self {
            config,
            campaign,
            ports: Ports::new(&parallel.expect("an engine has an operation")),
            start: Instant::now(),
        }
    }

    fn trial(&self, index: u64) -> Trial<'_> {
        let seed = self.campaign.trial_seed(index);
        Trial::new(self.config, &self.ports, index, seed)
    }

    /// A waveform covers the cycles from `first` to `last`.
    fn simulate(
        &self,
        simulator: &StreamSimulator,
        index: u64,
        (first, last): (u64, u64),
    ) -> Result<Tally, UnitError> {
        let link = simulator.start_with(self.campaign.trial_seed(index), first, last)?;
        let count = self.campaign.trial_size(index) as usize;
        Ok(self.trial(index).simulate(link, count))
    }

    fn summary(&self, total: Tally) -> Summary {
        let mut coverage = total.operations.classes(self.ports.config());
        coverage.retain(|it| !NOT_IN_PACKETS.iter().any(|class| class.name() == it.class));
        coverage.extend(Event::ALL.map(|event| ClassCount {
            reachable: event != Event::Restarted || self.config.format().max_digits() > 1,
            ..ClassCount::general(event.name(), total.events[event as usize])
        }));
        let is_simulated = total.power_ups > 0;
        if is_simulated {
            coverage.extend([
                ClassCount::general("cycles of a gap between beats", total.gap_cycles),
                ClassCount::general("cycles of back-pressure", total.stall_cycles),
                ClassCount::general("requests in flight at a reset", total.dropped),
                ClassCount::general("random power-ups", total.power_ups),
            ]);
        }
        let count_of = |op: Op| (op.name(), total.operations.of_op(op));
        let findings = Findings {
            format: self.config.format(),
            lanes: self.config.lanes(),
            compared: total.compared,
            by_op: self.config.ops().map(count_of).collect(),
            cycles: is_simulated.then_some(total.cycles),
            coverage,
            failure: total.failure,
        };
        Summary::of(self.campaign, findings, self.start.elapsed())
    }
}
