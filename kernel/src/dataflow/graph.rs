//! A kernel as operations and the wires between them.

use std::collections::BTreeSet;

use grossfloat_golden::{Format, Number};

use super::{bound::BoundOp, facts::Facts};
use crate::ir::{Constants, Operand, Orders, Source};

/// The index of a [`Source::Register`] in [`Graph::nodes`].
pub type NodeId = usize;

/// A row passes each section in turn. The even ones are straight, and section `2k + 1` is ring `k`.
///
/// An operand that is no number is inverted where it is `negated`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Graph {
    pub format: Format,
    /// Each comes after its arguments, but for the next value of an [`Op::Carried`].
    pub nodes: Vec<Node>,
    pub constants: Constants,
    pub rings: Vec<Ring>,
    /// They are within the format's range.
    pub outputs: Vec<Operand>,
    /// The low bit first: 0 is `ok`, 1 `step_limit`, 2 `uncertain`, 3 malformed or `bad_index`.
    pub status: [Operand; 2],
    /// `prec` at the row's end, the low bit first. All are clear for a malformed row.
    pub digits: Vec<Operand>,
    /// Whether a row can be `uncertain`, which asks an engine to answer it.
    pub has_doubts: bool,
    /// The row's [`Op::Last`].
    pub last: Operand,
}

/// A loop. Every row passes it at least once, and later sections read the values of its last pass.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ring {
    /// Whether the row goes round again.
    pub repeats: Operand,
    pub line: Option<usize>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    pub op: Op,
    pub args: Vec<Operand>,
    pub shape: Shape,
    pub section: usize,
    /// The kernel's own name for it.
    pub name: Option<String>,
    pub line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Number(Facts),
    /// A flag, a code or an integer of this width.
    Bits(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Bits that never change. They belong to no section.
    Literal(u64),
    /// A column of the row, rounded to the node's length.
    Input(usize),
    /// Whether some column holds no number.
    Malformed,
    /// The mark that the row came with, and leaves with.
    Last,
    /// Its first argument in a ring's first pass, and then what the second was in the pass before.
    Carried,
    /// Rounded to nearest at `bits`, in the widened range or not. The node may be shorter.
    Rounded {
        of: Arithmetic,
        bits: usize,
        is_wide: bool,
    },
    Min,
    Max,
    /// The two bits that say how two numbers compare.
    Order,
    /// Whether an [`Op::Order`] is one of these.
    Is(Orders),
    IsNegative,
    /// The second argument if the first holds, and else the third.
    Select,
    /// The number cut to the node's length.
    Truncate,
    Exponent,
    /// The number rounded toward zero, in two's complement. It means nothing unless it fits.
    Whole,
    /// Of an [`Op::Whole`].
    PowerOfTwo,
    /// The low bits of an [`Op::Whole`] pick one of the other arguments, which are a power of two.
    Pick,
    /// The first argument, plus this if the second holds.
    Count(u64),
    /// Whether a count is above this.
    Exceeds(u64),
    /// Whether an input or a rounded result differs from the exact one.
    Inexact,
    Bound(BoundOp),
    /// One bit of a bound.
    Bit(usize),
    /// A middle and its bound. No finished graph has it.
    Ball,
    /// What the library makes of a radius. Only this bound on it is known, which is zero just where
    /// it is. No finished graph has it.
    Vague,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Arithmetic {
    Add,
    Mul,
    Fma,
    Div,
    Sqrt,
    Round,
}

impl Op {
    /// One word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Literal(_) => "literal",
            Self::Input(_) => "input",
            Self::Malformed => "malformed",
            Self::Last => "last",
            Self::Carried => "carried",
            Self::Rounded { of, .. } => of.into(),
            Self::Min => "min",
            Self::Max => "max",
            Self::Order => "compare",
            Self::Is(_) => "test",
            Self::IsNegative => "sign",
            Self::Select => "select",
            Self::Truncate => "truncate",
            Self::Exponent => "exponent",
            Self::Whole => "integer",
            Self::PowerOfTwo => "power",
            Self::Pick => "element",
            Self::Count(_) => "steps",
            Self::Exceeds(_) => "limit",
            Self::Inexact => "inexact",
            Self::Bound(op) => op.name(),
            Self::Ball | Self::Vague => "ball",
            Self::Bit(_) => "bit",
        }
    }
}

