//! The picture: results a second and latency against precision, and area against `T`.

use std::collections::BTreeMap;

use grossfloat_golden::Op;

use crate::{
    hardfloat,
    results::{Maker, Results, Speed},
    svg::{self, Curve, Style},
};

const COLUMNS: [Op; 3] = [Op::Add, Op::Mul, Op::Div];
/// Okabe and Ito's colours, which readers with any colour vision can tell apart.
const COLOURS: [&str; 4] = ["#0072b2", "#56b4e9", "#009e73", "#cc79a7"];
const FIXED: Style = Style {
    colour: "#d55e00",
    is_dashed: true,
};
const HARDFLOAT: Style = Style {
    colour: "#222222",
    is_dashed: true,
};

pub fn draw(results: &Results) -> String {
    let dynamic = results.reports().map(|(entry, _)| entry);
    let dynamic = dynamic.filter(|entry| entry.is_compared() && entry.format().big_t() > 0);
    let styles = COLOURS.map(|colour| Style {
        colour,
        is_dashed: false,
    });
    let mut series: Vec<(&str, Style)> = dynamic.map(|entry| &*entry.name).zip(styles).collect();
    series.extend([("fixed precision", FIXED), (hardfloat::NAME, HARDFLOAT)]);

    let mut panels = Vec::new();
    let rate = |speed: Speed| speed.millions_per_second;
    let latency = |speed: Speed| speed.latency_ns;
    panels.extend(
        COLUMNS.map(|op| speed_panel(results, &series, op, "million results a second", rate)),
    );
    panels.extend(COLUMNS.map(|op| speed_panel(results, &series, op, "latency in ns", latency)));
    panels.extend([area_panel(results), legend(&series)]);

    let placed = panels.iter().enumerate().map(|(index, panel)| {
        let (row, column) = (index / COLUMNS.len(), index % COLUMNS.len());
        let (x, y) = (column as f64 * svg::WIDTH, row as f64 * svg::HEIGHT);
        format!("<g transform='translate({x} {y})'>\n{panel}</g>\n")
    });
    let (width, height) = (3.0 * svg::WIDTH, 3.0 * svg::HEIGHT);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='sans-serif' font-size='12' fill='#222'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{}</svg>\n",
        placed.collect::<String>()
    )
}

fn speed_panel(
    results: &Results,
    series: &[(&str, Style)],
    op: Op,
    quantity: &str,
    figure: fn(Speed) -> f64,
) -> String {
    let mut points: BTreeMap<&str, BTreeMap<usize, f64>> = BTreeMap::new();
    let rows = results.rows(op);
    for row in &rows {
        let name = if row.maker == Maker::Fixed {
            "fixed precision"
        } else {
            &row.unit
        };
        for (bits, speed) in &row.speeds {
            // Of two fixed units of one width, the first has fewer operations and is the rival.
            if let Ok(speed) = speed {
                points
                    .entry(name)
                    .or_default()
                    .entry(*bits)
                    .or_insert(figure(*speed));
            }
        }
    }
    let curve = |&(name, style): &(&str, Style)| Curve {
        style,
        points: points.remove(name).into_iter().flatten().collect(),
    };
    let curves: Vec<Curve> = series.iter().map(curve).collect();
    let ticks = results
        .precisions
        .iter()
        .map(|&bits| (bits, bits.to_string()));
    svg::panel(
        &format!("{op}: {quantity}"),
        "bits",
        &ticks.collect::<Vec<_>>(),
        &curves,
    )
}

fn area_panel(results: &Results) -> String {
    let curve = results.area_curve();
    let ticks = curve.iter().map(|(entry, _)| entry.format());
    let ticks: Vec<_> = ticks
        .map(|format| (format.max_bits(), format.big_t().to_string()))
        .collect();
    let fixed = results
        .reports()
        .filter(|(entry, _)| entry.is_basic() && entry.format().big_t() == 0);
    let point = |(entry, report): (&crate::Entry, &grossfloat_flow::Report)| {
        (entry.format().max_bits(), report.luts as f64)
    };
    let adder_and_multiplier = |&bits: &usize| {
        let units = hardfloat::UNITS.iter().filter(|unit| unit.bits == bits);
        let luts: usize = units
            .filter(|unit| !unit.ops.contains(&Op::Div))
            .map(|unit| unit.luts)
            .sum();
        (luts > 0).then_some((bits, luts as f64))
    };
    let curves = [
        (
            Style {
                colour: COLOURS[0],
                is_dashed: false,
            },
            curve.into_iter().map(point).collect(),
        ),
        (FIXED, fixed.map(point).collect()),
        (
            HARDFLOAT,
            results
                .precisions
                .iter()
                .filter_map(adder_and_multiplier)
                .collect(),
        ),
    ];
    let x_title = format!("T, for {}(T+1) bits", results.precisions[0]);
    let curves = curves.map(|(style, points)| Curve { style, points });
    svg::panel(
        "add and mul, one lane: LUT sites",
        &x_title,
        &ticks,
        &curves,
    )
}

fn legend(series: &[(&str, Style)]) -> String {
    let item = |(index, &(name, style)): (usize, &(&str, Style))| {
        let y = 50.0 + 22.0 * index as f64;
        svg::marked_line(style, &[(60.0, y), (96.0, y)]) + &svg::text(108.0, y + 4.0, "", name)
    };
    let items: String = series.iter().enumerate().map(item).collect();
    let note = "A solid line in the upper rows is one unit at each length; a dashed line joins separate units.";
    items + &svg::text(56.0, 62.0 + 22.0 * series.len() as f64, "", note)
}
