//! Conversions from IEEE 754 formats and from integers.

use grossfloat_golden::Op;

use super::{
    request::Request,
    shape::{IMPORTS, OpSet, Shape},
};
use crate::{
    blocks::special::Special,
    netlist::{Bundle, Child, Module, Signal, Speedup, any, bundle, concat, cuts, select},
    parts::{
        ieee::{Binary, INTEGER_BITS},
        search::{SCANNED_BITS, any_of_each},
    },
};

cuts! {
    FETCH_PATTERN;
    CLASSIFY_PATTERN;
    IMPORT.shallow();
}

const DESCRIPTION: &str = "\
Takes a bit pattern apart. `digits` need not be normalized, and `exponent` is the weight of its
top bit: the normalizer and the rounder finish the conversion.";

bundle! {
    pub struct Imported {
        /// Zeros for any other operation. They come a step or two before the rest.
        digits: Signal,
        exponent: Signal,
        special: Special,
    }
}

/// The pattern read as one format. Its exponent is `field` less `bias`.
struct Reading {
    chosen: Signal,
    digits: Signal,
    field: Signal,
    bias: i64,
    /// The field is zero, and counts as 1.
    is_subnormal: Signal,
    special: Special,
}

/// `section` is the first of [`Request::sections`].
pub fn build(parent: &Module, shape: &Shape, held: &Request, section: &Signal) -> Imported {
    if !shape.has_any(IMPORTS) {
        return Imported {
            digits: Signal::zeros(0),
            exponent: Signal::zeros(shape.exponent_bits),
            special: Special::none(),
        };
    }
    let m = Child::new(parent, &shape.module_name("importer"), DESCRIPTION);
    let (op, given) = (
        m.take("is", &held.op.only(|op| IMPORTS.includes(op))),
        m.take("pattern", &held.pattern),
    );
    // The importer can be far from the ports, and has time to spare.
    let pattern = match m.builds(Speedup::CopyOnArray) {
        true => m.take("kept_pattern", &section.low(given.width())),
        false => m.step(FETCH_PATTERN, "pattern", &given),
    };
    let read = |source: Op| {
        m.section(&format!("The operand of {source}."));
        match Binary::of(source) {
            Some(binary) => {
                from_binary(&m, op.is(source), source.name(), binary, [&given, &pattern])
            }
            None => from_integer(&m, op.is(source), &given),
        }
    };
    let sources = shape.ops().filter(|&op| IMPORTS.includes(op));
    let readings: Vec<Reading> = sources.map(read).collect();

    m.section("The one that was asked for.");
    let pick =
        |of: &dyn Fn(&Reading) -> Signal| select(readings.iter().map(|one| (&one.chosen, of(one))));
    let bits = shape.exponent_bits;
    let field = pick(&|one| one.field.zero_extend(bits));
    let field = m.step(CLASSIFY_PATTERN, "field", field);
    let is_subnormal = pick(&|one| one.is_subnormal.clone());
    let is_subnormal = m.step(CLASSIFY_PATTERN, "is_subnormal", is_subnormal);
    // The choice waits for the field, since it has fewer bits than the offset.
    let offset =
        |one: &Reading| Signal::signed_constant(bits, -one.bias).when(one.chosen.beside(&field));
    let offset = any(readings.iter().map(offset));
    let exponent = (field | is_subnormal.zero_extend(bits)) + offset;
    let prefer = |others, one: &Reading| one.special.or_else(&one.chosen, &others);
    let special = (readings[1..].iter()).fold(readings[0].special.clone(), prefer);
    let widths = readings.iter().map(|one| one.digits.width());
    let widest = widths.fold(0, usize::max);
    let imported = Imported {
        digits: pick(&|one| one.digits.resize_fraction(widest)),
        exponent: m.step(IMPORT, "chosen_exponent", exponent),
        special: m.step_all(IMPORT, "chosen_special", &special),
    };
    m.give("importer", "", &imported)
}

/// `pattern` is `given` after its step.
fn from_binary(
    m: &Module,
    chosen: Signal,
    name: &str,
    binary: Binary,
    [given, pattern]: [&Signal; 2],
) -> Reading {
    let field_of = |bits: &Signal| bits.above(binary.precision - 1).low(binary.exponent_bits);
    let pattern = pattern.low(binary.bits());
    let (fraction, field) = (pattern.low(binary.precision - 1), field_of(&pattern));
    let cut = |part: &str, value| m.step(CLASSIFY_PATTERN, &format!("{name}_{part}"), value);
    let is_normal = m.step(
        FETCH_PATTERN,
        &format!("{name}_is_normal"),
        field_of(given).any(),
    );
    let is_special = cut("is_special", field.all());
    let has_fraction = cut("has_fraction", any_of_each(&fraction, SCANNED_BITS));
    let nan = &is_special & has_fraction.any();
    Reading {
        chosen,
        digits: concat([&is_normal, &fraction]),
        field,
        bias: binary.emax(),
        is_subnormal: !is_normal,
        special: Special {
            invalid: &nan & !fraction.msb(),
            nan,
            inf: is_special,
            sign: pattern.msb(),
            ..Special::none()
        },
    }
}

fn from_integer(m: &Module, chosen: Signal, pattern: &Signal) -> Reading {
    let integer = pattern.low(INTEGER_BITS);
    let sign = integer.msb();
    let magnitude = integer.inverted_if(&sign) + sign.zero_extend(INTEGER_BITS);
    let name = format!("{}_magnitude", Op::FromI64);
    Reading {
        chosen,
        digits: m.step(FETCH_PATTERN, &name, magnitude),
        field: Signal::zeros(0),
        bias: 1 - INTEGER_BITS as i64,
        is_subnormal: Signal::flag(false),
        special: Special {
            sign,
            ..Special::none()
        },
    }
}
