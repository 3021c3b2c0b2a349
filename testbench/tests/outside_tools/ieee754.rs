//! IEEE 754 arithmetic by the recipe of docs/reference/numbers.md, against Berkeley SoftFloat.

use std::collections::{BTreeMap, BTreeSet};

use grossfloat_flow::tools::{self, PYTHON};
use grossfloat_golden::{
    Answer, Arithmetic, Flags, Format, Model, Number, Op, Precision, Request, Rounding, Value,
};
use grossfloat_hdl::Config;
use grossfloat_testbench::{OnUnit, Rtl, Simulator, verilator::Effort};

#[derive(Clone, Copy)]
struct Binary {
    name: &'static str,
    precision: usize,
}

const BINARIES: [Binary; 3] = [
    Binary {
        name: "f32",
        precision: 24,
    },
    Binary {
        name: "f64",
        precision: 53,
    },
    Binary {
        name: "f128",
        precision: 113,
    },
];

/// A line of softfloat_cases.py.
struct Case<'a> {
    line: &'a str,
    /// `round` for a conversion.
    op: Op,
    convert_in: Op,
    convert_out: Op,
    mode: Rounding,
    flags: Flags,
    result: u128,
    operands: Vec<u128>,
}

impl<'a> Case<'a> {
    fn parse(line: &'a str) -> Self {
        let words: Vec<&str> = line.split(' ').collect();
        let pattern = |word: &&str| u128::from_str_radix(word, 16).unwrap();
        Self {
            line,
            op: words[0].replace("convert", "round").parse().unwrap(),
            convert_in: format!("from_{}", words[1]).parse().unwrap(),
            convert_out: format!("to_{}", words[2]).parse().unwrap(),
            mode: words[3].parse().unwrap(),
            flags: Flags::from_bits(pattern(&words[4]) as u8),
            result: pattern(&words[5]),
            operands: words[6..].iter().map(pattern).collect(),
        }
    }
}

/// What the recipe gave for a case.
struct Outcome {
    operands: Vec<Value>,
    result: Value,
    flags: Flags,
}

impl Outcome {
    fn take(&mut self, answer: Answer) {
        self.flags |= answer.flags;
        self.result = answer.value;
    }

    /// IEEE 754 leaves it open whether `fma(0, inf, quiet NaN)` is invalid. SoftFloat says it is.
    fn is_zero_times_infinity_plus_nan(&self) -> bool {
        let numbers: Vec<&Number> = self.operands.iter().filter_map(Value::as_number).collect();
        matches!(numbers[..], [a, b, c] if c.is_nan()
            && (a.is_zero() && b.is_infinite() || a.is_infinite() && b.is_zero()))
    }
}

fn follow_recipe(unit: &mut dyn Arithmetic, digits: usize, cases: &[Case]) -> Vec<Outcome> {
    let to_odd = Precision::new(unit.format(), digits, Rounding::Odd).unwrap();
    let mut execute = |requests: Vec<Request>| unit.execute_all(&requests).unwrap().into_iter();
    let request = |op, operands: &[Value], mode| {
        Request::new(op, operands.iter().cloned(), to_odd.with_rounding(mode)).unwrap()
    };

    let convert_in = cases.iter().flat_map(|case| {
        let patterns = case.operands.iter().map(|&bits| [Value::Bits(bits)]);
        patterns.map(|pattern| request(case.convert_in, &pattern, Rounding::Odd))
    });
    let mut converted = execute(convert_in.collect());
    let start = |case: &Case| {
        let answers: Vec<Answer> = converted.by_ref().take(case.operands.len()).collect();
        Outcome {
            flags: answers.iter().fold(Flags::NONE, |all, one| all | one.flags),
            operands: answers.into_iter().map(|answer| answer.value).collect(),
            result: Value::Bits(0),
        }
    };
    let mut outcomes: Vec<Outcome> = cases.iter().map(start).collect();

    let mut step = |next: &dyn Fn(&Case, &Outcome) -> Option<Request>| {
        let pending = cases.iter().zip(&mut outcomes);
        let (requests, waiting): (Vec<_>, Vec<_>) = pending
            .filter_map(|(case, outcome)| Some((next(case, outcome)?, outcome)))
            .unzip();
        for (outcome, answer) in waiting.into_iter().zip(execute(requests)) {
            outcome.take(answer);
        }
    };
    step(&|case, so_far| Some(request(case.op, &so_far.operands, Rounding::Odd)));
    // Only an exact zero rounds to zero under `rto`, and only `rdn` can give it another sign.
    step(&|case, so_far| {
        let is_zero = so_far.result.as_number().is_some_and(Number::is_zero);
        (is_zero && case.mode == Rounding::Down)
            .then(|| request(case.op, &so_far.operands, case.mode))
    });
    step(&|case, so_far| {
        let result = std::slice::from_ref(&so_far.result);
        Some(request(case.convert_out, result, case.mode))
    });
    outcomes
}

