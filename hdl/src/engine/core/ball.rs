//! The radius that a result inherits from its operands, and what rounding adds to it.

use super::{
    radius::Radius,
    registers::Operand,
    token::{Decoded, Opcode},
};
use crate::{
    Interface,
    engine::shape::{Head, RADIUS_BITS, Shape},
    netlist::{Bundle, Child, Module, Signal, bundle, concat},
    parts::{biased, signed_exceeds, wiring::Wiring},
};

const DESCRIPTION: &str = "\
Bounds how far the exact result of the operands' middles can be from that of their true values:

    (ra * fa + rb * fb) * f

For a sum every factor is 1. For a product and a quotient fa = |b| and fb = |a| + ra. For a
quotient f is at least 1 / (|b| (|b| - rb)), and for a root, with fb = 0, at least
1 / (sqrt(b) + sqrt(b - rb)). Both come from a table of the leading bits of b.";

/// The bits below the leading one that choose a factor, and the fraction bits of an entry.
const INDEX_BITS: usize = 5;
const FACTOR_BITS: usize = 9;
/// An entry holds for a radius this many bits below the leading one, and twice it for one bit.
const NARROW: i64 = 6;

bundle! {
    pub struct Inherited {
        radius: Radius,
        /// An operand is not finite, a divisor or a radicand may be zero, or the radius overflows.
        doubts: Signal,
    }
}

bundle! {
    struct Ball {
        is_zero: Signal,
        is_finite: Signal,
        /// At least the magnitude of the middle.
        size: Radius,
        radius: Radius,
    }
}

impl Ball {
    fn of(operand: &Operand, is_middle: &Signal) -> Self {
        let head = &operand.head;
        let is_zero = head.is(Interface::KIND_ZERO);
        Self {
            is_finite: &is_zero | head.has_digits(),
            size: Radius {
                exponent: head.exponent.clone(),
                mantissa: operand.leading.when(!&is_zero),
            },
            radius: Radius {
                mantissa: operand.radius.mantissa.when(!is_middle),
                ..operand.radius.clone()
            },
            is_zero,
        }
    }
}

pub fn inherited(
    parent: &Module,
    shape: &Shape,
    word: &Decoded,
    [a, b]: [&Operand; 2],
) -> Inherited {
    let m = Child::new(parent, &shape.module_name("radius"), DESCRIPTION);
    let op = m.take("is", &word.op);
    let is_confined = m.take("is_confined", &!(&word.quiet & &word.unbounded));
    let [a, b] = [("a", a), ("b", b)].map(|(name, it)| m.take(name, &Ball::of(it, &word.middles)));
    let [a, b] = [("a_held", a), ("b_held", b)].map(|(name, it)| it.registered(&m, name));
    let wide = shape.exponent_bits + 1;
    let one = Radius::one(shape.exponent_bits);

    m.section("Weigh each radius.");
    let is_scaled = m.wire("is_scaled", &op.product | &op.quotient);
    let farthest = a.size.plus(&m, "farthest", &a.radius);
    let one_or_zero = Radius {
        mantissa: one.mantissa.when(!&op.root),
        ..one.clone()
    };
    let b_factor = farthest
        .or_else(&is_scaled, &one_or_zero)
        .registered(&m, "b_factor");
    let a_factor = b.size.or_else(&is_scaled, &one).registered(&m, "a_factor");
    let [a_term, b_term] =
        [("a_term", &a, a_factor), ("b_term", &b, b_factor)].map(|(name, it, factor)| {
            it.radius
                .resized(wide)
                .times(&m, name, &factor.resized(wide))
        });
    let spread = a_term.plus(&m, "spread", &b_term);

    m.section("Divide by the divisor's square, or by the root.");
    let (factor, may_vanish) = factor(&m, &op, &b, wide);
    let radius = match op.divides().is_always(false) {
        true => spread,
        false => spread.times(&m, "scaled", &factor),
    };

    m.section("Keep the exponent within its field.");
    let format = shape.format();
    let lowest = i64::from(format.emin()) - format.max_bits() as i64 - 1;
    let is_tiny = m.register(
        "is_tiny",
        is_confined & !signed_exceeds(&radius.exponent, lowest),
    );
    let is_huge = signed_exceeds(&radius.exponent, format.emax().into()) & !radius.is_zero();
    let is_unknown = m.wire("is_unknown", !(&a.is_finite & &b.is_finite));
    let doubts = m.register("is_lost", is_unknown | may_vanish) | is_huge;
    let floor = Signal::signed_constant(shape.exponent_bits, lowest);
    let inherited = Inherited {
        radius: Radius {
            exponent: is_tiny.mux(floor, radius.exponent.low(shape.exponent_bits)),
            mantissa: radius.mantissa,
        },
        doubts: m.register("doubts", doubts),
    };
    let inherited = inherited.registered(&m, "confined");
    shape.move_long_delays_to_ram(&m);
    m.give("radius", "inherited", &inherited)
}

