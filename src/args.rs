//! Options that several commands share.

use anyhow::Context;
use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{Config, Dsp, Pipeline};

#[derive(clap::Args)]
#[command(next_help_heading = "Format", about = None, long_about = None)]
pub struct FormatArgs {
    /// A digit has t+1 bits [default: 52]
    #[arg(long = "t", value_name = "N", allow_negative_numbers = true)]
    t: Option<u32>,
    /// A number has 1 to T+1 digits [default: 4]
    #[arg(long = "T", value_name = "N", allow_negative_numbers = true)]
    big_t: Option<u32>,
    /// Bits of the exponent [default: 16]
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    exp_bits: Option<u32>,
}

impl FormatArgs {
    pub fn format(&self) -> anyhow::Result<Format> {
        self.format_or(Format::default())
    }

    /// The format, with what was not given taken from `base`.
    pub fn format_or(&self, base: Format) -> anyhow::Result<Format> {
        Ok(Format::new(
            self.t.unwrap_or(base.t()),
            self.big_t.unwrap_or(base.big_t()),
            self.exp_bits.unwrap_or(base.exp_bits()),
        )?)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Hardware", about = None, long_about = None)]
pub struct HardwareArgs {
    /// Digit multipliers, 1 to (T+1)^2 [default: T+1]
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    lanes: Option<usize>,
    /// The operations to build, with commas [default: all]
    #[arg(long, value_name = "LIST")]
    ops: Option<String>,
    /// The DSP block that products are tiled to: 18x18, 25x18 or 16x16 [default: 18x18]
    #[arg(long, value_name = "TILE")]
    dsp: Option<Dsp>,
    /// fast, or shallow for fewer cycles at a lower clock rate [default: fast]
    #[arg(long, value_name = "DEPTH")]
    pipeline: Option<Pipeline>,
    /// Bits of the tag that a response echoes [default: 8]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    tag_bits: Option<usize>,
}

impl HardwareArgs {
    pub fn config(&self, format: Format) -> anyhow::Result<Config> {
        self.config_or(Config::new(format))
    }

    /// The configuration, with what was not given taken from `base`.
    pub fn config_or(&self, base: Config) -> anyhow::Result<Config> {
        let mut config = base;
        if let Some(lanes) = self.lanes {
            config = config.with_lanes(lanes)?;
        }
        if let Some(list) = &self.ops {
            config = config.with_ops(parse_ops(list).context("--ops")?)?;
        }
        if let Some(dsp) = self.dsp {
            config = config.with_dsp(dsp);
        }
        if let Some(pipeline) = self.pipeline {
            config = config.with_pipeline(pipeline);
        }
        if let Some(bits) = self.tag_bits {
            config = config.with_tag_bits(bits)?;
        }
        Ok(config)
    }
}

fn parse_ops(list: &str) -> anyhow::Result<Vec<Op>> {
    if list.trim().eq_ignore_ascii_case("all") {
        return Ok(Op::ALL.into());
    }
    let names = list.split(',').filter(|name| !name.trim().is_empty());
    Ok(names.map(str::parse).collect::<Result<_, _>>()?)
}
