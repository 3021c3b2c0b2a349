//! A sum's words are stored as they come, and its leading bit is found.

use crate::{
    interface::bits_for,
    netlist::{Module, Signal, bundle, concat},
    parts::search::{any_of_each, leading_zeros, pick},
    serial::{
        bundles::Write,
        core::lanes::Words,
        gates::{counter, echo, update_first},
        sizes::Sizes,
    },
};

const GROUP_BITS: usize = 8;

bundle! {
    /// An *edge* is a bit that differs from the one below. The highest lies just above the leading
    /// bit, whatever the sign, and the lowest is the lowest one.
    pub(super) struct Extent {
        negative: Signal,
        is_nonzero: Signal,
        /// The highest edge's place in its word.
        place: Signal,
        /// That word's number in the sum.
        word: Signal,
        /// Its address in the slot's ring, where the lowest word with a one is at zero. A top bit
        /// says that the ring has come round, and so that the lowest one is out of reach.
        address: Signal,
    }
}

pub(super) struct Stored {
    pub write: Write,
    pub extent: Extent,
    pub is_done: Signal,
}

pub(super) fn store(m: &Module, sizes: &Sizes, words: &Words) -> Stored {
    m.section("Find the highest edge of each word.");
    let word = words.word.at(0);
    let below = m.register("bit_below", words.word.msb().when(&words.is_valid));
    let edges = m.register("edges", &word ^ concat([word.below_top(1), below]));
    let groups = m.register("groups", any_of_each(&edges, GROUP_BITS));
    let within = |group: &Signal| m.register("within", leading_zeros(m, "in_group", group));
    let within: Vec<Signal> = edges.chunks(GROUP_BITS).iter().map(within).collect();
    let group = leading_zeros(m, "group", &groups);
    let place = m.register("place", !concat([&group, &pick(&group, &within)]));
    let stage = place.stage().expect("a word has a stage");
    let is_valid = m.valid("is_word", words.is_valid.at(0));
    let has_edge = m.register("has_edge", groups.any() & &is_valid).untimed();
    let now = |signal: &Signal| signal.delayed_to(stage).untimed();
    let (is_valid, word) = (now(&is_valid), now(&word));
    let is_done = echo(m, "is_stored", &is_valid & now(&words.is_last.at(0)));

    m.section(
        "Store the words from the lowest one up. A long run without an edge is cut short, so the\n\
         ring keeps what lies below the highest edge. Two sums are a cycle apart at least.",
    );
    let between = !&is_valid;
    let is_nonzero = m.state("is_nonzero", 1);
    m.update(&is_nonzero, (&is_nonzero | &has_edge).when(&is_valid));
    let run = m.state("run", bits_for(sizes.kept_words));
    let advances = m.wire("advances", &has_edge | run.any());
    let (none, whole) = (
        Signal::zeros(run.width()),
        Signal::constant(run.width(), sizes.kept_words as u64),
    );
    let shorter = (&advances, run.plus(-1));
    update_first(m, &run, &[(&between, none), (&has_edge, whole), shorter]);
    let ring_bits = sizes.ring_bits();
    let address = m.state("address", ring_bits + 1);
    let after = m.wire(
        "after",
        address.low(ring_bits).zero_extend(ring_bits + 1).plus(1),
    );
    let after = concat([after.msb() | address.msb(), after.low(ring_bits)]);
    let first = Signal::zeros(ring_bits + 1);
    update_first(m, &address, &[(&between, first), (&advances, after)]);
    let number = (sizes.word_count_bits(), 0);
    let number = counter(m, "word_number", number, &between, &is_valid);
    let slot = m.control("slot_written", bits_for(sizes.slots - 1));
    m.update_when(&slot, &is_done, slot.plus(1));

    let at_edge = |name, value: &Signal| {
        let register = m.state(name, value.width());
        let zero = Signal::zeros(value.width());
        update_first(
            m,
            &register,
            &[(&between, zero), (&has_edge, value.clone())],
        );
        register
    };
    Stored {
        extent: Extent {
            negative: m.register("sum_negative", word.msb()),
            is_nonzero,
            place: at_edge("edge_place", &place.untimed()),
            word: at_edge("edge_word", &number),
            address: at_edge("edge_address", &address),
        },
        write: Write {
            enables: is_valid,
            address: concat([slot, address.low(ring_bits)]),
            word,
        },
        is_done,
    }
}
