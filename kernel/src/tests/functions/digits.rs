//! Under `--digits`: the error in last places, and the special values.

use grossfloat_golden::{Format, Number, Precision};
use rug::Float;

use super::{arguments::Arguments, *};
use crate::Verdict;

/// The error in last places. A result that the range or Annex F decides has none, or no end of it.
pub fn error(found: &Number, truth: &Float, at: Precision) -> f64 {
    let (nearest, value) = (from_mpfr(at, truth), to_mpfr(found));
    let is_signed_alike = found.is_negative() == nearest.is_negative();
    if found.is_nan() || nearest.is_nan() || !is_signed_alike || !truth.is_normal() {
        let is_same = found.to_string() == nearest.to_string();
        return if is_same { 0.0 } else { f64::INFINITY };
    }
    let (format, power) = (at.format(), |n: i32| Float::with_val(2, 1) << n);
    let (top, bottom) = (power(format.emax() + 1), power(format.emin()));
    let (truth, value) = (truth.clone().abs(), value.abs());
    let exponent = truth.get_exp().unwrap();
    let distance = match () {
        () if found.is_infinite() => (-truth + top).max(&Float::new(2)),
        () if found.is_zero() => (truth - bottom / 2u8).max(&Float::new(2)),
        () if value == bottom && truth < bottom => (-truth + bottom / 2u8).max(&Float::new(2)),
        () => (truth - value).abs(),
    };
    (distance << (at.bits() as i32 - exponent)).to_f64()
}

fn limit(at: Precision) -> f64 {
    match at.bits() + 16 <= at.format().max_bits() {
        true => 1.0,
        false => 4.0,
    }
}

fn at_length(format: Format, digits: usize) -> Precision {
    Precision::full(format).with_digits(digits).unwrap()
}

fn check(function: Function, format: Format, digits: usize, count: usize) -> Result<(), String> {
    let compiled = of_call(function.0, format, Accuracy::Digits(digits));
    let (mut interpreter, mut arguments) = (compiled.interpreter(), Arguments::new(format));
    let at = at_length(
        format,
        if function.is_exact() {
            format.max_digits()
        } else {
            digits
        },
    );
    let special = arguments.special(function);
    let mut worst = (0.0, String::new());
    for pair in special
        .into_iter()
        .chain((0..count).map(|_| arguments.of(function)))
    {
        let answer = interpreter.run(&row(format, &pair)).unwrap();
        let truth = function.at(&pair, format.max_bits() + 32);
        let found = answer.outputs.first();
        let error = found.map_or(f64::INFINITY, |it| error(it, &truth, at));
        if error > worst.0 {
            let found = found.map_or_else(|| format!("{:?}", answer.why), Number::to_string);
            worst = (error, format!("at {} gives {found}", shown(format, &pair)));
        }
    }
    let report = format!(
        "{} in {format} at {digits}: {:.2} ulp",
        function.name(),
        worst.0
    );
    println!("{report}");
    match worst.0 == 0.0 || (!function.is_exact() && worst.0 < limit(at)) {
        true => Ok(()),
        false => Err(format!("{report} {}", worst.1)),
    }
}

fn check_all(format: Format, lengths: &[usize], count: usize) -> Vec<Result<(), String>> {
    let checks = |function| {
        lengths
            .iter()
            .map(move |&it| check(function, format, it, count))
    };
    Function::all().flat_map(checks).collect()
}

#[test]
fn errors_are_within_their_limits() {
    let lengths: [&[usize]; 4] = [&[1, 2, 3, 4, 5], &[1], &[1, 2, 5, 14, 30], &[1, 3]];
    let all = quick_formats().into_iter().zip(lengths);
    assert_no_faults(all.flat_map(|(format, lengths)| check_all(format, lengths, 120)));
}

#[test]
#[ignore = "long: fourteen formats, of up to 4,096 bits"]
fn errors_are_within_their_limits_in_many_formats() {
    let all = quick_formats().into_iter().chain(other_formats());
    assert_no_faults(all.flat_map(|format| {
        let (most, spare) = (format.max_digits(), 16_usize.div_ceil(format.digit_bits()));
        let mut lengths = vec![
            1,
            most.min(2),
            most / 2,
            most.saturating_sub(spare),
            most - 1,
            most,
        ];
        lengths.retain(|&it| it > 0);
        lengths.sort_unstable();
        lengths.dedup();
        check_all(format, &lengths, 100_000 / format.max_bits())
    }));
}

