//! The cutter: a stored sum becomes digits, the leading one first.

use super::extent::Extent;
use crate::{
    netlist::{Module, Signal, any, concat},
    serial::{
        bundles::Write,
        gates::{counter, echo, update_first},
        sizes::Sizes,
    },
};

/// A sum's magnitude, cut off after the digits asked for or after its last one.
///
/// The digits of a negative sum are only inverted, so they lack a unit in their last place at most.
pub(super) struct Cut {
    /// The digits as they come, at addresses from one up.
    pub digits: Write,
    /// What follows stands from this cycle until the next start.
    pub is_done: Signal,
    /// The digits lack a whole unit, and with it they are exact.
    pub lacks_unit: Signal,
    /// What is left over: half a unit or more, and anything but that half.
    pub half: Signal,
    pub sticky: Signal,
    pub odd: Signal,
    pub is_all_ones: Signal,
    pub has_fraction: Signal,
    /// The length of the result without a unit more, and with one.
    pub len: Signal,
    pub raised_len: Signal,
}

pub(super) struct Sum<'a> {
    pub stored: &'a Write,
    pub slot: &'a Signal,
    pub extent: &'a Extent,
    pub digits: &'a Signal,
}

pub(super) fn cut(m: &Module, sizes: &Sizes, sum: &Sum, starts: &Signal) -> Cut {
    m.section(
        "Step down a digit at a time. The first step only reads the top word, and the last is for\n\
         the bits below the result.",
    );
    let (extent, digit_bits) = (sum.extent, sizes.digit_bits);
    let top = concat([&Signal::flag(false), &extent.address, &extent.place]);
    let (steps, is_last) = (m.control("steps", 1), m.state("is_last_step", 1));
    let is_first = echo(m, "is_first_step", starts);
    let lsb = m.state("lsb", top.width());
    m.update(&lsb, steps.mux(lsb.plus(-(digit_bits as i64)), top));
    let count = (sizes.len_bits, 0);
    let count = counter(m, "step_count", count, &!&steps, &steps);
    m.update(&is_last, (count.equals(sum.digits) | lsb.msb()) & &steps);
    m.update(&steps, steps.mux(!&is_last, starts));
    let is_digit = m.valid("is_digit", (&steps & !is_first & !&is_last).at(0));
    let is_rest = m.valid("is_rest", (steps & is_last).at(0));

    m.section("A digit lies in the word that holds its lowest bit, and in the word read before.");
    let (lsb, place_bits) = (lsb.at(0), sizes.place_bits());
    let memory = m.block_memory("words", sizes.stride, 1 << sum.stored.address.width());
    let stored = sum.stored;
    m.write(&memory, &stored.enables, &stored.address, &stored.word);
    let address = lsb.above(place_bits);
    let in_slot = concat([sum.slot, &address.low(sizes.ring_bits())]);
    let word = m.register("read", m.read("addressed", &memory, &in_slot));
    let word = word.delayed(sizes.is_spread().into());
    let word = m.register("word", word.when(!lsb.msb()));
    let stage = word.stage().expect("a word has a stage");
    let before = word.low(digit_bits - 1).delayed(1).at(stage);
    let mut bits = concat([before, word]);
    let mut below = m.register("has_lower_word", !lsb.msb() & address.any());
    for level in (0..place_bits).rev() {
        let (moves, places) = (lsb.bit(level), 1 << level);
        let kept = digit_bits + places - 1;
        below = below | (&moves & bits.low(places).any());
        let mut shifted = moves.mux(bits.above(places), bits.low(kept));
        if level == 0 {
            shifted = shifted.inverted_if(&extent.negative);
        }
        let name = format!("shifted_{level}");
        bits = match level % 2 == 1 || level == 0 {
            true => {
                below = m.register("has_lower_bit", below);
                m.register(&name, shifted)
            }
            false => m.wire(&name, shifted),
        };
    }
    let stage = bits.stage().expect("a digit has a stage") + 1;
    let now = |signal: &Signal| signal.delayed_to(stage).untimed();
    let tail_has_one = now(&m.register("tail_has_one", bits.below_top(1).any()));
    let tail_is_ones = now(&m.register("tail_is_ones", bits.below_top(1).all()));
    let (digit, is_digit, is_rest) = (now(&bits), now(&is_digit), now(&is_rest));

    m.section("Note where the result would end: zeros are dropped, and ones become zeros.");
    let (yes, no) = (Signal::flag(true), Signal::flag(false));
    let noted = |name, first: Signal, when: &Signal, value: Signal| {
        let register = m.state(name, first.width());
        let when = when & &is_digit;
        update_first(m, &register, &[(starts, first), (&when, value)]);
        register
    };
    let number = counter(m, "digit_number", (sizes.len_bits, 1), starts, &is_digit);
    let one = Signal::constant(sizes.len_bits, 1);
    let (has_one, has_zero) = (digit.msb() | &tail_has_one, !(digit.msb() & &tail_is_ones));
    let is_later = noted("is_later_digit", no.clone(), &yes, yes.clone());
    let in_fraction = &tail_has_one | (is_later & digit.msb());

    // Inverted bits that are all ones down to the end are the unit that the inversion left out.
    let negative = &extent.negative;
    let sticky = any([now(&below), negative.mux(!tail_is_ones, tail_has_one)]);
    let carries = m.wire("carries_up", negative & !&sticky);
    let at_rest = |name, value| m.register_when(name, &is_rest, value);
    Cut {
        is_done: echo(m, "is_cut", &is_rest),
        lacks_unit: at_rest("lacks_unit", &carries & digit.msb()),
        half: at_rest("half", carries ^ digit.msb()),
        sticky: at_rest("sticky", sticky),
        odd: m.register_when("odd", &is_digit, digit.bit(0)),
        is_all_ones: noted("is_all_ones", yes.clone(), &has_zero, no.clone()),
        has_fraction: noted("has_fraction", no, &in_fraction, yes),
        len: noted("len", one.clone(), &has_one, number.clone()),
        raised_len: noted("raised_len", one, &has_zero, number.clone()),
        digits: Write {
            enables: is_digit,
            address: number,
            word: digit,
        },
    }
}
