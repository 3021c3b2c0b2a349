//! The contract, stated a second time with MPFR doing all the arithmetic.

use std::cmp::Ordering;

use grossfloat_golden::{
    Cancelled, Flags, Kind, Number, Op, Precision, Request, Rounded, Rounding, Value,
};
use rug::{
    Float, Integer,
    float::{Round, Special},
    integer::Order,
};

/// Rounds some exact value to so many bits, and says on which side of it the result lies.
pub type Exact<'a> = &'a dyn Fn(u32, Round) -> (Float, Ordering);

pub fn float(x: &Number) -> Float {
    let magnitude = match x.kind() {
        Kind::Zero => Float::new(1),
        Kind::Infinite => Float::with_val(1, Special::Infinity),
        Kind::Nan => return Float::with_val(1, Special::Nan),
        Kind::Finite => {
            let (words, scale) = x.to_parts();
            Float::with_val(
                64 * words.len() as u32,
                Integer::from_digits(words, Order::Lsf),
            ) << scale as i32
        }
    };
    if x.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

fn power_of_two(exponent: i32) -> Float {
    Float::with_val(1, 1) << exponent
}

/// `p` in `2^p · 1.xxx`.
fn exponent(x: &Float) -> Option<i32> {
    x.get_exp().map(|exponent| exponent - 1)
}

fn significant_bits(x: &Float) -> u32 {
    let bits = |(m, _): (Integer, i32)| m.significant_bits() - m.find_one(0).unwrap_or(0);
    x.to_integer_exp().map_or(0, bits)
}

/// Rounds with no bound on the exponent. MPFR lacks two of the modes, which follow from the others.
fn unbounded(exact: Exact, bits: u32, rounding: Rounding) -> (Float, bool) {
    let mode = match rounding {
        Rounding::NearestEven => Round::Nearest,
        Rounding::TowardZero => Round::Zero,
        Rounding::Down => Round::Down,
        Rounding::Up => Round::Up,
        Rounding::NearestAway if exact(bits + 1, Round::Zero).1.is_eq() => Round::AwayZero,
        Rounding::NearestAway => Round::Nearest,
        Rounding::Odd if significant_bits(&exact(bits, Round::Zero).0) == bits => Round::Zero,
        Rounding::Odd => Round::AwayZero,
    };
    let (value, side) = exact(bits, mode);
    (value, side.is_ne())
}

/// Rounds to a whole multiple of `2^unit`.
fn to_multiple(exact: Exact, unit: i32, rounding: Rounding) -> (Float, bool) {
    let (truncated, side) = exact(1, Round::Zero);
    if let Some(top) = exponent(&truncated).filter(|top| *top >= unit) {
        return unbounded(exact, (top - unit + 1) as u32, rounding);
    }
    let reaches_half = exponent(&truncated) == Some(unit - 1);
    let away = match rounding {
        Rounding::NearestEven => reaches_half && side.is_ne(),
        Rounding::NearestAway => reaches_half,
        _ => points_away(rounding, &truncated) || rounding == Rounding::Odd,
    };
    let magnitude = if away {
        power_of_two(unit)
    } else {
        Float::new(1)
    };
    (magnitude.copysign(&truncated), true)
}

fn points_away(rounding: Rounding, x: &Float) -> bool {
    rounding
        == if x.is_sign_negative() {
            Rounding::Down
        } else {
            Rounding::Up
        }
}

fn overflow(sign: &Float, bits: u32, emax: i32, rounding: Rounding) -> Rounded<Float> {
    let nearest = matches!(rounding, Rounding::NearestEven | Rounding::NearestAway);
    let magnitude = if nearest || points_away(rounding, sign) {
        Float::with_val(1, Special::Infinity)
    } else {
        Float::with_val(bits, (Integer::from(1) << bits) - 1) << (emax + 1 - bits as i32)
    };
    Rounded::new(magnitude.copysign(sign), Flags::OVERFLOW | Flags::INEXACT)
}

fn inexact_if(inexact: bool) -> Flags {
    if inexact { Flags::INEXACT } else { Flags::NONE }
}

/// The contract's rounding and range.
pub fn rounded(exact: Exact, at: Precision) -> Rounded<Float> {
    let (format, bits, rounding) = (at.format(), at.bits() as u32, at.rounding());
    let (value, inexact) = unbounded(exact, bits, rounding);
    // An inexact zero or infinity has left even MPFR's range.
    let beyond = if value.is_zero() { i32::MIN } else { i32::MAX };
    match exponent(&value).or(inexact.then_some(beyond)) {
        Some(p) if p > format.emax() => overflow(&value, bits, format.emax(), rounding),
        Some(p) if p < format.emin() => {
            let (value, _) = to_multiple(exact, format.emin(), rounding);
            Rounded::new(value, Flags::UNDERFLOW | Flags::INEXACT)
        }
        _ => Rounded::new(value, inexact_if(inexact)),
    }
}

fn same(x: &Float, y: &Float) -> bool {
    (x.is_nan() && y.is_nan()) || (x == y && x.is_sign_negative() == y.is_sign_negative())
}

/// Asserts the value, the length, the flags and `cancelled`.
pub fn assert_matches(ours: &Rounded, theirs: &Rounded<Float>, case: &dyn std::fmt::Debug) {
    let width = ours.value.format().digit_bits();
    let len = (significant_bits(&theirs.value) as usize)
        .div_ceil(width)
        .max(1);
    assert!(
        same(&float(&ours.value), &theirs.value)
            && (ours.value.len(), ours.flags, ours.cancelled)
                == (len, theirs.flags, theirs.cancelled)
            && !(ours.value.is_nan() && ours.value.is_negative()),
        "{case:?}\n  ours {ours:?}\n  MPFR {:x} (len {len}) {:?} {:?}",
        theirs.value,
        theirs.flags,
        theirs.cancelled,
    );
}

/// The bits of precision and of exponent.
fn interchange(width: usize) -> (u32, u32) {
    match width {
        32 => (24, 8),
        64 => (53, 11),
        _ => (113, 15),
    }
}

fn decode(bits: u128, width: usize) -> Float {
    let (precision, exponent_bits) = interchange(width);
    let fraction = bits & ((1 << (precision - 1)) - 1);
    let field = (bits >> (precision - 1)) as i32 & ((1 << exponent_bits) - 1);
    let unit = |field: i32| field - ((1 << (exponent_bits - 1)) - 1) - (precision as i32 - 1);
    let magnitude = match field {
        0 => Float::with_val(precision, fraction) << unit(1),
        _ if field + 1 < 1 << exponent_bits => {
            Float::with_val(precision, fraction | 1 << (precision - 1)) << unit(field)
        }
        _ if fraction == 0 => Float::with_val(1, Special::Infinity),
        _ => Float::with_val(1, Special::Nan),
    };
    if bits >> (width - 1) == 1 {
        -magnitude
    } else {
        magnitude
    }
}

fn to_interchange(x: &Float, width: usize, rounding: Rounding) -> Rounded<Float> {
    let (bits, exponent_bits) = interchange(width);
    let emax = (1 << (exponent_bits - 1)) - 1;
    let exact = |bits, mode| Float::with_val_round(bits, x, mode);
    let (value, inexact) = unbounded(&exact, bits, rounding);
    match exponent(&value) {
        Some(p) if p > emax => overflow(x, bits, emax, rounding),
        Some(p) if p < 1 - emax => match to_multiple(&exact, 2 - emax - bits as i32, rounding) {
            (value, true) => Rounded::new(value, Flags::UNDERFLOW | Flags::INEXACT),
            (value, false) => Rounded::new(value, Flags::NONE),
        },
        _ => Rounded::new(value, inexact_if(inexact)),
    }
}

fn to_integer(x: &Float, rounding: Rounding) -> (i64, Flags) {
    let saturated = (if *x < 0 { i64::MIN } else { i64::MAX }, Flags::INVALID);
    match exponent(x) {
        None if x.is_zero() => (0, Flags::NONE),
        Some(..100) => {
            let (whole, inexact) = to_multiple(
                &|bits, mode| Float::with_val_round(bits, x, mode),
                0,
                rounding,
            );
            whole
                .to_integer()
                .unwrap()
                .to_i64()
                .map_or(saturated, |n| (n, inexact_if(inexact)))
        }
        _ => saturated,
    }
}

fn cancelled(op: Op, operands: &[Float], exact: Exact) -> Cancelled {
    let exponents: Option<Vec<i32>> = operands.iter().map(exponent).collect();
    let top = match (op, exponents.as_deref()) {
        (Op::Add | Op::Sub, Some([a, b])) => *a.max(b),
        (Op::Fma, Some([a, b, c])) => (a + b).max(*c),
        _ => return Cancelled::NONE,
    };
    exponent(&exact(1, Round::Zero).0)
        .map_or(Cancelled::All, |p| Cancelled::Bits((top - p).max(0) as u32))
}

/// Asserts that the model answers a request as MPFR does.
pub fn check(request: &Request) {
    let (op, at, answer) = (request.op(), request.precision(), request.answer());
    let width = op.pattern_bits().unwrap_or(0);
    let operand = |value: &Value| match value {
        Value::Number(number) => float(number),
        Value::Bits(bits) if op == Op::FromI64 => Float::with_val(64, *bits as i64),
        Value::Bits(bits) => decode(*bits, width),
        Value::Integer(n) => Float::with_val(32, n),
        Value::Order(_) => unreachable!(),
    };
    let x: Vec<Float> = request.operands().iter().map(operand).collect();

    match answer.value {
        Value::Order(order) => assert_eq!(
            (order, answer.flags),
            (x[0].partial_cmp(&x[1]), Flags::NONE),
            "{request:?}"
        ),
        Value::Bits(bits) if op == Op::ToI64 => {
            let ours = (u64::try_from(bits).unwrap() as i64, answer.flags);
            assert_eq!(ours, to_integer(&x[0], at.rounding()), "{request:?}");
        }
        Value::Bits(bits) => {
            let theirs = to_interchange(&x[0], width, at.rounding());
            let agree = same(&decode(bits, width), &theirs.value) && answer.flags == theirs.flags;
            assert!(agree, "{request:?}\n  ours {answer:x?}\n  MPFR {theirs:?}");
        }
        _ => assert_matches(
            &answer.into_number().unwrap(),
            &number_result(request, &x),
            request,
        ),
    }
}

fn number_result(request: &Request, x: &[Float]) -> Rounded<Float> {
    let op = request.op();
    let exact = |bits, mode| match op {
        Op::Add => Float::with_val_round(bits, &x[0] + &x[1], mode),
        Op::Sub => Float::with_val_round(bits, &x[0] - &x[1], mode),
        Op::Mul => Float::with_val_round(bits, &x[0] * &x[1], mode),
        Op::Div => Float::with_val_round(bits, &x[0] / &x[1], mode),
        Op::Fma => Float::with_val_round(bits, x[0].mul_add_ref(&x[1], &x[2]), mode),
        Op::Sqrt => Float::with_val_round(bits, x[0].sqrt_ref(), mode),
        Op::Neg => Float::with_val_round(bits, -&x[0], mode),
        Op::Abs => Float::with_val_round(bits, x[0].abs_ref(), mode),
        Op::Min => Float::with_val_round(bits, x[0].min_ref(&x[1]), mode),
        Op::Max => Float::with_val_round(bits, x[0].max_ref(&x[1]), mode),
        Op::Scale => Float::with_val_round(bits, &x[0] << x[1].to_i32_saturating().unwrap(), mode),
        Op::Round | Op::FromF32 | Op::FromF64 | Op::FromF128 | Op::FromI64 => {
            Float::with_val_round(bits, &x[0], mode)
        }
        Op::Cmp | Op::ToF32 | Op::ToF64 | Op::ToF128 | Op::ToI64 => panic!("{op} gives no number"),
    };
    let mut result = rounded(&exact, request.precision());
    result.cancelled = cancelled(op, x, &exact);

    let signalling = match (op, request.operands()) {
        (Op::FromF32 | Op::FromF64 | Op::FromF128, [Value::Bits(bits)]) => {
            let quiet_bit = interchange(op.pattern_bits().unwrap()).0 - 2;
            bits >> quiet_bit & 1 == 0
        }
        _ => false,
    };
    if result.value.is_nan() && (signalling || !x.iter().any(Float::is_nan)) {
        result.flags |= Flags::INVALID;
    }
    if op == Op::Div && x[0].is_normal() && x[1].is_zero() {
        result.flags |= Flags::DIVIDE_BY_ZERO;
    }
    result
}
