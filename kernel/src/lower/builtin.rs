//! The built-in functions, and the primitives that only the library has.

use super::{
    Lowered, Lowerer,
    expression::Last,
    value::{Integer, Scalar, Value, described},
};
use crate::{
    ir::{Cause, Exit, Op, Operand, Range},
    library,
    syntax::{Builtin, Expression, Meaning, Operator, elements},
};

const PRIMITIVES: [(&str, Op, usize); 5] = [
    ("exponent", Op::Exponent, 1),
    ("power_of_two", Op::PowerOfTwo, 1),
    ("high_product", Op::HighProduct, 2),
    ("low_product", Op::LowProduct, 2),
    ("radius", Op::Radius, 1),
];

const DOUBTS: [(&str, Cause); 4] = [
    ("out_of_domain", Cause::Domain),
    ("out_of_range", Cause::Range),
    ("inaccurate", Cause::Accuracy),
    ("undecided", Cause::Comparison),
];

impl<'a> Lowerer<'a> {
    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: &'a [Expression],
        last: Last<'a>,
        at: usize,
    ) -> Lowered<Value> {
        if let Some(function) = self.function_named(name) {
            let mut values = self.call_with(function, arguments, at)?;
            let count = values.len();
            let only = values.pop().filter(|_| count == 1);
            let cause = || {
                (
                    at,
                    format!("{name} gives {count} values: assign them to {count} names"),
                )
            };
            return self.rounded_if_last(only.ok_or_else(cause)?, last, at);
        }
        if let Some(result) = self.primitive(name, arguments)? {
            return self.rounded_if_last(result.into(), last, at);
        }
        let builtin = Builtin::named(name).ok_or_else(|| (at, Builtin::unknown(name)))?;
        builtin
            .check_count(arguments.len())
            .map_err(|cause| (at, cause))?;
        let ready = match (builtin.meaning, arguments) {
            (Meaning::Pow, _) => return self.power(arguments, false, last, at),
            (Meaning::Round, [inner, digits]) => self.value_at(inner, Some(digits))?,
            _ => {
                let values = arguments
                    .iter()
                    .map(|it| Ok((self.value(it)?, it.span.start)));
                let values = values.collect::<Lowered<Vec<_>>>()?;
                self.set_place(at);
                match self.unrounded(builtin, &values, at)? {
                    Some(ready) => ready,
                    None => {
                        return self.at_length(last, |this, length| {
                            this.set_place(at);
                            this.rounded_call(builtin, &values, length, at)
                        });
                    }
                }
            }
        };
        self.rounded_if_last(ready, last, at)
    }

    fn primitive(&mut self, name: &str, arguments: &'a [Expression]) -> Lowered<Option<Operand>> {
        if !self.frame.is_library {
            return Ok(None);
        }
        if let Some(&(_, cause)) = DOUBTS.iter().find(|it| it.0 == name) {
            if self.is_rigorous() {
                self.builder.leave(Exit::Trap(cause, self.place));
            }
            return Ok(Some(self.nan()));
        }
        if let ("rarely", [value]) = (name, arguments) {
            let value = self.real(value)?;
            self.push(Op::Rare, Range::Wide, vec![value], 0);
            return Ok(Some(value));
        }
        let is_it = |it: &&(&str, Op, usize)| it.0 == name && it.2 == arguments.len();
        let Some(&(_, op, _)) = PRIMITIVES.iter().find(is_it) else {
            return Ok(None);
        };
        let args = arguments
            .iter()
            .map(|it| self.real(it))
            .collect::<Lowered<Vec<_>>>()?;
        Ok(Some(match op == Op::Radius && !self.is_rigorous() {
            true => self.integer(0),
            false => self.emit(op, Range::Wide, &args),
        }))
    }

    /// The value of a call that takes no length. Each argument comes with its place.
    fn unrounded(
        &mut self,
        builtin: &Builtin,
        values: &[(Value, usize)],
        at: usize,
    ) -> Lowered<Option<Value>> {
        let (first, range) = (values[0].0.clone(), self.range());
        let (is_complex, shape) = (first.is_complex(), values[0].0.shape());
        Ok(Some(match builtin.meaning {
            Meaning::Abs if !is_complex => first.real(values[0].1)?.abs().into(),
            Meaning::Min | Meaning::Max => {
                let op = if builtin.meaning == Meaning::Min {
                    Op::Min
                } else {
                    Op::Max
                };
                let all = reals(values)?;
                all[1..]
                    .iter()
                    .fold(all[0], |best, &next| self.emit(op, range, &[best, next]))
                    .into()
            }
            Meaning::Real => self.mapped([first], false, at, |_, [z]| Ok(Scalar::real(z.re)))?,
            Meaning::Imag => {
                let zero = self.integer(0);
                self.mapped([first], false, at, move |_, [z]| {
                    Ok(Scalar::real(z.im.unwrap_or(zero)))
                })?
            }
            Meaning::Conj => self.mapped([first], is_complex, at, |_, [z]| {
                Ok(Scalar::new(z.re, z.im.map(|it| -it)))
            })?,
            Meaning::Mid => self.mapped([first], is_complex, at, move |this, [z]| {
                Ok(z.map(|part| this.middle(part, range)))
            })?,
            Meaning::Widen => {
                let error = values[1].0.scalar(values[1].1)?;
                self.mapped([first], is_complex, at, move |this, [z]| {
                    Ok(z.map(|part| this.widened(part, error)))
                })?
            }
            Meaning::Zeros => {
                let shape = values
                    .iter()
                    .map(|it| self.size_in(it))
                    .collect::<Lowered<Vec<_>>>()?;
                elements(&shape).map_err(|cause| (at, cause))?;
                Value::Array(Self::filled(&shape, Scalar::real(self.integer(0))))
            }
            Meaning::Length => self.count_of(shape.iter().product(), at)?,
            Meaning::Dimensions => self.count_of(shape.len(), at)?,
            Meaning::Size => {
                let size = shape.get(self.size_in(&values[1])? - 1);
                let cause = || {
                    (
                        values[1].1,
                        format!("{} has no such dimension", described(shape)),
                    )
                };
                self.count_of(*size.ok_or_else(cause)?, at)?
            }
            Meaning::Exact | Meaning::Round => {
                self.check_format(builtin.name, at)?;
                let name = if builtin.meaning == Meaning::Round {
                    "round_half_away"
                } else {
                    builtin.name
                };
                let (prec, full) = (self.frame.prec(), self.full_length());
                self.routine(name, &reals(values)?, prec, full)?[0].into()
            }
            _ => return Ok(None),
        }))
    }

    fn rounded_call(
        &mut self,
        builtin: &Builtin,
        values: &[(Value, usize)],
        length: Operand,
        at: usize,
    ) -> Lowered<Value> {
        let first = values[0].0.scalar(values[0].1)?;
        let parts: Vec<_> = first.parts().collect();
        Ok(match (builtin.meaning, builtin.name, first.im) {
            (Meaning::Abs2, _, None) => self
                .rounded(Operator::Mul, first.re, first.re, length)
                .into(),
            (Meaning::Abs2, _, Some(im)) => {
                let [a, b] =
                    [first.re, im].map(|it| self.rounded(Operator::Mul, it, it, self.frame.prec()));
                self.rounded(Operator::Add, a, b, length).into()
            }
            (Meaning::Sqrt, _, None) | (Meaning::Fma, ..) => {
                let mut args = reals(values)?;
                args.iter_mut()
                    .take(2)
                    .for_each(|it| *it = self.shortened(*it));
                args.push(length);
                let op = if builtin.meaning == Meaning::Fma {
                    Op::Fma
                } else {
                    Op::Sqrt
                };
                self.emit(op, self.range(), &args).into()
            }
            (_, "abs", Some(_)) => {
                self.check_format("abs of a complex number", at)?;
                self.routine("hypot", &parts, length, length)?[0].into()
            }
            (_, name @ ("sqrt" | "exp" | "log"), Some(_)) => {
                self.check_format(&format!("{name} of a complex number"), at)?;
                self.complex_routine(&format!("complex_{name}"), &parts, length)?
                    .into()
            }
            (_, name, _) => {
                self.check_format(name, at)?;
                self.routine(name, &reals(values)?, length, length)?[0].into()
            }
        })
    }

    /// Each part of a complex error is added, which covers its modulus.
    fn widened(&mut self, value: Operand, error: Scalar) -> Operand {
        let parts = error
            .parts()
            .filter(|_| self.is_rigorous())
            .collect::<Vec<_>>();
        parts.into_iter().fold(value, |value, part| {
            self.emit(Op::Widen, self.range(), &[value, part])
        })
    }

    fn size_in(&mut self, (value, at): &(Value, usize)) -> Lowered<usize> {
        let size = value.real(*at)?;
        let written = match value.scalar(*at)?.integer {
            Integer::Plain(size) => Some(size),
            _ => self.module.constants.integer(size),
        };
        let size = written
            .and_then(|it| usize::try_from(it).ok())
            .filter(|&it| it > 0);
        size.ok_or((
            *at,
            "a size must be a positive integer that is known before the kernel runs".into(),
        ))
    }

    fn count_of(&mut self, count: usize, at: usize) -> Lowered<Value> {
        let (count, format) = (count as i64, self.module.format);
        match self.digits_for((0, count)) {
            Some(_) => Ok(Scalar::counted(self.integer(count)).into()),
            None => Err((at, format!("{format} cannot count to {count} exactly"))),
        }
    }

    pub(super) fn check_format(&self, what: &str, at: usize) -> Lowered<()> {
        library::check_format(what, self.module.format).map_err(|cause| (at, cause))
    }
}

fn reals(values: &[(Value, usize)]) -> Lowered<Vec<Operand>> {
    values.iter().map(|(value, at)| value.real(*at)).collect()
}
