//! A number between operators.

use grossfloat_golden::{Format, Kind, Number};

use crate::{
    blocks::special::Class,
    netlist::{Bundle, Module, Signal, bundle, concat},
    parts::wiring::Wiring,
};

const KIND_BITS: usize = 2;

bundle! {
    /// A number of a fixed length. Its word has these fields, the first one highest.
    ///
    /// The exponent and the digits mean nothing unless it is finite, nor does the sign of a NaN.
    /// A four-state simulator needs them known all the same.
    pub struct Value {
        sign: Signal,
        /// One of the `KIND_` codes of [`Interface`](crate::Interface).
        kind: Signal,
        /// The weight of the top bit of the digits, in two's complement.
        exponent: Signal,
        /// The top bit is taken to be set.
        digits: Signal,
    }
}

impl Value {
    /// The width of the word of a number of `bits` bits.
    pub fn word_bits(format: Format, bits: usize) -> usize {
        1 + KIND_BITS + format.exp_bits() as usize + bits
    }

    /// The fields of `word`, whose width tells its length.
    pub fn of(format: Format, word: &Signal) -> Self {
        let bits = word.width() - Self::word_bits(format, 0);
        Self {
            sign: word.msb(),
            kind: word.below_top(1).top(KIND_BITS),
            exponent: word.above(bits).low(format.exp_bits() as usize),
            digits: concat([Signal::flag(true), word.low(bits - 1)]),
        }
    }

    /// `number`, in as few bits as hold it.
    pub fn constant(number: &Number) -> Self {
        let words = number.to_parts().0.iter().rev();
        let digits = concat(words.map(|&word| Signal::constant(64, word)));
        let fraction = digits
            .resize_fraction(number.significant_bits())
            .below_top(1);
        let exponent_bits = number.format().exp_bits() as usize;
        Self {
            sign: Signal::flag(number.is_negative()),
            kind: Signal::constant(KIND_BITS, number.kind() as u64),
            exponent: Signal::signed_constant(exponent_bits, number.exponent().into()),
            digits: concat([Signal::flag(true), fraction]),
        }
    }

    pub fn word(&self) -> Signal {
        self.packed()
    }

    /// The length.
    pub fn bits(&self) -> usize {
        self.digits.width()
    }

    pub fn negated(self) -> Self {
        Self {
            sign: !self.sign,
            ..self
        }
    }

    pub fn abs(self) -> Self {
        Self {
            sign: Signal::flag(false),
            ..self
        }
    }

    /// The same number, with zeros after it up to `bits`.
    pub fn padded(self, bits: usize) -> Self {
        Self {
            digits: self.digits.resize_fraction(bits.max(self.bits())),
            ..self
        }
    }

    /// The same number in the range of `format` and in `bits`, both of which must hold it.
    pub fn fitted(self, format: Format, bits: usize) -> Self {
        let exponent_bits = format.exp_bits() as usize;
        let exponent = self
            .exponent
            .sign_extend(exponent_bits.max(self.exponent.width()));
        Self {
            exponent: exponent.low(exponent_bits),
            digits: self.digits.resize_fraction(bits),
            ..self
        }
    }

    /// One with one bit.
    pub fn power_of_two(exponent: &Signal) -> Self {
        Self {
            sign: Signal::flag(false),
            kind: Signal::constant(KIND_BITS, Kind::Finite as u64),
            exponent: exponent.clone(),
            digits: Signal::flag(true),
        }
    }

    /// An operator's input port, at stage 0.
    pub(super) fn input(m: &Module, format: Format, name: &str, bits: usize) -> Self {
        assert!(bits > 0, "`{name}` has no bits");
        Self::of(format, &m.input(name, Self::word_bits(format, bits)).at(0))
    }

    pub(super) fn class(&self, m: &Module, name: &str) -> Class {
        Class::of(&self.sign, &self.kind).named(m, name)
    }
}
