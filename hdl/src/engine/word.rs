//! A word of the program as a core stores it.

use super::{
    layout::{extension, operand, word},
    shape::Shape,
};
use crate::{
    Field,
    netlist::{Signal, any, bundle, concat},
    parts::wiring::field,
    stream::BEAT_BITS,
};

pub const EXTENSION_BITS: usize = extension::QUIET.end();

bundle! {
    pub struct Place {
        /// Counted from the context's first register, or for a constant from the core's.
        index: Signal,
        is_constant: Signal,
    }
}

bundle! {
    pub struct Read {
        place: Place,
        absolute: Signal,
        negated: Signal,
    }
}

bundle! {
    /// The fields of a short word and its extension, cut to the engine's sizes. At the default
    /// sizes they fill eight block RAMs.
    pub struct Word {
        a: Read,
        b: Read,
        op: Signal,
        to: Signal,
        target: Signal,
        jumps: Signal,
        test: Signal,
        mode: Signal,
        digits: Signal,
        unbounded: Signal,
        reads_prec: Signal,
        sets_prec: Signal,
        checks: Signal,
        variant: Signal,
        flow: Signal,
        step: Signal,
        work: Signal,
        middles: Signal,
        quiet: Signal,
    }
}

impl Word {
    pub fn of(shape: &Shape, extended: &Signal, beat: &Signal) -> Self {
        let (short, long) = (|at| field(beat, at), |at| field(extended, at));
        let read = |whole, high| {
            let part = |at| field(&short(whole), at);
            Read {
                place: Place {
                    index: concat([long(high), part(operand::INDEX)]).low(shape.address_bits),
                    is_constant: part(operand::IS_CONSTANT),
                },
                absolute: part(operand::ABSOLUTE),
                negated: part(operand::NEGATED),
            }
        };
        let digits = short(word::DIGITS);
        let is_beyond = digits.above(shape.len_bits).any();
        Self {
            a: read(word::A, extension::A_HIGH),
            b: read(word::B, extension::B_HIGH),
            op: short(word::OP),
            to: concat([long(extension::TO_HIGH), short(word::TO)]).low(shape.address_bits),
            target: concat([long(extension::TARGET_HIGH), short(word::TARGET)]).low(shape.pc_bits),
            jumps: short(word::JUMPS),
            test: short(word::TEST),
            mode: short(word::MODE),
            // Any length beyond a register's means all its digits.
            digits: digits.low(shape.len_bits) | is_beyond.repeat(shape.len_bits),
            unbounded: short(word::UNBOUNDED),
            reads_prec: short(word::READS_PREC),
            sets_prec: short(word::SETS_PREC),
            checks: short(word::CHECKS),
            variant: long(extension::VARIANT),
            flow: long(extension::FLOW),
            step: long(extension::STEP),
            work: long(extension::WORK),
            middles: long(extension::MIDDLES),
            quiet: long(extension::QUIET),
        }
    }

    pub fn like(shape: &Shape) -> Self {
        let zeros = Signal::zeros(BEAT_BITS);
        Self::of(shape, &zeros, &zeros)
    }

    /// Whether a beat has an address beyond the engine's sizes, if it is an extension and if it is
    /// a short word.
    pub fn is_out_of_reach(shape: &Shape, beat: &Signal) -> [Signal; 2] {
        let index = |whole: Field| Field {
            lsb: whole.lsb + operand::INDEX.lsb,
            ..operand::INDEX
        };
        let addresses = [
            (extension::A_HIGH, index(word::A), shape.address_bits),
            (extension::B_HIGH, index(word::B), shape.address_bits),
            (extension::TO_HIGH, word::TO, shape.address_bits),
            (extension::TARGET_HIGH, word::TARGET, shape.pc_bits),
        ];
        let beyond = |at: Field, bits: usize| field(beat, at).above(bits).any();
        [
            any(addresses.map(|(high, low, bits)| beyond(high, bits.saturating_sub(low.width)))),
            any(addresses.map(|(_, low, bits)| beyond(low, bits))),
        ]
    }
}
