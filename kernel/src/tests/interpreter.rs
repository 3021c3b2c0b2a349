//! A kernel's meaning, by walking its statements. It shares nothing with the compiler but the tree.

use std::{cmp::Ordering, collections::HashMap};

use crate::syntax::{
    Builtin, Constant, Counter, Expression, Kind, Operator, Relation, Statement, Tree,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Sqrt,
    Fma,
    Min,
    Max,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Stop {
    StepLimit,
    BadIndex,
    /// Real arithmetic has no answer.
    Undefined,
    /// The reference cannot say.
    Unknown,
}

/// An arithmetic to interpret in.
pub trait Domain {
    type Value: Clone;

    fn constant(&self, constant: &Constant) -> Self::Value;
    fn integer(&self, value: usize) -> Self::Value;
    fn neg(&self, value: Self::Value) -> Self::Value;
    fn abs(&self, value: Self::Value) -> Self::Value;
    fn apply(&self, operation: Operation, operands: &[Self::Value], digits: usize) -> Self::Value;
    fn round(&self, value: Self::Value, digits: usize) -> Self::Value;
    fn compare(&self, a: &Self::Value, b: &Self::Value) -> Result<Option<Ordering>, Stop>;
}

#[derive(Clone)]
enum Value<T> {
    Real(T),
    Complex(T, T),
    /// A matrix is an array of its rows.
    Array(Vec<Self>),
}

impl<T: Clone> Value<T> {
    fn numbers(&self) -> Vec<T> {
        match self {
            Self::Real(x) => vec![x.clone()],
            Self::Complex(x, y) => vec![x.clone(), y.clone()],
            Self::Array(all) => all.iter().flat_map(Self::numbers).collect(),
        }
    }

    fn map(&self, each: &impl Fn(T) -> T) -> Self {
        match self.clone() {
            Self::Real(x) => Self::Real(each(x)),
            Self::Complex(x, y) => Self::Complex(each(x), each(y)),
            Self::Array(all) => Self::Array(all.iter().map(|it| it.map(each)).collect()),
        }
    }

    fn elements(&mut self) -> &mut Vec<Self> {
        match self {
            Self::Array(all) => all,
            _ => panic!("it is no array"),
        }
    }
}

enum Flow<T> {
    Next,
    Break,
    Continue,
    Return(Value<T>),
}

pub struct Interpreter<'a, D: Domain> {
    domain: &'a D,
    tree: &'a Tree,
    variables: HashMap<String, Value<D::Value>>,
    /// The counters, which are exact.
    counters: HashMap<String, i64>,
    pub prec: usize,
    most_digits: usize,
    steps_left: u32,
}

type Found<D> = Result<Value<<D as Domain>::Value>, Stop>;

impl<'a, D: Domain> Interpreter<'a, D> {
    pub fn new(
        domain: &'a D,
        tree: &'a Tree,
        prec: usize,
        most_digits: usize,
        max_steps: u32,
    ) -> Self {
        let (variables, counters) = Default::default();
        Self {
            domain,
            tree,
            variables,
            counters,
            prec,
            most_digits,
            steps_left: max_steps,
        }
    }

