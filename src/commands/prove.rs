//! `grossfloat prove`.

use std::{io::Write, num::NonZero, path::PathBuf, time::Duration};

use anyhow::Context;
use grossfloat::{Arch, Design, Spec};
use grossfloat_hdl::Config;
use grossfloat_proof::{Progress, Proof};

use super::Outcome;
use crate::{
    args::{FormatArgs, HardwareArgs, whole},
    output,
};

/// Prove a parallel unit's arithmetic against a plain specification, for every request
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat prove --t 7 --T 3 --exp-bits 8 --ops add,mul    generate a unit and prove it
  grossfloat prove --rtl fpu --ops add,sub                   prove two operations of fpu/rtl
  grossfloat prove --rtl fpu --seconds 600 --json")]
pub struct Args {
    /// Prove the Verilog that `generate` wrote to DIR, as it is. --ops then picks among its operations
    #[arg(long, value_name = "DIR")]
    rtl: Option<PathBuf>,
    /// Leave open what is not proved by then. Another run goes on from there
    #[arg(long, value_name = "S", default_value = "7200", value_parser = whole::<NonZero<u32>>("from 1 up"))]
    seconds: NonZero<u32>,
    /// Solvers to run at once, each of which may need 2 GB [default: one for each core]
    #[arg(long, value_name = "N", value_parser = whole::<NonZero<u8>>("from 1 to 255"))]
    jobs: Option<NonZero<u8>>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

pub fn run(mut args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let mut proof = Proof::default()
        .with_limit(Duration::from_secs(args.seconds.get().into()))
        .with_threads(args.jobs.map_or(0, |jobs| jobs.get().into()));
    let design = match &args.rtl {
        None => (args.hardware).design(args.format.format()?, Arch::Parallel)?,
        Some(folder) => {
            let ops = args.hardware.take("ops");
            let design = args.hardware.read(folder, &args.format)?;
            if let Some(ops) = ops.filter(|ops| !ops.trim().eq_ignore_ascii_case("all")) {
                let mut spec = Spec::new(Arch::Parallel, design.format());
                spec.set("ops", &ops)?;
                proof = proof.with_ops(parallel(&Design::new(&spec)?)?.ops());
            }
            design
        }
    };
    let spinner = output::spinner("proving");
    let progress = |progress: Progress| match progress {
        Progress::Begins(part) => {
            spinner.suspend(|| output::note(format_args!("working on {part}")))
        }
        Progress::Settled(count) => spinner.set_message(format!("{count} formulas proved")),
        _ => {}
    };
    let report = proof.run(parallel(&design)?, design.sources(), progress)?;
    drop(spinner);
    let text = match args.json {
        true => serde_json::to_string(&report)?,
        false => report.to_string(),
    };
    Outcome::passed_if(report.passed).after(writeln!(out, "{text}"))
}

fn parallel(design: &Design) -> anyhow::Result<&Config> {
    let refusal = || format!("prove needs --arch parallel, not {}", design.spec().arch);
    design.config().with_context(refusal)
}
