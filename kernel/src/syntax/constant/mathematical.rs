//! The irrational constants, by FPCore's names, to more bits than any format has.

use num_bigint::BigUint;

/// The bits after the point. The series spoil the last few; a test holds the rest against MPFR.
pub(super) const PLACES: u64 = 4096 + 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mathematical(usize);

/// It takes the bits after the point, as the functions below do.
type Formula = fn(u64) -> BigUint;

const CONSTANTS: [(&str, Formula); 13] = [
    ("E", e),
    ("LOG2E", |p| reciprocal(p, ln2(p))),
    ("LOG10E", |p| reciprocal(p, ln10(p))),
    ("LN2", ln2),
    ("LN10", ln10),
    ("PI", pi),
    ("PI_2", |p| pi(p) >> 1),
    ("PI_4", |p| pi(p) >> 2),
    ("M_1_PI", |p| reciprocal(p, pi(p))),
    ("M_2_PI", |p| reciprocal(p, pi(p)) << 1),
    ("M_2_SQRTPI", |p| reciprocal(p, root(p, pi(p))) << 1),
    ("SQRT2", |p| root(p, one(p) << 1)),
    ("SQRT1_2", |p| root(p, one(p) >> 1)),
];

impl Mathematical {
    pub fn named(name: &str) -> Option<Self> {
        CONSTANTS.iter().position(|row| row.0 == name).map(Self)
    }

    /// The constant times `2^PLACES`.
    pub(crate) fn scaled(self) -> BigUint {
        self.scaled_by(PLACES)
    }

    pub(crate) fn scaled_by(self, places: u64) -> BigUint {
        CONSTANTS[self.0].1(places)
    }
}

fn one(p: u64) -> BigUint {
    BigUint::from(1u8) << p
}

fn reciprocal(p: u64, x: BigUint) -> BigUint {
    (one(p) << p) / x
}

fn root(p: u64, x: BigUint) -> BigUint {
    (x << p).sqrt()
}

fn e(p: u64) -> BigUint {
    let (mut sum, mut term, mut k) = (BigUint::ZERO, one(p), 0u32);
    while term != BigUint::ZERO {
        sum += &term;
        k += 1;
        term /= k;
    }
    sum
}

/// The terms `1/(k·n^k)` summed for k = 1, 5, 9, … and for k = 3, 7, 11, …
fn odd_powers(p: u64, n: u32) -> [BigUint; 2] {
    let mut sums = [BigUint::ZERO, BigUint::ZERO];
    let (mut power, mut k) = (one(p) / n, 1u32);
    while power != BigUint::ZERO {
        sums[k as usize / 2 % 2] += &power / k;
        power /= n * n;
        k += 2;
    }
    sums
}

fn arccot(p: u64, n: u32) -> BigUint {
    let [added, taken] = odd_powers(p, n);
    added - taken
}

/// `ln((n+1)/(n-1))`, which is twice `arcoth(n)`.
fn log_ratio(p: u64, n: u32) -> BigUint {
    odd_powers(p, n).into_iter().sum::<BigUint>() << 1
}

/// Machin's formula.
fn pi(p: u64) -> BigUint {
    (arccot(p, 5) << 4) - (arccot(p, 239) << 2)
}

fn ln2(p: u64) -> BigUint {
    log_ratio(p, 3)
}

/// 10 is 2³ · 10/8.
fn ln10(p: u64) -> BigUint {
    ln2(p) * 3u8 + log_ratio(p, 9)
}
