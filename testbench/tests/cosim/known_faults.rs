//! Kinds of fault that other floating-point units have shipped. No answer here comes from the model.
//!
//! A divider that is reset or stalled is tested in `src/unit/tests.rs`, and empty signals in `sweep.rs`.

use grossfloat_golden::{self as golden, Op, Precision, Value};
use grossfloat_testbench::{Ports, Unit};

use crate::{meets_expectations, simulator, small};

fn model_and_verilog() -> [Box<dyn Unit>; 2] {
    let verilog = simulator(&small()).start().unwrap();
    [Box::new(Ports::new(&small())), Box::new(verilog)]
}

#[test]
fn signs_flags_and_range_ends_follow_the_mode() {
    let cases = include_str!("known_faults.jsonl");
    for mut unit in model_and_verilog() {
        meets_expectations(unit.as_mut(), "known_faults.jsonl", cases);
    }
}

#[test]
fn every_operation_reads_a_mode_code_in_the_same_way() {
    // Eight bits round these to whole numbers, and tell the six modes apart.
    const VALUES: [f64; 4] = [128.5, 129.5, -128.5, 128.25];
    const ROUNDED: [(u8, [f64; 4]); 6] = [
        (0, [128.0, 130.0, -128.0, 128.0]),
        (1, [128.0, 129.0, -128.0, 128.0]),
        (2, [128.0, 129.0, -129.0, 128.0]),
        (3, [129.0, 130.0, -128.0, 129.0]),
        (4, [129.0, 130.0, -129.0, 128.0]),
        (6, [129.0, 129.0, -129.0, 129.0]),
    ];
    // Scaled by this, binary32 rounds them to whole multiples of its smallest subnormal.
    let tiny = 2f64.powi(-149);
    let (ports, full) = (Ports::new(&small()), Precision::full(small().format()));
    let number = |x: f64| Value::from(full.from_f64(x.to_bits()).value);
    let ways_to = |x: f64| {
        let mut ways = vec![
            (Op::Add, vec![number(x - 1.0), number(1.0)]),
            (Op::Mul, vec![number(x / 2.0), number(2.0)]),
            (Op::Div, vec![number(x * 3.0), number(3.0)]),
            (Op::Fma, vec![number(x), number(3.0), number(-2.0 * x)]),
            (Op::Neg, vec![number(-x)]),
            (Op::Max, vec![number(x), number(-1000.0)]),
            (Op::Scale, vec![number(x / 2.0), Value::Integer(1)]),
            (Op::FromF64, vec![Value::Bits(x.to_bits().into())]),
            (Op::ToI64, vec![number(x)]),
            (Op::ToF32, vec![number(x * tiny)]),
        ];
        ways.extend((x > 0.0).then(|| (Op::Sqrt, vec![number(x * x)])));
        ways
    };
    let one_digit = full.with_digits(1).unwrap();
    for mut unit in model_and_verilog() {
        for (code, rounded) in ROUNDED {
            for (x, expected) in VALUES.into_iter().zip(rounded) {
                for (op, operands) in ways_to(x) {
                    let operation = golden::Request::new(op, operands, one_digit).unwrap();
                    let mut request = ports.request(&operation, 0);
                    request.mode = code;
                    let response = unit.exchange(&[request.clone()]).unwrap().remove(0);
                    let found = match (op, ports.answer(&request, &response).unwrap().value) {
                        (Op::ToI64, Value::Bits(bits)) => bits as i64 as f64,
                        (_, Value::Bits(bits)) => f64::from(f32::from_bits(bits as u32)) / tiny,
                        (_, value) => value.as_number().unwrap().to_f64(),
                    };
                    assert_eq!(found, expected, "{op} to {x} in mode {code}");
                }
            }
        }
    }
}
