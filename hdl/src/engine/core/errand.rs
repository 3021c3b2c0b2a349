//! Work that is rare enough to be chosen in cycles of its own: dividers' visits, and outputs.

use super::{
    sorter::{Places, Pops, Queues},
    token::Token,
};
use crate::{
    engine::shape::Shape,
    netlist::{Module, Signal, concat},
    parts::wiring::{Wiring, pulse, set_or_clear},
};

pub struct Demands<'a> {
    pub queues: &'a Queues,
    /// A pulse for each divider, the wide one lowest: its result may be collected.
    pub ripens: &'a Signal,
    /// The wide divider's has been. A narrow one is read before it can be loaded again.
    pub releases_wide: &'a Signal,
    /// The unloader asks for a register, in a pulse.
    pub asks: &'a Signal,
    pub wanted: &'a Signal,
}

/// The fields of a slot, which stand while `valid`.
pub struct Errand {
    pub valid: Signal,
    pub token: Token,
    pub loads: Signal,
    pub collects: Signal,
    pub unloads: Signal,
    pub places: Places,
    pub is_long: Signal,
    /// A narrow quotient is waiting for the next to start.
    pub waits: Signal,
}

/// `goes` takes the errand. While `hurries`, a narrow quotient is collected with no next to start.
pub fn build(
    m: &Module,
    shape: &Shape,
    demands: &Demands,
    pops: &Pops,
    [goes, hurries]: [&Signal; 2],
) -> Errand {
    m.section(
        "Errands: collect a quotient, start one, or read an output. One is granted at a time.\n\
         A narrow divider that is collected is loaded again in the same slot.",
    );
    let Queues { narrow, wide, .. } = demands.queues;
    let dividers = demands.ripens.width();
    let by_kind =
        |of_narrow: &Signal, of_wide: &Signal| concat([&of_narrow.repeat(dividers - 1), of_wide]);
    let [is_taken, is_ripe] = ["is_taken", "is_ripe"].map(|name| m.control(name, dividers));
    let [is_asked, is_granted, valid] =
        ["is_asked", "is_granted", "errand_valid"].map(|name| m.control(name, 1));
    let wishes = concat([
        is_asked.clone(),
        by_kind(&narrow.valid, &wide.valid) & !&is_taken,
        by_kind(&(&narrow.valid | hurries), &Signal::flag(true)) & &is_ripe,
    ]);
    let wishes = m.wire("wishes", wishes);
    let is_first = |at: usize| wishes.bit(at) & !wishes.low(at).any();
    let first = m.wire(
        "first_wish",
        concat((0..wishes.width()).rev().map(is_first)),
    );
    let may_grant = m.wire("may_grant", !&is_granted & !&valid);
    m.update(&is_granted, &may_grant & wishes.any());
    let grant = |name, wish: Signal| pulse(m, name, wish.when(&may_grant));
    let reloads = first.low(dividers) & by_kind(&narrow.valid, &Signal::flag(false));
    let loads = grant("grants_load", first.below_top(1).above(dividers) | reloads);
    let collects = grant("grants_collection", first.low(dividers));
    let unloads = grant("grants_output", first.msb());

    let releases = concat([&collects.above(1), demands.releases_wide]);
    set_or_clear(m, &is_asked, demands.asks, &unloads);
    set_or_clear(m, &is_taken, &loads, releases);
    set_or_clear(m, &is_ripe, demands.ripens, &collects);
    set_or_clear(m, &valid, &is_granted, goes);
    // A cycle late, which is before the next grant.
    m.drive(&pops.wide, pulse(m, "leaves_wide", loads.bit(0)));
    m.drive(
        &pops.narrow,
        pulse(m, "leaves_narrow", loads.above(1).any()),
    );

    let hold = |at: usize| {
        let token = if at == 0 {
            &wide.head
        } else {
            &narrow.head.token
        };
        let held = token.registered_when(m, &format!("divider_{at}_token"), &loads.bit(at));
        (collects.bit(at), held)
    };
    let reading = Token {
        base: demands.wanted.clone(),
        ..Token::like(shape)
    };
    let others = [
        (loads.bit(0), wide.head.clone()),
        (unloads.clone(), reading),
    ];
    let choices: Vec<_> = (0..dividers).map(hold).chain(others).collect();
    let choices: Vec<_> = choices.iter().map(|(when, it)| (when, it)).collect();
    let keep = |name, value| m.register_when(name, &is_granted, value);
    Errand {
        token: Token::selected(&choices).registered_when(m, "errand", &is_granted),
        loads: keep("errand_loads", &loads),
        collects: keep("errand_collects", &collects),
        unloads: keep("errand_unloads", &unloads),
        places: (narrow.head.places).registered_when(m, "errand_place", &is_granted),
        is_long: keep("errand_is_long", &narrow.head.is_long),
        waits: is_ripe.above(1).any(),
        valid,
    }
}
