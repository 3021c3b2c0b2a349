//! Which paths a unit needs for its operations, and how wide they are.

use std::ops::Deref;

use grossfloat_golden::Op;

use super::{ieee::Binary, newton};
use crate::{
    Config, Interface,
    blocks::{adder::window_bits, array::Folding},
    interface::bits_for,
};

pub const SUMS: &[Op] = &[Op::Add, Op::Sub, Op::Fma];
pub const PRODUCTS: &[Op] = &[Op::Mul, Op::Fma];
pub const ITERATIONS: &[Op] = &[Op::Div, Op::Sqrt];
pub const CHOICES: &[Op] = &[Op::Min, Op::Max];
pub const IMPORTS: &[Op] = &[Op::FromF32, Op::FromF64, Op::FromF128, Op::FromI64];
pub const EXPORTS: &[Op] = &[Op::ToF32, Op::ToF64, Op::ToF128, Op::ToI64];

/// The operations whose operands can enter the adder straight from the ports.
pub const DIRECT: &[Op] = &[Op::Add, Op::Sub, Op::Round, Op::Neg, Op::Abs];

/// The operations whose operands take some cycles to prepare for the adder.
pub const DETOURED: &[Op] = &[
    Op::Fma,
    Op::Min,
    Op::Max,
    Op::Scale,
    Op::FromF32,
    Op::FromF64,
    Op::FromF128,
    Op::FromI64,
];

/// A configuration with the widths that follow from it.
pub struct Shape<'a> {
    config: &'a Config,
    pub layout: Interface,
    pub digit_bits: usize,
    pub digits: usize,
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
    pub fn new(config: &'a Config) -> Self {
        let format = config.format();
        let bits = format.max_bits();
        let detours = DETOURED.iter().any(|&op| config.has(op));
        let addend_bits = |op| match op {
            Op::Fma => 2 * bits + 1,
            // A zero bit, two for the leading one, the rest, the rounding bit and a sticky bit.
            Op::Mul if detours => bits + 4,
            Op::FromI64 => 64,
            _ if IMPORTS.contains(&op) => Binary::of(op).map_or(0, |binary| binary.precision),
            _ => 0,
        };
        let imports = config.ops().filter(|op| IMPORTS.contains(op));
        let early_bits = imports.map(addend_bits).fold(bits, usize::max);
        let addend_bits = config.ops().map(addend_bits).fold(bits, usize::max);

        let own_range = 1 << format.exp_bits();
        let reach = |op| match op {
            Op::Scale => own_range * 3 / 2,
            Op::Mul | Op::Fma | Op::Div => own_range,
            Op::FromI64 | Op::ToI64 => 64,
            _ => Binary::of(op).map_or(0, |binary| binary.emax() as usize),
        };
        let reach = config.ops().map(reach).fold(own_range / 2, usize::max);
        let layout = Interface::new(config);
        let exponent_bits = bits_for(reach + window_bits(addend_bits, bits) + 4) + 1;
        Self {
            config,
            layout,
            digit_bits: format.digit_bits(),
            digits: format.max_digits(),
            bits,
            addend_bits,
            early_bits: early_bits
                .next_multiple_of(format.digit_bits())
                .min(addend_bits),
            exponent_bits: exponent_bits.max(layout.cancelled_bits + 1),
        }
    }

    pub fn has_any(&self, ops: &[Op]) -> bool {
        ops.iter().any(|&op| self.has(op))
    }

    /// The widest bit pattern among those of `ops` that the unit has.
    pub fn pattern_bits(&self, ops: &[Op]) -> usize {
        let present = ops.iter().filter(|&&op| self.has(op));
        present
            .filter_map(|op| op.pattern_bits())
            .max()
            .unwrap_or(0)
    }

    /// The shape of the convolution array, if there is one.
    pub fn folding(&self) -> Option<Folding> {
        if self.has_any(ITERATIONS) {
            Some(Folding::new(
                self,
                newton::working_digits(self.format(), self.digits),
            ))
        } else {
            self.has_any(PRODUCTS)
                .then(|| Folding::new(self, self.digits))
        }
    }
}
