//! `grossfloat run`.

use std::{
    fs,
    io::{self, IsTerminal, Write},
    ops::Range,
    path::PathBuf,
};

use anyhow::{Context, anyhow, ensure};
use grossfloat_testbench::{
    cases::{Run, RunError},
    verilator::Effort,
};
use indicatif::ProgressBar;

use super::Outcome;
use crate::{backend::BackendArgs, input::Input, output};

/// Answer a case file: JSON Lines, an operation a line
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"op":"div","a":1,"b":3,"digits":2,"round":"rtz"}' | grossfloat run -
  grossfloat run cases.jsonl --t 7 --T 3 --on rtl --report cycles.json
  echo '{"op":"sum","a":[1e100,1,-1e100]}' | grossfloat run - --on rtl --arch digit-serial
  grossfloat run mismatch.jsonl --rtl fpu --waveform mismatch.vcd

The exit status is 1 if an answer differs from its line's "expect"."#)]
pub struct Args {
    /// The case file, or - for standard input
    file: PathBuf,
    /// Write the totals as JSON: operations, digit operations and, on rtl, cycles
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// On rtl, write a VCD of the whole run
    #[arg(long, value_name = "FILE")]
    waveform: Option<PathBuf>,
    #[command(flatten)]
    backend: BackendArgs,
}

/// Input of these sizes does not repay the longer build of an optimized simulator.
const SHORT: Range<u64> = 1..3 << 20;
/// Failed lines past these are only counted.
const SHOWN: u64 = 100;

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let Input { name, source, size } = Input::open(&args.file)?;
    for path in args.report.iter().chain(&args.waveform) {
        let input = fs::canonicalize(&args.file).ok();
        let is_input = input.is_some() && input == fs::canonicalize(path).ok();
        ensure!(
            !is_input,
            "{name} is the case file, and will not be replaced"
        );
        output::check_writable(path)?;
    }
    let backend = args.backend.choose()?;
    let waveform = args.waveform.as_deref();
    waveform.map_or(Ok(()), |path| backend.check_waveform(path))?;
    let effort = match waveform.is_some() || SHORT.contains(&size) {
        true => Effort::Quick,
        false => Effort::Optimized,
    };
    let mut host = backend.into_host(effort, waveform)?;

    // Answers on the terminal are progress enough.
    let bar = match size > 0 && !io::stdout().is_terminal() {
        true => output::progress_bar("bytes answered", size),
        false => ProgressBar::hidden(),
    };
    let mut failures = 0;
    let mut on_failure = |line, fault: &str| {
        failures += 1;
        if failures <= SHOWN {
            bar.suspend(|| output::note(format_args!("{name}: line {line}: {fault}")));
        }
    };
    let run = match host.unit() {
        Some(unit) => Run::new(unit, out, &mut on_failure),
        None => Run::on_host(host.as_mut(), out, &mut on_failure),
    };
    let outcome = run
        .back_to_back(args.report.is_some() || args.waveform.is_some())
        .answer(bar.wrap_read(source));
    bar.finish_and_clear();
    let report = match outcome {
        Ok(report) => report,
        Err(RunError::Write(_)) if failures > 0 => return Ok(Outcome::Failed),
        Err(RunError::Write(error)) => return Err(error).context("cannot write the answers"),
        Err(fault @ RunError::Breach { .. }) => {
            output::note(format_args!("{name}: {fault}"));
            return Ok(Outcome::Failed);
        }
        Err(RunError::Unit(error)) => return Err(error.into()),
        Err(error) => return Err(anyhow!("{name}: {error}")),
    };
    if let Some(path) = &args.report {
        output::write_atomically(path, serde_json::to_string(&report)? + "\n")?;
    }
    if failures > 0 {
        let lines = report.operations;
        output::note(format_args!("{name}: {failures} of {lines} cases failed"));
    }
    Ok(Outcome::passed_if(failures == 0))
}
