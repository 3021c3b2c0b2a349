//! FPCore's arithmetic, functions, comparisons and logic.

use super::{Translated, Translator, constant, datum::Datum, number, tensor::from_one};
use crate::syntax::{Builtin, Expression, Fault, Kind, Meaning, Operator, Relation};

impl<'a> Translator<'a> {
    pub(super) fn operation(
        &mut self,
        whole: &'a Datum<'a>,
        head: &str,
        operands: &'a [Datum<'a>],
    ) -> Translated {
        let at = whole.at;
        let miscounted =
            |wanted| Err(whole.fault(format!("'{head}' takes {wanted}, not {}", operands.len())));
        let kind = match (head, operands, operator(head), relation(head)) {
            (_, _, _, Some(relation)) => self.comparison(whole, relation, operands)?,
            ("-", [only], ..) => Kind::Neg(self.number(only)?.into()),
            ("/", [only], ..) => Kind::Chain(
                Expression::integer(1, at).into(),
                vec![(Operator::Div, at, self.number(only)?)],
            ),
            (_, [first, rest @ ..], Some(operator), _) => {
                let (first, rest) = (self.number(first)?, self.each(rest, Self::number)?);
                Kind::Chain(
                    first.into(),
                    rest.into_iter().map(|it| (operator, at, it)).collect(),
                )
            }
            (_, [], Some(_), _) => return miscounted("operands"),
            // Every value has the one precision already.
            ("cast", [only], ..) => return self.number(only),
            ("not", [only], ..) => Kind::Not(self.condition(only)?.into()),
            ("cast" | "not", ..) => return miscounted("one operand"),
            ("and", ..) => Kind::All(self.each(operands, Self::condition)?),
            ("or", ..) => Kind::Any(self.each(operands, Self::condition)?),
            _ if number::is_number(head) => {
                return Err(whole.fault("expected an operation after this bracket"));
            }
            _ => {
                // A released file may have a core with the name of a function that came later.
                let is_released = matches!(head, "sqrt" | "fma" | "fabs" | "fmin" | "fmax");
                match self
                    .cores
                    .iter()
                    .find(|core| core.identifier == Some(head) && !is_released)
                {
                    Some(callee)
                        if !self.calls.contains(&callee.at) || Builtin::named(head).is_none() =>
                    {
                        return self.call(whole, callee, operands);
                    }
                    _ => self.function(whole, head, operands)?,
                }
            }
        };
        Ok(Expression::new(kind, at))
    }

    fn function(
        &mut self,
        whole: &'a Datum<'a>,
        head: &str,
        operands: &'a [Datum<'a>],
    ) -> Result<Kind, Fault> {
        let call = |name: &str, operands| Kind::Call(name.into(), operands);
        if let ([], Some(constant)) = (operands, constant(head, whole.at)) {
            return Ok(constant.kind);
        }
        Ok(match (head, operands) {
            ("array", [_, ..]) => Kind::List(self.each(operands, Self::number)?),
            ("ref", [array, indices @ ..]) if !indices.is_empty() => {
                let (array, indices) = (self.number(array)?, self.each(indices, Self::number)?);
                Kind::Index(array.into(), indices.into_iter().map(from_one).collect())
            }
            ("dim", [array]) => call("ndims", vec![self.number(array)?]),
            ("size", [array, dimension]) => call(
                head,
                vec![self.number(array)?, from_one(self.number(dimension)?)],
            ),
            ("pow", [base, exponent]) => {
                let operands = [self.number(base)?, self.number(exponent)?].into();
                Kind::Power {
                    operands,
                    rounds_once: true,
                }
            }
            ("round", [only]) => call(head, vec![self.number(only)?]),
            ("isnan" | "isinf" | "isfinite" | "isnormal" | "signbit", [only]) => {
                self.class(head, only)?
            }
            (
                "array" | "ref" | "dim" | "size" | "round" | "isnan" | "isinf" | "isfinite"
                | "isnormal" | "signbit",
                _,
            ) => {
                return Err(
                    whole.fault(format!("'{head}' cannot take {} operands", operands.len()))
                );
            }
            _ => match Builtin::named(head).filter(|it| is_of_numbers(it.meaning)) {
                Some(builtin) => {
                    builtin
                        .check_count(operands.len())
                        .map_err(|cause| whole.fault(cause))?;
                    call(builtin.name, self.each(operands, Self::number)?)
                }
                None => {
                    self.need(whole, head);
                    self.each(operands, Self::term)?;
                    Expression::integer(0, whole.at).kind
                }
            },
        })
    }

    /// A number less itself is zero only if it is finite.
    fn class(&mut self, head: &str, operand: &'a Datum<'a>) -> Result<Kind, Fault> {
        let at = operand.at;
        let x = self
            .number(operand)
            .map(|it| self.store(head, it).term(at))?;
        let [zero, one] = [0, 1].map(|it| Expression::integer(it, at));
        let is = |a: &Expression, relation, b: &Expression| {
            Expression::new(
                Kind::Compare(relation, at, [a.clone(), b.clone()].into()),
                at,
            )
        };
        let gap = Expression::new(
            Kind::Chain(x.clone().into(), vec![(Operator::Sub, at, x.clone())]),
            at,
        );
        let sign = Expression::new(Kind::Call("copysign".into(), vec![one, x.clone()]), at);
        Ok(Kind::All(match head {
            "isnan" => vec![is(&x, Relation::NotEqual, &x)],
            "isinf" => vec![
                is(&x, Relation::Equal, &x),
                is(&gap, Relation::NotEqual, &zero),
            ],
            "isfinite" => vec![is(&gap, Relation::Equal, &zero)],
            "isnormal" => vec![
                is(&gap, Relation::Equal, &zero),
                is(&x, Relation::NotEqual, &zero),
            ],
            _ => vec![is(&sign, Relation::Less, &zero)],
        }))
    }

    fn each(
        &mut self,
        data: &'a [Datum<'a>],
        translate: fn(&mut Self, &'a Datum<'a>) -> Translated,
    ) -> Result<Vec<Expression>, Fault> {
        data.iter().map(|datum| translate(self, datum)).collect()
    }

    /// `!=` holds of every pair. For the others, neighbours are enough.
    fn comparison(
        &mut self,
        whole: &Datum,
        relation: Relation,
        operands: &'a [Datum<'a>],
    ) -> Result<Kind, Fault> {
        let values = self.each(operands, |translator, operand| {
            let value = translator.number(operand)?;
            Ok(translator.store("operand", value).term(operand.at))
        })?;
        let reach = if relation == Relation::NotEqual {
            values.len()
        } else {
            1
        };
        let mut pairs = Vec::new();
        for (index, left) in values.iter().enumerate() {
            for right in values[index + 1..].iter().take(reach) {
                self.grow(whole, 1)?;
                let pair = Kind::Compare(relation, whole.at, [left.clone(), right.clone()].into());
                pairs.push(Expression::new(pair, whole.at));
            }
        }
        Ok(Kind::All(pairs))
    }
}

const fn is_of_numbers(meaning: Meaning) -> bool {
    use Meaning::{Abs, Exact, Fma, Max, Min, Pow, Rounded, Sqrt};
    matches!(
        meaning,
        Abs | Min | Max | Sqrt | Fma | Pow | Exact | Rounded
    )
}

fn operator(name: &str) -> Option<Operator> {
    Some(match name {
        "+" => Operator::Add,
        "-" => Operator::Sub,
        "*" => Operator::Mul,
        "/" => Operator::Div,
        _ => return None,
    })
}

fn relation(name: &str) -> Option<Relation> {
    Some(match name {
        "<" => Relation::Less,
        "<=" => Relation::LessOrEqual,
        "==" => Relation::Equal,
        "!=" => Relation::NotEqual,
        ">=" => Relation::GreaterOrEqual,
        ">" => Relation::Greater,
        _ => return None,
    })
}
