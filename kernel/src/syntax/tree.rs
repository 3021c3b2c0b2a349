//! What the kernel language and FPCore are both read into.

use std::ops::Range;

use super::{Constant, Fault};

/// The most bytes in a source file.
pub const MAX_SOURCE_BYTES: usize = 1 << 20;
/// The deepest nesting of blocks, brackets, signs and powers together.
pub const MAX_NESTING: usize = 200;
/// The most names, numbers and signs in one kernel.
pub const MAX_TOKENS: usize = 200_000;
/// The largest magnitude of an integer power that is worked out by products.
pub const MAX_POWER: i64 = 1_000_000_000;
/// The most numbers in a row's arrays together, and in one table.
pub const MAX_ELEMENTS: usize = 1 << 18;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub inputs: Vec<Declaration>,
    pub tables: Vec<Declaration>,
    pub outputs: Vec<Name>,
    pub functions: Vec<Function>,
    pub body: Vec<Statement>,
    /// There, too few indices give a part of an array, and `prec` is a name like any other.
    pub is_fpcore: bool,
}

/// A name, and the byte at which it stands.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub at: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: Name,
    /// Empty for a number, and for a table of any shape.
    pub shape: Vec<usize>,
    pub is_complex: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
    /// The count of its tokens.
    pub size: usize,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// All values are found before any is assigned. One call may give them all.
    Assign(Vec<Target>, Vec<Expression>),
    /// The first block whose condition holds, or else the last.
    If(Vec<(Expression, Vec<Statement>)>, Vec<Statement>),
    While(Expression, Vec<Statement>),
    For(Box<Counter>, Vec<Statement>),
    Break(usize),
    Continue(usize),
    Return(usize, Vec<Expression>),
}

/// A name, or with indices one of its elements.
#[derive(Clone, Debug)]
pub struct Target {
    pub name: Name,
    pub indices: Vec<Expression>,
}

#[derive(Clone, Debug)]
pub struct Counter {
    pub name: Name,
    pub first: Expression,
    pub step: Expression,
    pub last: Expression,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: Kind,
    /// Its bytes in the source.
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    Number(Constant),
    Name(String),
    Neg(Box<Expression>),
    /// Operations from left to right. A long sum would make a tree too deep to walk.
    Chain(Box<Expression>, Vec<Link>),
    /// A base and an exponent. FPCore's `pow` rounds once, which a chain of products does not.
    Power {
        operands: Box<[Expression; 2]>,
        rounds_once: bool,
    },
    Call(String, Vec<Expression>),
    Index(Box<Expression>, Vec<Expression>),
    /// `end` as an index.
    Last,
    /// A matrix is a list of its rows.
    List(Vec<Expression>),
    /// With the byte of its sign.
    Compare(Relation, usize, Box<[Expression; 2]>),
    Not(Box<Expression>),
    /// Tested in order, as far as the first that fails. True if there are none.
    All(Vec<Expression>),
    /// Tested in order, as far as the first that holds. False if there are none.
    Any(Vec<Expression>),
    /// A condition on names that only these statements assign, and nothing else reads.
    After(Vec<Statement>, Box<Expression>),
}

/// An operator, the byte of its sign, and its right operand.
pub type Link = (Operator, usize, Expression);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}

impl Name {
    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        (self.at, cause.into())
    }

    pub(crate) fn expression(&self) -> Expression {
        Expression::new(Kind::Name(self.text.clone()), self.at)
    }

    pub(crate) fn assigned(&self, value: Expression) -> Statement {
        let (name, indices) = (self.clone(), Vec::new());
        Statement::Assign(vec![Target { name, indices }], vec![value])
    }
}

impl Expression {
    /// One that stands for what is written at `at`.
    pub(crate) const fn new(kind: Kind, at: usize) -> Self {
        Self { kind, span: at..at }
    }

    pub(crate) fn integer(value: u8, at: usize) -> Self {
        Self::new(Kind::Number(Constant::Text(value.to_string())), at)
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        (self.span.start, cause.into())
    }

    /// Whether it holds or fails, and so has no value.
    pub const fn is_condition(&self) -> bool {
        matches!(
            self.kind,
            Kind::Compare(..) | Kind::Not(_) | Kind::All(_) | Kind::Any(_) | Kind::After(..)
        )
    }

    /// The exact value, if plain integers alone make it and every step gives one.
    pub fn plain_integer(&self) -> Option<i64> {
        match &self.kind {
            Kind::Number(constant) => constant.integer(),
            Kind::Neg(inner) => inner.plain_integer()?.checked_neg(),
            Kind::Power { operands, .. } => power_of(&operands[..]),
            Kind::Call(name, operands) if name.eq_ignore_ascii_case("pow") => power_of(operands),
            Kind::Chain(first, links) => {
                let apply = |left: i64, (operator, _, right): &Link| {
                    let right = right.plain_integer()?;
                    match operator {
                        Operator::Add => left.checked_add(right),
                        Operator::Sub => left.checked_sub(right),
                        Operator::Mul => left.checked_mul(right),
                        Operator::Div => (left.checked_rem(right)? == 0).then(|| left / right),
                    }
                };
                links.iter().try_fold(first.plain_integer()?, apply)
            }
            _ => None,
        }
    }

    /// The expressions directly within it, in the order in which they are worked out.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) | Kind::Last => Vec::new(),
            Kind::Neg(inner) | Kind::Not(inner) | Kind::After(_, inner) => vec![inner],
            Kind::Chain(first, links) => {
                let rest = links.iter().map(|link| &link.2);
                [&**first].into_iter().chain(rest).collect()
            }
            Kind::Power { operands, .. } | Kind::Compare(_, _, operands) => {
                operands.iter().collect()
            }
            Kind::Index(array, indices) => [&**array].into_iter().chain(indices).collect(),
            Kind::Call(_, parts) | Kind::List(parts) | Kind::All(parts) | Kind::Any(parts) => {
                parts.iter().collect()
            }
        }
    }
}

fn power_of(operands: &[Expression]) -> Option<i64> {
    let [base, exponent] = operands else {
        return None;
    };
    let exponent = exponent.plain_integer()?.try_into().ok()?;
    base.plain_integer()?.checked_pow(exponent)
}

/// The targets of the assignments in `block` and in the blocks within it, with repeats.
pub(crate) fn targets(block: &[Statement]) -> Vec<&Target> {
    let (mut found, mut waiting) = (Vec::new(), vec![block]);
    while let Some(block) = waiting.pop() {
        for statement in block {
            match statement {
                Statement::Assign(targets, _) => found.extend(targets),
                Statement::If(arms, otherwise) => {
                    waiting.extend(arms.iter().map(|arm| &arm.1[..]).chain([&otherwise[..]]));
                }
                Statement::While(_, body) | Statement::For(_, body) => waiting.push(body),
                Statement::Break(_) | Statement::Continue(_) | Statement::Return(..) => {}
            }
        }
    }
    found
}

pub(crate) fn too_deep() -> String {
    format!(
        "this is nested too deep: blocks, brackets and signs may nest {MAX_NESTING} deep at most"
    )
}

pub(crate) fn too_long() -> String {
    format!("the kernel is too large: it may have {MAX_TOKENS} names, numbers and signs at most")
}

/// The count of an array's elements, if it is within the limit.
pub(crate) fn elements(shape: &[usize]) -> Result<usize, String> {
    let count = (shape.iter()).try_fold(1, |count: usize, &size| count.checked_mul(size));
    count
        .filter(|count| (1..=MAX_ELEMENTS).contains(count))
        .ok_or_else(|| format!("an array must have 1 to {MAX_ELEMENTS} elements"))
}
