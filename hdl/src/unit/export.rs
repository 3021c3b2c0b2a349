//! Conversions to IEEE 754 formats and to integers.

use grossfloat_golden::Op;

use super::{
    request::Request,
    shape::{EXPORTS, OpSet, Shape},
    sideband::Pattern,
};
use crate::{
    blocks::special::Class,
    interface::bits_for,
    netlist::{Bundle, Child, Module, Signal, any, concat, cuts, select},
    parts::{
        direction::Direction,
        ieee::{Binary, INTEGER_BITS},
        search::{SCANNED_BITS, any_of_each},
        shift::{Shifted, saturated},
        signed_exceeds,
    },
};

cuts! {
    PLACE_EXPONENT.shallow();
    FIND_EXPORT_SHIFT;
    TRIM_SIGNIFICAND;
    SCAN_SIGNIFICAND;
    FIND_TININESS;
    SHIFT_EXPORT_PARTLY.shallow();
    SHIFT_EXPORT.shallow();
    DECIDE_EXPORT;
    ROUND_EXPORT.shallow();
    EXPORT;
}

const DESCRIPTION: &str = "\
Converts a number, whose unused digits are zero, to an IEEE 754 format or a 64-bit integer.

The significand is shifted until the target's last bit is lowest, joined to the exponent field
and incremented, so that a rounding carry moves into the exponent by itself.";

/// A target of conversion. An integer is like a format that is subnormal below 2^63.
struct Target {
    op: Op,
    chosen: Signal,
    binary: Option<Binary>,
    precision: usize,
    /// The exponent is high enough for the whole precision.
    is_normal: Signal,
    too_large: Signal,
}

/// The number that is converted.
struct Source {
    class: Class,
    exponent: Signal,
    digits: Signal,
    direction: Direction,
}

