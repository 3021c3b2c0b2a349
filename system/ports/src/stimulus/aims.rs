//! Operands for the arithmetic operations. Most are solved from the exact result that is wanted.

use num_bigint::BigUint;

use super::{
    dyadic::{Dyadic, modular_inverse, modular_root, negated, ones},
    random::Random,
};

impl Random {
    /// Two terms, whose sum will be rounded to `precision` bits.
    pub(super) fn terms(&mut self, precision: usize) -> [Dyadic; 2] {
        let bits = self.max_bits;
        let mut terms = match self.u8(..10) {
            0..4 => {
                let sum = self.target(precision, bits + precision.max(3));
                let gap = match self.u8(..4) {
                    0 => -1,
                    1 => self.gap(),
                    2 => precision as i64,
                    _ => 1,
                };
                let guess = self.number_at(sum.exponent() - gap);
                let large = self.in_range(sum.minus(&guess).cut(bits));
                [sum.minus(&large), large]
            }
            4 | 5 => {
                let a = self.number();
                [-self.sharing_bits(a.clone()), a]
            }
            6 => self.carrying_terms(),
            _ => {
                let gap = self.gap();
                let exponent = self.exponent().max(self.emin + gap);
                [self.number_at(exponent), self.number_at(exponent - gap)]
            }
        };
        self.shuffle_pair(&mut terms);
        terms
    }

    /// A number that agrees with `value` in its leading bits, or in all.
    fn sharing_bits(&mut self, value: Dyadic) -> Dyadic {
        let bits = match self.u8(..4) {
            0 => self.max_bits,
            1 => self.length() * self.digit_bits,
            _ => self.between(1, self.max_bits),
        };
        if self.bool() {
            return self.beside(value, bits);
        }
        let difference = self.number().with_exponent(value.exponent() - bits as i64);
        value.plus(&difference).cut(self.max_bits)
    }

    /// Terms whose carry or borrow starts in the last place and passes through every digit.
    fn carrying_terms(&mut self) -> [Dyadic; 2] {
        let (bits, exponent) = (self.max_bits, self.exponent());
        let odd = self.odd(bits);
        let a = self.with_sign(odd, exponent);
        let power = Dyadic::power_of_two(exponent + self.i64(0..2)).signed(a.negative);
        match self.u8(..3) {
            0 => [power.minus(&a), a],
            1 => [-a, power],
            _ => {
                let three = Dyadic::new(3u8.into(), exponent + 1).signed(a.negative);
                [three.minus(&a), a]
            }
        }
    }

    pub(super) fn factors(&mut self, precision: usize) -> [Dyadic; 2] {
        let bits = self.max_bits;
        let product = self.target(precision, 2 * bits);
        let (first, second) = self.split(product.exponent());
        let (x, y) = match self.u8(..8) {
            0 | 1 => {
                let b = self.number_at(second);
                let a = product.over(&b, bits);
                return [self.beside(a, bits), b];
            }
            2 => {
                // Odd factors whose product has one bit too many: a tie.
                let x_bits = self.between(1, precision.min(bits));
                let y_bits = precision + 1 - x_bits + self.between(0, 1);
                (self.odd(x_bits), self.odd(y_bits.min(bits)))
            }
            3 => {
                // The product's low half is all but zero, or all but ones.
                let x_bits = self.length() * self.digit_bits;
                let x = self.odd(x_bits);
                let y_bits = (precision + self.between(0, 1)).min(bits);
                (self.cofactor(&x, y_bits), x)
            }
            _ => return [self.number_at(first), self.number_at(second)],
        };
        let mut factors = [self.with_sign(x, first), self.with_sign(y, second)];
        self.shuffle_pair(&mut factors);
        factors
    }

    /// A `y` for which `odd · y` is a small distance from a multiple of `2^bits`.
    fn cofactor(&mut self, odd: &BigUint, bits: usize) -> BigUint {
        let distance = self.pick(&[1u8, 1, 3, 5, 7]);
        let y = (modular_inverse(odd, bits) * distance) & ones(bits);
        if self.bool() { negated(&y, bits) } else { y }
    }

    pub(super) fn fma_operands(&mut self, precision: usize) -> [Dyadic; 3] {
        let bits = self.max_bits;
        let [a, b] = self.factors(precision).map(|x| self.in_range(x));
        let product = a.times(&b);
        let c = match self.u8(..8) {
            // What is left is the product's low half, or nothing.
            0 | 1 => {
                let kept = [bits, a.span().max(b.span()), self.between(1, bits)];
                let kept = self.pick(&kept).next_multiple_of(self.digit_bits);
                -self.beside(product, kept.max(1))
            }
            2 => -self.sharing_bits(product),
            3 | 4 => {
                let sum = self.target(precision, 2 * bits);
                let exponent = product.exponent() + self.i64(-1..=2);
                let reachable = (sum.exponent() - exponent).abs() <= 2;
                let exponent = if reachable { sum.exponent() } else { exponent };
                sum.with_exponent(exponent).minus(&product)
            }
            5 => {
                let [a, c] = self.terms(precision);
                return [a, Dyadic::power_of_two(0), c];
            }
            _ => {
                let gap = self.gap() + self.pick(&[0, 0, 0, bits as i64]);
                let exponent = product.exponent() + self.pick(&[gap, -gap]);
                self.number_at(exponent)
            }
        };
        [a, b, c]
    }

