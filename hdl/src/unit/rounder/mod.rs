//! The one rounder: round, check the range, trim the length and pack.

mod carry_terms;
mod summary;

use super::{
    shape::Shape,
    sideband::{Pattern, Sideband},
};
use crate::{
    Interface,
    blocks::unrounded::Unrounded,
    netlist::{Bundle, Child, Module, Signal, Speedup, any, bundle, concat, cuts},
    parts::{
        carry::{all_up_to, raised},
        codes::kind_code,
        search::last_flagged,
    },
};
use carry_terms::CarryTerms;
use summary::{Summary, summarize};

cuts! {
    pub SUMMARIZE;
    /// It is better between the flags from all digits and the decision that goes back to them.
    DECIDE_ROUNDING.shallow().prefer(&SUMMARIZE);
}

const DESCRIPTION: &str = "\
Rounds a normalized value to the precision on its sideband, checks the exponent's range, drops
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
    /// How the value is rounded, a step after its summary.
    struct Decision {
        /// The digits before the increment. Out of range they are zeros, or ones for the largest number.
        truncated: Signal,
        /// The digits that take a carry, and those that are not zero before it.
        carries: Signal,
        nonzero: Signal,
        /// The same carries, for each digit to find on its own chain.
        terms: CarryTerms,
        /// Rounding carries out of the leading digit.
        carries_out: Signal,
        was_inexact: Signal,
        to_infinity: Signal,
        vanishes: Signal,
        exponent: Signal,
    }
}

/// The first stage at which the rounder can start on this sideband. The summary needs no pattern.
pub fn earliest_stage(m: &Module, sideband: &Sideband) -> usize {
    let summary_stages = usize::from(m.cuts(SUMMARIZE));
    let pattern = sideband
        .pattern
        .latest_stage()
        .unwrap_or(0)
        .saturating_sub(summary_stages);
    let rest = Sideband {
        pattern: Pattern::exact(Signal::zeros(0)),
        ..sideband.clone()
    };
    rest.latest_stage().unwrap_or(1).max(pattern)
}

pub fn build(parent: &Module, shape: &Shape, value: &Unrounded, sideband: &Sideband) -> Response {
    let m = Child::new(parent, &shape.module_name("rounder"), DESCRIPTION);
    let (value, sideband) = (m.take("value", value), m.take("", sideband));
    let summary = summarize(&m, shape, &value, &sideband);
    let cancelled = cancelled(&m, shape, &value, &sideband);
    // A pattern's low bits ride in the empty digits, to keep a gate off the end of their chains.
    let riding = sideband
        .pattern
        .bits
        .resize(shape.bits - 1)
        .zero_extend(shape.bits);
    let decision = decide(&m, shape, &value, &summary, &riding);

    m.section("Increment each digit on its own chain, and pack.");
    let summarized = summary.latest_stage().max(sideband.latest_stage());
    let stage = summarized.expect("a sideband has a tag") + usize::from(m.cuts(DECIDE_ROUNDING));
    let (sideband, summary) = (
        sideband.all_delayed_to(stage),
        summary.all_delayed_to(stage),
    );
    let Sideband {
        special,
        gives_pattern,
        pattern,
        ..
    } = &sideband;
    let carried_over = &summary.is_number & &summary.at_emax & &decision.carries_out;
    let carried_over = m.wire("carried_over", carried_over);
    let number = pack(
        &m,
        shape,
        &value.sign,
        &sideband,
        &summary,
        &decision,
        &carried_over,
    );
    let overflow = m.wire(
        "overflow",
        (&summary.is_number & &summary.above_emax) | carried_over,
    );
    let reaches_emin = &summary.just_below_emin & &decision.carries_out;
    let underflow = m.wire(
        "underflow",
        &summary.is_number & &summary.below_emin & !reaches_emin,
    );
    let inexact = &summary.is_number & &decision.was_inexact;
    let word_bits = shape.layout.word_bits;
    let response = Response {
        result: number.zero_extend(word_bits)
            | concat([
                pattern.bits.above(shape.bits - 1),
                Signal::zeros(shape.bits - 1),
            ])
            .zero_extend(word_bits),
        flags: concat([
            (&special.invalid & !gives_pattern) | &pattern.invalid,
            special.divide_by_zero.clone(),
            &overflow | &pattern.overflow,
            &underflow | &pattern.underflow,
            any([&inexact, &overflow, &underflow, &pattern.inexact]),
        ]),
        cancelled,
        tag: sideband.tag.clone(),
    };
    let response = response.all_delayed_to(stage);
    m.give("rounder", "response", &response)
}