pub(super) fn shape_of(
    format: Format,
    nodes: &[Node],
    constants: &Constants,
    operand: Operand,
) -> Shape {
    match operand.source {
        Source::Register(id) => match nodes[id].shape {
            Shape::Number(facts) => {
                let facts = if operand.absolute { facts.abs() } else { facts };
                Shape::Number(if operand.negated {
                    facts.negated()
                } else {
                    facts
                })
            }
            bits => bits,
        },
        Source::Constant(_) => {
            let number = constants.get(operand).expect("it is a constant").value;
            Shape::Number(Facts::of_constant(
                format,
                &number,
                constants.integer(operand),
            ))
        }
    }
}

impl Shape {
    pub const fn is_bits(self) -> bool {
        matches!(self, Self::Bits(_))
    }

    /// That of a value which is one or the other.
    pub(super) fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(a.or(b)),
            _ => self,
        }
    }

    /// # Panics
    ///
    /// If it is no number.
    pub fn facts(self) -> Facts {
        match self {
            Self::Number(facts) => facts,
            Self::Bits(_) => panic!("bits are read as a number"),
        }
    }
}

impl Graph {
    pub fn shape(&self, operand: Operand) -> Shape {
        shape_of(self.format, &self.nodes, &self.constants, operand)
    }

    /// Of an operand that is a number.
    pub fn facts(&self, operand: Operand) -> Facts {
        self.shape(operand).facts()
    }

    /// In the widened format.
    pub fn constant(&self, operand: Operand) -> Option<Number> {
        self.constants.get(operand).map(|it| it.value)
    }

    pub fn last_section(&self) -> usize {
        2 * self.rings.len()
    }

    /// The nodes of a section, in order.
    pub fn section(&self, section: usize) -> impl Iterator<Item = (NodeId, &Node)> {
        let is_member = move |(_, it): &(NodeId, &Node)| {
            it.section == section && !matches!(it.op, Op::Literal(_))
        };
        self.nodes.iter().enumerate().filter(is_member)
    }

    /// The nodes of earlier sections that this one or a later one needs.
    pub fn live_into(&self, section: usize) -> Vec<NodeId> {
        let later = self.nodes.iter().filter(|it| it.section >= section);
        let repeats = self.rings[section / 2..].iter().map(|it| it.repeats);
        let read = later.flat_map(|it| it.args.iter().copied());
        self.before(section, read.chain(repeats).chain(self.results()))
    }

    /// The nodes of earlier sections that a ring's section reads in every pass.
    pub fn invariants(&self, section: usize) -> Vec<NodeId> {
        let read = self.section(section);
        let read = read.flat_map(|(_, it)| &it.args[usize::from(it.op == Op::Carried)..]);
        self.before(
            section,
            read.copied().chain([self.rings[section / 2].repeats]),
        )
    }

    fn before(&self, section: usize, operands: impl Iterator<Item = Operand>) -> Vec<NodeId> {
        let is_earlier = |id: &NodeId| {
            let node = &self.nodes[*id];
            node.section < section && !matches!(node.op, Op::Literal(_))
        };
        let ids = operands.filter_map(Operand::as_register).filter(is_earlier);
        ids.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// All that leaves with a row.
    pub fn results(&self) -> impl Iterator<Item = Operand> {
        let all = self.outputs.iter().chain(&self.status).chain(&self.digits);
        all.copied().chain([self.last])
    }

    pub(super) fn without_dead_nodes(mut self) -> Self {
        let mut is_live = vec![false; self.nodes.len()];
        let repeats = self.rings.iter().map(|it| it.repeats);
        let mut waiting: Vec<_> = self.results().chain(repeats).collect();
        while let Some(operand) = waiting.pop() {
            if let Some(id) = operand.as_register()
                && !std::mem::replace(&mut is_live[id], true)
            {
                waiting.extend(&self.nodes[id].args);
            }
        }
        let place = |count: &mut usize, &is_live| {
            *count += usize::from(is_live);
            Some(count.saturating_sub(1))
        };
        let places: Vec<_> = is_live.iter().scan(0, place).collect();
        let mut is_live = is_live.into_iter();
        self.nodes.retain(|_| is_live.next() == Some(true));
        let operands = (self.nodes.iter_mut().flat_map(|it| &mut it.args))
            .chain(self.rings.iter_mut().map(|it| &mut it.repeats))
            .chain(self.outputs.iter_mut().chain(&mut self.status))
            .chain(self.digits.iter_mut().chain([&mut self.last]));
        for operand in operands {
            if let Source::Register(id) = &mut operand.source {
                *id = places[*id];
            }
        }
        self
    }
}
