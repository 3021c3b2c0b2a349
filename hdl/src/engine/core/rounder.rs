//! Rounds a result for the register file, whose exponents are wider than the format's.

use crate::{
    Interface,
    blocks::{special::Special, unrounded::Unrounded},
    engine::shape::{Head, Shape},
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    parts::{
        carry::{all_up_to, raised},
        direction::{Direction, PendingIncrement},
        lengths::{in_use, masked},
        search::last_flagged,
        signed_exceeds,
        wiring::Wiring,
    },
};

const DESCRIPTION: &str = "\
Rounds a normalized value, checks its exponent against the format's range unless `unbounded`, and
finds its length. In each list of flags for the digits, the leading digit's is highest.

The last step has no register. The result's digits are `digits`, with ones where `filled` says, and
the top bit set. They mean nothing unless it is finite, and are zeros unless `valid`.";

bundle! {
    pub struct Order {
        valid: Signal,
        mode: Signal,
        digits: Signal,
        unbounded: Signal,
        special: Special,
    }
}

bundle! {
    pub struct Rounded {
        head: Head,
        digits: Signal,
        filled: Signal,
        flags: Signal,
        /// Before rounding; zero for a result that had no digits.
        exact_exponent: Signal,
    }
}

bundle! {
    struct Summary {
        /// The first bit beyond the precision, and whether a one follows that no digit's tail has.
        half: Signal,
        sticky: Signal,
        kept: Signal,
        tops: Signal,
        /// The digits that have a one below their top bit.
        tails: Signal,
        /// Those of them that are beyond the precision.
        lost: Signal,
        /// The digits that pass on a carry: all ones, or beyond the precision.
        full: Signal,
        direction: Direction,
        pending: PendingIncrement,
        is_number: Signal,
        above_emax: Signal,
        at_emax: Signal,
        below_emin: Signal,
        just_below_emin: Signal,
    }
}

pub fn build(parent: &Module, shape: &Shape, value: &Unrounded, order: &Order) -> Rounded {
    let m = Child::new(parent, &shape.module_name("register_rounder"), DESCRIPTION);
    let (value, order) = (m.take("value", value), m.take("", order));
    let summary = summarize(&m, shape, &value, &order);
    let Summary {
        kept,
        half,
        direction,
        is_number,
        above_emax,
        below_emin,
        ..
    } = &summary;
    let each = |flag: Signal| flag.repeat(shape.digits);

    m.section("Decide whether to round up, and how far that carries.");
    let sticky = m.wire("sticky", summary.lost.any() | &summary.sticky);
    let up = m.wire("up", summary.pending.increments(&summary.lost));
    let full = &summary.full;
    let passes = all_up_to(&m, "passes", full);
    let in_range = m.wire("in_range", is_number & !above_emax & !below_emin);
    let live = m.wire("live", kept & each(in_range.clone()));
    let to_largest = m.wire(
        "to_largest",
        is_number & above_emax & !direction.overflows_to_infinity(),
    );
    let beyond_half = any([
        summary.tails.any(),
        summary.tops.below_top(1).any(),
        half | &summary.sticky,
    ]);
    let is_nearer = &direction.nearest_away | (&direction.nearest_even & beyond_half);
    let to_smallest = &direction.outward | &direction.odd | (&summary.just_below_emin & is_nearer);
    let truncated = masked(&value.digits.above(1), shape.digit_bits, &live.chunks(1));
    let truncated = m.register("truncated", truncated);
    let carries = m.register("carries", raised(&passes, 1) & &live & each(up.clone()));
    let filled = m.register("filled", kept & each(to_largest.clone()));
    let nonzero = m.register("nonzero", (&summary.tops | &summary.tails) & live);
    let carries_out = m.register("carries_out", up & passes.msb());
    let was_inexact = m.register("was_inexact", half | sticky);
    let to_infinity = m.register("to_infinity", is_number & above_emax & !to_largest);
    let vanishes = m.register("vanishes", below_emin & !to_smallest);
    let bound = |bound: i32| Signal::signed_constant(shape.exponent_bits, bound.into());
    let exponent = below_emin.mux(bound(shape.format().emin()), &value.exponent);
    let exponent = m.register(
        "exponent",
        above_emax.mux(bound(shape.format().emax()), exponent),
    );

    m.section("Increment each digit on its own chain, and describe the result.");
    let digits = truncated
        .chunks(shape.digit_bits)
        .into_iter()
        .zip(carries.chunks(1));
    let digits = concat(digits.map(|(digit, carry)| digit + carry.zero_extend(shape.digit_bits)));
    let in_use = m.wire(
        "in_use",
        (&carries & !full) | (nonzero & !carries) | &filled,
    );
    let lengths: Vec<_> = in_use
        .chunks(1)
        .into_iter()
        .zip((1..).map(|len| shape.len(len)))
        .collect();
    let carried_over = m.wire("carried_over", is_number & &summary.at_emax & &carries_out);
    let overflow = m.wire("overflow", (is_number & above_emax) | &carried_over);
    let reaches_emin = &summary.just_below_emin & &carries_out;
    let underflow = m.wire("underflow", is_number & below_emin & !reaches_emin);
    let special = &order.special;
    let code = |kind: u8| Signal::constant(2, kind.into());
    let kind =
        (is_number & !vanishes).mux(code(Interface::KIND_FINITE), code(Interface::KIND_ZERO));
    let kind = (&special.inf | to_infinity | carried_over).mux(code(Interface::KIND_INF), kind);
    let rounded = Rounded {
        head: Head {
            sign: is_number.mux(&value.sign, &special.sign & !&special.nan),
            kind: special.nan.mux(code(Interface::KIND_NAN), kind),
            len: last_flagged(&lengths),
            exponent: exponent + (carries_out & in_range).zero_extend(shape.exponent_bits),
        },
        flags: concat([
            &special.invalid,
            &special.divide_by_zero,
            &overflow,
            &underflow,
            &any([&(is_number & was_inexact), &overflow, &underflow]),
        ]),
        exact_exponent: value.exponent.when(is_number),
        digits,
        filled,
    };
    let stage = rounded.latest_stage().expect("a result has a stage");
    m.give("rounder", "rounded", &rounded.all_delayed_to(stage))
}

