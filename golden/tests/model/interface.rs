//! Lengths, requests and costs.

use grossfloat_golden::{
    Arithmetic, Cost, Format, Model, Number, Op, Precision, Request, Rounding, Value, ValueKind,
};
use proptest::prelude::*;

use crate::strategies::{format, numbers, seeded};

proptest! {
    #![proptest_config(seeded(5_000))]

    #[test]
    fn a_section_truncates_and_padding_changes_only_the_length(x in numbers(), pick in 0..256usize) {
        let len = 1 + pick % x.format().max_digits();
        let presented = x.with_len(len).unwrap();
        let truncated = Precision::new(x.format(), len, Rounding::TowardZero).unwrap().round(&x).value;
        prop_assert_eq!(presented.len(), len);
        prop_assert_eq!(&presented.trimmed(), &truncated);
        prop_assert_eq!(x.section(len).padded(len), presented);
    }
}

#[test]
fn formats_and_lengths_past_the_limits_are_refused() {
    for (t, big_t, exp_bits) in [
        (1024, 0, 16),
        (0, 256, 16),
        (63, 64, 16),
        (52, 4, 2),
        (52, 4, 31),
        (u32::MAX, u32::MAX, 16),
    ] {
        assert!(Format::new(t, big_t, exp_bits).is_err());
    }
    let format = Format::default();
    for len in [0, 6, 65_537, usize::MAX] {
        assert!(Number::one(format).with_len(len).is_err());
        assert!(Precision::full(format).with_digits(len).is_err());
    }
}

#[test]
fn a_request_names_the_operand_that_does_not_suit() {
    let full = Precision::full(Format::default());
    let one = || Value::from(Number::one(full.format()));
    let refusal =
        |op, operands: Vec<Value>| Request::new(op, operands, full).unwrap_err().to_string();
    assert_eq!(refusal(Op::Add, vec![one()]), "add takes 2 operands, not 1");
    assert_eq!(
        refusal(Op::Sqrt, vec![one(); 4]),
        "sqrt takes 1 operand, not 4"
    );
    assert_eq!(
        refusal(Op::Scale, vec![one(); 2]),
        "operand b of scale must be a 32-bit integer"
    );
    assert_eq!(
        refusal(Op::FromF32, vec![Value::Bits(1 << 32)]),
        "operand a of from_f32 must be a pattern of 32 bits"
    );
}

#[test]
fn the_model_refuses_a_whole_batch_for_one_foreign_operand() {
    let mut model = Model::new(Format::default());
    let full = Precision::full(model.format());
    let (own, foreign) = (Number::one(model.format()), Number::one(format(3, 2, 5)));
    let batch = [
        Request::mul(&own, &own, full),
        Request::mul(&own, &foreign, full),
    ];
    assert!(model.execute_all(&batch).is_err());
    assert_eq!(model.cost(), Cost::ZERO);
}

/// The paper's Table 6, with every operand padded to `len` digits.
fn horner(len: usize) -> (String, u64) {
    let mut model = Model::new(Format::default());
    let full = Precision::full(model.format());
    let x = full
        .parse("0x1.0000000000042p+0")
        .unwrap()
        .value
        .padded(len);
    let mut sum = Number::one(model.format());
    for coefficient in [-5, 10, -10, 5, -1] {
        let product = model.mul(&sum.padded(len), &x, full).unwrap().value;
        sum = model
            .add(&product, &full.from_i64(coefficient).value, full)
            .unwrap()
            .value;
    }
    (sum.to_string(), model.cost().digit_multiplications)
}

#[test]
fn horners_rule_costs_11_digit_multiplications_against_125() {
    // (x - 1)^5 = 33^5 · 2^-255.
    let exact = "0x1.2a94508p-230".to_owned();
    assert_eq!(horner(1), (exact.clone(), 11));
    assert_eq!(horner(5), (exact, 125));
}

#[test]
fn costs_follow_length() {
    let full = Precision::full(Format::default());
    let cost = |op, lens, digits| {
        let cost = Cost::of(op, lens, full.with_digits(digits).unwrap());
        (cost.digit_additions, cost.digit_multiplications)
    };
    assert_eq!(cost(Op::Add, [2, 5, 1], 5), (2, 0));
    assert_eq!(cost(Op::Mul, [3, 3, 1], 1), (4, 9));
    assert_eq!(cost(Op::Fma, [4, 1, 2], 5), (2, 4));
    assert_eq!(cost(Op::Round, [5, 1, 1], 1), (0, 0));
    // The guess, two products in each of four steps, the quotient and the remainder.
    assert_eq!(cost(Op::Div, [1, 1, 1], 1).1, 1 + 2 * 4 + 1 + 1);
    assert_eq!(cost(Op::Sqrt, [1, 1, 1], 1).1, 1 + 3 * 4 + 1 + 1);
    // Z has 1, 1, 1, 1, 1, 2, 3 and 5 digits.
    assert_eq!(
        cost(Op::Div, [5, 5, 1], 5).1,
        1 + 2 * 4 + (2 + 1) + (6 + 4) + (15 + 9) + 25 + 25
    );
}

#[test]
fn no_operation_allocates_at_the_default_format() {
    let mut model = Model::new(Format::default());
    let full = Precision::full(model.format());
    let numbers =
        ["0.1", "-3", "1e9800", "1e-9800", "0", "nan"].map(|text| full.parse(text).unwrap().value);
    let allocations = allocation_counter::measure(|| {
        for (op, operands) in Op::ALL
            .into_iter()
            .flat_map(|op| numbers.windows(3).map(move |three| (op, three)))
        {
            for digits in 1..=5 {
                let operands = op
                    .operand_kinds()
                    .iter()
                    .zip(operands)
                    .map(|(kind, number)| match kind {
                        ValueKind::Number => number.section(4).into(),
                        ValueKind::Integer => Value::Integer(7),
                        _ => Value::Bits(0x3fc0_0001),
                    });
                let request =
                    Request::new(op, operands, full.with_digits(digits).unwrap()).unwrap();
                drop(std::hint::black_box(model.execute(&request).unwrap()));
            }
        }
    });
    assert_eq!(allocations.count_total, 0);
}
