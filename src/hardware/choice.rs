//! The three architectures behind one type.

use std::{fmt, rc::Rc};

use grossfloat_files::folder::Output;
use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{
    Arch, Config, Design,
    engine::{EngineConfig, EngineDesign},
    netlist::Definition,
    serial::{SerialConfig, SerialDesign},
    stream::{Parameters, StreamDesign},
};
use grossfloat_package::{package, package_stream};
use grossfloat_ports::{engine, serial, stream::DEFAULT_SILENCE};

use super::{error::Error, options::Options};

/// A design that can be built. `Display` gives the options that ask for it.
#[derive(Clone, Debug, PartialEq)]
pub enum Hardware {
    /// A whole number in each cycle, on wide ports.
    Parallel(Config),
    /// A digit in each cycle on each lane, and exact dot products, on packet ports.
    DigitSerial(SerialConfig),
    /// Cores that run kernels, on packet ports.
    Engine(EngineConfig),
}

impl Hardware {
    /// Checks `options` against the format and against each other.
    pub fn new(format: Format, options: &Options) -> Result<Self, Error> {
        let arch = options.arch.unwrap_or_default();
        options.check(arch)?;
        Self::from_parameters(&Parameters::new(arch, format))?.with(options)
    }

    /// The design of a manifest, or of a board's identity.
    pub fn from_parameters(parameters: &Parameters) -> Result<Self, Error> {
        Ok(match parameters.arch {
            Arch::DigitSerial => Self::DigitSerial(SerialConfig::from_parameters(parameters)?),
            Arch::Engine => Self::Engine(EngineConfig::from_parameters(parameters)?),
            _ => Self::Parallel(Config::new(parameters.format()?)),
        })
    }

    /// The same architecture, with what else `options` sets.
    pub fn with(&self, options: &Options) -> Result<Self, Error> {
        options.check(self.arch())?;
        let changed = |parameters| Self::from_parameters(&options.change_parameters(parameters)?);
        match self {
            Self::Parallel(config) => options.change_config(config.clone()).map(Self::Parallel),
            Self::DigitSerial(config) => changed(config.parameters()),
            Self::Engine(config) => changed(config.parameters()),
        }
    }

    /// Whether the two have the same logic. A design with a fixed pipeline only records its clock.
    ///
    /// ```
    /// use grossfloat::{Arch, Format, Hardware, Options};
    ///
    /// let engine = Hardware::new(Format::default(), &Options::new().arch(Arch::Engine))?;
    /// assert!(engine.with(&Options::new().clock(75.0))?.is_built_like(&engine));
    /// assert!(!engine.with(&Options::new().cores(2))?.is_built_like(&engine));
    /// # Ok::<(), grossfloat::Error>(())
    /// ```
    pub fn is_built_like(&self, other: &Self) -> bool {
        match self {
            Self::Parallel(_) => self == other,
            _ => self.parameters().with_clock(None) == other.parameters().with_clock(None),
        }
    }

    /// The architecture.
    pub fn arch(&self) -> Arch {
        match self {
            Self::Parallel(_) => Arch::Parallel,
            Self::DigitSerial(_) => Arch::DigitSerial,
            Self::Engine(_) => Arch::Engine,
        }
    }

    /// The format of its numbers.
    pub fn format(&self) -> Format {
        match self {
            Self::Parallel(config) => config.format(),
            Self::DigitSerial(config) => config.format(),
            Self::Engine(config) => config.format(),
        }
    }

    /// What all architectures have in common, with every default filled in.
    pub fn parameters(&self) -> Parameters {
        match self {
            Self::Parallel(config) => {
                let mut parameters = Parameters::new(Arch::Parallel, config.format());
                parameters.ops = Some(config.ops().map(Op::name).map(Into::into).collect());
                parameters.lanes = Some(config.lanes());
                parameters.dsp = Some(config.dsp().name().to_owned());
                parameters.name = Some(config.name().to_owned());
                parameters
            }
            Self::DigitSerial(config) => config.parameters(),
            Self::Engine(config) => config.parameters(),
        }
    }

    /// The name of the top module, `PREFIX_fpu`.
    pub fn module_name(&self) -> String {
        format!("{}_fpu", self.parameters().name.unwrap_or_default())
    }

    /// Generates the top module, with all that it holds.
    pub fn top(&self) -> Rc<Definition> {
        match self {
            Self::Parallel(config) => Design::new(config).top().clone(),
            Self::DigitSerial(config) => SerialDesign::new(config).top().clone(),
            Self::Engine(config) => EngineDesign::new(config).top().clone(),
        }
    }

    /// Generates the design, if it has packet ports.
    pub fn stream_design(&self) -> Option<Box<dyn StreamDesign>> {
        match self {
            Self::Parallel(_) => None,
            Self::DigitSerial(config) => Some(Box::new(SerialDesign::new(config))),
            Self::Engine(config) => Some(Box::new(EngineDesign::new(config))),
        }
    }

    /// Generates the Verilog, the manifest, the datasheet and the rest, ready to be written.
    pub fn files(&self) -> Output {
        match self {
            Self::Parallel(config) => package(config),
            Self::DigitSerial(config) => {
                let (design, samples) = (SerialDesign::new(config), serial::samples(config));
                package_stream(&design, &samples, config.longest_silence())
            }
            Self::Engine(config) => {
                let (design, samples) = (EngineDesign::new(config), engine::samples(config));
                package_stream(&design, &samples, DEFAULT_SILENCE)
            }
        }
    }
}

impl fmt::Display for Hardware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parameters().fmt(f)?;
        if let Self::Parallel(config) = self {
            match config.clock() {
                Some(clock) => write!(f, " --clock {} for {}", clock.mhz(), clock.fabric())?,
                None => write!(f, " --pipeline {}", config.pipeline())?,
            }
            if config.has_dsp_registers() {
                f.write_str(" --dsp-registers")?;
            }
            write!(f, " --tag-bits {}", config.tag_bits())?;
        }
        Ok(())
    }
}
