//! What happened in one or more trials.

use std::collections::BTreeMap;

use grossfloat_golden::Op;

use super::Failure;
use crate::{
    ClassCount,
    coverage::{Classes, Coverage},
};

/// The counts of one or more trials, and the first failure.
#[derive(Debug, Default)]
pub struct Tally {
    /// Responses that equalled the model's.
    pub compared: u64,
    pub failure: Option<Failure>,
    /// Single operations, by their classes.
    pub(crate) operations: Coverage,
    /// Any other request that has an operation's name.
    pub(crate) others: BTreeMap<&'static str, u64>,
    events: BTreeMap<&'static str, u64>,
    pub(crate) power_ups: u64,
    pub(crate) cycles: u64,
    pub(crate) gap_cycles: u64,
    pub(crate) stall_cycles: u64,
    /// Requests that a reset found in flight.
    pub(crate) dropped: u64,
}

impl Tally {
    /// Counts a case of a class that only this architecture has.
    pub fn count(&mut self, class: &'static str) {
        *self.events.entry(class).or_default() += 1;
    }

    /// The cases that [`Self::count`] has counted.
    pub fn class(&self, class: &'static str, reachable: bool) -> ClassCount {
        ClassCount {
            reachable,
            ..ClassCount::general(class, self.events.get(class).copied().unwrap_or(0))
        }
    }

    pub fn is_simulated(&self) -> bool {
        self.power_ups > 0
    }

    /// Counts a right response to a single operation.
    pub(crate) fn record(&mut self, op: Op, classes: Classes) {
        self.compared += 1;
        self.operations.record(op, classes);
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.compared += other.compared;
        self.failure = self.failure.take().or(other.failure);
        self.operations.merge(&other.operations);
        for (totals, counts) in [
            (&mut self.others, other.others),
            (&mut self.events, other.events),
        ] {
            for (name, count) in counts {
                *totals.entry(name).or_default() += count;
            }
        }
        self.power_ups += other.power_ups;
        self.cycles += other.cycles;
        self.gap_cycles += other.gap_cycles;
        self.stall_cycles += other.stall_cycles;
        self.dropped += other.dropped;
    }
}
