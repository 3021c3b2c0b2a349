//! Keeps what a setup says, and checks it.

use super::reading::Reading;
use crate::{
    Field,
    engine::{
        layout::{MOST_CONTEXTS, header, setup},
        shape::{Settings, Shape},
    },
    netlist::{Module, Signal, any},
    parts::wiring::{field, set_or_clear},
};

pub struct Setup {
    pub settings: Settings,
    /// The beat is a setup's header, or one of its contexts.
    pub clears: Signal,
    pub is_context: Signal,
    /// If it is a setup's header, it has a size beyond the engine's.
    pub is_too_large: Signal,
    pub is_flawed: Signal,
    /// The packet is a setup that has not had its limits.
    pub is_unfinished: Signal,
}

/// Counts the contexts in `contexts`. A packet that `is_refused` leaves none if it is a setup.
pub fn follow(
    m: &Module,
    shape: &Shape,
    reading: &Reading,
    contexts: &Signal,
    is_refused: &Signal,
) -> Setup {
    m.section("Keep what a setup says.");
    let Reading {
        beat,
        opens,
        continues,
        kind,
    } = reading;
    let awaits_limits = m.state("awaits_limits", 1);
    set_or_clear(m, &awaits_limits, opens, continues);
    let has_header = m.wire("has_header", opens & &kind.setup);
    let has_limits = m.wire("has_limits", continues & &kind.setup & &awaits_limits);
    let either = |long: Field, short: Field| {
        let short = field(beat, short).zero_extend(long.width);
        kind.is_long.mux(field(beat, long), short)
    };
    let sizes = [
        (
            "length",
            either(header::LONG_LENGTH, header::ADDRESS),
            shape.pc_bits,
        ),
        (
            "inputs",
            either(header::LONG_INPUTS, header::INPUTS),
            shape.address_bits,
        ),
        (
            "outputs",
            either(header::LONG_OUTPUTS, header::OUTPUTS),
            shape.address_bits,
        ),
    ];
    let is_too_large = any(sizes.iter().map(|(_, size, bits)| size.above(*bits).any()));
    let [length, inputs, outputs] =
        sizes.map(|(name, size, bits)| m.register_when(name, &has_header, size.low(bits)));
    let limit = |name, at| m.register_when(name, &has_limits, field(beat, at));
    let settings = Settings {
        length,
        inputs,
        outputs,
        is_long: m.register_when("is_long", &has_header, &kind.is_long),
        max_steps: limit("max_steps", setup::MAX_STEPS),
        bits: limit("bits", setup::BITS),
        rigorous: limit("rigorous", setup::RIGOROUS),
        jump_bits: limit("jump_bits", setup::JUMP_BITS),
    };

    let is_context = m.wire("is_context", continues & &kind.setup & !&awaits_limits);
    let is_crowded = contexts.exceeds(MOST_CONTEXTS as u64 - 1);
    let forgets = m.wire("forgets", &kind.setup & (opens | is_refused));
    let counts = &forgets | (&is_context & !&is_crowded);
    m.update_when(contexts, counts, contexts.plus(1).when(!forgets));
    let is_beyond = either(setup::LONG_BASE, setup::BASE).above(shape.address_bits);
    Setup {
        settings,
        clears: has_header,
        is_flawed: &is_context & (is_crowded | is_beyond.any()),
        is_context,
        is_too_large,
        is_unfinished: &kind.setup & awaits_limits,
    }
}
