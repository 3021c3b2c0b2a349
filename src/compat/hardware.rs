//! A [`Design`] as an enum.

use std::{fmt, rc::Rc};

use grossfloat_hdl::{
    Config, engine::EngineConfig, netlist::Definition, serial::SerialConfig, stream::StreamDesign,
};

use crate::{Arch, Architecture, Design, Error, Format, Options, Output, Spec};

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
        Self::of(&options.build(Spec::new(Arch::default(), format))?)
    }

    /// The design of a manifest, or of a board's identity.
    pub fn from_parameters(parameters: &Spec) -> Result<Self, Error> {
        Ok(match parameters.arch {
            Arch::DigitSerial => Self::DigitSerial(SerialConfig::from_parameters(parameters)?),
            Arch::Engine => Self::Engine(EngineConfig::from_parameters(parameters)?),
            _ => Self::of(&Design::new(parameters)?)?,
        })
    }

    /// The same architecture, with what else `options` sets.
    pub fn with(&self, options: &Options) -> Result<Self, Error> {
        let dsp = options.texts.get("dsp").and_then(|name| name.parse().ok());
        let spec = match (self, dsp) {
            // Another tile takes a parallel unit's DSP registers away.
            (Self::Parallel(config), Some(dsp)) => config.clone().with_dsp(dsp).spec(),
            _ => self.architecture().spec(),
        };
        Self::of(&options.clone().arch(None).build(spec)?)
    }

    /// See [`Design::is_built_like`].
    pub fn is_built_like(&self, other: &Self) -> bool {
        self.design().is_built_like(&other.design())
    }

    /// The architecture.
    pub fn arch(&self) -> Arch {
        self.architecture().spec().arch
    }

    /// The format of its numbers.
    pub fn format(&self) -> Format {
        self.design().format()
    }

    /// What all architectures have in common, with every default filled in.
    pub fn parameters(&self) -> Spec {
        let mut spec = self.architecture().spec();
        if let Self::Parallel(_) = self {
            (spec.pipeline, spec.tag_bits, spec.dsp_registers) = (None, None, false);
            spec = spec.with_clock(None);
        }
        spec
    }

    /// The name of the top module, `PREFIX_fpu`.
    pub fn module_name(&self) -> String {
        self.design().module_name()
    }

    /// See [`Architecture::top`].
    pub fn top(&self) -> Rc<Definition> {
        self.architecture().top()
    }

    /// See [`Architecture::stream_design`].
    pub fn stream_design(&self) -> Option<Box<dyn StreamDesign>> {
        self.architecture().stream_design()
    }

    /// See [`Architecture::files`].
    pub fn files(&self) -> Output {
        self.architecture().files()
    }

    pub(super) fn of(design: &Design) -> Result<Self, Error> {
        let hardware = (design.config().cloned().map(Self::Parallel))
            .or_else(|| design.config().cloned().map(Self::DigitSerial))
            .or_else(|| design.config().cloned().map(Self::Engine));
        hardware.ok_or_else(|| Error::Cannot(design.spec().arch, "be a Hardware: use Design"))
    }

    pub(super) fn design(&self) -> Design {
        Design::new(&self.architecture().spec()).expect("the spec was checked")
    }

    fn architecture(&self) -> &dyn Architecture {
        match self {
            Self::Parallel(config) => config,
            Self::DigitSerial(config) => config,
            Self::Engine(config) => config,
        }
    }
}

impl fmt::Display for Hardware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.architecture().spec().fmt(f)
    }
}
