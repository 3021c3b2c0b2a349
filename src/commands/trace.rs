//! `grossfloat trace`.

use std::io::Write;

use anyhow::{Context, bail, ensure};
use grossfloat_golden::{Op, Precision, Request, Rounding, Value, ValueKind, trace::Trace};

use super::Outcome;
use crate::{args::FormatArgs, output};

/// Print the steps of one operation, digit by digit
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat trace add '2^0*1.110|1.010|1.110' '2^-3*1.111|1.100|1.011' --t 3 --T 2
  grossfloat trace mul 0x1.6f8p+0 0x1.bfap+0 --t 3 --T 2
  grossfloat trace div 1 10 --t 3 --T 7 --round rtz")]
pub struct Args {
    /// add, sub, mul, div, sqrt, fma, or any other operation of a case file
    op: Op,
    /// A decimal, a hexadecimal float or the paper's binary form; for from_*, a bit pattern
    #[arg(allow_hyphen_values = true, value_parser = not_an_option)]
    a: String,
    /// The second operand; for scale, the power of two
    #[arg(allow_hyphen_values = true, value_parser = not_an_option)]
    b: Option<String>,
    /// The addend of fma
    #[arg(allow_hyphen_values = true, value_parser = not_an_option)]
    c: Option<String>,
    /// Takes a mistyped option's value, so that the option is what gets the blame
    #[arg(hide = true)]
    surplus: Vec<String>,
    /// Round the result to this many digits [default: T+1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    digits: Option<usize>,
    /// rne, rtz, rdn, rup, rna or rto
    #[arg(long, value_name = "MODE", default_value_t)]
    round: Rounding,
    /// Present A at this length: its section, or padded with zero digits
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    a_digits: Option<usize>,
    /// The same for B
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    b_digits: Option<usize>,
    /// The same for C
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    c_digits: Option<usize>,
    #[command(flatten)]
    format: FormatArgs,
}

/// An operand may start with a minus, so a mistyped option would pass for one.
fn not_an_option(text: &str) -> anyhow::Result<String> {
    ensure!(!text.starts_with("--"), "there is no such option");
    Ok(text.to_owned())
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    if let Some(text) = args.surplus.first() {
        bail!("unexpected argument {text:?}: no operation has a fourth operand");
    }
    let op = args.op;
    let full = Precision::full(args.format.format()?).with_rounding(args.round);
    let digits = args.digits.unwrap_or(full.digits());
    let precision = full.with_digits(digits).context("--digits")?;

    let given = [
        ('a', Some(args.a), args.a_digits),
        ('b', args.b, args.b_digits),
        ('c', args.c, args.c_digits),
    ];
    let mut operands = Vec::new();
    for (index, (name, text, len)) in given.into_iter().enumerate() {
        let kind = op.operand_kinds().get(index).copied();
        ensure!(
            len.is_none() || kind == Some(ValueKind::Number),
            "--{name}-digits: {op} has no number {name}"
        );
        match (kind, text) {
            (Some(kind), Some(text)) => operands.push(
                operand(name, kind, &text, len, full).with_context(|| format!("operand {name}"))?,
            ),
            (Some(kind), None) => bail!("{op} needs operand {name}, {kind}"),
            (None, Some(text)) => bail!("unexpected argument {text:?}: {op} has no operand {name}"),
            (None, None) => {}
        }
    }
    writeln!(
        out,
        "{}",
        Trace::new(&Request::new(op, operands, precision)?)
    )?;
    Ok(Outcome::Passed)
}

fn operand(
    name: char,
    kind: ValueKind,
    text: &str,
    len: Option<usize>,
    full: Precision,
) -> anyhow::Result<Value> {
    if kind != ValueKind::Number {
        return Ok(Value::parse(kind, text, full)?);
    }
    let read = full.parse(text)?;
    if !read.is_exact() {
        output::note(format_args!(
            "note: {name} is rounded to the format ({})",
            read.flags
        ));
    }
    let len = len.unwrap_or(read.value.len());
    let presented = read
        .value
        .with_len(len)
        .with_context(|| format!("--{name}-digits"))?;
    Ok(presented.into())
}
