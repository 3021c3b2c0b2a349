//! An expression as a graph in which equal subexpressions are one node.

use std::{collections::HashMap, ops::Range};

use grossfloat_kernel::syntax::{Builtin, Constant};

/// What a node computes. Operands are earlier nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Literal(String),
    Pi,
    /// That of a polynomial.
    Unknown,
    Neg(usize),
    Abs(usize),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Min(usize, usize),
    Max(usize, usize),
    Sqrt(usize),
    /// One, provided that the base has a value.
    ZerothPower(usize),
    Call(Call),
}

/// The name of one of the library's functions, and its one or two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call(pub &'static str, pub usize, pub Option<usize>);

impl Term {
    pub fn operands(&self) -> impl Iterator<Item = usize> + use<> {
        let pair = match *self {
            Self::Literal(_) | Self::Pi | Self::Unknown => [None, None],
            Self::Call(Call(_, a, b)) => [Some(a), b],
            Self::Neg(a) | Self::Abs(a) | Self::Sqrt(a) | Self::ZerothPower(a) => [Some(a), None],
            Self::Add(a, b)
            | Self::Sub(a, b)
            | Self::Mul(a, b)
            | Self::Div(a, b)
            | Self::Min(a, b)
            | Self::Max(a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

#[derive(Clone, Debug)]
struct Node {
    term: Term,
    /// Where it first appears in the source.
    span: Range<usize>,
    /// Its value, if that follows from integers alone, so that it can be an exponent.
    integer: Option<i64>,
    /// Its form shows that it cannot be negative, though its ball may reach below zero.
    is_nonnegative: bool,
}

/// The nodes so far, and the text that they were read from.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    pub source: String,
    nodes: Vec<Node>,
    known: HashMap<Term, usize>,
}

impl Graph {
    pub(super) fn finish(self, root: usize, warnings: Vec<String>) -> Expression {
        Expression {
            source: self.source,
            nodes: self.nodes,
            root,
            warnings,
        }
    }

    pub(super) fn integer(&self, node: usize) -> Option<i64> {
        self.nodes[node].integer
    }

    pub(super) fn node(&mut self, term: Term, span: Range<usize>) -> usize {
        if let Some(&found) = self.known.get(&term) {
            return found;
        }
        let (integer, is_nonnegative) = (self.fold(&term), self.is_nonnegative(&term));
        self.known.insert(term.clone(), self.nodes.len());
        self.nodes.push(Node {
            term,
            span,
            integer,
            is_nonnegative,
        });
        self.nodes.len() - 1
    }

    /// `base^exponent` by repeated squaring.
    pub(super) fn power(&mut self, base: usize, exponent: i64, span: Range<usize>) -> usize {
        let count = exponent.unsigned_abs();
        if count == 0 {
            return self.node(Term::ZerothPower(base), span);
        }
        let mut power = base;
        for bit in (0..count.ilog2()).rev() {
            power = self.node(Term::Mul(power, power), span.clone());
            if count >> bit & 1 == 1 {
                power = self.node(Term::Mul(power, base), span.clone());
            }
        }
        if exponent > 0 {
            return power;
        }
        let one = self.node(Term::Literal("1".into()), span.clone());
        self.node(Term::Div(one, power), span)
    }

    fn is_nonnegative(&self, term: &Term) -> bool {
        let holds = |node: usize| self.nodes[node].is_nonnegative;
        match *term {
            Term::Literal(ref text) => !text.starts_with('-'),
            Term::Pi | Term::Abs(_) | Term::Sqrt(_) | Term::ZerothPower(_) => true,
            Term::Mul(a, b) if a == b => true,
            Term::Add(a, b) | Term::Mul(a, b) | Term::Div(a, b) | Term::Min(a, b) => {
                holds(a) && holds(b)
            }
            Term::Max(a, b) => holds(a) || holds(b),
            Term::Call(Call(name, ..)) => Builtin::named(name).is_some_and(|it| it.is_nonnegative),
            Term::Neg(_) | Term::Sub(..) | Term::Unknown => false,
        }
    }

    fn fold(&self, term: &Term) -> Option<i64> {
        let value = |node| self.integer(node);
        match *term {
            Term::Literal(ref text) => Constant::Text(text.clone()).integer(),
            Term::Neg(a) => value(a)?.checked_neg(),
            Term::Add(a, b) => value(a)?.checked_add(value(b)?),
            Term::Sub(a, b) => value(a)?.checked_sub(value(b)?),
            Term::Mul(a, b) => value(a)?.checked_mul(value(b)?),
            Term::Div(a, b) if value(a)?.checked_rem(value(b)?)? == 0 => {
                Some(value(a)? / value(b)?)
            }
            Term::ZerothPower(a) => value(a).map(|_| 1),
            Term::Abs(a) => value(a)?.checked_abs(),
            Term::Min(a, b) => Some(value(a)?.min(value(b)?)),
            Term::Max(a, b) => Some(value(a)?.max(value(b)?)),
            Term::Div(..) | Term::Sqrt(_) | Term::Call(_) | Term::Pi | Term::Unknown => None,
        }
    }
}

/// An expression of `+ - * /`, powers, functions, brackets and named values.
#[derive(Clone, Debug)]
pub struct Expression {
    source: String,
    nodes: Vec<Node>,
    pub(crate) root: usize,
    warnings: Vec<String>,
}

impl Expression {
    /// What its author should be told: each name that was taken for one in another letter case.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn term(&self, node: usize) -> &Term {
        &self.nodes[node].term
    }

    pub(super) fn is_nonnegative(&self, node: usize) -> bool {
        self.nodes[node].is_nonnegative
    }

    /// The nodes that the result depends on, grouped so that a level needs only earlier levels.
    pub(crate) fn levels(&self) -> Vec<Vec<usize>> {
        let mut used = vec![false; self.root + 1];
        used[self.root] = true;
        for node in (0..=self.root).rev() {
            if used[node] {
                self.nodes[node]
                    .term
                    .operands()
                    .for_each(|operand| used[operand] = true);
            }
        }
        let mut depth = vec![0; used.len()];
        let mut levels: Vec<Vec<usize>> = Vec::new();
        for node in (0..=self.root).filter(|&node| used[node]) {
            let operands = self.nodes[node].term.operands();
            depth[node] = operands
                .map(|operand| depth[operand] + 1)
                .max()
                .unwrap_or(0);
            levels.resize(levels.len().max(depth[node] + 1), Vec::new());
            levels[depth[node]].push(node);
        }
        levels
    }

    /// A node's source text on one line, with the middle of a long one left out.
    pub(crate) fn quote(&self, node: usize) -> String {
        const KEPT: usize = 30;
        let text = &self.source[self.nodes[node].span.clone()];
        let (head, tail) = match text.len() > 2 * KEPT + 5 {
            true => (
                &text[..text.floor_char_boundary(KEPT)],
                Some(&text[text.ceil_char_boundary(text.len() - KEPT)..]),
            ),
            false => (text, None),
        };
        let tail = tail.into_iter().flat_map(|tail| ["...", tail]);
        let words = [head]
            .into_iter()
            .chain(tail)
            .flat_map(str::split_whitespace);
        words
            .collect::<Vec<_>>()
            .join(" ")
            .replace(char::is_control, " ")
    }
}
