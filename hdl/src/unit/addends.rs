//! Every operation that passes through the adder, as a sum of two addends.

use grossfloat_golden::{Op, Route};

use super::{
    import::Imported,
    order::Order,
    request::{Operand, Request},
    selects::Selects,
    shape::{CHOICES, IMPORTS, PRODUCTS, SUMS, Shape},
    sideband::first_sign,
};
use crate::{
    blocks::adder::Addend,
    netlist::{Bundle, Module, Signal, bundle, concat},
    parts::{search::any_of_each, shift::Shifted},
    schedule::Cut,
};

bundle! {
    pub struct Addends {
        a: Addend,
        b: Addend,
    }
}

impl Addends {
    /// These or the `direct` ones, as the selects say.
    pub fn in_place_of(&self, shape: &Shape, direct: &Self, selects: &Selects) -> Self {
        // A direct addend's length leaves out the bits that only a slow one has.
        let choose = |yes: &Addend, no: &Addend| Addend {
            digits: concat([
                selects.digits(&yes.digits, &no.digits),
                yes.digits.below_top(shape.bits),
            ]),
            ..yes.or_else(&selects.narrow, no)
        };
        Self {
            a: choose(&self.a, &direct.a),
            b: choose(&self.b, &direct.b),
        }
    }
}

/// An operand's digits as an addend of `bits` bits, if `wanted`, and zero if not.
fn addend(shape: &Shape, operand: &Operand, bits: usize, wanted: &Signal, sign: Signal) -> Addend {
    let like = Addend::zero(shape, bits, shape.exponent_bits);
    Addend {
        digits: operand.digits.resize_fraction(bits),
        len: operand.len.zero_extend(like.len.width()),
        zero: !(&operand.class.finite & wanted),
        exponent: operand.exponent.sign_extend(shape.exponent_bits),
        // The sign of a zero still steers the adder, and an unused operand's may be unknown.
        sign: sign & wanted,
    }
}

/// The addends of `add` and `sub` as the ports give them. `round`, `neg` and `abs` add zero.
pub fn direct(shape: &Shape, request: &Request) -> Addends {
    let Request { op, a, b, .. } = request;
    let has_b = op.is_in(Route::Sum);
    Addends {
        a: addend(
            shape,
            a,
            shape.addend_bits,
            &Signal::flag(true),
            first_sign(op, &a.class.sign),
        ),
        b: addend(shape, b, shape.bits, &has_b, &b.class.sign ^ op.is(Op::Sub)),
    }
}

/// What the slow path can draw on.
pub struct Prepared<'a> {
    /// The digits of `a`, and of `b` or for `fma` of `c`, with zeros for those not in use.
    pub sections: [&'a Signal; 2],
    pub order: &'a Order,
    pub imported: &'a Imported,
    pub product: &'a Signal,
}

