//! The coefficients of the library's series, and how many terms each length takes.

use std::f64::consts::{LN_2, LOG2_E, PI};

use grossfloat_golden::{Format, Rounded};
use num_bigint::BigUint;

use super::fixed::Fixed;

/// A routine aims this many bits past its result. The errors of all lengths add up, so a format
/// with more lengths has more.
pub(super) fn guard_bits(format: Format) -> usize {
    (7 + format.max_digits().ilog2() as usize).min(14)
}

pub(super) fn guard_digits(format: Format) -> usize {
    guard_bits(format).div_ceil(format.digit_bits())
}

/// The bits that a routine aims at for each length.
fn aims(format: Format) -> impl Iterator<Item = f64> {
    (1..=format.max_digits()).map(move |k| (k * format.digit_bits() + guard_bits(format)) as f64)
}

/// For each digit's place, how many terms are larger. `depth(j)` is the bits by which the term `j`,
/// counted from 1, lies below the result.
fn counts(format: Format, depth: impl Fn(usize) -> f64) -> Vec<usize> {
    let (bits, guard) = (format.digit_bits() as i64, guard_bits(format) as i64);
    let (mut count, mut counts) = (0, vec![0]);
    for digits in 1 - guard_digits(format) as i64..=format.max_digits() as i64 {
        while depth(count + 1) < (digits * bits + guard) as f64 {
            count += 1;
        }
        counts.push(count);
    }
    counts
}

/// The sum over `j` from 1 of `z^(j-1) / (factorial(j) · divisor(j))`, in a result `1 + z·sum`.
#[derive(Clone, Copy)]
pub(super) struct Series {
    /// The greatest magnitude of `z`.
    reach: f64,
    /// `factorial(j) / factorial(j - 1)`.
    factor: fn(usize) -> usize,
    divisor: fn(usize) -> usize,
    /// The first terms, which the caller sums as pairs.
    skipped: usize,
    /// The bits by which `1 + z·sum`, with its factor, lies below the routine's result.
    depth: f64,
}

/// With few bits beyond an exponent's, the multiple of log 2 may not be the nearest.
fn is_tight(format: Format) -> bool {
    format.max_bits() < format.exp_bits() as usize + 10
}

/// The entries of the table of `exp(j/64)` on each side of 1.
pub(super) fn exp_table_reach(format: Format) -> usize {
    if is_tight(format) { 64 } else { 24 }
}

impl Series {
    pub fn named(name: &str, format: Format) -> Option<Self> {
        let [one, odd]: [fn(usize) -> usize; 2] = [|_| 1, |j| 2 * j + 1];
        let (reach, factor, divisor): (_, fn(usize) -> usize, _) = match name {
            "EXP" => (1.0 / 128.0, |j| j + 1, one),
            "EXPM1" => (if is_tight(format) { 0.7 } else { 0.35 }, |j| j + 1, one),
            "SIN" => (0.63, |j| 2 * j * (2 * j + 1), one),
            "COS" => (0.63, |j| 2 * j * (2 * j - 1), one),
            "LOG" | "LOG_TAIL" | "ODD" => (0.0296, one, odd),
            "ATAN" => (0.009, one, odd),
            "ERF" => (0.25, |j| j, odd),
            _ => return None,
        };
        let has_head = matches!(name, "LOG_TAIL" | "ODD");
        Some(Self {
            reach,
            factor,
            divisor,
            skipped: if has_head { paired_terms(format) } else { 0 },
            depth: if name == "EXP" { 7.0 } else { 0.0 },
        })
    }

    pub fn terms(self, format: Format) -> Vec<usize> {
        let (mut depths, mut depth) = (Vec::new(), self.depth);
        // Each term is at most half the last, and the sum of a tail is wanted whole.
        for j in 1..=format.max_bits() + 32 {
            if self.skipped == 0 || j > 1 {
                depth += ((self.factor)(j) as f64 / self.reach).log2();
            }
            depths.push(depth + ((self.divisor)(j) as f64).log2() - 1.0);
        }
        let counts = counts(format, |j| depths[j - 1]);
        counts.into_iter().map(|it| it + self.skipped).collect()
    }

