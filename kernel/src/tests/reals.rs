//! Real arithmetic for the interpreter: exact rationals, and MPFR's bounds on an irrational root.

use std::cmp::Ordering;

use rug::{Float, Integer, Rational, float::Round, ops::Pow};

use super::interpreter::{Domain, Operation, Stop};
use crate::syntax::Constant;

/// An end is rounded outward to this many bits once it is far longer.
const BITS: u32 = 2000;
const LARGEST_EXPONENT: i32 = 100_000;

#[derive(Clone, Debug)]
pub enum Real {
    /// The truth is from the first to the second. They are equal until a root or great length.
    Between(Rational, Rational),
    Undefined,
    Unknown,
}

impl Real {
    fn exact(value: Rational) -> Self {
        Self::Between(value.clone(), value)
    }

    fn hull<const N: usize>(mut values: [Rational; N]) -> Self {
        values.sort();
        let outward = |end: &Rational, round| {
            if end.numer().significant_bits() + end.denom().significant_bits() < 4 * BITS {
                return Some(end.clone());
            }
            let rounded = Float::with_val_round(BITS, end, round).0;
            (rounded.get_exp()?.abs() < LARGEST_EXPONENT).then(|| rounded.to_rational())?
        };
        match (
            outward(&values[0], Round::Down),
            outward(&values[N - 1], Round::Up),
        ) {
            (Some(low), Some(high)) => Self::Between(low, high),
            _ => Self::Unknown,
        }
    }

    pub fn ends(&self) -> Result<(&Rational, &Rational), Stop> {
        match self {
            Self::Between(low, high) => Ok((low, high)),
            Self::Undefined => Err(Stop::Undefined),
            Self::Unknown => Err(Stop::Unknown),
        }
    }
}

fn root(value: &Rational, round: Round) -> Rational {
    let (above, below) = (value.numer(), value.denom());
    if above.is_perfect_square() && below.is_perfect_square() {
        return (above.clone().sqrt(), below.clone().sqrt()).into();
    }
    let mut root = Float::with_val_round(BITS, value, round).0;
    root.sqrt_round(round);
    root.to_rational().unwrap()
}

pub struct Reals;

impl Reals {
    fn try_apply(&self, operation: Operation, x: &[Real]) -> Result<Real, Stop> {
        let ((a, b), (c, d)) = (x[0].ends()?, x[1 % x.len()].ends()?);
        let corners = [(a, c), (a, d), (b, c), (b, d)];
        Ok(match operation {
            Operation::Add => Real::hull([(a + c).into(), (b + d).into()]),
            Operation::Sub => Real::hull([(a - d).into(), (b - c).into()]),
            Operation::Mul => Real::hull(corners.map(|(x, y)| (x * y).into())),
            Operation::Div if *c == 0 && *d == 0 => Real::Undefined,
            Operation::Div if *c <= 0 && *d >= 0 => Real::Unknown,
            Operation::Div => Real::hull(corners.map(|(x, y)| (x / y).into())),
            Operation::Sqrt if *b < 0 => Real::Undefined,
            Operation::Sqrt if *a < 0 => Real::Unknown,
            Operation::Sqrt => Real::hull([root(a, Round::Down), root(b, Round::Up)]),
            Operation::Fma => {
                let product = self.try_apply(Operation::Mul, x)?;
                self.try_apply(Operation::Add, &[product, x[2].clone()])?
            }
            Operation::Min => Real::Between(a.min(c).clone(), b.min(d).clone()),
            Operation::Max => Real::Between(a.max(c).clone(), b.max(d).clone()),
        })
    }
}

impl Domain for Reals {
    type Value = Real;

    fn constant(&self, constant: &Constant) -> Real {
        let Constant::Text(text) = constant else {
            unreachable!()
        };
        let (radix, marker, base, weight) = match text.contains("0x") {
            true => (16, 'p', 2, 4),
            false => (10, 'e', 10, 1),
        };
        let (digits, exponent) = text.split_once(marker).unwrap_or((text, "0"));
        let places = digits
            .split_once('.')
            .map_or(0, |(_, fraction)| fraction.len() as i32);
        let Ok(integer) =
            Integer::from_str_radix(&digits.replace("0x", "").replace('.', ""), radix)
        else {
            return Real::Undefined;
        };
        let exponent = exponent.parse::<i32>().unwrap() - weight * places;
        Real::exact(integer * Rational::from(base).pow(exponent))
    }

    fn integer(&self, value: usize) -> Real {
        Real::exact(value.into())
    }

    fn neg(&self, value: Real) -> Real {
        match value {
            Real::Between(low, high) => Real::Between(-high, -low),
            other => other,
        }
    }

    fn abs(&self, value: Real) -> Real {
        match value {
            Real::Between(low, high) if low < 0 && high > 0 => {
                Real::Between(0.into(), high.max(-low))
            }
            Real::Between(low, high) => Real::hull([low.abs(), high.abs()]),
            other => other,
        }
    }

    fn apply(&self, operation: Operation, operands: &[Real], _: usize) -> Real {
        self.try_apply(operation, operands)
            .unwrap_or_else(|stop| match stop {
                Stop::Undefined => Real::Undefined,
                _ => Real::Unknown,
            })
    }

    fn round(&self, _: Real, _: usize) -> Real {
        unreachable!("real arithmetic does not round")
    }

    fn compare(&self, a: &Real, b: &Real) -> Result<Option<Ordering>, Stop> {
        let ((a, b), (c, d)) = (a.ends()?, b.ends()?);
        (a.cmp(d) == b.cmp(c))
            .then_some(Some(a.cmp(d)))
            .ok_or(Stop::Unknown)
    }
}
