//! Numbers and results as beats.

use grossfloat_golden::{Answer, Cancelled, Flags, Format, Kind, Number, Precision, Value};
use grossfloat_hdl::{Field, serial::packet::number};

use crate::{stream::Packet, word::mask};

/// A field of a beat.
pub fn get(beat: u64, field: Field) -> u64 {
    beat >> field.lsb & mask(field.width)
}

/// The beat with the low bits of `value` in a field.
pub fn put(beat: u64, field: Field, value: u64) -> u64 {
    let place = mask(field.width) << field.lsb;
    beat & !place | value << field.lsb & place
}

pub(super) fn beat_of(fields: &[(Field, u64)]) -> u64 {
    let fill = |beat, &(field, value)| put(beat, field, value);
    fields.iter().fold(0, fill)
}

/// Appends a number at `len` digits, which is no less than its own length.
pub(super) fn push_number(packet: &mut Packet, x: &Number, len: usize) {
    packet.push(beat_of(&[
        (number::EXPONENT, x.exponent() as u64),
        (number::LEN, len as u64),
        (number::KIND, x.kind() as u64),
        (number::SIGN, x.is_negative().into()),
    ]));
    let (words, width) = (x.to_parts().0, x.format().digit_bits());
    let from_top = |index| u128::from(words.iter().rev().nth(index).copied().unwrap_or(0));
    packet.extend((0..len).map(|digit| {
        let (index, offset) = (digit * width / 64, digit * width % 64);
        let pair = from_top(index) << 64 | from_top(index + 1);
        (pair << offset >> (128 - width)) as u64
    }));
}

/// The number of these beats. A finite one has its leading bit set, and its exponent in range.
pub(super) fn number_of(format: Format, head: u64, digits: &[u64]) -> Number {
    let width = format.digit_bits();
    let magnitude = match get(head, number::KIND) {
        kind if kind == Kind::Zero as u64 => Number::zero(format),
        kind if kind == Kind::Infinite as u64 => Number::infinity(format),
        kind if kind == Kind::Nan as u64 => Number::nan(format),
        _ => {
            let mut words = vec![0; digits.len() * width / 64 + 2];
            for (digit, lsb) in digits.iter().rev().zip((0..).step_by(width)) {
                let pair = u128::from(digit & mask(width)) << (lsb % 64);
                words[lsb / 64] |= pair as u64;
                words[lsb / 64 + 1] |= (pair >> 64) as u64;
            }
            let scale = i64::from(exponent_of(head)) + 1 - (digits.len() * width) as i64;
            let full = Precision::full(format);
            full.from_parts(false, &words, scale).value
        }
    };
    match get(head, number::SIGN) {
        0 => magnitude,
        _ => -magnitude,
    }
}

pub(super) fn exponent_of(head: u64) -> i32 {
    get(head, number::EXPONENT) as i32
}

/// Appends a bit pattern of `bits` bits, its high beat first.
pub(super) fn push_pattern(packet: &mut Packet, pattern: u128, bits: usize) {
    let beats = (0..bits.div_ceil(64)).rev();
    packet.extend(beats.map(|index| (pattern >> (64 * index)) as u64));
}

pub(super) fn pattern_of(beats: &[u64], bits: usize) -> u128 {
    let join = |high, beat: &u64| high << 64 | u128::from(beat & mask(bits.min(64)));
    beats.iter().fold(0, join)
}

/// Appends a result. `pattern_bits` is the width of a bit pattern, if it is one.
pub(super) fn push_answer(packet: &mut Packet, answer: &Answer, pattern_bits: usize) {
    let start = packet.len();
    match &answer.value {
        Value::Number(x) => push_number(packet, x, x.len()),
        Value::Bits(pattern) => {
            packet.push(put(0, number::LEN, pattern_bits.div_ceil(64) as u64));
            push_pattern(packet, *pattern, pattern_bits);
        }
        Value::Order(order) => packet.push(order.map_or(3, |order| (order as i64 + 1) as u64)),
        Value::Integer(n) => packet.push(n.cast_unsigned().into()),
    }
    let cancelled = match answer.cancelled {
        Cancelled::Bits(bits) => bits.into(),
        Cancelled::All => u64::MAX,
    };
    packet[start] |= beat_of(&[
        (number::FLAGS, answer.flags.bits().into()),
        (number::CANCELLED, cancelled),
    ]);
}

/// A value with the flags and the `cancelled` of a result's first beat.
pub(super) fn answer_of(head: u64, value: Value) -> Answer {
    Answer {
        value,
        flags: Flags::from_bits(get(head, number::FLAGS) as u8),
        cancelled: match get(head, number::CANCELLED) {
            all if all == mask(number::CANCELLED.width) => Cancelled::All,
            bits => Cancelled::Bits(bits as u32),
        },
    }
}
