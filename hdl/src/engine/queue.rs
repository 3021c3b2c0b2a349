//! A queue in block RAM with a place for every context, so that it is never full.

use super::{layout::MOST_CONTEXTS, shape::Shape};
use crate::{
    interface::bits_for,
    netlist::{Bundle, Child, Module, Signal, bundle},
    parts::{
        block_ram::{block_ram, fetched_when},
        wiring::Wiring,
    },
};

const DESCRIPTION: &str = "\
A queue in block RAM that is never full. Its oldest entry is on show three cycles after it came,
and can be taken in every cycle.";

pub struct Queue<B> {
    pub valid: Signal,
    pub head: B,
}

impl<B: Bundle> Queue<B> {
    /// With two places in front, so that a late `pops` need not reach the RAM. Drives `moves`,
    /// which must be this queue's own `pops`.
    pub fn buffered(self, m: &Module, name: &str, pops: &Signal, moves: &Signal) -> Self {
        if self.valid.is_always(false) {
            m.drive(moves, &self.valid);
            return self;
        }
        let [valid, has_spare] =
            ["valid", "has_spare"].map(|it| m.control(&format!("{name}_{it}"), 1));
        let advances = m.wire(&format!("{name}_advances"), !&valid | pops);
        let has_next = &has_spare | &self.valid;
        m.update(&valid, &has_next | !&advances);
        m.update(&has_spare, has_next & !&advances);
        m.drive(moves, !&has_spare);
        let spare = self
            .head
            .registered_when(m, &format!("{name}_spare"), &!&has_spare);
        let head = spare
            .or_else(&has_spare, &self.head)
            .registered_when(m, name, &advances);
        Self { valid, head }
    }
}

bundle! {
    struct Front {
        valid: Signal,
        head: Signal,
    }
}

/// What is done to a queue in a cycle. `pops` does nothing unless the head is valid.
pub struct Access<'a, B> {
    pub pushes: &'a Signal,
    pub entry: &'a B,
    pub pops: &'a Signal,
    pub clears: &'a Signal,
}

pub fn queue<B: Bundle>(parent: &Module, shape: &Shape, name: &str, access: Access<B>) -> Queue<B> {
    let name = format!("{name}_queue");
    let m = Child::new(parent, &shape.module_name(&name), DESCRIPTION);
    let stage = access.pushes.stage().max(access.entry.latest_stage());
    let stage = stage.unwrap_or(0);
    let pushes = m.take("pushes", &access.pushes.delayed_to(stage).untimed());
    let entry = access.entry.all_delayed_to(stage).all_untimed().packed();
    let entry = m.take("entry", &entry);
    let pops = m.take("pops", &access.pops.untimed());
    let stays = !m.take("clears", &access.clears.untimed());

    let pointer_bits = bits_for(MOST_CONTEXTS);
    let [back, front] = ["back", "front"].map(|name| m.control(name, pointer_bits));
    let [is_read, valid] = ["is_read", "valid"].map(|name| m.control(name, 1));
    let entries = block_ram(&m, "entries", &pushes, &back, &entry);
    m.update_when(&back, pushes, back.plus(1));

    let advances = m.wire("advances", !&valid | pops);
    let reads = m.wire("reads", !&is_read | &advances);
    let is_stored = m.wire("is_stored", !front.equals(&back));
    let moves = (&reads & &is_stored) | !&stays;
    m.update_when(&front, moves, stays.mux(front.plus(1), &back));
    m.update(&is_read, (is_stored | !&reads) & &stays);
    m.update(&valid, (&is_read | !&advances) & stays);
    let names = ["oldest", "read", "head"];
    let head = fetched_when(&m, names, &entries, &front, [&reads, &advances]);

    let Front { valid, head } = m.give(&name, "", &Front { valid, head });
    Queue {
        valid,
        head: access.entry.unpacked(&head),
    }
}
