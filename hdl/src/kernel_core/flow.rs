//! Back-pressure: credits at a section's entrance, and a queue at its end.

use std::rc::Rc;

use super::{layout::RowLayout, timing::Timing};
use crate::{
    netlist::{Definition, Module, Signal},
    parts::{
        queue::{Access, Queue, Storage},
        wiring::pulse,
    },
};

/// The deepest queue in lookup tables.
const MOST_SMALL_DEPTH: usize = 32;
/// From a push until its credit can be used again, with a little to spare.
const ROUND_TRIP: usize = 8;

/// The handshake of rows that wait to enter a section, which drives `ready`.
pub struct Waiting {
    pub valid: Signal,
    pub ready: Signal,
}

impl Waiting {
    pub fn new(m: &Module, name: &str, valid: Signal) -> Self {
        let ready = m.forward(&format!("{name}_ready"), 1);
        Self { valid, ready }
    }

    pub fn moves(&self) -> Signal {
        &self.valid & &self.ready
    }
}

/// A module that takes rows, as `{tlast, tdata}`, and gives their answers in order, as
/// `{tlast, tuser, tdata}`.
pub struct RowModule(Rc<Definition>);

/// The outputs of an instance of one.
pub struct RowPorts {
    pub row_ready: Signal,
    pub answer_valid: Signal,
    pub answer: Signal,
}

impl RowModule {
    /// Declares the rows' handshake, the row, and the wire that takes an answer.
    pub fn inputs(m: &Module, layout: RowLayout) -> (Waiting, Signal, Signal) {
        let entrance = Waiting::new(m, "entrance", m.input("row_valid", 1));
        m.output("row_ready", &entrance.ready);
        let row = m.input("row", layout.input_bits() + 1);
        (entrance, row, m.input("answer_ready", 1))
    }

    pub fn finish(m: Module, answer_valid: &Signal, answer: &Signal) -> Self {
        m.output("answer_valid", answer_valid);
        m.output("answer", answer);
        Self(m.finish())
    }

    pub fn instance(&self, m: &Module, name: &str, [valid, row, pops]: [&Signal; 3]) -> RowPorts {
        let inputs = [("row_valid", valid), ("row", row), ("answer_ready", pops)];
        let instance = m.instance(name, &self.0, &inputs);
        let [row_ready, answer_valid, answer] =
            ["row_ready", "answer_valid", "answer"].map(|it| instance[it].untimed());
        RowPorts {
            row_ready,
            answer_valid,
            answer,
        }
    }
}

/// The rows that have come to the end of a straight section.
pub struct Queued {
    pub waiting: Waiting,
    pub head: Signal,
    pub depth: usize,
    /// From a row's start until it is at the head.
    pub latency: usize,
}

/// Whether one more row may enter, so that fewer than `depth` are inside. It is low after a reset.
pub fn has_credit(m: &Module, depth: usize, enters: &Signal, leaves: &Signal) -> Signal {
    let inside = m.control("inside", depth.ilog2() as usize);
    let [entered, left] =
        [("entered", enters), ("left", leaves)].map(|(name, it)| pulse(m, name, it));
    let change = left.mux(
        Signal::ones(inside.width()),
        Signal::constant(inside.width(), 1),
    );
    m.update_when(&inside, entered ^ left, &inside + change);
    // Three rows may enter before the first of them shows here.
    let has_credit = m.control("has_credit", 1);
    m.update(&has_credit, !inside.exceeds(depth as u64 - 4));
    has_credit
}

/// Lets rows in from `source` at the full rate, and queues the `word` that each has at `time`.
pub fn queued(m: &Module, timing: &Timing, source: &Waiting, word: &Signal, time: usize) -> Queued {
    m.section("Queue the rows. One starts only if there will be room for it here.");
    let depth = ((time + ROUND_TRIP).div_ceil(timing.interval()) + 4).next_power_of_two();
    let (storage, delay) = match depth {
        ..=MOST_SMALL_DEPTH => (Storage::RegisteredLut, 2),
        _ => (Storage::RegisteredBlock, 3),
    };
    let starts = m.valid("starts", source.moves());
    let (pushes, pops) = (starts.delayed(time), m.forward("queue_ready", 1));
    let queue = Queue::new(
        m,
        "queue_",
        storage,
        depth,
        Access::new(&pushes, word, &pops),
    );
    let waiting = Waiting {
        valid: queue.valid,
        ready: pops,
    };
    let has_credit = has_credit(m, depth, &starts, &waiting.moves());
    m.drive(&source.ready, has_credit & timing.phase(0));
    Queued {
        waiting,
        head: queue.head,
        depth,
        latency: time + delay,
    }
}
