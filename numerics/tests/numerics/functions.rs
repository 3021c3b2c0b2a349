//! `eval`'s functions against MPFR, and `eval` against kernels.

use grossfloat_golden::{Format, Model};
use grossfloat_kernel::{Accuracy, Kernel, Options, Verdict};
use grossfloat_numerics::{
    Ball, Shortfall,
    eval::{EvalError, Evaluation, evaluate},
};
use rug::{Float, float::Constant, ops::Pow};

use crate::{assert_holds, format, has_bits, rational};

fn try_eval(text: &str, bits: u32, format: Format) -> Result<Evaluation, EvalError> {
    evaluate(&mut Model::new(format), &text.parse().unwrap(), bits)
}

fn eval(text: &str, bits: u32) -> Evaluation {
    try_eval(text, bits, Format::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn float(text: &str) -> Float {
    Float::with_val(2000, Float::parse(text).unwrap())
}

fn two_to(power: i32) -> Float {
    float("1") << power
}

#[track_caller]
fn assert_reaches(text: &str, bits: u32, truth: &Float) {
    let (found, truth) = (eval(text, bits), truth.to_rational().unwrap());
    assert_eq!(found.shortfall, None, "{text} to {bits} bits");
    let value = found.value.unwrap();
    assert!(has_bits(value.center(), &truth, bits), "{text}: {value:?}");
    assert_holds(&value, &truth);
}

#[test]
fn every_function_answers_to_mpfr() {
    type Reference = fn(Float, &Float) -> Float;
    macro_rules! alike {
        ($($name:ident)*) => { [$((stringify!($name), (|x, _| x.$name()) as Reference)),*] };
    }
    let alike = alike!(floor ceil trunc round exp exp2 log2 log10 cbrt sin cos tan asin acos atan
        sinh cosh tanh asinh acosh atanh erf erfc);
    let others: [(&str, Reference); 5] = [
        ("nearbyint", |x, _| x.round_even()),
        ("sign", |x, _| x.signum()),
        ("expm1", |x, _| x.exp_m1()),
        ("log", |x, _| x.ln()),
        ("log1p", |x, _| x.ln_1p()),
    ];
    let binary: [(&str, Reference); 7] = [
        ("fmod", |x, y| x % y),
        ("remainder", |x, y| x.remainder(y)),
        ("copysign", |x, y| x.copysign(y)),
        ("fdim", |x, y| x.positive_diff(y)),
        ("pow", |x, y| x.pow(y)),
        ("hypot", |x, y| x.hypot(y)),
        ("atan2", |x, y| x.atan2(y)),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for (name, reference) in alike.into_iter().chain(others).chain(binary) {
        for bits in [10, 53, 120, 220] {
            let [x, y] =
                [(); 2].map(|()| format!("{}1e-{}", random.i32(-99..400), random.u8(2..6)));
            let text = match binary.iter().any(|it| it.0 == name) {
                true => format!("{name}({x}, {y})"),
                false => format!("{name}({x})"),
            };
            match reference(float(&x), &float(&y)) {
                truth if truth.is_nan() => assert!(
                    matches!(
                        try_eval(&text, bits, Format::default()),
                        Err(EvalError::Domain { .. })
                    ),
                    "{text}"
                ),
                truth
                    if truth.get_exp().is_some_and(|it| it < -1900)
                        && name.ends_with(['d', 'r']) =>
                {
                    assert_reaches(&text, bits, &float("0"));
                }
                truth => assert_reaches(&text, bits, &truth),
            }
        }
    }
}

#[test]
fn hard_arguments_and_cancellation_get_their_digits() {
    let pi = Float::with_val(2000, Constant::Pi);
    for (text, truth) in [
        ("cos(987654321987654321)", float("987654321987654321").cos()),
        ("sin(2^1000)", two_to(1000).sin()),
        ("sin(1e30 + 0.25)", (float("1e30") + 0.25_f64).sin()),
        ("log(0x1p-400)", two_to(-400).ln()),
        ("log1p(0x1p-300)", two_to(-300).ln_1p()),
        (
            "(1 - 2^-40)^(2^46)",
            (float("1") - two_to(-40)).pow(two_to(46)),
        ),
        ("expm1(22713)", float("22713").exp_m1()),
        ("asin(1 - 2^-100)", (float("1") - two_to(-100)).asin()),
        ("log(1 + 1e-40)", float("1e-40").ln_1p()),
        ("1 + sqrt(abs(sin(pi)))", float("1")),
        ("2 + sqrt(max(0, cos(pi/2)) + 3*sin(pi)^2)", float("2")),
        ("1 - cos(1e-20)", float("1") - float("1e-20").cos()),
        ("tan(pi/2 - 1e-30)", float("1e-30").tan().recip()),
        ("exp(π*sqrt(163)) - 640320^3 - 744", {
            (float("163").sqrt() * &pi).exp() - float("262537412640768744")
        }),
    ] {
        assert_reaches(text, 80, &truth);
    }
}

#[test]
fn what_is_plainly_exact_has_any_number_of_bits() {
    for (text, shown) in [
        ("exp(0) + log(1) + sin(0)", "1"),
        ("log2(8)", "3"),
        ("3^sqrt(4)", "9"),
        ("(-2)^(0.1*30)", "-8"),
        ("floor(0.3/0.1) + ceil(0.1*10)", "4"),
        ("fmod(1, 0.1) + remainder(0.7, 0.1)", "0"),
        ("round(0.25/0.1) + nearbyint(0.25/0.1)", "5"),
        ("log(0.1*10) + acos(3*(1/3))", "0"),
        ("floor(pi)", "3"),
    ] {
        let found = eval(text, 1000);
        assert_eq!(found.shortfall, None, "{text}");
        assert_eq!(
            found.value.unwrap().certain_decimal().unwrap(),
            shown,
            "{text}"
        );
    }
}

#[test]
fn what_stands_in_the_way_is_named() {
    let refusal = |text, format| try_eval(text, 10, format).unwrap_err().to_string();
    for (text, wanted) in [
        (
            "1 + log(0.3 - 3*0.1)",
            "'log(0.3 - 3*0.1)' has no value: its argument must be above 0",
        ),
        ("asin(1 + 1e-40)", "from -1 to 1"),
        ("atanh(-1)", "between -1 and 1"),
        ("(-8)^(1/3)", "use cbrt"),
        ("0^-0.5", "divides by zero"),
        ("fmod(1, 0)", "divides by zero"),
    ] {
        assert!(refusal(text, Format::default()).contains(wanted), "{text}");
    }
    assert!(refusal("exp(1)", format(3, 1, 5)).starts_with("exp needs a format of 24 bits"));
    for (text, shortfall) in [
        (
            "exp(1500000000)",
            Shortfall::Overflow("exp(1500000000)".into()),
        ),
        ("exp(-1e9)", Shortfall::Underflow("exp(-1e9)".into())),
        ("sin(pi)", Shortfall::MayBeZero),
        (
            "1 + sqrt(sin(pi)^3)",
            Shortfall::RadicandMayBeNegative("sqrt(sin(pi)^3)".into()),
        ),
        (
            "1 + floor(exp(log(2)))",
            Shortfall::NearAnEdge("floor(exp(log(2)))".into()),
        ),
        ("log(sin(pi))", Shortfall::NearAnEdge("log(sin(pi))".into())),
        (
            "sin(2^32000)",
            Shortfall::LargeArgument("sin(2^32000)".into()),
        ),
    ] {
        assert_eq!(eval(text, 10).shortfall, Some(shortfall), "{text}");
    }
}

#[test]
fn a_function_is_paid_for_and_gets_only_the_digits_that_matter() {
    let found = eval("exp(1/3) + 1e-50*sin(2/7)", 150);
    let length = |text: &str| found.lengths.iter().find(|it| it.0 == text).unwrap().1;
    assert_eq!([length("sin(2/7)"), length("exp(1/3)")], [1, 3]);
    let alone = eval("exp(0.75)", 30);
    assert_eq!(alone.function_operations, alone.work.operations);
    let [cost, fixed] = [alone.work.cost, alone.work.fixed_cost].map(|it| it.digit_multiplications);
    assert!(0 < cost && cost < fixed);
}

/// The constants round alike in a short format, which must not make them one number.
fn colliding(random: &mut fastrand::Rng, depth: u32, functions: &[&str]) -> String {
    const CONSTANTS: [&str; 10] = [
        "0.1",
        "0.10",
        "1e-1",
        "0.1001",
        "0.10000000001",
        "1",
        "1.00000000001",
        "3",
        "pi",
        "3.14159265359",
    ];
    if depth == 0 || random.u8(..6) == 0 {
        return random.choice(CONSTANTS).unwrap().into();
    }
    let [a, b] = [(); 2].map(|()| colliding(random, depth - 1, functions));
    match random.u8(..10) {
        0 => format!("{}({a}, {b})", random.choice(["min", "max"]).unwrap()),
        1 | 2 => format!("{}({a})", random.choice(functions).unwrap()),
        3 => format!("({a})^{}", random.i8(-2..4)),
        _ => format!(
            "({a} {} {b})",
            random.choice(['+', '-', '-', '-', '*', '/']).unwrap()
        ),
    }
}

#[test]
fn eval_and_a_kernel_never_prove_different_values() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(2), 0);
    for round in 0..1200 {
        let (format, functions): (_, &[_]) = match round % 12 {
            0 => (format(7, 3, 8), &["exp", "log", "sin", "floor"]),
            _ => (
                format(random.u32(1..6), random.u32(0..4), 8),
                &["abs", "sqrt"],
            ),
        };
        let (text, bits) = (colliding(&mut random, 3, functions), random.u32(1..4));
        let kernel = Kernel::parse(&format!("y = {text}; output y")).unwrap();
        let mut options = Options::new(format, Accuracy::Bits(bits as usize));
        options.reports_radii = true;
        let compiled = kernel.compile(options).unwrap();
        let answer = compiled.interpreter().run(&[]).unwrap().clone();
        if answer.status != Verdict::Ok {
            continue;
        }
        let ends = |ball: Ball| <[_; 2]>::from(ball.ends()).map(|end| rational(&end));
        let [low, high] = ends(Ball::around(answer.outputs[0].clone(), &answer.radii[0]));
        for format in [format, Format::default()] {
            let found = try_eval(&text, bits, format);
            let found = found.unwrap_or_else(|error| panic!("{text} in {format}: {error}"));
            if let Some([least, most]) = found.value.map(ends) {
                assert!(least <= high && low <= most, "{text} in {format}");
                compared += 1;
            }
        }
    }
    assert!(compared > 600, "{compared}");
}