/// Compares `count` cases of each operation in each mode.
fn agrees(unit: &mut dyn Arithmetic, binary: Binary, count: usize) {
    let mut python = PYTHON.command().unwrap();
    python.args(["-I", "-c", include_str!("softfloat_cases.py")]);
    let lines = tools::run(python.args([binary.name, &count.to_string()])).unwrap();
    let cases: Vec<Case> = lines.lines().map(Case::parse).collect();
    assert_eq!(cases.len(), 10 * 5 * count);

    let digits = (binary.precision + 2).div_ceil(unit.format().digit_bits());
    let mut seen: BTreeMap<Op, BTreeSet<&str>> = BTreeMap::new();
    for batch in cases.chunks(10_000) {
        for (case, mut outcome) in batch.iter().zip(follow_recipe(unit, digits, batch)) {
            if outcome.is_zero_times_infinity_plus_nan() {
                outcome.flags |= Flags::INVALID;
            }
            let expected = (Value::Bits(case.result), case.flags);
            assert_eq!((outcome.result, outcome.flags), expected, "{}", case.line);

            let kinds = seen.entry(case.op).or_default();
            kinds.extend(case.flags.names());
            let magnitude =
                case.result & u128::MAX >> (129 - case.convert_out.pattern_bits().unwrap());
            let is_subnormal = (1..1 << (binary.precision - 1)).contains(&magnitude);
            kinds.extend((is_subnormal && case.op != Op::Round).then_some("subnormal"));
        }
    }
    check_reach(&seen);
    println!("{}: {} cases agree", binary.name, cases.len());
}

/// The cases must raise every flag that each operation can, and give subnormal results.
fn check_reach(seen: &BTreeMap<Op, BTreeSet<&str>>) {
    let sum = "inexact invalid overflow subnormal";
    let product = "inexact invalid overflow subnormal underflow";
    let quotient = "divide_by_zero inexact invalid overflow subnormal underflow";
    let reach = [
        (Op::Add, sum),
        (Op::Sub, sum),
        (Op::Mul, product),
        (Op::Fma, product),
        (Op::Div, quotient),
        (Op::Sqrt, "inexact invalid"),
    ];
    for (op, kinds) in reach {
        assert_eq!(seen[&op], kinds.split(' ').collect(), "{op}");
    }
}

fn simulated(format: Format) -> OnUnit {
    let simulator = Simulator::build(&Rtl::generate(&Config::new(format)), Effort::Quick);
    OnUnit::new(Box::new(simulator.unwrap().start().unwrap()))
}

#[test]
fn the_model_agrees_with_softfloat() {
    for binary in BINARIES {
        agrees(&mut Model::new(Format::default()), binary, 200);
    }
}

#[test]
fn the_default_unit_agrees_with_softfloat() {
    let mut unit = simulated(Format::default());
    for binary in BINARIES {
        agrees(&mut unit, binary, 100);
    }
}

#[test]
#[ignore = "long: three more builds, and 600,000 cases"]
fn a_unit_of_two_native_digits_agrees_with_softfloat() {
    for binary in BINARIES {
        let format = Format::new(binary.precision as u32 - 1, 1, 16).unwrap();
        agrees(&mut simulated(format), binary, 4_000);
    }
}
