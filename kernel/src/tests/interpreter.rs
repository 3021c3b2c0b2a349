//! A kernel's meaning, by walking its statements. It shares nothing with the compiler.

use std::{cmp::Ordering, collections::HashMap};

use crate::syntax::{Builtin, Constant, Expression, Kind, Operator, Relation, Statement, Tree};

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

pub struct Interpreter<'a, D: Domain> {
    domain: &'a D,
    variables: HashMap<String, D::Value>,
    pub prec: usize,
    most_digits: usize,
    steps_left: u32,
}

impl<'a, D: Domain> Interpreter<'a, D> {
    pub fn new(domain: &'a D, prec: usize, most_digits: usize, max_steps: u32) -> Self {
        Self {
            domain,
            variables: HashMap::new(),
            prec,
            most_digits,
            steps_left: max_steps,
        }
    }

    pub fn run(&mut self, tree: &Tree, row: &[String]) -> Result<Vec<D::Value>, Stop> {
        let read = |text: &str| self.domain.constant(&Constant::Text(text.into()));
        let inputs = tree.inputs.iter().zip(row);
        self.variables = inputs
            .map(|(it, text)| (it.name.text.clone(), read(text)))
            .collect();
        self.block(&tree.body)?;
        Ok(tree
            .outputs
            .iter()
            .map(|it| self.value(&it.expression()))
            .collect())
    }

    fn block(&mut self, block: &[Statement]) -> Result<(), Stop> {
        for statement in block {
            match statement {
                Statement::Assign(targets, values) => match targets[0].name.text.as_str() {
                    "prec" => self.prec = self.length(&values[0]),
                    name => _ = self.variables.insert(name.into(), self.value(&values[0])),
                },
                Statement::If(branches, otherwise) => {
                    let mut chosen = otherwise;
                    for (condition, block) in branches {
                        if self.holds(condition)? {
                            chosen = block;
                            break;
                        }
                    }
                    self.block(chosen)?;
                }
                Statement::While(condition, body) => {
                    while self.holds(condition)? {
                        self.steps_left = self.steps_left.checked_sub(1).ok_or(Stop::StepLimit)?;
                        self.block(body)?;
                    }
                }
                _ => return Err(Stop::Unknown),
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: &Expression) -> Result<bool, Stop> {
        Ok(match &condition.kind {
            Kind::Compare(relation, _, operands) => {
                let [left, right] = &**operands;
                let order = self.domain.compare(&self.value(left), &self.value(right))?;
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
                (self.domain).compare(&self.value(condition), &self.domain.integer(0))?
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
    fn length(&self, expression: &Expression) -> usize {
        let value = self.value(expression);
        let is_reached = |&digits: &usize| {
            let order = self.domain.compare(&value, &self.domain.integer(digits));
            order.is_ok_and(|order| order.is_some_and(Ordering::is_ge))
        };
        (1..=self.most_digits).rfind(is_reached).unwrap_or(1)
    }

    fn value(&self, expression: &Expression) -> D::Value {
        self.evaluate(expression, None)
    }

    /// With the last operation at `last` digits, if that is given.
    fn evaluate(&self, expression: &Expression, last: Option<usize>) -> D::Value {
        let domain = self.domain;
        let digits = |is_last: bool| last.filter(|_| is_last).unwrap_or(self.prec);
        let exact = match &expression.kind {
            Kind::Number(constant) => domain.constant(constant),
            Kind::Name(name) => match (name.as_str(), self.variables.get(name)) {
                (_, Some(value)) => value.clone(),
                ("prec", _) => domain.integer(self.prec),
                ("inf", _) => domain.constant(&Constant::Text("inf".into())),
                _ => domain.constant(&Constant::Text("nan".into())),
            },
            Kind::Neg(inner) => domain.neg(self.value(inner)),
            Kind::Power { operands, .. } => match operands[1].plain_integer().unwrap() {
                0 => domain.integer(1),
                1 => self.value(&operands[0]),
                n @ 2.. => return self.power(&self.value(&operands[0]), n, digits(true)),
                n => {
                    let divisor = self.power(&self.value(&operands[0]), -n, self.prec);
                    return domain.apply(
                        Operation::Div,
                        &[domain.integer(1), divisor],
                        digits(true),
                    );
                }
            },
            Kind::Call(name, arguments) => {
                let operands: Vec<_> = arguments.iter().map(|it| self.value(it)).collect();
                match Builtin::named(name).unwrap().name {
                    "abs" => domain.abs(operands[0].clone()),
                    "round" => self.evaluate(&arguments[0], Some(self.length(&arguments[1]))),
                    "min" => domain.apply(Operation::Min, &operands, self.most_digits),
                    "max" => domain.apply(Operation::Max, &operands, self.most_digits),
                    "sqrt" => return domain.apply(Operation::Sqrt, &operands, digits(true)),
                    _ => return domain.apply(Operation::Fma, &operands, digits(true)),
                }
            }
            Kind::Chain(first, rest) => {
                let mut left = self.value(first);
                for (index, (operator, _, right)) in rest.iter().enumerate() {
                    let operation = match operator {
                        Operator::Add => Operation::Add,
                        Operator::Sub => Operation::Sub,
                        Operator::Mul => Operation::Mul,
                        Operator::Div => Operation::Div,
                    };
                    let is_last = index + 1 == rest.len();
                    left = domain.apply(operation, &[left, self.value(right)], digits(is_last));
                }
                return left;
            }
            other => panic!("{other:?} is beyond this interpreter"),
        };
        match last {
            Some(digits) => domain.round(exact, digits),
            None => exact,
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
