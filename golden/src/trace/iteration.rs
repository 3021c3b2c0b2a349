//! Division by the paper's Newton reciprocal, and the square root likewise.
//!
//! These steps show the method. The answer itself comes from exact integer arithmetic.

use num_bigint::BigUint;

use super::{Row, Stage, Step};
use crate::{Format, Number, Precision, Rounding};

/// The request's digits and mode, with the widest exponent, so that no step leaves the range.
struct Working {
    at: Precision,
    /// For the errors in the notes, which should not depend on the format.
    fine: Precision,
}

impl Working {
    fn new(precision: Precision) -> Self {
        let widened = |t, big_t| Format::new(t, big_t, 30).expect("only the exponent is wider");
        let format = widened(precision.format().t(), precision.format().big_t());
        Self {
            at: Precision::new(format, precision.digits(), precision.rounding())
                .expect("the digits are as many"),
            fine: Precision::full(widened(1023, 3)),
        }
    }

    fn full(&self) -> Precision {
        Precision::full(self.at.format())
    }

    /// `|x|`, moved to this exponent.
    fn placed(&self, x: &Number, exponent: i32) -> Number {
        self.full().scale(&x.abs(), exponent - x.exponent()).value
    }

    /// `(constant - slope·y) / denominator`.
    fn guess(&self, constant: i64, slope: i64, denominator: i64, y: &Number) -> Number {
        let [constant, slope, denominator] =
            [constant, -slope, denominator].map(|integer| self.fine.from_i64(integer).value);
        let numerator = self.fine.fma(&slope, y, &constant).value;
        self.at.div(&numerator, &denominator).value
    }

    /// Applies `improve` so many times. `error` gives what each step should square.
    fn iterate(
        &self,
        guess: Number,
        count: usize,
        improve: impl Fn(&Number) -> Number,
        error: impl Fn(&Number) -> Number,
    ) -> (Vec<Row>, String, Number) {
        let mut iterates = vec![guess];
        for index in 0..count {
            iterates.push(improve(&iterates[index]));
        }
        let rows = iterates.iter().enumerate();
        let rows = rows.map(|(index, z)| Row::of(z).labelled(format!("Z{index}")));
        let errors = iterates
            .iter()
            .map(|z| error(z).to_decimal(2, Rounding::NearestEven));
        let errors = errors.collect::<Vec<_>>().join(", ");
        (rows.collect(), errors, iterates[count].clone())
    }
}

pub(super) fn divide(steps: &mut Vec<Step>, a: &Number, b: &Number, precision: Precision) {
    let working = Working::new(precision);
    let (at, one) = (working.at, Number::one(working.at.format()));
    let (x, y) = (working.placed(a, 0), working.placed(b, -1));
    let shift = i64::from(a.exponent() - b.exponent()) - 1;
    let unscaled = |q: &Number| Row {
        negative: a.is_negative() != b.is_negative(),
        exponent: i64::from(q.exponent()) + shift,
        ..Row::of(q)
    };
    let note = format!("Y = |b|*2^{}, in [1/2, 1)", -1 - b.exponent());
    steps.push(Step::new(Stage::Scaling, [Row::of(&y).labelled("Y")]).noting(note));

    // The error starts at 1/17 at most, and each step squares it.
    let count = ((at.bits() + 1) as f64 / 17f64.log2())
        .log2()
        .ceil()
        .max(0.0) as usize;
    let improve = |z: &Number| {
        let residual = at.sub(&one, &at.mul(&y, z).value).value;
        at.add(z, &at.mul(z, &residual).value).value
    };
    let error = |z: &Number| working.fine.fma(&-&y, z, &one).value;
    let (rows, errors, z) = working.iterate(working.guess(48, 32, 17, &y), count, improve, error);
    let note = format!("Z0 = 48/17 - 32/17*Y, then Z + Z*(1 - Y*Z); 1 - Y*Z is {errors}");
    steps.push(Step::new(Stage::Iteration, rows).noting(note));

    let estimate = unscaled(&at.mul(&x, &z).value).labelled("a*Z");
    steps.push(Step::new(Stage::Estimate, [estimate]).noting("with the scaling undone".to_owned()));
    let truncated = unscaled(&at.with_rounding(Rounding::TowardZero).div(&x, &y).value);
    steps.push(remainder(
        Row::of(a),
        truncated.labelled("q"),
        &Row::of(b),
        "a - q*b",
    ));
}

pub(super) fn root(steps: &mut Vec<Step>, a: &Number, precision: Precision) {
    let working = Working::new(precision);
    let (at, one) = (working.at, Number::one(working.at.format()));
    let y = working.placed(a, (a.exponent() & 1) - 2);
    let shift = (a.exponent() - y.exponent()) / 2;
    let unscaled = |q: &Number| Row::of(&working.full().scale(q, shift).value);
    let note = format!("Y = a*2^{}, in [1/4, 1)", -2 * shift);
    steps.push(Step::new(Stage::Scaling, [Row::of(&y).labelled("Y")]).noting(note));

    // The guess has 3.4 bits, and a step takes n bits to 2n - 0.7.
    let count = ((at.bits() as f64 + 0.3) / 2.7).log2().ceil().max(0.0) as usize;
    let improve = |z: &Number| {
        let residual = at.sub(&one, &at.mul(&at.mul(&y, z).value, z).value).value;
        at.add(z, &at.scale(&at.mul(z, &residual).value, -1).value)
            .value
    };
    let error = |z: &Number| {
        working
            .fine
            .fma(&-working.fine.mul(&y, z).value, z, &one)
            .value
    };
    let (rows, errors, z) = working.iterate(working.guess(85, 48, 40, &y), count, improve, error);
    let note = format!("Z0 = 17/8 - 6/5*Y, then Z + Z*(1 - Y*Z^2)/2; 1 - Y*Z^2 is {errors}");
    steps.push(Step::new(Stage::Iteration, rows).noting(note));

    let estimate = unscaled(&at.mul(&y, &z).value).labelled("Y*Z");
    steps.push(Step::new(Stage::Estimate, [estimate]).noting("with the scaling undone".to_owned()));
    let truncated = unscaled(&at.with_rounding(Rounding::TowardZero).sqrt(&y).value).labelled("q");
    steps.push(remainder(
        Row::of(a),
        truncated.clone(),
        &truncated,
        "a - q*q",
    ));
}

/// The rows `truncated` and `whole - truncated·factor`.
fn remainder(whole: Row, truncated: Row, factor: &Row, formula: &str) -> Step {
    let [(w, w_scale), (q, q_scale), (f, f_scale)] =
        [&whole, &truncated, factor].map(Row::to_parts);
    let scale = w_scale.min(q_scale + f_scale);
    let rest: BigUint = (w << (w_scale - scale)) - ((q * f) << (q_scale + f_scale - scale));
    let rest = Row::of_parts(whole.negative, &rest, scale, whole.digit_bits).labelled("r");
    let note = format!(
        "q is the estimate, corrected to the truncated result; r = {formula} decides the rounding"
    );
    Step::new(Stage::Remainder, [truncated, rest]).noting(note)
}
