//! Port words.

use bitvec::prelude::*;
use grossfloat_golden::{Kind, Malformed, Number, Op, Precision, Value, ValueKind};
use proptest::prelude::*;

use crate::strategies::{format, numbers, requests, seeded};

/// At t=3, T=2, E=5: sign, kind, length, exponent and three digits.
fn word(sign: u32, kind: u32, len: u32, exponent: u32, digits: u32) -> [u32; 1] {
    [sign << 21 | kind << 19 | len << 17 | exponent << 12 | digits]
}

fn unpack(word: [u32; 1]) -> Result<String, Malformed> {
    Number::unpack(format(3, 2, 5), word.view_bits()).map(|number| format!("{number:?}"))
}

#[test]
fn the_fields_are_where_the_ports_have_them() {
    let full = Precision::full(format(3, 2, 5));
    let packed = |text| [full.parse(text).unwrap().value.pack().load_le::<u32>()];
    assert_eq!(packed("-2^-3*1.111|1.100"), word(1, 1, 2, 0b11101, 0xfc0));
    assert_eq!(packed("-0"), word(1, 0, 1, 0, 0));
    assert_eq!(packed("inf"), word(0, 2, 1, 0, 0));
    assert_eq!(packed("-nan"), word(0, 3, 1, 0, 0));
}

#[test]
fn an_operand_may_hold_rubbish_where_a_unit_does_not_look() {
    assert_eq!(
        unpack(word(0x7fe, 1, 1, 1, 0xabc)).unwrap(),
        "0x1.4p+1 (len 1)"
    );
    assert_eq!(unpack(word(1, 0, 0, 16, 0x123)).unwrap(), "-0x0p+0 (len 1)");
    assert_eq!(unpack(word(1, 3, 3, 16, 0x123)).unwrap(), "nan (len 1)");
}

#[test]
fn malformed_words_are_named() {
    assert_eq!(unpack(word(0, 1, 0, 0, 0x800)), Err(Malformed::Length(0)));
    assert_eq!(
        unpack(word(0, 1, 1, 0, 0x7ff)),
        Err(Malformed::LeadingBitClear)
    );
    assert_eq!(
        unpack(word(0, 1, 1, 0b10000, 0x800)),
        Err(Malformed::Exponent(-16))
    );
    assert_eq!(
        unpack(word(0, 1, 1, 0b10001, 0x800)),
        Err(Malformed::Exponent(-15))
    );
    assert_eq!(
        unpack(word(0, 1, 1, 0b10010, 0x800)).unwrap(),
        "0x1p-14 (len 1)"
    );
    let two_digits = word(0, 1, 3, 0, 0x800).map(|word| word >> 4);
    assert_eq!(
        Number::unpack(format(3, 1, 5), two_digits.view_bits()),
        Err(Malformed::Length(3))
    );
    assert_eq!(
        Number::unpack(format(3, 2, 5), [0u8].view_bits()),
        Err(Malformed::ShortWord {
            found: 8,
            wanted: 22
        })
    );
}

#[test]
fn a_result_must_be_canonical() {
    for word in [
        word(0, 1, 2, 0, 0x800),
        word(0, 1, 1, 0, 0x801),
        word(1, 3, 1, 0, 0),
        word(0, 0, 1, 1, 0),
        word(2, 1, 1, 0, 0x800),
    ] {
        let read = Value::unpack_result(ValueKind::Number, format(3, 2, 5), word.view_bits());
        assert_eq!(read, Err(Malformed::NotCanonical), "{word:x?}");
    }
}

proptest! {
    #![proptest_config(seeded(5_000))]

    #[test]
    fn numbers_come_back(x in numbers()) {
        let expected = if x.kind() == Kind::Finite { x.clone() } else { x.trimmed() };
        prop_assert_eq!(Number::unpack(x.format(), &x.pack()), Ok(expected));
    }

    #[test]
    fn operands_and_results_come_back_from_a_used_word(request in requests(&Op::ALL)) {
        let (op, format) = (request.op(), request.precision().format());
        let mut word = bitvec![u64, Lsb0; 1; ValueKind::Number.packed_bits(format).max(128) + 3];
        for (operand, kind) in request.operands().iter().zip(op.operand_kinds()) {
            if *kind != ValueKind::Number {
                operand.pack_into(&mut word[3..]);
                prop_assert_eq!(&Value::unpack(*kind, format, &word[3..]).unwrap(), operand);
            }
        }
        let result = request.answer().value;
        result.pack_into(&mut word[3..]);
        prop_assert_eq!(Value::unpack_result(op.result_kind(), format, &word[3..]), Ok(result));
    }
}
