//! A choice between two numbers. One register could not steer all their bits in time.

use super::shape::Shape;
use crate::netlist::{Module, Signal, concat};

/// Replicas of one condition, with no stage.
pub struct Selects {
    /// For all but the digits.
    pub narrow: Signal,
    of_digits: Vec<Signal>,
    digit_bits: usize,
}

impl Selects {
    /// `condition` as it is at `stage`.
    pub fn new(m: &Module, shape: &Shape, name: &str, condition: &Signal, stage: usize) -> Self {
        let replica = |name: &str| m.select_at(stage, name, condition).untimed();
        Self {
            narrow: replica(name),
            of_digits: (0..shape.max_digits)
                .map(|at| replica(&format!("{name}_{at}")))
                .collect(),
            digit_bits: shape.digit_bits,
        }
    }

    /// `condition`, which has no stage, as it is in the next cycle.
    pub fn next(m: &Module, shape: &Shape, name: &str, condition: &Signal) -> Self {
        let condition = m.wire(&format!("{name}_next"), condition);
        Self::new(m, shape, name, &condition.at(0), 1)
    }

    /// All of `yes` or of `no`, which may be longer than a number.
    pub fn whole(&self, yes: &Signal, no: &Signal) -> Signal {
        let bits = self.of_digits.len() * self.digit_bits;
        let rest = self.narrow.mux(yes.below_top(bits), no.below_top(bits));
        concat([self.digits(yes, no), rest])
    }

    /// A number's digits, from the top of `yes` or of `no`.
    pub fn digits(&self, yes: &Signal, no: &Signal) -> Signal {
        let [yes, no] = [yes, no].map(|bits| bits.chunks(self.digit_bits));
        let choices = self.of_digits.iter().zip(yes).zip(no);
        concat(choices.map(|((select, yes), no)| select.mux(yes, no)))
    }
}
