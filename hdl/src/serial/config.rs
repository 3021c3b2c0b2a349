//! Everything that decides what digit-serial unit is generated.

use std::collections::BTreeSet;

use grossfloat_golden::{Format, FormatError, Op, Reduction, Signature};

use crate::{Arch, Config, ConfigError, Dsp, stream::Parameters};

/// A digit-serial unit that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SerialConfigError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Common(#[from] ConfigError),
    #[error(
        "t is {0}, but digit-serial takes 0 to 63: a digit travels in one beat. Lower t and raise T"
    )]
    DigitTooWide(u32),
    #[error("lanes is {0}, but digit-serial takes 1 to {most}", most = SerialConfig::MOST_LANES)]
    Lanes(usize),
    #[error("the window has {0} bits, but must have 1 to {most}", most = SerialConfig::WIDEST_WINDOW)]
    Window(u64),
    #[error("unknown operation {0:?}; expected one of {names}", names = names())]
    Op(String),
    #[error("cores belong to the engine; digit-serial has lanes")]
    Cores,
    #[error("digit-serial instantiates no DSP or RAM blocks")]
    Primitives,
    #[error("these are the parameters of {0}, not of digit-serial")]
    Arch(Arch),
}

fn names() -> String {
    let names: Vec<_> = Signature::all().map(|op| op.name).collect();
    names.join(", ")
}

/// The parameters of a digit-serial unit.
///
/// ```
/// use grossfloat_golden::{Format, Op, Reduction};
/// use grossfloat_hdl::serial::SerialConfig;
///
/// let config = SerialConfig::new(Format::new(52, 76, 16)?)?
///     .with_lanes(4)?
///     .with_ops([Op::Add, Op::Mul], [Reduction::Dot])?;
/// assert!(config.has_reduction(Reduction::Dot) && !config.has(Op::Div));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SerialConfig {
    /// The format, the name and the DSP tile.
    common: Config,
    lanes: usize,
    codes: BTreeSet<u8>,
    window: u64,
}

impl SerialConfig {
    pub const MOST_LANES: usize = 64;
    pub const WIDEST_WINDOW: u64 = 1 << 22;

    /// One lane with every operation, and a window for every product of a format with E up to 16.
    pub fn new(format: Format) -> Result<Self, SerialConfigError> {
        if format.t() > 63 {
            return Err(SerialConfigError::DigitTooWide(format.t()));
        }
        Ok(Self {
            common: Config::new(format),
            lanes: 1,
            codes: Signature::all().map(|op| op.code).collect(),
            window: span_of_products(format, format.exp_bits().min(16)),
        })
    }

    /// The unit that a command line or a manifest asks for.
    pub fn from_parameters(parameters: &Parameters) -> Result<Self, SerialConfigError> {
        if parameters.arch != Arch::DigitSerial {
            return Err(SerialConfigError::Arch(parameters.arch));
        }
        if parameters.dsp_registers || parameters.ram_registers {
            return Err(SerialConfigError::Primitives);
        }
        if parameters.cores.is_some() {
            return Err(SerialConfigError::Cores);
        }
        let mut config = Self::new(parameters.format()?)?;
        let clock = parameters.clock().map_err(ConfigError::from)?;
        config.common = config.common.clocked(clock);
        if let Some(lanes) = parameters.lanes {
            config = config.with_lanes(lanes)?;
        }
        if let Some(names) = &parameters.ops {
            let code = |name: &String| {
                let op = Signature::all().find(|op| op.name.eq_ignore_ascii_case(name.trim()));
                let unknown = || SerialConfigError::Op(name.clone());
                op.map(|op| op.code).ok_or_else(unknown)
            };
            config = config.with_codes(names.iter().map(code).collect::<Result<_, _>>()?)?;
        }
        if let Some(dsp) = &parameters.dsp {
            config = config.with_dsp(dsp.parse()?);
        }
        if let Some(name) = &parameters.name {
            config = config.with_name(name)?;
        }
        match parameters.window {
            Some(bits) => config.with_window(bits),
            None => Ok(config),
        }
    }

