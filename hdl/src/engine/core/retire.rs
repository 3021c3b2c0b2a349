//! Decides where a row goes after an instruction: on, back to its start, or out.

use super::{
    ball::{self, Inherited},
    counters::{Counters, Events},
    sorter::Arrival,
    special::Decided,
    token::{Decoded, Token},
};
use crate::{
    Interface,
    blocks::unrounded::Unrounded,
    engine::{
        layout::{condition, header, test},
        shape::{BAD_INDEX, Head, STATUS_BITS, Settings, Shape},
    },
    netlist::{Bundle, Module, Signal, any, concat, select},
    parts::wiring::{Wiring, pulse},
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
    let counters = Counters::read(m, shape, (token, decoded), settings, stage - 1);

    m.section("Work out what the word counts and how it ends the row, if it jumps and if not.");
    let is_behind = !token.pc.delayed_to(stage - 2).less_than(&decoded.target);
    let leads_back = m.register("is_behind", is_behind) & !&decoded.fails | &decoded.returns;
    let leads_back = m.wire("leads_back", leads_back);
    let always_steps = (&decoded.steps_before | &decoded.steps_after) & !is_unsure;
    let always_steps = m.wire("always_steps", always_steps);
    let jump_steps = &always_steps | &decoded.steps_if_jumps | (&leads_back & !&settings.is_long);
    let jump_steps = m.wire("jump_steps", jump_steps);
    let is_spent = &counters.is_out_of_steps;
    let jump_stops = jump_steps.mux(is_spent, &leads_back & &counters.is_out_of_jumps);
    let ahead = |name, value: Signal| m.register(name, value.delayed_to(stage - 1));
    let code = |status| Signal::constant(STATUS_BITS, status);
    let if_jumps = jump_stops.mux(
        code(header::STEP_LIMIT),
        code(BAD_INDEX).when(&decoded.fails),
    );
    let if_not = code(header::STEP_LIMIT).when(&always_steps & is_spent);
    let status = jumps.mux(
        ahead("status_if_jumps", if_jumps),
        ahead("status_if_not", if_not),
    );
    let doubts = m.wire(
        "doubts",
        doubts & !ahead("stops_first", &decoded.steps_before & is_spent),
    );
    let target = ahead(
        "target",
        decoded
            .returns
            .mux(&counters.return_address, &decoded.target),
    );
    let following = token.pc.delayed_to(stage - 1) + (!is_unsure).zero_extend(shape.pc_bits);
    let events = Events {
        valid: valid.clone(),
        steps: jumps.mux(
            ahead("steps_if_jumps", jump_steps),
            ahead("steps_if_not", always_steps),
        ),
        jumps: jumps.clone(),
        leads_back: ahead("goes_back_if_jumps", leads_back),
        following: m.register("following", following),
    };
    counters.write(m, (token, decoded), &events);

    m.section("A doubt restarts the row with more digits, and at the last length ends it.");
    let most = shape.format().max_digits();
    let longer = shape.by_len(|len| most.min(len + 1 + len / 4));
    let late_prec = token.prec.delayed_to(stage - 1);
    let longer = m.register(
        "longer",
        m.table("longer_for", &late_prec, shape.len_bits, &longer),
    );
    let is_longest = m.register("is_longest", late_prec.exceeds(most as u64 - 1));
    let length = found.digits.below_top(1).top(shape.len_bits);
    let set = |name: &str, sets: Signal, old: &Signal| {
        let sets = m.wire(&format!("sets_{name}"), sets & !is_unsure);
        m.register(&format!("own_{name}"), sets.mux(&length, old))
    };
    let prec = set(
        "prec",
        &decoded.sets_prec & !&settings.rigorous,
        &token.prec,
    );
    let next = Token {
        pc: jumps.mux(target, events.following).when(!&doubts),
        prec: doubts.mux(longer, prec),
        work: set("work", decoded.sets_work.clone(), &token.work),
        is_fresh: doubts.clone(),
        needs_wide: is_unsure.clone(),
        ..token.clone()
    };
    let status = doubts.mux(code(header::UNCERTAIN).when(is_longest), status);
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
    let both = concat([jumps | (is_wide & jumps_if_wide), doubts & !&decoded.quiet])
        .when(!found.is_unsure);
    let both = m.register("verdict", both);
    (both.msb(), both.bit(0))
}
