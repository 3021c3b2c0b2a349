//! Every operation, mode and flag, over random formats and over all of some tiny ones.

use grossfloat_golden::{Format, Number, Op, Precision, Request, Rounding, Value};
use proptest::prelude::*;

use crate::{
    oracle::check,
    strategies::{every_number, format, numbers, precisions, requests, seeded},
};

const ARITHMETIC: [Op; 6] = [Op::Add, Op::Sub, Op::Mul, Op::Fma, Op::Div, Op::Sqrt];

proptest! {
    #![proptest_config(seeded(120_000))]

    #[test]
    fn arithmetic(request in requests(&ARITHMETIC)) {
        check(&request);
    }

    #[test]
    fn every_operation(request in requests(&Op::ALL)) {
        check(&request);
    }
}

proptest! {
    #![proptest_config(seeded(4_000))]

    #[test]
    fn operands_of_other_formats(operands in [numbers(), numbers(), numbers()], at in precisions()) {
        for op in ARITHMETIC.into_iter().chain([Op::Round, Op::Min, Op::Cmp]) {
            let operands = operands[..op.number_operands()].iter().map(Value::from);
            check(&Request::new(op, operands, at).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(5_000_000))]

    #[test]
    #[ignore = "long: five million requests"]
    fn many_requests(request in requests(&Op::ALL)) {
        check(&request);
    }
}

/// Every choice of operands, in every mode and at every precision.
fn exhaust(format: Format, ops: &[Op]) {
    let all = every_number(format);
    for &op in ops {
        let count = op.number_operands() as u32;
        for choice in 0..all.len().pow(count) {
            let pick = |place| -> &Number { &all[choice / all.len().pow(place) % all.len()] };
            for digits in 1..=format.max_digits() {
                for rounding in Rounding::ALL {
                    let at = Precision::new(format, digits, rounding).unwrap();
                    check(
                        &Request::new(op, (0..count).map(|place| pick(place).into()), at).unwrap(),
                    );
                }
            }
        }
    }
}

#[test]
fn every_pair_of_two_tiny_formats() {
    let ops = [Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Sqrt, Op::Round];
    exhaust(format(0, 2, 3), &ops);
    exhaust(format(1, 1, 3), &ops);
}

#[test]
fn every_triple_of_the_one_bit_format() {
    exhaust(
        format(0, 0, 3),
        &[Op::Fma, Op::Min, Op::Max, Op::Cmp, Op::Neg, Op::Abs],
    );
}

#[test]
#[ignore = "long: tens of millions of requests"]
fn all_of_two_larger_formats() {
    exhaust(format(2, 1, 4), &[Op::Add, Op::Mul, Op::Div, Op::Sqrt]);
    exhaust(format(0, 2, 3), &[Op::Fma]);
}
