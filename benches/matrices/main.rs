//! Times `solve` and `matmul` beside Arb and MPFR, in one run: `scripts/bench matrices`.

#[path = "../peers/mod.rs"]
mod peers;

use std::{
    env, fs,
    ops::ControlFlow,
    process::{Command, ExitCode, Stdio},
};

use cpu_time::ProcessTime;
use grossfloat_golden::{Format, Model, Precision};
use grossfloat_numerics::{
    matmul::{self, Product},
    solve::{self, Status},
};

const USAGE: &str = "\
Usage: scripts/bench matrices [--mhz MHZ]
With the clock that `grossfloat synth` reports for the digit-serial unit, it simulates that too.";

const LEGEND: &str = "\
mpfr_sum adds exact products, and gives our bits. Arb gives a ball around each entry, not the rounded entry.
The unit's cycles are simulated at its ports. Through LiteX or a serial link it is slower.";

const ROUNDS: usize = 7;
const BITS: u32 = 53;
/// Of the products, small enough to simulate.
const ORDER: usize = 64;
/// The four lanes that the docs give a routed clock for.
const UNIT: &str = "--on rtl --lanes 4 --T 18 --ops add,sub,mul,round,dot";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let mhz = match &arguments[..] {
        [] => None,
        [flag, mhz] if flag == "--mhz" && mhz.parse::<f64>().is_ok() => mhz.parse().ok(),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    println!("solve to {BITS} bits, in CPU seconds");
    println!("order  reading  solving  Arb at 53  Arb at 128  all of ours over Arb at 53");
    compare_solve(100);
    compare_solve(300);
    let [reading, solving] = time_solve(&system(1000));
    println!(" 1000 {reading:8.3} {solving:8.3}");

    println!("\nmatmul of order {ORDER}, in nanoseconds for each term");
    println!("digits    model  arb_mat_mul  mpfr_sum     unit  its cycles  MPFR over unit");
    for digits in [1, 2, 5] {
        compare_matmul(digits, mhz);
    }
    println!("\n{LEGEND}");
    ExitCode::SUCCESS
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    (work(), start.elapsed().as_secs_f64())
}

/// The least of each figure, over rounds in which all sides take turns.
fn least<const N: usize>(mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    (0..ROUNDS).fold([f64::INFINITY; N], |least, _| {
        let again = round();
        std::array::from_fn(|index| least[index].min(again[index]))
    })
}

/// The CPU seconds that a task of `benches/peers/matrices.cpp` takes on two matrices.
fn peer_seconds(task: &str, bits: usize, order: usize, texts: &[String; 2]) -> f64 {
    let arguments = [task.into(), bits.to_string(), order.to_string()];
    let printed = peers::run("matrices", &arguments, &texts.concat()).unwrap();
    printed.trim().parse().unwrap()
}

fn table(rows: usize, columns: usize, mut entry: impl FnMut() -> String) -> String {
    let row = |_| (0..columns).map(|_| entry()).collect::<Vec<_>>().join(" ") + "\n";
    (0..rows).map(row).collect()
}

/// Entries uniform in ±1, as the decimals of doubles.
fn system(order: usize) -> [String; 2] {
    let mut random = fastrand::Rng::with_seed(1);
    [order, 1].map(|columns| table(order, columns, || (2.0 * random.f64() - 1.0).to_string()))
}

fn time_solve(texts: &[String; 2]) -> [f64; 2] {
    let format = Format::default();
    let read = |text: &String| solve::Matrix::read(text.as_bytes(), format).unwrap();
    let ([a, b], reading) = timed(|| texts.each_ref().map(read));
    let (found, solving) =
        timed(|| solve::solve(&mut Model::new(format), &a, &b, BITS, &mut |_| {}));
    assert_eq!(found.unwrap().status, Status::Solved);
    [reading, solving]
}

fn compare_solve(order: usize) {
    let texts = system(order);
    let [reading, solving, short, long] = least(|| {
        let [reading, solving] = time_solve(&texts);
        let arb = |bits| peer_seconds("arb_mat_solve", bits, order, &texts);
        [reading, solving, arb(53), arb(128)]
    });
    let ratio = (reading + solving) / short;
    println!("{order:5} {reading:8.3} {solving:8.3} {short:10.3} {long:11.3} {ratio:6.2}");
}

fn compare_matmul(digits: usize, mhz: Option<f64>) {
    let at = Precision::full(Format::default())
        .with_digits(digits)
        .unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let mut entry = || {
        let words = [(); 5].map(|()| random.u64(..));
        at.from_parts(random.bool(), &words, -320).value.to_string()
    };
    let texts = [(); 2].map(|()| table(ORDER, ORDER, &mut entry));
    let read = |text: &String| matmul::Matrix::read(text.as_bytes(), at).unwrap();
    let [a, b] = texts.each_ref().map(read);
    let product = Product::new(&a, &b).unwrap();
    let per_term = |seconds: f64| seconds * 1e9 / ORDER.pow(3) as f64;
    let [model, arb, mpfr] = least(|| {
        let (_, model) = timed(|| {
            product
                .on_all_cores(at, |_| ControlFlow::Continue(()))
                .unwrap()
        });
        let peer = |task| peer_seconds(task, at.bits(), ORDER, &texts);
        [model, peer("arb_mat_mul"), peer("mpfr_sum")].map(per_term)
    });
    let unit = mhz.map_or_else(String::new, |mhz| {
        let cycles = simulated_cycles(&texts, digits);
        let unit = per_term(cycles as f64 / (mhz * 1e6));
        format!(" {unit:8.1} {cycles:11} {:15.2}", mpfr / unit)
    });
    println!("{digits:6} {model:8.1} {arb:12.1} {mpfr:9.1}{unit}");
}

/// From the first beat in to the last beat out, by the program that `GROSSFLOAT` names or else by
/// this checkout's.
fn simulated_cycles(texts: &[String; 2], digits: usize) -> u64 {
    let paths = ["A.txt", "B.txt"].map(|name| env::current_exe().unwrap().with_file_name(name));
    for (path, text) in paths.iter().zip(texts) {
        fs::write(path, text).unwrap();
    }
    let mut command = env::var_os("GROSSFLOAT")
        .map(Command::new)
        .unwrap_or_else(|| {
            let mut cargo = Command::new(env!("CARGO"));
            cargo.args(["run", "--quiet", "--locked", "-p", "grossfloat", "--"]);
            cargo
        });
    command.arg("matmul").args(paths).args(UNIT.split(' '));
    command.args(["--json", "--digits", &digits.to_string()]);
    let printed = command.stderr(Stdio::inherit()).output().unwrap().stdout;
    let printed = String::from_utf8(printed).unwrap();
    let (_, cycles) = printed.rsplit_once("\"cycles\":").expect("matmul ran");
    cycles.trim_end_matches(['}', '\n']).parse().unwrap()
}