pub fn build(parent: &Module, shape: &Shape, held: &Request, section: &Signal) -> Pattern {
    if !shape.has_any(EXPORTS) {
        return Pattern::exact(Signal::zeros(0));
    }
    let m = Child::new(parent, &shape.module_name("exporter"), DESCRIPTION);
    let op = m.take("is", &held.op.only(|op| EXPORTS.includes(op)));
    let class = m.take("a", &held.a.class);
    let source = Source {
        exponent: m
            .take("a_exponent", &held.exported_exponent)
            .sign_extend(shape.exponent_bits),
        digits: m.take("a_digits", section),
        direction: Direction::of(&m.take("mode", &held.mode), &class.sign).named(&m, "rounds"),
        class,
    };

    m.section("Place the exponent in each target's range, and find the shift.");
    let range = |op| {
        Binary::of(op).map_or((INTEGER_BITS, 63, 63), |b| {
            (b.precision, b.emin(), b.emax())
        })
    };
    let target = |target: Op| {
        let (precision, emin, emax) = range(target);
        let above = |name: &str, bound| {
            let is_above = signed_exceeds(&source.exponent, bound) & &source.class.finite;
            m.step(PLACE_EXPONENT, &format!("{target}_{name}"), is_above)
        };
        Target {
            op: target,
            chosen: op.is(target),
            binary: Binary::of(target),
            precision,
            is_normal: above("is_normal", emin - 1),
            too_large: above("too_large", emax),
        }
    };
    let targets: Vec<Target> = shape
        .ops()
        .filter(|&op| EXPORTS.includes(op))
        .map(target)
        .collect();
    let widest = targets
        .iter()
        .map(|target| target.precision)
        .max()
        .unwrap_or(0);
    let pick = |of: &dyn Fn(&Target) -> Signal| {
        select(targets.iter().map(|target| (&target.chosen, of(target))))
    };
    let (least_shift, wide) = (
        |target: &Target| widest - target.precision,
        shape.exponent_bits + 2,
    );
    let unshifted_at = pick(&|target| {
        Signal::signed_constant(wide, range(target.op).1 + least_shift(target) as i64)
    });
    let shortfall = m.step(
        PLACE_EXPONENT,
        "shortfall",
        unshifted_at - source.exponent.sign_extend(wide),
    );
    let shift_bits = bits_for(widest + 1);
    let least = pick(&|target| Signal::constant(shift_bits, least_shift(target) as u64));
    let is_normal = m.wire("is_normal", pick(&|target| target.is_normal.clone()));
    let field = exponent_field(&m, &targets, &source.exponent).when(&is_normal);
    let field = m.wire("field", field);
    let shift = is_normal.mux(
        m.wire("least_shift", least),
        saturated(&shortfall, shift_bits),
    );
    let shift = m.step(FIND_EXPORT_SHIFT, "shift", shift);

    m.section("Shift, keeping the rounding bit.");
    let tail = source.digits.below_top(widest + 1);
    let significand = Shifted {
        value: source.digits.resize_fraction(widest + 1),
        dropped: any_of_each(&tail, INTEGER_BITS),
    };
    let significand = m.step_all(TRIM_SIGNIFICAND, "significand", &significand);
    let reaches_normal = any(targets
        .iter()
        .map(|target| reaches_normal(&m, shape, target, &source, &significand)));
    let reaches_normal = m.wire("reaches_normal", reaches_normal);
    let shifted = significand.right(&m, SHIFT_EXPORT_PARTLY, &shift, widest + 1);
    let kept = m.step(SHIFT_EXPORT, "kept", &shifted.value);
    let dropped = m.step(SHIFT_EXPORT, "kept_dropped", &shifted.dropped);
    let sticky = m.wire("sticky", dropped.any());

    m.section("Round. A negative integer is the complement, plus one unless it is rounded up.");
    let up = m.wire(
        "up",
        source
            .direction
            .increments(&kept.bit(1), &kept.bit(0), &sticky),
    );
    let inexact = m.wire("inexact", kept.bit(0) | sticky);
    let unsigned_bits = |target: &Target| {
        target
            .binary
            .map_or(INTEGER_BITS + 1, |binary| binary.bits() - 1)
    };
    let width = targets.iter().map(unsigned_bits).max().unwrap_or(0);
    let truncated =
        pick(&|target| truncated(target, &source, &field, &kept.above(1)).zero_extend(width));
    let truncated = m.wire("truncated", truncated);
    let carry = up ^ m.wire("negates", op.is(Op::ToI64) & &source.class.sign);
    let sum = m.wire("sum", increment(&m, &truncated, &kept.above(1), &carry));
    let rounded = m.step(ROUND_EXPORT, "rounded", &sum);

    m.section("Put in the special values, and those of a result out of range.");
    let pattern_bits = shape.pattern_bits(EXPORTS);
    let mut pattern = Pattern::exact(Signal::zeros(pattern_bits));
    for target in &targets {
        let one = match target.binary {
            Some(binary) => finish_binary(
                &m,
                target,
                binary,
                &source,
                &rounded,
                &inexact,
                &reaches_normal,
            ),
            None => finish_integer(&m, target, &source.class, [&sum, &rounded], &inexact),
        };
        let one = Pattern {
            bits: one.bits.zero_extend(pattern_bits),
            ..one
        };
        pattern = one
            .named(&m, target.op.name())
            .or_else(&target.chosen, &pattern)
            .named(&m, &format!("up_to_{}", target.op));
    }
    let pattern = m.step_all(EXPORT, "result", &pattern);
    m.give("exporter", "", &pattern)
}

/// `value + carry` after a step, in two chains if one would be too long.
///
/// Only binary128 reaches the upper chain, and the low bits of its `value` are those of `kept`.
fn increment(m: &Module, value: &Signal, kept: &Signal, carry: &Signal) -> Signal {
    const LOW_BITS: usize = INTEGER_BITS + 1;
    let cut = |name: &str, value: Signal| m.step(DECIDE_EXPORT, name, value);
    let plus = |bits: Signal, carry: &Signal| &bits + carry.zero_extend(bits.width());
    let (truncated, carry) = (cut("truncated", value.clone()), cut("carry", carry.clone()));
    if value.width() <= LOW_BITS {
        return plus(truncated, &carry);
    }
    let low_is_full = cut("low_is_full", kept.low(LOW_BITS).all());
    concat([
        plus(truncated.above(LOW_BITS), &(&carry & low_is_full)),
        plus(truncated.low(LOW_BITS), &carry),
    ])
}

