//! Long division, against the golden model and against the wide divider.

use fastrand::Rng;
use grossfloat_golden::{Flags, Number, Precision, Rounded};
use grossfloat_kernel::{
    Accuracy,
    engine::assembly::{Assembly, Length, Statement},
    machine::Operation::Div,
};
use grossfloat_ports::{
    Host,
    engine::{EngineProgram, packets},
    stream::{Link, Packet},
};

use crate::{
    bench::{Bench, compute, exact, output, r},
    engine, one_lane,
};

/// A number of up to `digits` digits, whose bits are random or come in long runs.
fn draw(bench: &Bench, rng: &mut Rng, digits: usize, exponent: i64) -> Number {
    let bits = rng.usize(1..=digits) * bench.format().digit_bits();
    let (odds, mut bit) = ([2, 2, 30, 150][rng.usize(..4)], true);
    let mut words = vec![0; bits.div_ceil(64)];
    for at in (0..bits).rev() {
        words[at / 64] |= u64::from(bit) << (at % 64);
        bit ^= rng.u8(..odds) == 0;
    }
    (bench
        .full()
        .from_parts(rng.bool(), &words, exponent + 1 - bits as i64))
    .value
}

/// Many are exact, ties, next to either, special, or at an end of the range.
fn operands(bench: &Bench, rng: &mut Rng) -> [Number; 2] {
    let (format, full) = (bench.format(), bench.full());
    let (most, emax) = (format.max_digits(), i64::from(format.emax()));
    let near = |rng: &mut Rng, exponent: i64| {
        let exponent = exponent + rng.i64(-2..=0);
        draw(bench, rng, most, exponent)
    };
    let special =
        |rng: &mut Rng| bench.number(["0", "-0", "inf", "-inf", "nan", "-3"][rng.usize(..6)]);
    let (a, b) = (near(rng, 3), near(rng, 1));
    match rng.u8(..12) {
        0 => [special(rng), special(rng)],
        1 => [near(rng, emax), near(rng, 1)],
        2 => [near(rng, 3 - emax), near(rng, 4)],
        3 => [near(rng, 3 - emax), near(rng, emax)],
        4..8 => {
            let digits = rng.usize(1..=most);
            let q = full.with_digits(digits).unwrap().round(&a).value;
            let half = i64::from(q.exponent()) - (digits * format.digit_bits()) as i64;
            let half = full.from_parts(rng.bool(), &[rng.u64(..2)], half).value;
            [full.fma(&q, &b, &full.mul(&half, &b).value).value, b]
        }
        _ => [a, b],
    }
}

fn equal_the_model(mut bench: Bench, count: usize) {
    let (most, mut rng) = (bench.format().max_digits(), Rng::with_seed(5));
    let mut program = bench.program(Accuracy::Digits(most), [3, 2]);
    program.registers = 5;
    program.statements = vec![
        compute(3, Div(r(0), -r(1)), Length::Prec),
        Statement::SetWork { from: r(2) },
        compute(4, Div(r(0), r(1)), Length::Work),
        output(3),
        output(4),
    ];
    assert!(bench.words(&program) > 20);
    let row = |at: usize| {
        let [a, b] = operands(&bench, &mut rng).map(exact);
        vec![a, b, bench.full().from_i64((at % most + 1) as i64)]
    };
    let rows: Vec<_> = (0..count).map(row).collect();
    for (at, outcome) in bench.run(&program, &rows).into_iter().enumerate() {
        let (a, b) = (&rows[at][0].value, &rows[at][1].value);
        let short = bench.full().with_digits(at % most + 1).unwrap();
        let expected = [bench.full().div(a, &-b).value, short.div(a, b).value];
        assert_eq!(
            outcome.outputs,
            expected,
            "{a} / {b} at {} digits",
            short.digits()
        );
    }
}

#[test]
fn quotients_of_every_length_equal_the_model() {
    equal_the_model(Bench::new(one_lane()), 2000);
}

