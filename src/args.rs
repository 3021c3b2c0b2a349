//! Options that several commands share.

use std::str::FromStr;

use anyhow::ensure;
use grossfloat::{Arch, Device, Dsp, Format, Hardware, Options, Pipeline};

/// Reads a whole number. What it `must_be` is for the message: the limits are checked later.
pub fn whole<T: FromStr>(must_be: &'static str) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |text| {
        let refusal = |_| format!("it must be a whole number {must_be}");
        text.trim().parse().map_err(refusal)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Format", about = None, long_about = None, allow_negative_numbers = true)]
pub struct FormatArgs {
    /// A digit has t+1 bits [default: 52]
    #[arg(long = "t", value_name = "N", value_parser = whole::<u32>("from 0 to 1023"))]
    t: Option<u32>,
    /// A number has 1 to T+1 digits [default: 4]
    #[arg(long = "T", value_name = "N", value_parser = whole::<u32>("from 0 to 255"))]
    big_t: Option<u32>,
    /// Bits of the exponent [default: 16]
    #[arg(long, value_name = "E", value_parser = whole::<u32>("from 3 to 30"))]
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
#[command(next_help_heading = "Hardware", about = None, long_about = None, allow_negative_numbers = true)]
pub struct HardwareArgs {
    /// parallel, digit-serial or engine [default: parallel; digit-serial for matmul; engine for kernel]
    #[arg(long, value_name = "NAME")]
    arch: Option<Arch>,
    /// Digit multipliers [default: T+1; 1 for digit-serial]
    #[arg(long, value_name = "K", value_parser = whole::<usize>("from 1 up"))]
    lanes: Option<usize>,
    /// The operations to build, with commas [default: all]
    #[arg(long, value_name = "LIST")]
    ops: Option<String>,
    /// The DSP block that products are tiled to: 18x18, 25x18 or 16x16 [default: the device's]
    #[arg(long, value_name = "TILE")]
    dsp: Option<Dsp>,
    /// parallel, engine: instantiate the ECP5's DSP blocks with their own registers, for a faster clock
    #[arg(long)]
    dsp_registers: bool,
    /// engine: instantiate the ECP5's block RAMs with their own registers, for a faster clock
    #[arg(long)]
    ram_registers: bool,
    /// parallel: fast, or shallow for fewer cycles at a lower clock rate [default: fast]
    #[arg(long, value_name = "DEPTH")]
    pipeline: Option<Pipeline>,
    /// The fewest stages that are expected to meet this clock rate on --device
    #[arg(long, value_name = "MHZ", conflicts_with = "pipeline")]
    clock: Option<f64>,
    /// ecp5-85k, ice40-up5k, another size such as ecp5-25k, or xc7 (area only) [default: ecp5-85k]
    #[arg(long, value_name = "NAME")]
    device: Option<Device>,
    /// parallel: bits of the tag that a response echoes [default: 8]
    #[arg(long, value_name = "N", value_parser = whole::<usize>("from 1 to 64"))]
    tag_bits: Option<usize>,
    /// digit-serial: the bits that the terms of a dot product may span [default: every product's]
    #[arg(long, value_name = "BITS", value_parser = whole::<u64>("from 1 up"))]
    window: Option<u64>,
    /// engine: the number of cores [default: 1]
    #[arg(long, value_name = "C", value_parser = whole::<usize>("from 1 up"))]
    cores: Option<usize>,
}

impl HardwareArgs {
    pub fn arch(&self) -> Option<Arch> {
        self.arch
    }

    pub fn dsp(&self) -> Option<Dsp> {
        self.dsp
    }

    pub fn clock(&self) -> Option<f64> {
        self.clock
    }

    pub fn device(&self) -> Option<Device> {
        self.device
    }

    /// The options that were given.
    pub fn options(&self) -> Options {
        let options = Options::new()
            .arch(self.arch)
            .lanes(self.lanes)
            .dsp(self.dsp)
            .dsp_registers(self.dsp_registers.then_some(true))
            .ram_registers(self.ram_registers.then_some(true))
            .pipeline(self.pipeline)
            .clock(self.clock)
            .device(self.device)
            .tag_bits(self.tag_bits)
            .window(self.window)
            .cores(self.cores);
        let lists = self.ops.iter().map(|list| list.split(','));
        lists.fold(options, Options::ops)
    }

    /// The hardware, with the architecture `arch` and the device's tile unless others were given.
    pub fn hardware(&self, format: Format, arch: Arch) -> anyhow::Result<Hardware> {
        let options = self.options().arch(self.arch.unwrap_or(arch));
        Ok(Hardware::new(
            format,
            &options.dsp(self.dsp.or(self.device.map(Device::dsp))),
        )?)
    }

    /// Hardware that exists has its parameters already. Options may only repeat them.
    pub fn check_against(&self, built: &Hardware, whose: &str) -> anyhow::Result<()> {
        let is_same_arch = self.arch.is_none_or(|arch| arch == built.arch());
        ensure!(
            is_same_arch && built.with(&self.options())?.is_built_like(built),
            "{whose} was built with {built}"
        );
        Ok(())
    }
}
