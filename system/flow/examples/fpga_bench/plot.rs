//! The picture: latency against clock rate, speed against precision, and area.

use std::collections::BTreeMap;

use grossfloat_golden::Op;
use grossfloat_plot::{Axis, Figure, Panel, Series};

use crate::{
    peers,
    results::{Maker, Results, Row, Speed},
};

const FIXED: &str = "grossfloat, fixed";
const DYNAMIC: &str = "grossfloat, dynamic";

/// The points of each line, by its label.
type Lines = BTreeMap<String, Vec<(f64, f64)>>;

pub fn draw(results: &Results) -> String {
    let (narrowest, widest) = (
        results.precisions[0],
        results.precisions[results.precisions.len() - 1],
    );
    let mut panels = Vec::new();
    for (op, bits) in [
        (Op::Add, narrowest),
        (Op::Mul, narrowest),
        (Op::Add, widest),
    ] {
        panels.push(latency_by_clock(results, op, bits));
    }
    panels.extend([Op::Add, Op::Mul].map(|op| rate_by_precision(results, op)));
    panels.push(area_by_precision(results));
    Figure::new(panels).columns(3).panel_size(340, 280).to_svg()
}

fn label(row: &Row) -> &str {
    match row.maker {
        Maker::Dynamic => DYNAMIC,
        Maker::Fixed => FIXED,
        Maker::Peer => &row.unit,
    }
}

fn speeds(row: &Row) -> impl Iterator<Item = (usize, Speed)> {
    row.speeds
        .iter()
        .filter_map(|(bits, speed)| Some((*bits, speed.ok()?)))
}

/// A point for each unit: lower is sooner, and further right is more results a second.
fn latency_by_clock(results: &Results, op: Op, bits: usize) -> Panel {
    let mut lines = Lines::new();
    for row in results.rows(op) {
        let speed = speeds(&row).find(|speed| speed.0 == bits);
        if let Some((mhz, (_, speed))) = row.mhz.zip(speed) {
            let line = lines.entry(label(&row).to_owned()).or_default();
            line.push((mhz, speed.latency_ns));
        }
    }
    let axes = [Axis::linear("routed MHz"), Axis::linear("latency in ns")];
    panel(&format!("{op} at {bits} bits"), axes, lines)
}

/// The best of each maker's units at each precision.
fn rate_by_precision(results: &Results, op: Op) -> Panel {
    let mut lines = Lines::new();
    for row in results.rows(op) {
        for (bits, speed) in speeds(&row) {
            let line = lines.entry(label(&row).to_owned()).or_default();
            let (bits, rate) = (bits as f64, speed.millions_per_second);
            match line.iter_mut().find(|point| point.0 == bits) {
                Some(point) => point.1 = point.1.max(rate),
                None => line.push((bits, rate)),
            }
        }
    }
    let axes = [
        Axis::linear("bits"),
        Axis::linear("million results a second"),
    ];
    panel(&format!("{op}: the fastest unit"), axes, lines)
}

fn area_by_precision(results: &Results) -> Panel {
    let mut lines = Lines::new();
    for (entry, report) in results
        .reports()
        .filter(|(entry, _)| entry.is_basic() && !entry.uses_heap)
    {
        let label = if entry.format().big_t() == 0 {
            FIXED
        } else {
            DYNAMIC
        };
        let point = (entry.format().max_bits() as f64, report.luts as f64);
        lines.entry(label.to_owned()).or_default().push(point);
    }
    for &bits in &results.precisions {
        let units = peers::UNITS
            .iter()
            .filter(|unit| unit.maker == peers::HARDFLOAT);
        let units = units.filter(|unit| unit.bits == bits && !unit.ops.contains(&Op::Div));
        if let Some(luts) = units.map(|unit| unit.luts).reduce(|sum, luts| sum + luts) {
            let line = lines.entry(peers::HARDFLOAT.to_owned()).or_default();
            line.push((bits as f64, luts as f64));
        }
    }
    let axes = [Axis::linear("bits"), Axis::linear("LUT sites")];
    panel("add and mul, one lane", axes, lines)
}

fn panel(title: &str, [x, y]: [Axis; 2], lines: Lines) -> Panel {
    let series = |(label, mut points): (String, Vec<(f64, f64)>)| {
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Series::new(label, points).marked()
    };
    Panel::new(title, x, y).with_all(lines.into_iter().map(series))
}
