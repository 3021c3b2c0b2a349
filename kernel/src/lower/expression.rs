//! Expressions, and the names and numbers in them.

use grossfloat_golden::{Number, Precision};

use super::{
    Lowered, Lowerer,
    value::{Integer, Position, Scalar, Value},
};
use crate::{
    ir::{Op, Operand},
    library::{self, Named},
    syntax::{Constant, Expression, Kind, MAX_POWER, Mathematical},
};

/// The second argument of a `round` that an expression's last operation takes its length from.
pub(super) type Last<'a> = Option<&'a Expression>;

impl<'a> Lowerer<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression) -> Lowered<Value> {
        self.value_at(expression, None)
    }

    pub(super) fn scalar(&mut self, expression: &'a Expression) -> Lowered<Scalar> {
        self.value(expression)?.scalar(expression.span.start)
    }

    pub(super) fn real(&mut self, expression: &'a Expression) -> Lowered<Operand> {
        self.value(expression)?.real(expression.span.start)
    }

    pub(super) fn value_at(
        &mut self,
        expression: &'a Expression,
        last: Last<'a>,
    ) -> Lowered<Value> {
        self.check_size(expression.span.start)?;
        crate::stack::grown(|| self.evaluate(expression, last))
    }

    fn evaluate(&mut self, expression: &'a Expression, last: Last<'a>) -> Lowered<Value> {
        let at = expression.span.start;
        let ready = match &expression.kind {
            Kind::Chain(first, links) => {
                let mut left = self.value(first)?;
                for (count, (operator, at, right)) in (1..).zip(links) {
                    let operands = [left, self.value(right)?];
                    left = self
                        .at_length(last.filter(|_| count == links.len()), |this, length| {
                            this.operation((*operator, *at), operands, length)
                        })?;
                }
                return Ok(left);
            }
            Kind::Power {
                operands,
                rounds_once,
            } => {
                return self.power(&operands[..], *rounds_once, last, at);
            }
            Kind::Call(name, arguments) => return self.call(name, arguments, last, at),
            Kind::Number(constant) => self.literal(constant).into(),
            Kind::Name(name) => self.named(name, at)?,
            Kind::Neg(inner) => {
                let inner = self.value(inner)?;
                let is_complex = inner.is_complex();
                self.mapped([inner], is_complex, at, |_, [it]| Ok(it.negated()))?
            }
            Kind::Index(array, indices) => self.indexed(array, indices)?,
            Kind::Last => {
                let size = self.frame.last_indices.last().copied().unwrap_or(0);
                Scalar::counted(self.integer(size as i64)).into()
            }
            Kind::List(parts) => self.list(parts, at)?,
            _ => return Err(expression.fault("a condition is not a number: test it with 'if'")),
        };
        self.rounded_if_last(ready, last, at)
    }

    /// What no rounding made is rounded itself, where it comes last in `round`.
    pub(super) fn rounded_if_last(
        &mut self,
        value: Value,
        last: Last<'a>,
        at: usize,
    ) -> Lowered<Value> {
        if last.is_none() {
            return Ok(value);
        }
        let is_complex = value.is_complex();
        self.at_length(last, |this, length| {
            this.mapped([value], is_complex, at, move |this, [it]| {
                Ok(it.map(|part| this.emit(Op::Round, this.range(), &[part, length])))
            })
        })
    }

    /// Gives `operation` the length for an expression's last operation.
    pub(super) fn at_length(
        &mut self,
        last: Last<'a>,
        operation: impl FnOnce(&mut Self, Operand) -> Lowered<Value>,
    ) -> Lowered<Value> {
        let prec = self.frame.prec();
        let Some(digits) = last else {
            return operation(self, prec);
        };
        let wanted = self.real(digits)?;
        let is_trusted = self.frame.is_library;
        if let Some(length) = self
            .constant_length(wanted)
            .or(is_trusted.then_some(wanted))
        {
            return operation(self, length);
        }
        // Setting `prec` for a moment is how a length is found from any number.
        let length = self.report_prec(wanted);
        let value = operation(self, length)?;
        self.report_prec(prec);
        Ok(value)
    }

    pub(super) fn power(
        &mut self,
        operands: &'a [Expression],
        rounds_once: bool,
        last: Last<'a>,
        at: usize,
    ) -> Lowered<Value> {
        let base = self.scalar(&operands[0])?;
        // In real arithmetic it makes no difference how often a power is rounded.
        let has_products = |&n: &i64| {
            n.unsigned_abs() <= MAX_POWER as u64 && (!rounds_once || n == 2 || self.is_rigorous())
        };
        let mut exponent = operands[1].plain_integer().filter(has_products);
        let mut found = None;
        if exponent.is_none() {
            let operand = *found.insert(self.real(&operands[1])?);
            exponent = (self.module.constants.integer(operand)).filter(|_| base.im.is_some());
        }
        self.set_place(at);
        match (exponent, found) {
            (Some(n @ (0 | 1)), _) => {
                let power = self.integer_power(base, n, self.frame.prec())?;
                self.rounded_if_last(power.into(), last, at)
            }
            (Some(n), _) => self.at_length(last, |this, length| {
                this.set_place(at);
                this.integer_power(base, n, length).map(Value::Scalar)
            }),
            (None, Some(exponent)) if base.im.is_none() => self.at_length(last, |this, length| {
                this.check_format("pow", at)?;
                this.routine("pow", &[base.re, exponent], length, length)
                    .map(|it| it[0].into())
            }),
            _ => Err((
                at,
                "a complex number takes only a constant integer power; write exp(w*log(z))".into(),
            )),
        }
    }

    fn literal(&mut self, constant: &Constant) -> Scalar {
        let key = (self.frame.is_library, constant.clone());
        let re = self.literals.get(&key).copied().unwrap_or_else(|| {
            self.constant(&constant.rounded(self.literal_precision()), || {
                constant.identity()
            })
        });
        self.literals.insert(key, re);
        let integer = match constant {
            Constant::Text(_) => constant.integer().map_or(Integer::No, Integer::Plain),
            Constant::Mathematical(_) => Integer::No,
        };
        Scalar {
            re,
            im: None,
            integer,
        }
    }

    pub(super) fn named(&mut self, name: &'a str, at: usize) -> Lowered<Value> {
        if let Some((array, _)) = self.frame.arrays.get(name) {
            return Ok(Value::Array(array.clone()));
        }
        let is_library = self.frame.is_library;
        let variable = self.frame.slots.get(name).map(|&slot| self.frame.get(slot));
        if !self.frame.scalars.contains(name) {
            if let Some(value) = self.globals.get(&(is_library, name)) {
                return Ok(value.clone());
            }
            if let Some(value) = self.predefined(name)? {
                return Ok(value);
            }
        }
        match variable.flatten() {
            Some(value) => Ok(value.into()),
            None if is_library => Err((at, format!("{name} has no value"))),
            None => Ok(self.nan().into()),
        }
    }

    fn predefined(&mut self, name: &'a str) -> Lowered<Option<Value>> {
        let pi = Mathematical::named("PI").map(Constant::Mathematical);
        Ok(Some(match (name, pi) {
            ("pi" | "π", Some(pi)) => self.literal(&pi).into(),
            ("inf" | "Inf" | "nan" | "NaN", _) => self.literal(&Constant::Text(name.into())).into(),
            ("true" | "false", _) => self.integer((name == "true").into()).into(),
            ("im", _) => Scalar::new(self.integer(0), Some(self.integer(1))).into(),
            ("eps", _) => self.epsilon()?,
            _ if self.frame.is_library => return Ok(self.library_global(name)),
            _ => return Ok(None),
        }))
    }

    /// The last place of 1, at the length in use.
    fn epsilon(&mut self) -> Lowered<Value> {
        let (format, key) = (
            self.module.format,
            (self.frame.is_library, "eps of each length"),
        );
        if !self.globals.contains_key(&key) {
            let at = Precision::full(self.literal_precision().format());
            let of = |digits| {
                at.scale(
                    &Number::one(format),
                    1 - (digits * format.digit_bits()) as i32,
                )
            };
            let lengths = 1..=format.max_digits();
            let all = lengths
                .map(|digits| self.module.constants.exact(&of(digits).value))
                .collect();
            let table = self.constant_array("eps", &[format.max_digits()], all);
            self.globals.insert(key, Value::Array(table));
        }
        let (Value::Array(table), prec) = (self.globals[&key].clone(), self.frame.prec()) else {
            unreachable!("it was stored as an array");
        };
        let position = match self.module.constants.integer(prec) {
            Some(digits) => Position::at(digits as usize - 1),
            None => Position {
                index: Some(prec),
                offset: -1,
            },
        };
        self.element(&table, position).map(Value::Scalar)
    }

    fn library_global(&mut self, name: &'a str) -> Option<Value> {
        let value = match library::named(name, self.given.options)? {
            Named::Number(number) => self.constant(&number, || name.to_owned()).into(),
            Named::Table(numbers) => {
                let entries = numbers.iter().enumerate();
                let all = entries
                    .map(|(at, it)| self.constant(it, || format!("{name} {at}")))
                    .collect();
                Value::Array(self.constant_array(name, &[numbers.len()], all))
            }
        };
        self.globals.insert((true, name), value.clone());
        Some(value)
    }
}
