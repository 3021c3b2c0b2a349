//! The paper's three blocks, each a module that can be used alone.

pub mod adder;
pub mod array;
pub mod normalizer;
pub mod recurrence;
pub mod rounder;
pub mod special;
pub mod unrounded;

use std::rc::Rc;

use grossfloat_golden::Format;

use crate::{
    Clock,
    interface::bits_for,
    netlist::{Definition, Target},
    scheduler,
};

/// One of the paper's three blocks. Each is a module that can be used alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    GrossdigitAdder,
    ConvolutionArray,
    Normalizer,
}

impl Block {
    pub const ALL: [Self; 3] = [
        Self::GrossdigitAdder,
        Self::ConvolutionArray,
        Self::Normalizer,
    ];

    /// The block alone, for numbers of `format`, in the fewest stages that are expected to meet
    /// `clock`, or else in the most. The array has a lane for each digit.
    ///
    /// ```
    /// use grossfloat_golden::Format;
    /// use grossfloat_hdl::{Block, Clock, Fabric};
    ///
    /// let clock = Clock::new(60.0, Fabric::Ecp5)?;
    /// let adder = Block::GrossdigitAdder.pipelined("mine", Format::default(), clock);
    /// assert_eq!(adder.name(), "mine_grossdigit_adder");
    /// assert!(adder.expected_mhz(Fabric::Ecp5) >= 60.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pipelined(self, prefix: &str, format: Format, clock: Clock) -> Rc<Definition> {
        let (digit_bits, digits, bits) =
            (format.digit_bits(), format.max_digits(), format.max_bits());
        let sum_bits = adder::window_bits(bits, bits) + 1;
        let exponent_bits = bits_for(format.emax() as usize + sum_bits) + 1;
        let widths = adder::Widths {
            digit_bits,
            a_bits: bits,
            b_bits: bits,
            exponent_bits,
        };
        let target = Target::new(prefix, clock.fabric().vendor());
        scheduler::pipelined(clock, &array::needed_cuts(clock.fabric()), |schedule| {
            let target = &target.scheduled(schedule);
            match self {
                Self::GrossdigitAdder => adder::define(target, widths, None),
                Self::ConvolutionArray => {
                    array::define(target, array::Folding::new(digit_bits, digits, digits))
                }
                Self::Normalizer => normalizer::define(target, sum_bits, bits, exponent_bits),
            }
        })
    }

    /// The module's name without its prefix.
    pub const fn name(self) -> &'static str {
        match self {
            Self::GrossdigitAdder => "grossdigit_adder",
            Self::ConvolutionArray => "convolution_array",
            Self::Normalizer => "normalizer",
        }
    }
}
