//! Which operator computes each node. With an interval above 1, like nodes share one.

use std::{cmp::Reverse, collections::BTreeMap, rc::Rc};

use grossfloat_golden::{Format, Precision};
use grossfloat_kernel::{
    dataflow::{Arithmetic, Graph, NodeId, Op},
    ir::Operand,
};

use crate::{
    Clock,
    kernel_core::config::CoreConfig,
    operators::{Library, Operation, Operator},
};

/// The ranges of an operator's operands and of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Range {
    Plain,
    Wide,
    /// From the widened range to the format's own.
    Narrowing,
}

pub struct Operators {
    format: Format,
    libraries: [Library; 3],
}

/// An operator that takes its members' operands in turn.
pub struct Unit {
    pub operator: Rc<Operator>,
    pub range: Range,
    /// The length of each operand.
    pub bits: Vec<usize>,
    /// It has an input `start` too.
    pub is_folded: bool,
    pub members: Vec<Member>,
}

#[derive(Clone)]
pub struct Member {
    pub node: NodeId,
    pub args: Vec<Operand>,
}

/// What nodes must have in common to share a unit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Class {
    of: Arithmetic,
    range: Range,
    to: usize,
    /// A node that costs less than a multiplexer would keeps to itself.
    alone: Option<NodeId>,
}

impl Range {
    pub const fn of(has_wide_operand: bool, has_wide_result: bool) -> Self {
        match (has_wide_operand, has_wide_result) {
            (_, true) => Self::Wide,
            (true, false) => Self::Narrowing,
            (false, false) => Self::Plain,
        }
    }

    /// The formats of the operands and of the result.
    pub const fn formats(self, format: Format) -> [Format; 2] {
        match self {
            Self::Plain => [format; 2],
            Self::Wide => [format.widened(); 2],
            Self::Narrowing => [format.widened(), format],
        }
    }
}

impl Operators {
    pub fn new(config: &CoreConfig, clock: Clock) -> Self {
        let library = |(range, suffix): (Range, &str)| {
            let [operands, results] = range.formats(config.format());
            Library::new(&format!("{}{suffix}", config.name()), operands, clock)
                .with_results(results)
                .with_dsp(config.dsp(), config.spec().dsp_registers)
        };
        let ranges = [
            (Range::Plain, ""),
            (Range::Wide, "_wide"),
            (Range::Narrowing, "_narrowing"),
        ];
        Self {
            format: config.format(),
            libraries: ranges.map(library),
        }
    }

    pub fn get(&mut self, range: Range, operation: &Operation) -> Rc<Operator> {
        self.libraries[range as usize].get(operation)
    }

    /// The units for the nodes of a section that round.
    pub fn units(&mut self, graph: &Graph, section: usize, interval: usize) -> Vec<Unit> {
        let length = |it: &Operand| graph.facts(*it).bits;
        let mut classes: BTreeMap<Class, Vec<Member>> = BTreeMap::new();
        for (node, it) in graph.section(section) {
            let Op::Rounded { of, .. } = it.op else {
                continue;
            };
            let (facts, mut args) = (it.shape.facts(), it.args.clone());
            if matches!(of, Arithmetic::Add | Arithmetic::Mul) {
                args.sort_by_key(|it| Reverse(length(it)));
            }
            let is_cheap =
                of == Arithmetic::Round || (of == Arithmetic::Mul && length(&args[1]) == 1);
            let class = Class {
                of,
                range: Range::of(
                    args.iter().any(|it| graph.facts(*it).is_wide),
                    facts.is_wide,
                ),
                to: facts.bits,
                alone: is_cheap.then_some(node),
            };
            classes
                .entry(class)
                .or_default()
                .push(Member { node, args });
        }
        let mut units = Vec::new();
        for (class, mut members) in classes {
            // Members of like lengths go together, and as evenly as they can.
            members.sort_by_key(|it| Reverse(it.args.iter().map(length).collect::<Vec<_>>()));
            let size = members.len().div_ceil(members.len().div_ceil(interval));
            units.extend(
                members
                    .chunks(size)
                    .map(|it| self.unit(graph, class, it.to_vec(), interval)),
            );
        }
        units
    }

    fn unit(
        &mut self,
        graph: &Graph,
        class: Class,
        mut members: Vec<Member>,
        interval: usize,
    ) -> Unit {
        let Class {
            of,
            range,
            to,
            alone,
        } = class;
        let longest = |members: &[Member]| -> Vec<usize> {
            let length = |at: usize| members.iter().map(move |it| graph.facts(it.args[at]).bits);
            (0..members[0].args.len())
                .filter_map(|at| length(at).max())
                .collect()
        };
        let bits = longest(&members);
        let [a, b, c] = [0, 1, 2].map(|at| bits.get(at).copied().unwrap_or(0));
        let all = |holds: &dyn Fn(Operand, Operand) -> bool| {
            members.iter().all(|it| holds(it.args[0], it.args[1]))
        };
        let factor = members[0]
            .args
            .iter()
            .copied()
            .find(|it| it.as_register().is_none());
        let factor = factor
            .filter(|&factor| of == Arithmetic::Mul && all(&|a, b| factor == a || factor == b));
        let interval = interval / members.len();
        let operation = match (of, factor) {
            (Arithmetic::Add, _) if all(&|a, b| graph.facts(a).has_sign_of(graph.facts(b))) => {
                Operation::AddLikeSigns { a, b, to }
            }
            (Arithmetic::Add, _) => Operation::Add { a, b, to },
            (Arithmetic::Mul, _) if interval > 1 && alone.is_none() => {
                Operation::FoldedMul { a, b, to, interval }
            }
            (Arithmetic::Mul, Some(factor)) => {
                for Member { args, .. } in &mut members {
                    args.remove(usize::from(args[1] == factor));
                }
                let exactly = Precision::full(range.formats(self.format)[0]);
                let factor = exactly
                    .round(&graph.constant(factor).expect("it is one"))
                    .value;
                let a = longest(&members)[0];
                Operation::MulByConstant { a, factor, to }
            }
            (Arithmetic::Mul, None) if all(&|a, b| a == b) => {
                members.iter_mut().for_each(|it| it.args.truncate(1));
                Operation::Square { a, to }
            }
            (Arithmetic::Mul, None) => Operation::Mul { a, b, to },
            (Arithmetic::Fma, _) => Operation::Fma { a, b, c, to },
            (Arithmetic::Div, _) if interval > 1 => Operation::FoldedDiv { a, b, to, interval },
            (Arithmetic::Sqrt, _) if interval > 1 => Operation::FoldedSqrt { a, to, interval },
            (Arithmetic::Div, _) => Operation::Div { a, b, to },
            (Arithmetic::Sqrt, _) => Operation::Sqrt { a, to },
            (Arithmetic::Round, _) => Operation::Round { a, to },
        };
        let operator = self.get(range, &operation);
        Unit {
            is_folded: operator.definition().port("start").is_some(),
            operator,
            range,
            bits: longest(&members),
            members,
        }
    }
}
