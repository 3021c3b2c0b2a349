//! The normalizer: bring the leading one to the top.

use std::rc::Rc;

use super::{Block, unrounded::Unrounded};
use crate::{
    interface::bits_for,
    netlist::{Cut, Definition, Module, Signal, Target, concat, cuts, select},
    parts::{
        search::{SCANNED_BITS, any_of_each, leading_zeros, pick},
        shift::Shifted,
    },
};

cuts! {
    FIND_LEADING_ONE;
    SHIFT_BY_BLOCKS.shallow();
    SHIFT_BY_GROUPS;
    NORMALIZE.shallow();
    TRIM;
    SHIFT_BY_ONE;
}

const DESCRIPTION: &str = "\
The normalizer: shifts `value` left until its top bit is set. Pipelined, with a new value in
every cycle.

`exponent` is in two's complement, and is the weight of the top bit of `value`. `normalized` holds
all the digits of a number and then the rounding bit, and `sticky` says that a one lies below
that. If `zero` is set, `shift` and `normalized_exponent` mean nothing.";

/// The shift is made in three steps: by blocks, by groups and by bits.
const GROUP_BITS: usize = 16;
const BLOCK_GROUPS: usize = 4;
const BLOCK_BITS: usize = GROUP_BITS * BLOCK_GROUPS;
/// A flag for each block steers faster than a count, but its logic grows with their square.
const MOST_FLAGGED_BLOCKS: usize = 12;

/// The value without its empty blocks.
struct Coarse {
    value: Shifted,
    zero: Signal,
    empty_blocks: Signal,
    /// The empty groups of the block that is now at the top, a step before the value.
    empty_groups: Signal,
}

/// `bits` are those of a number.
pub fn define(
    target: &Target,
    value_bits: usize,
    bits: usize,
    exponent_bits: usize,
) -> Rc<Definition> {
    let m = target.module(Block::Normalizer.name(), DESCRIPTION);
    let value = m.input("value", value_bits).at(0);
    let exponent = m.input("exponent", exponent_bits).at(0);
    let unsigned = Unrounded {
        zero: Signal::flag(false),
        sign: Signal::flag(false),
        exponent,
        digits: value,
        sticky: Signal::flag(false),
    };
    let (normal, shift) = normalize(&m, &unsigned, bits);
    m.output("normalized", normal.digits);
    m.output("normalized_exponent", normal.exponent);
    m.output("shift", shift);
    m.output("sticky", normal.sticky);
    m.output("zero", normal.zero);
    m.finish()
}

/// Normalizes a value whose leading one is in one of its top two places, for rounding to `bits`.
pub fn by_one_place(m: &Module, raw: &Unrounded, bits: usize) -> Unrounded {
    m.section("Shift out a leading zero.");
    let leading = m.step(
        TRIM,
        "leading",
        raw.digits.top(raw.digits.width().min(bits + 2)),
    );
    let dropped = any_of_each(&raw.digits.below_top(bits + 2), SCANNED_BITS);
    let dropped = m.step(TRIM, "dropped", concat([&dropped, &raw.sticky]));
    let is_high = leading.msb();
    let lowered = &raw.exponent - (!&is_high).zero_extend(raw.exponent.width());
    let rest = is_high.mux(leading.below_top(1), leading.shift_left(1).below_top(1));
    let cut = |name, value: Signal| m.step(SHIFT_BY_ONE, name, value);
    Unrounded {
        exponent: cut("normal_exponent", lowered),
        digits: concat([Signal::flag(true), cut("normal", rest)]),
        sticky: cut("sticky", dropped.any()),
        ..raw.clone()
    }
}

