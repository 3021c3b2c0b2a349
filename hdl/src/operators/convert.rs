//! Numbers to and from binary64 and the packed form.

use grossfloat_golden::{Format, ValueKind};

use super::value::Value;
use crate::{
    blocks::{
        normalizer::normalize,
        rounder::{Rounded, to_nearest},
        special::{Class, Special},
        unrounded::Unrounded,
    },
    interface::bits_for,
    netlist::{Bundle, Module, Signal, any, concat, cuts},
    parts::{
        ieee::Binary,
        lengths::{in_use, masked},
        search::{SCANNED_BITS, any_of_each, last_flagged},
        shift::{Shifted, saturated},
        signed_exceeds,
    },
};

cuts! {
    CLASSIFY;
    FIND_SHIFT;
    SHIFT_PARTLY;
    SHIFT;
    DECIDE;
    INCREMENT;
}

const DOUBLE: Binary = Binary {
    precision: 53,
    exponent_bits: 11,
};

/// Declares the operand's port.
pub fn from_double(m: &Module, format: Format, bits: usize) -> Rounded {
    let word = m.input("a", DOUBLE.bits()).at(0);
    let (field, fraction) = (
        word.below_top(1).top(DOUBLE.exponent_bits),
        word.low(DOUBLE.precision - 1),
    );
    let flag = |name, value| m.step(CLASSIFY, name, value);
    let (is_normal, inf) = (
        flag("is_normal", field.any()),
        flag("is_special", field.all()),
    );
    let special = Special {
        nan: &inf & flag("has_fraction", fraction.any()),
        inf,
        sign: word.msb(),
        ..Special::none()
    };
    let exponent_bits = DOUBLE.exponent_bits.max(format.exp_bits() as usize) + 1;
    // A subnormal number has the exponent of the smallest normal one.
    let field = concat([field.above(1), field.bit(0) | !&is_normal]);
    let raw = Unrounded {
        zero: Signal::flag(false),
        sign: word.msb(),
        exponent: m.wire(
            "exponent",
            field.zero_extend(exponent_bits).plus(-DOUBLE.emax()),
        ),
        digits: concat([is_normal, fraction]),
        sticky: Signal::flag(false),
    };
    let (mut value, _) = normalize(m, &raw, bits.min(DOUBLE.precision - 1));
    value.digits = value.digits.top(value.digits.width().min(DOUBLE.precision));
    to_nearest(m, format, &value, &special, bits)
}

pub fn to_double(m: &Module, a: &Value) -> Signal {
    let (class, window) = (a.class(m, "a"), DOUBLE.precision + 1);
    let exponent = a
        .exponent
        .sign_extend(DOUBLE.exponent_bits.max(a.exponent.width()) + 1);
    let flag = |name, value| m.step(CLASSIFY, name, value);
    let is_normal = flag("is_normal", signed_exceeds(&exponent, DOUBLE.emin() - 1));
    let overflows = flag("overflows", signed_exceeds(&exponent, DOUBLE.emax()));

    m.section("Shift a subnormal result to its place.");
    let shortfall = Signal::signed_constant(exponent.width(), DOUBLE.emin()) - &exponent;
    let shift = saturated(&m.step(CLASSIFY, "shortfall", shortfall), bits_for(window));
    let shift = m.step(FIND_SHIFT, "shift", shift.when(!&is_normal));
    let significand = Shifted {
        value: a.digits.top(a.bits().min(window)),
        dropped: flag(
            "dropped",
            any_of_each(&a.digits.below_top(window), SCANNED_BITS),
        ),
    };
    let significand = significand.all_delayed_to(shift.stage().unwrap_or(0));
    let shifted = significand.right(m, SHIFT_PARTLY, &shift, window);
    let kept = m.step(SHIFT, "kept", shifted.value.below_top(1));
    let sticky = m.step(SHIFT, "kept_dropped", shifted.dropped).any();

    m.section("Round. A carry moves into the exponent by itself, as far as infinity.");
    let is_huge = m.wire(
        "is_huge",
        &class.inf | &class.nan | (&class.finite & overflows),
    );
    let is_number = m.wire("is_number", class.finite & !&is_huge);
    let field = exponent.low(DOUBLE.exponent_bits).plus(DOUBLE.emax());
    let field = m
        .step(CLASSIFY, "field", field)
        .when(is_normal & &is_number)
        | is_huge.repeat(DOUBLE.exponent_bits);
    let fraction = kept.above(1).when(&is_number) | class.nan.resize_fraction(DOUBLE.precision - 1);
    let up = m.step(
        DECIDE,
        "up",
        is_number & kept.bit(0) & (kept.bit(1) | sticky),
    );
    let truncated = concat([
        m.step(DECIDE, "field", field),
        m.step(DECIDE, "fraction", fraction),
    ]);
    let rounded = &truncated + up.zero_extend(truncated.width());
    concat([
        class.sign & !class.nan,
        m.step(INCREMENT, "rounded", rounded),
    ])
}

