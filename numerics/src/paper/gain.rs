//! The cycles that dynamic precision saves on hardware.

use grossfloat_golden::{Arithmetic, ArithmeticError, Number, Precision};

use super::{
    Report, number,
    roots::{STEPS, TABLE_6_X, fifth_power, from_two},
};
use crate::{
    Work,
    newton::{Control, Length, horner_batch},
};

/// Evaluations in a batch: so many that filling and draining the pipeline hardly counts.
const BATCH: usize = 6 * STEPS;

/// `units` have 1 lane and 5 lanes.
pub(super) fn measure(
    report: &mut Report,
    units: [&mut dyn Arithmetic; 2],
) -> Result<(), ArithmeticError> {
    let head = ["work", "lanes", "dynamic", "five fixed digits", "gain"];
    report.begin("Cycles on the simulated unit (t=52, T=4)", &head);
    for (unit, lanes) in units.into_iter().zip([1, 5]) {
        let format = unit.format();
        let mut compare = |name: &str, works: [Work; 2]| {
            let [dynamic, fixed] = works.map(|work| work.cycles.unwrap_or(0));
            let gain = format!("{:.2}×", fixed as f64 / dynamic as f64);
            let cells = [
                name.into(),
                lanes.to_string(),
                dynamic.to_string(),
                fixed.to_string(),
                gain,
            ];
            report.row(cells, dynamic < fixed);
        };
        let run = from_two(unit, Control::Cancelled, STEPS)?;
        compare(
            "one Newton run, 162 steps",
            [run.work, from_two(unit, Control::Fixed(5), STEPS)?.work],
        );

        let at_full = |x: Number| (x, Length::UpTo(5));
        let steps = run.iterates.windows(2);
        let iterates = steps.map(|pair| (pair[0].x.clone(), Length::UpTo(pair[1].digits)));
        let full = Precision::full(format);
        // One-digit numbers whose last bit is set, so that no product is short by luck.
        let odd_from = |first: u64, scale| {
            let integers = (0..BATCH as u64).map(|index| (first | 1) + 2 * index);
            integers
                .map(|integer| at_full(full.from_parts(false, &[integer], scale).value))
                .collect()
        };
        for (name, points) in [
            (
                "Horner at that run's iterates",
                iterates.cycle().take(BATCH).collect(),
            ),
            (
                "Horner at Table 6's x",
                vec![at_full(number(TABLE_6_X, format)); BATCH],
            ),
            ("Horner at 53-bit x near 1", odd_from(1 << 52, -52)),
            ("Horner at 53-bit x near 1/3", odd_from((1 << 54) / 3, -54)),
        ] {
            let padded: Vec<_> = points
                .iter()
                .map(|(x, _)| (x.clone(), Length::Fixed(5)))
                .collect();
            let (_, dynamic) = horner_batch(unit, &fifth_power(format), &points)?;
            let (_, fixed) = horner_batch(unit, &fifth_power(format), &padded)?;
            compare(&format!("{name}, a batch of {BATCH}"), [dynamic, fixed]);
        }
    }
    Ok(())
}
