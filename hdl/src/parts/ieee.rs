//! The IEEE 754 binary formats that the unit converts to and from.

use grossfloat_golden::Op;

/// The integers that it converts to and from.
pub const INTEGER_BITS: usize = 64;

#[derive(Clone, Copy)]
pub struct Binary {
    /// The significand's bits, with the hidden one.
    pub precision: usize,
    pub exponent_bits: usize,
}

impl Binary {
    /// The format that `op` reads or writes, if it is such a conversion.
    pub fn of(op: Op) -> Option<Self> {
        let (precision, exponent_bits) = match op {
            Op::FromF32 | Op::ToF32 => (24, 8),
            Op::FromF64 | Op::ToF64 => (53, 11),
            Op::FromF128 | Op::ToF128 => (113, 15),
            _ => return None,
        };
        Some(Self {
            precision,
            exponent_bits,
        })
    }

    pub fn bits(self) -> usize {
        self.precision + self.exponent_bits
    }

    /// The largest exponent, which is also the bias.
    pub fn emax(self) -> i64 {
        (1 << (self.exponent_bits - 1)) - 1
    }

    pub fn emin(self) -> i64 {
        1 - self.emax()
    }
}
