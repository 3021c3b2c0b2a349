//! The algorithms on the model, against exact rationals, MPFR and the paper.

mod eval;
mod functions;
mod market;
mod matmul;
mod newton;
mod solve;
mod sum;
mod syntax;

use grossfloat_golden::{Format, Model, Number, Precision};
use grossfloat_numerics::{Ball, paper::reproduce};
use proptest::{prelude::*, test_runner::RngSeed};
use rug::{Integer, Rational, integer::Order, ops::Pow};

/// Seeded, unless `PROPTEST_RNG_SEED` is set; `PROPTEST_CASES` overrides the count.
fn seeded(cases: u32) -> ProptestConfig {
    let mut config = ProptestConfig::default();
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    config.failure_persistence = None;
    config
}

fn format(t: u32, big_t: u32, exp_bits: u32) -> Format {
    Format::new(t, big_t, exp_bits).unwrap()
}

/// Formats with one-bit digits, with one digit, and with ranges that are soon left.
fn formats() -> impl Strategy<Value = Format> {
    let t = prop_oneof![0..4u32, 4..70u32, Just(52)];
    let big_t = prop_oneof![0..6u32, 6..40u32];
    let exp_bits = prop_oneof![3..10u32, Just(16), Just(16), Just(30)];
    (t, big_t, exp_bits).prop_map(|(t, big_t, exp_bits)| format(t, big_t, exp_bits))
}

fn number(text: &str, format: Format) -> Number {
    Precision::full(format).parse(text).unwrap().value
}

fn power(base: u32, exponent: i32) -> Rational {
    Rational::from(base).pow(exponent)
}

fn rational(number: &Number) -> Rational {
    assert!(number.is_finite(), "{number}");
    let (words, scale) = number.to_parts();
    let size = Rational::from(Integer::from_digits(words, Order::Lsf)) * power(2, scale as i32);
    if number.is_negative() { -size } else { size }
}

/// The value of a decimal, and that of its last place.
fn decimal(text: &str) -> (Rational, Rational) {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = digits
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    let unit = power(10, exponent.parse::<i32>().unwrap() - places as i32);
    (
        &unit * Rational::from(digits.replace('.', "").parse::<Integer>().unwrap()),
        unit,
    )
}

fn distance(a: &Rational, b: &Rational) -> Rational {
    Rational::from(a - b).abs()
}

/// Whether the relative error is under `2^-bits`.
fn has_bits(found: &Number, truth: &Rational, bits: u32) -> bool {
    let error = distance(&rational(found), truth);
    error == 0 || error << bits < truth.clone().abs()
}

/// Checks all that a ball claims about a true value: its ends, its digits and its bits.
#[track_caller]
fn assert_holds(ball: &Ball, truth: &Rational) {
    let (low, high) = ball.ends();
    // At the widest range, the ends of a ball that underflowed are too small to write out.
    if [&low, &high]
        .iter()
        .all(|end| end.is_finite() && end.exponent().abs() < 1 << 20)
    {
        assert!(
            rational(&low) <= *truth && *truth <= rational(&high),
            "{truth} is not in {ball:?}"
        );
    }
    if let Some(text) = ball.certain_decimal() {
        let (shown, unit) = decimal(&text);
        assert!(distance(&shown, truth) * 2 <= unit, "{text} is not {truth}");
    }
    if let Some(error) = ball.relative_error() {
        match error.bits_below_one() {
            Some(0) => {}
            Some(bits) => assert!(
                has_bits(ball.center(), truth, bits.min(1 << 16) as u32),
                "{ball:?}"
            ),
            None => assert_eq!(rational(ball.center()), *truth),
        }
    }
}

#[test]
fn the_model_reproduces_the_paper() {
    let report = reproduce(&mut |format, _| Ok(Box::new(Model::new(format)))).unwrap();
    assert_eq!(report.failures, [""; 0]);
    assert_eq!(report.to_string().matches("| the same |").count(), 25);
    assert_eq!(report.figures.len(), 2);
}
