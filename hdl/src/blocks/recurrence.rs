//! Quotients and square roots by restoring recurrence, with a subtractor for each bit, or
//! for each few bits where operands come less often.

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

/// When operands come: with `start`, and at least `interval` cycles after the last.
#[derive(Clone, Copy)]
pub struct Pace<'a> {
    pub start: &'a Signal,
    pub interval: usize,
}

/// As [`quotient`], with at least `bits` bits.
pub fn folded_quotient(
    m: &Module,
    pace: Pace,
    dividend: &Signal,
    divisor: &Signal,
    bits: usize,
) -> Truncated {
    let width = divisor.width();
    // The dividend's bits leave a shift register as the quotient's enter it.
    let step = |state: &Signal, divisor: &Signal| {
        let (fits, left) = trial(m, 0, &state.top(width + 1), divisor, width);
        concat([left, state.below_top(width + 1), fits])
    };
    let Some((cycles, steps)) = plan(m, pace, width + bits, divisor, &step, bits) else {
        return quotient(m, dividend, divisor, bits);
    };
    let first = dividend
        .resize_fraction(width - 1 + steps)
        .zero_extend(width + steps);
    let last = iterate(m, pace, [&first, divisor], &step, (cycles, steps));
    truncated(
        m,
        last.low(steps),
        &last.top(width),
        &dividend.below_top(width - 1 + steps),
    )
}

/// As [`root`], with at least `bits` bits.
pub fn folded_root(m: &Module, pace: Pace, radicand: &Signal, bits: usize) -> Truncated {
    let none = &Signal::zeros(0);
    // From the top, a state is the remainder, what is left of the radicand, and the root.
    let step = |steps: usize| {
        move |state: &Signal, _: &Signal| {
            let (rest, root) = (state.below_top(steps + 2).above(steps), state.low(steps));
            let partial = concat([state.top(steps + 2), rest.resize_fraction(2)]);
            let amount = concat([&root, &Signal::constant(2, 1)]);
            let (fits, left) = trial(m, 0, &partial, &amount, steps + 2);
            concat([left, rest.shift_left(2), root.below_top(1), fits])
        }
    };
    // The widest that the steps can round it up to takes the most cycles.
    let most = bits + pace.interval;
    let Some((cycles, steps)) = plan(m, pace, 2 * most + 4, none, &step(most), bits) else {
        return root(m, radicand, bits);
    };
    let used = radicand.top(radicand.width().min(2 * steps));
    let first = concat([Signal::zeros(steps + 2), used, Signal::zeros(steps)]);
    let last = iterate(m, pace, [&first, none], &step(steps), (cycles, steps));
    truncated(
        m,
        last.low(steps),
        &last.top(steps + 2),
        &radicand.below_top(2 * steps),
    )
}

/// The next state, from this one and from an operand that stays.
type Step<'a> = &'a dyn Fn(&Signal, &Signal) -> Signal;

/// The cycles of a step and the count of steps, unless a cell could make only one in an interval.
fn plan(
    m: &Module,
    pace: Pace,
    width: usize,
    fixed: &Signal,
    step: Step,
    least: usize,
) -> Option<(usize, usize)> {
    // Nothing reads this copy, so it leaves no trace.
    let state = m.forward("trial", width);
    m.drive(&state, Signal::zeros(width));
    let cycles = 1 + step(&state.at(0), &fixed.untimed()).stage().unwrap_or(0);
    let each = pace.interval / cycles;
    (each > 1).then(|| {
        (
            cycles,
            least.next_multiple_of(least.div_ceil(least.div_ceil(each))),
        )
    })
}

/// A chain of cells, each of which makes as many steps as it can before the next operands come.
fn iterate(
    m: &Module,
    pace: Pace,
    [first, fixed]: [&Signal; 2],
    step: Step,
    (cycles, steps): (usize, usize),
) -> Signal {
    let cells = steps.div_ceil(pace.interval / cycles);
    let (mut state, mut fixed) = (first.clone(), fixed.clone());
    for cell in 1..=cells {
        m.section(&format!("Cell {cell} of {cells}."));
        // A dividend of one bit is a constant, and has no stage.
        let stage = state
            .stage()
            .max(pace.start.stage())
            .expect("the operands have a stage");
        let start = pace.start.delayed_to(stage).untimed();
        if fixed.width() > 0 {
            fixed = m.register_when("divisor", &start, fixed.delayed_to(stage).untimed());
        }
        let register = m.state("state", state.width());
        let next = m
            .wire("next", step(&register.at(0), &fixed))
            .delayed_to(cycles - 1);
        m.update(&register, start.mux(state.untimed(), next.untimed()));
        state = next.at(stage + steps / cells * cycles);
    }
    state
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
