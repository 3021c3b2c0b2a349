//! Times `solve` and `matmul` beside Arb and MPFR, in one run: `scripts/bench matrices`.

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
use peers::Peers;

const USAGE: &str = "\
Usage: scripts/bench matrices [--mhz MHZ]
With the clock that `grossfloat synth` reports for the digit-serial unit, it simulates that too.";

const ROUNDS: usize = 5;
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
    let peers = Peers::build();
    println!("solve to {BITS} bits, in CPU seconds");
    println!("order  reading  solving  Arb at 53  Arb at 128  all of ours over Arb at 53");
    let ratios = [100, 300].map(|order| compare_solve(&peers, order));
    let [reading, solving] = time_solve(&system(1000));
    println!(" 1000 {reading:8.3} {solving:8.3}");

    println!("\nmatmul of order {ORDER}, in nanoseconds for each term");
    println!("digits    model  arb_mat_mul  mpfr_dot     unit  its cycles");
    for digits in [1, 2, 5] {
        compare_matmul(&peers, digits, mhz);
    }
    if ratios.iter().any(|ratio| *ratio > 1.0) {
        eprintln!("solve is slower than Arb");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    (work(), start.elapsed().as_secs_f64())
}

/// The median of each figure, over rounds in which all sides take turns.
fn medians<const N: usize>(mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    let mut rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    std::array::from_fn(|index| {
        rounds.sort_by(|a, b| a[index].total_cmp(&b[index]));
        rounds[ROUNDS / 2][index]
    })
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

fn compare_solve(peers: &Peers, order: usize) -> f64 {
    let texts = system(order);
    let [reading, solving, short, long] = medians(|| {
        let [reading, solving] = time_solve(&texts);
        let arb = |bits| peers.seconds("arb_mat_solve", bits, order, &texts.concat());
        [reading, solving, arb(53), arb(128)]
    });
    let ratio = (reading + solving) / short;
    println!("{order:5} {reading:8.3} {solving:8.3} {short:10.3} {long:11.3} {ratio:6.2}");
    ratio
}

fn compare_matmul(peers: &Peers, digits: usize, mhz: Option<f64>) {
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
    let [model, arb, mpfr] = medians(|| {
        let (_, model) = timed(|| {
            product
                .on_all_cores(at, |_| ControlFlow::Continue(()))
                .unwrap()
        });
        let peer = |task| peers.seconds(task, at.bits(), ORDER, &texts.concat());
        [model, peer("arb_mat_mul"), peer("mpfr_dot")].map(per_term)
    });
    let unit = mhz.map_or_else(String::new, |mhz| {
        let cycles = simulated_cycles(&texts, digits);
        format!(" {:8.1} {cycles:11}", per_term(cycles as f64 / (mhz * 1e6)))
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
