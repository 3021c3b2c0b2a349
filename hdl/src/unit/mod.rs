//! The unit: the blocks joined, between the request and response channels.
//!
//! A request is held at stage 1 until the array is done with it, and is then *launched*: from
//! there on it moves a stage in every cycle. `docs/internals/datapath.md` has the picture.

mod addends;
mod deferral;
mod export;
mod import;
mod launch;
mod merge;
mod multiplier;
mod newton;
mod order;
mod queue;
mod request;
mod rounder;
pub mod schedule;
mod selects;
mod shape;
mod sideband;
#[cfg(test)]
mod tests;
mod timing;
mod unrounded;

use std::rc::Rc;

use grossfloat_golden::Op;

use crate::{
    Config,
    netlist::{Bundle, Definition, Module, Schedule, Signal},
};
use addends::{Addends, Prepared};
use launch::Launches;
use merge::Merge;
use multiplier::Multiplier;
pub use newton::Plan;
use request::{Incoming, Request};
use selects::Selects;
use shape::{ITERATIONS, Path, Shape};
use sideband::{Findings, Pattern, Sideband};
pub use timing::Timing;

pub fn build(config: &Config) -> (Rc<Definition>, Timing) {
    build_to(config, &schedule::of(config))
}

pub fn build_to(config: &Config, schedule: &Schedule) -> (Rc<Definition>, Timing) {
    const USUAL_CAPACITY: usize = 32;
    let shape = &Shape::new(config, schedule);
    if !shape.has_any(ITERATIONS) {
        return with_places(shape, 1);
    }
    // A request carries its place in the queue, whose size is known only from the stages.
    match with_places(shape, USUAL_CAPACITY) {
        (_, timing) if timing.capacity != USUAL_CAPACITY => with_places(shape, timing.capacity),
        unit => unit,
    }
}

/// A unit in which requests tell this many places in the queue apart.
fn with_places(shape: &Shape, places: usize) -> (Rc<Definition>, Timing) {
    let m = shape.target.module("fpu", &description(shape));
    m.move_to_ram(shape.long_delay());
    let valid = m.input("req_valid", 1);
    m.section("Take the request apart.");
    let mut request = Request::from_ports(&m, shape);
    let taken_if_valid = m.input("rsp_ready", 1);

    m.section("Accept it when the array is free and its response has a place, and hold it.");
    let (room, free) = (m.forward("room", 1), m.forward("free", 1));
    let ready = m.wire("ready", &room & &free);
    let offered = m.wire("offered", &valid & &room);
    let accepted = m.wire("accepted", &offered & &free);
    if places > 1 {
        let place = m.control("next_place", places.ilog2() as usize);
        m.update_when(&place, &accepted, place.plus(1));
        request.place = place.at(0);
    }
    let loads = m.forward("loads", 1);
    let held = request.held(&m, &loads);

    let sections = request.sections(&m, shape, &loads);
    let incoming = Incoming {
        request: &request,
        valid: &valid,
        room: &room,
        offered: &offered,
        held: &held,
        sections: &sections,
    };

    let multiplier = Multiplier::build(&m, shape, &incoming);
    m.drive(&free, &multiplier.free);
    m.drive(&loads, &multiplier.loads);
    let (sideband, slow) = prepare(&m, shape, &incoming, &multiplier.product);
    let slow_stages = slow.as_ref().and_then(Bundle::latest_stage).unwrap_or(0);
    let launches = Launches::build(&m, &incoming, &free, slow_stages);
    let divider = multiplier.divider.as_ref();

    m.section("Add, and normalize.");
    let direct = (shape.has_any(Path::Direct)).then(|| addends::direct(shape, &request));
    let slow = slow.map(|slow| slow.after_waiting(&m, shape, slow_stages));
    let addends = match (slow, direct) {
        (Some(slow), Some(direct)) => {
            let selects = Selects::new(&m, shape, "takes_slow", &launches.slow, slow_stages);
            Some(slow.in_place_of(shape, &direct, &selects))
        }
        (slow, direct) => slow.or(direct),
    };
    let sum = addends.map(|addends| unrounded::sum(&m, shape, &addends.named(&m, "addend")));

    m.section("Normalize a product, a quotient or a root.");
    let from_array = shape
        .has_any(Path::Array)
        .then(|| unrounded::from_array(&m, shape, &held, &multiplier.product, divider));

    m.section(
        "Round. An operation that took the slow path comes that much later than its sideband.",
    );
    let stages = [&sum, &from_array].map(|value| value.as_ref().and_then(Bundle::latest_stage));
    let earliest = rounder::earliest_stage(&m, &sideband);
    let merge = Merge {
        stage: stages.into_iter().flatten().fold(earliest, usize::max),
        slow_stages,
        launches: &launches,
        held: &held,
        divider,
    };
    let value = merge.value(&m, shape, from_array, sum);
    let sideband = merge.sideband(&m, &sideband);
    let value = value.all_delayed_to(merge.stage).named(&m, "unrounded");
    let response = rounder::build(&m, shape, &value, &sideband);

    m.section("Queue the response.");
    let last = response
        .latest_stage()
        .expect("a response follows its request");
    let events = merge.events(&m, last, accepted, taken_if_valid);
    let capacity = queue::capacity(last + 1 + slow_stages);
    let built = if places > 1 { places } else { capacity };
    let (queue, response) = queue::build(&m, shape, built, &events, &response);
    m.drive(&room, queue.room);
    if let Some(divider) = divider {
        let is_taken = divider.deferral.would_collide(&launches, slow_stages);
        m.drive(&divider.rounder_is_taken, is_taken);
        m.drive(&divider.has_place, queue.has_place);
    }
    m.output("req_ready", ready);
    m.output("rsp_valid", queue.valid);
    for ((name, _), field) in shape
        .layout
        .response_ports()
        .into_iter()
        .zip(response.signals())
    {
        m.output(name, field);
    }
    let timing = Timing {
        direct: last + 1,
        slow_stages,
        capacity,
        max_digits: shape.max_digits,
        folding: shape.folding(),
        plan: multiplier.divider.map(|divider| divider.plan),
    };
    (m.finish(), timing)
}

