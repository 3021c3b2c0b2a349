//! Conditions as branches.

use super::{
    Lowered, Lowerer,
    frame::Path,
    value::{Integer, Scalar},
};
use crate::{
    ir::{Operand, Orders, Test},
    syntax::{Expression, Kind, Relation},
};

/// The paths on which a condition holds, and those on which it fails.
pub(super) type Outcomes = [Vec<Path>; 2];

impl<'a> Lowerer<'a> {
    /// Goes on in no block.
    pub(super) fn condition(&mut self, condition: &'a Expression) -> Lowered<Outcomes> {
        if self.builder.block.is_none() {
            return Ok(Outcomes::default());
        }
        let at = condition.span.start;
        crate::stack::grown(|| match &condition.kind {
            Kind::Compare(relation, at, operands) => {
                let (a, b) = (self.scalar(&operands[0])?, self.scalar(&operands[1])?);
                self.comparison(*relation, [a, b], *at)
            }
            Kind::Not(inner) => self.condition(inner).map(swapped),
            Kind::All(parts) => self.until_one(parts, false),
            Kind::Any(parts) => self.until_one(parts, true),
            Kind::After(block, inner) => self.block(block).and_then(|()| self.condition(inner)),
            Kind::Call(name, args) if self.frame.is_library && name == "is_open" => {
                let args = [self.real(&args[0])?, self.real(&args[1])?];
                Ok(match self.is_rigorous() {
                    true => self.test(Test::IsOpen, args),
                    false => self.decided(false),
                })
            }
            _ => {
                let operands = [self.scalar(condition)?, Scalar::real(self.integer(0))];
                self.comparison(Relation::NotEqual, operands, at)
            }
        })
    }

    /// The first part that is as `settling` gives that value to the whole.
    fn until_one(&mut self, parts: &'a [Expression], settling: bool) -> Lowered<Outcomes> {
        let mut settled = Vec::new();
        for part in parts {
            let outcomes = self.condition(part)?;
            let [ending, onward] = if settling {
                outcomes
            } else {
                swapped(outcomes)
            };
            settled.extend(ending);
            self.join(onward);
        }
        let outcomes = [settled, self.suspend().into_iter().collect()];
        Ok(if settling {
            outcomes
        } else {
            swapped(outcomes)
        })
    }

    fn comparison(
        &mut self,
        relation: Relation,
        [a, b]: [Scalar; 2],
        at: usize,
    ) -> Lowered<Outcomes> {
        self.set_place(at);
        if a.im.is_none() && b.im.is_none() {
            let is_exact = a.integer == Integer::Counted || b.integer == Integer::Counted;
            let [a, b] = [a, b].map(|it| if is_exact { self.exactly(it) } else { it.re });
            return Ok(self.compare(orders(relation), a, b));
        }
        if !matches!(relation, Relation::Equal | Relation::NotEqual) {
            let cause = "complex numbers have no order: compare their real, imag or abs";
            return Err((at, cause.into()));
        }
        let [a, b] = [a, b].map(|it| self.converted(it, true));
        let mut differing = Vec::new();
        for (a, b) in a.parts().zip(b.parts()) {
            let [equal, other] = self.compare(Orders::EQUAL, a, b);
            differing.extend(other);
            self.join(equal);
        }
        let outcomes = [self.suspend().into_iter().collect(), differing];
        Ok(if relation == Relation::Equal {
            outcomes
        } else {
            swapped(outcomes)
        })
    }

    fn compare(&mut self, orders: Orders, a: Operand, b: Operand) -> Outcomes {
        match self.difference_of_equals(a, b) {
            Some(_) => self.decided(orders | Orders::EQUAL == orders),
            None => self.test(Test::Balls(orders), [a, b]),
        }
    }

    pub(super) fn test(&mut self, test: Test, args: [Operand; 2]) -> Outcomes {
        let blocks = self.branch(test, args);
        blocks.map(|block| self.frame.path(block).into_iter().collect())
    }

    fn decided(&mut self, holds: bool) -> Outcomes {
        let outcomes = [self.suspend().into_iter().collect(), Vec::new()];
        if holds { outcomes } else { swapped(outcomes) }
    }
}

fn swapped([holds, fails]: Outcomes) -> Outcomes {
    [fails, holds]
}

fn orders(relation: Relation) -> Orders {
    match relation {
        Relation::Less => Orders::LESS,
        Relation::LessOrEqual => Orders::LESS | Orders::EQUAL,
        Relation::Equal => Orders::EQUAL,
        Relation::NotEqual => !Orders::EQUAL,
        Relation::GreaterOrEqual => Orders::GREATER | Orders::EQUAL,
        Relation::Greater => Orders::GREATER,
    }
}
