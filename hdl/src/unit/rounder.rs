//! The one rounder: round, check the range, trim the length and pack.

use super::{direction::Direction, shape::Shape, ticket::Ticket, unrounded::Unrounded};
use crate::{
    Interface,
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    parts::{
        carry::{all_up_to, raised},
        lengths::in_use,
        search::last_flagged,
        signed_exceeds,
    },
};

const DESCRIPTION: &str = "\
Rounds a normalized value to the precision on its ticket, checks the exponent's range, drops
trailing zero digits from the length, and packs the result. In each list of flags for the digits,
the leading digit's is highest.";

bundle! {
    pub struct Response {
        result: Signal,
        flags: Signal,
        cancelled: Signal,
        tag: Signal,
    }
}

bundle! {
    /// What rounding needs to know of a value. Each list has a bit for each digit.
    struct Survey {
        digits: Signal,
        sticky: Signal,
        /// The digits within the precision.
        kept: Signal,
        /// The digits that have a one below their top bit.
        tails: Signal,
        full: Signal,
        direction: Direction,
        /// The ticket does not override the value.
        is_number: Signal,
        above_emax: Signal,
        at_emax: Signal,
        below_emin: Signal,
        just_below_emin: Signal,
    }
}

pub fn build(parent: &Module, shape: &Shape, value: &Unrounded, ticket: &Ticket) -> Response {
    let m = Child::new(parent, &shape.module_name("rounder"), DESCRIPTION);
    let (value, ticket) = (m.take("value", value), m.take("", ticket));
    let survey = survey(&m, shape, &value, &ticket);
    let Survey {
        kept,
        direction,
        is_number,
        ..
    } = &survey;
    let digits = survey.digits.above(1).chunks(shape.digit_bits);

    m.section("Decide whether to round up, and how far that carries.");
    let each = |bit: &dyn Fn(&Signal) -> Signal| concat(digits.iter().map(bit));
    let last = m.wire("last", kept & !kept.shift_left(1));
    let tops = m.wire("tops", each(&Signal::msb));
    let halves = m.wire("halves", concat([tops.below_top(1), survey.digits.bit(0)]));
    let half = m.wire("half", (&halves & &last).any());
    let sticky = m.wire(
        "sticky",
        ((&halves | &survey.tails) & !kept).any() | &survey.sticky,
    );
    let is_odd = m.wire("is_odd", (each(&|digit| digit.bit(0)) & &last).any());
    let up = m.wire("up", direction.increments(&is_odd, &half, &sticky));
    let passes = all_up_to(&m, "passes", &m.wire("passes", &survey.full | !kept));
    let in_range = m.wire(
        "in_range",
        is_number & !&survey.above_emax & !&survey.below_emin,
    );
    let live = m.wire("live", kept.when(&in_range));
    let carries = m.register("carries", (raised(&passes, 1) & &live).when(&up));
    let carries_out = m.register("carries_out", up & passes.msb());
    let was_inexact = m.register("was_inexact", half | sticky);

    m.section("Out of range, the digits are zeros, or zeros less one for the largest number.");
    let overflows = m.wire("overflows", is_number & &survey.above_emax);
    let to_largest = m.wire(
        "to_largest",
        &overflows & !direction.overflows_to_infinity(),
    );
    let filled = m.register("filled", kept.when(&to_largest));
    let beyond_half = any([survey.tails.any(), halves.any(), survey.sticky.clone()]);
    let is_nearer = &direction.nearest_away | (&direction.nearest_even & beyond_half);
    let to_smallest = &direction.outward | &direction.odd | (&survey.just_below_emin & is_nearer);
    let vanishes = m.register("vanishes", &survey.below_emin & !to_smallest);
    let to_infinity = m.register("to_infinity", &overflows & !&to_largest);
    let bound = |bound: i32| Signal::signed_constant(shape.layout.exponent.width, bound.into());
    let exponent = value.exponent.low(shape.layout.exponent.width);
    let exponent = survey
        .below_emin
        .mux(bound(shape.format().emin()), exponent);
    let exponent = m.register(
        "exponent",
        survey
            .above_emax
            .mux(bound(shape.format().emax()), exponent),
    );
    let nonzero = m.register("nonzero", (tops | &survey.tails) & &live);
    let truncated = digits
        .iter()
        .zip(live.chunks(1))
        .map(|(digit, live)| digit.when(live));
    let truncated = m.register("truncated", concat(truncated));

    m.section("Increment each digit on its own chain, and pack.");
    let steps = truncated
        .chunks(shape.digit_bits)
        .into_iter()
        .zip(carries.chunks(1))
        .zip(filled.chunks(1));
    let rounded = steps.map(|((digit, carry), filled)| {
        digit + concat([filled.repeat(shape.digit_bits - 1), carry | filled])
    });
    let rounded = m.wire("rounded", concat(rounded));
    let carried_over = m.wire("carried_over", is_number & &survey.at_emax & &carries_out);
    let special = &ticket.special;
    let is_inf = m.wire(
        "is_inf",
        (&special.inf & !&ticket.gives_pattern) | &to_infinity | &carried_over,
    );
    let is_nan = m.wire("is_nan", &special.nan & !&ticket.gives_pattern);
    let is_finite = m.wire(
        "is_finite",
        is_number & !(to_infinity | &carried_over | vanishes),
    );
    let exponent = exponent.clone() + (&carries_out & in_range).zero_extend(exponent.width());
    let in_use = m.wire(
        "in_use",
        filled | (&carries & !&survey.full) | (nonzero & !&carries),
    );
    let lengths = (1..).map(|len| Signal::constant(shape.layout.len.width, len));
    let len = last_flagged(
        &in_use
            .chunks(1)
            .into_iter()
            .zip(lengths)
            .collect::<Vec<_>>(),
    );
    let kind = |kind: u8| Signal::constant(2, kind.into());
    let number = concat([
        m.wire(
            "sign",
            is_number.mux(
                &value.sign,
                &special.sign & !&special.nan & !&ticket.gives_pattern,
            ),
        ),
        is_nan.mux(
            kind(Interface::KIND_NAN),
            is_inf.mux(
                kind(Interface::KIND_INF),
                is_finite.mux(kind(Interface::KIND_FINITE), kind(Interface::KIND_ZERO)),
            ),
        ),
        m.wire("len", len.when(!&ticket.gives_pattern)),
        m.wire("rounded_exponent", exponent).when(&is_finite),
        is_finite,
        rounded.below_top(1),
    ]);

    let (pattern, word_bits) = (&ticket.pattern, shape.layout.word_bits);
    let overflow = m.wire("overflow", overflows | carried_over);
    let underflow = m.wire(
        "underflow",
        is_number & &survey.below_emin & !(&survey.just_below_emin & carries_out),
    );
    let response = Response {
        result: number.zero_extend(word_bits) | pattern.bits.zero_extend(word_bits),
        flags: concat([
            (&special.invalid & !&ticket.gives_pattern) | &pattern.invalid,
            special.divide_by_zero.clone(),
            &overflow | &pattern.overflow,
            &underflow | &pattern.underflow,
            any([
                is_number & was_inexact,
                overflow,
                underflow,
                pattern.inexact.clone(),
            ]),
        ]),
        cancelled: cancelled(&m, shape, &value, &ticket),
        tag: ticket.tag.clone(),
    };
    let response = response.all_delayed_to(response.latest_stage().unwrap_or(0));
    m.give("rounder", "response", &response)
}

