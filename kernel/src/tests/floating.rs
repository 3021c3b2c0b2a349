//! `--digits`: the compiled program against the interpreter, in the model's numbers and in doubles.

use std::{cell::Cell, cmp::Ordering};

use grossfloat_golden::{Format, Number, Precision};

use super::{
    ESCAPE, NEWTON, compiled, formats,
    interpreter::{Domain, Interpreter, Operation, Stop},
    run,
};
use crate::{Accuracy, Kernel, Options, Status, random::Generator, syntax::Constant};

/// Holds what inputs and constants are rounded to.
struct Floating(Precision);

impl Domain for Floating {
    type Value = Number;

    fn constant(&self, constant: &Constant) -> Number {
        constant.rounded(self.0).value
    }

    fn integer(&self, value: usize) -> Number {
        Precision::full(self.0.format())
            .from_i64(value as i64)
            .value
    }

    fn neg(&self, value: Number) -> Number {
        -value
    }

    fn abs(&self, value: Number) -> Number {
        value.abs()
    }

    fn apply(&self, operation: Operation, x: &[Number], digits: usize) -> Number {
        let at = self.0.with_digits(digits).unwrap();
        let rounded = match operation {
            Operation::Add => at.add(&x[0], &x[1]),
            Operation::Sub => at.sub(&x[0], &x[1]),
            Operation::Mul => at.mul(&x[0], &x[1]),
            Operation::Div => at.div(&x[0], &x[1]),
            Operation::Sqrt => at.sqrt(&x[0]),
            Operation::Fma => at.fma(&x[0], &x[1], &x[2]),
            Operation::Min => at.min(&x[0], &x[1]),
            Operation::Max => at.max(&x[0], &x[1]),
        };
        rounded.value
    }

    fn round(&self, value: Number, digits: usize) -> Number {
        self.0.with_digits(digits).unwrap().round(&value).value
    }

    fn compare(&self, a: &Number, b: &Number) -> Result<Option<Ordering>, Stop> {
        Ok(a.compare(b))
    }
}

/// Checks the rows, and counts those that reached the step limit.
#[track_caller]
pub fn agree(kernel: &Kernel, source: &str, options: Options, rows: &[Vec<String>]) -> usize {
    let program = kernel
        .compile(options)
        .unwrap_or_else(|error| panic!("{error}\n{source}"));
    let (given, most) = (options.input_precision(), options.format.max_digits());
    let (domain, mut stopped) = (Floating(given), 0);
    for row in rows {
        let mut interpreter = Interpreter::new(
            &domain,
            &kernel.tree,
            given.digits(),
            most,
            options.max_steps,
        );
        let expected = match interpreter.run(row) {
            Ok(outputs) => (Status::Ok, outputs),
            Err(Stop::BadIndex) => (Status::Uncertain, Vec::new()),
            Err(_) => (Status::StepLimit, Vec::new()),
        };
        let outcome = run(&program, row);
        stopped += usize::from(outcome.status == Status::StepLimit);
        let found = ((outcome.status, outcome.outputs), outcome.digits);
        assert_eq!(
            found,
            (expected, interpreter.prec),
            "{source}\n{row:?} {options:?}"
        );
    }
    stopped
}

fn random_kernels(count: u64) {
    let mut stopped = 0;
    for (format, seed) in formats().into_iter().cycle().zip(0..count) {
        let mut generator = super::generator(format, seed);
        let source = generator.kernel();
        let kernel = Kernel::parse(&source).unwrap_or_else(|error| panic!("{error}\n{source}"));
        let digits = 1 + seed as usize / 5 % format.max_digits();
        let mut options = Options::new(format, Accuracy::Digits(digits));
        options.max_steps = if seed % 4 == 0 { 3 } else { 100 };
        let rows = [(); 6].map(|()| generator.row(kernel.inputs().len()));
        stopped += agree(&kernel, &source, options, &rows) as u64;
    }
    assert!(
        (count / 10..2 * count).contains(&stopped),
        "{stopped} rows stopped"
    );
}