/// The addends of any operation but `div` and `sqrt`, some stages after the request.
pub fn slow(m: &Module, shape: &Shape, held: &Request, prepared: &Prepared) -> Addends {
    let Request { op, a, b, c, .. } = held;
    // The length of the first `used` bits of an addend of `bits`.
    let len_of = |used: usize, bits| {
        let like = Addend::zero(shape, bits, shape.exponent_bits);
        Signal::constant(like.len.width(), used.div_ceil(shape.digit_bits) as u64)
    };
    let is = |name: &str, ops: &[Route]| m.wire(name, op.is_in(ops));
    let (is_product, is_import) = (
        is("held_is_product", PRODUCTS),
        is("held_is_import", IMPORTS),
    );
    let (is_choice, takes_b) = (is("held_is_choice", CHOICES), &prepared.order.takes_b);
    let exponent = |operand: &Operand| operand.exponent.sign_extend(shape.exponent_bits);

    // The top bit of a product weighs twice the leading bits' product, and has a zero above it.
    let offset = is_product.mux(
        exponent(b),
        power(m, shape, &held.power).when(op.is(Op::Scale)),
    );
    let raised = m.step(
        Cut::RaiseExponent,
        "raised_exponent",
        m.wire("a_exponent_wide", exponent(a))
            + m.step(Cut::ChooseOffset, "exponent_offset", offset),
    );
    let raised =
        raised + concat([&is_product, &Signal::flag(false)]).zero_extend(shape.exponent_bits);
    // Whichever is not meant is zero.
    let early = [prepared.sections[0], &prepared.imported.digits];
    let [own, imported] = early.map(|digits| digits.resize_fraction(shape.early_bits));
    let early = m.wire("early_digits", own | imported);
    let early = early.resize_fraction(shape.addend_bits);
    let a_nonzero = m.wire(
        "a_counts",
        &is_import | (&a.class.finite & (&b.class.finite | !&is_product)),
    );
    let a_sign = m.wire(
        "a_term_sign",
        first_sign(op, &a.class.sign) ^ (&b.class.sign & &is_product),
    );
    let first = Addend {
        digits: with_product(m, shape, &early, &is_product, prepared.product),
        len: is_product.mux(
            len_of(shape.addend_bits, shape.addend_bits),
            len_of(shape.early_bits, shape.addend_bits),
        ),
        zero: m.wire("first_zero", !a_nonzero | (&is_choice & takes_b)),
        exponent: m.step(
            Cut::ChooseExponent,
            "first_exponent",
            is_import.mux(&prepared.imported.exponent, raised),
        ),
        sign: m.wire(
            "first_sign",
            is_import.mux(&prepared.imported.special.sign, a_sign),
        ),
    };

    let is_fma = op.is(Op::Fma);
    let other = c.or_else(&is_fma, b).named(m, "second");
    let is_wanted = is("held_is_sum", SUMS) | (&is_choice & takes_b);
    let second = Addend {
        digits: prepared.sections[1].clone(),
        len: len_of(shape.bits, shape.bits),
        zero: m.wire("second_zero", !(&other.class.finite & &is_wanted)),
        exponent: exponent(&other),
        sign: m.wire(
            "second_sign",
            (&other.class.sign ^ op.is(Op::Sub)) & is_wanted,
        ),
    };
    Addends {
        a: first,
        b: second,
    }
}

/// The `n` of `scale`, limited to where every result is already out of range.
fn power(m: &Module, shape: &Shape, power: &Signal) -> Signal {
    if power.width() == 0 {
        return Signal::zeros(shape.exponent_bits);
    }
    let bits = shape.format().exp_bits() as usize + 1;
    // Limited to 2^E - 1, the result is beyond emax, or two places or more below emin.
    let high = power.above(bits - 1);
    let limit = concat([power.msb(), (!power.msb()).repeat(bits - 1)]);
    let limited = (high.all() | !high.any()).mux(power.low(bits), limit);
    m.step(Cut::LimitPower, "limited_power", limited)
        .sign_extend(shape.exponent_bits)
}

fn with_product(
    m: &Module,
    shape: &Shape,
    early: &Signal,
    is_product: &Signal,
    product: &Signal,
) -> Signal {
    if !shape.has_any(PRODUCTS) {
        return early.clone();
    }
    let product = product.top(2 * shape.bits);
    let product = if shape.has(Op::Fma) {
        product
    } else {
        // Only a plain product comes this way, so a sticky bit can stand for its low half.
        let tail = product.below_top(shape.bits + 2);
        let short = Shifted {
            value: product.resize_fraction(shape.bits + 2),
            dropped: any_of_each(&tail, shape.digit_bits),
        };
        let short = m.step_all(Cut::ShortenProduct, "short_product", &short);
        concat([&short.value, &short.sticky()])
    };
    let product = concat([Signal::flag(false), product]).resize_fraction(shape.addend_bits);
    // The length of any other addend leaves out the rest.
    let shared = is_product.mux(product.top(shape.early_bits), early.top(shape.early_bits));
    concat([shared, product.below_top(shape.early_bits)])
}
