//! The checks that need no format: that each name has a value, and each call a function.

use std::collections::{HashMap, HashSet};

use fixedbitset::FixedBitSet;

use super::{
    Builtin, Counter, Expression, Fault, Function, Kind, MAX_ELEMENTS, Meaning, Name, Statement,
    Tree, functions::check_count,
};

/// The names that mean something until a kernel assigns them.
const CONSTANTS: [&str; 11] = [
    "prec", "pi", "π", "eps", "im", "inf", "Inf", "nan", "NaN", "true", "false",
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub warnings: Vec<Fault>,
    /// Where the kernel first uses `prec` or `round` to a length, and which.
    pub chooses_precision: Option<(usize, &'static str)>,
    /// The names that some path reads before it assigns them.
    pub unsure: HashSet<String>,
}

pub(crate) fn check(tree: &Tree, end: usize) -> Result<Findings, Fault> {
    let mut checker = Checker {
        functions: HashMap::new(),
        tables: HashSet::new(),
        findings: Findings::default(),
        calls: HashMap::new(),
        scope: Scope::default(),
    };
    checker.declarations(tree)?;
    checker.block(&tree.body)?;
    let mut outputs = HashSet::new();
    for name in &tree.outputs {
        if !outputs.insert(&name.text) {
            return Err(name.fault(format!("{} is an output already", name.text)));
        }
    }
    for name in &tree.outputs {
        checker.read(&name.text, name.at)?;
    }
    for function in &tree.functions {
        checker.function(function)?;
    }
    checker.refuse_recursion(tree)?;
    if tree.outputs.is_empty() {
        let cause = "the kernel gives nothing back: add a line such as 'output x'";
        return Err((end, cause.into()));
    }
    Ok(checker.findings)
}

struct Checker<'a> {
    functions: HashMap<&'a str, &'a Function>,
    tables: HashSet<&'a str>,
    findings: Findings,
    /// The functions that each function calls, and where.
    calls: HashMap<&'a str, Vec<(&'a str, usize)>>,
    scope: Scope<'a>,
}

/// The names of the kernel's body, or of one function.
#[derive(Default)]
struct Scope<'a> {
    function: Option<&'a str>,
    variables: HashMap<&'a str, usize>,
    count: usize,
    /// Those that are assigned on every path to this point.
    certain: FixedBitSet,
    /// No path reaches this point.
    is_left: bool,
    /// For each loop around this point, what was certain at each `break`, and at each `continue`.
    loops: Vec<[Vec<FixedBitSet>; 2]>,
    counters: HashSet<&'a str>,
    /// The byte of each input's declaration, above which it has no value.
    inputs: HashMap<&'a str, usize>,
}

impl<'a> Scope<'a> {
    fn assign(&mut self, name: &'a str) {
        let variable = *self.variables.entry(name).or_insert(self.count);
        self.count = self.count.max(variable + 1);
        self.certain.grow(variable + 1);
        self.certain.insert(variable);
    }

    /// Goes on where these paths meet. If there are none, the code that follows is never run.
    fn join(&mut self, paths: Vec<FixedBitSet>) {
        self.is_left = paths.is_empty();
        let common = paths.into_iter().reduce(|mut common, path| {
            common.intersect_with(&path);
            common
        });
        self.certain = common.unwrap_or_default();
    }

    fn path(&self) -> Option<FixedBitSet> {
        (!self.is_left).then(|| self.certain.clone())
    }
}

impl<'a> Checker<'a> {
    fn declarations(&mut self, tree: &'a Tree) -> Result<(), Fault> {
        for function in &tree.functions {
            let name = &function.name;
            if self.functions.insert(&name.text, function).is_some() {
                return Err(name.fault(format!("the function {} is defined twice", name.text)));
            }
        }
        let mut columns = 0;
        for (index, declared) in tree.inputs.iter().chain(&tree.tables).enumerate() {
            let (name, text) = (&declared.name, declared.name.text.as_str());
            if text == "prec" {
                let cause = "prec cannot be an input: name one k, and write 'prec = k'";
                return Err(name.fault(cause));
            }
            if self.scope.variables.contains_key(text) || self.tables.contains(text) {
                return Err(has_value(text, name.at));
            }
            if index >= tree.inputs.len() {
                self.tables.insert(text);
                continue;
            }
            self.scope.assign(text);
            self.scope.inputs.insert(text, name.at);
            columns += declared.shape.iter().product::<usize>() << u8::from(declared.is_complex);
            if columns > MAX_ELEMENTS {
                return Err(name.fault(format!("a row may have {MAX_ELEMENTS} numbers at most")));
            }
        }
        Ok(())
    }

