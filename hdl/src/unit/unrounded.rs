//! The two ways to an unrounded result: from the adder, and from the array.

use grossfloat_golden::Op;

use super::{
    addends::Addends,
    multiplier::{Divider, TRIM_PRODUCT},
    request::Request,
    selects::Selects,
    shape::{Path, SUMS, Shape},
};
use crate::{
    blocks::{
        adder::{self, SUM},
        normalizer,
        unrounded::Unrounded,
    },
    netlist::{Bundle, Module, Signal, bundle, concat, cuts},
    parts::{
        carry::column_bits,
        lengths::masked,
        search::any_of_each,
        wiring::{Wiring, instantiate},
    },
};

cuts! {
    NORMALIZE_PRODUCT;
}

bundle! {
    struct Scale {
        sign: Signal,
        exponent: Signal,
    }
}

/// For a unit whose operations give no number.
pub fn nothing(shape: &Shape) -> Unrounded {
    Unrounded {
        zero: Signal::flag(true),
        sign: Signal::flag(false),
        exponent: Signal::zeros(shape.exponent_bits),
        digits: Signal::zeros(shape.bits + 1),
        sticky: Signal::flag(false),
    }
}

/// The normalized sum. Where no operation adds, at most one addend is not zero.
pub fn sum(m: &Module, shape: &Shape, addends: &Addends) -> Unrounded {
    let sum = if shape.has_any(SUMS) {
        add(m, shape, addends)
    } else {
        pass(m, shape, addends)
    };
    if !shape.has_any(SUMS) && !shape.has_any(Path::Slow) {
        return Unrounded {
            zero: !sum.digits.msb(),
            digits: sum.digits.resize_fraction(shape.bits + 1),
            ..sum
        };
    }
    let normalizer = normalizer::define(
        &shape.target,
        sum.digits.width(),
        shape.bits,
        shape.exponent_bits,
    );
    let inputs = [("value", &sum.digits), ("exponent", &sum.exponent)];
    let normal = m.instance("normalizer", &normalizer, &inputs);
    Unrounded {
        zero: normal["zero"].clone(),
        exponent: normal["normalized_exponent"].clone(),
        digits: normal["normalized"].clone(),
        sticky: &normal["sticky"] | sum.sticky,
        sign: sum.sign,
    }
}

/// `value` or the `sum`, as the selects say.
pub fn in_place_of(value: &Unrounded, sum: &Unrounded, selects: &Selects) -> Unrounded {
    let rest = value.or_else(&selects.narrow, sum);
    Unrounded {
        digits: concat([
            selects.digits(&value.digits, &sum.digits),
            rest.digits.bit(0),
        ]),
        ..rest
    }
}

/// A product, quotient or root. Its leading one is in one of the top two places.
pub fn from_array(
    m: &Module,
    shape: &Shape,
    held: &Request,
    product: &Signal,
    divider: Option<&Divider>,
) -> Unrounded {
    let Request { op, a, b, .. } = held;
    let [a_exponent, b_exponent] =
        [a, b].map(|operand| operand.exponent.sign_extend(shape.exponent_bits));
    let halved = a_exponent.above(1).sign_extend(shape.exponent_bits);
    let is_sqrt = op.is(Op::Sqrt);
    // The second place weighs 2^(ea + eb), 2^(ea - eb - 1) or 2^floor(ea / 2).
    let exponent =
        is_sqrt.mux(halved, a_exponent) + b_exponent.inverted_if(op.is(Op::Div)).when(!&is_sqrt);
    let mut scale = Scale {
        sign: &a.class.sign ^ (&b.class.sign & !is_sqrt),
        exponent: m.wire("array_exponent", exponent),
    };

    let product = product.top(2 * shape.bits);
    let tail = product.below_top(shape.bits + 2);
    let mut leading = product.resize_fraction(shape.bits + 2);
    let mut dropped = any_of_each(&tail, column_bits(shape.digit_bits));
    if let Some(Divider {
        deferral, quotient, ..
    }) = divider
    {
        let delivers = &deferral.delivers | Signal::flag(!shape.has(Op::Mul));
        let recalled = deferral.recalled(m, "deferred_scale", &scale);
        scale = recalled.or_else(&delivers, &scale).named(m, "scale");
        let stage = leading.stage().expect("a product follows its factors");
        let selects = Selects::new(m, shape, "takes_quotient", &delivers, stage);
        leading = selects.whole(&quotient.digits, &leading);
        dropped = selects.narrow.mux(
            quotient.sticky.zero_extend(dropped.width() + 1),
            dropped.zero_extend(dropped.width() + 1),
        );
    }
    let Scale { sign, exponent } = scale;
    let leading = m.step(TRIM_PRODUCT, "leading", leading);
    let dropped = m.step(TRIM_PRODUCT, "leading_dropped", dropped);
    let cut = |name: &str, value: Signal| m.step(NORMALIZE_PRODUCT, name, value);
    let is_high = leading.msb();
    // The top bit comes too late to enter a carry chain.
    let raised = m.wire("array_exponent_raised", exponent.beside(&leading).plus(1));
    let exponent = is_high.mux(raised, exponent);
    Unrounded {
        zero: Signal::flag(false),
        sign: m.wire("array_sign", sign),
        exponent: cut("array_normal_exponent", exponent),
        digits: cut(
            "array_normal",
            is_high.mux(leading.above(1), leading.below_top(1)),
        ),
        sticky: cut("array_sticky", dropped.any() | (is_high & leading.bit(0))),
    }
}

/// The sum, not yet normalized and as wide as the adder makes it.
fn add(m: &Module, shape: &Shape, addends: &Addends) -> Unrounded {
    let widths = adder::Widths {
        digit_bits: shape.digit_bits,
        a_bits: shape.addend_bits,
        b_bits: shape.bits,
        exponent_bits: shape.exponent_bits,
    };
    // Small memories would give the block a reset.
    let adder = adder::define(&shape.target, widths, m.ring_delay());
    let adder = instantiate(m, "adder", &adder, &addends.ports(""));
    Unrounded {
        zero: Signal::flag(false),
        sign: adder["sum_sign"].clone(),
        exponent: adder["sum_exponent"].clone(),
        digits: adder["sum"].clone(),
        sticky: adder["sum_sticky"].clone(),
    }
}

/// The addend that is not zero.
fn pass(m: &Module, shape: &Shape, Addends { a, b }: &Addends) -> Unrounded {
    let [a_digits, b_digits] = [a, b].map(|addend| {
        masked(
            &addend.digits,
            shape.digit_bits,
            &addend.used(shape.digit_bits).chunks(1),
        )
    });
    let is_b = m.wire("passes_b", !&b.zero);
    Unrounded {
        zero: Signal::flag(false),
        sign: m.step(SUM, "passed_sign", is_b.mux(&b.sign, &a.sign)),
        exponent: m.step(SUM, "passed_exponent", is_b.mux(&b.exponent, &a.exponent)),
        digits: m.step(
            SUM,
            "passed",
            b_digits.resize_fraction(a_digits.width()) | a_digits,
        ),
        sticky: Signal::flag(false),
    }
}
