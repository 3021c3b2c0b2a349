//! The normalizer: bring the leading one to the top.

use std::rc::Rc;

use crate::{
    Block, Config,
    netlist::{Definition, Module, Signal, concat},
    parts::{
        search::{leading_zeros, pick},
        shift::Shifted,
    },
};

const DESCRIPTION: &str = "\
The normalizer: shifts `value` left until its top bit is set. Pipelined, with a new value in
every cycle.

`exponent` is in two's complement, and is the weight of the top bit of `value`. `normalized` holds
all the digits of a number and then the rounding bit, and `sticky` says that a one lies below
that. If `zero` is set, `shift` and `normalized_exponent` mean nothing.";

/// The shift is made in three steps: by blocks, by groups and by bits.
const GROUP_BITS: usize = 16;
const BLOCK_GROUPS: usize = 4;

pub fn define(config: &Config, value_bits: usize, exponent_bits: usize) -> Rc<Definition> {
    let m = Module::new(&config.module_name(Block::Normalizer.name()), DESCRIPTION);
    let (pipeline, kept) = (config.pipeline(), config.format().max_bits() + 1);
    let value = m.input("value", value_bits).at(0);
    let exponent = m.input("exponent", exponent_bits).at(0);
    let any_of_each = |bits: &Signal, size| concat(bits.chunks(size).iter().map(Signal::any));
    // Each step counts for the next one: it counts in every place that it might bring to the
    // top, and picks a count while it shifts.
    let count_next = |name: &str, amount: &Signal, places: Vec<Signal>| {
        let places = places.iter().take(1 << amount.width()).enumerate();
        let counts = places.map(|(at, bits)| leading_zeros(&m, &format!("{name}_{at}"), bits));
        pipeline.cut(&m, name, pick(amount, &counts.collect::<Vec<_>>()))
    };
    let shift_by = |name: &str, value: Shifted, amount: &Signal, step_bits: usize| {
        if amount.width() == 0 {
            return value;
        }
        let value = Shifted {
            value: value.value.delayed_to(amount.stage().unwrap_or(0)),
            ..value
        };
        value
            .left(&m, amount, step_bits, kept + step_bits - 1)
            .cut(&m, pipeline, name)
    };

    m.section("Find the groups and the blocks that hold a one.");
    let groups = m.wire("groups", any_of_each(&value, GROUP_BITS));
    let blocks = m.wire("blocks", any_of_each(&groups, BLOCK_GROUPS));
    let zero = m.wire("is_zero", !blocks.any());
    let empty_blocks = count_next("empty_blocks", &Signal::zeros(0), vec![blocks]);

    m.section("Shift out the empty blocks.");
    let empty_groups = count_next("empty_groups", &empty_blocks, groups.chunks(BLOCK_GROUPS));
    let value = shift_by(
        "by_blocks",
        Shifted::exact(&value),
        &empty_blocks,
        GROUP_BITS * BLOCK_GROUPS,
    );

    m.section("Shift out the empty groups.");
    let empty_bits = count_next("empty_bits", &empty_groups, value.value.chunks(GROUP_BITS));
    let value = shift_by("by_groups", value, &empty_groups, GROUP_BITS);

    m.section("Shift out the last zeros, and lower the exponent by them all.");
    let stage = empty_bits.stage().unwrap_or(0);
    let value = Shifted {
        value: value.value.delayed_to(stage),
        ..value
    };
    let value = value.left(&m, &empty_bits, 1, kept);
    let shift = concat([empty_blocks, empty_groups, empty_bits]);
    let shift = m.wire("leading_zeros", shift.resize(shift.width().max(1)));
    let lowered = exponent.delayed_to(stage) - shift.resize(exponent_bits);

    m.output(
        "normalized",
        m.register("normalized", value.value.resize_fraction(kept)),
    );
    m.output(
        "normalized_exponent",
        m.register("normalized_exponent", lowered),
    );
    m.output("shift", m.register("shift", shift));
    m.output(
        "sticky",
        m.register("normalized_dropped", &value.dropped).any(),
    );
    m.output("zero", zero.delayed_to(stage + 1));
    m.finish()
}
