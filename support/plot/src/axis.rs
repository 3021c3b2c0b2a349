//! An axis, and the range and ticks that it takes for a panel's points.

use std::ops::Range;

use plotters::coord::{
    ranged1d::{DefaultFormatting, KeyPointHint, Ranged},
    types::RangedCoordf64,
};

const MOST_TICKS: usize = 10;
/// Values past this are off the scale, so that differences stay finite.
const LARGEST: f64 = 1e300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scale {
    Linear,
    Log,
    PowersOfTen,
}

/// A quantity and its scale.
#[derive(Clone, Debug)]
#[must_use]
pub struct Axis {
    pub(crate) quantity: String,
    scale: Scale,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    fn new(quantity: impl Into<String>, scale: Scale) -> Self {
        Self {
            quantity: quantity.into(),
            scale,
            ticks: Vec::new(),
        }
    }

    pub fn linear(quantity: impl Into<String>) -> Self {
        Self::new(quantity, Scale::Linear)
    }

    pub fn log(quantity: impl Into<String>) -> Self {
        Self::new(quantity, Scale::Log)
    }

    /// A logarithmic axis whose points are given as decimal logarithms, so that they may lie far
    /// outside a double's range.
    pub fn powers_of_ten(quantity: impl Into<String>) -> Self {
        Self::new(quantity, Scale::PowersOfTen)
    }

    /// With these ticks and labels in place of round numbers.
    pub fn ticks(self, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        Self {
            ticks: ticks.into_iter().collect(),
            ..self
        }
    }

    /// Where a value lies, in units that are evenly spaced on the page.
    pub(crate) fn position(&self, value: f64) -> f64 {
        if self.scale == Scale::Log {
            value.log10()
        } else {
            value
        }
    }

    pub(crate) fn covering(&self, values: impl Iterator<Item = f64>) -> Span {
        let all = values.chain(self.ticks.iter().map(|tick| tick.0));
        let positions: Vec<_> = all.map(|value| self.position(value)).collect();
        let on_scale = || {
            positions
                .iter()
                .copied()
                .filter(|position| position.abs() < LARGEST)
        };
        let room_for_zero = f64::from(positions.contains(&f64::NEG_INFINITY));
        let low = on_scale().reduce(f64::min).unwrap_or(0.0) - room_for_zero;
        let high = on_scale().fold(low, f64::max);
        let margin = match high - low {
            width if width > 1e-9 * high.abs().max(1e-100) => width / 25.0,
            _ => 1f64.max(high.abs() / 100.0),
        };
        let range = low - margin..high + margin;
        let mut ticks: Vec<_> = self
            .ticks
            .iter()
            .map(|(value, label)| (self.position(*value), label.clone()))
            .collect();
        if ticks.is_empty() {
            ticks = self.round_ticks(&range);
        }
        ticks.retain(|(position, _)| range.contains(position));
        Span { range, ticks }
    }

    fn round_ticks(&self, range: &Range<f64>) -> Vec<(f64, String)> {
        let even = |range: Range<f64>| RangedCoordf64::from(range).key_points(MOST_TICKS);
        let decades = range.end - range.start;
        if self.scale == Scale::Linear {
            let ticks = even(range.clone()).into_iter();
            return ticks.map(|value| (value, plain(value))).collect();
        }
        if self.scale == Scale::PowersOfTen || decades > 4.0 {
            let whole = even(range.start.floor()..range.end.ceil())
                .into_iter()
                .filter(|power| (power - power.round()).abs() < 1e-6);
            return whole
                .map(|power| (power, format!("1e{}", power.round() as i64)))
                .collect();
        }
        let values = match decades < 1.0 {
            true => even(10f64.powf(range.start)..10f64.powf(range.end).min(f64::MAX)),
            false => (range.start.floor() as i32..=range.end as i32)
                .flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * 10f64.powi(power)))
                .collect(),
        };
        values
            .into_iter()
            .map(|value| (value.log10(), plain(value)))
            .collect()
    }
}

/// A round number, without the noise of its last bits.
fn plain(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".into(),
        1e-4..1e7 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// The positions that an axis shows, with a label for each tick.
#[derive(Clone)]
pub(crate) struct Span {
    range: Range<f64>,
    ticks: Vec<(f64, String)>,
}

impl Span {
    pub fn clamp(&self, position: f64) -> f64 {
        position.clamp(self.range.start, self.range.end)
    }

    pub fn label(&self, position: f64) -> &str {
        self.ticks
            .iter()
            .find(|tick| tick.0 == position)
            .map_or("", |tick| &tick.1)
    }
}

impl Ranged for Span {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range()).map(position, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let bold_only = self
            .ticks
            .iter()
            .filter(|_| !hint.weight().allow_light_points());
        bold_only.map(|tick| tick.0).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}