fn survey(m: &Module, shape: &Shape, value: &Unrounded, ticket: &Ticket) -> Survey {
    m.section("Survey each digit, and the exponent.");
    let (format, exponent) = (shape.format(), &value.exponent);
    let digits = value.digits.above(1).chunks(shape.digit_bits);
    let is_at =
        |bound: i32| exponent.equals(Signal::signed_constant(exponent.width(), bound.into()));
    let special = &ticket.special;
    let survey = Survey {
        digits: value.digits.clone(),
        sticky: value.sticky.clone(),
        kept: concat(in_use(&ticket.digits, shape.digits)),
        tails: concat(digits.iter().map(|digit| digit.below_top(1).any())),
        full: concat(digits.iter().map(Signal::all)),
        direction: Direction::of(&ticket.mode, &value.sign),
        is_number: !any([
            &special.nan,
            &special.inf,
            &special.zero,
            &value.zero,
            &ticket.gives_pattern,
        ]),
        above_emax: signed_exceeds(exponent, format.emax().into()),
        at_emax: is_at(format.emax()),
        below_emin: !signed_exceeds(exponent, i64::from(format.emin()) - 1),
        just_below_emin: is_at(format.emin() - 1),
    };
    survey.map("survey", &mut |name, signal| {
        shape.pipeline().cut(m, name, signal)
    })
}

fn cancelled(m: &Module, shape: &Shape, value: &Unrounded, ticket: &Ticket) -> Signal {
    m.section("Count the cancelled bits. The difference is small, so low bits are enough.");
    let bits = shape.layout.cancelled_bits;
    let lost = shape
        .pipeline()
        .cut(m, "lost", &ticket.top - value.exponent.low(bits + 1));
    let count = value
        .zero
        .mux(Signal::ones(bits), lost.low(bits).when(!lost.msb()));
    m.register("cancelled", count.when(&ticket.reports_cancelled))
}
