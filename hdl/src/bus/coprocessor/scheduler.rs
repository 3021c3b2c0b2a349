//! Takes commands from the queue in order, and fetches each operand once it has been computed.

use grossfloat_golden::Op;

use super::{Context, numbers::Landing};
use crate::netlist::{Bundle, Child, Module, Signal, any, bundle, concat};

bundle! {
    /// The length at which an operand is presented, if not at its own.
    pub(super) struct Section {
        given: Signal,
        len: Signal,
    }
}

bundle! {
    pub(super) struct Command {
        op: Signal,
        mode: Signal,
        digits: Signal,
        result: Signal,
        a: Signal,
        b: Signal,
        c: Signal,
        a_section: Section,
        b_section: Section,
        c_section: Section,
    }
}

bundle! {
    /// Which operand the numbers' read port shows in this cycle.
    pub(super) struct Arrival {
        a: Signal,
        b: Signal,
        c: Signal,
    }
}

bundle! {
    pub(super) struct Inputs {
        queued: Signal,
        next: Command,
        /// Whether another command may be in flight.
        room: Signal,
        unit_ready: Signal,
        landing: Landing,
        /// The number that the bus addresses.
        bus_index: Signal,
    }
}

bundle! {
    pub(super) struct Schedule {
        pop: Signal,
        occupied: Signal,
        command: Command,
        read_index: Signal,
        arrival: Arrival,
        /// The command has claimed its result's number.
        launch: Signal,
        offer: Signal,
        /// No earlier command has yet to read or write the number at `bus_index`.
        bus_may_enter: Signal,
    }
}

/// The cycles from an index at the numbers' read port to its number.
pub(super) const FETCH_CYCLES: usize = 2;

pub(super) fn scheduler(top: &Module, context: &Context, inputs: &Inputs) -> Schedule {
    let m = Child::new(
        top,
        &context.module_name("scheduler"),
        "Issues commands in order. A command visits a, b and c, as far as it uses them, and then\n\
         its result, and waits at each while an earlier command has yet to write that number.",
    );
    let inputs = m.take("", inputs);

    m.section("The command in hand.");
    let occupied = m.control("occupied", 1);
    let offer = m.control("offer", 1);
    let vacant = m.wire("vacant", !&occupied | (&offer & &inputs.unit_ready));
    let pop = m.wire("start", &vacant & &inputs.queued);
    m.update_when(&occupied, &vacant, &inputs.queued);
    let hold = |name: &str, value: &Signal| m.register_when(name, &vacant, value);
    let command = inputs
        .next
        .map("held", &mut |name, value| hold(name, value));
    let uses = |count| {
        let is_user = |op: Op| op.number_operands() + usize::from(op == Op::Scale) >= count;
        context.is_op(&inputs.next.op, is_user)
    };
    let (uses_b, uses_c) = (hold("uses_b", &uses(2)), hold("uses_c", &uses(3)));

    m.section("Its way through the numbers.");
    let pending = m.state("pending", context.map.number_count);
    let index = m.state("index", command.a.width());
    let free = m.wire("free", !bit_at(&m, "pending", &pending, &index));
    let [at_a, at_b, at_c, at_result] =
        ["at_a", "at_b", "at_c", "at_result"].map(|name| m.control(name, 1));
    let [got_a, got_b, got_c] = [("got_a", &at_a), ("got_b", &at_b), ("got_c", &at_c)]
        .map(|(name, at)| m.valid(name, at & &free));
    let launch = m.valid("claim", &at_result & &free & &inputs.room);
    let (to_b, to_c) = (&got_a & &uses_b, &got_b & &uses_c);
    let to_result = any([&got_a & !&uses_b, &got_b & !&uses_c, got_c.clone()]);
    m.update(&at_a, &pop | (&at_a & !&free));
    m.update(&at_b, to_b | (&at_b & !&free));
    m.update(&at_c, to_c | (&at_c & !&free));
    m.update(&at_result, to_result | (&at_result & !&launch));
    let after_b = (&at_b & &uses_c).mux(&command.c, &command.result);
    let following = (&at_a & &uses_b).mux(&command.b, after_b);
    m.update_when(
        &index,
        &vacant | (&free & !&at_result),
        vacant.mux(&inputs.next.a, following),
    );
    // The claim comes a cycle after the last operand's index at the soonest.
    let fetched = launch.delayed(FETCH_CYCLES - 1);
    m.update(&offer, fetched | (&offer & !&inputs.unit_ready));

    m.section("The numbers that await a write. After reset all do, until they have been cleared.");
    let claimed = one_hot(&m, "claimed", &index).when(&launch);
    let landed = one_hot(&m, "landed", &inputs.landing.index).when(&inputs.landing.valid);
    m.set_reset(&pending, Signal::ones(pending.width()));
    m.update(&pending, (&pending & !landed) | claimed);
    let bus_pending = bit_at(&m, "bus_pending", &pending, &inputs.bus_index);

    let schedule = Schedule {
        pop,
        read_index: occupied.mux(&index, &inputs.bus_index),
        bus_may_enter: !&occupied & !&inputs.queued & !bus_pending,
        occupied,
        command,
        arrival: Arrival {
            a: got_a.delayed(FETCH_CYCLES),
            b: got_b.delayed(FETCH_CYCLES),
            c: got_c.delayed(FETCH_CYCLES),
        },
        launch,
        offer,
    };
    m.give("scheduler", "", &schedule)
}

/// `bits[index]`, by halving.
fn bit_at(m: &Module, name: &str, bits: &Signal, index: &Signal) -> Signal {
    let halve = |bits: Signal, level: usize| {
        let half = 1 << level;
        let chosen = index.bit(level).mux(bits.above(half), bits.low(half));
        m.wire(&format!("{name}_among{half}"), chosen)
    };
    (0..index.width()).rev().fold(bits.clone(), halve)
}

/// `1 << index`, by doubling.
fn one_hot(m: &Module, name: &str, index: &Signal) -> Signal {
    let double = |bits: Signal, level: usize| {
        let (none, width) = (Signal::zeros(bits.width()), 2 * bits.width());
        let (upper, lower) = (concat([&bits, &none]), concat([&none, &bits]));
        m.wire(
            &format!("{name}_of{width}"),
            index.bit(level).mux(upper, lower),
        )
    };
    (0..index.width()).fold(Signal::flag(true), double)
}