    /// A dividend and a divisor.
    pub(super) fn ratio(&mut self, precision: usize) -> [Dyadic; 2] {
        let bits = self.max_bits;
        let quotient = self.target(precision, bits + 2);
        let (least, most) = (self.emin, self.emax - 1);
        let exponent = self.exponent();
        let exponent = exponent.clamp(least - quotient.exponent(), most - quotient.exponent());
        let b = self.number_at(exponent);
        match self.u8(..8) {
            0..3 => {
                let kept = self.between(1, bits);
                let b = b.cut(self.pick(&[1, 2, kept, bits]));
                [self.beside(quotient.times(&b), bits), b]
            }
            3..6 => {
                // A boundary, and the divisor that brings it closest to a dividend of the format.
                let boundary_bits = precision + self.between(0, 1);
                let boundary = self.odd(boundary_bits);
                let divisor_bits = self.length() * self.digit_bits;
                let divisor = self.cofactor(&boundary, divisor_bits);
                let dividend = nearest_multiple(boundary * &divisor, divisor_bits);
                let exponent = b.exponent() + quotient.exponent();
                [
                    self.with_sign(dividend, exponent),
                    self.with_sign(divisor, b.exponent()),
                ]
            }
            _ => [self.number_at(b.exponent() + quotient.exponent()), b],
        }
    }

    pub(super) fn radicand(&mut self, precision: usize) -> Dyadic {
        let bits = self.max_bits;
        let exponent = self.exponent().div_euclid(2);
        let radicand = match self.u8(..8) {
            0..3 => {
                let root = Dyadic::new(self.delicate(precision, bits + 2), exponent);
                self.beside(root.times(&root), bits)
            }
            3..6 => {
                // A boundary whose square is all but a number of the format.
                let root_bits = precision + self.between(0, 1);
                let low_bits = (2 * root_bits).saturating_sub(bits).clamp(1, root_bits);
                let residue = match BigUint::from(8 * self.u16(..200)) {
                    step if self.bool() => negated(&step, low_bits + 3) + 1u8,
                    step => step + 1u8,
                };
                let mut root = self.significand(root_bits) >> low_bits << low_bits;
                root |= modular_root(&residue, low_bits);
                root.set_bit(root_bits as u64 - 1, true);
                let square = Dyadic {
                    negative: false,
                    magnitude: nearest_multiple(&root * &root, low_bits),
                    unit: 2 * (exponent + 1 - root_bits as i64) + low_bits as i64,
                };
                square.cut(bits)
            }
            _ => self.number(),
        };
        radicand.signed(self.one_in(16))
    }

    /// Operands for `cmp`, `min` and `max`.
    pub(super) fn rivals(&mut self, precision: usize) -> [Dyadic; 2] {
        let a = self.target(precision, self.max_bits);
        let a = self.in_range(a);
        let b = match self.u8(..8) {
            0 => a.clone(),
            1 => -a.clone(),
            2..5 => self.sharing_bits(a.clone()),
            5 => self.number_at(a.exponent()),
            _ => self.number(),
        };
        let mut rivals = [a, b];
        self.shuffle_pair(&mut rivals);
        rivals
    }

    pub(super) fn scaling(&mut self, precision: usize) -> (Dyadic, i32) {
        let (result, exponent) = (self.target(precision, self.max_bits), self.exponent());
        let step = (result.exponent() - exponent) as i32;
        let n = match self.u8(..16) {
            0 => self.pick(&[i32::MIN, i32::MIN + 1, i32::MAX, 0]),
            1 => self.i32(..),
            // An adder that drops the high bits of `n` shows here.
            2 => step ^ 1 << self.u8(..32),
            _ => step,
        };
        (result.with_exponent(exponent), n)
    }

    /// The nearest thing to `value` that the format holds.
    pub(super) fn in_range(&self, value: Dyadic) -> Dyadic {
        let exponent = value.exponent().clamp(self.emin, self.emax);
        value.cut(self.max_bits).with_exponent(exponent)
    }

    fn shuffle_pair(&mut self, pair: &mut [Dyadic; 2]) {
        if self.bool() {
            pair.swap(0, 1);
        }
    }
}

/// `x / 2^bits`, to the nearest whole number.
fn nearest_multiple(x: BigUint, bits: usize) -> BigUint {
    ((x >> (bits - 1)) + 1u8) >> 1
}
