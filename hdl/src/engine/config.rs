//! A checked [`Spec`] of the engine.

use std::ops::RangeInclusive;

use grossfloat_golden::{Format, FormatError, Op, UnknownOp};

use super::layout::{self, header, setup};
use crate::{Arch, Config, ConfigError, Dsp, Spec, interface::bits_for};

/// The fewest bits with which `fma` can be put together from sums.
const LEAST_INNER_BITS: usize = 8;

/// The least hold the routines for single operations and a comparison's conditions. The largest
/// fill the fields of a long setup.
const PROGRAM_WORDS: RangeInclusive<usize> = 64..=1 << header::LONG_LENGTH.width;
const REGISTERS: RangeInclusive<usize> = 256..=1 << setup::LONG_BASE.width;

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
    #[error("{option} is {size}, but must be a power of two from {} to {}", .sizes.start(), .sizes.end())]
    Size {
        option: &'static str,
        size: usize,
        sizes: RangeInclusive<usize>,
    },
}

/// The parameters of an engine. Results depend on the format alone.
///
/// ```
/// use grossfloat_golden::Format;
/// use grossfloat_hdl::{Arch, Spec, engine::EngineConfig};
///
/// let mut spec = Spec::new(Arch::Engine, Format::default());
/// spec.cores = Some(2);
/// let config = EngineConfig::from_spec(&spec)?;
/// assert_eq!((config.cores(), config.spec().lanes), (2, Some(5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EngineConfig {
    common: Config,
    spec: Spec,
}

impl EngineConfig {
    pub const MOST_CORES: usize = 64;

    /// One core with every operation and `T+1` lanes.
    pub fn new(format: Format) -> Self {
        Self::from_spec(&Spec::new(Arch::Engine, format)).expect("the defaults suit any format")
    }

    /// The engine that a command line or a manifest asks for.
    pub fn from_spec(asked: &Spec) -> Result<Self, EngineConfigError> {
        if asked.arch != Arch::Engine {
            return Err(EngineConfigError::Arch(asked.arch));
        }
        let common = Config::from_spec::<EngineConfigError>(asked)?;
        let mut spec = common.fill(asked.clone());
        let cores = *spec.cores.get_or_insert(1);
        if !(1..=Self::MOST_CORES).contains(&cores) {
            return Err(EngineConfigError::Cores(cores));
        }
        let words = *spec.program_words.get_or_insert(layout::PROGRAM_WORDS);
        let registers = *spec.registers.get_or_insert(layout::REGISTER_WORDS);
        let memories = [
            ("--program-words", words, PROGRAM_WORDS),
            ("--registers", registers, REGISTERS),
        ];
        for (option, size, sizes) in memories {
            if !size.is_power_of_two() || !sizes.contains(&size) {
                return Err(EngineConfigError::Size {
                    option,
                    size,
                    sizes,
                });
            }
        }
        if spec.ram_registers && common.dsp() != Dsp::Tile18x18 {
            return Err(EngineConfigError::RamRegisters(common.dsp()));
        }
        Ok(Self { common, spec })
    }

    /// The inverse of [`Self::from_spec`], with every default filled in.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    pub fn format(&self) -> Format {
        self.common.format()
    }

    pub fn cores(&self) -> usize {
        self.spec.cores.unwrap_or_default()
    }

    /// The words of a core's program memory. A program may use all but the last.
    pub fn program_words(&self) -> usize {
        self.spec.program_words.unwrap_or_default()
    }

    /// The numbers that a core holds: the constants, and then the registers of each context.
    pub fn registers(&self) -> usize {
        self.spec.registers.unwrap_or_default()
    }

    /// Every engine that is generated has them, but one that was generated earlier may not.
    pub fn has_long_words(&self) -> bool {
        !self.spec.lacks_long_words
    }

    /// The lanes of each core.
    pub fn lanes(&self) -> usize {
        self.common.lanes()
    }

    /// The operations that the engine has, in the order of their codes. Whatever they are, it can
    /// add, round and compare within a kernel.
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

    /// Whether it instantiates the ECP5's block RAMs, so that the register after each is the one
    /// inside it. It then suits no other family, but still simulates with no vendor's library.
    pub fn has_ram_registers(&self) -> bool {
        self.spec.ram_registers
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
