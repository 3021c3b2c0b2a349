//! Random significands, lengths and exponents, biased to where hardware goes wrong.

use std::ops::{Deref, DerefMut};

use fastrand::Rng;
use grossfloat_golden::Format;
use num_bigint::BigUint;

use super::dyadic::{Dyadic, ones};

pub(super) struct Random {
    rng: Rng,
    pub digit_bits: usize,
    pub max_digits: usize,
    pub max_bits: usize,
    pub emin: i64,
    pub emax: i64,
}

impl Random {
    pub fn new(format: Format, seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            digit_bits: format.digit_bits(),
            max_digits: format.max_digits(),
            max_bits: format.max_bits(),
            emin: format.emin().into(),
            emax: format.emax().into(),
        }
    }

    pub fn one_in(&mut self, chances: u32) -> bool {
        self.u32(..chances) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)]
    }

    /// Drawn as 32 bits, so that a seed means the same on every machine.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        self.u32(least as u32..=most as u32) as usize
    }

    pub fn length(&mut self) -> usize {
        match self.u8(..8) {
            0 | 1 => 1,
            2 => self.max_digits,
            _ => self.between(1, self.max_digits),
        }
    }

    /// `bits` bits, or fewer where the first are zeros.
    pub fn filling(&mut self, bits: usize) -> BigUint {
        let mut words = vec![0u32; bits.div_ceil(32)];
        match self.u8(..16) {
            0 => {}
            1 => words.fill(!0),
            style @ 2..8 => {
                // Runs of ones and zeros, which may start and end at digit boundaries.
                for _ in 0..self.u8(1..6) {
                    let edge = self.between(0, bits);
                    let edge = match style % 2 {
                        0 => edge,
                        _ => bits.saturating_sub(edge.next_multiple_of(self.digit_bits)),
                    };
                    let lone_bit = self.one_in(3) && edge > 0;
                    flip_below(&mut words, edge);
                    if lone_bit {
                        flip_below(&mut words, edge - 1);
                    }
                }
            }
            _ => words.fill_with(|| self.u32(..)),
        }
        if let Some(last) = words.last_mut() {
            *last &= !0 >> (bits.wrapping_neg() % 32);
        }
        BigUint::new(words)
    }

    /// Exactly `bits` bits.
    pub fn significand(&mut self, bits: usize) -> BigUint {
        let mut significand = self.filling(bits);
        significand.set_bit(bits as u64 - 1, true);
        significand
    }

    pub fn odd(&mut self, bits: usize) -> BigUint {
        let mut odd = self.significand(bits);
        odd.set_bit(0, true);
        odd
    }

    /// A significand on or beside a rounding boundary of `precision` bits, with at most `room` bits.
    pub fn delicate(&mut self, precision: usize, room: usize) -> BigUint {
        if room <= precision {
            return self.head(room);
        }
        let head = self.head(precision);
        let tail_bits = match self.u8(..3) {
            0 => room - precision,
            _ => self.between(1, room - precision),
        };
        let half = BigUint::from(1u8) << (tail_bits - 1);
        let tail = match self.u8(..10) {
            0..3 => half,
            3 => half | BigUint::from(1u8),
            4 => half - 1u8,
            5 => 1u8.into(),
            6 | 7 => ones(tail_bits),
            8 => BigUint::ZERO,
            _ => self.filling(tail_bits),
        };
        head << tail_bits | tail
    }

    fn head(&mut self, bits: usize) -> BigUint {
        match self.u8(..8) {
            0..3 => ones(bits),
            _ => self.significand(bits),
        }
    }

    /// An operand's exponent.
    pub fn exponent(&mut self) -> i64 {
        let (emin, emax) = (self.emin, self.emax);
        match self.u8(..16) {
            0 => emin + self.i64(0..3),
            1 => emax - self.i64(0..3),
            2..5 => self.i64(emin..=emax),
            _ => self.i64(-20.min(-emin)..=20.min(emax)),
        }
    }

    /// An exact result's exponent, which may be out of range.
    pub fn result_exponent(&mut self) -> i64 {
        let (emin, emax) = (self.emin, self.emax);
        match self.u8(..4) {
            0 => self.pick(&[emax, emax, emax + 1, emin, emin - 1, emin - 1, emin - 2]),
            _ => self.exponent(),
        }
    }

    /// A distance between two exponents.
    pub fn gap(&mut self) -> i64 {
        let digits = self.between(0, self.max_digits + 1);
        let gap = match self.u8(..8) {
            0 | 1 => self.between(0, 2),
            2..5 => (digits * self.digit_bits + self.between(0, 2)).saturating_sub(1),
            5 => self.max_bits + self.between(0, 4),
            // A shifter that ignores the high bits of its amount shows here.
            6 => (1 << self.u8(..31)) + self.between(0, 3),
            _ => self.between(0, 2 * self.max_bits + 4),
        };
        let widest = self.emax - self.emin;
        match gap as i64 {
            gap if gap > widest => self.i64(0..=widest),
            gap => gap,
        }
    }

    pub fn with_sign(&mut self, magnitude: BigUint, exponent: i64) -> Dyadic {
        Dyadic::new(magnitude, exponent).signed(self.bool())
    }

    /// A number of the format, as near to `2^exponent` as the range allows.
    pub fn number_at(&mut self, exponent: i64) -> Dyadic {
        let bits = self.length() * self.digit_bits;
        let significand = self.significand(bits);
        self.with_sign(significand, exponent.clamp(self.emin, self.emax))
    }

    pub fn number(&mut self) -> Dyadic {
        let exponent = self.exponent();
        self.number_at(exponent)
    }

    /// An exact result that is hard to round to `precision` bits.
    pub fn target(&mut self, precision: usize, room: usize) -> Dyadic {
        let (significand, exponent) = (self.delicate(precision, room), self.result_exponent());
        self.with_sign(significand, exponent)
    }

    /// `value` cut to `bits` bits, and at times moved by a unit in that last place.
    pub fn beside(&mut self, value: Dyadic, bits: usize) -> Dyadic {
        let value = value.cut(bits);
        if self.bool() {
            return value;
        }
        let last_place = Dyadic::power_of_two(value.exponent() + 1 - bits as i64);
        value.plus(&last_place.signed(self.bool())).cut(bits)
    }

    /// Two exponents in range that add up to `sum`, if there are any.
    pub fn split(&mut self, sum: i64) -> (i64, i64) {
        let (least, most) = (sum - self.emax, sum - self.emin);
        let first = self.exponent().clamp(least, most);
        let first = first.clamp(self.emin, self.emax);
        (first, sum - first)
    }
}

fn flip_below(words: &mut [u32], edge: usize) {
    words[..edge / 32].iter_mut().for_each(|word| *word ^= !0);
    if let Some(word) = words.get_mut(edge / 32) {
        *word ^= (1 << (edge % 32)) - 1;
    }
}

impl Deref for Random {
    type Target = Rng;

    fn deref(&self) -> &Rng {
        &self.rng
    }
}

impl DerefMut for Random {
    fn deref_mut(&mut self) -> &mut Rng {
        &mut self.rng
    }
}
