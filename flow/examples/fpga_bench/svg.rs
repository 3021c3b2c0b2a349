//! A panel of curves on logarithmic axes.

use crate::table::grouped;

pub const WIDTH: f64 = 330.0;
pub const HEIGHT: f64 = 250.0;
const LEFT: f64 = 58.0;
const RIGHT: f64 = WIDTH - 14.0;
const TOP: f64 = 32.0;
const BOTTOM: f64 = HEIGHT - 42.0;

#[derive(Clone, Copy)]
pub struct Style {
    pub colour: &'static str,
    /// A dashed curve joins separate units, and a solid one the lengths of a single unit.
    pub is_dashed: bool,
}

pub struct Curve {
    pub style: Style,
    pub points: Vec<(usize, f64)>,
}

/// Maps a range of positive values, with a margin, to a range of pixels.
struct Axis {
    values: [f64; 2],
    pixels: [f64; 2],
}

impl Axis {
    fn new(values: impl Iterator<Item = f64> + Clone, margin: f64, pixels: [f64; 2]) -> Self {
        let least = values.clone().reduce(f64::min).unwrap_or(1.0);
        let most = values.fold(least, f64::max);
        Self {
            values: [least / margin, most * margin],
            pixels,
        }
    }

    fn place(&self, value: f64) -> f64 {
        let ([least, most], [first, last]) = (self.values, self.pixels);
        first + (last - first) * (value / least).ln() / (most / least).ln()
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let decades = (-3..7).map(|power| 10f64.powi(power));
        let round = decades.flat_map(|decade| [decade, 2.0 * decade, 5.0 * decade]);
        round.filter(|value| (self.values[0]..=self.values[1]).contains(value))
    }
}

pub fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{words}</text>\n")
}

/// A line through points, with a mark on each.
pub fn marked_line(style: Style, points: &[(f64, f64)]) -> String {
    let colour = style.colour;
    let (dashes, fill) = if style.is_dashed {
        ("5 3", "white")
    } else {
        ("none", colour)
    };
    let path: Vec<_> = points
        .iter()
        .map(|(x, y)| format!("{x:.1},{y:.1}"))
        .collect();
    let mark =
        |(x, y): &(f64, f64)| format!("<circle cx='{x:.1}' cy='{y:.1}' r='3' fill='{fill}'/>");
    format!(
        "<g stroke='{colour}' stroke-width='1.6'><polyline points='{}' fill='none' stroke-dasharray='{dashes}'/>{}</g>\n",
        path.join(" "),
        points.iter().map(mark).collect::<String>(),
    )
}

/// `x_ticks` are the places on the horizontal axis and their labels.
pub fn panel(title: &str, x_title: &str, x_ticks: &[(usize, String)], curves: &[Curve]) -> String {
    let points = curves.iter().flat_map(|curve| &curve.points);
    let across = points
        .clone()
        .map(|point| point.0)
        .chain(x_ticks.iter().map(|tick| tick.0));
    let x = Axis::new(across.map(|value| value as f64), 1.12, [LEFT, RIGHT]);
    let y = Axis::new(points.map(|point| point.1), 1.6, [BOTTOM, TOP]);

    let mut svg = text(LEFT, TOP - 12.0, "font-weight='bold'", title);
    svg += &text(
        (LEFT + RIGHT) / 2.0,
        BOTTOM + 32.0,
        "text-anchor='middle'",
        x_title,
    );
    for (value, label) in x_ticks {
        let at = x.place(*value as f64);
        svg += &format!("<path d='M{at:.1} {TOP}V{BOTTOM}' stroke='#e4e4e4'/>\n");
        svg += &text(at, BOTTOM + 16.0, "text-anchor='middle'", label);
    }
    for value in y.ticks() {
        let at = y.place(value);
        let label = if value < 1.0 {
            (value as f32).to_string()
        } else {
            grouped(value as usize)
        };
        svg += &format!("<path d='M{LEFT} {at:.1}H{RIGHT}' stroke='#e4e4e4'/>\n");
        svg += &text(LEFT - 6.0, at + 4.0, "text-anchor='end'", &label);
    }
    svg += &format!("<path d='M{LEFT} {TOP}V{BOTTOM}H{RIGHT}' fill='none' stroke='#555'/>\n");
    for curve in curves.iter().filter(|curve| !curve.points.is_empty()) {
        let placed = |&(across, up): &(usize, f64)| (x.place(across as f64), y.place(up));
        svg += &marked_line(
            curve.style,
            &curve.points.iter().map(placed).collect::<Vec<_>>(),
        );
    }
    svg
}
