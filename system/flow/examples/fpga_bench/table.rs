//! The results as Markdown, and their place in the page.

use anyhow::Context;
use grossfloat_golden::Op;

use crate::{
    measure::Outcome,
    results::{Results, Row, Speed, median, rates},
};

const BEGIN: &str = "<!-- scripts/bench fpga writes from here -->\n";
const END: &str = "<!-- to here -->\n";

/// These have a row for each unit. The others are shown on the dynamic unit that has them all.
const COMPARED: [Op; 5] = [Op::Add, Op::Mul, Op::Fma, Op::Div, Op::Sqrt];

/// The peers were measured at these precisions.
const SHOWN_LENGTHS: [usize; 3] = [1, 2, 5];

/// The page with `table` in place of the last one.
pub fn spliced(page: &str, table: &str) -> anyhow::Result<String> {
    let lacks = |marker: &str| format!("the line `{}` is missing", marker.trim());
    let (before, rest) = page.split_once(BEGIN).with_context(|| lacks(BEGIN))?;
    let (_, after) = rest.split_once(END).with_context(|| lacks(END))?;
    Ok(format!("{before}{BEGIN}\n{table}\n{END}{after}"))
}

pub fn markdown(results: &Results) -> String {
    let mut text = format!("{}\n{}", units(results), speeds(results));
    if !results.missing.is_empty() {
        text += &format!("\nNot measured: {}.\n", results.missing.join(", "));
    }
    text + "\n![Latency against clock rate, and speed and area against precision](images/fpga.svg)\n"
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    format!(
        "| {} |\n",
        cells.into_iter().collect::<Vec<_>>().join(" | ")
    )
}

/// The first two columns are names, and the rest are figures.
fn head(titles: Vec<String>) -> String {
    let rule = (0..titles.len()).map(|column| if column < 2 { "---" } else { "---:" }.to_owned());
    line(titles) + &line(rule)
}

fn units(results: &Results) -> String {
    let titles = [
        "unit",
        "options",
        "LUT sites",
        "flip-flops",
        "DSPs",
        "block RAMs",
        "cycles for a sum",
        "MHz",
        "by seed",
    ];
    let mut text = head(titles.map(str::to_owned).into());
    for (entry, outcomes) in &results.measured {
        let Outcome::Fits(report) = &outcomes[0] else {
            continue;
        };
        let mut cells = vec![entry.name.clone(), format!("`{}`", entry.options())];
        cells.extend([report.luts, report.ffs, report.dsps, report.brams].map(grouped));
        let by_seed: Vec<String> = rates(outcomes).into_iter().map(Some).map(clock).collect();
        let cycles = entry.design.latency(Op::Add, 1).map(grouped);
        cells.extend([
            cycles.unwrap_or_default(),
            clock(median(rates(outcomes))),
            by_seed.join(", "),
        ]);
        text += &line(cells);
    }
    text
}

fn speeds(results: &Results) -> String {
    let titles = ["operation", "unit", "LUT sites", "DSPs", "MHz"].map(str::to_owned);
    let precisions = SHOWN_LENGTHS.map(|len| results.precisions[len - 1]);
    let columns = precisions.map(|bits| format!("{bits} bits"));
    let mut text = head(titles.into_iter().chain(columns).collect());
    // The plot has the other schedules.
    let is_variant = |row: &Row| {
        let mut entries = results.measured.iter().map(|(entry, _)| entry);
        entries.any(|entry| entry.name == row.unit && !entry.has_default_stages())
    };
    for op in COMPARED {
        let mut rows = results.rows(op);
        rows.retain(|row| !is_variant(row));
        for row in &rows {
            text += &speed_line(op.name(), row, &rows, &precisions);
        }
    }
    for (names, row) in other_operations(results) {
        text += &speed_line(&names.join(", "), &row, &[], &precisions);
    }
    text
}

