//! Under `--bits`: bounds are true and tight, and exact cases are certain.

use grossfloat_golden::Format;
use rug::Float;

use super::{arguments::Arguments, digits::complex, *};
use crate::Verdict;

/// A call on balls. The model gives the radius of its result.
fn probe(call: &str, format: Format) -> Compiled {
    let source =
        format!("input x, y, rx, ry; x = widen(x, rx); y = widen(y, ry); z = {call}; output z");
    let mut options = Options::new(format, Accuracy::Bits(1));
    options.reports_radii = true;
    compiled(&source, options)
}

/// The ends and some inner points of a ball, and zero if it is within.
fn points(middle: &Float, radius: &Float) -> Vec<Float> {
    if radius.is_zero() {
        return vec![middle.clone()];
    }
    let step = |it: f64| Float::with_val(2 * middle.prec() + 64, radius * it) + middle;
    let mut points = [-1.0, -0.625, -0.25, 0.0, 0.375, 0.75, 1.0]
        .map(step)
        .to_vec();
    if points[0] < 0 && points[6] > 0 {
        points.push(Float::new(middle.prec()));
    }
    points
}

/// A real number has one zero.
fn unsigned(value: Float) -> Float {
    value + 0.0_f64
}

type Truth<'a> = &'a dyn Fn(&[Float; 2]) -> Float;

/// The least and the greatest value at the balls' points, if all are well within the range.
fn hull(truth: Truth, [x, y, rx, ry]: &[Float; 4], format: Format) -> Option<[Float; 2]> {
    let ys = points(y, ry);
    let pairs = |x: Float| ys.iter().map(move |y| [x.clone(), y.clone()]);
    let mut values: Vec<_> = points(x, rx)
        .into_iter()
        .flat_map(pairs)
        .map(|it| truth(&it))
        .collect();
    values.sort_by(Float::total_cmp);
    let is_inside = |it: &Float| it.is_finite() && it.get_exp() < Some(format.emax() - 1);
    values
        .iter()
        .all(is_inside)
        .then(|| [values[0].clone(), values[values.len() - 1].clone()])
}

/// A bound may be this many bits above the best, or above half a last place.
const MOST_LOST_BITS: f64 = 5.0;

fn check(
    call: &str,
    function: Function,
    truth: Truth,
    format: Format,
    count: usize,
) -> Result<(), String> {
    let (program, mut arguments) = (probe(call, format), Arguments::new(format));
    let (mut interpreter, bits) = (program.interpreter(), format.max_bits() as i32);
    let (name, power) = (function.name(), |n: i32| Float::with_val(24, 1) << n);
    let mut worst = 0.0_f64;
    for _ in 0..count {
        let [x, y] = arguments.of(function).map(unsigned);
        let mut radius = |middle: &Float| {
            let scale = middle.get_exp().unwrap_or(0);
            let rng = &mut arguments.rng;
            let exponent = match rng.u8(..6) {
                0 | 1 => return Float::new(24),
                2 => scale - rng.i32(0..bits),
                3 | 4 => scale - rng.i32(0..12),
                _ => rng.i32(-8..2).max(scale - bits),
            };
            let radius = power(exponent.min(format.emax() - 4)) * (rng.f32() + 1.0);
            arguments.rounded(&radius)
        };
        let (rx, ry) = (radius(&x), radius(&y) * u8::from(function.is_binary()));
        let digits = arguments.rng.usize(1..=format.max_digits());
        let balls = [x, y, rx, ry];
        let answer = interpreter.run_once(&row(format, &balls), digits);
        let fault = |what: String| {
            let place = shown(format, &balls);
            Err(format!(
                "{call} in {format} at {place} and {digits} digits: {what}"
            ))
        };
        let Some([least, most]) = hull(truth, &balls, format) else {
            let is_undefined = truth(&[balls[0].clone(), balls[1].clone()]).is_nan();
            let is_circular = matches!(name, "sin" | "cos") || call.contains("im");
            if is_undefined && !is_circular && answer.is_ok() {
                return fault("a value where there is none".into());
            }
            continue;
        };
        let answer = match answer {
            Ok(answer) => answer,
            Err(_) if may_doubt(name, truth, &balls, format) => continue,
            Err(cause) => return fault(format!("{cause:?}")),
        };
        let [middle, radius] = [&answer.outputs[0], &answer.radii[0]].map(to_mpfr);
        let distance = |end: &Float| Float::with_val(64, end - &middle).abs();
        if distance(&least) > radius || distance(&most) > radius {
            return fault(format!(
                "{middle:.20} ± {radius:.5} misses {least:.20} or {most:.20}"
            ));
        }
        let place = Float::with_val(64, middle.abs_ref()) >> (digits * format.digit_bits());
        let Some([least, most]) = hull(truth, &grown(&balls, 1.0005, format), format) else {
            continue;
        };
        let best = Float::with_val(64, &most - &least) / 2u8 + place + power(format.emin());
        let lost = (radius / best).log2().to_f64();
        // A few points can miss the extremes of these.
        let is_sampled =
            !call.contains("im") && (least < 0 || !matches!(name, "fmod" | "remainder"));
        if is_sampled && !oscillates(name, &balls) {
            worst = worst.max(lost);
            if lost > MOST_LOST_BITS {
                return fault(format!("the bound is {lost:.1} bits too wide"));
            }
        }
    }
    println!("{call} in {format}: {worst:.1} bits lost");
    Ok(())
}

