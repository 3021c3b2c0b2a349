//! Positive reals in fixed point, from which a format's constants are rounded.

use grossfloat_golden::{Flags, Format, Precision, Rounded};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::syntax::Mathematical;

/// It has so many places that a constant as small as a number's last place still fills a number.
#[derive(Clone)]
pub(super) struct Fixed {
    format: Format,
    scaled: BigUint,
    is_exact: bool,
}

fn places(format: Format) -> u64 {
    2 * format.max_bits() as u64 + 256
}

/// `integer · 2^scale`, to nearest in the widened format.
fn rounded(format: Format, integer: &BigUint, scale: i64) -> Rounded {
    Precision::full(format.widened()).from_parts(false, &integer.to_u64_digits(), scale)
}

impl Fixed {
    fn near(format: Format, scaled: BigUint) -> Self {
        let is_exact = false;
        Self {
            format,
            scaled,
            is_exact,
        }
    }

    pub fn integer(format: Format, integer: usize) -> Self {
        Self {
            is_exact: true,
            ..Self::near(format, BigUint::from(integer) << places(format))
        }
    }

    pub fn mathematical(format: Format, constant: Mathematical) -> Self {
        Self::near(format, constant.scaled_by(places(format)))
    }

    pub fn named(format: Format, name: &str) -> Self {
        let constant = Mathematical::named(name).expect("it is one of FPCore's");
        Self::mathematical(format, constant)
    }

    /// The sum of terms that start with this, where `ratio(k)` is a fraction that gives the next.
    fn summed(self, ratio: impl Fn(usize) -> (usize, usize)) -> Self {
        let (mut sum, mut term) = (BigUint::ZERO, self.scaled);
        for (above, below) in (1..).map(ratio) {
            sum += &term;
            term = term * above / below;
            if term == BigUint::ZERO {
                break;
            }
        }
        Self::near(self.format, sum)
    }

    /// `exp(1/n)`.
    pub fn exp_of_inverse(format: Format, n: usize) -> Self {
        Self::integer(format, 1).summed(|k| (1, k * n))
    }

    /// `atan(a/b)`, by Euler's series.
    pub fn atan(format: Format, a: usize, b: usize) -> Self {
        let norm = a * a + b * b;
        let first = Self::integer(format, a * b).over(norm.into());
        Self {
            is_exact: a == 0,
            ..first.summed(|k| (2 * k * a * a, (2 * k + 1) * norm))
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let product = &self.scaled * &other.scaled;
        Self::near(self.format, product >> places(self.format))
    }

    pub fn multiple(&self, factor: usize) -> Self {
        Self::near(self.format, &self.scaled * factor)
    }

    pub fn over(&self, divisor: BigUint) -> Self {
        let (quotient, rest) = self.scaled.div_rem(&divisor);
        Self {
            is_exact: self.is_exact && rest == BigUint::ZERO,
            ..Self::near(self.format, quotient)
        }
    }

    pub fn inverse(&self) -> Self {
        let square = BigUint::from(1u8) << (2 * places(self.format));
        Self::near(self.format, square / &self.scaled)
    }

    pub fn root(&self) -> Self {
        Self::near(self.format, (&self.scaled << places(self.format)).sqrt())
    }

    /// The leading bits, and what is left.
    pub fn split(&self, bits: usize) -> (Self, Self) {
        let cut = self.scaled.bits().saturating_sub(bits as u64);
        let high = &self.scaled >> cut << cut;
        let low = Self {
            scaled: &self.scaled - &high,
            ..*self
        };
        let high = Self {
            is_exact: true,
            ..Self::near(self.format, high)
        };
        (high, low)
    }

    pub fn rounded(&self) -> Rounded {
        let sticky = BigUint::from(u8::from(!self.is_exact));
        let scale = -(places(self.format) as i64);
        let value = rounded(self.format, &(&self.scaled | sticky), scale);
        match self.is_exact {
            true => value,
            false => Rounded::new(value.value, Flags::INEXACT),
        }
    }
}

/// The first bits of 2/π, a number's worth in each piece. Each is scaled to be under 1.
pub(super) fn pieces_of_two_over_pi(format: Format, count: usize) -> Vec<Rounded> {
    let (bits, spoiled) = (format.max_bits(), 128);
    let constant = Mathematical::named("M_2_PI").expect("it is one of FPCore's");
    let all = constant.scaled_by((count * bits + spoiled) as u64) >> spoiled;
    let mask = (BigUint::from(1u8) << bits) - 1u8;
    let piece = |j: usize| rounded(format, &((&all >> (j * bits)) & &mask), -(bits as i64));
    (0..count).rev().map(piece).collect()
}
