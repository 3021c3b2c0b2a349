//! Comparison, and the smaller or the larger of two numbers.

use super::value::Value;
use crate::{
    Interface,
    blocks::special::Class,
    netlist::{Bundle, Module, Signal, concat, cuts},
    parts::{biased, carry::long_difference, codes::order_code},
};

cuts! {
    SUBTRACT;
    CHOOSE;
}

/// One of the `CMP_` codes.
pub fn code(m: &Module, pair: [Value; 2]) -> Signal {
    let ([x, y], [a, b]) = alike(m, pair);
    let fields = [&x, &y].map(|it| concat([&it.exponent, &it.digits]));
    let same_fields = m.step(SUBTRACT, "same_fields", fields[0].equals(&fields[1]));
    let same_class = m.wire(
        "same_class",
        x.kind.equals(&y.kind) & (&a.zero | !(&a.sign ^ &b.sign)),
    );
    let code =
        precedes(m, &x, &y).mux(order_code(Interface::CMP_LT), order_code(Interface::CMP_GT));
    let code = (same_class & (same_fields | !a.finite)).mux(order_code(Interface::CMP_EQ), code);
    m.wire("unordered", a.nan | b.nan)
        .mux(order_code(Interface::CMP_UNORDERED), code)
}

/// A number is preferred to a NaN.
pub fn extreme(m: &Module, pair: [Value; 2], is_max: bool) -> Value {
    let ([x, y], [a, b]) = alike(m, pair);
    let is_better = precedes(m, &x, &y) ^ Signal::flag(!is_max);
    let takes_b = m.step(CHOOSE, "takes_b", a.nan | (!b.nan & is_better));
    y.or_else(&takes_b, &x)
}

fn alike(m: &Module, [a, b]: [Value; 2]) -> ([Value; 2], [Class; 2]) {
    let (bits, classes) = (a.bits().max(b.bits()), [a.class(m, "a"), b.class(m, "b")]);
    ([a.padded(bits), b.padded(bits)], classes)
}

/// Whether `a` is below `b`, where -0 is below +0. Between equal numbers it may say either.
fn precedes(m: &Module, a: &Value, b: &Value) -> Signal {
    // The codes of zero, a finite number and infinity are in that order.
    let [x, y] = [a, b].map(|it| concat([&it.kind, &biased(&it.exponent), &it.digits]));
    let is_smaller = long_difference(m, SUBTRACT, "difference", &x, &y).msb();
    let is_smaller = m.step(SUBTRACT, "is_smaller", is_smaller);
    &a.sign ^ (is_smaller & !m.wire("opposite", &a.sign ^ &b.sign))
}
