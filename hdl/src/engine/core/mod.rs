//! A core: a ring of queues and pipeline stages, round which each row goes once for an instruction.
//!
//! A row has one instruction under way at a time, so nothing is forwarded and nothing stalls.

mod arbiter;
mod ball;
mod counters;
mod datapath;
mod divider;
mod dividers;
mod fetch;
mod issue;
mod radius;
mod recurrence;
mod registers;
mod retire;
mod rounder;
mod sorter;
mod special;
mod token;
mod unloader;
mod writeback;

use std::rc::Rc;

use super::{
    delivered::{Delivery, Strobes},
    queue::{Access, queue},
    shape::{STATUS_BITS, Settings, Shape},
};
use crate::{
    netlist::{Bundle, Definition, Module, Signal},
    parts::{
        block_ram::{block_ram, brought_near, fetched},
        wiring::{Wiring, pulse},
    },
};
use issue::Work;
use registers::Registers;
use sorter::{Arrival, Pops};
use token::Token;

const DESCRIPTION: &str = "\
A core of the engine. Each row has a context of registers, and a token that goes round once for
each instruction: from a queue through the pipeline to the next queue.

`reserves` keeps a slot free. A fixed number of cycles later the gateway uses that slot's turn at
the register file to write a digit, or its place among the tokens to launch a row.";

pub struct Core {
    pub definition: Rc<Definition>,
    /// The cycles from `reserves` to the strobes.
    pub lead: usize,
}

/// What the gateway gives a core.
struct Given {
    strobes: Strobes,
    delivery: Delivery,
    settings: Settings,
    /// The context that the next row gets.
    free_base: Signal,
}

pub fn define(shape: &Shape) -> Core {
    let m = shape.module("core", DESCRIPTION);
    let is_reserved = pulse(&m, "is_reserved", m.input("reserves", 1));
    let given = Given {
        strobes: Strobes::like().map("", &mut |name, _| {
            m.valid(&format!("given_{name}"), m.input(name, 1))
        }),
        delivery: Delivery::like(shape).inputs(&m, ""),
        settings: Settings::like(shape).inputs(&m, "program"),
        free_base: m.forward("free_base", shape.address_bits),
    };
    let registers = Registers::new(&m, shape);
    let arrival = Arrival {
        valid: Signal::zeros(1),
        token: Token::like(shape),
        status: Signal::zeros(STATUS_BITS),
    };
    let (arrival, pops) = (arrival.forward(&m, "sorted"), Pops::forward(&m));
    let sources = sorter::Sources {
        arrival: &Arrival {
            valid: m.valid("is_sorted", &arrival.valid),
            ..arrival.clone()
        }
        .all_at(0),
        settings: &given.settings,
        stores_word: &given.strobes.stores_word,
        delivery: &given.delivery,
        lengths: &registers.lengths,
    };
    let queues = sorter::build(&m, shape, &sources, &pops);

    let dividers = dividers::count(shape);
    let clients = arbiter::Clients {
        queues: &queues,
        done: &m.forward("done", dividers),
        releases_wide: &m.forward("releases_wide", 1),
        unloader_requests: &m.forward("unloader_requests", 1),
        unloader_address: &m.forward("unloader_address", shape.address_bits),
    };
    let slot = issue::build(&m, shape, &is_reserved, &clients, &pops);
    let program = (&given.strobes.stores_word, &given.delivery);
    let read = fetch::fetch(&m, shape, &slot, &registers, program);
    let ([a, b], stored) = (&read.operands, read.stored.clone());
    let work = Work {
        slot: &slot,
        decoded: &read.decoded,
        a,
        b,
    };
    let computed = datapath::build(&m, shape, &work);
    read.set_index(&m, shape, &slot, &computed.value);
    m.drive(clients.done, &computed.done);
    m.drive(clients.releases_wide, &computed.releases_wide);
    let (next, delivery_stage) = finish(&m, shape, &work, &computed, &registers, &given);
    arrival.drive(&m, &next);

    m.section("Answer a row that has ended, and free its context.");
    let Given {
        strobes, delivery, ..
    } = &given;
    let tags = block_ram(
        &m,
        "tags",
        &strobes.launches,
        &given.free_base,
        &delivery.tag,
    );
    let row = &queues.ended.head;
    let inputs = unloader::Inputs {
        has_row: queues.ended.valid.clone(),
        row: row.clone(),
        tag: fetched(&m, "ended_tag", &tags, &row.base),
        arrives: slot.unloads.delayed_to(stored.latest_stage().unwrap_or(0)),
        number: stored,
        taken: m.input("offer_taken", 1),
        program: given.settings.clone(),
    };
    let unloader = unloader::build(&m, shape, &inputs.all_untimed());
    m.drive(clients.unloader_requests, &unloader.requests);
    m.drive(clients.unloader_address, &unloader.address);
    m.drive(&pops.ended, &unloader.finishes);
    let free = Access {
        pushes: &(&strobes.adds_context | &unloader.finishes),
        entry: &unloader.finishes.mux(&row.base, &delivery.base),
        pops: &strobes.launches,
        clears: strobes.clears.clone(),
    };
    m.drive(&given.free_base, queue(&m, shape, "free", free).head);
    unloader.offer.output(&m, "offer");
    m.output("finishes", unloader.finishes);
    shape.move_long_delays_to_ram(&m);
    Core {
        definition: m.finish(),
        // A slot is chosen in the cycle before stage 0, and `reserves` comes in the one before that.
        lead: delivery_stage + 2,
    }
}

