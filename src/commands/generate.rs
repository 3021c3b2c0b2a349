//! `grossfloat generate`.

use std::{io::Write, ops::RangeInclusive, path::PathBuf};

use anyhow::anyhow;
use grossfloat::{Arch, Design, Device};
use grossfloat_files::folder::FolderError;
use grossfloat_flow::{Capacity, Shortage};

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
  grossfloat generate -o fpu --clock 50
  grossfloat generate -o wide --arch digit-serial --T 76 --ops add,sub,mul,dot
  grossfloat generate -o engine --arch engine --cores 2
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
    let format = args.format.format()?;
    let mut spec = args.hardware.defaults(format, Arch::Parallel);
    spec.name = args.name;
    let design = args.hardware.options().build(spec)?;
    let files = design.files().discard_edits(args.force);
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
        "{} ({format}) is in {}: {} files, {} written, {} removed",
        design.module_name(),
        args.output.display(),
        files.paths().count(),
        report.written.len(),
        report.removed.len(),
    )?;
    describe(&design, args.hardware.device, out)?;
    Ok(Outcome::Passed)
}

/// Says what the design costs, so that nobody first learns of it from a synthesis tool.
fn describe(design: &Design, device: Option<Device>, out: &mut dyn Write) -> anyhow::Result<()> {
    let (outline, asked) = (design.outline(), design.spec().lanes.unwrap_or_default());
    let (size, lanes) = (outline.size, outline.lanes.unwrap_or(asked));
    let latency = match outline.latency.map(RangeInclusive::into_inner) {
        Some((least, most)) if least < most => format!("; latency: {least} to {most} cycles"),
        Some((only, _)) => format!("; latency: {only} cycles"),
        None => String::new(),
    };
    let of_asked = match lanes == asked {
        true => String::new(),
        false => format!(" ({asked} asked for)"),
    };
    writeln!(
        out,
        "lanes: {lanes}{of_asked}; multipliers: {}; register bits: {}; memory bits: {}{latency}",
        size.multipliers, size.register_bits, size.memory_bits
    )?;
    out.flush()?;
    if (1..asked).contains(&lanes) {
        output::note(format_args!(
            "warning: {lanes} lanes were built, not {asked}: past T+1, only whole multiples of T+1 serve"
        ));
    }
    // With no device named, the tile says which family the design is meant for.
    let largest = [Device::Ecp5Lfe85, Device::Xc7, Device::Ice40Up5k].into_iter();
    let mut meant = largest.filter(|of| design.spec().dsp == Some(of.dsp().to_string()));
    let capacity = device.or_else(|| meant.next()).map(Capacity::of);
    if let Some(shortage) = capacity.and_then(|of| Shortage::foreseen(of, size)) {
        let advice = design.advice(&shortage);
        output::note(format_args!(
            "warning: by a count before synthesis, {shortage}. {advice}"
        ));
    }
    Ok(())
}