#[test]
#[ignore = "long: builds a simulator for each"]
fn quotients_equal_the_model_in_other_formats() {
    for format in [(15, 1, 4), (15, 5, 8), (70, 2, 11)] {
        equal_the_model(Bench::new(engine(format, 1, 2)), 30_000);
    }
}

/// As they come, since a radius may lie outside the format.
fn responses(bench: &mut Bench, assembly: &Assembly, rows: &[Vec<Rounded>]) -> Vec<Packet> {
    let program = EngineProgram::new(&bench.config, assembly).unwrap();
    let rows = rows.iter().map(|row| program.row(row).unwrap());
    let requests = program.load().into_iter().chain(rows).zip(0..);
    let requests: Vec<_> = requests.map(|(it, tag)| packets::tagged(it, tag)).collect();
    let mut responses = bench.host.link().exchange(&requests).unwrap();
    responses.sort_by_key(|it| packets::tag(it));
    assert!(3 * responses.iter().filter(|it| it.len() > 1).count() > requests.len());
    responses
}

#[test]
fn radii_and_doubts_are_those_of_the_wide_divider() {
    let (mut bench, mut rng) = (Bench::new(one_lane()), Rng::with_seed(6));
    for (bits, length) in [(0, Length::Digits(4)), (120, Length::Prec)] {
        let mut program = bench.program(Accuracy::Bits(bits), [3, 2]);
        program.statements = vec![
            Statement::Widen {
                to: 5,
                x: r(1),
                e: r(2),
            },
            compute(3, Div(r(0), r(5)), length),
            Statement::Radius { to: 4, of: r(3) },
            output(3),
            output(4),
        ];
        let row = |_| {
            let mut own = Rng::with_seed(rng.u64(..));
            let given = |it: Number| {
                let is_inexact = it.is_finite() && !it.is_zero() && rng.u8(..3) == 0;
                Rounded::new(
                    it,
                    if is_inexact {
                        Flags::INEXACT
                    } else {
                        Flags::NONE
                    },
                )
            };
            let [a, b] = operands(&bench, &mut own).map(given);
            let error =
                bench
                    .full()
                    .from_parts(false, &[own.u64(..2)], -own.i64(0..300) >> own.u8(..8));
            vec![a, b, error]
        };
        let rows: Vec<_> = (0..300).map(row).collect();
        // A program that leaves room for few rows keeps to the wide divider.
        let mut crowded = program.clone();
        crowded.registers = 300;
        assert!(bench.words(&crowded) == 6 && bench.words(&program) > 20);
        let [ours, theirs] = [program, crowded].map(|it| responses(&mut bench, &it, &rows));
        assert_eq!(ours, theirs);
    }
}

fn cycles_a_row(digits: usize) -> f64 {
    let (mut bench, mut rng) = (Bench::new(one_lane()), Rng::with_seed(7));
    let mut program = Assembly::new(bench.format(), Accuracy::Digits(digits));
    (program.inputs, program.outputs, program.registers) = (2, 1, 3);
    program.statements = vec![compute(2, Div(r(0), r(1)), Length::Prec), output(2)];
    let at: Precision = bench.full().with_digits(digits).unwrap();
    let mut number = || {
        exact(
            at.from_parts(false, &[(); 5].map(|()| rng.u64(..)), -320)
                .value,
        )
    };
    let rows: Vec<_> = (0..1000).map(|_| vec![number(), number()]).collect();
    for (row, outcome) in rows.iter().zip(bench.run(&program, &rows)) {
        assert_eq!(
            outcome.outputs,
            [at.div(&row[0].value, &row[1].value).value]
        );
    }
    bench.host.cycles().unwrap() as f64 / 1000.0
}

#[test]
fn a_quotient_takes_at_most_50_cycles_at_two_digits_and_150_at_five() {
    let cycles = [1, 2, 3, 4, 5].map(cycles_a_row);
    println!("quotients of 1 to 5 digits: {cycles:.1?} cycles a row");
    assert!(cycles[1] <= 50.0 && cycles[4] <= 150.0, "{cycles:?}");
}
