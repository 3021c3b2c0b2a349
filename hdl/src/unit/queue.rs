//! The queue in which responses wait, so that the pipeline never has to stall.

use super::{rounder::Response, shape::Shape};
use crate::netlist::{Bundle, Child, Module, Signal, bundle, concat};

const DESCRIPTION: &str = "\
Holds responses until they are taken. A request reserves its place when it is accepted, so the
pipeline never stalls, and back-pressure reaches nothing but `room`.";

bundle! {
    /// The handshakes, with no stage.
    pub struct Events {
        accepted: Signal,
        finished: Signal,
        taken_if_valid: Signal,
    }
}

bundle! {
    pub struct Queue {
        /// Another request may be accepted.
        room: Signal,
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
) -> (Queue, Response) {
    let m = Child::new(parent, &shape.module_name("response_queue"), DESCRIPTION);
    let Events {
        accepted,
        finished,
        taken_if_valid,
    } = m.take("", events);
    let entry = m.take("entry", &concat(response.signals()).untimed());
    let address_bits = capacity.ilog2() as usize;
    let (room, valid) = (m.control("room", 1), m.control("valid", 1));
    let taken = m.wire("taken", &valid & taken_if_valid);

    m.section("Count the places that are reserved.");
    let reserved = m.control("reserved", address_bits + 1);
    m.update_when(
        &reserved,
        &accepted ^ &taken,
        accepted.mux(reserved.plus(1), reserved.plus(-1)),
    );
    let fills = reserved.msb() | (reserved.below_top(1).all() & &accepted);
    m.update(&room, !fills);

    m.section("Store the responses. The queue is never empty while one arrives.");
    let entries = m.memory("entries", entry.width(), capacity);
    let (tail, head) = (
        m.control("tail", address_bits),
        m.control("head", address_bits),
    );
    m.write(&entries, &finished, &tail, entry);
    m.update_when(&tail, &finished, tail.plus(1));
    m.update_when(&head, &taken, head.plus(1));
    let drains = taken & head.plus(1).equals(&tail);
    m.update(&valid, finished | (&valid & !drains));

    let queue = Queue {
        room,
        valid,
        head: m.read("oldest", &entries, &head),
    };
    let queue = m.give("queue", "", &queue);
    let mut rest = queue.head.clone();
    let response = response.map("", &mut |_, like| {
        let field = rest.top(like.width());
        rest = rest.below_top(like.width());
        field
    });
    (queue, response)
}
