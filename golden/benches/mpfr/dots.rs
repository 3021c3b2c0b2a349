//! Dot products of random operands that fill the precision, by the term.

use std::hint::black_box;

use grossfloat_golden::{Format, Number, Precision};
use rug::{Assign, Float};

use crate::{
    operations::{float, operands},
    peers,
    timing::{Comparison, Side},
};

const TERMS: usize = 1024;

pub fn comparisons() -> Vec<Comparison> {
    let full = Precision::full(Format::default());
    (1..=5)
        .map(|digits| compare(full.with_digits(digits).unwrap()))
        .collect()
}

fn compare(at: Precision) -> Comparison {
    let pairs = operands(at, TERMS).into_iter().map(|[_, a, b]| (a, b));
    let (a, b): (Vec<Number>, Vec<Number>) = pairs.unzip();
    let [x, y] = [&a, &b].map(|list| list.iter().map(float).collect::<Vec<_>>());

    let mut result = Float::with_val(at.bits() as u32, Float::dot(x.iter().zip(&y)));
    assert_eq!(float(&at.dot(a.iter().zip(&b)).value), result);
    let texts: Vec<_> = a.iter().chain(&b).map(Number::to_string).collect();
    let arguments = ["arb_dot".into(), at.bits().to_string(), TERMS.to_string()];
    let arb = peers::run("matrices", &arguments, &texts.join(" ")).unwrap();
    let arb: f64 = arb.trim().parse().unwrap();
    let mut products = vec![Float::new(2 * at.bits() as u32); TERMS];

    Comparison {
        name: "dot",
        bits: at.bits(),
        model: Side::new(TERMS, move || {
            black_box(&black_box(at).dot(a.iter().zip(&b)));
        }),
        // This gives the bits of `mpfr_dot`, which allocates its products anew in every call.
        mpfr: Side::new(TERMS, move || {
            for (product, (x, y)) in products.iter_mut().zip(x.iter().zip(&y)) {
                product.assign(x * y);
            }
            black_box(&mut result).assign(Float::sum(products.iter()));
        }),
        arb_nanoseconds: Some(arb * 1e9 / TERMS as f64),
    }
}
