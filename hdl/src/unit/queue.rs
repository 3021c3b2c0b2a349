//! The queue in which responses wait, so that the pipeline never has to stall.

use std::ops::Range;

use super::{rounder::Response, shape::Shape};
use crate::{
    netlist::{Bundle, Child, Module, Signal, bundle, concat},
    parts::{
        queue::{Access, Queue, Storage},
        search::pick,
        wiring::Wiring,
    },
};

const DESCRIPTION: &str = "\
Holds responses until they are taken. A request reserves its place when it is accepted, so the
pipeline never stalls, and back-pressure reaches nothing but `room`.";

bundle! {
    /// The handshakes, with no stage.
    pub struct Events {
        accepted: Signal,
        finished: Signal,
        taken_if_valid: Signal,
        /// No request may be accepted in the next cycle.
        closes: Signal,
        /// Where results can overtake each other: one finishes in the next cycle, for this place.
        /// Elsewhere the place has no bits.
        will_finish: Signal,
        place: Signal,
    }
}

bundle! {
    pub struct Status {
        /// Another request may be accepted.
        room: Signal,
        /// There would be room but for `closes`.
        has_place: Signal,
        valid: Signal,
        head: Signal,
    }
}

/// Places enough for a request in every cycle: one for each cycle of `latency`, one for the
/// cycle of the response, and one because `room` learns of it a cycle late.
pub fn capacity(latency: usize) -> usize {
    (latency + 2).next_power_of_two()
}

/// The head of the queue comes back as a response with no stage.
pub fn build(
    parent: &Module,
    shape: &Shape,
    capacity: usize,
    events: &Events,
    response: &Response,
) -> (Status, Response) {
    let m = Child::new(parent, &shape.module_name("response_queue"), DESCRIPTION);
    let events = m.take("", events);
    let Events { accepted, .. } = &events;
    let entry = m.take("entry", &concat(response.signals()).untimed());
    let address_bits = capacity.ilog2() as usize;
    let room = m.control("room", 1);
    let is_reordering = events.place.width() > 0;
    let (valid, head) = if is_reordering {
        let (valid, head) = by_place(&m, capacity, &events);
        let below = entry.width() - response.result.width();
        (
            valid,
            stored_apart(&m, &events, &entry, below..below + shape.bits - 1, &head),
        )
    } else {
        m.section("Store the responses.");
        let access = Access::new(&events.finished, &entry, &events.taken_if_valid);
        let stored = Queue::new(&m, "", Storage::Lut, capacity, access);
        (stored.valid, stored.head)
    };
    let taken = &valid & &events.taken_if_valid;

    m.section("Count the places that are reserved.");
    let reserved = m.control("reserved", address_bits + 1);
    m.update_when(
        &reserved,
        accepted ^ &taken,
        accepted.mux(reserved.plus(1), reserved.plus(-1)),
    );
    let fills = reserved.msb() | (reserved.below_top(1).all() & accepted);
    m.update(&room, !fills & !&events.closes);

    let queue = Status {
        room,
        has_place: !reserved.msb() & Signal::flag(is_reordering),
        valid,
        head,
    };
    let queue = m.give("queue", "", &queue);
    let response = response.unpacked(&queue.head);
    (queue, response)
}

/// For entries that come in any order: whether the oldest has come, and its place.
fn by_place(m: &Module, capacity: usize, events: &Events) -> (Signal, Signal) {
    m.section(
        "Store each response in its place, and turn that place's lap bit over. The top bit of\n\
         `head` turns over in each lap too, so nothing needs clearing.",
    );
    let Events { place, .. } = events;
    let valid = m.control("valid", 1);
    let taken = &m.wire("taken", &valid & &events.taken_if_valid);
    let laps = m.control("laps", capacity);
    let places = (0..capacity as u64).rev();
    let turns = concat(places.map(|at| place.is(at))).when(&events.will_finish);
    m.update(&laps, &laps ^ turns);

    let [head, second] = ["head", "second"].map(|name| m.control(name, place.width() + 1));
    m.set_reset(&second, Signal::constant(second.width(), 1));
    m.update_when(&head, taken, &second);
    m.update_when(&second, taken, second.plus(1));
    let laps: Vec<Signal> = (0..capacity).map(|at| laps.bit(at)).collect();
    let is_done = |name, at: &Signal| m.wire(name, pick(&at.below_top(1), &laps) ^ at.msb());
    m.update(
        &valid,
        taken.mux(is_done("has_second", &second), is_done("has_head", &head)),
    );
    (valid, head.below_top(1))
}

/// The entry at `head`. Its `fraction` has a memory of its own: a cell of RAM holds several bits,
/// and one shared with the exponent or the flags would lie far from them or from the digits.
fn stored_apart(
    m: &Module,
    events: &Events,
    entry: &Signal,
    fraction: Range<usize>,
    head: &Signal,
) -> Signal {
    let stored = |name: &str, bits: Signal| {
        if bits.width() == 0 {
            return bits;
        }
        let memory = m.memory(&format!("{name}s"), bits.width(), 1 << head.width());
        m.write(&memory, &events.finished, &events.place.delayed(1), bits);
        m.read(&format!("oldest_{name}"), &memory, head)
    };
    let rest = concat([entry.above(fraction.end), entry.low(fraction.start)]);
    let rest = stored("remnant", rest);
    let (above, below) = (rest.above(fraction.start), rest.low(fraction.start));
    concat([above, stored("fraction", entry.slice(fraction)), below])
}
