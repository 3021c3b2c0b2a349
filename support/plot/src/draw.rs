//! Lays a figure out, and has `plotters` draw it.

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use crate::figure::{Figure, Panel, Series};

/// `plotters` puts points on whole units, so a pixel has several, to keep lines smooth.
const UNITS: i32 = 8;
const LEGEND_ROW: i32 = 24;
const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
/// After a dark blue, Okabe and Ito's colours, which readers with any colour vision can tell apart.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0x0b, 0x3c, 0x78),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x77, 0x77, 0x77),
    RGBColor(0x00, 0x00, 0x00),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

impl Figure {
    /// The text of an SVG file. Every title and label in it stays text.
    #[must_use]
    pub fn to_svg(&self) -> String {
        let legend = self.legend();
        let longest = legend
            .iter()
            .map(|series| series.label.chars().count().min(200))
            .max();
        let rows = self.panels.len().div_ceil(self.columns).max(1);
        let grid = (
            self.panel_size.0 * self.columns as u32,
            self.panel_size.1 * rows as u32,
        );
        let width = grid.0 + longest.map_or(0, |letters| 56 + 7 * letters as u32);
        let height = grid.1.max(40 + LEGEND_ROW as u32 * legend.len() as u32);
        let units = |pixels: u32| pixels * UNITS as u32;
        let mut svg = String::new();
        let draw = |page: Area| -> Drawn {
            page.fill(&WHITE)?;
            let (panels, side) = page.split_horizontally(units(grid.0));
            for (panel, area) in self
                .panels
                .iter()
                .zip(panels.split_evenly((rows, self.columns)))
            {
                draw_panel(&area, panel, &legend)?;
            }
            draw_legend(&side, &legend)?;
            page.present()
        };
        draw(SVGBackend::with_string(&mut svg, (units(width), units(height))).into_drawing_area())
            .expect("writing to a string cannot fail");
        let size = |width, height| format!(r#"width="{width}" height="{height}""#);
        svg.replacen(&size(units(width), units(height)), &size(width, height), 1)
    }

    /// The first series of each label that has points.
    fn legend(&self) -> Vec<&Series> {
        let mut legend: Vec<&Series> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            if !series.points.is_empty() && legend.iter().all(|known| known.label != series.label) {
                legend.push(series);
            }
        }
        legend
    }
}

fn draw_panel(area: &Area, panel: &Panel, legend: &[&Series]) -> Drawn {
    let points = || panel.series.iter().flat_map(|series| &series.points);
    let x = panel.x.covering(points().map(|point| point.0));
    let y = panel.y.covering(points().map(|point| point.1));
    let left = Pos::new(HPos::Left, VPos::Center);
    area.draw_text(
        &printable(&panel.title),
        &font(14).pos(left),
        (66 * UNITS, 20 * UNITS),
    )?;
    let mut chart = ChartBuilder::on(area)
        .margin(6 * UNITS)
        .margin_top(34 * UNITS)
        .margin_right(12 * UNITS)
        .x_label_area_size(38 * UNITS)
        .y_label_area_size(if panel.y.quantity.is_empty() { 52 } else { 66 } * UNITS)
        .build_cartesian_2d(x.clone(), y.clone())?;
    chart
        .configure_mesh()
        .bold_line_style(RGBColor(0xe4, 0xe4, 0xe4).stroke_width(UNITS as u32))
        .axis_style(RGBColor(0x55, 0x55, 0x55).stroke_width(UNITS as u32))
        .set_all_tick_mark_size(3 * UNITS)
        .label_style(font(12))
        .axis_desc_style(font(13))
        .x_desc(printable(&panel.x.quantity))
        .y_desc(printable(&panel.y.quantity))
        .x_label_formatter(&|position| printable(x.label(*position)))
        .y_label_formatter(&|position| printable(y.label(*position)))
        .draw()?;
    let origin = area.get_base_pixel();
    let place = |&(across, up): &(f64, f64)| {
        let point = (
            x.clamp(panel.x.position(across)),
            y.clamp(panel.y.position(up)),
        );
        let (across, up) =
            (!point.0.is_nan() && !point.1.is_nan()).then(|| chart.backend_coord(&point))?;
        Some((across - origin.0, up - origin.1))
    };
    for series in panel.series.iter().rev() {
        let colour = colour(series, legend);
        draw_line(
            area,
            series,
            colour,
            series.points.iter().filter_map(place).collect(),
        )?;
        for (point, text) in &series.notes {
            let Some((across, up)) = place(point) else {
                continue;
            };
            area.draw(&Circle::new((across, up), 4 * UNITS, colour.filled()))?;
            let style = font(12)
                .color(&colour)
                .pos(Pos::new(HPos::Right, VPos::Top));
            area.draw_text(
                &printable(text),
                &style,
                (across - 6 * UNITS, up + 5 * UNITS),
            )?;
        }
    }
    Ok(())
}

fn draw_legend(area: &Area, legend: &[&Series]) -> Drawn {
    for (series, row) in legend.iter().zip(0..) {
        let up = (44 + LEGEND_ROW * row) * UNITS;
        draw_line(
            area,
            series,
            colour(series, legend),
            vec![(8 * UNITS, up), (36 * UNITS, up)],
        )?;
        let style = font(12).pos(Pos::new(HPos::Left, VPos::Center));
        area.draw_text(&printable(&series.label), &style, (45 * UNITS, up))?;
    }
    Ok(())
}

fn draw_line(area: &Area, series: &Series, colour: RGBColor, mut points: Vec<(i32, i32)>) -> Drawn {
    points.dedup();
    let pen = colour.stroke_width(UNITS as u32 * if series.is_dashed { 3 } else { 4 } / 2);
    match series.is_dashed {
        true => area.draw(&plotters::element::DashedPathElement::new(
            points.clone(),
            5 * UNITS,
            3 * UNITS,
            pen,
        ))?,
        false => area.draw(&PathElement::new(points.clone(), pen))?,
    }
    for point in points.into_iter().filter(|_| series.is_marked) {
        area.draw(&Circle::new(
            point,
            3 * UNITS,
            if series.is_dashed { WHITE } else { colour }.filled(),
        ))?;
        area.draw(&Circle::new(point, 3 * UNITS, pen))?;
    }
    Ok(())
}

fn colour(series: &Series, legend: &[&Series]) -> RGBColor {
    let index = legend.iter().position(|known| known.label == series.label);
    COLOURS[index.unwrap_or(0) % COLOURS.len()]
}

fn font(pixels: i32) -> TextStyle<'static> {
    // The SVG backend divides a font's size by 1.24.
    ("sans-serif", f64::from(pixels * UNITS) * 1.24)
        .into_font()
        .color(&INK)
}

/// The backend escapes markup, but XML has no way at all to write these.
fn printable(text: &str) -> String {
    text.replace(
        |symbol: char| symbol.is_control() || matches!(symbol, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}