fn decide(
    m: &Module,
    shape: &Shape,
    value: &Unrounded,
    summary: &Summary,
    riding: &Signal,
) -> Decision {
    m.section("Decide whether to round up, and how far that carries.");
    let Summary {
        kept,
        half,
        direction,
        is_number,
        in_range,
        to_largest,
        ..
    } = summary;
    let digits = summary.digits.above(1).chunks(shape.digit_bits);
    let tops = m.wire("tops", concat(digits.iter().map(Signal::msb)));
    let sticky = m.wire("sticky", summary.lost.any() | &summary.sticky);
    let up = m.wire("up", direction.increments(&summary.is_odd, half, &sticky));
    let passes = all_up_to(m, "passes", &summary.full);

    m.section("Out of range, the digits are zeros, or ones for the largest number.");
    let live = m.wire("live", kept & in_range.repeat(shape.max_digits));
    let filled = m.wire("filled", kept & to_largest.repeat(shape.max_digits));
    let beyond_half = any([
        summary.tails.any(),
        tops.below_top(1).any(),
        half | &summary.sticky,
    ]);
    let vanishes = |beyond_half: &Signal| {
        let is_nearer = &direction.nearest_away | (&direction.nearest_even & beyond_half);
        let reaches = &summary.just_below_emin & is_nearer;
        &summary.below_emin & !(&direction.outward | &direction.odd | reaches)
    };
    let exponent_bits = shape.layout.exponent.width;
    let bound = |bound: i32| Signal::signed_constant(exponent_bits, bound.into());
    let exponent = summary.below_emin.mux(
        bound(shape.format().emin()),
        value.exponent.low(exponent_bits),
    );
    let exponent = summary
        .above_emax
        .mux(bound(shape.format().emax()), exponent);
    let of_each_bit = |flags: &Signal| {
        concat(
            flags
                .chunks(1)
                .iter()
                .map(|flag| flag.repeat(shape.digit_bits)),
        )
    };
    let truncated = (summary.digits.above(1) & of_each_bit(&live)) | of_each_bit(&filled);
    let reached = raised(&passes, 1) & &live;
    let decision = Decision {
        terms: CarryTerms::of(summary, &reached),
        truncated: riding.beside(&truncated) | truncated,
        carries: reached & up.repeat(shape.max_digits),
        nonzero: ((tops | &summary.tails) & live) | filled,
        carries_out: up & passes.msb(),
        was_inexact: half | sticky,
        to_infinity: is_number & &summary.above_emax & !to_largest,
        vanishes: match m.builds(Speedup::ChainedRounding) {
            true => vanishes(&Signal::flag(true)),
            false => vanishes(&beyond_half),
        },
        exponent,
    };
    let mut decision = m.step_all(DECIDE_ROUNDING, "", &decision);
    if m.builds(Speedup::ChainedRounding) {
        // `beyond_half` is gathered from every digit, which leaves it no time to be used.
        let step = |name, value| m.step(DECIDE_ROUNDING, name, value);
        let at_half = step("vanishes_at_half", vanishes(&Signal::flag(false)));
        decision.vanishes = decision.vanishes | (at_half & !step("beyond_half", beyond_half));
    }
    decision
}

/// The result as a number, or zeros where the sideband has a pattern.
fn pack(
    m: &Module,
    shape: &Shape,
    sign: &Signal,
    sideband: &Sideband,
    summary: &Summary,
    decision: &Decision,
    carried_over: &Signal,
) -> Signal {
    let Sideband {
        special,
        gives_pattern,
        ..
    } = sideband;
    let carries = &decision.carries;
    let digits = decision.truncated.chunks(shape.digit_bits);
    let digits = if m.builds(Speedup::ChainedRounding) && m.cuts(DECIDE_ROUNDING) {
        decision.terms.increment(m, &digits)
    } else {
        let steps = digits.iter().zip(carries.chunks(1));
        concat(steps.map(|(digit, carry)| digit + carry.zero_extend(shape.digit_bits)))
    };
    let digits = m.wire("rounded", digits);
    let exponent_step =
        (&decision.carries_out & &summary.in_range).zero_extend(decision.exponent.width());
    let exponent = m.wire("rounded_exponent", &decision.exponent + exponent_step);

    let in_use = (carries & !&summary.full) | (&decision.nonzero & !carries);
    let lengths = (1..).map(|len| Signal::constant(shape.layout.len.width, len));
    let lengths: Vec<_> = m
        .wire("in_use", in_use)
        .chunks(1)
        .into_iter()
        .zip(lengths)
        .collect();

    let leaves_range = &decision.to_infinity | carried_over;
    let is_finite = m.wire(
        "is_finite",
        &summary.is_number & !(&leaves_range | &decision.vanishes),
    );
    let kind = is_finite.mux(
        kind_code(Interface::KIND_FINITE),
        kind_code(Interface::KIND_ZERO),
    );
    let kind = (&special.inf | leaves_range).mux(kind_code(Interface::KIND_INF), kind);
    let kind = special.nan.mux(kind_code(Interface::KIND_NAN), kind);
    let head = concat([
        m.wire(
            "sign",
            summary.is_number.mux(sign, &special.sign & !&special.nan),
        ),
        m.wire("kind", kind),
        m.wire("len", last_flagged(&lengths)),
    ]);
    concat([
        head.when(!gives_pattern),
        exponent.when(&is_finite),
        is_finite,
        digits.below_top(1),
    ])
}

fn cancelled(m: &Module, shape: &Shape, value: &Unrounded, sideband: &Sideband) -> Signal {
    m.section("Count the cancelled bits. The difference is small, so low bits are enough.");
    let bits = shape.layout.cancelled_bits;
    let lost = m.step(
        SUMMARIZE,
        "lost",
        &sideband.top - value.exponent.low(bits + 1),
    );
    let count = value
        .zero
        .mux(Signal::ones(bits), lost.low(bits).when(!lost.msb()));
    m.step(
        DECIDE_ROUNDING,
        "cancelled",
        count.when(&sideband.reports_cancelled),
    )
}
