//! Reruns the tables and figures of Amodio, Brugnano, Iavernaro and Mazzia, *On the use of the
//! Infinity Computer architecture to set up a dynamic precision floating-point arithmetic*.

mod examples;
mod gain;
mod roots;

use std::fmt;

use grossfloat_golden::{Arithmetic, ArithmeticError, Format, Number, Precision};

/// Opens a backend for a format, with this many lanes if it is hardware.
pub type Open<'a> = dyn FnMut(Format, usize) -> Result<Box<dyn Arithmetic>, ArithmeticError> + 'a;

/// What [`reproduce`] found. Its `Display` is Markdown.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    tables: Vec<Table>,
    /// The checks that failed.
    pub failures: Vec<String>,
    /// The file name and the SVG text of each figure.
    pub figures: Vec<(&'static str, String)>,
}

#[derive(Clone, Debug)]
struct Table {
    title: &'static str,
    /// The head first.
    rows: Vec<Vec<String>>,
}

/// Runs every experiment, and checks it against the paper. On a backend with a clock, it also
/// measures the cycles that dynamic precision saves.
pub fn reproduce(open: &mut Open) -> Result<Report, ArithmeticError> {
    let mut report = Report::default();
    examples::sum_and_product(&mut report, full_width(open, 3, 2)?.as_mut())?;
    examples::cancellation(&mut report, full_width(open, 7, 3)?.as_mut())?;
    examples::reciprocal(&mut report, full_width(open, 3, 7)?.as_mut())?;
    let mut unit = full_width(open, 52, 4)?;
    roots::horner(&mut report, unit.as_mut())?;
    roots::doubles(&mut report, full_width(open, 52, 0)?.as_mut())?;
    roots::precisions(&mut report, unit.as_mut())?;
    if unit.cycles().is_some() {
        gain::measure(
            &mut report,
            [open(unit.format(), 1)?.as_mut(), unit.as_mut()],
        )?;
    }
    Ok(report)
}

/// A backend with a lane for each digit.
fn full_width(open: &mut Open, t: u32, big_t: u32) -> Result<Box<dyn Arithmetic>, ArithmeticError> {
    let format = Format::new(t, big_t, 16).expect("the paper's formats are within the limits");
    open(format, format.max_digits())
}

/// One of the paper's numbers.
fn number(text: &str, format: Format) -> Number {
    let read = Precision::full(format).parse(text);
    read.expect("the paper's numbers are well formed").value
}

impl Report {
    fn begin(&mut self, title: &'static str, head: &[&str]) {
        let rows = vec![head.iter().map(|&name| name.into()).collect()];
        self.tables.push(Table { title, rows });
    }

    fn begin_comparison(&mut self, title: &'static str) {
        self.begin(title, &["", "grossfloat", "the paper"]);
    }

    /// Adds a row, which is a failure unless what it `holds` is true.
    fn row<const N: usize>(&mut self, mut cells: [String; N], holds: bool) {
        let table = self.tables.last_mut().expect("a table has begun");
        if !holds {
            self.failures
                .push(format!("{}: {}", table.title, cells.join("; ")));
            cells[0] += " **(failed)**";
        }
        table.rows.push(cells.into());
    }

    /// Adds a value that must equal the one in print.
    fn same(&mut self, name: &str, ours: &Number, printed: &str) {
        let holds = ours.trimmed() == number(printed, ours.format());
        let ours = match ours.format().max_bits() {
            ..=64 => ours.to_grossdigits(),
            _ => ours.to_string(),
        };
        let printed = if holds {
            "the same".into()
        } else {
            format!("`{printed}`")
        };
        self.row([name.into(), format!("`{ours}`"), printed], holds);
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for table in &self.tables {
            writeln!(f, "### {}\n", table.title)?;
            for (index, row) in table.rows.iter().enumerate() {
                let cells: Vec<_> = row.iter().map(|cell| cell.replace('|', "\\|")).collect();
                writeln!(f, "| {} |", cells.join(" | "))?;
                if index == 0 {
                    writeln!(f, "|{}", "---|".repeat(row.len()))?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
