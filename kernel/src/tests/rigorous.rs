//! `--bits`: every bound against real arithmetic.

use grossfloat_golden::{Format, Number};
use rug::{Integer, Rational, integer::Order};

use super::{
    INCIRCLE, compiled, formats,
    interpreter::{Interpreter, Stop},
    reals::{Real, Reals},
    run,
};
use crate::{Accuracy, Column, Kernel, Options, Status};

fn rational(number: &Number) -> Rational {
    assert!(number.is_finite());
    let (words, scale) = number.to_parts();
    let magnitude = Rational::from(Integer::from_digits(words, Order::Lsf)) << scale as i32;
    if number.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

/// Whether the output is within 2^-bits of the truth, if the reference is narrow enough to say.
fn is_within(output: &Number, truth: &Real, bits: usize) -> Option<bool> {
    let (low, high) = match truth.ends() {
        Ok(ends) => ends,
        Err(stop) => return (stop == Stop::Undefined).then_some(false),
    };
    let output = rational(output);
    let is_near =
        |end: &Rational| Rational::from(&output - end).abs() << bits as u32 <= end.clone().abs();
    match (is_near(low), is_near(high)) {
        (true, true) => Some(true),
        (false, false) if output < *low || output > *high => Some(false),
        _ => None,
    }
}

/// The same for a complex output, relative to its modulus.
fn is_within_modulus(parts: &[Number], truths: &[Real], bits: usize) -> Option<bool> {
    let (mut error, mut modulus) = (Rational::new(), Rational::new());
    for (part, truth) in parts.iter().zip(truths) {
        let (low, high) = match truth.ends() {
            Ok(ends) => ends,
            Err(stop) => return (stop == Stop::Undefined).then_some(false),
        };
        let distance = |end: &Rational| (rational(part) - end).square();
        error += distance(low).max(distance(high));
        modulus += Rational::new().max(low.clone()).min(high.clone()).square();
    }
    let is_narrow = |it: &Real| it.ends().is_ok_and(|(low, high)| low == high);
    let is_near = error << (2 * bits as u32) <= modulus;
    (is_near || truths.iter().all(is_narrow)).then_some(is_near)
}

fn verdicts(
    columns: &[Column],
    found: &[Number],
    truths: &[Real],
    bits: usize,
) -> Vec<Option<bool>> {
    let (mut verdicts, mut at) = (Vec::new(), 0);
    for column in columns {
        let end = at + column.width();
        while at < end {
            verdicts.push(match column.is_complex {
                true => is_within_modulus(&found[at..at + 2], &truths[at..at + 2], bits),
                false => is_within(&found[at], &truths[at], bits),
            });
            at += 1 + usize::from(column.is_complex);
        }
    }
    verdicts
}

fn random_kernels(count: u64) {
    let (mut proved, mut raised, mut uncertain, mut unknown) = (0, 0, 0, 0);
    for (format, seed) in formats().into_iter().cycle().zip(0..count) {
        // Rationals with the default's exponents are slow, so that format has them only at times.
        let narrow = Format::new(format.t(), format.big_t(), format.exp_bits().min(11)).unwrap();
        let format = if seed % 100 == 0 { format } else { narrow };
        let mut generator = super::generator(format, seed);
        let source = generator.exact_kernel();
        let kernel = Kernel::parse(&source).unwrap();
        let bits = fastrand::Rng::with_seed(seed).usize(1..=format.max_bits() >> (seed % 3));
        let program = kernel
            .compile(Options::new(format, Accuracy::Bits(bits)))
            .unwrap();
        for _ in 0..6 {
            let row = generator.row(kernel.inputs().len());
            let outcome = run(&program, &row);
            let case = || format!("{source}\n{row:?} to {bits} bits at {format}: {outcome:?}");
            if outcome.status != Status::Ok {
                // A bad index needs no more digits.
                let is_early = outcome.digits < format.max_digits();
                let truth = is_early.then(|| {
                    Interpreter::new(&Reals, &kernel.tree, 1, 1, 1000)
                        .run(&row)
                        .err()
                });
                let is_due = matches!(truth, None | Some(Some(Stop::BadIndex | Stop::Unknown)));
                assert!(outcome.status == Status::Uncertain && is_due, "{}", case());
                uncertain += 1;
                continue;
            }
            let verdict = match Interpreter::new(&Reals, &kernel.tree, 1, 1, 1000).run(&row) {
                Ok(truths) => verdicts(program.outputs(), &outcome.outputs, &truths, bits),
                Err(stop) => vec![(stop != Stop::Unknown).then_some(false)],
            };
            assert!(!verdict.contains(&Some(false)), "{}", case());
            unknown += u64::from(verdict.contains(&None));
            proved += u64::from(!verdict.contains(&None));
            raised += u64::from(outcome.digits > 1);
        }
    }
    let tally =
        format!("{proved} proved, {raised} raised, {uncertain} uncertain, {unknown} unknown");
    println!("{tally}");
    assert!(
        proved > 2 * count && raised > count && uncertain > count / 2,
        "{tally}"
    );
    assert!(unknown < proved / 50, "{tally}");
}

#[test]
fn every_bound_holds_on_random_kernels() {
    random_kernels(3000);
}

#[test]
#[ignore = "long: a hundred thousand kernels"]
fn every_bound_holds_on_many_random_kernels() {
    random_kernels(100_000);
}

/// The status, the digits and the one output, of `source` with inputs a and b and output y.
fn answer(source: &str, bits: usize, row: [&str; 2]) -> (Status, usize, Option<f64>) {
    let kernel = Kernel::parse(&format!("input a, b\n{source}\noutput y")).unwrap();
    let outcome = run(&compiled(&kernel, Accuracy::Bits(bits)), &row);
    (
        outcome.status,
        outcome.digits,
        outcome.outputs.first().map(Number::to_f64),
    )
}

#[test]
fn an_exact_result_is_certain() {
    let certain = |digits, value| (Status::Ok, digits, Some(value));
    assert_eq!(answer("y = a*b - 6", 1000, ["2", "3"]), certain(1, 0.0));
    assert_eq!(
        answer("y = (a + b) - a - b", 1000, ["0x1p120", "1"]),
        certain(3, 0.0)
    );
    assert_eq!(
        answer("y = sqrt(a) / b", 1000, ["9", "4"]),
        certain(1, 0.75)
    );
    assert_eq!(answer("y = a*b", 1000, ["0.1", "0"]), certain(1, 0.0));
    assert_eq!(answer("y = a - a", 1000, ["0.1", "0"]), certain(1, 0.0));
    let equal = "y = 0; if a*a == b; y = 1; end";
    assert_eq!(
        answer(
            equal,
            10,
            ["0x1.0000000000001p0", "0x1.00000000000020000000000001p0"]
        ),
        certain(2, 1.0)
    );
}

#[test]
fn what_no_length_settles_is_uncertain() {
    for (source, row) in [
        ("y = a + b - 0.3", ["0.1", "0.2"]),
        ("y = 0; if a*3 < b; y = 1; end", ["1/3", "1"]),
        ("y = 1/(a - b)", ["2", "2"]),
        ("y = 0*(1/(a*10 - b))", ["0.1", "1"]),
        ("y = sqrt(a)", ["-1", "0"]),
        ("y = a*a/a", ["1e9000", "0"]),
        ("y = a*a", ["1e-9000", "0"]),
        ("y = a", ["1e-99999", "0"]),
        ("y = a - a", ["inf", "0"]),
        ("y = min(a, b)", ["nan", "0"]),
        ("if a > b; y = 1; end", ["0", "1"]),
    ] {
        assert_eq!(
            answer(source, 10, row),
            (Status::Uncertain, 5, None),
            "{source}"
        );
    }
}

#[test]
fn a_name_that_only_a_loop_assigns_is_no_doubt_once_the_loop_has_run() {
    let source = "while a < b; y = 2*a; a = a + 1; end";
    assert_eq!(answer(source, 10, ["0", "3"]), (Status::Ok, 1, Some(4.0)));
    assert_eq!(answer(source, 10, ["3", "3"]).0, Status::Uncertain);
}

#[test]
fn the_in_circle_test_is_right_on_and_next_to_the_circle() {
    let mut options = Options::new(Format::default(), Accuracy::Bits(1));
    options.doubles = true;
    let program = Kernel::parse(INCIRCLE).unwrap().compile(options).unwrap();
    // The corners of a rectangle lie on a circle, whatever doubles these decimals stand for.
    for (dy, sign) in [
        (0.7_f64, 0),
        (0.7_f64.next_down(), 1),
        (0.7_f64.next_up(), -1),
    ] {
        let row = [0.1, 0.2, 0.9, 0.2, 0.9, 0.7, 0.1, dy].map(|x: f64| x.to_string());
        assert_eq!(
            rational(&run(&program, &row).outputs[0]).cmp0() as i32,
            sign
        );
    }
}

#[test]
fn constants_that_round_alike_are_not_taken_for_equal() {
    let tiny = Format::new(3, 1, 16).unwrap();
    let status = |kernel: Kernel, format| {
        let compiled = kernel
            .compile(Options::new(format, Accuracy::Bits(50)))
            .unwrap();
        run(&compiled, &[] as &[&str]).status
    };
    let near = format!("0.1{}1", "0".repeat(90));
    for (body, format, wanted) in [
        ("x = 0.1001 - 0.1", tiny, Status::Uncertain),
        (
            &format!("x = {near} - 0.1"),
            Format::default(),
            Status::Uncertain,
        ),
        (
            "x = 0; if 0.1 < 0.1001; x = 1; end",
            tiny,
            Status::Uncertain,
        ),
        (
            "a = 0.1; b = 0.1001; x = a*3 - b*3",
            tiny,
            Status::Uncertain,
        ),
        (
            "v = [0.1, 0.1001]; x = v[1] - v[2]",
            tiny,
            Status::Uncertain,
        ),
        ("x = 0x1.9ap-4 - 0.1", tiny, Status::Uncertain),
        ("x = pi - 3.1416", tiny, Status::Uncertain),
        ("x = inf^0", tiny, Status::Uncertain),
        ("x = 1e99999 - 1e99999", tiny, Status::Uncertain),
        (
            "x = (0.1 - 0.10) + (1e-1 - 0.1) + (pi - pi)",
            tiny,
            Status::Ok,
        ),
    ] {
        let kernel = Kernel::parse(&format!("{body}; output x")).unwrap();
        assert_eq!(status(kernel, format), wanted, "{body}");
    }
    for (body, wanted) in [
        ("(== PI 355/113)", Status::Uncertain),
        ("(== 3/30 0.1)", Status::Ok),
    ] {
        let core = Kernel::parse_fpcore(&format!("(FPCore () {body})"), None).unwrap();
        assert_eq!(
            status(core, Format::new(7, 1, 16).unwrap()),
            wanted,
            "{body}"
        );
    }
}

#[test]
fn a_radicand_that_cannot_be_negative_may_be_about_zero() {
    for body in [
        "y = sqrt(abs(a - b)) + 1",
        "y = sqrt(max(0, a - b)) + 1",
        "y = sqrt((a - b)*(a - b) + (b - a)^2) + 1",
        "s = 0; for k = 1:3; s += (a - b)^2/k; end; y = sqrt(s) + 1",
    ] {
        let (status, _, y) = answer(body, 53, ["0.1", "0.1"]);
        assert_eq!((status, y), (Status::Ok, Some(1.0)), "{body}");
    }
    assert_eq!(
        answer("y = sqrt(a - b) + 1", 53, ["0.1", "0.1"]).0,
        Status::Uncertain
    );
}

/// A chain of operations that loses nothing should cost few bits, at every length.
#[test]
fn bounds_are_within_a_few_bits_of_the_best() {
    for body in [
        "y = a + b",
        "y = a*b",
        "y = a/b",
        "y = sqrt(a)",
        "y = fma(a, b, a)",
        "y = max(a, b)*b",
    ] {
        for digits in 1..=5 {
            let (status, used, _) = answer(body, 53 * digits - 5, ["0.3", "0.7"]);
            assert!(
                status == Status::Ok && used <= digits,
                "{body} took {used} for {digits}"
            );
        }
    }
}
