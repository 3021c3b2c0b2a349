//! A seeded run of random requests against any design, compared with the model.
//!
//! A campaign is a row of trials. Each starts at a power-up and has a seed of its own, so
//! threads can share them, and one can be played again for its waveform.

mod bench;
mod failure;
mod junit;
mod shard;
mod summary;
mod tally;
mod trial;

use std::{
    collections::VecDeque,
    sync::{
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc,
    },
    time::Instant,
};

use grossfloat_ports::{Connection, UnitError};
use sha2::{Digest, Sha256};

pub use bench::Bench;
pub use failure::Failure;
pub use shard::{Shard, ShardError};
pub use summary::Summary;
pub use tally::Tally;
pub use trial::Trial;
pub(crate) use trial::{BURST, TRAFFIC, pauses};

use crate::Simulation;

/// Trials that each thread may be ahead of the count. This bounds memory, however many there are.
const AHEAD: usize = 8;
/// The cycles that a waveform shows before a failure.
const LEAD_IN: u64 = 1000;

/// The requests to compare.
#[derive(Clone, Copy, Debug)]
pub struct Campaign {
    seed: u64,
    count: u64,
    shard: Option<Shard>,
    threads: Option<usize>,
}

impl Campaign {
    /// From this many operations on, a reachable class without a case is a failure.
    pub const FULL_SIZE: u64 = 100_000;

    pub fn new(seed: u64, count: u64) -> Self {
        Self {
            seed,
            count,
            shard: None,
            threads: None,
        }
    }

    /// One share of the campaign, with cases of its own.
    pub fn with_shard(self, shard: Shard) -> Self {
        let shard = Some(shard);
        Self { shard, ..self }
    }

    /// Sets the simulators that run at once, which has no bearing on the outcome.
    pub fn with_threads(self, threads: usize) -> Self {
        let threads = Some(threads.max(1));
        Self { threads, ..self }
    }

    /// The operations that this run compares.
    pub fn count(&self) -> u64 {
        let share = |shard: Shard| shard.share_of(self.count);
        self.shard.map_or(self.count, share)
    }

    /// Runs under Verilator, with pauses, resets and random power-ups, up to the first failure.
    ///
    /// `progress` is told how many responses have been compared.
    pub fn verify(
        &self,
        bench: &dyn Bench,
        simulation: &Simulation,
        mut progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        let pool = pool.build();
        let pool = pool.map_err(|cause| UnitError::Start(std::io::Error::other(cause)))?;
        let has_ended = &AtomicBool::new(false);
        pool.in_place_scope_fifo(|scope| {
            let mut started = self.trials().map(|trial| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn_fifo(move |_| {
                    if !has_ended.load(Relaxed) {
                        _ = sender.send(bench.simulate(simulation, &trial));
                    }
                });
                receiver
            });
            let ahead = AHEAD * pool.current_num_threads();
            let mut running: VecDeque<_> = started.by_ref().take(ahead).collect();
            // Trials are counted in their order, so the outcome does not depend on the threads.
            let summary = self.in_turn(bench, &mut progress, |_, _| {
                running.extend(started.next());
                // A channel closes early only if its trial panicked, which the scope passes on.
                let tally = running.pop_front().and_then(|next| next.recv().ok());
                tally.unwrap_or(Err(UnitError::Miscount))
            });
            has_ended.store(true, Relaxed);
            summary
        })
    }

    /// Sends the same requests over any connection, such as a board's, up to the first failure.
    pub fn verify_on(
        &self,
        bench: &dyn Bench,
        connection: &mut Connection,
        mut progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        self.in_turn(bench, &mut progress, |trial, progress| {
            bench.exchange(connection, trial, progress)
        })
    }

    /// Plays the cycles before a failure again, or else the campaign's start, on a simulation
    /// that writes a waveform.
    pub fn trace(
        &self,
        bench: &dyn Bench,
        traced: &Simulation,
        failure: Option<&Failure>,
    ) -> Result<(), UnitError> {
        let trial = Trial {
            traced: match failure.map(|failure| failure.cycle) {
                Some(Some(cycle)) => (cycle.saturating_sub(LEAD_IN), cycle + 10),
                Some(None) => (0, u64::MAX),
                None => (0, bench.start_up_cycles() + LEAD_IN),
            },
            ..self.trial(failure.map_or(0, |failure| failure.episode))
        };
        bench.simulate(traced, &trial).map(drop)
    }

    /// Adds up what `play` gives for each trial. It may tell the progress within that trial.
    pub(crate) fn in_turn(
        &self,
        bench: &dyn Bench,
        progress: &mut dyn FnMut(u64),
        mut play: impl FnMut(&Trial, &mut dyn FnMut(u64)) -> Result<Tally, UnitError>,
    ) -> Result<Summary, UnitError> {
        let (mut total, start) = (Tally::default(), Instant::now());
        for trial in self.trials() {
            let tally = play(&trial, &mut |compared| progress(total.compared + compared))?;
            total.merge(tally);
            progress(total.compared);
            if total.failure.is_some() {
                break;
            }
        }
        Ok(Summary::new(self, bench, total, start.elapsed()))
    }

    fn trials(&self) -> impl Iterator<Item = Trial> {
        (0..self.count().div_ceil(Trial::LONGEST)).map(|index| self.trial(index))
    }

    fn trial(&self, index: u64) -> Trial {
        // A hash keeps the streams of neighbouring seeds apart.
        let parts = [self.seed, self.shard.map_or(1, Shard::index), index];
        let hash = Sha256::digest(parts.map(u64::to_le_bytes).as_flattened());
        let left = self.count().saturating_sub(index * Trial::LONGEST);
        Trial {
            index,
            seed: u64::from_le_bytes(hash.as_chunks().0[0]),
            count: left.min(Trial::LONGEST) as usize,
            traced: (0, 0),
        }
    }
}
