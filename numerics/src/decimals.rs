//! A kernel's outputs as decimals. Under `--bits`, every digit that is printed is certain.

use grossfloat_golden::{Format, Number, Precision, Rounding};
use grossfloat_kernel::{Accuracy, Answer, Column, Options};

use crate::Ball;

/// Bounds are worked out here, rounded up, with room for the radius of any format.
fn upward() -> Precision {
    let format = Format::new(63, 0, 30).expect("it is within the limits");
    Precision::full(format.widened()).with_rounding(Rounding::Up)
}

/// The outputs of a row that is `ok`. Under [`Accuracy::Bits`], the true value rounds to each.
/// `shown` is what stands for each output: itself, or the nearest double.
pub fn decimals(
    answer: &Answer,
    shown: &[Number],
    columns: &[Column],
    options: &Options,
) -> Vec<String> {
    let Accuracy::Bits(bits) = options.accuracy else {
        return shown.iter().map(Number::to_short_decimal).collect();
    };
    let up = upward();
    let tolerance = options
        .tolerance
        .map_or(Number::zero(up.format()), |it| it.value());
    let kinds = columns
        .iter()
        .flat_map(|it| (0..it.width()).map(|part| (it.is_complex, part % 2)));
    let text = |(at, (is_complex, part)): (usize, (bool, usize))| {
        let value = &answer.outputs[at];
        // The modulus is at most the sum of both parts.
        let size = match is_complex {
            true => {
                up.add(
                    &answer.outputs[at - part].abs(),
                    &answer.outputs[at - part + 1].abs(),
                )
                .value
            }
            false => value.abs(),
        };
        let promised = up
            .max(&up.scale(&size, -(bits as i32)).value, &tolerance)
            .value;
        // A check that passes on other grounds leaves the output with no radius of its own.
        let radius = match answer.radii.get(at) {
            Some(radius) if !radius.is_zero() => radius,
            Some(_) if !is_complex && !options.nearest => &tolerance,
            _ => &promised,
        };
        let [over, under] =
            [(value, &shown[at]), (&shown[at], value)].map(|(a, b)| up.sub(a, b).value);
        certain(
            &shown[at],
            &up.add(radius, &up.max(&over, &under).value).value,
        )
    };
    kinds.enumerate().map(text).collect()
}

fn certain(value: &Number, radius: &Number) -> String {
    if !value.is_finite() {
        return value.to_short_decimal();
    }
    if let Some(digits) = Ball::around(value.clone(), radius).certain_decimal() {
        return digits;
    }
    let up = upward();
    if value.compare_magnitude(radius).is_some_and(|it| it.is_le()) {
        // The value rounds to zero at this power of ten, and at no lower one that can be proved.
        let reach = up.add(&value.abs(), radius).value.exponent() + 2;
        return format!(
            "0e{}",
            (f64::from(reach) * std::f64::consts::LOG10_2).ceil()
        );
    }
    // Two figures are within a twentieth of the value.
    let radius = up
        .add(radius, &up.div(&value.abs(), &up.from_i64(20).value).value)
        .value;
    format!(
        "{}±{}",
        value.to_decimal(2, Rounding::NearestEven),
        radius.to_decimal(2, Rounding::Up)
    )
}