fn oscillates(name: &str, [x, y, rx, ry]: &[Float; 4]) -> bool {
    match name {
        "sin" | "cos" => *rx > 4,
        "fmod" | "remainder" => (x.clone() / y).abs() * ry + rx > y.clone().abs() / 2u8,
        _ => false,
    }
}

/// A radius has 16 bits, and a ball's ends are rounded outward.
fn grown([x, y, rx, ry]: &[Float; 4], factor: f64, format: Format) -> [Float; 4] {
    let grown = |middle: &Float, radius: &Float| match radius.is_zero() {
        true => radius.clone(),
        false => radius.clone() * factor + (middle.clone().abs() >> (format.max_bits() - 2)),
    };
    [x.clone(), y.clone(), grown(x, rx), grown(y, ry)]
}

/// Whether balls a little larger may leave the domain or the range.
fn may_doubt(name: &str, truth: Truth, balls: &[Float; 4], format: Format) -> bool {
    let balls = grown(balls, 1.01, format);
    let [x, y, rx, ry] = &balls;
    // The points of a large ball may all be integers.
    let has_fraction = name == "pow" && x < rx && *ry != 0;
    // A modulus is one ball, which reaches zero if its ends are far apart.
    let slack = rx.clone().max(ry) >> 10;
    let is_near = |middle: &Float, radius: &Float| middle.clone().abs() - radius <= slack;
    let has_origin = name == "complex" && is_near(x, rx) && is_near(y, ry);
    let has_pole = name == "tan"
        && (*rx > 1.5 || {
            let [a, b] = [-rx.clone(), rx.clone()]
                .map(|it| (Float::with_val(2 * x.prec() + 64, x) + it).cos());
            a * b <= 0
        });
    has_pole || has_fraction || has_origin || hull(truth, &balls, format).is_none()
}

fn check_all(format: Format, count: usize) -> Vec<Result<(), String>> {
    let bits = 2 * format.max_bits() + 64;
    let real = |it: Function| check(it.0, it, &|pair| it.at(pair, bits), format, count);
    let mut results: Vec<_> = Function::all().map(real).collect();
    for name in ["sqrt", "exp", "log"] {
        for (part, word) in ["real", "imag"].into_iter().enumerate() {
            let truth = |pair: &[Float; 2]| {
                let parts = complex(name, pair, 2 * bits as u32);
                // Either part's doubt is the whole call's.
                let is_inside =
                    |it: &Float| it.is_finite() && it.get_exp() < Some(format.emax() - 1);
                let is_zero =
                    parts[part].get_exp() < parts[1 - part].get_exp().map(|it| it - bits as i32);
                match parts.iter().all(is_inside) && !is_zero {
                    true => parts[part].clone(),
                    false => Float::with_val(2, f64::NAN),
                }
            };
            let call = format!("{word}({name}(x + y*im))");
            results.push(check(
                &call,
                Function("complex(x, y)", |x, _| x),
                &truth,
                format,
                count / 4,
            ));
        }
    }
    results
}

#[test]
fn bounds_are_true_and_tight() {
    assert_no_faults(quick_formats().into_iter().flat_map(|it| check_all(it, 60)));
}

#[test]
#[ignore = "long: fourteen formats, of up to 4,096 bits"]
fn bounds_are_true_and_tight_in_many_formats() {
    let all = quick_formats().into_iter().chain(other_formats());
    assert_no_faults(all.flat_map(|it| check_all(it, 30_000 / it.max_bits())));
}

