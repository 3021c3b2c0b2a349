//! FPCore 2.0, the language of FPBench, and Herbie's dialect of it, turned into statements.
//!
//! Every binding gets a name of its own. So an expression stays valid while the statements that
//! its neighbours need are added in front of it.

mod binding;
mod core;
mod datum;
mod number;
mod operation;
mod tensor;

use self::core::{Core, Property};
use crate::syntax::{
    self, Constant, Declaration, Expression, Fault, Kind, MAX_NESTING, MAX_TOKENS, Mathematical,
    Name, Statement, Tree,
};
use datum::{Datum, Shape};

/// A fault, which has no place if it is in the choice of a core.
pub(crate) type Refusal = (Option<usize>, String);

type Translated = Result<Expression, Fault>;

/// Gives the warnings too.
pub(crate) fn parse(source: &str, wanted: Option<&str>) -> Result<(Tree, Vec<Fault>), Refusal> {
    let placed = |(at, cause)| (Some(at), cause);
    let forms = datum::read(source).map_err(placed)?;
    let cores: Result<Vec<_>, _> = forms.iter().map(Core::read).collect();
    let cores = cores.map_err(placed)?;
    let chosen = core::choose(&cores, wanted).map_err(|cause| (None, cause))?;
    let mut translator = Translator {
        cores: &cores,
        calls: vec![chosen.at],
        ..Translator::default()
    };
    let translated = translator.whole(chosen);
    // What is missing may well be why the rest made no sense.
    let tree = translator.refuse_needs().and(translated).map_err(placed)?;
    Ok((tree, translator.warnings))
}

/// What a name stands for. A truth is held as 1 or 0.
#[derive(Clone)]
struct Slot {
    name: Name,
    is_truth: bool,
}

impl Slot {
    fn term(&self, at: usize) -> Expression {
        let value = Expression::new(Kind::Name(self.name.text.clone()), at);
        match self.is_truth {
            true => Expression::new(Kind::All(vec![value]), at),
            false => value,
        }
    }
}

#[derive(Default)]
struct Translator<'a> {
    cores: &'a [Core<'a>],
    /// The innermost binding is the last.
    scope: Vec<(&'a str, Slot)>,
    block: Vec<Statement>,
    names: usize,
    /// The start of each core that is being translated.
    calls: Vec<usize>,
    /// What the core needs and kernels lack, with the byte of its first use.
    needs: Vec<(usize, String)>,
    warnings: Vec<Fault>,
    depth: usize,
    size: usize,
}

impl<'a> Translator<'a> {
    fn whole(&mut self, core: &Core<'a>) -> Result<Tree, Fault> {
        self.check_rounding(&core.properties);
        let mut tree = Tree {
            is_fpcore: true,
            ..Tree::default()
        };
        for argument in core.arguments {
            self.grow(argument, 1)?;
            let (text, sizes) = self.argument(argument)?;
            if tree.inputs.iter().any(|input| input.name.text == text) {
                return Err(argument.fault(format!("{text} is an argument twice")));
            }
            let size = |size: &Datum| size.word().and_then(|word| word.parse().ok());
            let shape = sizes
                .iter()
                .map(size)
                .collect::<Option<Vec<_>>>()
                .unwrap_or_else(|| {
                    self.need(argument, "tensors whose sizes are not constant");
                    Vec::new()
                });
            syntax::elements(&shape).map_err(|cause| argument.fault(cause))?;
            let name = Name {
                text: text.into(),
                at: argument.at,
            };
            self.scope.push((
                text,
                Slot {
                    name: name.clone(),
                    is_truth: false,
                },
            ));
            tree.inputs.push(Declaration {
                name,
                shape,
                is_complex: false,
            });
        }
        let result = self.term(core.body)?;
        let result = self.store("result", result).name;
        let output = Name {
            text: "result".into(),
            ..result
        };
        self.block.push(output.assigned(result.expression()));
        tree.outputs.push(output);
        tree.body = std::mem::take(&mut self.block);
        Ok(tree)
    }

