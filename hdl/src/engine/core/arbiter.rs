//! Grants a slot to the dividers and the unloader, whose requests are rare enough to wait for it.

use super::{
    sorter::{Places, Pops, Queues},
    token::Token,
};
use crate::{
    engine::shape::Shape,
    netlist::{Module, Signal, concat},
    parts::wiring::{Wiring, pulse, set_or_clear},
};

pub struct Clients<'a> {
    pub queues: &'a Queues,
    /// A pulse for each divider, the wide one lowest: its result may be collected.
    pub done: &'a Signal,
    /// The wide divider's result has been read. A narrow one's is read before it is loaded again.
    pub releases_wide: &'a Signal,
    /// The unloader requests a register, in a pulse.
    pub unloader_requests: &'a Signal,
    pub unloader_address: &'a Signal,
}

/// The fields of a slot, which stand while `valid`.
pub struct Grant {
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

/// `is_taken` takes the grant. While `flushes`, a narrow quotient is collected with no next to start.
pub fn build(
    m: &Module,
    shape: &Shape,
    clients: &Clients,
    pops: &Pops,
    [is_taken, flushes]: [&Signal; 2],
) -> Grant {
    m.section(
        "Arbitrate: collect a quotient, start one, or read an output. One is granted at a time.\n\
         A narrow divider that is collected is loaded again in the same slot.",
    );
    let Queues { narrow, wide, .. } = clients.queues;
    let dividers = clients.done.width();
    let by_kind =
        |of_narrow: &Signal, of_wide: &Signal| concat([&of_narrow.repeat(dividers - 1), of_wide]);
    let [is_busy, is_done] = ["is_busy", "is_done"].map(|name| m.control(name, dividers));
    let [is_requested, is_granted, valid] =
        ["is_requested", "is_granted", "grant_valid"].map(|name| m.control(name, 1));
    let requests = concat([
        is_requested.clone(),
        by_kind(&narrow.valid, &wide.valid) & !&is_busy,
        by_kind(&(&narrow.valid | flushes), &Signal::flag(true)) & &is_done,
    ]);
    let requests = m.wire("requests", requests);
    let is_first = |at: usize| requests.bit(at) & !requests.low(at).any();
    let first = m.wire(
        "first_request",
        concat((0..requests.width()).rev().map(is_first)),
    );
    let may_grant = m.wire("may_grant", !&is_granted & !&valid);
    m.update(&is_granted, &may_grant & requests.any());
    let grant = |name, request: Signal| pulse(m, name, request.when(&may_grant));
    let reloads = first.low(dividers) & by_kind(&narrow.valid, &Signal::flag(false));
    let loads = grant("grants_load", first.below_top(1).above(dividers) | reloads);
    let collects = grant("grants_collection", first.low(dividers));
    let unloads = grant("grants_output", first.msb());

    let releases = concat([&collects.above(1), clients.releases_wide]);
    set_or_clear(m, &is_requested, clients.unloader_requests, &unloads);
    set_or_clear(m, &is_busy, &loads, releases);
    set_or_clear(m, &is_done, clients.done, &collects);
    set_or_clear(m, &valid, &is_granted, is_taken);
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
        base: clients.unloader_address.clone(),
        ..Token::like(shape)
    };
    let others = [
        (loads.bit(0), wide.head.clone()),
        (unloads.clone(), reading),
    ];
    let choices: Vec<_> = (0..dividers).map(hold).chain(others).collect();
    let choices: Vec<_> = choices.iter().map(|(when, it)| (when, it)).collect();
    let keep = |name, value| m.register_when(name, &is_granted, value);
    Grant {
        token: Token::selected(&choices).registered_when(m, "grant", &is_granted),
        loads: keep("grant_loads", &loads),
        collects: keep("grant_collects", &collects),
        unloads: keep("grant_unloads", &unloads),
        places: (narrow.head.places).registered_when(m, "grant_place", &is_granted),
        is_long: keep("grant_is_long", &narrow.head.is_long),
        waits: is_done.above(1).any(),
        valid,
    }
}
