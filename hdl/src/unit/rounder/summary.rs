//! The rounder's first step, which reduces the digits and the exponent to flags.

use super::SUMMARIZE;
use crate::{
    blocks::unrounded::Unrounded,
    netlist::{Bundle, Module, Signal, any, bundle, concat},
    parts::{direction::Direction, lengths::in_use, signed_exceeds},
    unit::{shape::Shape, sideband::Sideband},
};

bundle! {
    /// What rounding needs to know of a value. Each list has a bit for each digit.
    pub struct Summary {
        digits: Signal,
        /// The last bit within the precision, and the next.
        is_odd: Signal,
        half: Signal,
        /// There is a one after those, not counting the tails of digits.
        sticky: Signal,
        /// The digits within the precision.
        kept: Signal,
        /// The digits that have a one below their top bit.
        tails: Signal,
        /// Those of them that are beyond the precision.
        lost: Signal,
        /// The digits that pass on a carry: all ones, or beyond the precision.
        full: Signal,
        direction: Direction,
        /// The sideband does not override the value.
        is_number: Signal,
        /// It is such a number, and within the range; or above it, and becomes the largest.
        in_range: Signal,
        to_largest: Signal,
        above_emax: Signal,
        at_emax: Signal,
        below_emin: Signal,
        just_below_emin: Signal,
    }
}

pub fn summarize(m: &Module, shape: &Shape, value: &Unrounded, sideband: &Sideband) -> Summary {
    m.section("Summarize each digit, and the exponent.");
    let (format, exponent) = (shape.format(), &value.exponent);
    let digits = value.digits.above(1).chunks(shape.digit_bits);
    let is_at =
        |bound: i32| exponent.equals(Signal::signed_constant(exponent.width(), bound.into()));
    let special = &sideband.special;
    let kept = m.wire(
        "kept",
        concat(in_use(&sideband.precision, shape.max_digits)),
    );
    let last = m.wire("last", &kept & !kept.shift_left(1));
    let lowest = concat(digits.iter().map(|digit| digit.bit(0)));
    let halves = digits[1..]
        .iter()
        .map(Signal::msb)
        .chain([value.digits.bit(0)]);
    let halves = m.wire("halves", concat(halves));
    let overridden = any([
        &special.nan,
        &special.inf,
        &special.zero,
        &sideband.gives_pattern,
    ]);
    let is_number = m.wire("is_number", !(overridden | &value.zero));
    let above_emax = m.wire("above_emax", signed_exceeds(exponent, format.emax().into()));
    let below_emin = m.wire(
        "below_emin",
        !signed_exceeds(exponent, i64::from(format.emin()) - 1),
    );
    let tails = m.wire(
        "tails",
        concat(digits.iter().map(|digit| digit.below_top(1).any())),
    );
    let direction = Direction::of(&sideband.mode, &value.sign).named(m, "rounds");
    let summary = Summary {
        digits: value.digits.clone(),
        is_odd: (lowest & &last).any(),
        half: (&halves & last).any(),
        sticky: (halves & !&kept).any() | &value.sticky,
        in_range: &is_number & !&above_emax & !&below_emin,
        to_largest: &is_number & &above_emax & !direction.overflows_to_infinity(),
        lost: &tails & !&kept,
        tails,
        full: concat(digits.iter().map(Signal::all)) | !&kept,
        kept,
        direction,
        is_number,
        above_emax,
        at_emax: is_at(format.emax()),
        below_emin,
        just_below_emin: is_at(format.emin() - 1),
    };
    m.step_all(SUMMARIZE, "summary", &summary)
}
