//! Calls of the kernel's own functions and of the library's.
//!
//! A small function is written out at each call, where its arguments may be constants. A larger
//! one becomes a function of the IR, once for each kind of arguments.

use std::mem::replace;

use super::{
    Lowered, Lowerer, MAX_INSTRUCTIONS,
    builder::Builder,
    frame::{Frame, PREC},
    value::{Array, Elements, Scalar, Stored, Value, described},
};
use crate::{
    ir::{BlockId, Edge, Exit, Op, Operand, Range},
    library,
    syntax::{Builtin, Expression, Function},
};

/// The most tokens in a function that is always written out.
const SMALL: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Callee<'a> {
    function: &'a Function,
    is_library: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Signature<'a> {
    name: &'a str,
    is_library: bool,
    /// The arguments, and then `prec`.
    arguments: Vec<Argument>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Argument {
    Passed { is_complex: bool },
    Constant(Operand),
    Table(Stored, Vec<usize>),
}

#[derive(Clone)]
pub(super) struct Instance {
    index: usize,
    /// Whether each is complex.
    results: Vec<bool>,
    /// What a call counts for in the kernel's size.
    size: usize,
}

impl<'a> Lowerer<'a> {
    /// A kernel's function hides a built-in one. The library sees only its own.
    pub(super) fn function_named(&self, name: &str) -> Option<Callee<'a>> {
        let is_library = self.frame.is_library;
        let function = match is_library {
            true => library::routine(name),
            false => self.functions.get(name).copied(),
        };
        function.map(|function| Callee {
            function,
            is_library,
        })
    }

    pub(super) fn call_with(
        &mut self,
        callee: Callee<'a>,
        arguments: &'a [Expression],
        at: usize,
    ) -> Lowered<Vec<Value>> {
        if arguments.len() != callee.function.parameters.len() {
            return Err((at, "this call has the wrong count of arguments".into()));
        }
        let values = arguments
            .iter()
            .map(|it| self.value(it))
            .collect::<Lowered<_>>()?;
        self.set_place(at);
        let results = self.invoke(callee, values, self.frame.prec());
        // The innermost function of too many says little, so the outermost call is named.
        self.check_size(at).and(results)
    }

    /// The results of a routine of the library that aims at `prec` digits, each rounded to `length`
    /// and to the format's range.
    pub(super) fn routine(
        &mut self,
        name: &str,
        args: &[Operand],
        prec: Operand,
        length: Operand,
    ) -> Lowered<Vec<Operand>> {
        let at = self.place.unwrap_or(0);
        let function = library::routine(name).ok_or((at, format!("the library has no {name}")))?;
        let callee = Callee {
            function,
            is_library: true,
        };
        let results = self.invoke(callee, args.iter().map(|&it| it.into()).collect(), prec);
        self.check_size(at)?;
        let results = results.map_err(|(_, cause)| (at, cause))?;
        let rounded = |it: &Value| Ok(self.emit(Op::Round, self.range(), &[it.real(at)?, length]));
        results.iter().map(rounded).collect()
    }

    pub(super) fn complex_routine(
        &mut self,
        name: &str,
        args: &[Operand],
        length: Operand,
    ) -> Lowered<Scalar> {
        let parts = self.routine(name, args, length, length)?;
        Ok(Scalar::new(parts[0], parts.get(1).copied()))
    }

    fn invoke(
        &mut self,
        callee: Callee<'a>,
        values: Vec<Value>,
        prec: Operand,
    ) -> Lowered<Vec<Value>> {
        let Some(signature) = self.signature(callee, &values, prec) else {
            return self.written_out(callee, values, prec);
        };
        if !self.instances.contains_key(&signature) {
            let instance = self.instantiate(callee, &signature);
            // What failed may need an argument's value, and if not it will fail again.
            let can_retry = !callee.is_library && self.size <= MAX_INSTRUCTIONS;
            let instance = instance.or_else(|fault| can_retry.then_some(None).ok_or(fault))?;
            self.instances.insert(signature.clone(), instance);
        }
        let Some(instance) = self.instances[&signature].clone() else {
            return self.written_out(callee, values, prec);
        };
        let mut args = Vec::new();
        for (value, kind) in values
            .iter()
            .chain([&prec.into()])
            .zip(&signature.arguments)
        {
            if let (Value::Scalar(scalar), Argument::Passed { .. }) = (value, kind) {
                args.extend(scalar.parts().map(|it| {
                    if callee.is_library {
                        it
                    } else {
                        self.shortened(it)
                    }
                }));
            }
        }
        self.size += instance.size;
        let range = if callee.is_library {
            Range::Wide
        } else {
            Range::Bounded
        };
        let count = instance.results.iter().map(|&it| 1 + usize::from(it)).sum();
        let mut parts = self
            .push(Op::Call(instance.index), range, args, count)
            .into_iter();
        let result = |&is_complex: &bool| {
            Some(Scalar::new(parts.next()?, is_complex.then(|| parts.next()).flatten()).into())
        };
        Ok(instance.results.iter().filter_map(result).collect())
    }

    /// `None` for a call that is written out.
    fn signature(
        &self,
        callee: Callee<'a>,
        values: &[Value],
        prec: Operand,
    ) -> Option<Signature<'a>> {
        let kind = |value: &Value, keeps_constants: bool| match value {
            Value::Scalar(Scalar { re, im: None, .. })
                if keeps_constants && re.as_register().is_none() =>
            {
                Some(Argument::Constant(*re))
            }
            Value::Scalar(scalar) => Some(Argument::Passed {
                is_complex: scalar.im.is_some(),
            }),
            Value::Array(array) => {
                let stored = array.as_stored().filter(|_| self.is_read_only(array))?;
                Some(Argument::Table(stored, array.shape.clone()))
            }
        };
        let arguments = values
            .iter()
            .map(|value| kind(value, self.frame.is_library));
        let arguments = arguments.chain([kind(&prec.into(), true)]);
        Some(Signature {
            name: &callee.function.name.text,
            is_library: callee.is_library,
            arguments: arguments
                .collect::<Option<_>>()
                .filter(|_| callee.function.size > SMALL)?,
        })
    }

    /// `None` for one that returns an array.
    fn instantiate(
        &mut self,
        callee: Callee<'a>,
        signature: &Signature,
    ) -> Lowered<Option<Instance>> {
        let (index, before) = (self.instances.len(), self.size);
        let builder = Builder::new(&format!("{}#{index}", signature.name));
        let caller = (replace(&mut self.builder, builder), self.place.take());
        let results = self.function_body(callee, signature);
        let function = replace(&mut self.builder, caller.0).function;
        self.place = caller.1;
        let Some(results) = results? else {
            return Ok(None);
        };
        self.module.functions.push(function);
        let size = if callee.is_library {
            0
        } else {
            replace(&mut self.size, before) - before
        };
        let index = self.module.functions.len() - 1;
        Ok(Some(Instance {
            index,
            results,
            size,
        }))
    }

    fn function_body(
        &mut self,
        callee: Callee<'a>,
        signature: &Signature,
    ) -> Lowered<Option<Vec<bool>>> {
        let argument = |kind: &Argument| match kind {
            Argument::Passed { is_complex } => self.new_params(0, *is_complex).into(),
            Argument::Constant(operand) => Value::from(*operand),
            Argument::Table(stored, shape) => Value::Array(Array::stored(shape, *stored)),
        };
        let mut values: Vec<_> = signature.arguments.iter().map(argument).collect();
        let prec = values.pop().expect("a signature ends with prec").real(0)?;
        let function = &mut self.builder.function;
        function.prec = prec.as_register().filter(|_| !callee.is_library);
        function.is_nonnegative =
            callee.is_library && Builtin::named(signature.name).is_some_and(|it| it.is_nonnegative);
        let results = self.written_out(callee, values, prec)?;
        let Ok(results) = results
            .iter()
            .map(|it| it.scalar(0))
            .collect::<Lowered<Vec<_>>>()
        else {
            return Ok(None);
        };
        self.finish_function(results.iter().flat_map(|it| it.parts()).collect())?;
        Ok(Some(results.iter().map(|it| it.im.is_some()).collect()))
    }

    /// Returns these, and closes the entry.
    pub(super) fn finish_function(&mut self, results: Vec<Operand>) -> Lowered<()> {
        self.builder.leave(Exit::Return(results));
        self.builder.block = Some(0);
        let nan = Scalar::real(self.nan());
        for array in std::mem::take(&mut self.builder.unset) {
            self.copy(&Self::filled(&array.shape, nan), &array)?;
        }
        self.builder.leave(Exit::Jump(Edge::to(1)));
        Ok(())
    }

    fn written_out(
        &mut self,
        callee: Callee<'a>,
        values: Vec<Value>,
        prec: Operand,
    ) -> Lowered<Vec<Value>> {
        let function = callee.function;
        let kinds = values
            .iter()
            .map(|it| if it.is_complex() { 'c' } else { 'r' });
        let signature = format!("{} {}", function.name.text, String::from_iter(kinds));
        let frame = Frame::new(signature, &function.body, callee.is_library);
        let (caller, place) = (replace(&mut self.frame, frame), self.place);
        self.size += 1 + function.size / 16;
        let results = self.run_body(function, values, prec);
        (self.frame, self.place) = (caller, place);
        match callee.is_library {
            true => results.map_err(|fault| library::placed(&function.name.text, fault)),
            false => results,
        }
    }

    fn run_body(
        &mut self,
        function: &'a Function,
        values: Vec<Value>,
        prec: Operand,
    ) -> Lowered<Vec<Value>> {
        self.frame.set(PREC, Some(Scalar::real(prec)));
        for (name, value) in function.parameters.iter().zip(values) {
            self.declare(name, value)?;
        }
        self.block(&function.body)?;
        if self.builder.block.is_some() {
            return Err(function
                .name
                .fault("this function may end with no 'return'"));
        }
        let returns = std::mem::take(&mut self.frame.returns);
        let results = self.returned(returns, function)?;
        // A length that a function sets lasts until it returns.
        if !self.frame.is_library && self.frame.writes.contains_key("prec") {
            self.report_prec(prec);
        }
        Ok(results)
    }

    /// Goes on where the paths of all `return`s meet.
    fn returned(
        &mut self,
        mut ends: Vec<(BlockId, Vec<Value>)>,
        function: &Function,
    ) -> Lowered<Vec<Value>> {
        let (name, shapes) = (&function.name, |values: &[Value]| {
            values
                .iter()
                .map(|it| described(it.shape()))
                .collect::<Vec<_>>()
                .join(" and ")
        });
        if ends.len() <= 1 {
            let (block, mut values) = ends.pop().unzip();
            self.builder.block = block;
            if let Some([Value::Array(array)]) = values.as_deref_mut() {
                self.release(array);
            }
            return Ok(values.unwrap_or_else(|| vec![self.nan().into()]));
        }
        let first = shapes(&ends[0].1);
        if let Some(other) = ends
            .iter()
            .map(|end| shapes(&end.1))
            .find(|it| *it != first)
        {
            return Err(name.fault(format!(
                "{} returns {first}, and elsewhere {other}",
                name.text
            )));
        }
        let mut places = Vec::new();
        for (at, value) in ends[0].1.iter().enumerate() {
            let is_complex = ends.iter().any(|end| end.1[at].is_complex());
            let shape = Some(value.shape()).filter(|shape| !shape.is_empty());
            places.push(
                shape
                    .map(|it| self.place_for(it, is_complex, name.at))
                    .transpose()?,
            );
        }
        let mut scalar_ends = Vec::new();
        for (block, values) in ends {
            self.builder.block = Some(block);
            let mut scalars = Vec::new();
            for (value, place) in values.into_iter().zip(&places) {
                match (value, place) {
                    (Value::Array(array), Some(place)) => self.copy(&array, place)?,
                    (value, _) => scalars.push(value.scalar(name.at)?),
                }
            }
            scalar_ends.extend(self.builder.block.map(|block| (block, scalars)));
        }
        let mut scalars = self.merge(scalar_ends).into_iter().map(Value::Scalar);
        let result = |place: Option<Array>| place.map(Value::Array).or_else(|| scalars.next());
        Ok(places.into_iter().filter_map(result).collect())
    }

    /// A function's own array has no name once the function has returned.
    fn release(&self, array: &mut Array) {
        let mut own = self.frame.arrays.values().filter(|it| it.1);
        let is_own = own.any(|it| it.0.as_stored() == array.as_stored());
        if let Elements::Stored(stored) = &mut array.elements {
            stored.is_temporary |= is_own;
        }
    }
}
