//! Conversions as sums. The host moves a pattern's fields about, and the engine rounds.

use grossfloat_golden::{Answer, Flags, Format, Kind, Number, Op, Rounding, Value};
use num_bigint::BigUint;

use super::wire::Wire;
use crate::stimulus::Binary;

/// A pattern's sign, and the codes that its magnitude is compared with.
struct Fields {
    sign: u128,
    hidden: u128,
    infinity: u128,
    quiet_nan: u128,
}

impl Fields {
    const fn of(binary: Binary) -> Self {
        let (sign, hidden) = (1 << (binary.bits - 1), 1 << (binary.precision - 1));
        Self {
            sign,
            hidden,
            infinity: sign - hidden,
            quiet_nan: sign - hidden / 2,
        }
    }
}

fn value_of(op: Op, pattern: u128) -> Wire {
    let Some(binary) = Binary::of(op) else {
        let integer = (pattern as u64).cast_signed();
        return Wire::new(integer < 0, integer.unsigned_abs(), 0);
    };
    let fields = Fields::of(binary);
    let (negative, magnitude) = (pattern & fields.sign != 0, pattern % fields.sign);
    let (biased, fraction) = (magnitude / fields.hidden, magnitude % fields.hidden);
    match biased {
        _ if magnitude > fields.infinity => Wire::special(false, Kind::Nan),
        _ if magnitude == fields.infinity => Wire::special(negative, Kind::Infinite),
        0 => Wire::new(negative, fraction, binary.least()),
        _ => Wire::new(
            negative,
            fields.hidden + fraction,
            binary.least() + biased as i64 - 1,
        ),
    }
}

/// `invalid` for a signalling NaN.
pub fn import_flags(op: Op, pattern: u128) -> Flags {
    let signals = |it: Fields| (it.infinity + 1..it.quiet_nan).contains(&(pattern % it.sign));
    match Binary::of(op).map(Fields::of).is_some_and(signals) {
        true => Flags::INVALID,
        false => Flags::NONE,
    }
}

/// Two terms of at most `bits` bits whose sum rounds as the pattern's value does.
pub fn split(op: Op, pattern: u128, format: Format, bits: usize) -> [Wire; 2] {
    let mut value = value_of(op, pattern);
    let (negative, exponent) = (value.negative, value.exponent());
    if value.kind != Kind::Finite {
        return [value, Wire::special(negative, Kind::Zero)];
    }
    let near_range = i64::from(format.emin()) - 3..=i64::from(format.emax()) + 1;
    value.scale += exponent.clamp(*near_range.start(), *near_range.end()) - exponent;
    let cut = |integer: &BigUint| {
        let dropped = integer.bits().saturating_sub(bits as u64);
        let kept = integer >> dropped;
        (
            integer - (&kept << dropped),
            kept,
            value.scale + dropped as i64,
        )
    };
    let (rest, high, high_scale) = cut(&value.integer);
    let (tail, low, low_scale) = cut(&rest);
    let sticky = BigUint::from(tail.bits() > 0);
    [
        Wire::new(negative, high, high_scale),
        Wire::new(negative, low | sticky, low_scale),
    ]
}

/// The powers of two to whose multiples `a` is rounded. The second has no regard to subnormals,
/// and tells whether a value just below the least normal number is tiny after rounding.
fn units(op: Op, a: &Number) -> Vec<i64> {
    let exponent = i64::from(a.exponent());
    let Some(binary) = Binary::of(op) else {
        return vec![0];
    };
    let unit = exponent + 1 - binary.precision as i64;
    match exponent == binary.emin() - 1 {
        true => vec![binary.least(), unit],
        false => vec![unit.max(binary.least())],
    }
}

/// A term that leaves a sum of `bits` bits no place below `2^unit`; zero if `a` has none anyway.
fn shifter(a: &Number, unit: i64, bits: usize) -> Wire {
    let power = unit + bits as i64 - 1;
    let is_needed = a.kind() == Kind::Finite && i64::from(a.exponent()) < power;
    Wire::new(a.is_negative(), u8::from(is_needed), power)
}

/// The operands of the sums that round `a` for a conversion out.
pub fn sums(op: Op, a: &Number, bits: usize) -> Vec<Vec<Wire>> {
    let sum = |unit| vec![Wire::of(a), shifter(a, unit, bits)];
    units(op, a).into_iter().map(sum).collect()
}

/// The pattern, from the results of [`sums`].
pub fn join(op: Op, a: &Number, rounding: Rounding, bits: usize, results: &[Wire]) -> Answer {
    let (negative, exponent) = (a.is_negative(), i64::from(a.exponent()));
    let units = units(op, a);
    // `None` is too large for any pattern.
    let multiple = |at: usize| {
        let (sum, shifter) = (&results[at], shifter(a, units[at], bits));
        let is_modest = sum.exponent() - units[at] < (bits + 128) as i64;
        let [sum, shifter] = is_modest.then(|| [sum, &shifter].map(|it| it.in_units(units[at])))?;
        (sum >= shifter).then(|| u128::try_from(sum - shifter).ok())?
    };
    let inexact = results[0].flags;
    let Some(binary) = Binary::of(op) else {
        let magnitude = multiple(0)
            .filter(|_| a.is_finite())
            .and_then(|it| i128::try_from(it).ok());
        let integer = magnitude.and_then(|it| i64::try_from(if negative { -it } else { it }).ok());
        let (integer, flags) = match integer {
            Some(integer) => (integer, inexact),
            None => (if negative { i64::MIN } else { i64::MAX }, Flags::INVALID),
        };
        return Answer::new(Value::Bits(integer.cast_unsigned().into()), flags);
    };
    let fields = Fields::of(binary);
    let binade = (exponent.min(binary.emax() + 1) - binary.emin()).max(0) as u128;
    let magnitude = binade * fields.hidden + multiple(0).unwrap_or(0);
    let (magnitude, flags) = match a.kind() {
        Kind::Zero => (0, Flags::NONE),
        Kind::Infinite => (fields.infinity, Flags::NONE),
        Kind::Nan => (fields.quiet_nan, Flags::NONE),
        Kind::Finite if magnitude >= fields.infinity => {
            let outward = if negative {
                Rounding::Down
            } else {
                Rounding::Up
            };
            let is_infinite =
                [Rounding::NearestEven, Rounding::NearestAway, outward].contains(&rounding);
            (
                fields.infinity - u128::from(!is_infinite),
                Flags::OVERFLOW | Flags::INEXACT,
            )
        }
        Kind::Finite if exponent >= binary.emin() || inexact.is_empty() => (magnitude, inexact),
        Kind::Finite if units.len() > 1 && multiple(1) == Some(2 * fields.hidden) => {
            (magnitude, inexact)
        }
        Kind::Finite => (magnitude, inexact | Flags::UNDERFLOW),
    };
    Answer::new(
        Value::Bits(u128::from(negative) * fields.sign + magnitude),
        flags,
    )
}
