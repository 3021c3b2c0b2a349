//! The forms that make variables: `if`, `let`, `while`, and calls of other cores.

use super::{Slot, Translated, Translator, core::Core, datum::Datum, symbol};
use crate::syntax::{Expression, Fault, Kind, Statement};

pub(super) type Binding<'a> = (&'a str, &'a [Datum<'a>]);

impl<'a> Translator<'a> {
    pub(super) fn choice(
        &mut self,
        condition: &'a Datum<'a>,
        yes: &'a Datum<'a>,
        no: &'a Datum<'a>,
    ) -> Translated {
        let (at, condition) = (condition.at, self.condition(condition)?);
        let (yes, result) = self.apart(|translator| translator.stored("if", yes))?;
        let (no, ()) = self.apart(|translator| {
            let value = translator.stored("else", no)?;
            translator.copy(&value, &result)
        })?;
        self.block.push(Statement::If(vec![(condition, yes)], no));
        Ok(result.term(at))
    }

    pub(super) fn binding(
        &mut self,
        is_sequential: bool,
        bindings: &'a Datum<'a>,
        body: &'a Datum<'a>,
    ) -> Translated {
        let outer = self.scope.len();
        self.bind(is_sequential, &read_bindings(bindings, "[name value]", 1)?)?;
        self.close(outer, body)
    }

    pub(super) fn repetition(
        &mut self,
        is_sequential: bool,
        condition: &'a Datum<'a>,
        bindings: &'a Datum<'a>,
        body: &'a Datum<'a>,
    ) -> Translated {
        let outer = self.scope.len();
        let bindings = read_bindings(bindings, "[name first next]", 2)?;
        self.bind(is_sequential, &bindings)?;
        let condition = self.condition(condition)?;
        let (updates, ()) = self.apart(|translator| translator.update(is_sequential, &bindings))?;
        self.block.push(Statement::While(condition, updates));
        self.close(outer, body)
    }

    /// The body, after which the scope is as long as it was.
    pub(super) fn close(&mut self, outer: usize, body: &'a Datum<'a>) -> Translated {
        let term = self.term(body);
        self.scope.truncate(outer);
        term
    }

    /// Gives each name its next value.
    pub(super) fn update(
        &mut self,
        is_sequential: bool,
        bindings: &[Binding<'a>],
    ) -> Result<(), Fault> {
        let mut waiting = Vec::new();
        for (name, values) in bindings {
            let bound = self.scope.iter().rfind(|(bound, _)| bound == name);
            let target = bound.expect("the name was just bound").1.clone();
            waiting.push((self.stored(name, &values[1])?, target));
            if let Some((value, target)) = waiting.pop_if(|_| is_sequential) {
                self.copy(&value, &target)?;
            }
        }
        waiting
            .iter()
            .try_for_each(|(value, target)| self.copy(value, target))
    }

    /// The body of another core, in place of its call.
    pub(super) fn call(
        &mut self,
        whole: &Datum,
        callee: &'a Core<'a>,
        arguments: &'a [Datum<'a>],
    ) -> Translated {
        if self.calls.contains(&callee.at) {
            self.need(whole, "recursion");
            return Ok(Expression::integer(0, whole.at));
        }
        let (wanted, given) = (callee.arguments.len(), arguments.len());
        if wanted != given {
            return Err(whole.fault(format!("this core takes {wanted} arguments, not {given}")));
        }
        self.check_rounding(&callee.properties);
        let mut scope = Vec::new();
        for (parameter, argument) in callee.arguments.iter().zip(arguments) {
            let (name, sizes) = self.argument(parameter)?;
            let slot = self.stored(name, argument)?;
            for (dimension, size) in (1..=u8::MAX).zip(sizes) {
                let Ok(size) = symbol(size) else { continue };
                let operands = vec![
                    slot.term(whole.at),
                    Expression::integer(dimension, whole.at),
                ];
                let value = Expression::new(Kind::Call("size".into(), operands), whole.at);
                scope.push((size, self.store(size, value)));
            }
            scope.push((name, slot));
        }
        let outer = std::mem::replace(&mut self.scope, scope);
        self.calls.push(callee.at);
        let term = self.term(callee.body);
        self.calls.pop();
        self.scope = outer;
        term
    }

    /// Gives each name its first value.
    pub(super) fn bind(
        &mut self,
        is_sequential: bool,
        bindings: &[Binding<'a>],
    ) -> Result<(), Fault> {
        let mut waiting: Vec<(&str, Slot)> = Vec::new();
        for &(name, values) in bindings {
            if waiting.iter().any(|(bound, _)| *bound == name) {
                return Err(values[0].fault(format!("{name} is bound twice at once")));
            }
            waiting.push((name, self.stored(name, &values[0])?));
            if is_sequential {
                self.scope.append(&mut waiting);
            }
        }
        self.scope.append(&mut waiting);
        Ok(())
    }

    pub(super) fn stored(&mut self, stem: &str, datum: &'a Datum<'a>) -> Result<Slot, Fault> {
        let mut slot = self.term(datum).map(|term| self.store(stem, term))?;
        slot.name.at = datum.at;
        Ok(slot)
    }

    fn copy(&mut self, from: &Slot, to: &Slot) -> Result<(), Fault> {
        if from.is_truth != to.is_truth {
            return Err(from.name.fault(match to.is_truth {
                true => "expected a condition, found a number",
                false => "expected a number, found a condition",
            }));
        }
        self.block.push(to.name.assigned(from.name.expression()));
        Ok(())
    }
}

pub(super) fn read_bindings<'a>(
    list: &'a Datum<'a>,
    form: &str,
    values: usize,
) -> Result<Vec<Binding<'a>>, Fault> {
    let bindings = list
        .list()
        .ok_or_else(|| list.fault(format!("expected a list of {form}")))?;
    let read = |binding: &'a Datum<'a>| match binding.list() {
        Some([name, rest @ ..]) if rest.len() == values => Ok((symbol(name)?, rest)),
        _ => Err(binding.fault(format!("expected {form}"))),
    };
    bindings.iter().map(read).collect()
}