/// Declares the operand's port, and also says whether it is malformed.
pub fn unpack(m: &Module, format: Format, bits: usize) -> (Rounded, Signal) {
    let (digit_bits, max_digits) = (format.digit_bits(), format.max_digits());
    let word = m.input("a", ValueKind::Number.packed_bits(format)).at(0);
    // What is ignored may be unknown in a four-state simulator, so it is cleared.
    let kind = word.below_top(1).top(2);
    let class = Class::of(&word.msb().when(!kind.all()), &kind).named(m, "a");
    let digits = word.low(format.max_bits());
    let exponent = word.above(digits.width()).low(format.exp_bits() as usize);
    let len = word
        .above(digits.width() + exponent.width())
        .low(bits_for(max_digits));
    let flaws = [
        !len.any(),
        len.exceeds(max_digits as u64),
        !digits.msb(),
        !signed_exceeds(&exponent, i64::from(format.emin()) - 1),
    ];
    let malformed = m.step(CLASSIFY, "malformed", any(flaws) & &class.finite);

    m.section("Digits past the length are ignored. Those past the result only count if not zero.");
    let used: Vec<_> = in_use(&len, max_digits)
        .iter()
        .map(|it| it & &class.finite)
        .collect();
    let whole = max_digits.min((bits + 1).div_ceil(digit_bits));
    let kept = masked(&digits.top(whole * digit_bits), digit_bits, &used);
    let rest = any_of_each(&digits.below_top(kept.width()), digit_bits) & concat(&used[whole..]);
    let dropped = concat([any_of_each(&kept.below_top(bits + 1), digit_bits), rest]);
    let value = Unrounded {
        zero: Signal::flag(false),
        sign: class.sign.clone(),
        exponent: m
            .step(CLASSIFY, "exponent", exponent.when(&class.finite))
            .sign_extend(exponent.width() + 1),
        digits: m.step(CLASSIFY, "kept", kept.top(kept.width().min(bits + 1))),
        sticky: m.step(CLASSIFY, "dropped", dropped).any(),
    };
    let special = Special {
        nan: &class.nan | &malformed,
        ..Special::of(&class)
    };
    (to_nearest(m, format, &value, &special, bits), malformed)
}

/// The word that a unit gives: the shortest length, and zeros in every field that has no meaning.
pub fn pack(m: &Module, format: Format, a: &Value) -> Signal {
    assert!(
        a.bits() <= format.max_bits(),
        "the format cannot hold {} bits",
        a.bits()
    );
    let class = a.class(m, "a");
    let digits = a.digits.resize_fraction(format.max_bits());
    let in_use = m.step(
        CLASSIFY,
        "in_use",
        any_of_each(&digits, format.digit_bits()),
    );
    let lengths = (1..).map(|len| Signal::constant(bits_for(format.max_digits()), len));
    let lengths: Vec<_> = in_use
        .when(&class.finite)
        .chunks(1)
        .into_iter()
        .zip(lengths)
        .collect();
    let fields = concat([&a.exponent, &digits]).when(class.finite.beside(&in_use));
    concat([
        class.sign & !class.nan,
        a.kind.clone(),
        last_flagged(&lengths),
        fields,
    ])
}
