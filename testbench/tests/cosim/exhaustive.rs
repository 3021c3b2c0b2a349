//! Every operand, mode and precision of formats that are small enough.

use grossfloat_golden::{self as golden, Format, Number, Op, Precision, Rounding, Value};
use grossfloat_hdl::Config;
use grossfloat_testbench::{Ports, Rtl, Simulator, Unit, cases::case_line, verilator::Effort};

use crate::{config, with_ops};

const OPS: [Op; 12] = [
    Op::Add,
    Op::Sub,
    Op::Mul,
    Op::Round,
    Op::Div,
    Op::Sqrt,
    Op::Fma,
    Op::Neg,
    Op::Abs,
    Op::Min,
    Op::Max,
    Op::Cmp,
];

/// Every value of a format; if `padded`, at every length that holds it.
fn numbers(format: Format, padded: bool) -> Vec<Number> {
    let (bits, full) = (format.max_bits(), Precision::full(format));
    let mut positive = vec![Number::zero(format), Number::infinity(format)];
    for exponent in format.emin()..=format.emax() {
        for significand in 1 << (bits - 1)..1 << bits {
            let scale = i64::from(exponent) + 1 - bits as i64;
            let number = full.from_parts(false, &[significand], scale).value;
            let longest = if padded {
                format.max_digits()
            } else {
                number.len()
            };
            positive.extend((number.len()..=longest).map(|len| number.padded(len)));
        }
    }
    let signed = positive.into_iter().flat_map(|x| [-x.clone(), x]);
    signed.chain([Number::nan(format)]).collect()
}

/// Returns the operations compared.
fn compare_all(config: Config, ops: &[Op], padded: bool) -> usize {
    let config = with_ops(config, &OPS);
    let (format, ports) = (config.format(), Ports::new(&config));
    let numbers = numbers(format, padded);
    let precisions: Vec<_> = (1..=format.max_digits())
        .flat_map(|digits| Rounding::ALL.map(|mode| Precision::new(format, digits, mode).unwrap()))
        .collect();
    let simulator = Simulator::build(&Rtl::generate(&config), Effort::Optimized).unwrap();
    let mut unit = simulator.start().unwrap();
    let mut compared = 0;
    for &op in ops {
        let arity = op.number_operands() as u32;
        let request = |case: usize| {
            let (tuple, precision) = (case / precisions.len(), case % precisions.len());
            let operand = |place| &numbers[tuple / numbers.len().pow(place) % numbers.len()];
            let operands = (0..arity).map(operand).map(Value::from);
            let operation = golden::Request::new(op, operands, precisions[precision]).unwrap();
            ports.request(&operation, case as u64)
        };
        let mut cases = (0..numbers.len().pow(arity) * precisions.len()).peekable();
        while cases.peek().is_some() {
            let requests: Vec<_> = cases.by_ref().take(4096).map(request).collect();
            for (request, response) in requests.iter().zip(unit.exchange(&requests).unwrap()) {
                let expected = ports.expected(request);
                assert_eq!(response, expected, "{}", case_line(&ports, request));
                compared += 1;
            }
        }
    }
    compared
}

fn without_fma() -> Vec<Op> {
    OPS.into_iter().filter(|op| *op != Op::Fma).collect()
}

#[test]
fn every_pair_of_three_one_bit_digits() {
    let compared = compare_all(config(0, 2, 3), &without_fma(), false);
    assert_eq!(compared, (7 * 53 * 53 + 4 * 53) * 3 * 6);
}

#[test]
fn every_pair_of_two_two_bit_digits() {
    let compared = compare_all(config(1, 1, 3), &without_fma(), false);
    assert_eq!(compared, (7 * 101 * 101 + 4 * 101) * 2 * 6);
}

#[test]
#[ignore = "long: millions of triples"]
fn every_triple_at_every_length() {
    let compared = compare_all(config(0, 2, 3), &OPS, true);
    assert_eq!(compared, (89 * 89 * 89 + 7 * 89 * 89 + 4 * 89) * 3 * 6);
}

#[test]
#[ignore = "long: millions of pairs"]
fn every_pair_of_two_three_bit_digits_at_every_length() {
    let compared = compare_all(config(2, 1, 3), &without_fma(), true);
    assert_eq!(compared, (7 * 437 * 437 + 4 * 437) * 2 * 6);
}
