//! From the syntax tree to the graph.

use std::ops::Range;

use grossfloat_kernel::syntax::{
    self, Builtin, Constant, Expression, Fault, Kind, MAX_POWER, Meaning, Operator,
    formula::{Definition, Formula},
};

use super::{
    graph::{Call, Graph, Term},
    names::{self, Names},
};

pub(super) struct Reader<'a> {
    pub graph: &'a mut Graph,
    pub names: &'a mut Names,
    /// Where the text in hand starts in the graph's source.
    pub offset: usize,
    /// Only in a polynomial: its unknown, once that has been met.
    pub unknown: Option<Option<String>>,
}

type Read = Result<usize, Fault>;

impl Reader<'_> {
    pub fn definitions(&mut self, definitions: Vec<Definition>) -> Result<(), Fault> {
        for (name, value) in definitions {
            (self.names.check_is_free(&name.text)).map_err(|cause| name.fault(cause))?;
            let node = self.value(&value)?;
            self.names.define(name.text, node);
        }
        Ok(())
    }

    pub fn formula(&mut self, formula: Formula) -> Read {
        self.definitions(formula.definitions)?;
        let root = self.value(&formula.value)?;
        match formula.loose_sign.zip(self.names.unused.as_ref()) {
            Some((at, name)) => Err((
                at,
                format!(
                    "this line is ambiguous: it starts with a sign, and nothing uses {name}. To continue \
                 {name}'s definition, put the sign at the end of the line above; otherwise end that line with ';'"
                ),
            )),
            None => Ok(root),
        }
    }

    pub fn value(&mut self, expression: &Expression) -> Read {
        let span = &expression.span;
        let term = match &expression.kind {
            Kind::Number(Constant::Text(text)) => Term::Literal(text.clone()),
            Kind::Neg(inner) => Term::Neg(self.value(inner)?),
            Kind::Chain(first, links) => return self.chain(first, links, span.start),
            Kind::Power { operands, .. } => {
                let (base, exponent) = (self.value(&operands[0])?, self.value(&operands[1])?);
                return Ok(self.power(base, exponent, span));
            }
            Kind::Name(name) => return self.named(name, span).map_err(|it| expression.fault(it)),
            Kind::Call(name, arguments) => {
                let function = self.function(name, arguments.len());
                let function = function.map_err(|cause| expression.fault(cause))?;
                let operands = arguments.iter().map(|argument| self.value(argument));
                let operands: Vec<_> = operands.collect::<Result<_, _>>()?;
                return Ok(self.call(function, &operands, span));
            }
            _ => unreachable!("a formula has no conditions and no arrays"),
        };
        Ok(self.node(term, span))
    }

    fn chain(&mut self, first: &Expression, links: &[syntax::Link], start: usize) -> Read {
        let mut left = self.value(first)?;
        for (operator, _, right) in links {
            let join = match operator {
                Operator::Add => Term::Add,
                Operator::Sub => Term::Sub,
                Operator::Mul => Term::Mul,
                Operator::Div => Term::Div,
            };
            let term = join(left, self.value(right)?);
            left = self.node(term, &(start..right.span.end));
        }
        Ok(left)
    }

    fn power(&mut self, base: usize, exponent: usize, span: &Range<usize>) -> usize {
        match self.graph.integer(exponent) {
            Some(n) if n.unsigned_abs() <= MAX_POWER as u64 => {
                self.graph.power(base, n, self.shifted(span))
            }
            _ => self.node(Term::Call(Call("pow", base, Some(exponent))), span),
        }
    }

    fn named(&mut self, name: &str, span: &Range<usize>) -> Result<usize, String> {
        let Some(unknown) = &mut self.unknown else {
            let node = self.names.look_up(name)?;
            return Ok(node.unwrap_or_else(|| self.node(Term::Pi, span)));
        };
        // x2 is what is left of x² when it is pasted as plain text.
        if name.chars().count() > 1 {
            return Err(format!(
                "expected one letter for the unknown, found '{name:.20}'"
            ));
        }
        match unknown.get_or_insert_with(|| name.to_owned()) {
            first if first.to_lowercase() == name.to_lowercase() => {
                Ok(self.node(Term::Unknown, span))
            }
            first => Err(format!(
                "a polynomial has one unknown, but this has {first} and {name}"
            )),
        }
    }

    fn function(&self, name: &str, given: usize) -> Result<&'static Builtin, String> {
        match Builtin::named(name).filter(|it| names::is_offered(it)) {
            Some(function) if function.meaning == Meaning::Round && given > 1 => {
                Err("round takes one argument here, since --bits chooses the precision".into())
            }
            Some(function) => function.check_count(given).map(|()| function),
            None => Err(self.names.no_function(name)),
        }
    }

    fn call(
        &mut self,
        function: &'static Builtin,
        operands: &[usize],
        span: &Range<usize>,
    ) -> usize {
        let (first, rest) = (operands[0], &operands[1..]);
        let term = match function.meaning {
            Meaning::Sqrt => Term::Sqrt(first),
            Meaning::Abs => Term::Abs(first),
            Meaning::Fma => Term::Add(self.node(Term::Mul(first, rest[0]), span), rest[1]),
            Meaning::Pow => return self.power(first, rest[0], span),
            meaning @ (Meaning::Min | Meaning::Max) => {
                let join = if meaning == Meaning::Min {
                    Term::Min
                } else {
                    Term::Max
                };
                return (rest.iter()).fold(first, |best, &next| self.node(join(best, next), span));
            }
            _ => Term::Call(Call(function.name, first, rest.first().copied())),
        };
        self.node(term, span)
    }

    fn shifted(&self, span: &Range<usize>) -> Range<usize> {
        self.offset + span.start..self.offset + span.end
    }

    fn node(&mut self, term: Term, span: &Range<usize>) -> usize {
        self.graph.node(term, self.shifted(span))
    }
}
