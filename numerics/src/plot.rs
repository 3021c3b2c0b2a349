//! Draws errors against steps as SVG, on a logarithmic scale.

use std::fmt::{self, Display, Formatter};

/// One line of a [`Plot`].
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub label: String,
    /// The decimal logarithm of the error at each step. An error of zero lies on the axis.
    pub logarithms: Vec<f64>,
    /// Steps that get a dot and a short note.
    pub marks: Vec<(usize, String)>,
}

/// A picture, whose `Display` is an SVG file. The first curve is solid and the others are dashed.
#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub title: String,
    pub quantity: String,
    pub curves: Vec<Curve>,
}

const WIDTH: f64 = 860.0;
const HEIGHT: f64 = 460.0;
const LEFT: f64 = 76.0;
const RIGHT: f64 = 590.0;
const TOP: f64 = 48.0;
const BOTTOM: f64 = 404.0;
/// Okabe and Ito's colours, which readers who confuse red and green can tell apart.
const DASHED: [&str; 6] = [
    "#d55e00", "#e69f00", "#009e73", "#56b4e9", "#cc79a7", "#777777",
];
const SOLID: &str = "#0b3c78";

/// A range that begins and ends on a tick.
struct Axis {
    low: f64,
    high: f64,
    tick: f64,
}

impl Axis {
    fn covering(low: f64, high: f64) -> Self {
        let rough = ((high - low) / 10.0).max(1.0);
        let decade = 10f64.powf(rough.log10().floor());
        let ticks = [1.0, 2.0, 2.5, 5.0].map(|factor| factor * decade);
        let fitting = ticks
            .into_iter()
            .find(|tick| *tick >= rough && tick.fract() == 0.0);
        let tick = fitting.unwrap_or(10.0 * decade);
        let low = (low / tick).floor() * tick;
        // An error of 1, rounded up, needs no tick of its own.
        let high = ((high / tick - 1e-9).ceil() * tick).max(low + tick);
        Self { low, high, tick }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let count = ((self.high - self.low) / self.tick).round() as usize;
        (0..=count).map(|index| self.low + index as f64 * self.tick)
    }

    fn place(&self, value: f64, from: f64, to: f64) -> f64 {
        let share = (value.clamp(self.low, self.high) - self.low) / (self.high - self.low);
        from + share * (to - from)
    }
}

struct Frame {
    steps: Axis,
    errors: Axis,
}

impl Frame {
    fn around(curves: &[Curve]) -> Self {
        let all = || {
            curves
                .iter()
                .flat_map(|curve| curve.logarithms.iter().copied())
        };
        let finite = || all().filter(|value| value.is_finite());
        let room_for_zero = f64::from(all().any(|value| value == f64::NEG_INFINITY));
        let low = finite().reduce(f64::min).unwrap_or(0.0) - room_for_zero;
        let high = finite().reduce(f64::max).unwrap_or(0.0);
        let points = curves.iter().map(|curve| curve.logarithms.len()).max();
        Self {
            steps: Axis::covering(0.0, points.unwrap_or(0).saturating_sub(1) as f64),
            errors: Axis::covering(low, high),
        }
    }

    fn point(&self, step: usize, logarithm: f64) -> (f64, f64) {
        (
            self.steps.place(step as f64, LEFT, RIGHT),
            self.errors.place(logarithm, BOTTOM, TOP),
        )
    }

    fn draw(&self, f: &mut Formatter) -> fmt::Result {
        for tick in self.steps.ticks() {
            let (x, y) = (self.steps.place(tick, LEFT, RIGHT), BOTTOM + 19.0);
            writeln!(
                f,
                r##"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke="#e6e6e6"/>"##
            )?;
            writeln!(
                f,
                r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{tick}</text>"#
            )?;
        }
        for tick in self.errors.ticks() {
            let (x, y) = (LEFT - 7.0, self.errors.place(tick, BOTTOM, TOP));
            writeln!(
                f,
                r##"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="#e6e6e6"/>"##
            )?;
            let (y, power) = (y + 4.0, tick as i64);
            writeln!(
                f,
                r#"<text x="{x}" y="{y:.1}" text-anchor="end">1e{power}</text>"#
            )?;
        }
        writeln!(
            f,
            r##"<path d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}Z" fill="none" stroke="#555"/>"##
        )
    }

    fn draw_curve(&self, f: &mut Formatter, index: usize, curve: &Curve) -> fmt::Result {
        let pen = match index {
            0 => format!(r#"fill="none" stroke="{SOLID}" stroke-width="2.2""#),
            _ => format!(
                r#"fill="none" stroke="{}" stroke-width="1.5" stroke-dasharray="5 3""#,
                DASHED[(index - 1) % DASHED.len()]
            ),
        };
        write!(f, r#"<polyline {pen} stroke-linejoin="round" points=""#)?;
        for (step, &logarithm) in curve.logarithms.iter().enumerate() {
            if !logarithm.is_nan() {
                let (x, y) = self.point(step, logarithm);
                write!(f, "{x:.1},{y:.1} ")?;
            }
        }
        writeln!(f, r#""/>"#)?;
        for (step, note) in &curve.marks {
            let (x, y) = self.point(*step, curve.logarithms[*step]);
            writeln!(
                f,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{SOLID}"/>"#
            )?;
            let (x, y, note) = (x - 7.0, y + 16.0, escape(note));
            writeln!(
                f,
                r#"<text x="{x:.1}" y="{y:.1}" text-anchor="end" fill="{SOLID}">{note}</text>"#
            )?;
        }
        let (x, y) = (RIGHT + 14.0, TOP + 10.0 + 24.0 * index as f64);
        writeln!(f, r#"<path d="M{x} {y}h28" {pen}/>"#)?;
        writeln!(
            f,
            r#"<text x="{}" y="{}">{}</text>"#,
            x + 35.0,
            y + 4.0,
            escape(&curve.label)
        )
    }
}

impl Display for Plot {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (title, quantity) = (escape(&self.title), escape(&self.quantity));
        let (centre, middle) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0);
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">
<title>{title}</title>
<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>
<text x="{LEFT}" y="29" font-size="15">{title}</text>
<text x="{centre}" y="{}" text-anchor="middle" font-size="13">step</text>
<text transform="translate(18 {middle}) rotate(-90)" text-anchor="middle" font-size="13">{quantity}</text>"##,
            HEIGHT - 14.0
        )?;
        let frame = Frame::around(&self.curves);
        frame.draw(f)?;
        // The solid curve goes on last, over the others.
        for (index, curve) in self.curves.iter().enumerate().rev() {
            frame.draw_curve(f, index, curve)?;
        }
        writeln!(f, "</svg>")
    }
}

fn escape(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
