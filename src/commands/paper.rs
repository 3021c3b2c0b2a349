//! `grossfloat paper`.

use std::{fs, io::Write, path::PathBuf};

use anyhow::Context;
use grossfloat::{Design, Effort};
use grossfloat_golden::ArithmeticError;
use grossfloat_hdl::Config;
use grossfloat_numerics::paper::reproduce;

use super::Outcome;
use crate::{backend::Backend, numerical, output};

/// Rerun the paper's tables and figures, and print ours beside them as Markdown
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat paper
  grossfloat paper --on rtl --figures build/paper

The exit status is 1 if a result is not what it should be.")]
pub struct Args {
    /// What does the arithmetic
    #[arg(
        long,
        value_name = "BACKEND",
        default_value = "golden",
        ignore_case = true
    )]
    on: On,
    /// Write figure-1.svg and figure-2.svg into this folder
    #[arg(long, value_name = "DIR")]
    figures: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum On {
    /// The model
    Golden,
    /// The Verilog under Verilator, which adds the cycle counts
    Rtl,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    if let Some(folder) = &args.figures {
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
    }
    let report = reproduce(&mut |format, lanes| {
        let config = Config::new(format)
            .with_lanes(lanes)
            .map_err(ArithmeticError::new)?;
        let backend = match args.on {
            On::Golden => Backend::Golden(config),
            On::Rtl => Backend::Rtl(Design::new(&config.spec()).map_err(ArithmeticError::new)?),
        };
        backend
            .into_arithmetic(Effort::Quick)
            .map_err(|error| ArithmeticError::new(format!("{error:#}")))
    })?;
    write!(out, "{report}")?;
    if let Some(folder) = &args.figures {
        for (name, svg) in &report.figures {
            output::write_atomically(&folder.join(name), svg)?;
        }
    }
    let failures = report
        .failures
        .iter()
        .map(|failure| format!("failed: {failure}"));
    numerical::conclude(out, failures.reduce(|all, next| all + "\n" + &next))
}
