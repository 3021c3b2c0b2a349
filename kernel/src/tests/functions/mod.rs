//! The library's functions, against MPFR.

mod arguments;
mod balls;
mod digits;
mod size;

use grossfloat_golden::{Format, Kind, Number, Precision, Rounded};
use rug::{Float, Integer, float::Special, integer::Order, ops::Pow};

use crate::{Accuracy, Answer, Compiled, Kernel, Options};

/// A call of `x` and perhaps `y`, and MPFR's value of it at the precision of `x`.
#[derive(Clone, Copy)]
struct Function(&'static str, fn(Float, &Float) -> Float);

const EXACT: [Function; 9] = [
    Function("floor(x)", |x, _| x.floor()),
    Function("ceil(x)", |x, _| x.ceil()),
    Function("trunc(x)", |x, _| x.trunc()),
    Function("nearbyint(x)", |x, _| x.round_even()),
    Function("round(x)", |x, _| x.round()),
    Function("sign(x)", |x, _| if x.is_zero() { x } else { x.signum() }),
    Function("copysign(x, y)", |x, y| match y.is_nan() {
        true => x.abs(),
        false => x.copysign(y),
    }),
    Function("fmod(x, y)", |x, y| x % y),
    Function("remainder(x, y)", |x, y| x.remainder(y)),
];

const ROUNDED: [Function; 26] = [
    Function("fdim(x, y)", |x, y| x.positive_diff(y)),
    Function("exp(x)", |x, _| x.exp()),
    Function("exp2(x)", |x, _| x.exp2()),
    Function("expm1(x)", |x, _| x.exp_m1()),
    Function("log(x)", |x, _| x.ln()),
    Function("log2(x)", |x, _| x.log2()),
    Function("log10(x)", |x, _| x.log10()),
    Function("log1p(x)", |x, _| x.ln_1p()),
    Function("pow(x, y)", |x, y| x.pow(y)),
    Function("cbrt(x)", |x, _| x.cbrt()),
    Function("hypot(x, y)", |x, y| x.hypot(y)),
    Function("sin(x)", |x, _| circular(x).sin()),
    Function("cos(x)", |x, _| circular(x).cos()),
    Function("tan(x)", |x, _| circular(x).tan()),
    Function("asin(x)", |x, _| x.asin()),
    Function("acos(x)", |x, _| x.acos()),
    Function("atan(x)", |x, _| x.atan()),
    Function("atan2(x, y)", |x, y| x.atan2(y)),
    Function("sinh(x)", |x, _| x.sinh()),
    Function("cosh(x)", |x, _| x.cosh()),
    Function("tanh(x)", |x, _| x.tanh()),
    Function("asinh(x)", |x, _| x.asinh()),
    Function("acosh(x)", |x, _| x.acosh()),
    Function("atanh(x)", |x, _| x.atanh()),
    Function("erf(x)", |x, _| x.erf()),
    Function("erfc(x)", |x, _| x.erfc()),
];

/// NaN from the stated limit on.
fn circular(x: Float) -> Float {
    match x.get_exp() > Some(1024) {
        true => Float::with_val(x.prec(), Special::Nan),
        false => x,
    }
}

impl Function {
    fn all() -> impl Iterator<Item = Self> {
        EXACT.into_iter().chain(ROUNDED)
    }

    fn name(self) -> &'static str {
        self.0.split('(').next().unwrap()
    }

    fn is_binary(self) -> bool {
        self.0.contains(',')
    }

    fn is_exact(self) -> bool {
        EXACT.iter().any(|it| it.0 == self.0)
    }

    fn at(self, [x, y]: &[Float; 2], bits: usize) -> Float {
        self.1(Float::with_val(x.prec().max(bits as u32), x), y)
    }
}

fn formats<const N: usize>(all: [(u32, u32, u32); N]) -> [Format; N] {
    all.map(|(t, big_t, exp_bits)| Format::new(t, big_t, exp_bits).unwrap())
}

/// The default, the least, one of single bits, and one with hardly more bits than its exponent.
fn quick_formats() -> [Format; 4] {
    formats([(52, 4, 16), (23, 0, 8), (0, 29, 9), (10, 2, 30)])
}

fn other_formats() -> [Format; 10] {
    formats([
        (52, 0, 11),
        (52, 1, 16),
        (7, 2, 8),
        (7, 2, 21),
        (16, 7, 12),
        (0, 255, 8),
        (63, 2, 30),
        (2, 20, 30),
        (499, 4, 8),
        (1023, 3, 30),
    ])
}

pub(crate) fn to_mpfr(number: &Number) -> Float {
    let bits = number.format().max_bits() as u32;
    let magnitude = match number.kind() {
        Kind::Nan => Float::with_val(bits, Special::Nan),
        Kind::Infinite => Float::with_val(bits, Special::Infinity),
        Kind::Zero => Float::new(bits),
        Kind::Finite => {
            let (words, scale) = number.to_parts();
            Float::with_val(bits, Integer::from_digits(words, Order::Lsf)) << scale as i32
        }
    };
    if number.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

/// To nearest, and within the range.
fn from_mpfr(at: Precision, value: &Float) -> Number {
    match value.to_integer_exp().filter(|_| !value.is_zero()) {
        Some((integer, scale)) => {
            let words = integer.to_digits::<u64>(Order::Lsf);
            at.from_parts(value.is_sign_negative(), &words, scale.into())
                .value
        }
        None => at.from_f64(value.to_f64().to_bits()).value,
    }
}

fn compiled(source: &str, options: Options) -> Compiled {
    let compiled = Kernel::parse(source).unwrap().compile(options);
    compiled.unwrap_or_else(|error| panic!("{source} in {}: {error}", options.format))
}

fn of_call(call: &str, format: Format, accuracy: Accuracy) -> Compiled {
    compiled(
        &format!("input x, y; z = {call}; output z"),
        Options::new(format, accuracy),
    )
}

fn row(format: Format, numbers: &[Float]) -> Vec<Rounded> {
    let at = Precision::full(format);
    numbers
        .iter()
        .map(|it| at.round(&from_mpfr(at, it)))
        .collect()
}

fn answer(compiled: &Compiled, numbers: &[Float]) -> Answer {
    let row = row(compiled.options().format, numbers);
    compiled.interpreter().run(&row).unwrap().clone()
}

fn shown(format: Format, numbers: &[Float]) -> String {
    let texts: Vec<_> = row(format, numbers)
        .iter()
        .map(|it| it.value.to_string())
        .collect();
    texts.join(", ")
}

/// The first fault of each function, so that one run shows them all.
#[track_caller]
fn assert_no_faults(faults: impl IntoIterator<Item = Result<(), String>>) {
    let faults: Vec<_> = faults.into_iter().filter_map(Result::err).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