    fn function(&mut self, function: &'a Function) -> Result<(), Fault> {
        let name = &function.name;
        self.scope = Scope {
            function: Some(&name.text),
            ..Scope::default()
        };
        for parameter in &function.parameters {
            let text = parameter.text.as_str();
            if text == "prec" || self.scope.variables.contains_key(text) {
                return Err(parameter.fault(format!("{text} has a meaning here already")));
            }
            self.scope.assign(text);
        }
        self.block(&function.body)?;
        match self.scope.is_left {
            true => Ok(()),
            false => Err(name.fault(format!("{} may end with no 'return'", name.text))),
        }
    }

    fn refuse_recursion(&self, tree: &'a Tree) -> Result<(), Fault> {
        // A function is absent until it is entered, and true once all that it calls has been.
        let mut is_done: HashMap<&str, bool> = HashMap::new();
        for function in &tree.functions {
            let mut path = vec![(function.name.text.as_str(), 0)];
            while let Some((caller, next)) = path.pop() {
                let call = self.calls.get(caller).and_then(|calls| calls.get(next));
                is_done.insert(caller, call.is_none());
                let Some(&(callee, at)) = call else { continue };
                path.push((caller, next + 1));
                match is_done.get(callee) {
                    None => path.push((callee, 0)),
                    Some(true) => {}
                    Some(false) => {
                        let cause = "recursion is not offered, so write a loop";
                        return Err((at, format!("{callee} calls itself: {cause}")));
                    }
                }
            }
        }
        Ok(())
    }

    fn block(&mut self, block: &'a [Statement]) -> Result<(), Fault> {
        crate::stack::grown(|| block.iter().try_for_each(|it| self.statement(it)))
    }

    fn statement(&mut self, statement: &'a Statement) -> Result<(), Fault> {
        match statement {
            Statement::Assign(targets, values) => {
                self.expressions(values)?;
                for target in targets {
                    self.expressions(&target.indices)?;
                    self.write(&target.name, !target.indices.is_empty())?;
                }
            }
            Statement::If(arms, otherwise) => {
                let (before, mut ends) = (self.scope.path(), Vec::new());
                for (condition, block) in arms {
                    self.expression(condition)?;
                    self.block(block)?;
                    ends.extend(self.scope.path());
                    self.scope.join(before.iter().cloned().collect());
                }
                self.block(otherwise)?;
                ends.extend(self.scope.path());
                self.scope.join(ends);
            }
            Statement::While(condition, body) => {
                self.expression(condition)?;
                let is_endless = match &condition.kind {
                    Kind::Name(name) => {
                        name == "true" && !self.scope.variables.contains_key("true")
                    }
                    _ => condition.plain_integer() == Some(1),
                };
                let before = self.scope.path().filter(|_| !is_endless);
                let [mut ends, _] = self.turn(body)?;
                ends.extend(before);
                self.scope.join(ends);
            }
            Statement::For(counter, body) => self.count(counter, body)?,
            Statement::Break(at) | Statement::Continue(at) => {
                let path = self.scope.path();
                let outside = || (*at, "'break' and 'continue' stand only in a loop".into());
                let exits = self.scope.loops.last_mut().ok_or_else(outside)?;
                exits[usize::from(matches!(statement, Statement::Continue(_)))].extend(path);
                self.scope.is_left = true;
            }
            Statement::Return(at, values) => {
                if self.scope.function.is_none() {
                    return Err((*at, "'return' stands only in a function".into()));
                }
                self.expressions(values)?;
                self.scope.is_left = true;
            }
        }
        Ok(())
    }

    /// Gives what is certain at each `break` of the turn, and at each `continue`.
    fn turn(&mut self, body: &'a [Statement]) -> Result<[Vec<FixedBitSet>; 2], Fault> {
        self.scope.loops.push(Default::default());
        self.block(body)?;
        Ok(self.scope.loops.pop().unwrap_or_default())
    }