fn description(config: &Config) -> String {
    let format = config.format();
    let ops: Vec<&str> = config.ops().map(Op::name).collect();
    let ops: Vec<String> = ops
        .chunks(11)
        .map(|line| format!("  {}", line.join(" ")))
        .collect();
    let pipeline = match config.clock() {
        Some(clock) => format!("for {clock}"),
        None => config.pipeline().to_string(),
    };
    format!(
        "A dynamic-precision floating-point unit: t = {}, T = {}, E = {}.\n\
         Lanes: {}. DSP tile: {}. Pipeline: {}. Operations:\n{}\n\n\
         Requests and responses follow the handshake rules of AXI4-Stream, and keep their order.\n\
         `rst` is synchronous and active high. manifest.json gives the fields, codes and latencies.",
        format.t(),
        format.big_t(),
        format.exp_bits(),
        config.lanes(),
        config.dsp(),
        pipeline,
        ops.join("\n"),
    )
}

/// The sideband of the held request, and its addends for the slow path if the unit has one.
fn prepare(
    m: &Module,
    shape: &Shape,
    incoming: &Incoming,
    product: &Signal,
) -> (Sideband, Option<Addends>) {
    m.section("Decide what needs no arithmetic, compare, and convert.");
    let (held, sections) = (incoming.held, incoming.sections.each_ref());
    let order = order::build(m, shape, held, sections);
    let imported = import::build(m, shape, held, sections[0]);
    let exported = export::build(m, shape, held, sections[0]);
    let width = exported.bits.width().max(order.answer.width());
    let pattern = Pattern {
        bits: exported.bits.zero_extend(width) | order.answer.zero_extend(width),
        ..exported
    };
    let findings = Findings {
        order: &order,
        imported: &imported.special,
        pattern: &pattern,
    };
    let sideband = sideband::build(m, shape, held, &findings);

    m.section(
        "The slow path: addends that take time to prepare wait here for the product's stage.",
    );
    let prepared = Prepared {
        sections,
        order: &order,
        imported: &imported,
        product,
    };
    (
        sideband,
        shape
            .has_any(Path::Slow)
            .then(|| addends::slow(m, shape, held, &prepared)),
    )
}
