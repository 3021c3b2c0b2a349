//! `grossfloat generate`.

use std::{io::Write, path::PathBuf};

use anyhow::anyhow;
use grossfloat_hdl::folder::FolderError;

use super::Outcome;
use crate::{
    args::{FormatArgs, HardwareArgs},
    output,
};

/// Write a unit's Verilog, with bus wrappers, a C driver, a testbench and a datasheet
#[derive(clap::Args)]
#[command(after_help = "\
The unit is DIR/rtl/*.v. DIR/DATASHEET.md and DIR/manifest.json describe it.
A file that this command did not write is never replaced or removed.

Examples:
  grossfloat generate -o fpu
  grossfloat generate -o small --name small --t 15 --T 2 --exp-bits 10 --lanes 1 --ops add,sub,mul")]
pub struct Args {
    /// The folder to write, or to bring up to date
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The start of every module's name; the unit is PREFIX_fpu [default: grossfloat]
    #[arg(long, value_name = "PREFIX")]
    name: Option<String>,
    /// Replace or remove generated files even if they have been edited
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let mut config = args.hardware.config(args.format.format()?)?;
    if let Some(name) = &args.name {
        config = config.with_name(name)?;
    }
    let files = grossfloat_package::package(&config).discard_edits(args.force);
    let report = files.write(&args.output).map_err(|error| match error {
        FolderError::Edited(_) => anyhow!("{error}. Move it, or pass --force to lose the edits"),
        other => other.into(),
    })?;
    for name in &report.kept {
        output::note(format_args!(
            "warning: {} is no longer generated, but stays since it was edited; --force removes it",
            args.output.join(name).display()
        ));
    }
    writeln!(
        out,
        "{} ({}) is in {}: {} files, {} written, {} removed",
        config.module_name("fpu"),
        config.format(),
        args.output.display(),
        files.paths().count(),
        report.written.len(),
        report.removed.len(),
    )?;
    Ok(Outcome::Passed)
}