fn summarize(m: &Module, shape: &Shape, value: &Unrounded, order: &Order) -> Summary {
    m.section("Summarize each digit, and the exponent.");
    let (format, exponent, special) = (shape.format(), &value.exponent, &order.special);
    let digits = value.digits.above(1).chunks(shape.digit_bits);
    let of_each = |flag: &dyn Fn(&Signal) -> Signal| concat(digits.iter().map(flag));
    let kept = m.wire("kept", concat(in_use(&order.digits, shape.digits)));
    let last = m.wire("last", &kept & !kept.shift_left(1));
    let tops = m.wire("tops", of_each(&Signal::msb));
    let halves = m.wire("halves", concat([tops.below_top(1), value.digits.bit(0)]));
    let is_computed = &order.valid & !any([&special.nan, &special.inf, &special.zero]);
    let bounded = |flag: Signal| flag & !&order.unbounded;
    let is_at = |bound: i32| {
        bounded(exponent.equals(Signal::signed_constant(exponent.width(), bound.into())))
    };
    let tails = m.wire("tails", of_each(&|digit| digit.below_top(1).any()));
    let is_odd = (of_each(&|digit| digit.bit(0)) & &last).any();
    let half = (&halves & last).any();
    let sticky = (halves & !&kept).any() | &value.sticky;
    let direction = Direction::of(&order.mode, &value.sign);
    let summary = Summary {
        pending: direction.pending(&is_odd, &half, &sticky),
        half,
        sticky,
        lost: &tails & !&kept,
        tails,
        full: of_each(&Signal::all) | !&kept,
        direction,
        is_number: m.wire("is_computed", is_computed) & !&value.zero,
        above_emax: bounded(signed_exceeds(exponent, format.emax().into())),
        at_emax: is_at(format.emax()),
        below_emin: bounded(!signed_exceeds(exponent, i64::from(format.emin()) - 1)),
        just_below_emin: is_at(format.emin() - 1),
        kept,
        tops,
    };
    let stage = summary.latest_stage().expect("a value has a stage");
    summary.all_delayed_to(stage).registered(m, "summary")
}
