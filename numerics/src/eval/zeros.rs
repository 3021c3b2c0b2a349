//! Proves that a subexpression is zero, which no ball of any length can do alone.
//!
//! A rational value is worked out exactly. One with square roots is `U/L` for algebraic integers
//! whose conjugates are at most `u` and `l`. With `r` roots it is zero or at least
//! `1 / (l · u^(2^r - 1))`: the separation bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt.

use std::cell::OnceCell;

use grossfloat_files::numeral::Numeral;
use grossfloat_golden::{Precision, Rounded};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::graph::{Call, Expression, Term};
use crate::{Ball, Magnitude, budget::Budget};

/// With more square roots, no format is long enough to get under the bound.
const MOST_ROOTS: u32 = 12;

pub(super) struct Zeros<'a> {
    expression: &'a Expression,
    /// For each node. Most expressions never need them.
    facts: OnceCell<Vec<Option<Fact>>>,
}

enum Fact {
    Rational(BigRational),
    Algebraic(Heights),
}

#[derive(Clone)]
struct Heights {
    /// The binary logarithms of `u` and `l`, rounded up, and not negative.
    above: f64,
    below: f64,
    /// The nodes of the square roots that it depends on.
    roots: Vec<usize>,
}

impl<'a> Zeros<'a> {
    pub fn new(expression: &'a Expression) -> Self {
        Self {
            expression,
            facts: OnceCell::new(),
        }
    }

    /// Whether a node whose value lies in `ball` is proven to be zero.
    pub fn proves(&self, node: usize, ball: &Ball) -> bool {
        match &self.facts.get_or_init(|| facts(self.expression))[node] {
            Some(Fact::Rational(value)) => value.numer().sign() == Sign::NoSign,
            Some(Fact::Algebraic(Heights {
                above,
                below,
                roots,
            })) => {
                let bits = below + above * f64::from((1u32 << roots.len()) - 1);
                // The spare bits cover the rounding of the logarithms.
                bits < 1e9 && ball.upper() < Magnitude::two_to(-(bits as i64) - 2)
            }
            None => false,
        }
    }

    /// A node's value rounded once, if it is known to be rational.
    pub fn rational(&self, node: usize, at: Precision) -> Option<Rounded> {
        match &self.facts.get_or_init(|| facts(self.expression))[node] {
            Some(Fact::Rational(value)) => at.parse(&value.to_string()).ok(),
            _ => None,
        }
    }
}

fn facts(expression: &Expression) -> Vec<Option<Fact>> {
    let mut facts: Vec<_> = (0..=expression.root).map(|_| None).collect();
    let mut budget = Budget::new();
    for node in expression.levels().into_iter().flatten() {
        let term = expression.term(node);
        let operands: Option<Vec<&Fact>> = term
            .operands()
            .map(|operand| facts[operand].as_ref())
            .collect();
        facts[node] = match (term, operands) {
            (Term::Sub(a, b), _) if a == b => Some(Fact::Rational(BigInt::ZERO.into())),
            (_, None) => None,
            (_, Some(operands)) => rational(term, &operands, &mut budget)
                .map(Fact::Rational)
                .or_else(|| heights(node, term, &operands).map(Fact::Algebraic)),
        };
    }
    facts
}

fn rational(term: &Term, operands: &[&Fact], budget: &mut Budget) -> Option<BigRational> {
    let values = operands.iter().map(|fact| match fact {
        Fact::Rational(value) => Some(value),
        Fact::Algebraic(_) => None,
    });
    let values: Vec<_> = values.collect::<Option<_>>()?;
    budget.reduction(
        values
            .iter()
            .map(|value| value.numer().bits() + value.denom().bits())
            .sum(),
    )?;
    Some(match (term, &values[..]) {
        (Term::Literal(text), _) => {
            let Numeral::Finite(exact) = Numeral::parse(text).ok()? else {
                return None;
            };
            let (above, below) = exact.to_ratio(Budget::LITERAL_BITS)?;
            budget.reduction(above.bits() + below.bits())?;
            BigRational::new(above, below.into())
        }
        (Term::ZerothPower(_), _) => BigInt::from(1).into(),
        (Term::Neg(_), &[a]) => -a,
        (Term::Abs(_), &[a]) => {
            if a.numer().sign() == Sign::Minus {
                -a
            } else {
                a.clone()
            }
        }
        (Term::Add(..), &[a, b]) => a + b,
        (Term::Sub(..), &[a, b]) => a - b,
        (Term::Mul(..), &[a, b]) => a * b,
        (Term::Div(..), &[a, b]) if b.numer().sign() != Sign::NoSign => a / b,
        (Term::Min(..), &[a, b]) => if is_less(a, b) { a } else { b }.clone(),
        (Term::Max(..), &[a, b]) => if is_less(a, b) { b } else { a }.clone(),
        (Term::Sqrt(_), &[a]) if a.numer().sign() != Sign::Minus => {
            let root = |square: &BigInt| Some(square.sqrt()).filter(|root| root * root == *square);
            BigRational::new_raw(root(a.numer())?, root(a.denom())?)
        }
        (Term::Call(Call(name, ..)), values) => return exact_function(name, values),
        _ => return None,
    })
}

