//! `grossfloat eval`.

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use anyhow::{Context, anyhow};
use grossfloat_files::text::read_whole;
use grossfloat_numerics::eval::{
    Expression, MAX_LENGTH, Scope, SyntaxError, evaluate, sufficient_format,
};
use grossfloat_testbench::verilator::Effort;
use serde_json::json;

use super::Outcome;
use crate::{
    backend::BackendArgs,
    input::Input,
    numerical::{self, Proven},
};

/// Evaluate an expression to a proven accuracy, with more digits only where they are needed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat eval 'sqrt(1e30 + 1) - sqrt(1e30)' --bits 100
  grossfloat eval '(x + 1/3)^2 - x^2' --let x=1e20 --bits 53 --trace
  grossfloat eval 'x = 0.1; abs(3*x - 0.3)' --bits 10 --json
  grossfloat eval 'exp(pi*sqrt(163))' --bits 120

The exit status is 1 if T+1 digits cannot prove that accuracy; the message names a --T that can.")]
pub struct Args {
    /// Numbers, names, pi, + - * / ^, brackets, and C's functions, such as sqrt, exp and sin; - for standard input
    #[arg(
        allow_hyphen_values = true,
        required_unless_present = "file",
        value_name = "EXPR"
    )]
    expression: Option<String>,
    /// The relative error must be under 2^-N
    #[arg(long, value_name = "N", value_parser = numerical::bits(), allow_negative_numbers = true)]
    bits: u32,
    /// Name a value, which may be an expression of earlier names
    #[arg(long = "let", value_name = "NAME=VALUE")]
    definitions: Vec<String>,
    /// Read the expression from a file
    #[arg(long, value_name = "FILE", conflicts_with = "expression")]
    file: Option<PathBuf>,
    /// List the digits that each subexpression ended with
    #[arg(long)]
    trace: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    backend: BackendArgs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let expression = args.read()?;
    numerical::warn("the expression", expression.warnings());
    let mut unit = args.backend.choose()?.into_arithmetic(Effort::Quick)?;
    let found = evaluate(unit.as_mut(), &expression, args.bits)?;
    let answer = Proven {
        value: found.value.as_ref(),
        shortfall: found.shortfall.as_ref(),
        bits: args.bits,
        format: unit.format(),
        sufficient: found
            .shortfall
            .is_some()
            .then(|| sufficient_format(&expression, unit.format(), args.bits)),
    };
    if args.json {
        let lengths = found
            .lengths
            .iter()
            .map(|(text, len)| json!({"text": text, "digits": len}));
        let trace = args.trace.then(|| lengths.collect::<Vec<_>>());
        let details = json!({"passes": found.passes, "function_operations": found.function_operations, "trace": trace});
        numerical::write_json(out, [answer.json(), details], found.work)?;
        return answer.conclude(out);
    }
    if args.trace {
        let rows = found
            .lengths
            .iter()
            .map(|(text, len)| vec![len.to_string(), text.clone()]);
        numerical::write_table(out, &["digits", "subexpression"], rows.collect())?;
        writeln!(out)?;
    }
    answer.write(out)?;
    numerical::field(out, "passes", found.passes)?;
    let mut work = found.work;
    if work.cycles.is_some() && found.function_operations > 0 {
        let count = found.function_operations;
        numerical::field(
            out,
            "functions",
            format_args!("{count} operations, on the model"),
        )?;
        work.operations -= count;
    }
    numerical::write_work(out, work, unit.format())?;
    answer.conclude(out)
}

impl Args {
    fn read(&self) -> anyhow::Result<Expression> {
        let mut scope = Scope::default();
        for definition in &self.definitions {
            scope = scope
                .define(definition)
                .map_err(marked)
                .with_context(|| format!("--let {definition:.40}"))?;
        }
        let path = match (&self.file, self.expression.as_deref()) {
            (Some(path), _) => path,
            (None, Some("-") | None) => Path::new("-"),
            (None, Some(text)) => {
                return scope.parse(text).map_err(marked).context("the expression");
            }
        };
        let Input { name, source, .. } = Input::open(path)?;
        let text = read_whole(source, MAX_LENGTH).with_context(|| name.clone())?;
        scope.parse(&text).map_err(marked).context(name)
    }
}

fn marked(error: SyntaxError) -> anyhow::Error {
    anyhow!("{error}\n{}", error.excerpt())
}
