//! Operands for the conversions.

use grossfloat_golden::Op;
use num_bigint::BigUint;

use super::{dyadic::Dyadic, random::Random};

/// One of IEEE 754's binary formats.
#[derive(Clone, Copy, Debug)]
pub struct Binary {
    pub bits: usize,
    pub precision: usize,
}

impl Binary {
    /// The format that `op` reads or writes.
    pub fn of(op: Op) -> Option<Self> {
        let (bits, precision) = match op {
            Op::FromF32 | Op::ToF32 => (32, 24),
            Op::FromF64 | Op::ToF64 => (64, 53),
            Op::FromF128 | Op::ToF128 => (128, 113),
            _ => return None,
        };
        Some(Self { bits, precision })
    }

    pub fn emax(self) -> i64 {
        (1 << (self.bits - self.precision - 1)) - 1
    }

    pub fn emin(self) -> i64 {
        1 - self.emax()
    }

    /// The exponent of the smallest subnormal.
    pub fn least(self) -> i64 {
        self.emin() + 1 - self.precision as i64
    }

    /// The significant bits that a value with this exponent has room for.
    pub fn precision_at(self, exponent: i64) -> i64 {
        (exponent + 1 - self.least()).min(self.precision as i64)
    }

    /// The biased exponent and the fraction.
    pub fn fields(self, pattern: u128) -> (i64, u128) {
        let biased = (pattern >> (self.precision - 1)) as i64 & self.not_finite();
        (biased, pattern & ((1 << (self.precision - 1)) - 1))
    }

    /// The biased exponent of the infinities and NaNs.
    pub fn not_finite(self) -> i64 {
        2 * self.emax() + 1
    }

    /// The magnitude of a finite pattern.
    pub fn magnitude(self, pattern: u128) -> Option<Dyadic> {
        let (biased, fraction) = self.fields(pattern);
        (biased != self.not_finite()).then(|| Dyadic {
            negative: false,
            magnitude: (fraction | u128::from(biased > 0) << (self.precision - 1)).into(),
            unit: self.least() + (biased - 1).max(0),
        })
    }
}

impl Random {
    /// A bit pattern, whose value will be rounded to `precision` bits.
    pub(super) fn binary_pattern(&mut self, binary: Binary, precision: usize) -> u128 {
        let fraction_bits = binary.precision - 1;
        let (emin, emax) = (binary.emin(), binary.emax());
        let sign = u128::from(self.bool()) << (binary.bits - 1);
        let infinity = (binary.not_finite() as u128) << fraction_bits;
        let exponent = match self.u8(..16) {
            0 => return sign | self.pick(&[0, infinity]),
            1 => return sign | infinity | narrow(self.filling(fraction_bits)),
            2 | 3 => self.i64(binary.least()..emin),
            4 => self.pick(&[binary.least(), emin - 1, emin, emax]),
            5 => self.i64(emin..=emax),
            _ => self.result_exponent().clamp(binary.least(), emax),
        };
        let room = binary.precision_at(exponent);
        let value = Dyadic::new(self.delicate(precision, room as usize), exponent);
        // A normal number's leading bit adds the last one to the biased exponent.
        let biased = (exponent - emin).max(0) as u128;
        sign | ((biased << fraction_bits) + narrow(value.in_units(exponent + 1 - room)))
    }

    pub(super) fn integer_pattern(&mut self, precision: usize) -> u128 {
        let bits = match self.u8(..8) {
            0 => return (self.pick(&[0, 1, -1, i64::MIN, i64::MAX]) as u64).into(),
            1 | 2 => 63,
            3 => (self.emax + self.i64(1..=2)).min(63) as usize,
            _ => self.between(1, 63),
        };
        let value = Dyadic::new(self.delicate(precision, bits), bits as i64 - 1);
        let magnitude = narrow(value.in_units(0)) as u64;
        self.pick(&[magnitude, magnitude.wrapping_neg()]).into()
    }

    /// A number that is hard to round to `binary`.
    pub(super) fn near_binary(&mut self, binary: Binary) -> Dyadic {
        let (least, emin, emax) = (binary.least(), binary.emin(), binary.emax());
        let exponent = match self.u8(..8) {
            0 => self.pick(&[emax, emax, emax + 1]),
            1 => self.pick(&[emin, emin - 1, emin - 1]),
            2 => least + self.i64(-2..=1),
            3 => self.i64(least..emin),
            _ => self.exponent(),
        };
        let exponent = exponent.clamp(self.emin, self.emax);
        // Tininess is judged at the full precision, though a subnormal has less.
        let precision = binary.precision_at(exponent);
        let precision = self.pick(&[precision, precision, binary.precision as i64]);
        self.near_boundary(precision, exponent)
    }

    /// A number that is hard to round to a 64-bit integer.
    pub(super) fn near_integer(&mut self) -> Dyadic {
        let exponent = match self.u8(..8) {
            0 | 1 => self.i64(62..=64),
            2 => self.i64(-2..=1),
            3 => self.exponent(),
            _ => self.between(0, self.emax.min(63) as usize) as i64,
        };
        let exponent = exponent.clamp(self.emin, self.emax);
        self.near_boundary(exponent + 1, exponent)
    }

    fn near_boundary(&mut self, precision: i64, exponent: i64) -> Dyadic {
        let significand = match self.u8(..8) {
            0 => 1u8.into(),
            _ => self.delicate(precision.max(1) as usize, self.max_bits),
        };
        self.with_sign(significand, exponent)
    }
}

fn narrow(bits: BigUint) -> u128 {
    bits.try_into().expect("a pattern has at most 128 bits")
}
