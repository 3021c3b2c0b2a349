//! Conversions from IEEE 754 formats and from integers.

use grossfloat_golden::Op;

use super::{
    ieee::Binary,
    request::Request,
    shape::{IMPORTS, OpSet, Shape},
    sideband::Special,
};
use crate::{
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    schedule::Cut,
};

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

pub fn build(parent: &Module, shape: &Shape, held: &Request) -> Imported {
    let mut imported = Imported {
        digits: Signal::zeros(0),
        exponent: Signal::zeros(shape.exponent_bits),
        special: Special::none(),
    };
    if !shape.has_any(IMPORTS) {
        return imported;
    }
    let m = Child::new(parent, &shape.module_name("importer"), DESCRIPTION);
    let (op, pattern) = (
        m.take("is", &held.op.only(|op| IMPORTS.includes(op))),
        m.take("pattern", &held.pattern),
    );
    // The importer can be far from the ports, and has time to spare.
    let pattern = m.step(Cut::FetchPattern, "pattern", pattern);
    let mut significands = Vec::new();
    for (at, source) in shape.ops().filter(|&op| IMPORTS.includes(op)).enumerate() {
        m.section(&format!("The operand of {source}."));
        let mut one = match Binary::of(source) {
            Some(binary) => from_binary(&m, shape, source.name(), binary, &pattern),
            None => from_integer(&m, shape, &pattern.low(64)),
        };
        significands.push(one.digits.when(op.is(source)));
        one.digits = Signal::zeros(0);
        imported = if at == 0 {
            one
        } else {
            one.or_else(&op.is(source), &imported)
        };
    }
    m.section("The one that was asked for.");
    let widest = significands.iter().map(Signal::width).fold(0, usize::max);
    let imported = Imported {
        digits: any(significands.iter().map(|one| one.resize_fraction(widest))),
        ..m.step_all(Cut::Import, "chosen", &imported)
    };
    m.give("importer", "", &imported)
}

fn from_binary(
    m: &Module,
    shape: &Shape,
    name: &str,
    binary: Binary,
    pattern: &Signal,
) -> Imported {
    let pattern = pattern.low(binary.bits());
    let fraction = pattern.low(binary.precision - 1);
    let field = pattern.below_top(1).top(binary.exponent_bits);
    let cut = |part: &str, value| m.step(Cut::ClassifyPattern, &format!("{name}_{part}"), value);
    let is_normal = m.wire(&format!("{name}_is_normal"), field.any());
    let is_special = cut("is_special", field.all());
    let nan = &is_special & cut("has_fraction", fraction.any());
    // A subnormal has the exponent of a field of 1.
    let field = concat([field.above(1), field.bit(0) | !&is_normal]);
    Imported {
        digits: concat([&is_normal, &fraction]),
        exponent: field.zero_extend(shape.exponent_bits).plus(-binary.emax()),
        special: Special {
            invalid: &nan & !fraction.msb(),
            nan,
            inf: is_special,
            sign: pattern.msb(),
            ..Special::none()
        },
    }
}

fn from_integer(m: &Module, shape: &Shape, integer: &Signal) -> Imported {
    let sign = integer.msb();
    let magnitude = integer.inverted_if(&sign) + sign.zero_extend(integer.width());
    Imported {
        digits: m.wire(&format!("{}_magnitude", Op::FromI64), magnitude),
        exponent: Signal::constant(shape.exponent_bits, integer.width() as u64 - 1),
        special: Special {
            sign,
            ..Special::none()
        },
    }
}
