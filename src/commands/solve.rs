//! `grossfloat solve`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};
use grossfloat_files::table::{HeaderRow, Table};
use grossfloat_golden::Format;
use grossfloat_numerics::{
    Ball,
    solve::{Matrix, MatrixError, Phase, Solution, Status, solve},
};
use grossfloat_testbench::verilator::Effort;
use serde_json::{Value, json};

use super::Outcome;
use crate::{
    backend::BackendArgs,
    input::{self, Input},
    numerical::{self, field},
    output,
};

/// Solve a linear system by iterative refinement, with factors as short as its condition allows
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat solve A.mtx b.mtx --bits 50
  grossfloat solve A.npy B.csv --bits 200 --trace --json

Files may be Matrix Market, CSV, plain text or .npy, with or without gzip.
The exit status is 1 if the matrix is singular, or T+1 digits cannot give some entry that accuracy.")]
pub struct Args {
    /// The square matrix; - for standard input
    #[arg(value_name = "A")]
    matrix: PathBuf,
    /// The right-hand sides: a column for each, or one row
    #[arg(value_name = "B")]
    right: PathBuf,
    /// Each entry's proven relative error must be under 2^-N
    #[arg(long, value_name = "N", value_parser = numerical::bits(), allow_negative_numbers = true)]
    bits: u32,
    /// List the steps of refinement
    #[arg(long)]
    trace: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    backend: BackendArgs,
}

/// From this order on, an optimized simulator repays its longer build.
const LARGE_ORDER: usize = 60;
const PROGRESS_STEPS: u64 = 1000;

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    ensure!(
        args.matrix != *"-" || args.right != *"-",
        "only one file can be standard input"
    );
    let backend = args.backend.choose()?;
    let format = backend.format();
    let read = |path| {
        read_matrix(
            path,
            |table| Matrix::from_table(table, format),
            Matrix::warnings,
        )
    };
    let (matrix, right) = (read(&args.matrix)?, read(&args.right)?);
    matrix.check_system(&right)?;
    let effort = if matrix.shape().0 >= LARGE_ORDER {
        Effort::Optimized
    } else {
        Effort::Quick
    };
    let mut unit = backend.into_arithmetic(effort)?;

    let bar = output::progress_bar("factoring", PROGRESS_STEPS);
    let solution = solve(unit.as_mut(), &matrix, &right, args.bits, &mut |progress| {
        let digits = numerical::digits(progress.digits);
        let doing = match progress.phase {
            Phase::Factoring => format!("factoring at {digits}"),
            Phase::Refining => format!("refining with factors of {digits}"),
            _ => "bounding the inverse".into(),
        };
        if bar.message() != doing {
            bar.set_message(doing);
            bar.reset_eta();
        }
        bar.set_position(progress.done * PROGRESS_STEPS / progress.total);
    })?;
    drop(bar);

    let problem = advice(&solution, args.bits, format).map(|advice| {
        let (bits, status) = (args.bits, solution.status);
        format!("cannot reach {bits} bits at {format}: {status}; {advice}")
    });
    if args.json {
        numerical::write_json(
            out,
            [args.json(&solution), json!({"problem": problem})],
            solution.work,
        )?;
    } else {
        args.write(out, &solution)?;
        numerical::write_work(out, solution.work, format)?;
    }
    numerical::conclude(out, problem)
}

/// Reads a file with a spinner, names it in any error, and prints its warnings.
pub(super) fn read_matrix<M>(
    path: &Path,
    read: impl FnOnce(Table) -> Result<M, MatrixError>,
    warnings: fn(&M) -> &[String],
) -> anyhow::Result<M> {
    let Input { name, source, .. } = Input::open(path)?;
    let table = input::table(&name, source, HeaderRow::Inferred)?;
    let spinner = output::spinner(&format!("reading {name}"));
    let matrix = read(table).with_context(|| name.clone())?;
    drop(spinner);
    for warning in warnings(&matrix) {
        output::note(format_args!("warning: {name}: {warning}"));
    }
    Ok(matrix)
}

