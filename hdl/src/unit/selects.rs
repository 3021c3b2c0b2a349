//! A choice between two numbers. One register could not steer all their bits in time.

use super::shape::Shape;
use crate::netlist::{Module, Signal, concat};

/// Twin registers of one condition.
pub struct Selects {
    /// For all but the digits.
    pub narrow: Signal,
    of_digits: Vec<Signal>,
    digit_bits: usize,
}

impl Selects {
    /// `condition` comes a cycle before the choice.
    pub fn new(m: &Module, shape: &Shape, name: &str, condition: &Signal) -> Self {
        let of_digit = |at| m.register_copy(&format!("{name}_{at}"), condition);
        Self {
            narrow: m.register_copy(name, condition),
            of_digits: (0..shape.digits).map(of_digit).collect(),
            digit_bits: shape.digit_bits,
        }
    }

    /// A number's digits, from the top of `yes` or of `no`.
    pub fn digits(&self, yes: &Signal, no: &Signal) -> Signal {
        let [yes, no] = [yes, no].map(|bits| bits.chunks(self.digit_bits));
        let choices = self.of_digits.iter().zip(yes).zip(no);
        concat(choices.map(|((select, yes), no)| select.mux(yes, no)))
    }
}
