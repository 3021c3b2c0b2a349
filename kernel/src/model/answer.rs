//! How a row ended, and what it cost.

use std::ops::AddAssign;

use grossfloat_golden::{Cost, Number};

use crate::ir::Cause;

/// A row's `status`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    Ok,
    StepLimit,
    /// Even `T+1` digits left a doubt.
    Uncertain,
    BadIndex,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// The answer to a row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    pub status: Verdict,
    /// `prec` at the end.
    pub digits: usize,
    /// Each at its shortest length, in the order of [`Compiled::outputs`](crate::Compiled::outputs).
    /// There are none unless the status is `Ok`.
    pub outputs: Vec<Number>,
    /// The model gives it for a row that is `Uncertain` or has a `BadIndex`.
    pub why: Option<Why>,
    /// If the model is asked to, it gives a bound on each output's error. A complex output, and one
    /// that `nearest` or `tolerance` lets pass, has zero here though it may have an error.
    pub radii: Vec<Number>,
}

impl Answer {
    pub const fn new(status: Verdict, digits: usize, outputs: Vec<Number>) -> Self {
        Self {
            status,
            digits,
            outputs,
            why: None,
            radii: Vec::new(),
        }
    }

    /// Whether both agree in all that hardware tells.
    pub fn has_line_of(&self, other: &Self) -> bool {
        (self.status, self.digits, &self.outputs) == (other.status, other.digits, &other.outputs)
    }
}

/// What stopped a row's last pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Why {
    /// A byte of the source, for [`Kernel::locate`](crate::Kernel::locate).
    pub at: usize,
    pub cause: Cause,
}

/// The arithmetic done, in every pass. Copies, choices and comparisons are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    pub operations: u64,
    pub cost: Cost,
    /// Turns of loops.
    pub steps: u64,
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.operations += other.operations;
        self.cost += other.cost;
        self.steps += other.steps;
    }
}
