//! Single operations on random operands that fill the precision.

use std::hint::black_box;

use grossfloat_golden::{Format, Number, Precision, Rounded};
use rug::{Assign, Float, Integer, integer::Order};

use crate::timing::{Comparison, Side};

pub fn comparisons() -> Vec<Comparison> {
    let default = Precision::full(Format::default());
    let widest = Precision::full(Format::new(63, 63, 16).unwrap());
    let mut precisions: Vec<_> = (1..=5)
        .map(|len| default.with_digits(len).unwrap())
        .collect();
    precisions.push(widest);

    let mut all = Vec::new();
    for at in precisions {
        all.extend([
            compare(
                "add",
                at,
                |at, [a, b, _]| at.add(a, b),
                |to, [a, b, _]| to.assign(a + b),
            ),
            compare(
                "mul",
                at,
                |at, [a, b, _]| at.mul(a, b),
                |to, [a, b, _]| to.assign(a * b),
            ),
            compare(
                "fma",
                at,
                |at, [a, b, c]| at.fma(a, b, c),
                |to, [a, b, c]| to.assign(a.mul_add_ref(b, c)),
            ),
            compare(
                "div",
                at,
                |at, [a, b, _]| at.div(a, b),
                |to, [a, b, _]| to.assign(a / b),
            ),
            compare(
                "sqrt",
                at,
                |at, [a, ..]| at.sqrt(a),
                |to, [a, ..]| to.assign(a.sqrt_ref()),
            ),
        ]);
    }
    all
}

fn compare(
    name: &'static str,
    at: Precision,
    model: impl Fn(&Precision, &[Number; 3]) -> Rounded + 'static,
    mpfr: impl Fn(&mut Float, &[Float; 3]) + 'static,
) -> Comparison {
    let count = if at.bits() > 1000 { 128 } else { 1024 };
    let numbers = operands(at, count);
    let floats: Vec<[Float; 3]> = numbers
        .iter()
        .map(|three| three.each_ref().map(float))
        .collect();

    let mut result = Float::new(at.bits() as u32);
    for (numbers, floats) in numbers.iter().zip(&floats) {
        mpfr(&mut result, floats);
        assert_eq!(
            float(&model(&at, numbers).value),
            result,
            "{name} of {numbers:?}"
        );
    }

    Comparison {
        name,
        bits: at.bits(),
        arb_nanoseconds: None,
        model: Side::new(count, move || {
            for operands in &numbers {
                black_box(&model(black_box(&at), operands));
            }
        }),
        mpfr: Side::new(count, move || {
            for operands in &floats {
                mpfr(black_box(&mut result), operands);
            }
        }),
    }
}

/// Exponents are -8 to 8. The first of each three is positive, and the others have either sign.
pub fn operands(at: Precision, count: usize) -> Vec<[Number; 3]> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut number = |signed: bool| {
        let mut words: Vec<u64> = (0..=at.bits() / 64).map(|_| rng.u64(..)).collect();
        *words.last_mut().unwrap() |= 1 << 63;
        let scale = rng.i64(-8..=8) + 1 - 64 * words.len() as i64;
        at.from_parts(signed && rng.bool(), &words, scale).value
    };
    (0..count)
        .map(|_| [false, true, true].map(&mut number))
        .collect()
}

/// A finite number, with as many bits as its length.
pub fn float(x: &Number) -> Float {
    let (words, scale) = x.to_parts();
    let bits = x.len() * x.format().digit_bits();
    let magnitude =
        Float::with_val(bits as u32, Integer::from_digits(words, Order::Lsf)) << scale as i32;
    if x.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}
