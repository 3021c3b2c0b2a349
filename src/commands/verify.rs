//! `grossfloat verify`.

use std::{io::Write, num::NonZero, path::PathBuf};

use anyhow::bail;
use grossfloat_testbench::{Campaign, Shard, Summary, verilator::Effort};

use super::Outcome;
use crate::{
    backend::{self, Backend, BackendArgs, On},
    output,
};

/// Compare the hardware with the golden model, on random operations
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grossfloat verify --t 7 --T 3                       generate a unit and simulate it
  grossfloat verify --rtl fpu --waveform fault.vcd    simulate the Verilog in fpu/rtl
  grossfloat verify --count 10000000 --shard 2/8 --junit shard-2.xml
  grossfloat verify --on serial:/dev/ttyUSB0          test a board")]
pub struct Args {
    /// Operations to compare, in all shards together
    /// [default: 1000000; 100000 above 512 bits; 1000 on a board]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    count: Option<NonZero<u64>>,
    /// The same seed gives the same cases
    #[arg(
        long,
        value_name = "S",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    seed: u64,
    /// Run share I of N. Number the shards from 0 or from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Simulators to run at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZero<u8>>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// Write a JUnit report too
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a VCD of the 1000 cycles before a failure, or else of the first 1000
    #[arg(long, value_name = "FILE")]
    waveform: Option<PathBuf>,
    #[command(flatten)]
    backend: BackendArgs,
}

/// From here on, an optimized simulator repays its longer build.
const LONG_RUN: u64 = 25_000;

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let junit = args.junit.as_deref();
    junit.map(output::check_writable).transpose()?;
    let summary = compare(&args, args.backend.choose_or(On::Rtl)?)?;
    if let Some(path) = junit {
        output::write_atomically(path, summary.to_junit())?;
    }
    let text = match args.json {
        true => serde_json::to_string(&summary)?,
        false => summary.to_string(),
    };
    // A reader that has gone must not turn a failure into a success.
    match writeln!(out, "{text}") {
        Err(error) if summary.passed => Err(error.into()),
        _ => Ok(Outcome::passed_if(summary.passed)),
    }
}

fn compare(args: &Args, mut backend: Backend) -> anyhow::Result<Summary> {
    if let Some(path) = &args.waveform {
        backend.rtl_for_waveform(path)?;
    }
    let campaign = campaign(args, &backend);
    let progress = || {
        let bar = output::progress_bar("comparing", campaign.count());
        move |compared| bar.set_position(compared)
    };
    match &mut backend {
        Backend::Golden(_) => bail!("the model is the reference: verify rtl or a board against it"),
        Backend::Board(unit) => Ok(campaign.run_on(unit.as_mut(), progress())?),
        Backend::Rtl(rtl) => {
            let effort = match campaign.count() {
                LONG_RUN.. => Effort::Optimized,
                _ => Effort::Quick,
            };
            let summary = campaign.simulate(&backend::build_simulator(rtl, effort)?, progress())?;
            if let Some(path) = &args.waveform {
                let traced = backend::build_with_waveform(rtl, path)?;
                campaign.replay(&traced, summary.failure.as_ref())?;
                output::note(format_args!("wrote {}", path.display()));
            }
            Ok(summary)
        }
    }
}

fn campaign(args: &Args, backend: &Backend) -> Campaign {
    let default_count = match backend {
        Backend::Board(_) => 1_000,
        _ if backend.config().format().max_bits() > 512 => Campaign::FULL_SIZE,
        _ => 1_000_000,
    };
    let mut campaign = Campaign::new(args.seed, args.count.map_or(default_count, NonZero::get));
    if let Some(shard) = args.shard {
        campaign = campaign.with_shard(shard);
    }
    if let Some(jobs) = args.jobs {
        campaign = campaign.with_threads(jobs.get().into());
    }
    campaign
}
