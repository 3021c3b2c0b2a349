//! Traces against the paper's tables, and against the answers that they explain.

use grossfloat_golden::{
    Flags, Format, Op, Precision, Request, Rounding, Value,
    trace::{Row, Stage, Trace},
};
use proptest::prelude::*;

use crate::strategies::{format, requests, seeded};

fn trace(op: Op, operands: &[&str], at: Precision) -> Trace {
    let operands = operands
        .iter()
        .map(|text| at.parse(text).unwrap().value.into());
    Trace::new(&Request::new(op, operands, at).unwrap())
}

/// Each row as its exponent, its first column and its cells.
fn rows(trace: &Trace) -> Vec<String> {
    let text = |row: &Row| {
        format!(
            "2^{} @{} {}",
            row.exponent,
            row.first_column,
            row.cell_texts().join(" ")
        )
    };
    trace
        .steps
        .iter()
        .flat_map(|step| &step.rows)
        .map(text)
        .collect()
}

#[test]
fn table_1() {
    let trace = trace(
        Op::Add,
        &["2^0*1.11010101110", "2^-3*1.11111001011"],
        Precision::full(format(3, 2, 16)),
    );
    let printed = [
        "2^0 @0 1.110 1.010 1.110",
        "2^-3 @0 1.111 1.100 1.011",
        "2^0 @0 1.110 1.010 1.110",
        "2^0 @0 0.001 1.111 1.001 0.110",
        "2^0 @0 1.111 11.001 10.111 0.110",
        "2^0 @0 1.111",
        "2^0 @0 0.001 1.001",
        "2^0 @1 0.001 0.111 0.110",
        "2^0 @0 10.000 1.010 0.111 0.110",
        "2^1 @0 1.000 0.101 0.011 1.011",
        "2^1 @0 1.000 0.101 0.100",
    ];
    assert_eq!(rows(&trace), printed);
}

#[test]
fn table_4() {
    let trace = trace(
        Op::Mul,
        &["2^0*1.01101111100", "2^0*1.10111111101"],
        Precision::full(format(3, 2, 16)),
    );
    let printed = [
        "2^0 @0 1.011 0.111 1.100",
        "2^0 @0 1.101 1.111 1.101",
        "2^0 @0 10.001111 100.000000 110.010100 100.001111 10.011100",
        "2^0 @-1 0.001 0.001 1.110",
        "2^0 @0 0.010 0.000 0.000",
        "2^0 @1 0.011 0.010 1.000",
        "2^0 @2 0.010 0.001 1.110",
        "2^0 @3 0.001 0.011 1.000",
        "2^0 @-1 0.001 0.100 0.001 0.100 1.011 0.001 1.000",
        "2^1 @0 1.010 0.000 1.010 0.101 1.000 1.100",
        "2^1 @0 1.010 0.000 1.010",
    ];
    assert_eq!(rows(&trace), printed);
}

#[test]
fn subtraction_adds_the_twos_complement() {
    let trace = trace(
        Op::Sub,
        &["2^0*1.010|0.001", "2^0*1.001|1.100"],
        Precision::full(format(3, 2, 16)),
    );
    let last_row = |stage| trace.step(stage).unwrap().rows.last().unwrap().cell_texts();
    assert_eq!(last_row(Stage::Complement), ["0.110", "0.100"]);
    assert_eq!(last_row(Stage::ColumnSum), ["10.000", "0.101"]);
    assert_eq!(last_row(Stage::Sum), ["0.000", "0.101"]);
    assert_eq!(last_row(Stage::Normalization), ["1.010"]);
}

#[test]
fn the_reciprocal_of_ten_has_32_bits_after_three_steps() {
    let at = Precision::full(format(3, 7, 16)).with_rounding(Rounding::TowardZero);
    let trace = trace(Op::Div, &["1", "10"], at);
    let iterates = &trace.step(Stage::Iteration).unwrap().rows;
    // 48/17 - 32/17 · 5/8 = 28/17.
    assert_eq!(iterates[0].cell_texts(), ["1.101", "0.010"].repeat(4));
    assert_eq!(iterates[3].cell_texts(), ["1.100"; 8]);
    assert_eq!(iterates.len(), 5);
}

fn value(row: &Row, at: Precision) -> grossfloat_golden::Rounded {
    let (integer, scale) = row.to_parts();
    at.from_parts(row.negative, &integer.to_u64_digits(), scale)
}

proptest! {
    #![proptest_config(seeded(4_000))]

    /// The steps use big integers, and share no arithmetic with the answer.
    #[test]
    fn the_normalized_row_rounds_to_the_answer(request in requests(&[Op::Add, Op::Sub, Op::Mul, Op::Fma])) {
        prop_assume!(request.precision().format().max_digits() < 40);
        let trace = Trace::new(&request);
        if let Some(step) = trace.step(Stage::Normalization).filter(|_| request.operands().iter().all(|x| x.as_number().unwrap().is_finite())) {
            let rounded = value(&step.rows[0], request.precision());
            let answer = trace.answer.value.as_number().unwrap();
            prop_assert!(rounded.value.compare(answer).unwrap().is_eq(), "{}", trace);
            prop_assert_eq!(rounded.flags, trace.answer.flags);
        }
    }

    #[test]
    fn the_iteration_converges_and_the_remainder_decides_inexact(request in requests(&[Op::Div, Op::Sqrt])) {
        let trace = Trace::new(&request);
        let out_of_range = [Flags::OVERFLOW, Flags::UNDERFLOW].iter().any(|flag| trace.answer.flags.contains(*flag));
        if let Some(step) = trace.step(Stage::Remainder).filter(|_| !out_of_range) {
            let fine = Precision::full(Format::new(1023, 3, 30).unwrap());
            prop_assert_eq!(step.rows[1].to_parts().0.bits() == 0, trace.answer.is_exact());

            let estimate = &trace.step(Stage::Estimate).unwrap().rows[0];
            let near_one = |row: &Row| {
                let (integer, scale) = row.to_parts();
                fine.from_parts(row.negative, &integer.to_u64_digits(), scale - step.rows[0].exponent).value
            };
            let error = fine.sub(&near_one(estimate), &near_one(&step.rows[0])).value;
            let bits = request.precision().bits() as i32;
            prop_assert!(error.is_zero() || error.exponent() <= 4 - bits, "{}", trace);
        }
    }
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn any_request_prints(request in requests(&Op::ALL)) {
        let result: &Value = &request.answer().value;
        let line = format!("result     {}\n", result.to_text(request.op().result_kind()));
        prop_assert!(Trace::new(&request).to_string().contains(&line));
    }
}
