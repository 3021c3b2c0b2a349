//! Arguments at which a function is likely to go wrong.

use fastrand::Rng;
use grossfloat_golden::{Format, Number, Precision};
use rug::{Float, Integer, float::Constant, integer::Order, ops::Pow};

use super::{Function, from_mpfr, to_mpfr};

pub struct Arguments {
    pub rng: Rng,
    format: Format,
}

impl Arguments {
    pub fn new(format: Format) -> Self {
        let rng = Rng::with_seed(format.max_bits() as u64);
        Self { rng, format }
    }

    fn number(&self, value: f64) -> Float {
        Float::with_val(self.format.max_bits() as u32 + 64, value)
    }

    pub fn rounded(&self, value: &Float) -> Float {
        to_mpfr(&from_mpfr(Precision::full(self.format), value))
    }

    /// From 0 to 1, with all its bits.
    fn fraction(&mut self) -> Float {
        let words = self.format.max_bits() / 64 + 2;
        let digits: Vec<_> = (0..words).map(|_| self.rng.u64(..)).collect();
        (self.number(0.0) + Integer::from_digits(&digits, Order::Lsf)) >> (64 * words)
    }

    fn signed(&mut self, value: Float) -> Float {
        if self.rng.u8(..3) == 0 { -value } else { value }
    }

    fn between(&mut self, least: i32, most: i32) -> Float {
        let exponent = self
            .rng
            .i32(least.max(self.format.emin())..=most.min(self.format.emax()));
        (self.fraction() + 1) << exponent
    }

    /// A zero, a pole, a jump, or where a result leaves the range.
    fn landmark(&mut self) -> Float {
        let pi = Float::with_val(self.format.max_bits() as u32 + 64, Constant::Pi);
        let (top, ln2) = (
            self.number(f64::from(self.format.emax()) + 1.0),
            self.number(2.0).ln(),
        );
        let (small, shift) = (self.rng.i32(1..12), self.rng.i32(..).rem_euclid(50));
        match self.rng.u8(..9) {
            0 | 1 => self.number(1.0),
            2 => self.number(0.5) * small,
            3 => pi * small / 4,
            4 => pi * (self.rng.u64(1..) >> (shift + 10)) / 2,
            5 => top * ln2 + (small - 6) / 4,
            6 => (top * ln2).sqrt(),
            7 => top - small / 3,
            _ => ln2 * small / 2,
        }
    }

    pub fn any(&mut self) -> Float {
        let (bits, emax) = (self.format.max_bits() as i32, self.format.emax());
        let magnitude = match self.rng.u8(..14) {
            0..=2 => self.fraction(),
            3..=5 => self.between(-3, 2),
            6 => self.between(-10, self.format.exp_bits() as i32),
            7 => self.between(-bits - 20, bits + 20),
            8 => self.between(0, 1025),
            9 => {
                let (least, most) =
                    [(-emax, emax), (-emax, 3 - emax), (emax - 2, emax)][self.rng.usize(..3)];
                self.between(least, most)
            }
            10 => (self.number(0.0) + self.rng.i32(0..40)) >> self.rng.i32(0..3),
            _ => {
                let offset = self.fraction() >> self.rng.i32(1..bits + bits / 4);
                self.landmark() * (self.signed(offset) + 1)
            }
        };
        let value = self.signed(magnitude);
        self.rounded(&value)
    }

    pub fn of(&mut self, function: Function) -> [Float; 2] {
        let [x, mut y] = [self.any(), self.any()];
        if function.name() == "pow" && x > 0 && x != 1 && self.rng.bool() {
            // A power anywhere in the range.
            let size = self.fraction() * self.format.emax();
            y = self.signed(size) / x.clone().log2();
        } else if self.rng.u8(..3) == 0 {
            y = self.between(-4, 4) * &x;
        }
        let y = Some(self.rounded(&y)).filter(Float::is_finite);
        [x, y.unwrap_or_else(|| self.number(10.0).pow(2))]
    }

    /// Annex F's cases, and the ends of the range. Each pair of them, for a function of two.
    pub fn special(&self, function: Function) -> Vec<[Float; 2]> {
        let plain = [0.0, 0.5, 1.0, 2.0, 2.5, 3.0, f64::INFINITY].map(|it| self.number(it));
        let ends = [
            Number::smallest(self.format),
            Precision::full(self.format).largest(),
        ];
        let positive = plain.into_iter().chain(ends.iter().map(to_mpfr));
        let mut all: Vec<_> = positive.flat_map(|it| [-it.clone(), it]).collect();
        all.push(self.number(f64::NAN));
        let seconds = &all[..if function.is_binary() { all.len() } else { 1 }];
        let pairs = |x: &Float| {
            seconds
                .iter()
                .map(|y| [x.clone(), y.clone()])
                .collect::<Vec<_>>()
        };
        all.iter().flat_map(pairs).collect()
    }
}
