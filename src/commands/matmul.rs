//! `grossfloat matmul`.

use std::{
    io::{self, Write},
    ops::ControlFlow,
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};
use grossfloat_golden::{ArithmeticError, Flags, Number, Precision};
use grossfloat_hdl::Arch;
use grossfloat_numerics::matmul::{Matrix, Product};
use grossfloat_ports::{Host, serial::SerialHost};
use grossfloat_testbench::verilator::Effort;
use serde_json::json;

use super::{Outcome, solve::read_matrix};
use crate::{args, backend::BackendArgs, numerical, output};

/// Multiply two matrices, with each entry an exact dot product, rounded once
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat matmul A.csv B.csv --digits 1
  grossfloat matmul A.npy B.mtx -o C.mtx
  grossfloat matmul A.csv B.csv --on rtl --lanes 4 --json

Files may be Matrix Market, CSV, plain text or .npy, with or without gzip.
On hardware it uses the digit-serial unit.")]
pub struct Args {
    /// The left factor; - for standard input
    #[arg(value_name = "A")]
    left: PathBuf,
    /// The right factor
    #[arg(value_name = "B")]
    right: PathBuf,
    /// Round every entry, of the factors and of the product, to K digits [default: T+1]
    #[arg(long, value_name = "K", value_parser = args::whole::<usize>("from 1 to T+1"))]
    #[arg(allow_negative_numbers = true)]
    digits: Option<usize>,
    /// Write the product to FILE: .mtx, .csv, .json, .npy (nearest doubles), or else plain text
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    backend: BackendArgs,
}

/// From so many digit multiplications on, an optimized simulator repays its longer build.
const MUCH_WORK: u64 = 1_000_000;

struct Report {
    product: Matrix,
    digit_multiplications: u64,
    cycles: Option<u64>,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    ensure!(
        args.left != *"-" || args.right != *"-",
        "only one file can be standard input"
    );
    let backend = args.backend.choose_for(&[Arch::DigitSerial])?;
    let full = Precision::full(backend.format());
    let at = (full.with_digits(args.digits.unwrap_or(full.digits()))).context("--digits")?;
    args.output
        .as_deref()
        .map_or(Ok(()), output::check_writable)?;
    let (a, b) = (read(&args.left, at)?, read(&args.right, at)?);
    let product = Product::new(&a, &b)?;

    let digit_multiplications = product.digit_multiplications();
    let effort = match digit_multiplications {
        MUCH_WORK.. => Effort::Optimized,
        _ => Effort::Quick,
    };
    let (design, connection) = backend.start(effort, None)?;
    let (rows, columns) = product.shape();
    let bar = output::progress_bar("multiplying", (rows * columns) as u64);
    let advance = |done: usize| bar.set_position(done as u64);
    let (product, cycles) = if let Some(config) = design.config() {
        let mut host = SerialHost::new(config, connection.into_link()?);
        let product = product.on_unit(at, |rows, columns| {
            (host.matmul(rows, columns, at, advance)).map_err(ArithmeticError::new)
        });
        (product?, host.cycles())
    } else {
        let go_on = |done| {
            advance(done);
            ControlFlow::Continue(())
        };
        (product.on_all_cores(at, go_on)?, None)
    };
    drop(bar);
    warn_of_range(&product, "the product");

    let report = Report {
        product,
        digit_multiplications,
        cycles,
    };
    if let Some(path) = &args.output {
        output::write_atomically_with(path, |file| report.write_as(path, file))?;
    }
    if args.json {
        report.write_json(out)?;
        return Ok(Outcome::passed_if(true));
    }
    if args.output.is_none() {
        write_rows(out, &report.product, " ")?;
    }
    out.flush()?;
    if let Some(cycles) = cycles {
        output::note(format_args!(
            "{digit_multiplications} digit multiplications in {cycles} cycles"
        ));
    }
    Ok(Outcome::passed_if(true))
}

fn read(path: &Path, at: Precision) -> anyhow::Result<Matrix> {
    let matrix = read_matrix(
        path,
        |table| Matrix::from_table(table, at),
        Matrix::warnings,
    )?;
    warn_of_range(&matrix, &path.display().to_string());
    Ok(matrix)
}

fn warn_of_range(matrix: &Matrix, name: &str) {
    let advice = numerical::wider_range(matrix.precision().format());
    for flag in [Flags::OVERFLOW, Flags::UNDERFLOW] {
        if matrix.flags().contains(flag) {
            output::note(format_args!("warning: {flag} in {name}; {advice}"));
        }
    }
}

impl Report {
    fn write_as(&self, path: &Path, out: &mut dyn Write) -> io::Result<()> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("json") => self.write_json(out),
            Some("mtx") => write_market(out, &self.product),
            Some("npy") => write_npy(out, &self.product),
            Some("csv") => write_rows(out, &self.product, ","),
            _ => write_rows(out, &self.product, " "),
        }
    }

    /// Entry by entry, since the texts of a large product would take several times its memory.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let columns = self.product.shape().1;
        for (index, entry) in self.product.entries().enumerate() {
            let before = match (index, index % columns) {
                (0, _) => "{\"c\":[[",
                (_, 0) => "],[",
                _ => ",",
            };
            write!(out, "{before}\"{entry}\"")?;
        }
        let flags: Vec<_> = self.product.flags().names().collect();
        writeln!(
            out,
            "]],\"flags\":{},\"digit_multiplications\":{},\"cycles\":{}}}",
            json!(flags),
            self.digit_multiplications,
            json!(self.cycles)
        )
    }
}

/// A decimal that reads back as the same entry at the matrix's precision.
fn decimal(matrix: &Matrix, entry: &Number) -> String {
    entry.padded(matrix.precision().digits()).to_short_decimal()
}

fn write_rows(out: &mut dyn Write, matrix: &Matrix, separator: &str) -> io::Result<()> {
    let columns = matrix.shape().1;
    for (entry, count) in matrix.entries().zip(1..) {
        let after = if count % columns == 0 {
            "\n"
        } else {
            separator
        };
        write!(out, "{}{after}", decimal(matrix, &entry))?;
    }
    Ok(())
}

fn write_market(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    let (rows, columns) = matrix.shape();
    writeln!(
        out,
        "%%MatrixMarket matrix array real general\n{rows} {columns}"
    )?;
    let column = |column| (0..rows).filter_map(move |row| matrix.get(row, column));
    let mut entries = (0..columns).flat_map(column);
    entries.try_for_each(|entry| writeln!(out, "{}", decimal(matrix, &entry)))
}

/// Version 1.0 of NumPy's format, whose header is padded to 128 bytes.
fn write_npy(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    output::start_npy(out, matrix.shape())?;
    let (full, mut flags) = (matrix.precision(), Flags::NONE);
    for entry in matrix.entries() {
        let double = full.to_f64(&entry);
        flags |= double.flags;
        out.write_all(&double.value.to_le_bytes())?;
    }
    if !flags.is_empty() {
        output::note("warning: .npy holds doubles, so entries were rounded again; .mtx keeps all");
    }
    Ok(())
}