    pub fn run(&mut self, row: &[String]) -> Result<Vec<D::Value>, Stop> {
        let mut row = row
            .iter()
            .map(|it| Value::Real(self.domain.constant(&Constant::Text(it.clone()))));
        for input in &self.tree.inputs {
            let value = match input.shape[..] {
                [len] => Value::Array(row.by_ref().take(len).collect()),
                _ => row.next().unwrap(),
            };
            self.variables.insert(input.name.text.clone(), value);
        }
        self.block(&self.tree.body)?;
        let outputs = self
            .tree
            .outputs
            .iter()
            .map(|it| Ok(self.value(&it.expression())?.numbers()));
        Ok(outputs.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn block(&mut self, block: &[Statement]) -> Result<Flow<D::Value>, Stop> {
        for statement in block {
            match self.statement(statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Flow<D::Value>, Stop> {
        match statement {
            Statement::Assign(targets, values) => {
                let values = self.values(values)?;
                let mut places = Vec::new();
                for target in targets {
                    let array = self.variables.get(&target.name.text).cloned();
                    places.push(
                        array
                            .map(|it| self.positions(it, &target.indices))
                            .transpose()?,
                    );
                }
                for ((target, place), value) in targets.iter().zip(places).zip(values) {
                    if target.name.text == "prec" {
                        self.prec = self.length(&value.numbers()[0]);
                        continue;
                    }
                    let whole = self
                        .variables
                        .entry(target.name.text.clone())
                        .or_insert(value.clone());
                    *place
                        .iter()
                        .flatten()
                        .fold(whole, |it, &at| &mut it.elements()[at]) = value;
                }
            }
            Statement::If(arms, otherwise) => {
                for (condition, block) in arms {
                    if self.holds(condition)? {
                        return self.block(block);
                    }
                }
                return self.block(otherwise);
            }
            Statement::While(condition, body) => {
                while self.holds(condition)? {
                    if let Some(flow) = self.turn(body)? {
                        return Ok(flow);
                    }
                }
            }
            Statement::For(counter, body) => return self.count(counter, body),
            Statement::Break(_) => return Ok(Flow::Break),
            Statement::Continue(_) => return Ok(Flow::Continue),
            Statement::Return(_, values) => return self.value(&values[0]).map(Flow::Return),
        }
        Ok(Flow::Next)
    }

    /// Gives what follows the loop, if this turn ends it.
    fn turn(&mut self, body: &[Statement]) -> Result<Option<Flow<D::Value>>, Stop> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Stop::StepLimit)?;
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            returned => Some(returned),
        })
    }

    fn count(&mut self, counter: &Counter, body: &[Statement]) -> Result<Flow<D::Value>, Stop> {
        let [first, step] = [&counter.first, &counter.step].map(|it| self.exact(it, 0).unwrap());
        let last = match self.exact(&counter.last, 0) {
            Some(last) => self.integer(last),
            None => self.real(&counter.last)?,
        };
        let mut flow = None;
        for value in (0..).map(|turn| first + turn * step) {
            let order = self.domain.compare(&self.integer(value), &last)?;
            if order.is_none_or(|it| it == step.cmp(&0)) {
                break;
            }
            self.counters.insert(counter.name.text.clone(), value);
            flow = self.turn(body)?;
            if flow.is_some() {
                break;
            }
        }
        self.counters.remove(&counter.name.text);
        Ok(flow.unwrap_or(Flow::Next))
    }

    fn integer(&self, value: i64) -> D::Value {
        let magnitude = self.domain.integer(value.unsigned_abs() as usize);
        if value < 0 {
            self.domain.neg(magnitude)
        } else {
            magnitude
        }
    }

    /// The value of what counters, lengths and plain integers make. `end` is `last`.
    fn exact(&mut self, expression: &Expression, last: usize) -> Option<i64> {
        match &expression.kind {
            Kind::Name(name) => self.counters.get(name).copied(),
            Kind::Last => Some(last as i64),
            Kind::Call(name, array) if name == "length" => {
                Some(self.value(&array[0]).ok()?.numbers().len() as i64)
            }
            Kind::Chain(first, links) => {
                links
                    .iter()
                    .try_fold(self.exact(first, last)?, |left, link| {
                        let sign = [(Operator::Add, 1), (Operator::Sub, -1)]
                            .into_iter()
                            .find(|it| it.0 == link.0)?
                            .1;
                        Some(left + sign * self.exact(&link.2, last)?)
                    })
            }
            _ => expression.plain_integer(),
        }
    }

    fn positions(
        &mut self,
        mut array: Value<D::Value>,
        indices: &[Expression],
    ) -> Result<Vec<usize>, Stop> {
        let mut positions = Vec::new();
        for index in indices {
            let size = array.elements().len();
            let index = match self.exact(index, size) {
                Some(index) => self.integer(index),
                None => self.real(index)?,
            };
            let orders = (1..=size).map(|it| self.domain.compare(&index, &self.domain.integer(it)));
            let orders: Vec<_> = orders.collect::<Result<_, _>>()?;
            positions.push(
                orders
                    .iter()
                    .position(|it| *it == Some(Ordering::Equal))
                    .ok_or(Stop::BadIndex)?,
            );
            array = array.elements().swap_remove(0);
        }
        Ok(positions)
    }

    fn holds(&mut self, condition: &Expression) -> Result<bool, Stop> {
        Ok(match &condition.kind {
            Kind::Compare(relation, _, operands) => {
                let (left, right) = (self.real(&operands[0])?, self.real(&operands[1])?);
                let order = self.domain.compare(&left, &right)?;
                match relation {
                    Relation::Less => order.is_some_and(Ordering::is_lt),
                    Relation::LessOrEqual => order.is_some_and(Ordering::is_le),
                    Relation::Equal => order.is_some_and(Ordering::is_eq),
                    Relation::NotEqual => order.is_none_or(Ordering::is_ne),
                    Relation::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
                    Relation::Greater => order.is_some_and(Ordering::is_gt),
                }
            }
            Kind::Not(inner) => !self.holds(inner)?,
            Kind::All(parts) => !self.any_is(false, parts)?,
            Kind::Any(parts) => self.any_is(true, parts)?,
            Kind::After(block, inner) => {
                self.block(block)?;
                self.holds(inner)?
            }
            _ => {
                self.domain
                    .compare(&self.real(condition)?, &self.integer(0))?
                    != Some(Ordering::Equal)
            }
        })
    }

    fn any_is(&mut self, wanted: bool, parts: &[Expression]) -> Result<bool, Stop> {
        for part in parts {
            if self.holds(part)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The largest length that the value reaches, and at least 1.
    fn length(&self, value: &D::Value) -> usize {
        let is_reached = |&digits: &usize| {
            let order = self.domain.compare(value, &self.domain.integer(digits));
            order.is_ok_and(|order| order.is_some_and(Ordering::is_ge))
        };
        (1..=self.most_digits).rfind(is_reached).unwrap_or(1)
    }

    fn real(&mut self, expression: &Expression) -> Result<D::Value, Stop> {
        Ok(self.value(expression)?.numbers().remove(0))
    }

    fn value(&mut self, expression: &Expression) -> Found<D> {
        self.evaluate(expression, None)
    }

    fn values(&mut self, expressions: &[Expression]) -> Result<Vec<Value<D::Value>>, Stop> {
        expressions.iter().map(|it| self.value(it)).collect()
    }

    /// With the last operation at `last` digits, if that is given.
    fn evaluate(&mut self, expression: &Expression, last: Option<usize>) -> Found<D> {
        let (domain, prec) = (self.domain, self.prec);
        let digits = last.unwrap_or(prec);
        let unrounded = match &expression.kind {
            Kind::Number(constant) => Value::Real(domain.constant(constant)),
            Kind::Name(name) => match (
                name.as_str(),
                self.variables.get(name),
                self.counters.get(name),
            ) {
                (_, _, Some(&counter)) => Value::Real(self.integer(counter)),
                (_, Some(value), _) => value.clone(),
                ("prec", ..) => Value::Real(domain.integer(prec)),
                ("im", ..) => Value::Complex(domain.integer(0), domain.integer(1)),
                ("inf", ..) => Value::Real(domain.constant(&Constant::Text("inf".into()))),
                _ => Value::Real(domain.constant(&Constant::Text("nan".into()))),
            },
            Kind::Neg(inner) => self.value(inner)?.map(&|it| domain.neg(it)),
            Kind::List(parts) => Value::Array(self.values(parts)?),
            Kind::Index(array, indices) => {
                let array = self.value(array)?;
                let positions = self.positions(array.clone(), indices)?;
                positions
                    .iter()
                    .fold(array, |mut it, &at| it.elements().swap_remove(at))
            }
            Kind::Power { operands, .. } => match (
                self.real(&operands[0])?,
                operands[1].plain_integer().unwrap(),
            ) {
                // What is no real number has no zeroth power either.
                (base, 0) => domain.compare(&base, &base).map_or_else(
                    |stop| {
                        Value::Real(if stop == Stop::Undefined {
                            base.clone()
                        } else {
                            domain.integer(1)
                        })
                    },
                    |_| Value::Real(domain.integer(1)),
                ),
                (base, 1) => Value::Real(base),
                (base, n @ 2..) => return Ok(Value::Real(self.power(&base, n, digits))),
                (base, n) => {
                    let operands = [domain.integer(1), self.power(&base, -n, prec)];
                    return Ok(Value::Real(domain.apply(Operation::Div, &operands, digits)));
                }
            },
            Kind::Call(name, arguments) => match self.call(name, arguments, digits)? {
                (rounded, true) => return Ok(rounded),
                (unrounded, false) => unrounded,
            },
            Kind::Chain(first, links) => {
                let mut left = self.value(first)?;
                for (count, (operator, _, right)) in (1..).zip(links) {
                    let right = self.value(right)?;
                    left = self.operate(
                        *operator,
                        left,
                        right,
                        if count == links.len() { digits } else { prec },
                    );
                }
                return Ok(left);
            }
            other => panic!("{other:?} is no value"),
        };
        Ok(last.map_or(unrounded.clone(), |digits| {
            unrounded.map(&|it| domain.round(it, digits))
        }))
    }

    /// Also says whether the result has been rounded to `digits`.
    fn call(
        &mut self,
        name: &str,
        arguments: &[Expression],
        digits: usize,
    ) -> Result<(Value<D::Value>, bool), Stop> {
        if let Some(function) = self.tree.functions.iter().find(|it| it.name.text == name) {
            let names = function.parameters.iter().map(|it| it.text.clone());
            let own = names.zip(self.values(arguments)?).collect();
            let outer = (
                std::mem::replace(&mut self.variables, own),
                std::mem::take(&mut self.counters),
                self.prec,
            );
            let Flow::Return(result) = self.block(&function.body)? else {
                panic!("it must return")
            };
            (self.variables, self.counters, self.prec) = outer;
            return Ok((result, false));
        }
        let (domain, name) = (self.domain, Builtin::named(name).unwrap().name);
        if name == "round" {
            let digits = self.real(&arguments[1]).map(|it| self.length(&it))?;
            return Ok((self.evaluate(&arguments[0], Some(digits))?, false));
        }
        if name == "zeros" {
            let sizes = arguments
                .iter()
                .rev()
                .map(|it| it.plain_integer().unwrap() as usize);
            return Ok((
                sizes.fold(Value::Real(domain.integer(0)), |it, size| {
                    Value::Array(vec![it; size])
                }),
                false,
            ));
        }
        let x: Vec<_> = self
            .values(arguments)?
            .iter()
            .flat_map(Value::numbers)
            .collect();
        let square =
            |at: usize| domain.apply(Operation::Mul, &[x[at].clone(), x[at].clone()], self.prec);
        let result = match name {
            "conj" => {
                return Ok((
                    Value::Complex(x[0].clone(), domain.neg(x[1].clone())),
                    false,
                ));
            }
            "abs" => domain.abs(x[0].clone()),
            "real" => x[0].clone(),
            "imag" => x[1].clone(),
            "min" => domain.apply(Operation::Min, &x, self.most_digits),
            "max" => domain.apply(Operation::Max, &x, self.most_digits),
            "abs2" => domain.apply(Operation::Add, &[square(0), square(1)], digits),
            "sqrt" => domain.apply(Operation::Sqrt, &x, digits),
            "fma" => domain.apply(Operation::Fma, &x, digits),
            _ => panic!("{name} answers to MPFR in tests of its own"),
        };
        Ok((Value::Real(result), matches!(name, "abs2" | "sqrt" | "fma")))
    }

    fn operate(
        &self,
        operator: Operator,
        a: Value<D::Value>,
        b: Value<D::Value>,
        digits: usize,
    ) -> Value<D::Value> {
        use Value::{Array, Complex, Real};
        let real = |operation, a: &D::Value, b: &D::Value| {
            self.domain
                .apply(operation, &[a.clone(), b.clone()], digits)
        };
        let times = |a, b| real(Operation::Mul, a, b);
        let own = match operator {
            Operator::Add => Operation::Add,
            Operator::Sub => Operation::Sub,
            Operator::Mul => Operation::Mul,
            Operator::Div => Operation::Div,
        };
        let each =
            |a: &Value<_>, b: &Value<_>| self.operate(operator, a.clone(), b.clone(), digits);
        match (&a, &b, own) {
            (Real(a), Real(b), _) => Real(real(own, a, b)),
            (Array(a), Array(b), _) => Array(a.iter().zip(b).map(|(a, b)| each(a, b)).collect()),
            (Array(a), b, _) => Array(a.iter().map(|a| each(a, b)).collect()),
            (a, Array(b), _) => Array(b.iter().map(|b| each(a, b)).collect()),
            (Complex(a, b), Complex(c, d), Operation::Mul) => Complex(
                real(Operation::Sub, &times(a, c), &times(b, d)),
                real(Operation::Add, &times(a, d), &times(b, c)),
            ),
            (Complex(a, b), Real(c), Operation::Mul) | (Real(c), Complex(a, b), Operation::Mul) => {
                Complex(times(a, c), times(b, c))
            }
            (Complex(a, b), Real(c), Operation::Add | Operation::Sub)
            | (Real(c), Complex(a, b), Operation::Add) => Complex(real(own, a, c), b.clone()),
            _ => panic!("the random kernels have no such {own:?}"),
        }
    }

    fn power(&self, base: &D::Value, n: i64, digits: usize) -> D::Value {
        let factors = match n {
            1 => return base.clone(),
            _ if n % 2 == 1 => [self.power(base, n - 1, self.prec), base.clone()],
            _ => {
                let root = self.power(base, n / 2, self.prec);
                [root.clone(), root]
            }
        };
        self.domain.apply(Operation::Mul, &factors, digits)
    }
}
