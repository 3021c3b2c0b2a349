//! Tables 1 to 5 and Examples 1 to 3: the single operations, and the sums that cancel.

use grossfloat_golden::{Arithmetic, ArithmeticError, Number, Precision, Rounding};

use super::{Report, number};
use crate::{Ball, sum::adaptive_sum};

type Done = Result<(), ArithmeticError>;

const EXAMPLE_1: [&str; 3] = [
    "2^-1*1.0001100000010111111001001110110",
    "2^0*1.0010101010110010110101001101011",
    "2^0*1.1011011010111011011011010111001",
];
const EXAMPLE_3: [&str; 3] = [
    "2^0*1.0010101101010111111001001110110",
    "2^0*1.0010100010110010110101001101011",
    "2^-7*1.0101000011011110010010110001010",
];

pub(super) fn sum_and_product(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let full = Precision::full(unit.format());
    let read = |text| number(text, full.format());
    report.begin_comparison("Tables 1 and 4: a sum and a product (t=3, T=2)");
    let sum = unit.add(
        &read("2^0*1.11010101110"),
        &read("2^-3*1.11111001011"),
        full,
    )?;
    report.same("X + Y", &sum.value, "2^1*1.000|0.101|0.100");
    let product = unit.mul(&read("2^0*1.01101111100"), &read("2^0*1.10111111101"), full)?;
    report.same("X · Y", &product.value, "2^1*1.010|0.000|1.010");
    Ok(())
}

pub(super) fn cancellation(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let format = unit.format();
    let [x, y, z] = EXAMPLE_1.map(|text| number(text, format));
    let first = [x.clone(), y.clone(), z.clone()];
    let second = [x, y, -z];
    let [x, y, z] = EXAMPLE_3.map(|text| number(text, format));
    let third = [x, -y, -z];

    report.begin_comparison("Examples 1 to 3: the adaptive sum (t=7, T=3)");
    for (name, terms, printed, additions) in [
        ("Example 1", &first, "2^1*1.1011011", 2),
        ("Example 2", &second, "2^-15*1.1010110|1.0000000", 6),
        ("Example 3", &third, "2^-15*1.1010101", 5),
    ] {
        let sum = adaptive_sum(unit, &terms.clone().map(Ball::exact), 8)?;
        report.same(
            name,
            &sum.value.map_or(Number::nan(format), |value| value.center),
            printed,
        );
        let counted = sum.work.cost.digit_additions;
        let cells = [
            "its digit additions".into(),
            counted.to_string(),
            additions.to_string(),
        ];
        report.row(cells, counted == additions);
    }

    report.begin_comparison("Tables 2 and 3: each step, truncated as in print (t=7, T=3)");
    let truncating = Precision::full(format).with_rounding(Rounding::TowardZero);
    for (name, [x, y, z], digits, partial, last) in [
        ("2 (a)", &second, 1, "2^0*1.1011011", Some((1, "0"))),
        (
            "2 (b)",
            &second,
            2,
            "2^0*1.1011011|0.1011110",
            Some((2, "2^-15*1.0000000")),
        ),
        (
            "2 (c)",
            &second,
            3,
            "2^0*1.1011011|0.1011111|0.1100011",
            Some((3, "2^-15*1.1010110|1.0000000")),
        ),
        ("3 (a)", &third, 1, "2^-7*1.0000000", None),
        (
            "3 (b)",
            &third,
            2,
            "2^-7*1.0101001",
            Some((1, "2^-14*1.0000000")),
        ),
        (
            "3 (c)",
            &third,
            3,
            "2^-7*1.0101001|0.1000100",
            Some((2, "2^-15*1.1010101")),
        ),
    ] {
        let precision = truncating
            .with_digits(digits)
            .map_err(ArithmeticError::new)?;
        let sum = unit
            .add(&x.section(digits), &y.section(digits), precision)?
            .value;
        report.same(&format!("{name} S"), &sum, partial);
        if let Some((z_digits, printed)) = last {
            let whole = unit.add(&sum, &z.section(z_digits), precision)?.value;
            report.same(&format!("{name} S − Z"), &whole, printed);
        }
    }
    Ok(())
}

pub(super) fn reciprocal(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let format = unit.format();
    let at = Precision::full(format).with_rounding(Rounding::TowardZero);
    let read = |text| number(text, format);
    let (one, y) = (read("1"), read("0.625"));
    let step = |unit: &mut dyn Arithmetic, z: &Number| {
        let product = unit.mul(&y, z, at)?.value;
        let error = unit.sub(&one, &product, at)?.value;
        let correction = unit.mul(z, &error, at)?.value;
        unit.add(z, &correction, at).map(|next| next.value)
    };

    report.begin_comparison("Table 5: the reciprocal of 10, scaled to 0.625 (t=3, T=7)");
    let mut z = read("2^0*1.101|0.100|1.101|0.100|1.101|0.100|1.101|0.100");
    for (name, printed) in [
        (
            "Z2, from the printed Z1",
            "2^0*1.100|1.100|0.111|1.100|0.010|1.011|1.101|1.100",
        ),
        ("Z3", "2^0*1.100|1.100|1.100|1.100|1.010|1.101|0.000|1.110"),
        ("Z4", "2^0*1.100|1.100|1.100|1.100|1.100|1.100|1.100|1.101"),
    ] {
        z = step(unit, &z)?;
        report.same(name, &z, printed);
    }

    let slope = unit.div(&read("32"), &read("17"), at)?.value;
    let offset = unit.div(&read("48"), &read("17"), at)?.value;
    let mut z = unit.fma(&-slope, &y, &offset, at)?.value;
    let guess = z.to_decimal(6, Rounding::NearestEven);
    let holds = guess == "1.64706";
    report.row(
        [
            "48/17 − 32/17 · 0.625".into(),
            guess,
            "1.66275, as Z1".into(),
        ],
        holds,
    );
    for _ in 0..3 {
        z = step(unit, &z)?;
    }
    let error = (z.to_f64() - 1.6).abs();
    let name = "error three steps after that guess".into();
    report.row(
        [name, format!("{error:.1e}"), "32 bits in four steps".into()],
        error < 0.5f64.powi(31),
    );
    Ok(())
}
