//! The array's inputs, and the steps in which their digits meet.

use super::folding::Folding;
use crate::{
    netlist::{Module, Signal, any, concat},
    parts::lengths::{in_use, last_group},
};

/// An operand's digits from the leading one, and whether each is in use.
pub struct Operand {
    pub digits: Vec<Signal>,
    pub used: Vec<Signal>,
}

/// What the lanes do in this cycle, at stage 1.
pub struct Step {
    pub long: Operand,
    pub short: Operand,
    /// One-hot: the chunk of the longer operand. It counts down to the leading chunk.
    pub chunk: Vec<Signal>,
    /// One-hot: the band of the shorter operand. It counts down after each leading chunk.
    pub band: Vec<Signal>,
    pub opens_band: Signal,
    /// An earlier band of this product has been summed.
    pub continues: Signal,
    /// This is the last step of a product that was asked for.
    pub finishes: Signal,
    /// New operands are taken in this cycle. It has no stage.
    pub ready: Signal,
}

pub fn build(m: &Module, folding: Folding) -> Step {
    let start = m.input("start", 1);
    let [(a, a_len), (b, b_len)] = ["a", "b"].map(|name| {
        let digits = m.input(&format!("{name}_digits"), folding.bits());
        (digits, m.input(&format!("{name}_len"), folding.len_bits()))
    });

    m.section("Tell the longer operand from the shorter. Bit 0 stands for the leading digit.");
    let flags = |name: &str, flags: Vec<Signal>| -> Vec<Signal> {
        let all = m.wire(name, concat(flags.iter().rev()));
        let keep_constants = |(at, flag): (usize, Signal)| {
            if flag.is_always(true) {
                flag
            } else {
                all.bit(at)
            }
        };
        flags.into_iter().enumerate().map(keep_constants).collect()
    };
    let a_used = flags("a_used", in_use(&a_len, folding.max_digits));
    let b_used = flags("b_used", in_use(&b_len, folding.max_digits));
    let pairs = || a_used.iter().zip(&b_used);
    // One lane makes the same steps either way round.
    let (swap, long_used, short_used) = if folding.across == 1 {
        (Signal::flag(false), a_used.clone(), b_used.clone())
    } else {
        (
            any(pairs().map(|(a, b)| b & !a)),
            flags("long_used", pairs().map(|(a, b)| a | b).collect()),
            flags("short_used", pairs().map(|(a, b)| a & b).collect()),
        )
    };
    let one_hot = |name, used, size| m.wire(name, concat(last_group(used, size).iter().rev()));
    let lowest_chunk = one_hot("lowest_chunk", &long_used, folding.across);
    let lowest_band = one_hot("lowest_band", &short_used, folding.down);

    m.section(
        "Count the steps. An idle array keeps taking operands, and nothing marks their products.",
    );
    let counter = |name, like: &Signal| match like.width() {
        1 => Signal::flag(true),
        width => m.state(name, width),
    };
    let (chunk, band) = (
        counter("chunk", &lowest_chunk),
        counter("band", &lowest_band),
    );
    let single_step = chunk.width() == 1 && band.width() == 1;
    // `load` is a replica of `ready` for the many operand bits.
    let [ready, load] = ["ready", "load"].map(|name| match single_step {
        true => Signal::flag(true),
        false => m.state(name, 1),
    });
    let hold = |name: &str, value: &Signal| m.register_when(name, &ready, value);
    let band_ends = chunk.bit(0);
    let next_chunk = band_ends.mux(hold("lowest_chunk", &lowest_chunk), chunk.shift_right(1));
    let next_chunk = m.wire("next_chunk", next_chunk);
    let next_band = m.wire("next_band", band_ends.mux(band.shift_right(1), &band));
    for (counter, lowest, next) in [
        (&chunk, &lowest_chunk, &next_chunk),
        (&band, &lowest_band, &next_band),
    ] {
        if counter.width() > 1 {
            m.update(counter, ready.mux(lowest, next));
        }
    }
    if !single_step {
        let free_again = !&start | (lowest_chunk.bit(0) & lowest_band.bit(0));
        let next_is_last = next_chunk.bit(0) & next_band.bit(0);
        let next_ready = m.wire("next_ready", ready.mux(free_again, next_is_last));
        for replica in [&ready, &load] {
            m.set_reset(replica, Signal::flag(true));
            m.update(replica, &next_ready);
            m.keep_replica(replica);
        }
    }
    let active = m.control("active", 1);
    m.update_when(&active, &ready, &start);
    let continues = m.state("continues", 1);
    m.update(&continues, !&ready & (&continues | &band_ends));

    m.section("Hold the operands.");
    let [a, b] = [("a", a), ("b", b)].map(|(name, digits)| {
        m.register_when(name, &load, digits)
            .at(1)
            .chunks(folding.digit_bits)
    });
    let (mut long, mut short) = (Vec::new(), Vec::new());
    for (at, (a, b)) in a.iter().zip(&b).enumerate() {
        let swap = hold(&format!("swap_{at}"), &swap).at(1);
        m.keep_replica(&swap);
        long.push(swap.mux(b, a));
        short.push(swap.mux(a, b));
    }
    // The counters reach no chunk or band whose first digit is out of use.
    let operand = |name: &str, digits, used: &[Signal], group: usize| {
        let used = used.iter().enumerate().map(|(at, used)| match at % group {
            0 => Signal::flag(true),
            _ => hold(&format!("{name}_uses_{at}"), used).at(1),
        });
        Operand {
            digits,
            used: used.collect(),
        }
    };
    let bits = |counter: &Signal| {
        (0..counter.width())
            .map(|at| counter.bit(at).at(1))
            .collect()
    };
    Step {
        long: operand("long", long, &long_used, folding.across),
        short: operand("short", short, &short_used, folding.down),
        chunk: bits(&chunk),
        band: bits(&band),
        opens_band: m.register("opens_band", &ready | &band_ends).at(1),
        continues: continues.at(1),
        finishes: m.valid("finishes", active & &ready).at(1),
        ready,
    }
}