/// Rounds, writes back and retires. Gives the row as it goes on, and the stage of a delivery.
fn finish(
    m: &Module,
    shape: &Shape,
    work: &Work,
    computed: &datapath::Computed,
    registers: &Registers,
    given: &Given,
) -> (Arrival, usize) {
    let Work {
        slot,
        decoded,
        a,
        b,
    } = *work;
    let (value, token) = (&computed.value, &slot.token);
    let special = special::decide(m, decoded, [a, b]);
    let inherited = ball::inherited(m, shape, decoded, [a, b]);
    let stage = value.latest_stage().unwrap_or(0);
    let order = rounder::Order {
        valid: slot.valid.clone(),
        mode: decoded.mode.clone(),
        digits: decoded.digits.clone(),
        unbounded: decoded.unbounded.clone(),
        special: special.result.clone(),
    };
    let result = rounder::build(m, shape, value, &order.all_delayed_to(stage));

    let stage = result.latest_stage().expect("a result has a stage") - 1;
    let (strobes, delivery) = (given.strobes.all_at(stage), given.delivery.all_at(stage));
    let [base, to] = [&token.base, &decoded.to].map(|it| it.delayed_to(stage - 1));
    let sources = writeback::Sources {
        result: &result,
        result_writes: &m.valid(
            "result_writes",
            &slot.valid & !&decoded.compares & !&computed.is_unsure,
        ),
        result_address: &m.register("result_address", base + to),
        result_digits: &decoded.digits,
        inherited: &inherited.radius,
        drops_error: &m.wire("drops_error", &decoded.middles | &decoded.estimates),
        delivery: &delivery,
        delivery_writes: &strobes.writes,
        // A row's first write is two cycles or more after the launch of the one before.
        free_base: &brought_near(m, "free_base", &given.free_base),
        is_rigorous: &given.settings.rigorous,
    };
    let (head, digits) = writeback::build(m, shape, registers, &sources);

    let found = retire::Findings {
        valid: &slot.valid,
        token,
        decoded,
        special: &special,
        value,
        is_unsure: &computed.is_unsure,
        inherited: &inherited,
        head: &head,
        digits: &digits,
    };
    let launched = Token {
        base: given.free_base.at(stage),
        pc: delivery.entry,
        work: delivery.prec.clone(),
        prec: delivery.prec,
        mode: delivery.mode,
        is_fresh: Signal::flag(true),
        needs_wide: Signal::flag(false),
    };
    let launch = (&strobes.launches, &launched);
    (
        retire::build(m, shape, &found, &given.settings, launch),
        stage,
    )
}
