//! The two languages and the compiler, against a plain interpreter.

mod batches;
mod code;
mod floating;
mod fpcore;
pub(crate) mod functions;
mod interpreter;
mod language;
mod larger;
mod reals;
mod rigorous;

use grossfloat_golden::Format;

use crate::{
    Accuracy, Compiled, Kernel, Options, Outcome, Status, machine::Machine, random::Generator,
};

const NEWTON: &str = include_str!("../../../examples/kernels/newton.gf");
const ESCAPE: &str = include_str!("../../../examples/kernels/escape.gf");
const INCIRCLE: &str = include_str!("../../../examples/kernels/incircle.gf");

/// The default, small ones in which every corner is near, and one of single bits.
fn formats() -> [Format; 5] {
    [(52, 4, 16), (7, 3, 8), (3, 2, 5), (23, 1, 10), (0, 11, 6)]
        .map(|(t, big_t, exp_bits)| Format::new(t, big_t, exp_bits).unwrap())
}

/// Two kernels in three have the larger language.
fn generator(format: Format, seed: u64) -> Generator {
    match seed % 3 {
        0 => Generator::new(format, seed),
        _ => Generator::new(format, seed).with_larger_language(),
    }
}

fn compiled(kernel: &Kernel, accuracy: Accuracy) -> Compiled {
    kernel
        .compile(Options::new(Format::default(), accuracy))
        .unwrap()
}

fn run(compiled: &Compiled, row: &[impl AsRef<str>]) -> Outcome {
    let row: Vec<_> = row
        .iter()
        .map(|text| compiled.input(text.as_ref()).unwrap())
        .collect();
    Machine::new(compiled.program()).run(&row).unwrap().clone()
}

/// The outputs at one digit of the default format.
#[track_caller]
fn doubles(kernel: &Kernel, row: &[&str]) -> Vec<f64> {
    let outcome = run(&compiled(kernel, Accuracy::Digits(1)), row);
    assert_eq!(outcome.status, Status::Ok);
    outcome
        .outputs
        .iter()
        .map(|output| output.to_f64())
        .collect()
}