    fn count(&mut self, counter: &'a Counter, body: &'a [Statement]) -> Result<(), Fault> {
        let bounds = [&counter.first, &counter.step, &counter.last];
        bounds.iter().try_for_each(|it| self.expression(it))?;
        let name = counter.name.text.as_str();
        if name == "prec" {
            let cause = "prec cannot count a loop: name the counter k, and write 'prec = k'";
            return Err(counter.name.fault(cause));
        }
        let has_a_turn = match bounds.map(Expression::plain_integer) {
            [Some(first), Some(step), Some(last)] => first == last || (first < last) == (step > 0),
            _ => false,
        };
        let before = self.scope.path().filter(|_| !has_a_turn);
        let hidden = self.scope.variables.remove(name);
        self.scope.assign(name);
        let mut ends = self.turn(body)?.concat();
        ends.extend(self.scope.path().into_iter().chain(before));
        self.scope.join(ends);
        self.scope.variables.remove(name);
        self.scope.variables.extend(hidden.map(|it| (name, it)));
        self.scope.counters.insert(name);
        Ok(())
    }

    fn write(&mut self, name: &'a Name, is_element: bool) -> Result<(), Fault> {
        let text = name.text.as_str();
        if self.tables.contains(text) && !self.scope.variables.contains_key(text) {
            return Err(name.fault(format!("{text} is a table, and cannot be assigned")));
        }
        match self.scope.inputs.get(text) {
            Some(&at) if at > name.at => return Err(has_value(text, at)),
            _ if is_element || text == "prec" => self.read(text, name.at)?,
            _ => self.scope.assign(text),
        }
        Ok(())
    }

    fn read(&mut self, name: &str, at: usize) -> Result<(), Fault> {
        let scope = &self.scope;
        if name == "prec" {
            self.findings.chooses_precision.get_or_insert((at, "prec"));
        }
        let Some(&variable) = scope.variables.get(name) else {
            if CONSTANTS.contains(&name) || self.tables.contains(name) {
                return Ok(());
            }
            let names = scope.variables.keys();
            let advice = match names.filter(|it| it.eq_ignore_ascii_case(name)).min() {
                Some(known) => format!("letter case counts, and there is {known}"),
                None if scope.counters.contains(name) => "a counter ends with its loop".into(),
                None if scope.function.is_some() => {
                    "a function sees only its arguments and the tables".into()
                }
                None => "assign it first, or make it an input".into(),
            };
            return Err((at, format!("{name} has no value; {advice}")));
        };
        let is_certain = scope.is_left || scope.certain.contains(variable);
        if !is_certain && self.findings.unsure.insert(name.to_owned()) {
            let cause = format!("{name} is not assigned on every path, and is NaN where it is not");
            self.findings.warnings.push((at, cause));
        }
        Ok(())
    }

    fn expressions(&mut self, expressions: &'a [Expression]) -> Result<(), Fault> {
        expressions.iter().try_for_each(|it| self.expression(it))
    }

    fn expression(&mut self, expression: &'a Expression) -> Result<(), Fault> {
        let at = expression.span.start;
        match &expression.kind {
            Kind::Name(name) => self.read(name, at)?,
            Kind::Call(name, arguments) => {
                (self.call(name, arguments.len(), at)).map_err(|cause| (at, cause))?;
            }
            _ => {}
        }
        let mut parts = expression.parts().into_iter();
        crate::stack::grown(|| parts.try_for_each(|part| self.expression(part)))
    }

    fn call(&mut self, name: &'a str, given: usize, at: usize) -> Result<(), String> {
        if let Some(function) = self.functions.get(name) {
            if let Some(caller) = self.scope.function {
                self.calls.entry(caller).or_default().push((name, at));
            }
            let wanted = function.parameters.len();
            return check_count(name, &(wanted..=wanted), given);
        }
        let Some(builtin) = Builtin::named(name) else {
            let is_value = self.scope.variables.contains_key(name) || self.tables.contains(name);
            return Err(match is_value {
                true => format!(
                    "{name} is not a function; a product needs its '*', and an element is {name}[i]"
                ),
                false => Builtin::unknown(name),
            });
        };
        if builtin.meaning == Meaning::Round && given == 2 {
            self.findings.chooses_precision.get_or_insert((at, "round"));
        }
        builtin.check_count(given)
    }
}

fn has_value(name: &str, at: usize) -> Fault {
    (
        at,
        format!("{name} has a value already, so it cannot be an input"),
    )
}
