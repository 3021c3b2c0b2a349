//! Chooses what enters the pipeline in each cycle.
//!
//! A slot has two parts that are given out separately: the digits' read ports, and a turn in the
//! rounder. A sum takes both. A product of several steps takes the ports when it starts and the
//! rounder when it is done, and so does a quotient. So a result waits for the next of its kind to
//! start, and the two share a slot.

use super::{
    arbiter::{self, Clients},
    registers::Operand,
    sorter::{Factors, Places, Pops, Queues},
    token::{Decoded, Token},
};
use crate::{
    engine::shape::Shape,
    netlist::{Bundle, Module, Signal, any, bundle},
    parts::wiring::{Wiring, pulse, set_or_clear},
};

/// A result stops waiting for a partner every so many cycles, as a power of two.
const TIMEOUT_BITS: usize = 8;

bundle! {
    /// A cycle's work, at stage 0.
    pub struct Slot {
        /// The token's instruction gives its result.
        valid: Signal,
        token: Token,
        /// A bit for each divider, the wide one lowest: it takes operands, or gives its result.
        loads: Signal,
        collects: Signal,
        /// The register at the token's base goes to the unloader.
        unloads: Signal,
        /// The digits are read at these places, and not at those of the token's word.
        reads_ahead: Signal,
        places: Places,
        /// The array takes them as these factors.
        multiplies: Signal,
        factors: Factors,
        /// They are longer than a narrow divider.
        is_long: Signal,
    }
}

/// What the slot asks for, and its operands with their signs changed.
pub struct Work<'a> {
    pub slot: &'a Slot,
    pub decoded: &'a Decoded,
    pub a: &'a Operand,
    pub b: &'a Operand,
}

/// `is_reserved` says that the gateway needs this slot's turn at the register file.
pub fn build(
    m: &Module,
    shape: &Shape,
    is_reserved: &Signal,
    clients: &Clients,
    pops: &Pops,
) -> Slot {
    let Queues { plain, product, .. } = clients.queues;
    let takes_grant = m.forward("takes_grant", 1);
    let flushes = m.control("flushes", 1);
    let grant = arbiter::build(m, shape, clients, pops, [&takes_grant, &flushes]);

    m.section("The array comes first. A finished product leaves as the next long one starts.");
    let is_open = !is_reserved;
    let [is_folding, is_due] = ["is_folding", "product_is_due"].map(|name| m.control(name, 1));
    let is_single = &product.head.is_single;
    let wants_array = m.wire("wants_array", &product.valid & !&is_folding);
    let starts = m.wire(
        "starts_product",
        &wants_array & &is_open & !(is_single & &is_due),
    );
    let folds = m.wire("folds", &starts & !is_single);
    let steps_left = m.state("steps_left", product.head.steps.width());
    m.update(
        &steps_left,
        is_folding.mux(steps_left.plus(-1), &product.head.steps),
    );
    let ends = m.wire("folding_ends", &is_folding & steps_left.is(2));
    let leaves = m.wire("product_leaves", &is_due & (&product.valid | &flushes));
    set_or_clear(m, &is_folding, &folds, &ends);
    set_or_clear(m, &is_due, ends, &leaves & &is_open);
    let folded = product
        .head
        .token
        .registered_when(m, "folded", &(&wants_array & &is_open));
    m.drive(&pops.product, &starts);

    m.section("Results stop waiting when there is no sum to do, and from time to time.");
    let timer = m.control("timer", TIMEOUT_BITS);
    m.update(&timer, timer.plus(1));
    let is_overdue = m.control("is_overdue", 1);
    set_or_clear(m, &is_overdue, timer.all(), !(&is_due | &grant.waits));
    m.update(&flushes, is_overdue | !&plain.valid);

    m.section("Then the arbiter's grant, and then the oldest sum.");
    let is_free = m.wire("slot_is_free", &is_open & !&leaves & !&wants_array);
    m.drive(&takes_grant, &is_free & &grant.valid);
    m.drive(&pops.plain, &is_free & !&grant.valid & &plain.valid);
    let other = grant.token.or_else(&grant.valid, &plain.head);
    let token = folded.or_else(&leaves, &product.head.token.or_else(&wants_array, &other));
    let gives_result = any([
        leaves & is_open,
        &starts & is_single,
        &takes_grant & grant.collects.any(),
        pops.plain.clone(),
    ]);
    let strobe = |name, value: Signal| m.valid(name, pulse(m, &format!("next_{name}"), value));
    let (multiplies, loads) = (
        strobe("multiplies", starts),
        strobe("loads", grant.loads.when(&takes_grant)),
    );
    let places = product.head.places.or_else(&wants_array, &grant.places);
    let slot = Slot {
        valid: strobe("valid", gives_result),
        token: token.registered(m, "token"),
        collects: strobe("collects", grant.collects.when(&takes_grant)),
        unloads: strobe("unloads", grant.unloads & takes_grant),
        reads_ahead: m.wire("reads_ahead", &multiplies | loads.above(1).any()),
        places: places.registered(m, "place"),
        factors: product.head.factors.registered(m, "factor"),
        is_long: m.register("is_long", grant.is_long),
        multiplies,
        loads,
    };
    slot.all_at(0)
}
