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
    netlist::{Bundle, Module, Signal, Speedup, bundle, concat, cuts},
    parts::{search::any_of_each, shift::Shifted},
};

cuts! {
    LIMIT_POWER;
    CHOOSE_OFFSET.shallow();
    RAISE_EXPONENT.shallow();
    CHOOSE_EXPONENT.shallow();
    SHORTEN_PRODUCT.shallow();
}

bundle! {
    pub struct Addends {
        a: Addend,
        b: Addend,
    }
}

impl Addends {
    /// These at `stage`, which becomes stage 0.
    pub fn after_waiting(mut self, m: &Module, shape: &Shape, stage: usize) -> Self {
        if m.builds(Speedup::CopyOnArray) {
            self.b.digits = m.delayed_nearby("second", &self.b.digits, stage, shape.digit_bits);
        }
        self.map("", &mut |_, signal| signal.delayed_to(stage).at(0))
    }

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
    let like = Addend::zero(shape.digit_bits, bits, shape.exponent_bits);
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
        let like = Addend::zero(shape.digit_bits, bits, shape.exponent_bits);
        Signal::constant(like.len.width(), used.div_ceil(shape.digit_bits) as u64)
    };
    let is = |name: &str, ops: &[Route]| m.wire(name, op.is_in(ops));
    let (is_product, is_import) = (
        is("held_is_product", PRODUCTS),
        is("held_is_import", IMPORTS),
    );
    let (is_choice, takes_b) = (is("held_is_choice", CHOICES), &prepared.order.takes_b);
    let exponent = |operand: &Operand| operand.exponent.sign_extend(shape.exponent_bits);
    let is_from_array = &is_product | Signal::flag(m.builds(Speedup::CopyOnArray));

    // The top bit of a product weighs twice the leading bits' product, and has a zero above it.
    let offset = exponent_offset(m, shape, held, &is_product);
    let raised = m.step(
        RAISE_EXPONENT,
        "raised_exponent",
        m.wire("a_exponent_wide", exponent(a)) + m.step(CHOOSE_OFFSET, "exponent_offset", offset),
    );
    let raised =
        raised + concat([&is_from_array, &Signal::flag(false)]).zero_extend(shape.exponent_bits);
    let a_counts = &a.class.finite & (&b.class.finite | !&is_product) & !&is_import;
    let first = Addend {
        digits: prepared.sections[0].resize_fraction(shape.early_bits),
        len: is_from_array.mux(
            len_of(shape.addend_bits, shape.addend_bits),
            len_of(shape.early_bits, shape.addend_bits),
        ),
        zero: !m.wire("a_counts", a_counts) | (&is_choice & takes_b),
        exponent: raised,
        sign: m.wire(
            "a_term_sign",
            first_sign(op, &a.class.sign) ^ (&b.class.sign & &is_product),
        ),
    };

    let other = c.or_else(&op.is(Op::Fma), b).named(m, "other");
    let is_wanted = is("held_is_sum", SUMS) | (&is_choice & takes_b);
    let second = Addend {
        digits: prepared.sections[1].clone(),
        len: len_of(shape.bits, shape.bits),
        zero: !(&other.class.finite & &is_wanted),
        exponent: exponent(&other),
        sign: (&other.class.sign ^ op.is(Op::Sub)) & is_wanted,
    };

    let imports = |addend| or_imported(m, addend, &is_import, prepared.imported);
    let (first, second) = match m.builds(Speedup::CopyOnArray) {
        true => {
            let exponent = m.step(CHOOSE_EXPONENT, "a_term_exponent", &first.exponent);
            let sign = first.sign.when(!&is_import);
            let first = Addend {
                exponent,
                sign,
                ..first
            };
            (first, imports(second))
        }
        false => (imports(first), second),
    };
    let early = first.digits.resize_fraction(shape.addend_bits);
    Addends {
        a: Addend {
            digits: with_product(m, shape, &early, &is_from_array, prepared.product),
            ..flags_named(m, "first", first)
        },
        b: flags_named(m, "second", second),
    }
}

/// The import in place of `own`, whose digits are zero then.
fn or_imported(m: &Module, own: Addend, is_import: &Signal, imported: &Imported) -> Addend {
    let digits = imported.digits.resize_fraction(own.digits.width());
    let exponent = is_import.mux(&imported.exponent, own.exponent);
    Addend {
        digits: m.wire("early_digits", own.digits | digits),
        zero: own.zero & !is_import,
        exponent: m.step(CHOOSE_EXPONENT, "early_exponent", exponent),
        sign: is_import.mux(&imported.special.sign, own.sign),
        len: own.len,
    }
}

fn flags_named(m: &Module, name: &str, addend: Addend) -> Addend {
    Addend {
        zero: m.wire(&format!("{name}_zero"), addend.zero),
        sign: m.wire(&format!("{name}_sign"), addend.sign),
        ..addend
    }
}

/// What is added to the exponent of `a`: that of `b` for a product, or the `n` of `scale`, limited
/// to where every result is already out of range.
fn exponent_offset(m: &Module, shape: &Shape, held: &Request, is_product: &Signal) -> Signal {
    let (power, scales) = (&held.power, held.op.is(Op::Scale));
    let of_product = held.b.exponent.when(is_product);
    if power.width() == 0 {
        return of_product.sign_extend(shape.exponent_bits);
    }
    let bits = shape.format().exp_bits() as usize + 1;
    let offset = of_product.sign_extend(bits) | power.low(bits).when(&scales);
    let offset = m.step(LIMIT_POWER, "unlimited_offset", offset);
    let high = power.above(bits - 1);
    let is_limited = scales & high.any() & !high.all();
    let is_limited = m.step(LIMIT_POWER, "power_is_limited", is_limited);
    // Limited to 2^E - 1, the result is beyond emax, or two places or more below emin.
    let sign = power.msb().beside(&offset);
    let limit = concat([sign.clone(), (!sign).repeat(bits - 1)]);
    is_limited
        .mux(limit, offset)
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
        let short = m.step_all(SHORTEN_PRODUCT, "short_product", &short);
        concat([&short.value, &short.sticky()])
    };
    let product = concat([Signal::flag(false), product]).resize_fraction(shape.addend_bits);
    // The length of any other addend leaves out the rest.
    let shared = is_product.mux(product.top(shape.early_bits), early.top(shape.early_bits));
    concat([shared, product.below_top(shape.early_bits)])
}
