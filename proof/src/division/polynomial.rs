//! Polynomials with exact coefficients, and bounds on their values.

use std::{
    collections::BTreeMap,
    ops::{Add, Mul, Sub},
};

use num_bigint::BigInt;
use num_rational::BigRational;

pub fn whole(value: i32) -> BigRational {
    BigInt::from(value).into()
}

pub fn power_of_two(exponent: i64) -> BigRational {
    whole(2).pow(exponent as i32)
}

/// The least and the greatest value.
pub type Range = [BigRational; 2];

/// The power of each variable that occurs. That of a positive variable may be negative.
type Monomial = BTreeMap<usize, i32>;

#[derive(Clone, Default)]
pub struct Polynomial(BTreeMap<Monomial, BigRational>);

impl Polynomial {
    pub fn constant(value: BigRational) -> Self {
        Self([(Monomial::new(), value)].into())
    }

    fn with(mut self, monomial: Monomial, coefficient: BigRational) -> Self {
        *self.0.entry(monomial).or_default() += coefficient;
        self
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let terms = other.0.clone().into_iter();
        terms.fold(self.clone(), |sum, (powers, times)| sum.with(powers, times))
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &(other * &Polynomial::constant(whole(-1)))
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = Polynomial::default();
        for (first, a) in &self.0 {
            for (second, b) in &other.0 {
                let mut powers = first.clone();
                for (variable, power) in second {
                    *powers.entry(*variable).or_default() += power;
                }
                powers.retain(|_, power| *power != 0);
                product = product.with(powers, a * b);
            }
        }
        product
    }
}

/// The range of each variable.
#[derive(Default)]
pub struct Variables(Vec<Range>);

impl Variables {
    pub fn within(&mut self, range: Range) -> Polynomial {
        self.0.push(range);
        Polynomial::default().with([(self.0.len() - 1, 1)].into(), whole(1))
    }

    /// A positive variable, and its reciprocal.
    pub fn with_reciprocal(&mut self, range: Range) -> [Polynomial; 2] {
        assert!(range[0] > whole(0));
        let variable = self.within(range);
        let reciprocal = Polynomial::default().with([(self.0.len() - 1, -1)].into(), whole(1));
        [variable, reciprocal]
    }

    /// A range that holds every value of the polynomial.
    ///
    /// The last variable of each term is taken out as a common factor, or its square if it may be
    /// negative. So a small error keeps the sign of its whole coefficient.
    pub fn range_of(&self, polynomial: &Polynomial) -> Range {
        let mut groups: BTreeMap<Monomial, Range> = BTreeMap::new();
        for (powers, coefficient) in &polynomial.0 {
            let (mut rest, mut factor) = (powers.clone(), Monomial::new());
            if let Some(mut last) = rest.last_entry() {
                let power = 1 + i32::from(self.0[*last.key()][0] < whole(0));
                if *last.get() >= power {
                    *last.get_mut() -= power;
                    factor.insert(*last.key(), power);
                }
            }
            let term = self.scaled(&rest, [coefficient.clone(), coefficient.clone()]);
            let group = groups.entry(factor).or_default();
            *group = sum(group, &term);
        }
        let groups = groups.into_iter();
        groups.fold(Range::default(), |total, (factor, coefficient)| {
            sum(&total, &self.scaled(&factor, coefficient))
        })
    }

    fn scaled(&self, monomial: &Monomial, range: Range) -> Range {
        monomial
            .iter()
            .fold(range, |[low, high], (&variable, &power)| {
                let [least, most] = &self.0[variable];
                // A power is greatest and least at the ends, or at zero.
                let middle = whole(0).clamp(least.clone(), most.clone());
                let powers = [least, &middle, most].map(|it| it.pow(power));
                let mut products =
                    Vec::from_iter(powers.iter().flat_map(|it| [it * &low, it * &high]));
                products.sort();
                [products[0].clone(), products[5].clone()]
            })
    }
}

fn sum([a, b]: &Range, [c, d]: &Range) -> Range {
    [a + c, b + d]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A random expression is built twice: of variables, and of numbers within their ranges.
    #[test]
    fn a_range_holds_every_value() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut variables = Variables::default();
            let y = whole(random.i32(4..=8)) / whole(4);
            let pair = variables.with_reciprocal([whole(1), whole(2)]);
            let mut pool = Vec::from_iter(pair.into_iter().zip([y.clone(), y.recip()]));
            for (low, high) in [(-3, 2), (0, 2), (-2, -1)] {
                let variable = variables.within([whole(low), whole(high)]);
                pool.push((variable, whole(random.i32(low..=high))));
            }
            for _ in 0..6 {
                let [(p, a), (q, b)] = [(); 2].map(|()| &pool[random.usize(..pool.len())]);
                let (polynomial, value) = match random.u8(..3) {
                    0 => (p + q, a + b),
                    1 => (p - q, a - b),
                    _ => (p * q, a * b),
                };
                let [low, high] = variables.range_of(&polynomial);
                assert!(low <= value && value <= high);
                pool.push((polynomial, value));
            }
        }
    }
}
