//! The forms that count: `for` and `tensor`. Their indices start at 0, and a kernel's at 1.

use super::{
    Slot, Translated, Translator,
    binding::{Binding, read_bindings},
    datum::Datum,
};
use crate::syntax::{Counter, Expression, Fault, Kind, Operator, Statement, Target};

/// An index's name in the source, its counter, and its size.
type Index<'a> = (&'a str, Slot, Expression);

impl<'a> Translator<'a> {
    pub(super) fn count(
        &mut self,
        is_sequential: bool,
        indices: &'a Datum<'a>,
        bindings: &'a Datum<'a>,
        body: &'a Datum<'a>,
    ) -> Translated {
        let (outer, indices) = (self.scope.len(), self.indices(indices)?);
        let bindings = read_bindings(bindings, "[name first next]", 2)?;
        self.bind(is_sequential, &bindings)?;
        self.loops(&indices, |translator| {
            translator.update(is_sequential, &bindings)
        })?;
        self.close(outer, body)
    }

    pub(super) fn tensor(
        &mut self,
        list: &'a Datum<'a>,
        bindings: Option<&'a Datum<'a>>,
        body: &'a Datum<'a>,
    ) -> Translated {
        let (outer, indices) = (self.scope.len(), self.indices(list)?);
        let bindings = bindings.map(|it| read_bindings(it, "[name first next]", 2));
        let bindings: Vec<Binding> = bindings.transpose()?.unwrap_or_default();
        self.bind(true, &bindings)?;
        let sizes = indices.iter().map(|index| index.2.clone()).collect();
        let tensor = self.store(
            "tensor",
            Expression::new(Kind::Call("zeros".into(), sizes), list.at),
        );
        self.loops(&indices, |translator| {
            translator.update(true, &bindings)?;
            let value = translator.term(body)?;
            let value = translator.store("element", value).name.expression();
            let indices = indices
                .iter()
                .map(|index| from_one(index.1.term(list.at)))
                .collect();
            let target = Target {
                name: tensor.name.clone(),
                indices,
            };
            translator
                .block
                .push(Statement::Assign(vec![target], vec![value]));
            Ok(())
        })?;
        self.scope.truncate(outer);
        Ok(tensor.term(list.at))
    }

    fn indices(&mut self, list: &'a Datum<'a>) -> Result<Vec<Index<'a>>, Fault> {
        let bindings = read_bindings(list, "[index size]", 1)?;
        if bindings.len() > 8 {
            return Err(list.fault("there may be 8 indices at most"));
        }
        let index = |(text, size): Binding<'a>| {
            let counter = Slot {
                name: self.new_name(text, size[0].at),
                is_truth: false,
            };
            Ok((text, counter, self.number(&size[0])?))
        };
        bindings.into_iter().map(index).collect()
    }

    /// Runs what `turn` adds for every value of the indices, the last one fastest.
    fn loops(
        &mut self,
        indices: &[Index<'a>],
        turn: impl FnOnce(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let outer = self.scope.len();
        self.scope
            .extend(indices.iter().map(|index| (index.0, index.1.clone())));
        let (mut block, ()) = self.apart(turn)?;
        self.scope.truncate(outer);
        for (_, Slot { name, .. }, size) in indices.iter().rev() {
            let [first, step] = [0, 1].map(|it| Expression::integer(it, name.at));
            let (name, last) = (name.clone(), shifted(size.clone(), Operator::Sub));
            block = vec![Statement::For(
                Counter {
                    name,
                    first,
                    step,
                    last,
                }
                .into(),
                block,
            )];
        }
        self.block.extend(block);
        Ok(())
    }
}

pub(super) fn from_one(index: Expression) -> Expression {
    shifted(index, Operator::Add)
}

fn shifted(integer: Expression, operator: Operator) -> Expression {
    let at = integer.span.start;
    let link = (operator, at, Expression::integer(1, at));
    Expression::new(Kind::Chain(integer.into(), vec![link]), at)
}
