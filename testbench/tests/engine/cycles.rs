//! The cycles of the example kernels on one core with one lane, input and output included.

use fastrand::Rng;
use grossfloat_golden::Rounded;
use grossfloat_kernel::{Accuracy, Kernel, Options, Outcome, Status, machine::Machine};
use grossfloat_ports::{Host, UnitError, engine::EngineHost};

use crate::{one_lane, simulator};

const NEWTON: &str = include_str!("../../../examples/kernels/newton.gf");
const NEWTON_FIXED: &str = include_str!("../../../examples/kernels/newton-fixed.gf");
const ESCAPE: &str = include_str!("../../../examples/kernels/escape.gf");
const INCIRCLE: &str = include_str!("../../../examples/kernels/incircle.gf");

/// The cycles for all rows, and their outcomes, which are checked against the model's.
fn run(source: &str, accuracy: Accuracy, rows: &[Vec<f64>]) -> (f64, Vec<Outcome>) {
    let config = one_lane();
    let options = Options::new(config.format(), accuracy);
    let compiled = Kernel::parse(source).unwrap().compile(options).unwrap();
    let read =
        |row: &Vec<f64>| -> Vec<Rounded> { row.iter().map(|&it| compiled.input_f64(it)).collect() };
    let mut host = EngineHost::new(&config, simulator(&config).start().unwrap());
    let (mut machine, mut outcomes) = (Machine::new(compiled.program()), Vec::new());
    let inputs = rows.iter().map(|row| Ok::<_, UnitError>(read(row)));
    let check = |outcome| {
        assert_eq!(&outcome, machine.run(&read(&rows[outcomes.len()])).unwrap());
        outcomes.push(outcome);
        Ok(())
    };
    host.run(compiled.program(), inputs, check).unwrap();
    assert_eq!(outcomes.len(), rows.len());
    (host.cycles().unwrap() as f64, outcomes)
}

fn uniform(count: usize, ranges: &[(f64, f64)]) -> Vec<Vec<f64>> {
    let mut rng = Rng::with_seed(1);
    let mut draw = |&(low, high): &(f64, f64)| low + (high - low) * rng.f64();
    (0..count)
        .map(|_| ranges.iter().map(&mut draw).collect())
        .collect()
}

fn newton_cycles(source: &str, count: usize) -> f64 {
    run(source, Accuracy::Digits(5), &uniform(count, &[(1.5, 3.0)])).0 / count as f64
}

fn plane(count: usize) -> Vec<Vec<f64>> {
    uniform(count, &[(-2.0, 0.5), (-1.25, 1.25)])
}

/// The cycles of `--bits` over those of `--digits 1`, on the rows that need one pass.
fn price_of_rigor(source: &str, bits: usize, rows: Vec<Vec<f64>>) -> f64 {
    let (_, outcomes) = run(source, Accuracy::Bits(bits), &rows);
    let is_easy = |outcome: &Outcome| outcome.status == Status::Ok && outcome.digits == 1;
    let easy = rows
        .into_iter()
        .zip(&outcomes)
        .filter(|(_, it)| is_easy(it));
    let easy: Vec<_> = easy.map(|(row, _)| row).collect();
    assert!(2 * easy.len() > outcomes.len());
    run(source, Accuracy::Bits(bits), &easy).0 / run(source, Accuracy::Digits(1), &easy).0
}

#[test]
fn newton_takes_at_most_8000_cycles_a_row() {
    let cycles = newton_cycles(NEWTON, 64);
    println!("newton: {cycles:.0} cycles a row, over 64 rows");
    assert!(cycles <= 8000.0, "{cycles}");
}

#[test]
fn a_short_batch_ends_with_a_full_wave() {
    let (whole, ragged) = (
        newton_cycles(NEWTON, 64),
        newton_cycles(NEWTON, 2 * 64 + 10),
    );
    assert!(ragged <= 1.02 * whole, "{ragged} against {whole}");
}

#[test]
fn a_value_that_is_kept_for_the_next_turn_takes_no_slot() {
    let turns = |body: &str| {
        let source =
            format!("input x\ns = 0; k = 0\nwhile k < 100\n{body}\nk = k + 1\nend\noutput s");
        run(&source, Accuracy::Digits(1), &uniform(64, &[(1.0, 2.0)])).0
    };
    let (kept, plain) = (
        turns("y = s + 1; s = y - x; x = y"),
        turns("y = s + 1; s = y - x"),
    );
    assert!(kept <= 1.02 * plain, "{kept} against {plain}");
}

#[test]
fn escape_takes_at_most_16_cycles_an_iteration_at_two_digits() {
    let (cycles, outcomes) = run(ESCAPE, Accuracy::Digits(2), &plane(1000));
    let iterations: f64 = outcomes.iter().map(|it| it.outputs[0].to_f64()).sum();
    println!("escape: {:.2} cycles an iteration", cycles / iterations);
    assert!(cycles <= 16.0 * iterations, "{}", cycles / iterations);
}

#[test]
fn rigor_costs_at_most_half_as_much_again() {
    let incircle = price_of_rigor(INCIRCLE, 1, uniform(1000, &[(-1.0, 1.0); 8]));
    let escape = price_of_rigor(ESCAPE, 1, plane(300));
    println!("--bits over --digits: incircle {incircle:.3}, escape {escape:.3}");
    assert!(incircle <= 1.5 && escape <= 1.5, "{incircle}, {escape}");
}

#[test]
#[ignore = "long: six million cycles"]
fn newton_takes_a_sixth_of_what_it_takes_at_a_fixed_length() {
    let (dynamic, fixed) = (newton_cycles(NEWTON, 1000), newton_cycles(NEWTON_FIXED, 16));
    println!("newton: {dynamic:.0} cycles a row, and {fixed:.0} at a fixed length");
    assert!(
        dynamic <= 8000.0 && 6.0 * dynamic <= fixed,
        "{dynamic}, {fixed}"
    );
}