    /// Its name, and its sizes if it is a tensor.
    fn argument(&mut self, argument: &'a Datum<'a>) -> Result<(&'a str, &'a [Datum<'a>]), Fault> {
        let parts = match argument.list() {
            Some([mark, rest @ ..]) if mark.word() == Some("!") => {
                let (properties, parts) = core::split_properties(rest);
                self.check_annotation(&properties);
                parts
            }
            Some(parts) => parts,
            None => std::slice::from_ref(argument),
        };
        let (name, sizes) = parts.split_first().unwrap_or((argument, &[]));
        Ok((symbol(name)?, sizes))
    }

    /// Another rounding would give other results.
    fn check_rounding(&mut self, properties: &[Property]) {
        for (key, value) in properties {
            if *key == ":round" && value.word() != Some("nearestEven") {
                self.need(value, &format!(":round {}", value.word().unwrap_or("(…)")));
            }
        }
    }

    /// The format stands in for a whole core's precision, but not for one of a part.
    fn check_annotation(&mut self, properties: &[Property]) {
        self.check_rounding(properties);
        for (key, value) in properties {
            if *key == ":precision" && value.word() != Some("real") {
                self.warn(
                    value,
                    "this :precision is ignored: every value has the one precision",
                );
            }
        }
    }

    fn warn(&mut self, datum: &Datum, cause: &str) {
        if self.warnings.iter().all(|known| known.1 != cause) {
            self.warnings.push(datum.fault(cause));
        }
    }

    fn need(&mut self, user: &Datum, what: &str) {
        if self.needs.len() < 20 && self.needs.iter().all(|(_, known)| known != what) {
            self.needs.push((user.at, what.to_owned()));
        }
    }

    fn refuse_needs(&self) -> Result<(), Fault> {
        let Some(&(at, _)) = self.needs.first() else {
            return Ok(());
        };
        let names: Vec<_> = self
            .needs
            .iter()
            .map(|(_, name)| format!("{name:.40}"))
            .collect();
        Err((
            at,
            format!(
                "this core needs {}, which kernels do not offer",
                names.join(", ")
            ),
        ))
    }

    /// Counts towards the limit on size, which calls and long comparisons could multiply.
    fn grow(&mut self, datum: &Datum, by: usize) -> Result<(), Fault> {
        self.size = self.size.saturating_add(by);
        match self.size > MAX_TOKENS {
            true => Err(datum.fault(syntax::too_long())),
            false => Ok(()),
        }
    }

    fn term(&mut self, datum: &'a Datum<'a>) -> Translated {
        self.grow(datum, 1)?;
        match &datum.shape {
            Shape::Word(word) => self
                .word(word, datum.at)
                .map_err(|cause| datum.fault(cause)),
            Shape::Text(_) => Err(datum.fault("a string is not a value")),
            Shape::List(_) if self.depth == MAX_NESTING => Err(datum.fault(syntax::too_deep())),
            Shape::List(items) => {
                let Some(head) = items.first().and_then(Datum::word) else {
                    return Err(datum.fault("expected an operation after this bracket"));
                };
                self.depth += 1;
                let term = crate::stack::grown(|| self.form(datum, head, &items[1..]));
                self.depth -= 1;
                term
            }
        }
    }

    fn word(&self, word: &str, at: usize) -> Result<Expression, String> {
        if number::is_number(word) {
            return number::literal(word, at);
        }
        match self.scope.iter().rfind(|(name, _)| *name == word) {
            Some((_, slot)) => Ok(slot.term(at)),
            None => constant(word, at).ok_or(format!(
                "{word:.40} is not an argument, a bound name or a constant"
            )),
        }
    }

    fn form(&mut self, whole: &'a Datum<'a>, head: &str, rest: &'a [Datum<'a>]) -> Translated {
        let (is_sequential, miswritten) = (head.ends_with('*'), |form| {
            Err(whole.fault(format!("write ({head} {form})")))
        });
        match (head, rest) {
            ("if", [condition, yes, no]) => self.choice(condition, yes, no),
            ("if", _) => miswritten("condition then else"),
            ("let" | "let*", [bindings, body]) => self.binding(is_sequential, bindings, body),
            ("let" | "let*", _) => miswritten("([name value] …) body"),
            ("while" | "while*", [condition, bindings, body]) => {
                self.repetition(is_sequential, condition, bindings, body)
            }
            ("while" | "while*", _) => miswritten("condition ([name first next] …) body"),
            ("for" | "for*", [indices, bindings, body]) => {
                self.count(is_sequential, indices, bindings, body)
            }
            ("tensor*", [indices, bindings, body]) => self.tensor(indices, Some(bindings), body),
            ("for" | "for*" | "tensor*", _) => {
                miswritten("([index size] …) ([name first next] …) body")
            }
            ("tensor", [indices, body]) => self.tensor(indices, None, body),
            ("tensor", _) => miswritten("([index size] …) body"),
            ("!", _) => match core::split_properties(rest) {
                (properties, [inner]) => {
                    self.check_annotation(&properties);
                    self.term(inner)
                }
                _ => miswritten(":property value … expression"),
            },
            // Short for (! :precision integer …).
            ("#", [inner]) => self.term(inner),
            ("digits", _) => number::digits(whole, rest),
            _ => self.operation(whole, head, rest),
        }
    }

