//! The order of two numbers, for `cmp`, `min` and `max`.

use grossfloat_golden::Op;

use super::{
    request::Request,
    shape::{CHOICES, Shape},
};
use crate::{
    Interface,
    blocks::special::Class,
    netlist::{Child, Module, Signal, bundle, concat, cuts},
    parts::{
        biased,
        codes::order_code,
        compare::{COMPARE_COLUMNS, compare},
    },
};

cuts! {
    COMPARE_MAGNITUDES;
    COMPARE.shallow();
}

const DESCRIPTION: &str = "\
Orders two numbers, whose unused digits are zero. `answer` is that of cmp. `takes_b` says which
operand min or max gives: they prefer a number to a NaN, and take -0 to be below +0.";

bundle! {
    pub struct Order {
        answer: Signal,
        takes_b: Signal,
    }
}

/// `sections` are the digits of `a` and `b`, with zeros in place of those that are not in use.
pub fn build(parent: &Module, shape: &Shape, held: &Request, sections: [&Signal; 2]) -> Order {
    if !shape.has_any(CHOICES) && !shape.has(Op::Cmp) {
        return Order {
            answer: Signal::zeros(2),
            takes_b: Signal::flag(false),
        };
    }
    let m = Child::new(parent, &shape.module_name("comparator"), DESCRIPTION);
    let op = m.take("is", &held.op.only(|op| [Op::Max, Op::Cmp].contains(&op)));
    let magnitude = |name: &str, class: &Class, exponent: &Signal, digits: &Signal| {
        let class = m.take(name, class);
        let exponent = biased(&m.take(&format!("{name}_exponent"), exponent));
        let rank = concat([&class.inf, &class.finite, &exponent.when(&class.finite)]);
        let rank = m.wire(&format!("{name}_rank"), rank);
        (
            concat([rank, m.take(&format!("{name}_digits"), digits)]),
            class,
        )
    };
    let (a_magnitude, a) = magnitude("a", &held.a.class, &held.a.exponent, sections[0]);
    let (b_magnitude, b) = magnitude("b", &held.b.class, &held.b.exponent, sections[1]);
    let magnitudes = compare(&m, COMPARE_COLUMNS, &a_magnitude, &b_magnitude);
    let [smaller, as_large] = [
        ("is_smaller", magnitudes.less),
        ("is_as_large", magnitudes.equal),
    ]
    .map(|(name, verdict)| m.step(COMPARE_MAGNITUDES, name, verdict));

    m.section("Bring in the signs.");
    let opposite = m.wire("opposite", &a.sign ^ &b.sign);
    // Between equal numbers this may say either.
    let below = m.wire("below", &a.sign ^ (smaller & !&opposite));
    let equal = as_large & m.wire("signs_match", !opposite | &a.zero);
    let answer = below.mux(order_code(Interface::CMP_LT), order_code(Interface::CMP_GT));
    let answer = equal.mux(order_code(Interface::CMP_EQ), answer);
    let answer = m
        .wire("unordered", &a.nan | &b.nan)
        .mux(order_code(Interface::CMP_UNORDERED), answer);
    let takes_b = &a.nan | (!&b.nan & (!below ^ op.is(Op::Max)));
    let order = Order {
        answer: m.step(COMPARE, "answer", answer.when(op.is(Op::Cmp))),
        takes_b: m.step(
            COMPARE,
            "takes_b",
            takes_b & Signal::flag(shape.has_any(CHOICES)),
        ),
    };
    m.give("comparator", "", &order)
}
