//! Which paths a unit needs for its operations, and how wide they are.

use std::ops::Deref;

use grossfloat_golden::{Format, Op, Route};

use crate::{
    Config, Interface,
    blocks::{adder::window_bits, array::Folding},
    interface::bits_for,
    netlist::{LongDelay, Schedule, Target},
    parts::ieee::{Binary, INTEGER_BITS},
};

pub const SUMS: &[Route] = &[Route::Sum, Route::ProductSum];
pub const PRODUCTS: &[Route] = &[Route::Product, Route::ProductSum];
pub const ITERATIONS: &[Route] = &[Route::Iteration];
pub const CHOICES: &[Route] = &[Route::Choice];
pub const IMPORTS: &[Route] = &[Route::Import];
pub const EXPORTS: &[Route] = &[Route::Export];

/// The bits beyond the precision with which Newton's last iteration works.
const GUARD_BITS: usize = 7;

/// The working length of Newton's last iteration, at a precision of `digits`.
pub fn working_digits(format: Format, digits: usize) -> usize {
    digits + GUARD_BITS.div_ceil(format.digit_bits())
}

/// How an operation's result reaches the rounder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Path {
    /// Through the adder, straight from the ports.
    Direct,
    /// Through the adder, once its addends have been prepared.
    Slow,
    Array,
    /// Whole, in the sideband.
    Sideband,
}

impl Path {
    pub fn of(op: Op) -> Self {
        match op.route() {
            Route::Sum | Route::Copy => Self::Direct,
            Route::ProductSum | Route::Choice | Route::Scaling | Route::Import => Self::Slow,
            Route::Product | Route::Iteration => Self::Array,
            // No `Op` accumulates.
            Route::Comparison | Route::Export | Route::Accumulation => Self::Sideband,
        }
    }
}

/// Some of the operations.
pub trait OpSet: Copy {
    fn includes(self, op: Op) -> bool;
}

impl OpSet for Path {
    fn includes(self, op: Op) -> bool {
        Self::of(op) == self
    }
}

impl OpSet for Route {
    fn includes(self, op: Op) -> bool {
        op.route() == self
    }
}

impl OpSet for &[Route] {
    fn includes(self, op: Op) -> bool {
        self.contains(&op.route())
    }
}

/// A configuration with the widths that follow from it.
pub struct Shape<'a> {
    config: &'a Config,
    pub target: Target,
    pub layout: Interface,
    pub digit_bits: usize,
    pub max_digits: usize,
    /// All the digits of a number.
    pub bits: usize,
    /// The adder's first operand, which may be a product or an imported significand.
    pub addend_bits: usize,
    /// The top of that which any operand but a product has, up to the end of a digit.
    pub early_bits: usize,
    /// An exponent before it is checked against the format's range.
    pub exponent_bits: usize,
}

impl Deref for Shape<'_> {
    type Target = Config;

    fn deref(&self) -> &Config {
        self.config
    }
}

impl<'a> Shape<'a> {
    pub fn new(config: &'a Config, schedule: &Schedule) -> Self {
        let format = config.format();
        let bits = format.max_bits();
        let has_slow_path = config.ops().any(|op| Path::Slow.includes(op));
        let addend_bits = |op| match op {
            Op::Fma => 2 * bits + 1,
            // A zero bit, two for the leading one, the rest, the rounding bit and a sticky bit.
            Op::Mul if has_slow_path => bits + 4,
            Op::FromI64 => INTEGER_BITS,
            _ if IMPORTS.includes(op) => Binary::of(op).map_or(0, |binary| binary.precision),
            _ => 0,
        };
        let imports = config.ops().filter(|&op| IMPORTS.includes(op));
        let early_bits = imports.map(addend_bits).fold(bits, usize::max);
        let addend_bits = config.ops().map(addend_bits).fold(bits, usize::max);

        let own_range = 1 << format.exp_bits();
        let reach = |op| match op {
            Op::Scale => own_range * 3 / 2,
            Op::Mul | Op::Fma | Op::Div => own_range,
            Op::FromI64 | Op::ToI64 => INTEGER_BITS,
            _ => Binary::of(op).map_or(0, |binary| binary.emax() as usize),
        };
        let reach = config.ops().map(reach).fold(own_range / 2, usize::max);
        let layout = Interface::new(config);
        let exponent_bits = bits_for(reach + window_bits(addend_bits, bits) + 4) + 1;
        Self {
            config,
            target: config.target().scheduled(schedule),
            layout,
            digit_bits: format.digit_bits(),
            max_digits: format.max_digits(),
            bits,
            addend_bits,
            early_bits: early_bits
                .next_multiple_of(format.digit_bits())
                .min(addend_bits),
            exponent_bits: exponent_bits.max(layout.cancelled_bits + 1),
        }
    }

    pub fn has_any(&self, ops: impl OpSet) -> bool {
        self.ops().any(|op| ops.includes(op))
    }

    /// The widest bit pattern among those of `ops` that the unit has.
    pub fn pattern_bits(&self, ops: impl OpSet) -> usize {
        let present = self.ops().filter(|&op| ops.includes(op));
        present
            .filter_map(|op| op.pattern_bits())
            .max()
            .unwrap_or(0)
    }

    /// The delays that wait in a memory.
    pub fn long_delay(&self) -> Option<LongDelay> {
        // A unit that divides has block RAM anyway.
        let in_block_ram = self.has_any(ITERATIONS);
        let (cycles, bits) = if in_block_ram { (3, 64) } else { (4, 512) };
        self.target.vendor.delays_in_ram().then_some(LongDelay {
            in_block_ram,
            cycles,
            bits,
        })
    }

    /// The shape of the convolution array, if there is one.
    pub fn folding(&self) -> Option<Folding> {
        let folding = Folding::new(self.digit_bits, self.max_digits, self.lanes());
        match self.has_any(ITERATIONS) {
            true => Some(Folding {
                max_digits: working_digits(self.format(), self.max_digits),
                ..folding
            }),
            false => self.has_any(PRODUCTS).then_some(folding),
        }
    }
}