    /// Each times `scale`. One more than the terms bounds the tail.
    pub fn coefficients(self, format: Format, scale: &Fixed) -> Vec<Rounded> {
        let last = self.terms(format).last().map_or(1, |it| it + 1);
        let mut factorial = BigUint::from(1u8);
        let coefficient = |j| {
            factorial *= (self.factor)(j);
            scale.over(&factorial * (self.divisor)(j)).rounded()
        };
        (1..=last).map(coefficient).collect()
    }
}

/// The logarithm's terms shrink by five bits each, and `pow` needs an exponent's bits more.
pub(super) fn paired_terms(format: Format) -> usize {
    (format.exp_bits() as usize).div_ceil(5)
}

/// Newton's method for `1/cbrt(m)` starts with over 1.5 good bits, and must reach half the aim.
pub(super) fn cbrt_turns(format: Format) -> Vec<usize> {
    let turns = |aim: f64| ((aim / 2.0 + 2.0) / 1.5).log2().ceil().max(4.0) as usize;
    aims(format).map(turns).collect()
}

/// The trapezoidal rule of `error_function.gf`. Its nodes are `j/sqrt(scale)`, and a short length
/// takes every second or third of them.
pub(super) struct Trapezoid {
    format: Format,
    pub scale: usize,
}

impl Trapezoid {
    pub fn new(format: Format) -> Self {
        let pole = aims(format).map(Self::least_pole).fold(0.0, f64::max);
        let scale = (pole / PI).powi(2).ceil() as usize;
        Self { format, scale }
    }

    /// An `A` for which the rule's error, `6 (1 + A) exp(-A²)`, is under half of `2^-aim`.
    fn least_pole(aim: f64) -> f64 {
        let square = (aim.max(24.0) + 1.0) * LN_2;
        (square + (6.0 * (2.0 + square.sqrt())).ln()).sqrt()
    }

    pub fn steps(&self) -> Vec<usize> {
        let finest = PI * (self.scale as f64).sqrt();
        let step = |aim| ((finest / Self::least_pole(aim)) as usize).max(1);
        aims(self.format).map(step).collect()
    }

    /// The nodes past `t` add under `exp(-t²)`, which is the other half.
    pub fn last_nodes(&self) -> Vec<usize> {
        let least = |aim: f64| ((aim + 1.0) * LN_2 * self.scale as f64).sqrt().ceil() as usize;
        let lengths = aims(self.format).zip(self.steps());
        lengths
            .map(|(aim, step)| least(aim).next_multiple_of(step))
            .collect()
    }

    fn nodes(&self) -> usize {
        self.last_nodes().into_iter().fold(0, usize::max)
    }

    pub fn terms(&self) -> Vec<usize> {
        counts(self.format, |j| (j * j) as f64 / self.scale as f64 * LOG2_E)
    }

    /// Whether the product of all denominators is within a radius's range.
    pub fn has_room_for_fractions(&self) -> bool {
        let bits = self.format.exp_bits().max(13) as usize + 11;
        self.nodes() * bits < self.format.emax() as usize
    }

    /// `2 j² exp(-j²/scale) / sqrt(π scale)`.
    pub fn weights(&self) -> Vec<Rounded> {
        let mut ratio = Fixed::exp_of_inverse(self.format, self.scale).inverse();
        let growth = ratio.times(&ratio);
        let root = Fixed::integer(self.format, self.scale).root();
        let mut power = Fixed::named(self.format, "M_2_SQRTPI").times(&root.inverse());
        let weight = |j: usize| {
            power = power.times(&ratio);
            ratio = ratio.times(&growth);
            power.multiple(j * j).rounded()
        };
        (1..=self.nodes()).map(weight).collect()
    }

    /// `A` at each length.
    pub fn poles(&self) -> Vec<Rounded> {
        let root = Fixed::integer(self.format, self.scale).root();
        let finest = Fixed::named(self.format, "PI").times(&root);
        let pole = |step: usize| finest.over(step.into()).rounded();
        self.steps().into_iter().map(pole).collect()
    }
}
