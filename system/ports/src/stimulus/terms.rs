//! Random terms of dot products, aimed at cancellation, rounding boundaries and the window's ends.

use std::ops::DerefMut;

use grossfloat_golden::{Format, Number, Precision, Reduction, ReductionRequest, Rounding};

use super::{dyadic::Dyadic, random::Random};

/// An endless supply of reductions and matrix entries that depends on the seed alone.
pub(crate) struct Terms {
    random: Random,
    format: Format,
    window: i64,
}

impl Terms {
    pub fn new(format: Format, window: u64, seed: u64) -> Self {
        Self {
            random: Random::new(format, seed),
            format,
            window: window as i64,
        }
    }

    pub fn precision(&mut self) -> Precision {
        let (digits, rounding) = (self.random.length(), self.random.pick(&Rounding::ALL));
        Precision::new(self.format, digits, rounding).expect("a length is in range")
    }

    pub fn reduction(&mut self, reduction: Reduction) -> ReductionRequest {
        let precision = self.precision();
        let is_dot = reduction == Reduction::Dot;
        let mut pairs = self.aimed(is_dot, precision.bits());
        if !pairs.is_empty() {
            self.add_distractions(is_dot, &mut pairs);
        }
        self.random.deref_mut().shuffle(&mut pairs);
        let [mut a, mut b] = [0, 1].map(|side| {
            let number = |pair: &[Dyadic; 2]| self.number(pair[side].clone());
            pairs.iter().map(number).collect::<Vec<_>>()
        });
        if self.random.one_in(6) {
            // With every term replaced, the sign of a zero is at stake.
            let (rarity, only_zeros) = (self.random.pick(&[1, 3]), self.random.bool());
            for x in a.iter_mut().chain(b.iter_mut().step_by(2)) {
                if self.random.one_in(rarity) {
                    let len = self.random.length();
                    *x = self.special(only_zeros).padded(len);
                }
            }
        }
        match is_dot {
            true => ReductionRequest::dot(a, b, precision).expect("the factors come in pairs"),
            false => ReductionRequest::sum(a, precision),
        }
    }

    /// A row or a column, whose entries have `len` digits at most.
    pub fn line(&mut self, terms: usize, len: usize) -> Vec<Number> {
        let scale = match self.random.one_in(16) {
            true => self.random.exponent(),
            false => 0,
        };
        let entry = |_| match self.random.u8(..64) {
            0 => self.special(false),
            1..8 => self.special(true),
            _ => {
                let exponent = scale + self.random.i64(-40..=40) / self.random.pick(&[1, 20]);
                let value = self.random.number_at(exponent);
                self.number(value).section(len)
            }
        };
        (0..terms).map(entry).collect()
    }

    /// The terms that decide the result.
    fn aimed(&mut self, is_dot: bool, precision: usize) -> Vec<[Dyadic; 2]> {
        let random = &mut self.random;
        match random.u8(..16) {
            0 | 1 if random.bool() => Vec::new(),
            0 | 1 => {
                let [a, b] = [random.number(), random.number()];
                vec![[a.clone(), b.clone()], [-a, b]]
            }
            2..6 if is_dot => {
                let [a, b, c] = random.fma_operands(precision);
                vec![[a, b], alone(c)]
            }
            6 | 7 if is_dot => vec![random.factors(precision)],
            8 => self.at_the_window(is_dot),
            9 => {
                // Many like terms of one sign pile their carries up in one column.
                let ones = || Dyadic::new(super::dyadic::ones(random.max_bits), -1);
                let term = [ones().signed(precision.is_multiple_of(2)), ones()];
                vec![term; random.between(2, (400 / random.max_digits.pow(2)).clamp(2, 40))]
            }
            _ => random.terms(precision).map(alone).into(),
        }
    }

    /// Two powers of two that just fit the window, or just do not.
    fn at_the_window(&mut self, is_dot: bool) -> Vec<[Dyadic; 2]> {
        let (random, factors) = (&mut self.random, 1 + i64::from(is_dot));
        let (least, most) = (factors * random.emin, factors * random.emax);
        let distance = (self.window + random.i64(-2..=1)).clamp(0, most - least);
        let low = random.i64(least..=most - distance);
        let term = |exponent: i64| {
            let second = if is_dot { exponent / 2 } else { 0 };
            let first = Dyadic::power_of_two(exponent - second).signed(random.bool());
            [first, Dyadic::power_of_two(second)]
        };
        [low, low + distance].map(term).into()
    }

    /// Pairs of terms that cancel, and at times one that does not.
    fn add_distractions(&mut self, is_dot: bool, pairs: &mut Vec<[Dyadic; 2]>) {
        let random = &mut self.random;
        let near = pairs[0][0].exponent();
        for index in 0..random.pick(&[0, 0, 1, 2, 4]) {
            let first = match random.one_in(8) {
                true => random.number(),
                false => {
                    let gap = random.gap() * random.pick(&[-1, 1]);
                    random.number_at(near + gap)
                }
            };
            let second = match is_dot && random.one_in(8) {
                true => random.number(),
                false => random.number_at(0),
            };
            if index < 3 {
                pairs.push([-first.clone(), second.clone()]);
            }
            pairs.push([first, second]);
        }
    }

    fn number(&mut self, value: Dyadic) -> Number {
        if value.is_zero() {
            return self.special(true);
        }
        let value = self.random.in_range(value);
        let words = value.magnitude.to_u64_digits();
        let exact = Precision::full(self.format).from_parts(value.negative, &words, value.unit);
        match self.random.one_in(8) {
            true => exact.value.padded(self.random.length()),
            false => exact.value,
        }
    }

    fn special(&mut self, is_zero: bool) -> Number {
        let magnitude = match self.random.u8(..8) {
            0..4 if !is_zero => Number::infinity(self.format),
            4 if !is_zero => Number::nan(self.format),
            _ => Number::zero(self.format),
        };
        match self.random.bool() {
            true => -magnitude,
            false => magnitude,
        }
    }
}

fn alone(term: Dyadic) -> [Dyadic; 2] {
    [term, Dyadic::power_of_two(0)]
}
