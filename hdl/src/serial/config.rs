//! A checked [`Spec`] of the digit-serial unit.

use std::collections::BTreeSet;

use grossfloat_golden::{Format, FormatError, Op, Reduction, Signature};

use crate::{Arch, Config, ConfigError, Dsp, Spec};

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
/// use grossfloat_hdl::{Arch, Spec, serial::SerialConfig};
///
/// let mut spec = Spec::new(Arch::DigitSerial, Format::new(52, 76, 16)?);
/// spec.set("ops", "add,mul,dot")?;
/// let config = SerialConfig::from_spec(&spec)?;
/// assert!(config.has_reduction(Reduction::Dot) && !config.has(Op::Div));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SerialConfig {
    /// The format, the name and the DSP tile.
    common: Config,
    codes: BTreeSet<u8>,
    spec: Spec,
}

impl SerialConfig {
    pub const MOST_LANES: usize = 64;
    pub const WIDEST_WINDOW: u64 = 1 << 22;

    /// One lane with every operation, and a window for every product of a format with E up to 16.
    pub fn new(format: Format) -> Result<Self, SerialConfigError> {
        Self::from_spec(&Spec::new(Arch::DigitSerial, format))
    }

    /// The unit that a command line or a manifest asks for.
    pub fn from_spec(asked: &Spec) -> Result<Self, SerialConfigError> {
        if asked.arch != Arch::DigitSerial {
            return Err(SerialConfigError::Arch(asked.arch));
        }
        let format = asked.format()?;
        if format.t() > 63 {
            return Err(SerialConfigError::DigitTooWide(format.t()));
        }
        let common = Config::new(format).with_options(asked)?;
        let lanes = asked.lanes.unwrap_or(1);
        if !(1..=Self::MOST_LANES).contains(&lanes) {
            return Err(SerialConfigError::Lanes(lanes));
        }
        let whole = || span_of_products(format, format.exp_bits().min(16));
        let window = asked.window.unwrap_or_else(whole);
        if !(1..=Self::WIDEST_WINDOW).contains(&window) {
            return Err(SerialConfigError::Window(window));
        }
        let codes = codes(asked)?;
        let ops = Signature::all().filter(|op| codes.contains(&op.code));
        let spec = Spec {
            lanes: Some(lanes),
            ops: Some(ops.map(|op| op.name.to_owned()).collect()),
            window: Some(window),
            ..common.fill(asked.clone())
        };
        Ok(Self {
            common,
            codes,
            spec,
        })
    }

    /// The inverse of [`Self::from_spec`], with every default filled in.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    pub fn format(&self) -> Format {
        self.common.format()
    }

    /// The digit multipliers, each of which has an accumulator.
    pub fn lanes(&self) -> usize {
        self.spec.lanes.unwrap_or_default()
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
        self.spec.window.unwrap_or_default()
    }

    /// Whether the window holds every product of the format.
    pub fn window_is_whole(&self) -> bool {
        self.window() >= span_of_products(self.format(), self.format().exp_bits())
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
        (bits + 64) * (digits + 32) + 4096 * digits + self.window() + 20_000
    }
}

fn codes(spec: &Spec) -> Result<BTreeSet<u8>, SerialConfigError> {
    let code = |name: &String| {
        let op = Signature::all().find(|op| op.name.eq_ignore_ascii_case(name.trim()));
        let unknown = || SerialConfigError::Op(name.clone());
        op.map(|op| op.code).ok_or_else(unknown)
    };
    match spec.ops.as_deref() {
        None => Ok(Signature::all().map(|op| op.code).collect()),
        Some([]) => Err(ConfigError::NoOps.into()),
        Some(names) => names.iter().map(code).collect(),
    }
}

/// From the highest bit of the largest product to the lowest bit of the smallest.
fn span_of_products(format: Format, exp_bits: u32) -> u64 {
    let exponents = (1 << exp_bits) - 3;
    2 * (exponents + format.max_bits() as u64)
}
