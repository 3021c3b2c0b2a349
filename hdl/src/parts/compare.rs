//! Comparison of long unsigned values.

use super::carry::lookahead;
use crate::netlist::{Module, Signal, concat};

/// Short enough for a carry chain and an equality test in one cycle.
const COLUMN_BITS: usize = 48;

pub struct Comparison {
    pub less: Signal,
    pub equal: Signal,
}

/// Compares column by column, and joins the columns' verdicts a cycle later.
pub fn compare(m: &Module, a: &Signal, b: &Signal) -> Comparison {
    let (a, b) = (a.chunks(COLUMN_BITS), b.chunks(COLUMN_BITS));
    let columns = || a.iter().zip(&b);
    let less = m.register(
        "column_less",
        concat(columns().map(|(a, b)| a.less_than(b))),
    );
    let equal = m.register("column_equal", concat(columns().map(|(a, b)| a.equals(b))));
    let below = lookahead(m, "below", &less, &equal, &Signal::flag(false));
    Comparison {
        less: m.wire("less", below.msb()),
        equal: m.wire("equal", equal.all()),
    }
}
