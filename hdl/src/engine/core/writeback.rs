//! Writes a result to the register file, or in a reserved slot a digit from the gateway.

use super::{
    ball::{self, Rounding},
    radius::Radius,
    registers::{RadiusWrite, Registers, Write},
    rounder::Rounded,
};
use crate::{
    Interface,
    engine::{
        delivered::Delivery,
        layout::number,
        shape::{Head, Shape},
    },
    netlist::{Bundle, Module, Signal, concat},
    parts::wiring::{Wiring, pulse},
};

/// The two sources, of which at most one writes.
pub struct Sources<'a> {
    pub result: &'a Rounded,
    pub result_writes: &'a Signal,
    pub result_address: &'a Signal,
    pub result_digits: &'a Signal,
    pub inherited: &'a Radius,
    /// The result's radius does not take its rounding error.
    pub drops_error: &'a Signal,
    /// A stage before the result.
    pub delivery: &'a Delivery,
    pub delivery_writes: &'a Signal,
    /// The context that the next row gets.
    pub free_base: &'a Signal,
    pub is_rigorous: &'a Signal,
}

/// What was written, a stage after the result.
pub fn build(
    m: &Module,
    shape: &Shape,
    registers: &Registers,
    sources: &Sources,
) -> (Head, Signal) {
    m.section("Write back. A number's first digit from the gateway clears the others.");
    let Sources {
        result,
        delivery,
        delivery_writes,
        ..
    } = *sources;
    let each = |flag: &Signal| flag.repeat(shape.digits);
    let given = delivery_writes.delayed(1);
    let opens = m.valid("opens_number", delivery_writes & delivery.column.msb());
    let takes = m.register("takes_digit", &delivery.column & each(delivery_writes));
    let columns = result.digits.chunks(shape.digit_bits).into_iter();
    let controls = takes.chunks(1).into_iter().zip(result.filled.chunks(1));
    let digit = m.register("given_digit", &delivery.digit);
    let column = |(own, (takes, is_filled)): (Signal, (Signal, Signal))| {
        own | is_filled.repeat(shape.digit_bits) | digit.when(takes)
    };
    let digits = m.wire("next_digits", concat(columns.zip(controls).map(column)));
    let digits = m.register(
        "written_digits",
        concat([Signal::flag(true), digits.below_top(1)]),
    );
    let head = delivery
        .head
        .or_else(&given, &result.head)
        .registered(m, "written");

    let given_address =
        delivery.address.low(shape.address_bits) + sources.free_base.when(&delivery.is_row);
    let address = delivery_writes.mux(given_address, sources.result_address);
    let address = m.register("write_to", address);
    let writes_all = pulse(m, "will_write_all", opens | sources.result_writes);
    let writes_head = m.valid("writes_head", pulse(m, "writes_all", &writes_all));
    let write = Write {
        writes_digits: pulse(m, "writes_digit", takes | each(&writes_all)),
        writes_head: writes_head.clone(),
        address: address.clone(),
        head: head.clone(),
        digits: digits.clone(),
    };
    registers.write.drive(m, &write);

    m.section("Add the rounding error to the radius. Without radii, their place has the flags.");
    let given_flags = delivery.inexact.zero_extend(Interface::FLAG_BITS);
    let flags = m.register("written_flags", given.mux(given_flags, &result.flags));
    let full = shape.len(shape.format().max_digits());
    let rounding = Rounding {
        digits: m.register(
            "rounded_to",
            delivery_writes.mux(full, sources.result_digits),
        ),
        exponent: head.exponent.clone(),
        inexact: flags.bit(0) & m.register("keeps_error", &given | !sources.drops_error),
        underflow: flags.bit(1),
    };
    let error = ball::rounding_error(m, shape, &rounding);
    let inherited = Radius {
        mantissa: m.register("kept_mantissa", sources.inherited.mantissa.when(!&given)),
        exponent: sources.inherited.exponent.clone(),
    };
    let radius = inherited.plus(m, "new_radius", &error);
    let exact = &result.exact_exponent;
    let exact = exact.sign_extend(exact.width().max(number::EXACT_EXPONENT.width));
    let exact = m.register(
        "exact_exponent",
        exact.low(number::EXACT_EXPONENT.width).when(!given),
    );
    let note = radius.unpacked(&concat([exact, flags]).zero_extend(radius.packed().width()));
    let value = radius
        .or_else(sources.is_rigorous, &note)
        .registered(m, "written_radius");
    let stage = value.latest_stage().expect("a radius has a stage");
    let write = RadiusWrite {
        enable: writes_head.delayed_to(stage),
        address: address.delayed_to(stage),
        value,
    };
    registers.radius.drive(m, &write);
    (head, digits)
}
