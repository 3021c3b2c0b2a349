//! The results of zeros, infinities and NaNs, which need no digits.

use grossfloat_golden::Rounding;

use super::{registers::Operand, token::Decoded};
use crate::{
    blocks::special::{Class, Special},
    netlist::{Module, Signal, bundle, select},
    parts::{direction::is_mode, wiring::Wiring},
};

bundle! {
    /// The result that needs no digits, and what a comparison needs beside it.
    pub struct Decided {
        result: Special,
        a_is_nan: Signal,
        /// Both terms are zeros of one sign.
        has_like_zeros: Signal,
    }
}

/// Two stages after the operands.
pub fn decide(m: &Module, decoded: &Decoded, [a, b]: [&Operand; 2]) -> Decided {
    m.section("Zeros, infinities and NaNs, as IEEE 754 has them.");
    let has_no_radius = m.register("has_no_radius", &decoded.reads_radius & b.radius.is_zero());
    let [a, b] = [("a", &a.head), ("b", &b.head)]
        .map(|(name, head)| Class::of(&head.sign, &head.kind).registered(m, &format!("{name}_is")));
    let (op, is_low) = (&decoded.op, &decoded.is_low);
    let opposite = m.wire("opposite", &a.sign ^ &b.sign);
    let is_unary = m.wire("is_unary", &op.copy | &op.root);
    let has_nan = m.wire("has_nan", &a.nan | (&b.nan & !&is_unary));
    let is_invalid = select([
        (&op.sum, &a.inf & &b.inf & &opposite),
        (&op.product, (&a.inf & &b.zero) | (&a.zero & &b.inf)),
        (&op.quotient, (&a.zero & &b.zero) | (&a.inf & &b.inf)),
        (&op.root, &a.sign & !&a.zero & !&a.nan),
    ]);
    let is_invalid = m.wire("is_invalid", is_invalid);
    let inf = &a.inf | ((&op.sum | &op.product) & &b.inf) | (&op.quotient & &b.zero);
    let zero = (!&op.sum & &a.zero) | (&op.product & &b.zero) | (&op.quotient & &b.inf);
    let zero_sign = opposite.mux(is_mode(&decoded.mode, Rounding::Down), &a.sign);
    let sum_sign = a.inf.mux(&a.sign, b.inf.mux(&b.sign, zero_sign));
    let nan = m.wire("gives_nan", has_nan | &is_invalid);
    let inf = m.wire("gives_inf", inf);
    let result = Special {
        // The low half of a product that has no digits is zero.
        zero: zero | has_no_radius | (is_low & (&nan | &inf)),
        nan: nan & !is_low,
        inf: inf & !is_low,
        sign: op.sum.mux(sum_sign, is_unary.mux(&a.sign, &opposite)),
        invalid: is_invalid,
        divide_by_zero: &op.quotient & &b.zero & !(&a.zero | &a.inf | &a.nan),
    };
    let special = Decided {
        result,
        has_like_zeros: &a.zero & &b.zero & !opposite,
        a_is_nan: a.nan,
    };
    special.registered(m, "special")
}