fn exact_function(name: &str, operands: &[&BigRational]) -> Option<BigRational> {
    let (zero, half) = (
        BigRational::default(),
        BigRational::new_raw(1.into(), 2.into()),
    );
    let to_even = |a: &BigRational| {
        let (up, is_tie) = ((a + &half).floor(), *a.denom() == BigInt::from(2));
        let is_odd = up.numer().bit(0);
        up - BigInt::from(u8::from(is_tie && is_odd))
    };
    Some(match (name, operands) {
        ("floor", &[a]) => a.floor(),
        ("ceil", &[a]) => a.ceil(),
        ("trunc", &[a]) => a.trunc(),
        ("round", &[a]) if is_less(a, &zero) => (a - half).ceil(),
        ("round", &[a]) => (a + half).floor(),
        ("nearbyint", &[a]) => to_even(a),
        ("sign", &[a]) => BigInt::from_biguint(a.numer().sign(), 1u8.into()).into(),
        ("copysign", &[a, b]) if is_less(a, &zero) == is_less(b, &zero) => a.clone(),
        ("copysign", &[a, _]) => -a,
        ("fdim", &[a, b]) if is_less(b, a) => a - b,
        ("fdim", _) => zero,
        (_, &[_, b]) if b.numer().sign() == Sign::NoSign => return None,
        ("fmod", &[a, b]) => a - (a / b).trunc() * b,
        ("remainder", &[a, b]) => a - to_even(&(a / b)) * b,
        _ => return None,
    })
}

/// The library's comparison recurses once for each term of a continued fraction.
fn is_less(a: &BigRational, b: &BigRational) -> bool {
    a.numer() * b.denom() < b.numer() * a.denom()
}

fn heights(node: usize, term: &Term, operands: &[&Fact]) -> Option<Heights> {
    let operands: Vec<_> = operands.iter().map(|fact| fact.heights()).collect();
    let (above, below) = match (term, &operands[..]) {
        (Term::ZerothPower(_), _) => (0.0, 0.0),
        (Term::Neg(_) | Term::Abs(_), [a]) => (a.above, a.below),
        (Term::Add(..) | Term::Sub(..), [a, b]) => (
            (a.above + b.below).max(b.above + a.below) + 1.0,
            a.below + b.below,
        ),
        (Term::Mul(..), [a, b]) => (a.above + b.above, a.below + b.below),
        (Term::Div(..), [a, b]) => (a.above + b.below, a.below + b.above),
        (Term::Min(..) | Term::Max(..), [a, b]) => (a.above.max(b.above), a.below.max(b.below)),
        // The root of U/L is the root of U·L, over L.
        (Term::Sqrt(_), [a]) => ((a.above + a.below) / 2.0, a.below),
        _ => return None,
    };
    let mut roots: Vec<_> = operands
        .into_iter()
        .flat_map(|operand| operand.roots)
        .collect();
    roots.extend(matches!(term, Term::Sqrt(_)).then_some(node));
    roots.sort_unstable();
    roots.dedup();
    (roots.len() <= MOST_ROOTS as usize).then_some(Heights {
        above,
        below,
        roots,
    })
}

impl Fact {
    fn heights(&self) -> Heights {
        let log2 = |integer: &BigInt| (integer.magnitude().max(&1u8.into()) - 1u8).bits() as f64;
        match self {
            Self::Rational(value) => Heights {
                above: log2(value.numer()),
                below: log2(value.denom()),
                roots: Vec::new(),
            },
            Self::Algebraic(heights) => heights.clone(),
        }
    }
}