/// What the status leaves unsaid: the cause or the cure.
fn advice(solution: &Solution, bits: u32, format: Format) -> Option<String> {
    Some(match solution.status {
        Status::Solved => return None,
        Status::Singular => "the system has no solution, or many".into(),
        Status::OutOfRange => numerical::wider_range(format).into(),
        Status::PrecisionExhausted => {
            let reached = solution.error().and_then(|error| error.bits_below_one());
            let missing = u64::from(bits).saturating_sub(reached.unwrap_or(0)).max(1);
            let longer = numerical::longer_format(format, missing);
            format!("{longer}, or fewer --bits")
        }
        _ => format!(
            "if it is not singular, {}",
            numerical::longer_format(format, format.max_bits() as u64)
        ),
    })
}

/// `x3`, or `x3,2` among several right-hand sides.
fn name(solution: &Solution, index: usize) -> String {
    match solution.columns {
        1 => format!("x{}", index + 1),
        columns => format!("x{},{}", index / columns + 1, index % columns + 1),
    }
}

/// A list for one right-hand side, and a list of rows for several.
fn entries(solution: &Solution, text: fn(&Ball) -> String) -> Value {
    let list = |entries: &[Ball]| entries.iter().map(text).collect::<Value>();
    match solution.columns {
        _ if solution.x.is_empty() => Value::Null,
        1 => list(&solution.x),
        columns => solution.x.chunks(columns).map(list).collect(),
    }
}

impl Args {
    fn json(&self, solution: &Solution) -> Value {
        let names = |indices: &mut dyn Iterator<Item = usize>| -> Value {
            indices.map(|index| name(solution, index)).collect()
        };
        let steps = solution.steps.iter().map(|step| {
            json!({
                "factor_digits": step.factor_digits,
                "residual_digits": step.residual_digits,
                "solution_digits": step.solution_digits,
                "correction": step.correction.to_string(),
            })
        });
        json!({
            "x": entries(solution, |entry| entry.center().to_string()),
            "errors": entries(solution, |entry| entry.radius().to_string()),
            "relative_error": solution.error().map(|error| error.to_string()),
            "short": names(&mut solution.short_of(self.bits)),
            "maybe_zero": names(&mut solution.maybe_zero()),
            "status": solution.status.name(),
            "factorizations": solution.factorizations,
            "steps": solution.steps.len(),
            "trace": self.trace.then(|| steps.collect::<Vec<_>>()),
        })
    }

    fn write(&self, out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
        if self.trace {
            let rows = solution.steps.iter().zip(1..).map(|(step, index)| {
                let counts = [index, step.factor_digits];
                counts
                    .iter()
                    .map(usize::to_string)
                    .chain([step.correction.to_string()])
                    .collect()
            });
            let head = ["step", "digits of LU", "correction"];
            numerical::write_table(out, &head, rows.collect())?;
            writeln!(out)?;
        }
        let (decimals, error) = solution.decimals();
        for (index, decimal) in decimals.iter().enumerate() {
            field(out, &name(solution, index), decimal)?;
        }
        field(out, "status", solution.status.name().replace('_', " "))?;
        if let Some(error) = error {
            field(out, "relative error", numerical::accuracy(error, "at most"))?;
        }
        let short = solution.short_of(self.bits).map(|index| {
            let error = solution.x[index].relative_error();
            let bits = error.and_then(|error| error.bits_below_one()).unwrap_or(0);
            format!("{} ({bits} bits)", name(solution, index))
        });
        let maybe_zero = solution.maybe_zero().map(|index| name(solution, index));
        for (label, names) in [
            ("short of --bits", short.collect::<Vec<_>>()),
            ("may not be 0", maybe_zero.collect()),
        ] {
            if !names.is_empty() {
                field(out, label, names.join(", "))?;
            }
        }
        if !solution.factorizations.is_empty() {
            let digits: Vec<_> = solution
                .factorizations
                .iter()
                .map(|&count| numerical::digits(count))
                .collect();
            field(out, "factored at", digits.join(", then "))?;
        }
        field(out, "steps", solution.steps.len())
    }
}