#[test]
fn random_kernels_give_what_the_interpreter_gives() {
    random_kernels(3000);
}

#[test]
#[ignore = "long: a hundred thousand kernels"]
fn many_random_kernels_give_what_the_interpreter_gives() {
    random_kernels(100_000);
}

#[test]
fn newton_reaches_the_root_by_raising_its_precision() {
    let kernel = Kernel::parse(NEWTON).unwrap();
    let options = Options::new(Format::default(), Accuracy::Digits(5));
    let rows = ["1.5", "2", "2.718", "3"].map(|start| vec![start.to_owned()]);
    assert_eq!(agree(&kernel, NEWTON, options, &rows), 0);
    let outcome = run(&kernel.compile(options).unwrap(), &["2"]);
    assert!((outcome.outputs[0].to_f64() - 1.0).abs() < 1e-14);
    assert_eq!((outcome.digits, outcome.outputs[1].to_f64()), (5, 5.0));
}

/// The processor's arithmetic. It notes a value that may have left the normal range.
#[derive(Default)]
struct Doubles {
    left_range: Cell<bool>,
}

impl Doubles {
    fn watched(&self, value: f64) -> f64 {
        // Products of three values within these bounds are normal.
        let is_safe = value == 0.0 || !value.is_finite() || (1e-100..1e100).contains(&value.abs());
        self.left_range.set(self.left_range.get() || !is_safe);
        value
    }
}

impl Domain for Doubles {
    type Value = f64;

    fn constant(&self, constant: &Constant) -> f64 {
        let Constant::Text(text) = constant else {
            unreachable!()
        };
        let from_hexadecimal = |_| {
            constant
                .rounded(Precision::full(Format::default()))
                .value
                .to_f64()
        };
        self.watched(text.parse().unwrap_or_else(from_hexadecimal))
    }

    fn integer(&self, value: usize) -> f64 {
        value as f64
    }

    fn neg(&self, value: f64) -> f64 {
        -value
    }

    fn abs(&self, value: f64) -> f64 {
        value.abs()
    }

    fn apply(&self, operation: Operation, x: &[f64], _: usize) -> f64 {
        // Rust leaves the order of the zeros open, and IEEE 754 does not.
        let numbers = x.iter().copied().filter(|x| !x.is_nan());
        self.watched(match operation {
            Operation::Add => x[0] + x[1],
            Operation::Sub => x[0] - x[1],
            Operation::Mul => x[0] * x[1],
            Operation::Div => x[0] / x[1],
            Operation::Sqrt => x[0].sqrt(),
            Operation::Fma => x[0].mul_add(x[1], x[2]),
            Operation::Min => numbers.min_by(f64::total_cmp).unwrap_or(f64::NAN),
            Operation::Max => numbers.max_by(f64::total_cmp).unwrap_or(f64::NAN),
        })
    }

    fn round(&self, value: f64, _: usize) -> f64 {
        value
    }

    fn compare(&self, a: &f64, b: &f64) -> Result<Option<Ordering>, Stop> {
        Ok(a.partial_cmp(b))
    }
}

#[test]
fn one_digit_gives_what_doubles_give() {
    let bits = |value: f64| (!value.is_nan()).then_some(value.to_bits());
    let mut compared = 0;
    for seed in 0..1000 {
        let mut generator = Generator::new(Format::new(52, 1, 8).unwrap(), seed);
        let source = if seed == 0 {
            ESCAPE.into()
        } else {
            generator.exact_kernel()
        };
        let kernel = Kernel::parse(&source).unwrap();
        let program = compiled(&kernel, Accuracy::Digits(1));
        for _ in 0..6 {
            let (row, domain) = (generator.row(kernel.inputs().len()), Doubles::default());
            let expected = Interpreter::new(&domain, &kernel.tree, 1, 1, 1000)
                .run(&row)
                .unwrap();
            if !domain.left_range.get() {
                let found = run(&program, &row).outputs;
                let found = found.iter().map(|output| bits(output.to_f64()));
                assert!(
                    found.eq(expected.into_iter().map(bits)),
                    "{source}\n{row:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 4500, "{compared}");
}
