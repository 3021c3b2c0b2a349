//! Quotients and square roots by restoring recurrence, unrolled: a subtractor for each bit.

use crate::{
    netlist::{Module, Signal, concat, cuts},
    parts::{
        carry::long_difference,
        search::{SCANNED_BITS, any_of_each},
    },
};

cuts! {
    SUBTRACT;
    RESTORE;
    SCAN_REMAINDER;
}

/// The cuts repeat after this many steps, so that a scheduler has few to try.
const PATTERN_STEPS: usize = 6;

/// Leading bits of a result, and whether the exact result has more.
pub struct Truncated {
    pub bits: Signal,
    pub sticky: Signal,
}

/// `bits` bits of the quotient of two normalized significands. The first weighs 1.
pub fn quotient(m: &Module, dividend: &Signal, divisor: &Signal, bits: usize) -> Truncated {
    m.section("Subtract the divisor wherever it fits, and bring down the next bit.");
    let width = divisor.width();
    let mut remainder = dividend.resize_fraction(width - 1);
    let mut rest = dividend.below_top(width - 1);
    let mut quotient = Signal::zeros(0);
    for step in 0..bits {
        let partial = concat([remainder, rest.resize_fraction(1)]);
        let (fits, left) = trial(m, step, &partial, divisor, width);
        (remainder, rest) = (left, rest.below_top(1));
        quotient = m.wire("quotient", concat([quotient, fits]));
    }
    truncated(m, quotient, &remainder, &rest)
}

/// `bits` bits of the root of a radicand from 1 up to 4, whose top bit weighs 2.
pub fn root(m: &Module, radicand: &Signal, bits: usize) -> Truncated {
    m.section("Bring down two bits, and subtract four times the root and one if that fits.");
    let mut remainder = m.wire("remainder", radicand.top(2).plus(-1));
    let mut rest = radicand.below_top(2);
    let mut root = Signal::flag(true);
    for step in 1..bits {
        let partial = concat([remainder, rest.resize_fraction(2)]);
        // A remainder is at most twice its root.
        let (fits, left) = trial(
            m,
            step,
            &partial,
            &concat([&root, &Signal::constant(2, 1)]),
            step + 2,
        );
        (remainder, rest) = (left, rest.below_top(2));
        root = m.wire("root", concat([root, fits]));
    }
    truncated(m, root, &remainder, &rest)
}

/// Whether `amount` fits in `partial`, and the `width` bits that are left.
fn trial(
    m: &Module,
    step: usize,
    partial: &Signal,
    amount: &Signal,
    width: usize,
) -> (Signal, Signal) {
    let [subtract, restore] = [SUBTRACT, RESTORE].map(|cut| cut.level(step % PATTERN_STEPS));
    let name = format!("difference_{step}");
    let difference = long_difference(
        m,
        subtract,
        &name,
        partial,
        &amount.zero_extend(partial.width()),
    );
    let difference = m.step(subtract, &name, difference);
    let left = difference
        .msb()
        .mux(partial.low(width), difference.low(width));
    (
        !difference.msb(),
        m.step(restore, &format!("remainder_{step}"), left),
    )
}

fn truncated(m: &Module, bits: Signal, remainder: &Signal, rest: &Signal) -> Truncated {
    let [remainder, rest] = [remainder, rest].map(|it| any_of_each(it, SCANNED_BITS));
    let rest = m.step(SCAN_REMAINDER, "has_rest", rest).any();
    let sticky = m.step(SCAN_REMAINDER, "has_remainder", remainder).any() | rest;
    Truncated { bits, sticky }
}
