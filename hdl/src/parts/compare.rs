//! Comparison of long unsigned values.

use super::carry::carries;
use crate::netlist::{Cut, Module, Signal, concat, cuts};

cuts! {
    pub COMPARE_COLUMNS.shallow();
}

/// Short enough for a carry chain and the wires to it in one cycle.
const COLUMN_BITS: usize = 48;

pub struct Comparison {
    pub less: Signal,
    pub equal: Signal,
    /// The columns in which `a` is less, and those in which it is greater.
    columns: [Signal; 2],
}

impl Comparison {
    /// Whether `a` is at most `b`, where `a` goes on with a one if any of `tail` is set.
    ///
    /// One carry chain gathers all the flags, since gates would take several hops.
    pub fn at_most(&self, m: &Module, tail: &Signal) -> Signal {
        let [less, greater] = &self.columns;
        let less = concat([less, &Signal::zeros(tail.width())]);
        let passes = !concat([greater, tail]);
        carries(m, "at_most", &less, &passes, &Signal::flag(true)).msb()
    }
}

/// Compares column by column, and joins the columns' verdicts after `cut`.
pub fn compare(m: &Module, cut: Cut, a: &Signal, b: &Signal) -> Comparison {
    let (a, b) = (a.chunks(COLUMN_BITS), b.chunks(COLUMN_BITS));
    // Two subtractions, since synthesis makes a test for equality out of a deep tree of gates.
    let borrows = |name: &str, from: &[Signal], taken: &[Signal]| {
        let widened = |column: &Signal| column.zero_extend(column.width() + 1);
        let borrow = |(at, (from, taken))| {
            m.wire(&format!("{name}_{at}"), widened(from) - widened(taken))
                .msb()
        };
        m.step(
            cut,
            name,
            concat(from.iter().zip(taken).enumerate().map(borrow)),
        )
    };
    let (less, greater) = (
        borrows("column_less", &a, &b),
        borrows("column_greater", &b, &a),
    );
    let below = carries(m, "below", &less, &!&greater, &Signal::flag(false));
    Comparison {
        less: m.wire("less", below.msb()),
        equal: m.wire("equal", !(&less | &greater).any()),
        columns: [less, greater],
    }
}