/// The factor `f`, and whether the ball `b` comes too near to zero for it.
fn factor(m: &Module, op: &Opcode, b: &Ball, wide: usize) -> (Radius, Signal) {
    let exponent = b.size.exponent.sign_extend(wide);
    let gap = m.register("gap", &exponent - b.radius.exponent.sign_extend(wide));
    let is_within = |name, bits| {
        m.register(
            name,
            b.radius.is_zero() | (!&b.is_zero & signed_exceeds(&gap, bits)),
        )
    };
    let (is_narrow, is_clear) = (is_within("is_narrow", NARROW), is_within("is_clear", 1));

    let index = b.size.mantissa.below_top(1).top(INDEX_BITS);
    let index = m.wire(
        "factor_index",
        concat([&op.root, &(&op.root & exponent.bit(0)), &index]),
    );
    let entry = m.table("factor_entry", &index, 2 + FACTOR_BITS, &factor_table());
    let entry = m.register("entry", entry);
    let power = op
        .root
        .mux(exponent.above(1).sign_extend(wide), exponent.shift_left(1));
    // The entry's exponent counts from -2, and one's complement takes 1 from the negated power.
    let offset = entry
        .top(2)
        .widening_add(&!is_narrow)
        .zero_extend(wide)
        .plus(-1);
    let factor = Radius {
        exponent: m.register("factor_offset", offset) + !m.register("power", power),
        mantissa: concat([
            Signal::flag(true),
            entry.low(FACTOR_BITS),
            Signal::ones(RADIUS_BITS - 1 - FACTOR_BITS),
        ]),
    };
    let divides = m.wire("divides", op.divides());
    let factor = factor.or_else(&divides, &Radius::one(wide));
    (factor.registered(m, "factor"), divides & !is_clear)
}

/// For a quotient, nothing, a root of an even exponent, and one of an odd exponent: the least
/// multiple of 2^-9 that is large enough, as an exponent and a fraction.
fn factor_table() -> Vec<u64> {
    let entry = |index: u64| {
        // The middle is at least `middle / 64` times its leading bit, and the ball `middle - 1`.
        let middle = 64 + 2 * (index % 32);
        let is_enough = |factor: &u64| match index / 32 {
            0 | 1 => factor * middle * (middle - 1) >= 512 * 64 * 64,
            row => 4 * factor * factor * (middle - 1) * (row - 1) >= 512 * 512 * 64,
        };
        let below = (129..).find(is_enough).unwrap_or(0) - 1;
        let exponent = u64::from(below.ilog2()) - 7;
        let fraction = ((below + 1) << (2 - exponent)) - 1;
        (exponent << FACTOR_BITS) | (fraction % (1 << FACTOR_BITS))
    };
    (0..128).map(entry).collect()
}

/// Half a unit in the last place of a result of `digits` digits, or 2^emin after an underflow.
pub fn rounding_error(m: &Module, shape: &Shape, result: &Rounding) -> Radius {
    let width = shape.exponent_bits;
    let places = shape.by_len(|len| len * shape.digit_bits + 1);
    let places = m.register(
        "places",
        m.table("places_for", &result.digits, width, &places),
    );
    let floor = Signal::signed_constant(width, i64::from(shape.format().emin()) - 1);
    let error = Radius {
        exponent: result.underflow.mux(floor, &result.exponent - places),
        mantissa: result.inexact.repeat(RADIUS_BITS),
    };
    error.registered(m, "error")
}

/// A number as it was rounded. `digits` comes at least a stage before the rest.
pub struct Rounding {
    pub digits: Signal,
    pub exponent: Signal,
    pub inexact: Signal,
    pub underflow: Signal,
}

/// Whether `radius` is zero, or at most `2^-(bits + 1)` of the leading bit of a number.
pub fn is_small(m: &Module, radius: &Radius, bits: &Signal, number: &Head) -> Signal {
    let width = radius.exponent.width().max(bits.width()) + 2;
    let [exponent, own] = [&number.exponent, &radius.exponent].map(|it| it.sign_extend(width));
    let one = Signal::flag(true);
    let reach = m.wire(
        "reach_sum",
        concat([&own, &one]) + concat([&bits.zero_extend(width), &one]),
    );
    let reach = m.register("reach", reach.above(1));
    let is_below = m.register("is_below", biased(&reach).less_than(biased(&exponent)));
    radius.is_zero() | (is_below & m.register("has_digits", number.has_digits()))
}
