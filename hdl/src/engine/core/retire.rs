//! Decides where a row goes after an instruction: on, back to its start, or out.

use super::{
    ball::{self, Inherited},
    sorter::Arrival,
    special::Decided,
    token::{Decoded, Token},
};
use crate::{
    Interface,
    blocks::unrounded::Unrounded,
    engine::{
        layout::{condition, header, test},
        shape::{ADDRESS_BITS, Head, PC_BITS, STATUS_BITS, Settings, Shape},
    },
    netlist::{Bundle, Module, Signal, any, concat, select},
    parts::{
        block_ram::{block_ram, fetched},
        wiring::{Wiring, pulse},
    },
};

/// What is known of an instruction that has been through the pipeline.
pub struct Findings<'a> {
    pub valid: &'a Signal,
    pub token: &'a Token,
    pub decoded: &'a Decoded,
    pub special: &'a Decided,
    pub value: &'a Unrounded,
    pub is_unsure: &'a Signal,
    pub inherited: &'a Inherited,
    /// The rounded result.
    pub head: &'a Head,
    pub digits: &'a Signal,
}

/// The gateway starts a row only in a slot that it reserved.
pub fn build(
    m: &Module,
    shape: &Shape,
    found: &Findings,
    settings: &Settings,
    (launches, launched): (&Signal, &Token),
) -> Arrival {
    let Findings {
        valid,
        token,
        decoded,
        is_unsure,
        ..
    } = *found;
    let (jumps, doubts) = verdict(m, found, settings);
    let stage = jumps.stage().expect("a verdict has a stage");

    m.section("Count the jumps back.");
    let [stores, base, count] = [
        ("stores", 1),
        ("base", ADDRESS_BITS),
        ("count", settings.max_steps.width()),
    ]
    .map(|(name, width)| m.forward(&format!("step_{name}"), width));
    let counts = block_ram(m, "step_counts", &stores, &base, &count);
    let stored = fetched(
        m,
        "stored_steps",
        &counts,
        &token.base.delayed_to(stage - 4),
    );
    let taken = m.register("steps_taken", stored.when(!&token.is_fresh));
    let at_limit = m.register("at_limit", taken.equals(&settings.max_steps));
    let target = &decoded.target;
    let late_pc = token.pc.delayed_to(stage - 1);
    let leads_back = m.register("leads_back", !late_pc.less_than(target));
    let steps = m.wire("steps_back", &jumps & leads_back);
    m.drive(&stores, (valid & &steps).untimed());
    m.drive(&base, token.base.delayed_to(stage).untimed());
    m.drive(&count, m.register("next_steps", taken.plus(1)).untimed());

    m.section("A doubt restarts the row with more digits, and at the last length ends it.");
    let most = shape.format().max_digits();
    let longer = shape.by_len(|len| most.min(len + 1 + len / 4));
    let late_prec = token.prec.delayed_to(stage - 1);
    let longer = m.register(
        "longer",
        m.table("longer_for", &late_prec, shape.len_bits, &longer),
    );
    let is_longest = m.register("is_longest", late_prec.exceeds(most as u64 - 1));
    let sets_prec = m.wire(
        "sets_prec",
        &decoded.sets_prec & !&settings.rigorous & !is_unsure,
    );
    let prec = sets_prec.mux(found.digits.below_top(1).top(shape.len_bits), &token.prec);
    let following = m.register("following", &late_pc + (!is_unsure).zero_extend(PC_BITS));
    let next = Token {
        pc: jumps.mux(target, following).when(!&doubts),
        prec: doubts.mux(longer, m.register("own_prec", prec)),
        is_fresh: &doubts | (&token.is_fresh & !&steps),
        needs_wide: is_unsure.clone(),
        ..token.clone()
    };
    let code = |status| Signal::constant(STATUS_BITS, status);
    let status = doubts.mux(
        code(header::UNCERTAIN).when(is_longest),
        code(header::STEP_LIMIT).when(steps & at_limit),
    );
    let launches = launches.delayed_to(stage);
    Arrival {
        valid: m.valid("arrives", pulse(m, "will_arrive", valid | &launches)),
        token: launched.or_else(&launches, &next).registered(m, "arrival"),
        status: m.register("arrival_status", status.when(!launches)),
    }
}

/// Whether the instruction jumps, and whether it has a doubt. An unsure quotient does neither.
fn verdict(m: &Module, found: &Findings, settings: &Settings) -> (Signal, Signal) {
    m.section("Compare by the sign of the difference.");
    let Findings {
        decoded,
        special,
        value,
        inherited,
        head,
        ..
    } = *found;
    let allows = |bit: usize| decoded.to.bit(bit);
    let is_unordered = m.wire(
        "is_unordered",
        &special.result.nan & !&special.result.invalid,
    );
    let zeros_differ = &special.has_like_zeros & allows(condition::SIGNED_ZEROS);
    let is_equal = &special.result.invalid | (!&special.result.inf & &value.zero & !zeros_differ);
    let is_less = (&special.result.inf | &value.zero).mux(&special.result.sign, &value.sign);
    let [is_equal, is_less] =
        [("is_equal", is_equal), ("is_less", is_less)].map(|(name, it)| m.register(name, it));
    let if_ordered = is_less.mux(allows(condition::LESS), allows(condition::GREATER));
    let if_ordered = is_equal.mux(allows(condition::EQUAL), if_ordered);
    let if_unordered = (special.a_is_nan).mux(
        allows(condition::A_IS_NAN),
        allows(condition::ONLY_B_IS_NAN),
    );
    let holds = m.register("holds", is_unordered.mux(if_unordered, if_ordered));
    let is_nonzero = head.has_digits() | head.is(Interface::KIND_INF);
    let passes = select([
        (decoded.test.is(test::ZERO), head.is(Interface::KIND_ZERO)),
        (decoded.test.is(test::NEGATIVE), &is_nonzero & &head.sign),
        (decoded.test.is(test::POSITIVE), is_nonzero & !&head.sign),
    ]);
    let by_result = m.register("jumps_by_result", passes ^ &decoded.jumps);
    let jumps = m.wire("is_taken", by_result | (&decoded.compares & holds));

    m.section("An order is open, and an output too wide, unless the radius is small.");
    let checks = decoded
        .checks
        .delayed_to(inherited.radius.latest_stage().unwrap_or(1) - 1);
    let bits = m.register("margin", settings.bits.when(checks));
    let is_small = ball::is_small(m, &inherited.radius, &bits, head);
    let is_wide = m.wire("is_wide", !is_small & &settings.rigorous);
    let jumps_if_wide = m.wire("jumps_if_wide", &decoded.compares & allows(condition::OPEN));
    let minds = &decoded.checks | (&decoded.compares & !allows(condition::LENIENT));
    let is_lost = any([
        &inherited.doubts,
        &head.is(Interface::KIND_INF),
        &head.is(Interface::KIND_NAN),
    ]);
    let is_lost = m.register("is_lost", is_lost & &settings.rigorous);
    let doubts = is_lost | (&is_wide & m.wire("minds_width", minds));
    let both = concat([jumps | (is_wide & jumps_if_wide), doubts]).when(!found.is_unsure);
    let both = m.register("verdict", both);
    (both.msb(), both.bit(0))
}
