//! A core: a ring of queues and pipeline stages, round which each row goes once for an instruction.
//!
//! A row has one instruction under way at a time, so nothing is forwarded and nothing stalls.

mod ball;
mod datapath;
mod divider;
mod dividers;
mod errand;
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
    layout::{operand, setup, word},
    queue::{Access, queue},
    shape::{ADDRESS_BITS, Delivery, Head, STATUS_BITS, Settings, Shape, Strobes},
};
use crate::{
    netlist::{Bundle, Definition, Module, Signal, concat},
    parts::{
        block_ram::{block_ram, brought_near, fetched},
        wiring::{Wiring, field, pulse},
    },
};
use issue::{Slot, Work};
use registers::{Operand, Registers};
use sorter::{Arrival, Pops};
use token::{Decoded, Token};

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
        settings: Settings::like().inputs(&m, "program"),
        free_base: m.forward("free_base", ADDRESS_BITS),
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
    let demands = errand::Demands {
        queues: &queues,
        ripens: &m.forward("ripens", dividers),
        releases_wide: &m.forward("releases_wide", 1),
        asks: &m.forward("asks", 1),
        wanted: &m.forward("wanted", ADDRESS_BITS),
    };
    let slot = issue::build(&m, shape, &is_reserved, &demands, &pops);
    let (decoded, [a, b], stored) = fetch(&m, shape, &slot, &registers, &given);
    let work = Work {
        slot: &slot,
        decoded: &decoded,
        a: &a,
        b: &b,
    };
    let computed = datapath::build(&m, shape, &work);
    m.drive(demands.ripens, &computed.ripens);
    m.drive(demands.releases_wide, &computed.releases_wide);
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
    m.drive(demands.asks, &unloader.asks);
    m.drive(demands.wanted, &unloader.wanted);
    m.drive(&pops.ended, &unloader.finishes);
    let free = Access {
        pushes: &(&strobes.adds_context | &unloader.finishes),
        entry: &unloader
            .finishes
            .mux(&row.base, field(&delivery.beat, setup::BASE)),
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

/// The slot's instruction, its operands with their signs changed, and `a` as it is stored.
fn fetch(
    m: &Module,
    shape: &Shape,
    slot: &Slot,
    registers: &Registers,
    given: &Given,
) -> (Decoded, [Operand; 2], Operand) {
    m.section("Fetch the instruction, and then its operands.");
    let Given {
        strobes, delivery, ..
    } = given;
    // The high bits of `digits` are not stored.
    let kept = word::DIGITS.lsb + shape.len_bits;
    let word = concat([field(&delivery.beat, word::TEST), delivery.beat.low(kept)]);
    let program = block_ram(m, "words", &strobes.stores_word, &delivery.address, &word);
    let word = brought_near(m, "word", &fetched(m, "word", &program, &slot.token.pc));
    let word = concat([word.above(kept), word.low(kept).zero_extend(word::TEST.lsb)]);
    let decoded = Decoded::of(shape, &word, &slot.token);
    let decoded = decoded
        .all_delayed_to(word.stage().unwrap_or(0))
        .registered(m, "decoded");

    let read = |name: &str, operand: Signal, ahead: &Signal| {
        let address = m.wire(&format!("{name}_place"), slot.token.address_of(&operand));
        let stored = registers.read(m, name, &address, &slot.reads_ahead.mux(ahead, &address));
        let sign = &stored.head.sign & !field(&operand, operand::ABSOLUTE);
        let sign = m.wire(
            &format!("{name}_sign"),
            sign ^ field(&operand, operand::NEGATED),
        );
        let head = Head {
            sign,
            ..stored.head.clone()
        };
        (
            Operand {
                head,
                ..stored.clone()
            },
            stored,
        )
    };
    let first = m.wire("a_operand", field(&word, word::A).when(!&slot.unloads));
    let (a, stored) = read("a", first, &slot.places.a);
    let (b, _) = read("b", field(&word, word::B), &slot.places.b);
    (decoded, [a, b], stored)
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
    let special = special::decide(m, decoded, [&a.head, &b.head]);
    let inherited = ball::inherited(m, shape, &decoded.op, [a, b]);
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
        result_address: &m.register("result_address", base + to.zero_extend(ADDRESS_BITS)),
        result_digits: &decoded.digits,
        inherited: &inherited.radius,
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