    /// The inverse of [`Self::from_parameters`], with every default filled in.
    pub fn parameters(&self) -> Parameters {
        Parameters {
            lanes: Some(self.lanes),
            ops: Some(self.signatures().map(|op| op.name.to_owned()).collect()),
            dsp: Some(self.dsp().name().to_owned()),
            name: Some(self.name().to_owned()),
            window: Some(self.window),
            ..Parameters::new(Arch::DigitSerial, self.format()).with_clock(self.common.clock())
        }
    }

    /// Sets the number of digit multipliers, each of which has an accumulator.
    pub fn with_lanes(self, lanes: usize) -> Result<Self, SerialConfigError> {
        if !(1..=Self::MOST_LANES).contains(&lanes) {
            return Err(SerialConfigError::Lanes(lanes));
        }
        Ok(Self { lanes, ..self })
    }

    /// Leaves out the logic of every other operation. `dot` brings matrix products with it.
    pub fn with_ops(
        self,
        ops: impl IntoIterator<Item = Op>,
        reductions: impl IntoIterator<Item = Reduction>,
    ) -> Result<Self, SerialConfigError> {
        let reductions = reductions.into_iter().map(Reduction::code);
        self.with_codes(ops.into_iter().map(Op::code).chain(reductions).collect())
    }

    fn with_codes(self, codes: BTreeSet<u8>) -> Result<Self, SerialConfigError> {
        if codes.is_empty() {
            return Err(ConfigError::NoOps.into());
        }
        Ok(Self { codes, ..self })
    }

    /// Sets the bits that the terms of a `dot` or a `sum` may span.
    pub fn with_window(self, window: u64) -> Result<Self, SerialConfigError> {
        if !(1..=Self::WIDEST_WINDOW).contains(&window) {
            return Err(SerialConfigError::Window(window));
        }
        Ok(Self { window, ..self })
    }

    /// Sets the size to which digit products are tiled.
    pub fn with_dsp(self, dsp: Dsp) -> Self {
        let common = self.common.with_dsp(dsp);
        Self { common, ..self }
    }

    /// Sets the prefix of every module's name.
    pub fn with_name(self, name: &str) -> Result<Self, SerialConfigError> {
        let common = self.common.with_name(name)?;
        Ok(Self { common, ..self })
    }

    pub fn format(&self) -> Format {
        self.common.format()
    }

    pub fn lanes(&self) -> usize {
        self.lanes
    }

    /// The operations that the unit has, `dot` and `sum` too, in the order of their codes.
    pub fn signatures(&self) -> impl Iterator<Item = &'static Signature> + '_ {
        Signature::all().filter(|op| self.codes.contains(&op.code))
    }

    /// The same without `dot` and `sum`.
    pub fn ops(&self) -> impl Iterator<Item = Op> + '_ {
        Op::ALL.into_iter().filter(|op| self.has(*op))
    }

    pub fn has(&self, op: Op) -> bool {
        self.codes.contains(&op.code())
    }

    pub fn has_reduction(&self, reduction: Reduction) -> bool {
        self.codes.contains(&reduction.code())
    }

    /// The highest and the lowest digit product of a `dot` must lie fewer bits apart than this.
    pub fn window(&self) -> u64 {
        self.window
    }

    /// Whether the window holds every product of the format.
    pub fn window_is_whole(&self) -> bool {
        self.window >= span_of_products(self.format(), self.format().exp_bits())
    }

    pub fn dsp(&self) -> Dsp {
        self.common.dsp()
    }

    /// The prefix of every module's name.
    pub fn name(&self) -> &str {
        self.common.name()
    }

    /// What the unit has in common with a parallel one.
    pub(super) fn common(&self) -> &Config {
        &self.common
    }

    /// A bound on the cycles that the unit works with no beat in or out.
    pub fn longest_silence(&self) -> u64 {
        let format = self.format();
        let (bits, digits) = (format.max_bits() as u64, format.max_digits() as u64);
        // A division, the products of a few requests or of a row, and a sweep of the accumulator.
        (bits + 64) * (digits + 32) + 4096 * digits + self.window + 20_000
    }
}

/// From the highest bit of the largest product to the lowest bit of the smallest.
fn span_of_products(format: Format, exp_bits: u32) -> u64 {
    let exponents = (1 << exp_bits) - 3;
    2 * (exponents + format.max_bits() as u64)
}