#[test]
#[ignore = "long: the worst error with no spare digit is rare"]
fn errors_with_no_spare_digit_are_under_four_places() {
    let formats = formats([(23, 0, 8), (52, 0, 16)]);
    assert_no_faults(
        formats
            .into_iter()
            .flat_map(|it| check_all(it, &[1], 50_000)),
    );
}

#[test]
fn a_length_found_at_run_time_gives_the_same_bits() {
    let format = Format::default();
    for function in ROUNDED {
        let source = format!("input x, y, k; prec = k; z = {}; output z", function.0);
        let varying = compiled(&source, Options::new(format, Accuracy::Digits(1)));
        let mut arguments = Arguments::new(format);
        for digits in [2, 5] {
            let fixed = of_call(function.0, format, Accuracy::Digits(digits));
            for _ in 0..10 {
                let [x, y] = arguments.of(function);
                let row = [x, y, Float::with_val(8, digits)];
                let [a, b] = [answer(&varying, &row), answer(&fixed, &row[..2])]
                    .map(|it| it.outputs[0].to_string());
                assert_eq!(a, b, "{} at {}", function.0, shown(format, &row));
            }
        }
    }
}

#[test]
fn the_vectors_hold() {
    let format = Format::default();
    let lines = include_str!("functions.tsv").lines();
    for line in lines.filter(|it| !it.starts_with('#')) {
        let [call, short, long] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let (name, arguments) = call.trim_end_matches(')').split_once('(').unwrap();
        let function = Function::all().find(|it| it.name() == name).unwrap();
        let read = |text: &str| to_mpfr(&Precision::full(format).parse(text.trim()).unwrap().value);
        let pair = arguments.split_once(',').unwrap_or((arguments, "0"));
        let pair = [pair.0, pair.1].map(read);
        for (digits, expected) in [(1, short), (5, long)] {
            let answer = answer(
                &of_call(function.0, format, Accuracy::Digits(digits)),
                &pair,
            );
            let (found, at) = (&answer.outputs[0], at_length(format, digits));
            let is_refused = found.is_nan() && function.at(&pair, 53).is_nan();
            let most = if digits == 1 { 0.0 } else { 3.0 };
            assert!(
                is_refused || error(found, &read(expected), at) <= most,
                "{call} is {found}"
            );
        }
    }
}

/// The real and the imaginary part, by their definitions.
pub fn complex(name: &str, [a, b]: &[Float; 2], bits: u32) -> [Float; 2] {
    let [a, b] = [a, b].map(|it| Float::with_val(bits, it));
    let (modulus, angle) = (a.clone().hypot(&b), b.clone().atan2(&a));
    let polar =
        |size: Float, angle: Float| [size.clone() * angle.clone().cos(), size * angle.sin()];
    match name {
        "sqrt" => polar(modulus.sqrt(), angle / 2u8),
        "exp" => polar(a.exp(), circular(b)),
        _ => [modulus.ln(), angle],
    }
}

#[test]
fn complex_functions_are_accurate_relative_to_their_moduli() {
    for (format, name) in quick_formats()
        .into_iter()
        .flat_map(|it| ["sqrt", "exp", "log"].map(|name| (it, name)))
    {
        let source = format!("input complex z; w = {name}(z); output w");
        let (most, bits) = (format.max_digits(), format.max_bits());
        let short = Accuracy::Digits(most.div_ceil(3));
        for accuracy in [short, Accuracy::Digits(most), Accuracy::Bits(bits / 2)] {
            let (compiled, mut arguments) = (
                compiled(&source, Options::new(format, accuracy)),
                Arguments::new(format),
            );
            let good = match accuracy {
                Accuracy::Digits(digits) => (digits * format.digit_bits()) as i32 - 3,
                Accuracy::Bits(bits) => bits as i32,
            };
            for _ in 0..100 {
                let pair = [arguments.any(), arguments.any()];
                let [re, im] = complex(name, &pair, 3 * bits as u32 + 64);
                let modulus = re.clone().hypot(&im);
                let is_well_inside = |it: i32| it.abs() < format.emax() - bits as i32;
                if !modulus.get_exp().is_some_and(is_well_inside) {
                    continue;
                }
                let (answer, place) = (answer(&compiled, &pair), shown(format, &pair));
                assert_eq!(
                    answer.status,
                    Verdict::Ok,
                    "{name}({place}) in {format}: {:?}",
                    answer.why
                );
                let [x, y] = [0, 1].map(|it| to_mpfr(&answer.outputs[it]));
                let error = (re - x).hypot(&(im - y));
                assert!(
                    error <= modulus >> good,
                    "{name}({place}) in {format} at {accuracy:?}"
                );
            }
        }
    }
}
