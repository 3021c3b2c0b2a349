//! A seeded run of random requests against a unit, compared with the golden model.
//!
//! A campaign is a row of trials. Each starts at a power-up and has a seed of its own, so
//! threads can share them, and one can be played again for its waveform.

mod failure;
mod junit;
mod plan;
mod shard;
mod summary;
mod trial;

use std::time::Instant;

use sha2::{Digest, Sha256};

pub use failure::Failure;
pub use shard::{Shard, ShardError};
pub use summary::Summary;
pub(crate) use {
    plan::{BURST, Plan, TRAFFIC},
    summary::Findings,
};

use grossfloat_flow::threads;
use grossfloat_ports::{Ports, Unit, UnitError};

use crate::Simulator;
use trial::Tally;

/// The requests to compare.
#[derive(Clone, Copy, Debug)]
pub struct Campaign {
    seed: u64,
    count: u64,
    shard: Option<Shard>,
    threads: usize,
}

impl Campaign {
    /// From this many operations on, a reachable class without a case is a failure.
    pub const FULL_SIZE: u64 = 100_000;
    /// The requests between two power-ups.
    pub(crate) const TRIAL: u64 = (BURST * TRAFFIC.len()) as u64;

    pub fn new(seed: u64, count: u64) -> Self {
        Self {
            seed,
            count,
            shard: None,
            threads: threads::cores(),
        }
    }

    /// One share of the campaign, with cases of its own.
    pub fn with_shard(self, shard: Shard) -> Self {
        let shard = Some(shard);
        Self { shard, ..self }
    }

    /// Sets the simulators that run at once, which has no bearing on the outcome.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The operations that this run compares.
    pub fn count(&self) -> u64 {
        let share = |shard: Shard| shard.share_of(self.count);
        self.shard.map_or(self.count, share)
    }

    /// Runs under Verilator, with pauses, resets and random power-ups, up to the first failure.
    ///
    /// `progress` is told how many operations have been compared.
    pub fn simulate(
        &self,
        simulator: &Simulator,
        mut progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        let (ports, start) = (&Ports::new(simulator.config()), Instant::now());
        let worker = || {
            let mut running = None;
            move |trial| {
                let harness = match &mut running {
                    Some(harness) => harness,
                    None => running.insert(simulator.harness()?),
                };
                harness.power_up(self.trial_seed(trial));
                let tally = trial::simulate(harness, self.plan(ports, trial));
                Ok((trial, tally))
            }
        };
        let mut total = Tally::default();
        let mut last_trial = 0;
        let stopped = threads::in_order(self.trials(), self.threads, worker, |outcome| {
            let (trial, tally) = outcome.map_err(Some)?;
            last_trial = trial;
            total.merge(tally);
            progress(total.coverage.total());
            total.fault.as_ref().map_or(Ok(()), |_| Err(None))
        });
        if let Err(Some(error)) = stopped {
            return Err(error);
        }
        let alone = |request| simulator.start()?.exchange(&[request]);
        let failure = total.fault.take();
        let failure = failure.map(|fault| Failure::new(ports, fault, last_trial, alone));
        Ok(Summary::new(self, ports, &total, failure, start.elapsed()))
    }

    /// Sends the same requests to any unit, such as a board, up to the first failure.
    pub fn run_on(
        &self,
        unit: &mut dyn Unit,
        mut progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        let (ports, start) = (&Ports::new(unit.config()), Instant::now());
        let mut total = Tally::default();
        let mut failure = None;
        'trials: for trial in 0..self.trials() {
            for burst in self.plan(ports, trial) {
                total.merge(trial::exchange(unit, burst)?);
                progress(total.coverage.total());
                if let Some(fault) = total.fault.take() {
                    let alone = |request| unit.exchange(&[request]);
                    failure = Some(Failure::new(ports, fault, trial, alone));
                    break 'trials;
                }
            }
        }
        Ok(Summary::new(self, ports, &total, failure, start.elapsed()))
    }

    /// Plays the cycles before a failure again, or else the campaign's start, on a simulator
    /// that writes a waveform.
    pub fn replay(&self, traced: &Simulator, failure: Option<&Failure>) -> Result<(), UnitError> {
        let (trial, (first, last)) = Self::scene_of(failure);
        let ports = Ports::new(traced.config());
        let mut harness = traced.harness()?;
        harness.power_up(self.trial_seed(trial));
        harness.trace(first, last);
        trial::simulate(&mut harness, self.plan(&ports, trial));
        Ok(())
    }

    /// The trial, and its first and last cycle, that a waveform shows.
    pub(crate) fn scene_of(failure: Option<&Failure>) -> (u64, (u64, u64)) {
        const LEAD_IN: u64 = 1000;
        let (trial, cycle) = failure.map_or((0, None), |found| (found.episode, found.cycle));
        let cycles = match cycle {
            Some(cycle) => (cycle.saturating_sub(LEAD_IN), cycle + 10),
            None if failure.is_some() => (0, u64::MAX),
            None => (0, LEAD_IN),
        };
        (trial, cycles)
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    pub(crate) fn trials(&self) -> u64 {
        self.count().div_ceil(Self::TRIAL)
    }

    pub(crate) fn trial_size(&self, trial: u64) -> u64 {
        (self.count() - trial * Self::TRIAL).min(Self::TRIAL)
    }

    fn plan<'a>(&self, ports: &'a Ports, trial: u64) -> Plan<'a> {
        let plan = Plan::new(ports, self.trial_seed(trial), self.trial_size(trial));
        if trial == 0 { plan.directed() } else { plan }
    }

    /// A hash keeps the streams of neighbouring seeds apart.
    pub(crate) fn trial_seed(&self, trial: u64) -> u64 {
        let parts = [self.seed, self.shard.map_or(1, Shard::index), trial];
        let hash = Sha256::digest(parts.map(u64::to_le_bytes).as_flattened());
        u64::from_le_bytes(hash.as_chunks().0[0])
    }
}
