//! The remainder of a division or a square root, and the bit that each step takes from it.

use crate::{
    netlist::{Module, Signal, bundle, concat},
    parts::{
        carry::{add_with_carry, lookahead},
        search::any_of_each,
    },
};

/// The longest carry chain that leaves time for a sign to reach all its bits.
const LONGEST_CHAIN: usize = 72;
const COLUMN_BITS: usize = 48;
/// The bits of such a chain that one copy of the sign steers.
const STEERED_BITS: usize = 22;

bundle! {
    pub struct Problem {
        /// The rest comes in the next cycle.
        prepares: Signal,
        a: Signal,
        b: Signal,
        digits: Signal,
        is_root: Signal,
        /// The radicand's exponent is even.
        is_even: Signal,
        /// An operand may have bits that a narrow divider does not see.
        is_long: Signal,
    }
}

pub struct Recurrence {
    /// `bit` is the next bit of the result.
    pub steps: Signal,
    /// It steps or loads.
    pub moves: Signal,
    pub bit: Signal,
    /// A remainder has been zero. This is known three cycles after its step.
    pub is_exact: Signal,
    pub cycles: usize,
}

/// With Q the root so far and m the next bit, a root subtracts `Q + m/2` or adds `Q + 3m/2`. So Q
/// grows in the divisor's register, and a marker for m is zero in a division.
pub fn recurrence(
    m: &Module,
    problem: &Problem,
    has_roots: bool,
    [loads, is_running]: [&Signal; 2],
) -> Recurrence {
    m.section("Add or subtract the divisor, as the last remainder's sign says.");

    let (above, below) = if has_roots { (2, 3) } else { (1, 0) };
    let placed = |bits: &Signal| concat([Signal::zeros(above), bits.clone(), Signal::zeros(below)]);
    let width = placed(&problem.a).width();
    let [remainder, divisor] = ["remainder", "divisor"].map(|name| m.state(name, width));
    let marker = if has_roots {
        m.state("marker", width)
    } else {
        Signal::zeros(width)
    };
    let column_bits = if width <= LONGEST_CHAIN {
        STEERED_BITS
    } else {
        COLUMN_BITS
    };
    let [sum, bit] = [("sum", width), ("next_bit", 1)].map(|(name, bits)| m.forward(name, bits));
    let (steps, moves) = match width <= LONGEST_CHAIN {
        true => (is_running.clone(), m.wire("moves", loads | is_running)),
        false => {
            let commits = m.control("commits", 1);
            let probes = m.wire("probes", is_running & !&commits);
            m.update(&commits, &probes);
            (commits, m.register("moves", probes | &problem.prepares))
        }
    };
    // A root's newest bit is still only in `subtracts`. Its first has none before it.
    let newest = match has_roots {
        true => {
            let has_twos = m.register_when("has_twos", loads, &problem.is_even);
            let newest = marker.shift_left(1).below_top(1);
            concat([newest.msb() & has_twos, newest.below_top(1)]).zero_extend(width)
        }
        false => marker.clone(),
    };

    let trial = &divisor | marker.shift_right(1);
    let [taken, given] = [&trial | &newest, trial | &marker].map(|it| it.chunks(column_bits));
    let mut subtracts = Signal::flag(true);
    let addend = |(at, (taken, given)): (usize, (&Signal, &Signal))| {
        subtracts = m.register_when(&format!("subtracts_{at}"), &moves, loads | &bit);
        m.keep(&subtracts);
        m.wire(&format!("addend_{at}"), subtracts.mux(!taken, given))
    };
    let addends: Vec<Signal> = taken.iter().zip(&given).enumerate().map(addend).collect();
    let addend = concat(addends);
    let (total, is_negative) = match width <= LONGEST_CHAIN {
        true => {
            let total = add_with_carry(m, "total", &remainder, &addend, &subtracts).low(width);
            (total.clone(), total.msb())
        }
        false => add_in_columns(m, &remainder, &addend, &subtracts, &moves),
    };
    m.drive(&sum, total);
    m.drive(&bit, !is_negative);
    m.update_when(
        &remainder,
        &moves,
        loads.mux(placed(&problem.a), sum.shift_left(1)),
    );

    if has_roots {
        let first = concat([problem.is_even.clone(), !&problem.is_even]).when(&problem.is_root);
        let first = first.zero_extend(above + 1).resize_fraction(width);
        m.update_when(&marker, &moves, loads.mux(first, marker.shift_right(1)));
        let next = loads.mux(placed(&problem.b), &divisor | newest);
        m.update_when(
            &divisor,
            loads | (&steps & subtracts),
            next.when(!(loads & &problem.is_root)),
        );
    } else {
        m.update_when(&divisor, loads, placed(&problem.b));
    }

    let empty = m.register("empty", (!any_of_each(&remainder, 16)).when(!loads));
    let is_exact = m.state("is_exact", 1);
    m.update(&is_exact, (&is_exact | empty.all()) & !loads);
    Recurrence {
        cycles: if width <= LONGEST_CHAIN { 1 } else { 2 },
        steps,
        moves,
        bit,
        is_exact,
    }
}

/// The sum and its sign, in the second of two cycles. `forgets` comes before each first cycle.
fn add_in_columns(
    m: &Module,
    a: &Signal,
    b: &Signal,
    carry_in: &Signal,
    forgets: &Signal,
) -> (Signal, Signal) {
    let columns = |bits: &Signal| bits.below_top(1).chunks(COLUMN_BITS).into_iter().rev();
    let count = columns(a).len();
    let [generates, propagates] = ["generates", "propagates"].map(|name| m.state(name, count));
    let column = |(at, (a, b)): (usize, (Signal, Signal))| {
        let name = format!("column_{at}");
        if at == 0 {
            let sum = add_with_carry(m, &name, &a, &b, carry_in);
            return (sum.clone(), sum.msb());
        }
        // The chain starts with the verdicts of the columns below, so no gate lies before it.
        let (ours, theirs) = (
            concat([&a, &generates.low(at)]),
            concat([&b, &propagates.low(at)]),
        );
        let sum = m.wire(&name, ours.widening_add(&theirs)).above(at);
        let plus_1 = add_with_carry(m, &format!("{name}_plus_1"), &a, &b, &Signal::flag(true));
        (sum, plus_1.msb())
    };
    let sums: Vec<_> = columns(a).zip(columns(b)).enumerate().map(column).collect();
    let (carry_outs, with_carries): (Vec<_>, Vec<_>) = (sums.iter().rev())
        .map(|(sum, with_carry)| (sum.msb(), with_carry))
        .unzip();
    m.update(&generates, concat(carry_outs).when(!forgets));
    m.update(&propagates, concat(with_carries).when(!forgets));
    let carries = lookahead(m, "carries", &generates, &propagates, &Signal::flag(false));
    let is_negative = m.wire(
        "is_negative",
        m.register("signs", a.msb() ^ b.msb()) ^ carries.msb(),
    );
    let low = concat(sums.iter().rev().map(|(sum, _)| sum.below_top(1)));
    (concat([&is_negative, &low]), is_negative)
}
