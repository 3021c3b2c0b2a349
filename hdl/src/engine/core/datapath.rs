//! The adder, the array and the dividers, side by side, and the normalizer that they share.

use grossfloat_golden::Op;

use super::{
    divider::field_bits,
    dividers::{Divided, divide},
    issue::Work,
    registers::Operand,
};
use crate::{
    blocks::{
        adder::{self, Addend},
        array, normalizer,
        unrounded::Unrounded,
    },
    engine::shape::Shape,
    netlist::{Bundle, Instance, Module, Signal, Speedup, any, concat},
    parts::{
        biased,
        search::any_of_each,
        wiring::{Wiring, instantiate},
    },
};

pub struct Computed {
    pub value: Unrounded,
    /// The value is a narrow divider's, and cannot be trusted.
    pub is_unsure: Signal,
    /// For each divider.
    pub done: Signal,
    /// The wide divider's result has been read.
    pub releases_wide: Signal,
}

/// Bits for the normalizer, which are zeros unless the slot wants them.
struct Share {
    bits: Signal,
    sticky: Signal,
}

pub fn build(m: &Module, shape: &Shape, work: &Work) -> Computed {
    let Work {
        slot,
        decoded,
        a,
        b,
    } = *work;
    let (op, width) = (&decoded.op, shape.exponent_bits);
    let adder = add(m, shape, work);
    let sum = &adder["sum"];
    let product = multiply(m, shape, work);
    let merge = sum
        .stage()
        .max(product.bits.stage())
        .expect("a sum has a stage");
    let Divided {
        quotient,
        is_unsure,
        done,
    } = divide(m, shape, work, merge);

    m.section("Merge. A product's top bit weighs twice its factors' leading bits.");
    let [a_exponent, b_exponent] = [&a.head.exponent, &b.head.exponent];
    let first = op
        .root
        .mux(a_exponent.above(1).sign_extend(width), a_exponent);
    let power = biased(&b.digits.below_top(1).resize_fraction(width));
    let power = decoded.scales.mux(power, &b.radius.exponent);
    let is_scaled = m.wire("is_scaled", &decoded.scales | &decoded.reads_radius);
    let second = is_scaled.mux(power, b_exponent.inverted_if(&op.quotient));
    let second = second.when(!&op.root);
    let (first, second) = (
        m.register("first_exponent", first),
        m.register("second_exponent", second),
    );
    let one = !&op.root;
    let both = m.wire(
        "exponent_sum",
        concat([&first, &one]) + concat([&second, &one]),
    );
    let lowered = Signal::signed_constant(width, -(shape.bits as i64)).when(&decoded.is_low);
    let exponent = m.register(
        "own_exponent",
        m.register("both_exponents", both.above(1)) + lowered,
    );
    let exponent = exponent + quotient.offset.zero_extend(width);
    let adds = m.wire("adds", &op.sum | &op.copy);
    let sign = m.wire("own_sign", &a.head.sign ^ (&b.head.sign & !&op.root));
    let merged = |name, value: Signal| m.register(name, value.delayed_to(merge));
    let bits = merged("merged", sum | product.bits | &quotient.bits);
    let exponent = merged(
        "merged_exponent",
        m.wire("keeps_exponent", &adds & !is_scaled)
            .mux(&adder["sum_exponent"], exponent),
    );
    let sticky = merged(
        "merged_sticky",
        any([&adder["sum_sticky"], &product.sticky, &quotient.sticky]),
    );

    // Its three sources pull `merged` away from the normalizer.
    let bits = bits.delayed(m.builds(Speedup::NormalizerRegister).into());
    let normalizer = normalizer::define(&shape.blocks, field_bits(shape), shape.bits, width);
    let normal = m.instance(
        "normalizer",
        &normalizer,
        &[("value", &bits), ("exponent", &exponent)],
    );
    let value = Unrounded {
        zero: normal["zero"].clone(),
        sign: merged("merged_sign", adds.mux(&adder["sum_sign"], sign)),
        exponent: normal["normalized_exponent"].clone(),
        digits: normal["normalized"].clone(),
        sticky: &normal["sticky"] | sticky,
    };
    Computed {
        value: value.all_delayed_to(value.latest_stage().unwrap_or(merge)),
        is_unsure,
        done,
        releases_wide: slot.collects.bit(0).delayed_to(merge).untimed(),
    }
}

