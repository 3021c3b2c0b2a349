//! The in-circle core's rate against the share of rows in doubt.

use grossfloat_plot::{Axis, Figure, Panel, Series};

use crate::problems::{Core, core_of, incircle_with_doubts};

const SHARES: [f64; 7] = [0.0001, 0.001, 0.003, 0.01, 0.03, 0.1, 1.0];
const MOST_ROWS: f64 = 20_000.0;
/// A batch has no more rows in doubt than this, since each takes the engine long.
const MOST_DOUBTS: f64 = 1000.0;

/// Prints the points, and gives the figure as SVG.
pub fn figure() -> anyhow::Result<String> {
    let core = Core {
        repeats: 1,
        ..core_of("incircle").expect("it has one")
    };
    let mut points = Vec::new();
    for share in SHARES {
        let count = MOST_ROWS.min(MOST_DOUBTS / share) as usize;
        let cycles = core.simulate(&incircle_with_doubts(count, share))?;
        println!("{}% in doubt: {cycles:.2} cycles a row", 100.0 * share);
        points.push((100.0 * share, 1000.0 / cycles));
    }
    let panel = Panel::new(
        "The in-circle core, at an interval of 2",
        Axis::log("rows in doubt, in percent"),
        Axis::log("rows in 1,000 cycles"),
    );
    let series = Series::new("simulated", points).marked();
    Ok(Figure::new(vec![panel.with(series)])
        .panel_size(520, 320)
        .to_svg())
}
