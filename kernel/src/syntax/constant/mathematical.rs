//! The irrational constants, by FPCore's names, to more bits than any format has.

use num_bigint::BigUint;

/// The bits after the point. The series spoil the last few; a test holds the rest against MPFR.
pub(super) const PLACES: u64 = 4096 + 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mathematical(usize);

type Formula = fn() -> BigUint;

const CONSTANTS: [(&str, Formula); 13] = [
    ("E", e),
    ("LOG2E", || reciprocal(ln2())),
    ("LOG10E", || reciprocal(ln10())),
    ("LN2", ln2),
    ("LN10", ln10),
    ("PI", pi),
    ("PI_2", || pi() >> 1),
    ("PI_4", || pi() >> 2),
    ("M_1_PI", || reciprocal(pi())),
    ("M_2_PI", || reciprocal(pi()) << 1),
    ("M_2_SQRTPI", || reciprocal(root(pi())) << 1),
    ("SQRT2", || root(one() << 1)),
    ("SQRT1_2", || root(one() >> 1)),
];

impl Mathematical {
    pub fn named(name: &str) -> Option<Self> {
        CONSTANTS.iter().position(|row| row.0 == name).map(Self)
    }

    /// The constant times `2^PLACES`.
    pub(crate) fn scaled(self) -> BigUint {
        CONSTANTS[self.0].1()
    }
}

fn one() -> BigUint {
    BigUint::from(1u8) << PLACES
}

fn reciprocal(x: BigUint) -> BigUint {
    (one() << PLACES) / x
}

fn root(x: BigUint) -> BigUint {
    (x << PLACES).sqrt()
}

fn e() -> BigUint {
    let (mut sum, mut term, mut k) = (BigUint::ZERO, one(), 0u32);
    while term != BigUint::ZERO {
        sum += &term;
        k += 1;
        term /= k;
    }
    sum
}

/// The terms `1/(k·n^k)` summed for k = 1, 5, 9, … and for k = 3, 7, 11, …
fn odd_powers(n: u32) -> [BigUint; 2] {
    let mut sums = [BigUint::ZERO, BigUint::ZERO];
    let (mut power, mut k) = (one() / n, 1u32);
    while power != BigUint::ZERO {
        sums[k as usize / 2 % 2] += &power / k;
        power /= n * n;
        k += 2;
    }
    sums
}

fn arccot(n: u32) -> BigUint {
    let [added, taken] = odd_powers(n);
    added - taken
}

/// `ln((n+1)/(n-1))`, which is twice `arcoth(n)`.
fn log_ratio(n: u32) -> BigUint {
    odd_powers(n).into_iter().sum::<BigUint>() << 1
}

/// Machin's formula.
fn pi() -> BigUint {
    (arccot(5) << 4) - (arccot(239) << 2)
}

fn ln2() -> BigUint {
    log_ratio(3)
}

/// 10 is 2³ · 10/8.
fn ln10() -> BigUint {
    ln2() * 3u8 + log_ratio(9)
}
