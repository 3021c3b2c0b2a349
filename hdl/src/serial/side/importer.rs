//! The importer: a bit pattern becomes digits, which the accumulator then normalizes.

use grossfloat_golden::{Kind, Route};

use super::asked::is_for;
use crate::{
    interface::bits_for,
    netlist::{Bundle, Child, Module, Signal, bundle, concat},
    parts::ieee::Binary,
    serial::{
        bundles::{Made, Tokens},
        gates::kind_code,
        sizes::Sizes,
    },
    stream::BEAT_BITS,
};

const DESCRIPTION: &str = "\
The importer: it takes a bit pattern apart, and gives its significand a digit at a time.

The digits may start with zeros.";

/// Holds the exponent of any pattern.
const EXPONENT_BITS: usize = 16;

bundle! {
    struct Parts {
        negative: Signal,
        /// That of the significand's top bit.
        exponent: Signal,
        significand: Signal,
        /// An infinity or NaN.
        is_special: Signal,
        /// The digits that the significand fills, less one.
        more_digits: Signal,
    }
}

/// `begins` comes after the request's end.
pub(super) fn import(parent: &Module, sizes: &Sizes, tokens: &Tokens, begins: &Signal) -> Made {
    let m = Child::new(parent, &sizes.module("importer"), DESCRIPTION);
    let (tokens, begins) = (m.take("token", tokens), m.take("begins", begins));
    let low = m.register_when("low", &tokens.on.digit, &tokens.data);
    let pattern = concat([m.register_when("high", &tokens.on.digit, &low), low.clone()]);

    m.section("The parts of the pattern.");
    let ops: Vec<_> = Route::Import
        .ops()
        .filter(|op| sizes.config.has(*op))
        .collect();
    let precision = |op| Binary::of(op).map_or(BEAT_BITS, |binary| binary.precision);
    let bits = ops.iter().map(|op| precision(*op)).fold(0, usize::max);
    let count_bits = bits_for(bits.div_ceil(sizes.digit_bits));
    let parts_of = |op| {
        let more_digits = (precision(op) as u64 - 1) / sizes.digit_bits as u64;
        let more_digits = Signal::constant(count_bits, more_digits);
        let Some(binary) = Binary::of(op) else {
            let negative = low.msb();
            let size = low.inverted_if(&negative) + negative.zero_extend(BEAT_BITS);
            return Parts {
                negative,
                exponent: Signal::constant(EXPONENT_BITS, BEAT_BITS as u64 - 1),
                significand: m.register("size", size).resize_fraction(bits),
                is_special: Signal::flag(false),
                more_digits,
            };
        };
        let pattern = pattern.low(binary.bits());
        let field = pattern.below_top(1).top(binary.exponent_bits);
        let is_normal = m.register(&format!("{op}_is_normal"), field.any());
        let is_special = m.register(&format!("{op}_is_special"), field.all());
        // Subnormals have the exponent of the least normal number.
        let binade = concat([field.above(1), field.bit(0) | !&is_normal]);
        let fraction = pattern.low(binary.precision - 1);
        Parts {
            negative: pattern.msb(),
            exponent: binade.zero_extend(EXPONENT_BITS).plus(-binary.emax()),
            significand: concat([is_normal, fraction]).resize_fraction(bits),
            is_special,
            more_digits,
        }
    };
    let choose =
        |others: Parts, &op| parts_of(op).or_else(&is_for(&m, sizes, &tokens, op), &others);
    let parts = ops[1..].iter().fold(parts_of(ops[0]), choose);

    m.section("Shift the significand out. Its kind is known by the time that it starts to move.");
    let gives = m.control("gives", 1);
    let (significand, left) = (m.state("significand", bits), m.state("left", count_bits));
    let moved = significand.shift_left(sizes.digit_bits);
    m.update(&significand, gives.mux(moved, parts.significand));
    m.update(&left, gives.mux(left.plus(-1), parts.more_digits));
    let on_number = m.valid("began", begins).delayed(3);
    m.update(&gives, gives.mux(left.any(), &on_number));
    let stands = !&gives;
    let standing = |name, value| m.register_when(name, &stands, value);
    let has_fraction = standing("has_fraction", significand.below_top(1).any());
    let is_normal = standing("is_normal", significand.msb());
    let is_quiet = standing("is_quiet", significand.below_top(1).msb());
    let is_nan = &parts.is_special & &has_fraction;
    let special = has_fraction.mux(kind_code(Kind::Nan), kind_code(Kind::Infinite));
    let ordinary = (has_fraction | is_normal).mux(kind_code(Kind::Finite), kind_code(Kind::Zero));
    let made = Made {
        on_number,
        on_digit: gives,
        is_last_digit: !left.any(),
        negative: parts.negative,
        kind: parts.is_special.mux(special, ordinary),
        exponent: m.register("exponent", parts.exponent),
        digit: significand.resize_fraction(sizes.digit_bits),
        is_refused: is_nan & !is_quiet,
        divides_by_zero: Signal::flag(false),
    };
    m.give("importer", "", &made)
}
