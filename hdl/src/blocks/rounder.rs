//! The rounder for a fixed length, to nearest with ties to even.

use grossfloat_golden::Format;

use super::{special::Special, unrounded::Unrounded};
use crate::{
    Interface,
    netlist::{Module, Signal, any, concat, cuts},
    parts::{carry::long_sum, codes::kind_code, signed_exceeds},
};

cuts! {
    SUMMARIZE;
    DECIDE;
    INCREMENT;
}

/// The exponent and the digits mean nothing unless the kind is finite, nor the sign of a NaN.
pub struct Rounded {
    pub sign: Signal,
    pub kind: Signal,
    pub exponent: Signal,
    pub digits: Signal,
    pub inexact: Signal,
}

/// `value` in `bits` bits and within the range of `format`, unless `special` overrides it.
///
/// It is normalized, and its exponent has a bit to spare. It is exact if it has no more bits.
pub fn to_nearest(
    m: &Module,
    format: Format,
    value: &Unrounded,
    special: &Special,
    bits: usize,
) -> Rounded {
    m.section("Decide whether to round up. Just below the range, only a tie goes to zero.");
    let kept = value.digits.top(bits.min(value.digits.width()));
    let (fraction, rest) = (kept.below_top(1), value.digits.below_top(bits));
    let half = rest.resize_fraction(1);
    let sticky = m.wire("beyond_half", rest.below_top(1).any() | &value.sticky);
    let (emin, exponent) = (i64::from(format.emin()), &value.exponent);
    let summary = |name, flag| m.step(SUMMARIZE, name, flag);
    let is_tiny = exponent.equals(Signal::signed_constant(exponent.width(), emin - 1));
    let is_tiny = summary("just_below_emin", is_tiny);
    let is_nearer_above = summary("is_nearer_above", &half & (kept.bit(0) | &sticky));
    let is_cut = summary("is_cut", half | sticky);
    let has_fraction = summary("has_fraction", fraction.any());
    let up = m.step(
        DECIDE,
        "up",
        is_tiny.mux(has_fraction | &is_cut, is_nearer_above),
    );

    m.section("Increment. A carry out of the fraction raises the exponent, and leaves zeros.");
    // Just before a register, a constant in place of the fraction costs no logic.
    let (carrying, still) = match rest.width() {
        0 => (
            exponent.clone(),
            m.step(DECIDE, "fraction", fraction.when(!&is_tiny)),
        ),
        _ => {
            let filled = is_tiny.mux(Signal::ones(fraction.width()), &fraction);
            (
                concat([exponent, &m.step(DECIDE, "fraction", filled)]),
                Signal::zeros(0),
            )
        }
    };
    let sum = long_sum(
        m,
        INCREMENT,
        "rounded",
        &carrying,
        &up.zero_extend(carrying.width()),
    );
    let sum = m.step(INCREMENT, "rounded", sum.below_top(1));
    let exponent = sum.top(exponent.width());

    m.section("Check the range.");
    let is_number = m.wire(
        "is_number",
        !any([&special.nan, &special.inf, &special.zero, &value.zero]),
    );
    let overflows = m.wire("overflows", signed_exceeds(&exponent, format.emax().into()));
    let vanishes = m.wire("vanishes", !signed_exceeds(&exponent, emin - 1));
    let is_inf = m.wire("is_inf", special.inf.clone()) | (&is_number & &overflows);
    let kind = kind_code(Interface::KIND_FINITE).when(&is_number & !&vanishes);
    let kind = is_inf.mux(kind_code(Interface::KIND_INF), kind);
    let digits = concat([Signal::flag(true), sum.below_top(exponent.width()), still]);
    Rounded {
        sign: m.wire("sign", is_number.mux(&value.sign, &special.sign)),
        kind: m
            .wire("nan", &special.nan)
            .mux(kind_code(Interface::KIND_NAN), kind),
        exponent: exponent.low(format.exp_bits() as usize),
        digits: digits.resize_fraction(bits),
        inexact: is_number & any([is_cut, is_tiny, overflows, vanishes]),
    }
}