/// The operations outside `COMPARED`, those of equal speed together.
fn other_operations(results: &Results) -> Vec<(Vec<&'static str>, Row)> {
    let mut groups: Vec<(Vec<&str>, Row)> = Vec::new();
    let mut whole = results.reports().map(|(entry, _)| entry);
    let whole = whole.find(|entry| entry.design.config().ops().eq(Op::ALL));
    for op in Op::ALL.into_iter().filter(|op| !COMPARED.contains(op)) {
        let is_whole = |row: &Row| whole.is_some_and(|entry| entry.name == row.unit);
        let Some(row) = results.rows(op).into_iter().find(is_whole) else {
            continue;
        };
        match groups.iter_mut().find(|(_, like)| *like == row) {
            Some((names, _)) => names.push(op.name()),
            None => groups.push((vec![op.name()], row)),
        }
    }
    groups
}

/// A figure is bold if it has rivals and none of them is better.
fn speed_line(operation: &str, row: &Row, rivals: &[Row], precisions: &[usize]) -> String {
    let at = |row: &Row, bits| Some(row.speeds.iter().find(|speed| speed.0 == bits)?.1);
    let cell = |&bits: &usize| match at(row, bits) {
        None => String::new(),
        Some(Err(why)) => why.to_owned(),
        Some(Ok(speed)) => {
            let field: Vec<Speed> = rivals
                .iter()
                .filter_map(|row| at(row, bits)?.ok())
                .collect();
            let marked = |text: String, cost: fn(&Speed) -> f64| {
                let is_best =
                    field.len() > 1 && field.iter().all(|rival| cost(&speed) <= cost(rival));
                if is_best { format!("**{text}**") } else { text }
            };
            let rate = format!("{} M/s", three_figures(speed.millions_per_second));
            let latency = format!("{} ns", grouped(speed.latency_ns.round() as usize));
            let rate = marked(rate, |speed| -speed.millions_per_second);
            format!("{rate}<br>{}", marked(latency, |speed| speed.latency_ns))
        }
    };
    let mut cells = vec![operation.to_owned(), row.unit.clone()];
    cells.extend([row.luts, row.dsps].map(|count| count.map(grouped).unwrap_or_default()));
    cells.push(clock(row.mhz));
    line(cells.into_iter().chain(precisions.iter().map(cell)))
}

fn clock(mhz: Option<f64>) -> String {
    mhz.map(|mhz| format!("{mhz:.1}")).unwrap_or_default()
}

fn three_figures(value: f64) -> String {
    let decimals = [100.0, 10.0].into_iter().filter(|&bound| value < bound);
    format!("{value:.0$}", decimals.count())
}

pub fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::plan;

    #[test]
    fn the_table_replaces_the_last_and_leaves_the_prose() {
        let page = format!("before\n{BEGIN}old\n{END}after\n");
        let once = spliced(&page, "new\n").unwrap();
        assert_eq!(once, format!("before\n{BEGIN}\nnew\n\n{END}after\n"));
        assert_eq!(spliced(&once, "new\n").unwrap(), once);
        assert!(spliced("before\n", "new\n").is_err());
    }

    #[test]
    fn rates_follow_the_cycle_table_and_hardfloat_keeps_its_wins() {
        let plan = plan::entries(52).unwrap();
        let made_up = |mhz: f64| {
            json!({"fits": {
                "device": "ecp5-85k", "stage": "routing", "luts": 12345, "ffs": 0, "dsps": 9, "brams": 0,
                "harness_ffs": 0, "fmax_mhz": mhz, "slowest": [], "blocks": [], "tools": {},
            }})
        };
        let mut results = Results::empty(&plan);
        let seeds = [130.0, 90.0, 100.0].map(|mhz| serde_json::from_value(made_up(mhz)).unwrap());
        results.measured.push((&plan[0], seeds.into()));
        let text = markdown(&results);
        let row = |start| text.lines().find(|line| line.starts_with(start)).unwrap();

        assert!(row("| basic-1").ends_with("| 100.0 | 130.0, 90.0, 100.0 |"));
        let ours = row("| mul | basic-1 | 12,345 | 9 | 100.0 | 100 M/s<br>");
        assert!(
            text.contains("| 101.0 | **101 M/s**<br>"),
            "FloPoCo is the faster"
        );
        let latency = plan[0].design.latency(Op::Mul, 5).unwrap();
        assert!(
            ours.ends_with(&format!("| 4.00 M/s<br>{}0 ns |", latency)),
            "{ours}"
        );
        assert!(row("| mul | HardFloat").contains("| 32.4 M/s<br>**31 ns** |"));
        assert!(crate::plot::draw(&results).contains("FloPoCo"));
    }
}