/// The sum is zero for an instruction of any other kind.
fn add(m: &Module, shape: &Shape, work: &Work) -> Instance {
    m.section("Add. A word reads a length, an exponent or a radius into the top bits of a.");
    let Work { decoded, a, b, .. } = *work;
    let addend = |operand: &Operand, digits: Signal, is_wanted: Signal| Addend {
        digits,
        len: shape.len(shape.digits),
        zero: !(operand.head.has_digits() & is_wanted),
        exponent: operand.head.exponent.clone(),
        sign: operand.head.sign.clone(),
    };
    let read = [
        decoded.length_read.zero_extend(shape.len_bits + 1),
        (biased(&b.head.exponent).when(&decoded.reads_exponent))
            .zero_extend(shape.exponent_bits + 1),
        b.radius.mantissa.when(&decoded.reads_radius),
    ];
    let bits = read
        .iter()
        .map(Signal::width)
        .fold(0, usize::max)
        .min(shape.bits);
    let read = m.wire("bits_read", any(read.map(|it| it.resize_fraction(bits))));
    let a_digits = concat([a.digits.top(bits) | read, a.digits.below_top(bits)]);
    let op = &decoded.op;
    let ports = [
        addend(a, a_digits, &op.sum | &op.copy).ports("a"),
        addend(b, b.digits.clone(), op.sum.clone()).ports("b"),
    ];
    let widths = adder::Widths {
        digit_bits: shape.digit_bits,
        a_bits: shape.bits,
        b_bits: shape.bits,
        exponent_bits: shape.exponent_bits,
    };
    let adder = adder::define(&shape.blocks, widths, None);
    instantiate(m, "adder", &adder, &ports.concat())
}

fn multiply(m: &Module, shape: &Shape, work: &Work) -> Share {
    let Work {
        slot,
        decoded,
        a,
        b,
    } = *work;
    let width = field_bits(shape);
    if !shape.multiplies() {
        return Share {
            bits: Signal::zeros(width),
            sticky: Signal::flag(false),
        };
    }
    m.section("Multiply. The half that is wanted waits in a register for a slot.");
    let factors = &slot.factors;
    let inputs = [
        ("start", &slot.multiplies),
        ("a_digits", &a.digits),
        ("a_len", &factors.a_len),
        ("b_digits", &b.digits),
        ("b_len", &factors.b_len),
    ];
    let array = m.instance(
        "array",
        &array::define(&shape.blocks, shape.folding()),
        &inputs,
    );
    let (product, is_done) = (&array["product"], &array["product_valid"]);
    let wants_low = &factors.is_low & Signal::flag(shape.has(Op::Fma));
    let start = slot.multiplies.delayed_to(a.digits.stage().unwrap_or(0));
    let wants_low = m.register_when("wants_low", &start, wants_low);
    // A product that starts with a zero has one more bit in its high half.
    let low = product.low(shape.bits);
    let low = concat([low.msb() & product.msb(), low.below_top(1)]).resize_fraction(width);
    let held = m.register_when("held", is_done, wants_low.mux(low, product.top(width)));
    let dropped = any_of_each(&product.below_top(width), 16).when(!wants_low);
    let dropped = m.register_when("held_dropped", is_done, dropped);
    let is_wanted = decoded.op.product.delayed_to(held.stage().unwrap_or(1) - 1);
    let is_wanted = m.register_copy("takes_product", is_wanted);
    Share {
        bits: held.when(&is_wanted),
        sticky: dropped.any() & is_wanted,
    }
}
