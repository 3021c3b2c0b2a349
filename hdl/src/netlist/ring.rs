//! Delays in block RAM, whose words are written round and round.

use super::{
    graph::Signal,
    module::{LongDelay, Module},
};

/// How long a word waits: two cycles or more.
pub(crate) struct Wait {
    pub cycles: usize,
    /// What it waits on top of those, if `is_late` holds two cycles before it comes out.
    pub more: usize,
    pub is_late: Signal,
}

impl Wait {
    pub fn of(cycles: usize) -> Self {
        Self {
            cycles,
            more: 0,
            is_late: Signal::flag(false),
        }
    }
}

impl Module {
    /// The least delay that this module keeps in block RAM, if it keeps any there.
    pub(crate) fn ring_delay(&self) -> Option<LongDelay> {
        self.long_delay.get().filter(|least| least.in_block_ram)
    }

    /// Whether this many `bits` should wait in block RAM, and then for one cycle in a register.
    pub(crate) fn is_worth_a_ring(&self, bits: usize, cycles: usize) -> bool {
        (self.ring_delay()).is_some_and(|least| least.is_reached(bits, cycles + 1))
    }

    /// `word` as it was, with no stage. The RAM is slow to give it, so a register must follow.
    pub(crate) fn ring(&self, name: &str, word: &Signal, wait: &Wait) -> Signal {
        let longest = wait.cycles + wait.more;
        let address_bits = longest.next_power_of_two().ilog2() as usize;
        // Any start would do, so a block needs no reset for it. A four-state simulator needs one.
        let back = self.state(&format!("{name}_back"), address_bits);
        self.set_power_up(&back, Signal::zeros(address_bits));
        self.update(&back, back.plus(1));
        self.keep(&back);
        // The address and the RAM's own register are two of the cycles.
        let [soon, late] = [wait.cycles, longest].map(|cycles| back.plus(2 - cycles as i64));
        let front = wait.is_late.untimed().mux(late, soon);
        let front = self.register_copy(&format!("{name}_front"), front);
        let words = self.block_memory(&format!("{name}_words"), word.width(), 1 << address_bits);
        self.write(&words, Signal::flag(true), &back, word.untimed());
        let stored = self.read(&format!("{name}_stored"), &words, &front);
        self.register(&format!("{name}_oldest"), stored)
    }
}
