//! The widths within an engine, and the bundles that its parts share.

use std::ops::Deref;

use super::{
    EngineConfig,
    layout::{header, setup},
};
use crate::{
    Interface,
    blocks::array::{self, Folding},
    interface::bits_for,
    netlist::{Cuts, LongDelay, Module, Schedule, Signal, Speedup, Target, bundle},
    stream::BEAT_BITS,
};

/// The mantissa of a radius.
pub const RADIUS_BITS: usize = 16;
pub const STATUS_BITS: usize = 2;
/// Within a core, where no row is malformed, `bad_index` takes that status's code.
pub const BAD_INDEX: u64 = header::MALFORMED;

/// A configuration with the widths that follow from it. They are those of a register.
pub struct Shape<'a> {
    config: &'a EngineConfig,
    pub blocks: Target,
    pub digit_bits: usize,
    pub digits: usize,
    pub bits: usize,
    pub len_bits: usize,
    pub exponent_bits: usize,
    /// Of a register, and of a word of the program.
    pub address_bits: usize,
    pub pc_bits: usize,
}

impl Deref for Shape<'_> {
    type Target = EngineConfig;

    fn deref(&self) -> &EngineConfig {
        self.config
    }
}

impl<'a> Shape<'a> {
    pub fn new(config: &'a EngineConfig) -> Self {
        let (digit_bits, digits) = (config.format().digit_bits(), config.register_digits());
        // The register in which a product waits ends the array.
        let schedule = Schedule::fast().with_cuts(Cuts::AllBut(array::MULTIPLY));
        // These paths are the slowest once block RAM is not.
        let speedups = [Speedup::SignPrediction, Speedup::NormalizerRegister];
        let with = |schedule: Schedule, it| schedule.with(it, config.has_ram_registers());
        let blocks = Target {
            dsp_registers: config.has_dsp_registers(),
            ram_registers: config.has_ram_registers(),
            schedule: speedups.into_iter().fold(schedule, with),
            ..Target::new(config.name(), config.dsp().vendor())
        };
        Self {
            config,
            blocks,
            digit_bits,
            digits,
            bits: digits * digit_bits,
            len_bits: bits_for(digits),
            exponent_bits: config.register_exponent_bits(),
            address_bits: bits_for(config.registers() - 1),
            pc_bits: bits_for(config.program_words() - 1),
        }
    }

    pub fn module_name(&self, suffix: &str) -> String {
        self.blocks.module_name(suffix)
    }

    /// An empty module, which instantiates the blocks that were asked for.
    pub fn module(&self, suffix: &str, description: &str) -> Module {
        self.blocks.module(suffix, description)
    }

    pub fn folding(&self) -> Folding {
        Folding::new(self.digit_bits, self.digits, self.lanes())
    }

    /// Flip-flops run out before lookup tables do, so even narrow delays are worth a memory.
    pub fn move_long_delays_to_ram(&self, m: &Module) {
        if self.blocks.vendor.delays_in_ram() {
            m.move_to_ram(LongDelay {
                in_block_ram: false,
                cycles: 6,
                bits: 48,
            });
        }
    }

    pub fn beats_per_digit(&self) -> usize {
        self.digit_bits.div_ceil(BEAT_BITS)
    }

    pub fn len(&self, len: usize) -> Signal {
        Signal::constant(self.len_bits, len as u64)
    }

    /// `value(len)` for each code of a length, with one out of range taken as the nearest in it.
    pub fn by_len(&self, value: impl Fn(usize) -> usize) -> Vec<u64> {
        let lengths = (0..1 << self.len_bits).map(|len: usize| len.clamp(1, self.digits));
        lengths.map(|len| value(len) as u64).collect()
    }
}

bundle! {
    /// A number without its digits.
    pub struct Head {
        sign: Signal,
        kind: Signal,
        len: Signal,
        exponent: Signal,
    }
}

impl Head {
    pub fn like(shape: &Shape) -> Self {
        Self {
            sign: Signal::zeros(1),
            kind: Signal::zeros(2),
            len: Signal::zeros(shape.len_bits),
            exponent: Signal::zeros(shape.exponent_bits),
        }
    }

    pub fn is(&self, kind: u8) -> Signal {
        self.kind.is(kind.into())
    }

    /// Finite, and not zero.
    pub fn has_digits(&self) -> Signal {
        self.is(Interface::KIND_FINITE)
    }
}

bundle! {
    /// What the last setup said. It changes only while no row is under way.
    pub struct Settings {
        length: Signal,
        inputs: Signal,
        outputs: Signal,
        /// A jump back is not a step, and has a limit of its own.
        is_long: Signal,
        max_steps: Signal,
        bits: Signal,
        rigorous: Signal,
        jump_bits: Signal,
    }
}

impl Settings {
    pub fn like(shape: &Shape) -> Self {
        Self {
            length: Signal::zeros(shape.pc_bits),
            inputs: Signal::zeros(shape.address_bits),
            outputs: Signal::zeros(shape.address_bits),
            is_long: Signal::zeros(1),
            max_steps: Signal::zeros(setup::MAX_STEPS.width),
            bits: Signal::zeros(setup::BITS.width),
            rigorous: Signal::zeros(1),
            jump_bits: Signal::zeros(setup::JUMP_BITS.width),
        }
    }
}

bundle! {
    /// A beat of a response, held until it is taken.
    pub struct Offer {
        valid: Signal,
        data: Signal,
        last: Signal,
    }
}

impl Offer {
    pub fn like() -> Self {
        Self {
            valid: Signal::zeros(1),
            data: Signal::zeros(BEAT_BITS),
            last: Signal::zeros(1),
        }
    }
}
