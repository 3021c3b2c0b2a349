//! Everything that decides what engine is generated.

use grossfloat_golden::{Format, FormatError, Op, UnknownOp};

use crate::{Arch, Config, ConfigError, Dsp, interface::bits_for, stream::Parameters};

/// The fewest bits with which `fma` can be put together from sums.
const LEAST_INNER_BITS: usize = 8;

/// An engine that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineConfigError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Common(#[from] ConfigError),
    #[error(transparent)]
    Op(#[from] UnknownOp),
    #[error("cores is {0}, but must be 1 to {most}", most = EngineConfig::MOST_CORES)]
    Cores(usize),
    #[error("RAM registers are those of the ECP5, whose DSP tile is 18x18, but the tile is {0}")]
    RamRegisters(Dsp),
    #[error("a window belongs to digit-serial; the engine has no accumulator")]
    Window,
    #[error("these are the parameters of {0}, not of the engine")]
    Arch(Arch),
}

/// The parameters of an engine. Results depend on the format alone.
///
/// ```
/// use grossfloat_golden::Format;
/// use grossfloat_hdl::engine::EngineConfig;
///
/// let config = EngineConfig::new(Format::default()).with_cores(2)?.with_lanes(1)?;
/// assert_eq!(EngineConfig::from_parameters(&config.parameters())?, config);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EngineConfig {
    common: Config,
    cores: usize,
    ram_registers: bool,
}

impl EngineConfig {
    pub const MOST_CORES: usize = 64;

    /// One core with every operation and `T+1` lanes.
    pub fn new(format: Format) -> Self {
        Self {
            common: Config::new(format),
            cores: 1,
            ram_registers: false,
        }
    }

    /// The engine that a command line or a manifest asks for.
    pub fn from_parameters(parameters: &Parameters) -> Result<Self, EngineConfigError> {
        if parameters.arch != Arch::Engine {
            return Err(EngineConfigError::Arch(parameters.arch));
        }
        if parameters.window.is_some() {
            return Err(EngineConfigError::Window);
        }
        let mut config = Self::new(parameters.format()?);
        if let Some(cores) = parameters.cores {
            config = config.with_cores(cores)?;
        }
        let clock = parameters.clock().map_err(ConfigError::from)?;
        config.common = config.common.clocked(clock);
        if let Some(lanes) = parameters.lanes {
            config = config.with_lanes(lanes)?;
        }
        if let Some(names) = &parameters.ops {
            let ops: Result<Vec<Op>, _> = names.iter().map(|name| name.parse()).collect();
            config = config.with_ops(ops?)?;
        }
        if let Some(dsp) = &parameters.dsp {
            config = config.with_dsp(dsp.parse()?);
        }
        config = (config.with_dsp_registers(parameters.dsp_registers)?)
            .with_ram_registers(parameters.ram_registers)?;
        match &parameters.name {
            Some(name) => config.with_name(name),
            None => Ok(config),
        }
    }

    /// The inverse of [`Self::from_parameters`], with every default filled in.
    pub fn parameters(&self) -> Parameters {
        Parameters {
            lanes: Some(self.lanes()),
            ops: Some(self.ops().map(|op| op.name().to_owned()).collect()),
            dsp: Some(self.dsp().name().to_owned()),
            dsp_registers: self.has_dsp_registers(),
            ram_registers: self.ram_registers,
            name: Some(self.name().to_owned()),
            cores: Some(self.cores),
            ..Parameters::new(Arch::Engine, self.format()).with_clock(self.common.clock())
        }
    }

    pub fn with_cores(self, cores: usize) -> Result<Self, EngineConfigError> {
        if !(1..=Self::MOST_CORES).contains(&cores) {
            return Err(EngineConfigError::Cores(cores));
        }
        Ok(Self { cores, ..self })
    }

    /// Sets the number of digit multipliers in each core.
    pub fn with_lanes(self, lanes: usize) -> Result<Self, EngineConfigError> {
        let common = self.common.with_lanes(lanes)?;
        Ok(Self { common, ..self })
    }

    /// Leaves out the multipliers, the dividers or the square root, if none of `ops` needs them.
    /// Every engine can add, round and compare within a kernel.
    pub fn with_ops(self, ops: impl IntoIterator<Item = Op>) -> Result<Self, EngineConfigError> {
        let common = self.common.with_ops(ops)?;
        Ok(Self { common, ..self })
    }

    /// Sets the size to which digit products are tiled. Any but the ECP5's instantiates no blocks.
    pub fn with_dsp(self, dsp: Dsp) -> Self {
        Self {
            common: self.common.with_dsp(dsp),
            ram_registers: self.ram_registers && dsp == Dsp::Tile18x18,
            ..self
        }
    }

    /// Instantiates the ECP5's DSP blocks, as [`Config::with_dsp_registers`] does.
    pub fn with_dsp_registers(self, dsp_registers: bool) -> Result<Self, EngineConfigError> {
        let common = self.common.with_dsp_registers(dsp_registers)?;
        Ok(Self { common, ..self })
    }

    /// Instantiates the ECP5's block RAMs, so that the register after each is the one inside it.
    /// The engine then suits no other family, but still simulates with no vendor's library.
    pub fn with_ram_registers(self, ram_registers: bool) -> Result<Self, EngineConfigError> {
        if ram_registers && self.dsp() != Dsp::Tile18x18 {
            return Err(EngineConfigError::RamRegisters(self.dsp()));
        }
        Ok(Self {
            ram_registers,
            ..self
        })
    }

    /// Sets the prefix of every module's name.
    pub fn with_name(self, name: &str) -> Result<Self, EngineConfigError> {
        let common = self.common.with_name(name)?;
        Ok(Self { common, ..self })
    }

    pub fn format(&self) -> Format {
        self.common.format()
    }

    pub fn cores(&self) -> usize {
        self.cores
    }

    /// The lanes of each core.
    pub fn lanes(&self) -> usize {
        self.common.lanes()
    }

    /// The operations that the engine has, in the order of their codes.
    pub fn ops(&self) -> impl Iterator<Item = Op> + '_ {
        self.common.ops()
    }

    pub fn has(&self, op: Op) -> bool {
        self.common.has(op)
    }

    pub fn dsp(&self) -> Dsp {
        self.common.dsp()
    }

    pub fn has_dsp_registers(&self) -> bool {
        self.common.has_dsp_registers()
    }

    pub fn has_ram_registers(&self) -> bool {
        self.ram_registers
    }

    /// The prefix of every module's name.
    pub fn name(&self) -> &str {
        self.common.name()
    }

    /// Whether the cores have multipliers.
    pub fn multiplies(&self) -> bool {
        [Op::Mul, Op::Fma, Op::Scale].iter().any(|&op| self.has(op))
    }

    /// The digits of a register: `T+1`, or more where that is under eight bits.
    pub fn register_digits(&self) -> usize {
        let format = self.format();
        (format.max_digits()).max(LEAST_INNER_BITS.div_ceil(format.digit_bits()))
    }

    /// The bits of a register's exponent. They hold that of any product, and of its lower half.
    pub fn register_exponent_bits(&self) -> usize {
        let bits = self.register_digits() * self.format().digit_bits();
        let reach = (3 << (self.format().exp_bits() - 1)) + 3 * bits + 160;
        bits_for(reach) + 1
    }
}
