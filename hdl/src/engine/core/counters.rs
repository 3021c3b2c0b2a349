//! What a row keeps from one word to the next outside its token: its counts of steps and of jumps
//! back, and its stack of return addresses.

use super::token::{Decoded, Token};
use crate::{
    engine::{
        layout::MOST_DEPTH,
        shape::{Settings, Shape},
    },
    interface::bits_for,
    netlist::{Module, Signal, bundle, concat},
    parts::{
        block_ram::{block_ram, fetched},
        carry::add_with_carry,
        search::pick,
        wiring::Wiring,
    },
};

const DEPTH_BITS: usize = bits_for(MOST_DEPTH);
/// The first bits of the counts, which fill two block RAMs that have a word for every register.
/// The rest serve only long programs, and fill one that has a word for every other register.
const OWN_BITS: usize = 36;
/// The stages from the counts' address to the return address.
const LEAD: usize = 6;

bundle! {
    struct Counts {
        steps: Signal,
        /// Of calls.
        depth: Signal,
        /// Jumps back since the last step.
        jumps: Signal,
    }
}

/// A row's counts, as they were before the word.
pub struct Counters {
    pub is_out_of_steps: Signal,
    pub is_out_of_jumps: Signal,
    pub return_address: Signal,
    counts: Counts,
    /// Where a call keeps its return address, and a return finds it.
    top: Signal,
    store: Store,
}

bundle! {
    struct Store {
        counts: Counts,
        base: Signal,
        writes_counts: Signal,
        link: Signal,
        top: Signal,
        writes_link: Signal,
    }
}

/// What the word did.
pub struct Events {
    pub valid: Signal,
    pub steps: Signal,
    pub jumps: Signal,
    pub leads_back: Signal,
    /// The address after the word's.
    pub following: Signal,
}

impl Counters {
    /// The return address comes at `stage`, and the rest two stages earlier.
    pub fn read(
        m: &Module,
        shape: &Shape,
        (token, decoded): (&Token, &Decoded),
        settings: &Settings,
        stage: usize,
    ) -> Self {
        m.section("Read the row's counts, and the return address on top of its stack.");
        let [address, flag] = [shape.address_bits, 1].map(Signal::zeros);
        let like = Store {
            counts: Counts {
                steps: Signal::zeros(settings.max_steps.width()),
                depth: Signal::zeros(DEPTH_BITS),
                jumps: Signal::zeros(1 << settings.jump_bits.width()),
            },
            base: address.clone(),
            writes_counts: flag.clone(),
            link: Signal::zeros(shape.pc_bits),
            top: address,
            writes_link: flag,
        };
        let store = like.forward(m, "store");
        let (packed, base) = (store.counts.packed(), token.base.delayed_to(stage - LEAD));
        let parts = [
            ("counts", packed.top(OWN_BITS), 0),
            ("long_counts", packed.below_top(OWN_BITS), 1),
        ];
        let stored = parts.map(|(name, bits, ignored)| {
            let address = store.base.above(ignored);
            let memory = block_ram(m, name, &store.writes_counts, &address, &bits);
            fetched(m, &format!("stored_{name}"), &memory, &base.above(ignored))
        });
        let counts = like.counts.unpacked(&concat(stored).when(!&token.is_fresh));
        let counts = counts.registered(m, "counted");

        let depth = counts.depth.zero_extend(shape.address_bits);
        let top = add_with_carry(m, "next_top", &token.base, &depth, &decoded.calls);
        let top = m.register("top", top.low(shape.address_bits));
        let links = block_ram(m, "links", &store.writes_link, &store.top, &store.link);
        let bits = counts.jumps.reversed().chunks(1);
        Self {
            is_out_of_steps: m
                .register("is_out_of_steps", counts.steps.equals(&settings.max_steps)),
            is_out_of_jumps: m.register("is_out_of_jumps", pick(&settings.jump_bits, &bits)),
            return_address: fetched(m, "return_address", &links, &top),
            counts,
            top,
            store,
        }
    }

    pub fn write(&self, m: &Module, (token, decoded): (&Token, &Decoded), events: &Events) {
        m.section("Write the counts back. A call that is not taken may leave its address too.");
        let Events { valid, jumps, .. } = events;
        let steps = m.register("has_stepped", &events.steps);
        let goes_back = m.register("has_gone_back", jumps & &events.leads_back);
        let moves = m.register("moves_top", jumps & (&decoded.calls | &decoded.returns));
        let lowers = m.register("lowers_top", jumps & &decoded.returns);
        let plus = |count: &Signal, one: &Signal| count + one.zero_extend(count.width());
        let counts = Counts {
            steps: plus(&self.counts.steps, &steps),
            depth: &self.counts.depth + concat([lowers.repeat(DEPTH_BITS - 1), moves]),
            jumps: plus(&self.counts.jumps, &goes_back).when(!steps),
        };
        let counts = counts.registered(m, "next");
        let [stage, link_stage] =
            [&counts.steps, &events.following].map(|it| it.stage().expect("an event has a stage"));
        let store = Store {
            counts,
            base: token.base.delayed_to(stage),
            writes_counts: valid.delayed_to(stage),
            link: events.following.clone(),
            top: self.top.delayed_to(link_stage),
            writes_link: valid.delayed_to(link_stage) & &decoded.calls,
        };
        self.store.drive(m, &store);
    }
}
