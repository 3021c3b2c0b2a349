//! A first-in, first-out queue whose oldest entry is on show.

use super::{block_ram::fetched_when, wiring::Wiring};
use crate::netlist::{Bundle, Child, Module, Signal};

/// Where the entries wait. A memory's depth is a power of two.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    /// A row of registers, with no logic for each bit. An entry moves up a place in each cycle.
    Registers,
    /// A small memory. An entry is on show in the next cycle.
    Lut,
    /// A small memory, and a register after it. An entry is on show two cycles after it came.
    RegisteredLut,
    /// Block RAM, with the same two cycles.
    Block,
    /// Block RAM with its output register, and so three cycles.
    RegisteredBlock,
}

/// What is done to a queue in a cycle. No signal has a stage.
pub struct Access<'a, B> {
    /// It may hold only while there is room.
    pub pushes: &'a Signal,
    pub entry: &'a B,
    /// It does nothing unless the head is valid.
    pub pops: &'a Signal,
    /// Drops every entry of a queue that has a memory and a register after it.
    pub clears: Signal,
}

impl<'a, B> Access<'a, B> {
    pub fn new(pushes: &'a Signal, entry: &'a B, pops: &'a Signal) -> Self {
        let clears = Signal::flag(false);
        Self {
            pushes,
            entry,
            pops,
            clears,
        }
    }
}

#[derive(Clone)]
pub struct Queue<B> {
    pub valid: Signal,
    pub head: B,
    pub has_room: Signal,
    /// An entry is in the memory, and has not begun its way to the head.
    pub has_backlog: Signal,
}

impl<B: Bundle> Queue<B> {
    /// The nets' names start with `prefix`.
    pub fn new(
        m: &Module,
        prefix: &str,
        storage: Storage,
        depth: usize,
        access: Access<B>,
    ) -> Self {
        let name = |name: &str| format!("{prefix}{name}");
        let is_registered = !matches!(storage, Storage::Registers | Storage::Lut);
        assert!(
            is_registered || access.clears.is_always(false),
            "this queue cannot be cleared"
        );
        if storage == Storage::Registers {
            return Self::in_registers(m, prefix, depth, access);
        }
        let Access {
            pushes,
            entry,
            pops,
            clears,
        } = access;
        let word = entry.packed();
        let entries = match storage {
            Storage::Lut | Storage::RegisteredLut => {
                m.memory(&name("entries"), word.width(), depth)
            }
            _ => m.block_memory(&name("entries"), word.width(), depth),
        };
        let [tail, head] = ["tail", "head"].map(|it| m.control(&name(it), depth.ilog2() as usize));
        let valid = m.control(&name("valid"), 1);
        m.write(&entries, pushes, &tail, word);
        m.update_when(&tail, pushes, tail.plus(1));
        if storage == Storage::Lut {
            let taken = m.wire(&name("taken"), &valid & pops);
            m.update_when(&head, &taken, head.plus(1));
            let drains = taken & head.plus(1).equals(&tail);
            m.update(&valid, pushes | (&valid & !drains));
            return Self {
                head: entry.unpacked(&m.read(&name("oldest"), &entries, &head)),
                has_room: !(&valid & head.equals(&tail)),
                has_backlog: Signal::flag(false),
                valid,
            };
        }

        let stays = !&clears;
        let has_backlog = m.wire(&name("is_stored"), !head.equals(&tail));
        let advances = m.wire(&name("advances"), !&valid | pops);
        let (reads, next_is_valid, oldest) = if storage == Storage::RegisteredBlock {
            let is_read = m.control(&name("is_read"), 1);
            let reads = m.wire(&name("reads"), !&is_read | &advances);
            m.update(&is_read, (&has_backlog | !&reads) & &stays);
            let oldest = fetched_when(m, &name("oldest"), &entries, &head, [&reads, &advances]);
            (reads, is_read, oldest)
        } else {
            let stored = m.read(&name("stored"), &entries, &head);
            let oldest = m.register_when(&name("oldest"), &advances, stored);
            (advances.clone(), has_backlog.clone(), oldest)
        };
        m.update_when(
            &head,
            (reads & &has_backlog) | clears,
            stays.mux(head.plus(1), &tail),
        );
        m.update(&valid, (next_is_valid | !advances) & stays);
        Self {
            valid,
            head: entry.unpacked(&oldest),
            has_room: !tail.plus(1).equals(head),
            has_backlog,
        }
    }

    fn in_registers(m: &Module, prefix: &str, depth: usize, access: Access<B>) -> Self {
        let is_full = |place| m.control(&format!("{prefix}{place}_full"), 1);
        let full: Vec<Signal> = (0..depth).map(is_full).collect();
        let (mut head, mut offered) = (access.entry.all_untimed(), access.pushes);
        for (place, here) in full.iter().enumerate() {
            let stays = full.get(place + 1).cloned().unwrap_or_else(|| !access.pops);
            m.update(here, here.mux(stays, offered));
            head = head.registered_when(m, &format!("{prefix}{place}"), &!here);
            offered = here;
        }
        Self {
            valid: offered.clone(),
            head,
            has_room: !&full[0],
            has_backlog: Signal::flag(false),
        }
    }

    /// A queue that is the whole of `child`. The push and its entry may have stages.
    pub fn in_child(
        child: Child,
        instance: &str,
        storage: Storage,
        depth: usize,
        access: Access<B>,
    ) -> Self {
        let stage = access.pushes.stage().max(access.entry.latest_stage());
        let stage = stage.unwrap_or(0);
        let entry = access.entry.all_delayed_to(stage).all_untimed().packed();
        let inner = Access {
            pushes: &child.take("pushes", &access.pushes.delayed_to(stage).untimed()),
            entry: &child.take("entry", &entry),
            pops: &child.take("pops", &access.pops.untimed()),
            clears: child.take("clears", &access.clears.untimed()),
        };
        let queue = Queue::new(&child, "", storage, depth, inner);
        let Queue {
            valid,
            head,
            has_room,
            has_backlog,
        } = child.give(instance, "", &queue);
        let head = access.entry.unpacked(&head);
        Self {
            valid,
            head,
            has_room,
            has_backlog,
        }
    }

    /// A queue into which no `entry` is ever pushed.
    pub fn empty(entry: &B) -> Self {
        Self {
            valid: Signal::flag(false),
            head: entry.map("", &mut |_, it| Signal::zeros(it.width())),
            has_room: Signal::flag(true),
            has_backlog: Signal::flag(false),
        }
    }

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
        Self {
            valid,
            head,
            ..self
        }
    }
}

impl Bundle for Queue<Signal> {
    fn map(&self, _: &str, change: &mut dyn FnMut(&str, &Signal) -> Signal) -> Self {
        Self {
            valid: change("valid", &self.valid),
            head: change("head", &self.head),
            has_room: change("has_room", &self.has_room),
            has_backlog: change("has_backlog", &self.has_backlog),
        }
    }
}