/// The normalizer's logic within `m`: the value with `bits` and a rounding bit, and its shift.
pub fn normalize(m: &Module, raw: &Unrounded, bits: usize) -> (Unrounded, Signal) {
    let (value, kept) = (&raw.digits, bits + 1);

    m.section("Find the groups and the blocks that hold a one.");
    let groups = m.wire("groups", any_of_each(value, GROUP_BITS));
    let blocks = m.wire("blocks", any_of_each(&groups, BLOCK_GROUPS));

    let by_blocks = if (2..=MOST_FLAGGED_BLOCKS).contains(&blocks.width()) {
        by_flags
    } else {
        by_count
    };
    let Coarse {
        value,
        zero,
        empty_blocks,
        empty_groups,
    } = by_blocks(m, value, &groups, &blocks, kept);

    m.section("Shift out the empty groups. The count has a replica, which steers the wide shift.");
    // One block needs no coarse shift.
    let cut = if blocks.width() == 1 {
        FIND_LEADING_ONE
    } else {
        SHIFT_BY_BLOCKS
    };
    let [empty_groups, steers] =
        ["empty_groups", "group_shift"].map(|name| m.step_replica(cut, name, &empty_groups));
    let places = value.value.chunks(GROUP_BITS);
    let empty_bits = count_next(m, "empty_bits", &empty_groups, &places);
    let empty_bits = m.step(SHIFT_BY_GROUPS, "empty_bits", empty_bits);
    let value = shift_by(m, SHIFT_BY_GROUPS, value, &steers, GROUP_BITS, kept);

    m.section("Shift out the last zeros, and lower the exponent by them all.");
    let value = value.left(m, &empty_bits, 1, kept);
    let shift = concat([empty_blocks, empty_groups, empty_bits]);
    let shift = m.wire("leading_zeros", shift.resize(shift.width().max(1)));
    let lowered = &raw.exponent - shift.resize(raw.exponent.width());
    let last = |name: &str, value: Signal| m.step(NORMALIZE, name, value);
    let normalized = last("normalized", value.value.resize_fraction(kept));
    let (exponent, shift) = (last("normalized_exponent", lowered), last("shift", shift));
    let normal = Unrounded {
        sticky: last("normalized_dropped", value.dropped).any() | &raw.sticky,
        zero: zero.beside(&normalized),
        sign: raw.sign.clone(),
        exponent,
        digits: normalized,
    };
    (normal, shift)
}

fn by_count(m: &Module, value: &Signal, groups: &Signal, blocks: &Signal, kept: usize) -> Coarse {
    let zero = m.wire("is_zero", !blocks.any());
    let empty_blocks = m.step(
        FIND_LEADING_ONE,
        "empty_blocks",
        leading_zeros(m, "block_count", blocks),
    );
    m.section("Shift out the empty blocks.");
    Coarse {
        zero,
        empty_groups: count_next(
            m,
            "empty_groups",
            &empty_blocks,
            &groups.chunks(BLOCK_GROUPS),
        ),
        value: shift_by(
            m,
            SHIFT_BY_BLOCKS,
            Shifted::exact(value),
            &empty_blocks,
            BLOCK_BITS,
            kept,
        ),
        empty_blocks,
    }
}

fn by_flags(m: &Module, value: &Signal, groups: &Signal, blocks: &Signal, kept: usize) -> Coarse {
    let is_first = |(at, block): (usize, &Signal)| block & !blocks.top(at).any();
    let first = m.step(
        FIND_LEADING_ONE,
        "first_block",
        concat(blocks.chunks(1).iter().enumerate().map(is_first)),
    );
    let counts = counts_in(m, "empty_groups", &groups.chunks(BLOCK_GROUPS));
    let counts = counts.iter().map(|count| count.resize(counts[0].width()));

    m.section("Shift out the empty blocks.");
    let value = Shifted::exact(value).left_by_flags(m, &first, BLOCK_BITS, kept + BLOCK_BITS - 1);
    let places = (0..).map(|at| Signal::constant(bits_for(blocks.width() - 1), at));
    Coarse {
        value: m.step_all(SHIFT_BY_BLOCKS, &format!("by_{BLOCK_BITS}s"), &value),
        zero: m.wire("is_zero", !first.any()),
        empty_blocks: m.wire(
            "empty_blocks",
            select(first.chunks(1).into_iter().zip(places)),
        ),
        empty_groups: m.wire(
            "empty_groups",
            select(first.chunks(1).into_iter().zip(counts)),
        ),
    }
}

/// The count for the next step. It is made in every place that this step might bring to the top,
/// and picked while this step shifts.
fn count_next(m: &Module, name: &str, amount: &Signal, places: &[Signal]) -> Signal {
    let places = &places[..places.len().min(1 << amount.width())];
    m.wire(name, pick(amount, &counts_in(m, name, places)))
}

fn counts_in(m: &Module, name: &str, places: &[Signal]) -> Vec<Signal> {
    let count = |(at, bits)| leading_zeros(m, &format!("{name}_{at}"), bits);
    places.iter().enumerate().map(count).collect()
}

fn shift_by(
    m: &Module,
    cut: Cut,
    value: Shifted,
    amount: &Signal,
    step_bits: usize,
    kept: usize,
) -> Shifted {
    if amount.width() == 0 {
        return value;
    }

    let shifted = value.left(m, amount, step_bits, kept + step_bits - 1);
    m.step_all(cut, &format!("by_{step_bits}s"), &shifted)
}
