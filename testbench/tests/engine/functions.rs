//! The library's functions, and the kernels that use the larger language, against the model.

use fastrand::Rng;
use grossfloat_kernel::{
    Accuracy, Kernel, Options, Table,
    random::Generator,
    syntax::{FUNCTIONS, Meaning},
};

use crate::{bench::Bench, one_lane, small};

fn uniform(count: usize, ranges: &[(f64, f64)]) -> Vec<Vec<String>> {
    let mut rng = Rng::with_seed(1);
    let mut draw = |&(low, high): &(f64, f64)| (low + (high - low) * rng.f64()).to_string();
    (0..count)
        .map(|_| ranges.iter().map(&mut draw).collect())
        .collect()
}

/// A kernel for each function. Under `--bits`, the last input gives the first a radius.
fn calls() -> Vec<String> {
    use Meaning::{Exact, Pow, Round, Rounded};
    let routines = FUNCTIONS.iter();
    let routines = routines.filter(|it| matches!(it.meaning, Exact | Rounded | Pow | Round));
    let real = routines.map(|it| {
        let arguments = ["x", "y"][..*it.arguments.start()].join(", ");
        format!("{}({arguments})", it.name)
    });
    let complex = ["sqrt", "exp", "log", "abs", "1/"].map(|name| format!("{name}(x + y*im)"));
    let kernel = |call| format!("input x, y, e; x = widen(x, e); z = {call}; output z");
    real.chain(complex).map(kernel).collect()
}

fn check_each_function(mut bench: Bench, count: usize) {
    let format = bench.format();
    let (mut generator, mut rng) = (Generator::new(format, 3), Rng::with_seed(3));
    for source in calls() {
        let kernel = Kernel::parse(&source).unwrap();
        for accuracy in [
            Accuracy::Digits(rng.usize(1..=format.max_digits() / 2)),
            Accuracy::Digits(format.max_digits()),
            Accuracy::Bits(format.max_bits() >> rng.u8(1..5)),
        ] {
            let mut rows = uniform(count, &[(-1.5, 4.0); 2]);
            rows.iter_mut()
                .step_by(2)
                .for_each(|it| *it = generator.row(2));
            for row in &mut rows {
                row.push(["0", "0", "0x1p-20", "0.125"][rng.usize(..4)].into());
            }
            let compiled = kernel.compile(Options::new(format, accuracy)).unwrap();
            bench.check(&compiled, &rows, &source);
        }
    }
}

#[test]
fn each_function_gives_the_models_bits() {
    check_each_function(Bench::new(small()), 6);
}

#[test]
#[ignore = "long: many rows, and the default format"]
fn each_function_gives_the_models_bits_on_many_rows() {
    check_each_function(Bench::new(small()), 300);
    check_each_function(Bench::new(one_lane()), 60);
}

#[test]
fn exp_log_and_sin_take_at_most_100_cycles_at_one_digit_and_300_at_two() {
    let (mut bench, rows) = (Bench::new(one_lane()), uniform(1000, &[(0.1, 20.0)]));
    for name in ["exp", "log", "sin"] {
        let kernel = Kernel::parse(&format!("input x; y = {name}(x); output y")).unwrap();
        for (digits, most) in [(1, 100), (2, 300)] {
            let options = Options::new(bench.format(), Accuracy::Digits(digits));
            let cycles = bench.check(&kernel.compile(options).unwrap(), &rows, name);
            println!(
                "{name} at {digits}: {} cycles a row",
                cycles as f64 / 1000.0
            );
            assert!(cycles <= most * 1000, "{name} at {digits}: {cycles}");
        }
    }
}

/// The first constants of many are stored before a setup that follows them has any effect.
#[test]
fn an_inexact_constant_has_its_radius_whatever_ran_before() {
    let others: String = (1..40).map(|k| format!("z += {k}; ")).collect();
    let source = format!("input x; y = 0x1.0000000001p0 - x; z = x; {others}output y, z");
    let (mut bench, kernel) = (Bench::new(small()), Kernel::parse(&source).unwrap());
    for accuracy in [Accuracy::Bits(8), Accuracy::Digits(1), Accuracy::Bits(8)] {
        let compiled = kernel.compile(Options::new(bench.format(), accuracy));
        bench.check(&compiled.unwrap(), &[vec!["1".into()]], &source);
    }
}

fn check_example(name: &str, ranges: &[(f64, f64)], accuracies: &[Accuracy]) {
    let path = format!(
        "{}/../examples/kernels/{name}.gf",
        env!("CARGO_MANIFEST_DIR")
    );
    let mut kernel = Kernel::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
    if kernel.tables().len() > 0 {
        let table = Table::new(&[40], uniform(40, &[(-1.0, 1.0)]).concat());
        kernel.set_table("c", table.unwrap()).unwrap();
    }
    let mut bench = Bench::new(one_lane());
    for &accuracy in accuracies {
        let compiled = kernel.compile(Options::new(bench.format(), accuracy));
        bench.check(&compiled.unwrap(), &uniform(4, ranges), name);
    }
}

const BOTH: [Accuracy; 2] = [Accuracy::Digits(1), Accuracy::Bits(30)];

#[test]
fn the_short_examples_give_the_models_lines() {
    check_example("bessel", &[(0.0, 60.0)], &BOTH);
    check_example("series", &[(-1.0, 1.0)], &BOTH);
    check_example("kepler", &[(0.01, 3.0), (0.0, 0.99)], &BOTH[..1]);
    let option = [
        (100.0, 100.0),
        (50.0, 400.0),
        (0.05, 2.0),
        (0.0, 0.1),
        (0.05, 0.5),
    ];
    check_example("option", &option, &BOTH);
}

#[test]
#[ignore = "long: tens of millions of cycles"]
fn the_long_examples_give_the_models_lines() {
    check_example(
        "roots",
        &[&[(1.0, 1.0)][..], &[(-1.0, 1.0); 8]].concat(),
        &BOTH[..1],
    );
    check_example("lorenz", &[(1.0, 10.0); 3], &BOTH[..1]);
}
