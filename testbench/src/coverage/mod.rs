//! Counts the kinds of case that a campaign has compared.

mod class;
mod classify;

use grossfloat_golden::Op;
use grossfloat_hdl::Config;

pub(crate) use class::{Class, Classes};
pub(crate) use classify::classify;

/// Cases counted by operation and class.
#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    by_op: [u64; Op::ALL.len()],
    by_class: Vec<[u64; Op::ALL.len()]>,
}

/// One class of case, in a campaign's summary.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ClassCount {
    pub class: &'static str,
    pub count: u64,
    /// Whether the format and the operations allow such a case.
    pub reachable: bool,
    /// The operations that could have had such a case, and had none.
    pub missed_by: Vec<&'static str>,
}

impl ClassCount {
    /// A class that belongs to no operation.
    pub(crate) fn general(class: &'static str, count: u64) -> Self {
        Self {
            class,
            count,
            reachable: true,
            missed_by: Vec::new(),
        }
    }

    pub fn has_hole(&self) -> bool {
        self.reachable && self.count == 0 || !self.missed_by.is_empty()
    }
}

impl Default for Coverage {
    fn default() -> Self {
        Self {
            by_op: Default::default(),
            by_class: vec![Default::default(); Class::ALL.len()],
        }
    }
}

impl Coverage {
    pub fn record(&mut self, op: Op, classes: Classes) {
        self.by_op[op.index()] += 1;
        for class in classes.iter() {
            self.by_class[class as usize][op.index()] += 1;
        }
    }

    pub fn merge(&mut self, other: &Self) {
        let totals = self.by_class.iter_mut().chain([&mut self.by_op]).flatten();
        let parts = other.by_class.iter().chain([&other.by_op]).flatten();
        totals.zip(parts).for_each(|(total, part)| *total += part);
    }

    pub fn of_op(&self, op: Op) -> u64 {
        self.by_op[op.index()]
    }

    pub fn classes(&self, config: &Config) -> Vec<ClassCount> {
        let row = |(class, counts): (&Class, &[u64; Op::ALL.len()])| {
            let can_reach = |op: &Op| class.is_reachable(*op, config.format());
            let due = || config.ops().filter(can_reach);
            let missed = due().filter(|op| counts[op.index()] == 0);
            ClassCount {
                class: class.name(),
                count: counts.iter().sum(),
                reachable: due().next().is_some(),
                missed_by: missed.map(Op::name).collect(),
            }
        };
        Class::ALL.iter().zip(&self.by_class).map(row).collect()
    }
}
