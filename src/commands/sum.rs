//! `grossfloat sum`.

mod terms;

use std::{ffi::OsString, io::Write, path::PathBuf};

use anyhow::Context;
use clap::{Args as _, FromArgMatches, builder::BoolishValueParser};
use grossfloat_files::table::HeaderRow;
use grossfloat_golden::Format;
use grossfloat_numerics::sum::{Terms, sum_as_written};
use grossfloat_testbench::verilator::Effort;
use serde_json::json;

use super::Outcome;
use crate::{
    backend::BackendArgs,
    input::{self, Input},
    numerical::{self, Proven},
};
use terms::{read_table, words};

/// Add numbers to a proven accuracy, with further digits only where they cancel
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat sum 1e20 0.1 -1e20
  grossfloat sum --t 7 --T 3 0x1.1817e4ecp-1 0x1.2ab2d4d6p0 -0x1.b6bb6d72p0
  seq 1000 | grossfloat sum --file - --bits 100 --json
  grossfloat sum --file prices.csv --column net

The exit status is 1 if T+1 digits cannot hold the sum to that accuracy.")]
pub struct Args {
    /// Decimals, fractions, hexadecimal floats or the paper's binary form
    #[arg(
        allow_hyphen_values = true,
        required_unless_present = "file",
        value_name = "TERM"
    )]
    terms: Vec<String>,
    /// Read the terms from a row or a column of text, CSV, .npy or Matrix Market; - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "terms")]
    file: Option<PathBuf>,
    /// The column to add, by its name or its number from 1; all for every cell
    #[arg(
        long,
        value_name = "COLUMN",
        requires = "file",
        conflicts_with = "terms"
    )]
    column: Option<String>,
    /// Whether the file's first row is a header [default: if it has names and no numbers]
    #[arg(
        long,
        value_name = "yes|no",
        requires = "file",
        conflicts_with = "terms"
    )]
    #[arg(num_args = 0..=1, default_missing_value = "yes", hide_possible_values = true)]
    #[arg(value_parser = BoolishValueParser::new())]
    header: Option<bool>,
    /// The relative error must be under 2^-N [default: t+1]
    #[arg(long, value_name = "N", value_parser = numerical::bits(), allow_negative_numbers = true)]
    bits: Option<u32>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    backend: BackendArgs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let args = args.with_trailing_options();
    let backend = args.backend.choose()?;
    let format = backend.format();
    let terms = args.read(format)?;
    let bits = args.bits.unwrap_or(format.digit_bits() as u32);
    let sum = sum_as_written(
        backend.into_arithmetic(Effort::Quick)?.as_mut(),
        &terms,
        bits,
    )?;
    let answer = Proven {
        value: sum.value.as_ref(),
        shortfall: sum.shortfall.as_ref(),
        bits,
        format,
        sufficient: None,
    };
    let rows = sum.table(terms.rounded());
    if args.json {
        let steps = rows.iter().map(|row| {
            json!({
                "step": row.step + 1,
                "terms": row.terms,
                "sum": row.sum.center().to_string(),
                "relative_error": row.sum.relative_error().map(|error| error.to_string()),
                "action": row.action,
            })
        });
        let details = json!({"steps": steps.collect::<Vec<_>>(), "redistributions": sum.redistributions, "summed_on_host": sum.summed_on_host});
        numerical::write_json(out, [answer.json(), details], sum.work)?;
        return answer.conclude(out);
    }
    let head = ["step", "sections", "sum", "error", "action"];
    numerical::write_table(
        out,
        &head,
        rows.iter().map(|row| row.cells().into()).collect(),
    )?;
    writeln!(out)?;
    answer.write(out)?;
    numerical::write_work(out, sum.work, format)?;
    answer.conclude(out)
}

impl Args {
    /// To accept `-0x1p0` as a term, clap takes every word after the first term for one. If options
    /// are among those, this reads the line again, with a space ahead of each negative number.
    fn with_trailing_options(self) -> Self {
        let is_option = |word: &str| word.starts_with("--") || word == "-h";
        if !self.terms.iter().any(|word| is_option(word)) {
            return self;
        }
        let shielded = std::env::args_os().skip(1).map(|word| match word.to_str() {
            Some(text)
                if !is_option(text)
                    && text.starts_with('-')
                    && self.terms.iter().any(|term| term == text) =>
            {
                OsString::from(format!(" {text}"))
            }
            _ => word,
        });
        let command = Self::augment_args(clap::Command::new("sum").bin_name("grossfloat sum"));
        let matches = command
            .mut_arg("terms", |terms| terms.allow_hyphen_values(false))
            .get_matches_from(shielded);
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }

    fn read(&self, format: Format) -> anyhow::Result<Terms> {
        let mut terms = Terms::new(format);
        if let Some(path) = &self.file {
            let Input { name, source, .. } = Input::open(path)?;
            let header = match self.header {
                Some(true) => HeaderRow::First,
                Some(false) => HeaderRow::Absent,
                None => HeaderRow::Inferred,
            };
            let table = input::table(&name, source, header)?;
            let warnings = read_table(table, self.column.as_deref(), &mut terms)
                .with_context(|| name.clone())?;
            numerical::warn(&name, &warnings);
        }
        for (text, place) in self.terms.iter().zip(1..) {
            for word in words(text) {
                terms.push(word).with_context(|| format!("term {place}"))?;
            }
        }
        Ok(terms)
    }
}
