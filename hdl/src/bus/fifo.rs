//! A short queue whose oldest entry is always on show.

use crate::netlist::{Bundle, Child, Module, Signal, bundle, concat};

pub(super) struct Fifo<B> {
    pub head: B,
    pub empty: Signal,
    pub full: Signal,
}

pub(super) struct Spec<'a> {
    pub module: String,
    pub instance: &'a str,
    pub description: &'a str,
    /// A power of two.
    pub depth: usize,
}

bundle! {
    struct Outputs {
        head: Signal,
        empty: Signal,
        full: Signal,
    }
}

/// The caller never pushes when it is full, nor pops when it is empty.
pub(super) fn fifo<B: Bundle>(
    parent: &Module,
    spec: Spec,
    push: &Signal,
    entry: &B,
    pop: &Signal,
) -> Fifo<B> {
    let m = Child::new(parent, &spec.module, spec.description);
    let push = m.take("push", push);
    let packed = m.take("entry", &concat(entry.signals()));
    let pop = m.take("pop", pop);

    m.section("The top bit of a pointer counts laps, and so tells full from empty.");
    let index_bits = spec.depth.ilog2() as usize;
    let back = m.control("back", index_bits + 1);
    let front = m.control("front", index_bits + 1);
    m.update_when(&back, &push, back.plus(1));
    m.update_when(&front, &pop, front.plus(1));
    let entries = m.memory("entries", packed.width(), spec.depth);
    m.write(&entries, &push, &back.low(index_bits), &packed);
    let level = m.wire("level", back.low(index_bits).equals(front.low(index_bits)));
    let lapped = m.wire("lapped", back.msb() ^ front.msb());
    let outputs = Outputs {
        head: m.read("oldest", &entries, &front.low(index_bits)),
        empty: &level & !&lapped,
        full: level & lapped,
    };

    let Outputs { head, empty, full } = m.give(spec.instance, "", &outputs);
    let mut rest = head;
    let head = entry.map("", &mut |_, part| {
        let taken = rest.top(part.width());
        rest = rest.below_top(part.width());
        taken
    });
    Fifo { head, empty, full }
}