#[test]
fn exact_cases_are_certain() {
    let cases = "exp(0) 1; exp2(3) 8; exp2(-3) 0.125; expm1(0) 0; log(1) 0; log2(8) 3; log2(0.25) -2; \
        log10(1000) 3; log10(1) 0; log1p(0) 0; pow(3,2) 9; pow(4,0.5) 2; pow(-3,3) -27; pow(0,3) 0; \
        pow(81,0.75) 27; pow(0.25,-1.5) 8; pow(7,0) 1; pow(1,0.1) 1; pow(10,6) 1e6; cbrt(27) 3; \
        cbrt(-0.125) -0.5; cbrt(0) 0; hypot(3,4) 5; hypot(-7,0) 7; hypot(0,0) 0; sin(0) 0; cos(0) 1; \
        tan(0) 0; asin(0) 0; acos(1) 0; atan(0) 0; atan2(0,2) 0; sinh(0) 0; cosh(0) 1; tanh(0) 0; \
        asinh(0) 0; acosh(1) 0; atanh(0) 0; erf(0) 0; erfc(0) 1; floor(0.1) 0; sign(-0.1) -1; \
        fmod(7,2) 1; remainder(7,2) -1; fdim(0.1,3) 0";
    for format in quick_formats() {
        for (call, value) in cases.split("; ").map(|it| it.split_once(' ').unwrap()) {
            let source = format!("z = 0; if {call} == {value}; z = 1; end; output z");
            let last = Accuracy::Digits(format.max_digits());
            for accuracy in [Accuracy::Bits(10), last] {
                let answer = answer(&compiled(&source, Options::new(format, accuracy)), &[]);
                let outputs: Vec<_> = answer.outputs.iter().map(Number::to_f64).collect();
                assert_eq!(outputs, [1.0], "{call} in {format} at {accuracy:?}");
            }
        }
    }
}

#[test]
fn nearest_rounds_correctly() {
    let (format, doubles) = (Format::default(), formats([(52, 0, 11)])[0]);
    for (function, bits) in ROUNDED.into_iter().zip([53, 24, 113].into_iter().cycle()) {
        let mut options = Options::new(format, Accuracy::Bits(bits));
        options.nearest = true;
        let source = format!("input x, y; z = {}; output z", function.0);
        let (compiled, mut arguments) = (compiled(&source, options), Arguments::new(doubles));
        for _ in 0..60 {
            let pair = arguments.of(function).map(unsigned);
            let truth = function.at(&pair, 600);
            let is_moderate = |it: &Float| it.get_exp().is_some_and(|it| it.abs() < 60);
            if pair.iter().chain([&truth]).all(is_moderate) {
                let found = answer(&compiled, &pair).outputs.first().map(to_mpfr);
                let expected = Float::with_val(bits as u32, truth);
                assert_eq!(
                    found,
                    Some(expected),
                    "{} at {}",
                    function.0,
                    shown(format, &pair)
                );
            }
        }
    }
}

#[test]
fn nearest_takes_an_exact_tie_to_even() {
    let mut options = Options::new(Format::default(), Accuracy::Bits(4));
    options.nearest = true;
    let ties = [
        ("pow(5, 2)", 24.0),
        ("pow(9, 1.5)", 28.0),
        ("hypot(8, 15)", 16.0),
        ("cbrt(6859)", 20.0),
        ("log10(1e21)", 20.0),
        ("log2(2^23)", 24.0),
    ];
    for (call, even) in ties {
        let answer = answer(&compiled(&format!("z = {call}; output z"), options), &[]);
        assert_eq!(answer.outputs[0].to_f64(), even, "{call}");
    }
}

#[test]
fn a_tolerance_passes_a_value_that_may_be_zero() {
    let mut options = Options::new(Format::default(), Accuracy::Bits(53));
    for source in ["z = sin(pi); output z", "z = exp(pi*im) + 1; output z"] {
        options.tolerance = None;
        assert_eq!(
            answer(&compiled(source, options), &[]).status,
            Verdict::Uncertain
        );
        options.tolerance = Some("1e-40".parse().unwrap());
        let answer = answer(&compiled(source, options), &[]);
        assert_eq!(answer.status, Verdict::Ok);
        assert!(answer.outputs.iter().all(|it| it.to_f64().abs() < 1e-40));
    }
}
