//! Between numbers and integers in two's complement.

use grossfloat_golden::Format;

use super::value::Value;
use crate::{
    blocks::{
        normalizer::normalize,
        rounder::{Rounded, to_nearest},
        special::Special,
        unrounded::Unrounded,
    },
    interface::bits_for,
    netlist::{Module, Signal, cuts},
};

cuts! {
    SHIFT;
    NEGATE;
}

/// The exponent as a number of `bits` bits.
pub fn exponent(m: &Module, format: Format, a: &Value, bits: usize) -> Rounded {
    let (sign, width) = (a.exponent.msb(), a.exponent.width());
    let raw = Unrounded {
        zero: Signal::flag(false),
        exponent: Signal::signed_constant(width + 2, width as i64 - 1),
        digits: m.step(NEGATE, "magnitude", negated_if(&a.exponent, &sign)),
        sign,
        sticky: Signal::flag(false),
    };
    let (value, _) = normalize(m, &raw, bits);
    to_nearest(m, format, &value, &Special::none(), bits)
}

/// The number rounded toward zero. It means nothing unless `bits`, at least two, hold it.
pub fn whole_part(m: &Module, a: &Value, bits: usize) -> Signal {
    let is_whole = m.wire("is_one_or_more", a.class(m, "a").finite & !a.exponent.msb());
    let places = bits - 1;
    let mut window = a.digits.resize_fraction(places).zero_extend(2 * places);
    for level in 0..bits_for(places - 1).min(a.exponent.width() - 1) {
        let shifted = a
            .exponent
            .bit(level)
            .mux(window.shift_left(1 << level), &window);
        window = m.step(SHIFT.level(level), "window", shifted);
    }
    let magnitude = window.above(places - 1).when(is_whole);
    negated_if(&m.step(NEGATE, "magnitude", magnitude), &a.sign)
}

fn negated_if(value: &Signal, is_negative: &Signal) -> Signal {
    value.inverted_if(is_negative) + is_negative.zero_extend(value.width())
}
