//! The drainer: it takes a finished sum out of the accumulators, from its lowest column up.

use super::{
    lanes::{Take, Touched},
    stepper::Complete,
};
use crate::{
    netlist::{Bundle, Child, Module, Signal, bundle, concat},
    serial::{
        bundles::{Order, Sideband},
        gates::{echo, signed, update_first},
        sizes::Sizes,
    },
};

const DESCRIPTION: &str = "\
The drainer: it takes the columns that a sum has touched, and tells the rounder of it.

The lanes are drained together, or one by one in a matrix block. After a reset it sweeps every
column, since RAM has no reset.";

bundle! {
    pub(in crate::serial) struct Drained {
        take: Take,
        sideband: Sideband,
        has_sideband: Signal,
        is_drained: Signal,
        sweeps: Signal,
    }
}

/// `has_room` says that the rounder can be given another sum.
pub(in crate::serial) fn drain(
    parent: &Module,
    sizes: &Sizes,
    complete: &Complete,
    touched: &Touched,
    has_room: &Signal,
) -> Drained {
    let m = Child::new(parent, &sizes.module("drainer"), DESCRIPTION);
    let (complete, touched) = (m.take("sum", complete), m.take("touched", touched));
    let has_room = m.take("has_room", has_room);

    m.section("The span, from the bottom of the lowest column.");
    let (place_bits, index_bits) = (sizes.place_bits(), sizes.index_bits());
    let first_column = touched.lowest.above(place_bits);
    let column_of = |column: &Signal| signed(column, index_bits);
    let columns = column_of(&touched.highest.above(place_bits)) - column_of(&first_column);
    let columns = m.register("columns", columns);
    let mut is_pending = echo(&m, "is_measured", &touched.is_settled);
    let mut overflows = Signal::flag(false);
    if !sizes.config.window_is_whole() && !complete.accumulates.is_always(false) {
        let width = m.register("width", &touched.highest - &touched.lowest);
        let is_wider = width.exceeds(sizes.config.window() - 1) & &complete.accumulates;
        overflows = m.register("overflows", is_wider);
        is_pending = echo(&m, "is_compared", is_pending);
    }

    m.section("Take the columns. `left` turns negative at the last.");
    let waits = m.control("waits", 1);
    let [takes, sweeps] = ["takes", "sweeps"].map(|name| m.state(name, 1));
    let sweep_bits = sizes.sweep_cycles().ilog2() as usize;
    let (left, column) = (
        m.state("left", sweep_bits + 2),
        m.control("column", index_bits),
    );
    m.set_reset(&takes, Signal::flag(true));
    m.set_reset(&sweeps, Signal::flag(true));
    m.set_reset(&left, Signal::constant(left.width(), 1 << sweep_bits));
    let starts = m.wire("starts", &waits & !&takes & has_room);
    let ends = m.wire("ends", &takes & left.msb());
    let count = (&columns | overflows.repeat(index_bits)).zero_extend(left.width());
    let count = count.plus(sizes.top_words as i64 - 2);
    m.update(&left, takes.mux(left.plus(-1), count));
    m.update(&column, takes.mux(column.plus(1), column_of(&first_column)));
    m.update(&takes, takes.mux(!left.msb(), &starts));
    m.update_when(&sweeps, &ends, Signal::flag(false));

    m.section("Whose turn it is.");
    let by_turns = &complete.is_block & !&sweeps;
    let (chosen, is_last_turn) = match sizes.lanes {
        1 => (Signal::flag(true), Signal::flag(true)),
        lanes => {
            let turn = m.state("turn", lanes);
            let (between, first) = (!&waits, Signal::constant(lanes, 1));
            update_first(&m, &turn, &[(&between, first), (&ends, turn.shift_left(1))]);
            (&turn | (!&by_turns).repeat(lanes), turn.msb() | !by_turns)
        }
    };
    let finishes = m.wire("finishes", &ends & &is_last_turn);
    m.update(&waits, waits.mux(!&finishes, is_pending));

    let seen = (touched.seen).map("", &mut |_, lanes| (lanes & &chosen).any());
    let is_special = &seen.nan | &seen.plus_infinity | &seen.minus_infinity;
    let order = complete.order;
    let highest = signed(&touched.highest, sizes.exponent_bits);
    let span = concat([columns, touched.highest.low(place_bits)]);
    let span = span.zero_extend(sizes.word_count_bits() + place_bits);
    let drained = Drained {
        take: Take {
            lanes: m.register("lanes", chosen.when(&takes)),
            column: m.register("taken_column", column),
            is_word: echo(&m, "is_word", &takes & !&sweeps),
            is_last: m.register("is_last", left.msb()),
            clears: m.register("clears", &finishes),
        },
        sideband: Sideband {
            order: Order {
                top: complete.accumulates.mux(highest, &order.top),
                is_refused: &order.is_refused | (overflows & !is_special),
                closes: &order.closes & is_last_turn,
                ..order
            },
            seen,
            height: span.plus(2 * sizes.digit_bits as i64 - 1),
        },
        has_sideband: starts,
        is_drained: echo(&m, "is_drained", finishes & !&sweeps),
        sweeps,
    };
    m.give("drainer", "", &drained)
}