/// Whether a subnormal result would round to the smallest normal number at the target's whole
/// precision. It is then not tiny after rounding.
fn reaches_normal(
    m: &Module,
    shape: &Shape,
    target: &Target,
    source: &Source,
    significand: &Shifted,
) -> Signal {
    let Some(binary) = target.binary else {
        return Signal::flag(false);
    };
    let cut = |name: &str, value| m.step(SCAN_SIGNIFICAND, &format!("{}_{name}", target.op), value);
    let just_below = Signal::signed_constant(shape.exponent_bits, binary.emin() - 1);
    let just_below = cut(
        "just_below",
        source.exponent.equals(just_below) & &target.chosen,
    );
    let kept = significand.value.top(binary.precision);
    let all_ones = cut("all_ones", !any_of_each(&!kept, SCANNED_BITS)).all();
    let rest = significand.value.below_top(binary.precision);
    let lost = concat([rest.below_top(1), significand.dropped.clone()]);
    let sticky = cut("sticky", any_of_each(&lost, SCANNED_BITS)).any();
    let up = source
        .direction
        .increments(&Signal::flag(true), &cut("half", rest.msb()), &sticky);
    m.step(
        FIND_TININESS,
        &format!("{}_reaches_normal", target.op),
        just_below & all_ones & up,
    )
}

/// The exponent with the bias of the chosen format, in as many bits as the widest format has.
fn exponent_field(m: &Module, targets: &[Target], exponent: &Signal) -> Signal {
    let formats = || {
        targets
            .iter()
            .filter_map(|it| Some((&it.chosen, it.binary?)))
    };
    let Some(bits) = formats().map(|(_, binary)| binary.exponent_bits).max() else {
        return Signal::zeros(0);
    };
    let bias = |binary: Binary| Signal::signed_constant(bits, binary.emax());
    let bias = select(formats().map(|(chosen, binary)| (chosen, bias(binary))));
    m.step(PLACE_EXPONENT, "biased", exponent.low(bits) + bias)
}

/// The pattern before rounding, without the sign of a float, and with a second one for an integer.
fn truncated(target: &Target, source: &Source, field: &Signal, kept: &Signal) -> Signal {
    let Some(binary) = target.binary else {
        return kept
            .low(INTEGER_BITS)
            .zero_extend(INTEGER_BITS + 1)
            .inverted_if(&source.class.sign);
    };
    concat([
        field.low(binary.exponent_bits),
        kept.low(binary.precision - 1),
    ])
}

fn finish_binary(
    m: &Module,
    target: &Target,
    binary: Binary,
    source: &Source,
    rounded: &Signal,
    inexact: &Signal,
    reaches_normal: &Signal,
) -> Pattern {
    let class = &source.class;
    let wire = |name: &str, value| m.wire(&format!("{}_{name}", target.op), value);
    let inexact = inexact.beside(rounded);
    let rounded = rounded.low(binary.bits() - 1);
    let replaced = wire("replaced", &target.too_large | &class.inf | &class.nan);
    let to_largest = wire(
        "to_largest",
        &target.too_large & !wire("goes_to_infinity", source.direction.overflows_to_infinity()),
    );
    let replacement = concat([
        Signal::ones(binary.exponent_bits - 1),
        !&to_largest,
        wire("quiet_bit", &to_largest | &class.nan),
        to_largest.repeat(binary.precision - 2),
    ]);
    let carried_out = &class.finite & rounded.top(binary.exponent_bits).all();
    Pattern {
        bits: concat([
            wire("sign", &class.sign & !&class.nan),
            replaced.mux(replacement, rounded),
        ]),
        invalid: Signal::flag(false),
        overflow: &target.too_large | carried_out,
        underflow: &inexact & !&target.is_normal & !reaches_normal,
        inexact: &inexact | &target.too_large,
    }
}

/// `sum` is `rounded` before its step ends.
fn finish_integer(
    m: &Module,
    target: &Target,
    class: &Class,
    [sum, rounded]: [&Signal; 2],
    inexact: &Signal,
) -> Pattern {
    let wrapped = sum.bit(INTEGER_BITS) ^ sum.bit(INTEGER_BITS - 1);
    let invalid = m.step(
        ROUND_EXPORT,
        "integer_invalid",
        wrapped | &target.too_large | &class.inf | &class.nan,
    );
    let negative = m.wire("integer_negative", &class.sign & !&class.nan);
    let limit = concat([negative.clone(), (!negative).repeat(INTEGER_BITS - 1)]);
    Pattern {
        inexact: inexact & !&invalid,
        invalid: invalid.clone(),
        ..Pattern::exact(invalid.mux(limit, rounded.low(INTEGER_BITS)))
    }
}