    fn number(&mut self, datum: &'a Datum<'a>) -> Translated {
        Some(self.term(datum)?)
            .filter(|it| !it.is_condition())
            .ok_or_else(|| datum.fault("expected a number, found a condition"))
    }

    /// A condition that brings its statements along, to be run only when it is tested.
    fn condition(&mut self, datum: &'a Datum<'a>) -> Translated {
        let (block, condition) = self.apart(|translator| translator.term(datum))?;
        // What is missing stands as a number, and the search for other needs goes on.
        match condition.is_condition() || !self.needs.is_empty() {
            true => Ok(Expression::new(
                Kind::After(block, condition.into()),
                datum.at,
            )),
            false => Err(datum.fault("expected a condition, found a number")),
        }
    }

    /// The statements that `translate` adds, as a block of their own.
    fn apart<T>(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<(Vec<Statement>, T), Fault> {
        let outer = std::mem::take(&mut self.block);
        let translated = translate(self)?;
        Ok((std::mem::replace(&mut self.block, outer), translated))
    }

    /// No symbol has a blank in it, so no argument has this name.
    fn new_name(&mut self, stem: &str, at: usize) -> Name {
        self.names += 1;
        Name {
            text: format!("{stem} {}", self.names),
            at,
        }
    }

    fn store(&mut self, stem: &str, term: Expression) -> Slot {
        let (at, is_truth) = (term.span.start, term.is_condition());
        let name = self.new_name(stem, at);
        self.block.push(match is_truth {
            false => name.assigned(term),
            true => {
                let [no, yes] = [0, 1].map(|it| vec![name.assigned(Expression::integer(it, at))]);
                Statement::If(vec![(term, yes)], no)
            }
        });
        Slot { name, is_truth }
    }
}

fn constant(word: &str, at: usize) -> Option<Expression> {
    let kind = match (word, Mathematical::named(word)) {
        (_, Some(constant)) => Kind::Number(Constant::Mathematical(constant)),
        ("TRUE", _) => Kind::All(Vec::new()),
        ("FALSE", _) => Kind::Any(Vec::new()),
        ("INFINITY" | "NAN", _) => Kind::Number(Constant::Text(word.to_owned())),
        _ => return None,
    };
    Some(Expression::new(kind, at))
}

fn symbol<'a>(datum: &Datum<'a>) -> Result<&'a str, Fault> {
    let name = datum.word().filter(|word| !number::is_number(word));
    name.ok_or_else(|| datum.fault("expected a name"))
}
