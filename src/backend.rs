//! The `--on` option: what does the arithmetic.

use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

use anyhow::{bail, ensure};
use grossfloat_golden::{Arithmetic, Model};
use grossfloat_hdl::Config;
use grossfloat_testbench::{OnUnit, Ports, Rtl, Simulator, Unit, verilator::Effort};

use crate::{
    args::{FormatArgs, HardwareArgs},
    board, output,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum On {
    Golden,
    Rtl,
    BoardSim,
    Serial(String),
}

impl FromStr for On {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, port) = text.split_once(':').unwrap_or((text, ""));
        match (name.to_ascii_lowercase().as_str(), port) {
            ("golden", "") => Ok(Self::Golden),
            ("rtl", "") => Ok(Self::Rtl),
            ("board-sim", "") => Ok(Self::BoardSim),
            ("serial", "") => Err("name the port too, as in serial:/dev/ttyUSB0"),
            ("serial", _) => Ok(Self::Serial(port.to_owned())),
            _ => Err("expected golden, rtl, board-sim or serial:PORT"),
        }
    }
}

/// `--on`, with the options of the format and of the hardware.
#[derive(clap::Args)]
#[command(next_help_heading = "Backend", about = None, long_about = None)]
pub struct BackendArgs {
    /// golden (the model), rtl (the Verilog, under Verilator), board-sim or serial:PORT
    /// [default: golden; rtl for verify and with --rtl]
    #[arg(long, value_name = "BACKEND")]
    on: Option<On>,
    /// Simulate the Verilog that `generate` wrote to DIR, as it is, with its manifest's parameters
    #[arg(long, value_name = "DIR")]
    rtl: Option<PathBuf>,
    /// The board for board-sim or serial:PORT: a name or a file
    #[arg(long, value_name = "NAME")]
    board: Option<PathBuf>,
    /// The speed of the serial port [default: the board's]
    #[arg(long, value_name = "N")]
    baud: Option<u32>,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

/// A backend whose format is known. Verilog is not compiled yet, so input can be checked first.
pub enum Backend {
    Golden(Config),
    Rtl(Rtl),
    Board(Box<dyn Unit>),
}

impl BackendArgs {
    /// The chosen backend, or else the model.
    pub fn choose(&self) -> anyhow::Result<Backend> {
        self.choose_or(On::Golden)
    }

    pub fn choose_or(&self, default: On) -> anyhow::Result<Backend> {
        let implied = self.rtl.as_ref().map(|_| On::Rtl);
        let on = self.on.clone().or(implied).unwrap_or(default);
        let is_board = matches!(on, On::BoardSim | On::Serial(_));
        ensure!(on == On::Rtl || self.rtl.is_none(), "--rtl needs --on rtl");
        ensure!(
            is_board || self.board.is_none() && self.baud.is_none(),
            "--board and --baud need --on board-sim or --on serial:PORT"
        );
        let asked = || self.hardware.config(self.format.format()?);
        Ok(match (&on, &self.rtl) {
            (On::Golden, _) => Backend::Golden(asked()?),
            (On::Rtl, None) => Backend::Rtl(Rtl::generate(&asked()?)),
            (On::Rtl, Some(folder)) => {
                let rtl = Rtl::read(folder)?;
                self.check_against(rtl.config(), &format!("the unit in {}", folder.display()))?;
                Backend::Rtl(rtl)
            }
            (On::BoardSim, _) => Backend::Board(self.board().simulated()?),
            (On::Serial(port), _) => Backend::Board(self.board().serial(port)?),
        })
    }

    fn board(&self) -> board::Wanted<'_> {
        board::Wanted {
            board: self.board.as_deref(),
            baud: self.baud,
            format: &self.format,
            hardware: &self.hardware,
        }
    }

    /// Hardware that exists has its parameters already. Options may only repeat them.
    fn check_against(&self, built: &Config, whose: &str) -> anyhow::Result<()> {
        let format = built.format();
        let asked = self.format.format_or(format)?;
        ensure!(asked == format, "{whose} has {format}, not {asked}");
        let ops: Vec<_> = built.ops().map(|op| op.name()).collect();
        ensure!(
            self.hardware.config_or(built.clone())? == *built,
            "{whose} was built with --lanes {} --ops {} --dsp {} --pipeline {} --tag-bits {}",
            built.lanes(),
            ops.join(","),
            built.dsp(),
            built.pipeline(),
            built.tag_bits()
        );
        Ok(())
    }
}

impl Backend {
    pub fn config(&self) -> &Config {
        match self {
            Self::Golden(config) => config,
            Self::Rtl(rtl) => rtl.config(),
            Self::Board(unit) => unit.config(),
        }
    }

    /// The backend at its ports. `effort` matters to Verilog alone.
    pub fn into_unit(self, effort: Effort) -> anyhow::Result<Box<dyn Unit>> {
        Ok(match self {
            Self::Golden(config) => Box::new(Ports::new(&config)),
            Self::Rtl(rtl) => Box::new(build_simulator(&rtl, effort)?.start()?),
            Self::Board(unit) => unit,
        })
    }

    /// The backend for an algorithm. `effort` matters to Verilog alone.
    pub fn into_arithmetic(self, effort: Effort) -> anyhow::Result<Box<dyn Arithmetic>> {
        Ok(match self {
            Self::Golden(config) => Box::new(Model::new(config.format())),
            hardware => Box::new(OnUnit::new(hardware.into_unit(effort)?)),
        })
    }

    /// The Verilog to take a waveform from, once it is known that `path` can be written.
    pub fn rtl_for_waveform(&self, path: &Path) -> anyhow::Result<&Rtl> {
        let Self::Rtl(rtl) = self else {
            bail!("--waveform needs --on rtl");
        };
        output::check_writable(path).map(|()| rtl)
    }
}

pub fn build_simulator(rtl: &Rtl, effort: Effort) -> anyhow::Result<Simulator> {
    let _spinner = output::spinner("building the simulator");
    Ok(Simulator::build(rtl, effort)?)
}

pub fn build_with_waveform(rtl: &Rtl, path: &Path) -> anyhow::Result<Simulator> {
    let _spinner = output::spinner("building a simulator that writes waveforms");
    Ok(Simulator::with_waveform(rtl, path)?)
}
