//! Wires a section's nodes, each as soon as its operands and its unit allow.

mod exact;
mod rounding;

use std::collections::HashMap;

use grossfloat_golden::Format;
use grossfloat_kernel::{
    dataflow::{Facts, Graph, Node, NodeId, Op, Shape},
    ir::Operand,
};

use super::units::{Operators, Range};
use crate::{
    kernel_core::timing::{Timed, Timing},
    netlist::{Instance, Module, Signal, concat},
    operators::{Operation, Value},
};
use rounding::Shared;

pub struct Datapath<'a> {
    pub m: &'a Module,
    pub graph: &'a Graph,
    pub timing: &'a Timing<'a>,
    operators: Operators,
    /// The nodes that the current section can read.
    pub values: HashMap<NodeId, Timed>,
    /// For a node, the one that says whether it is inexact.
    flags: HashMap<NodeId, NodeId>,
}

/// An operator's outputs `y` and `inexact`.
type Flagged = [Signal; 2];

impl<'a> Datapath<'a> {
    pub fn new(
        m: &'a Module,
        graph: &'a Graph,
        timing: &'a Timing<'a>,
        operators: Operators,
    ) -> Self {
        let flags = graph
            .nodes
            .iter()
            .enumerate()
            .filter(|it| it.1.op == Op::Inexact);
        let flags = flags.filter_map(|(id, it)| Some((it.args[0].as_register()?, id)));
        Self {
            flags: flags.collect(),
            m,
            graph,
            timing,
            operators,
            values: HashMap::new(),
        }
    }

    /// The kernel's name for a node, as Verilog can have it. The ending keeps it from being a keyword.
    pub fn name(&self, id: NodeId) -> String {
        const MOST_LETTERS: usize = 32;
        let node = &self.graph.nodes[id];
        let own = node.name.as_deref().unwrap_or_default();
        let words = own.split(|it: char| !it.is_ascii_alphanumeric());
        let mut own = words
            .filter(|it| !it.is_empty())
            .collect::<Vec<_>>()
            .join("_");
        own.truncate(MOST_LETTERS);
        let own = Some(own.trim_end_matches('_')).filter(|it| it.starts_with(char::is_alphabetic));
        let own = own.unwrap_or(node.op.name());
        node.line
            .map_or(format!("{own}_row"), |line| format!("{own}_line{line}"))
    }

    pub fn set(&mut self, id: NodeId, word: &Signal, time: usize) {
        let name = self.name(id);
        self.values
            .insert(id, Timed::new(&name, &self.m.wire(&name, word), time));
    }

    pub fn set_flagged(&mut self, id: NodeId, [word, is_inexact]: &Flagged, time: usize) {
        self.set(id, word, time);
        if let Some(&flag) = self.flags.get(&id) {
            self.set(flag, is_inexact, time);
        }
    }

    /// Takes up the nodes that [`Self::joined`] put side by side.
    pub fn set_all(&mut self, ids: &[NodeId], word: &Signal, time: usize) {
        for (id, part) in ids.iter().zip(self.parts(ids, word)) {
            self.set(*id, &part, time);
        }
    }

    pub fn parts(&self, ids: &[NodeId], word: &Signal) -> Vec<Signal> {
        let part = |rest: &mut Signal, id: &NodeId| {
            let part = rest.top(self.width(self.graph.nodes[*id].shape));
            *rest = rest.below_top(part.width());
            Some(part)
        };
        ids.iter().scan(word.clone(), part).collect()
    }

    pub fn joined(&self, ids: &[NodeId], time: usize) -> Signal {
        concat(ids.iter().map(|&id| self.read(Operand::register(id), time)))
    }

    /// The first time at which all of them are there.
    pub fn ready(&self, operands: impl IntoIterator<Item = Operand>) -> usize {
        let known = |it: Operand| self.values.get(&it.as_register()?);
        operands
            .into_iter()
            .filter_map(known)
            .map(|it| it.time)
            .max()
            .unwrap_or(0)
    }

    /// An operand in its own shape.
    pub fn read(&self, operand: Operand, time: usize) -> Signal {
        self.read_as(operand, time, self.graph.shape(operand))
    }

    /// An operand in another shape that holds it.
    pub fn read_as(&self, operand: Operand, time: usize, shape: Shape) -> Signal {
        self.shaped(operand, shape, |id| match self.graph.nodes[id] {
            Node {
                op: Op::Literal(value),
                shape: Shape::Bits(bits),
                ..
            } => Signal::constant(bits, value),
            _ => self.timing.at(&self.values[&id], time),
        })
    }

    /// The same, where `word` gives the operand's node.
    pub fn shaped(
        &self,
        operand: Operand,
        shape: Shape,
        word: impl Fn(NodeId) -> Signal,
    ) -> Signal {
        let Shape::Number(facts) = shape else {
            let bits = word(operand.as_register().expect("only numbers are constants"));
            return if operand.negated { !bits } else { bits };
        };
        let value = match operand.as_register() {
            Some(id) => {
                let value = Value::of(self.format(self.graph.facts(operand)), &word(id));
                let value = if operand.absolute { value.abs() } else { value };
                if operand.negated {
                    value.negated()
                } else {
                    value
                }
            }
            None => Value::constant(&self.graph.constant(operand).expect("it is one")),
        };
        value.fitted(self.format(facts), facts.bits).word()
    }

    fn read_number(&self, operand: Operand, time: usize, range: Range, bits: usize) -> Signal {
        let mut facts = self.graph.facts(operand);
        (facts.bits, facts.is_wide) = (bits, range != Range::Plain);
        self.read_as(operand, time, Shape::Number(facts))
    }

    fn format(&self, facts: Facts) -> Format {
        Range::of(false, facts.is_wide).formats(self.graph.format)[1]
    }

    pub fn width(&self, shape: Shape) -> usize {
        match shape {
            Shape::Number(facts) => Value::word_bits(self.format(facts), facts.bits),
            Shape::Bits(bits) => bits,
        }
    }

    /// An operator of its own, and its latency.
    pub fn apply(
        &mut self,
        name: &str,
        range: Range,
        operation: &Operation,
        inputs: &[Signal],
    ) -> (Instance, usize) {
        let operator = self.operators.get(range, operation);
        let inputs: Vec<_> = inputs.iter().collect();
        (operator.apply(self.m, name, &inputs), operator.latency())
    }

    /// All but the nodes that are set already.
    pub fn wire(&mut self, section: usize) {
        let graph = self.graph;
        let units = self.operators.units(graph, section, self.timing.interval());
        let mut places = HashMap::new();
        for (at, unit) in units.iter().enumerate() {
            places.extend(unit.members.iter().map(|it| (it.node, (at, &it.args))));
        }
        let mut shared: Vec<Option<Shared>> = units.iter().map(|_| None).collect();
        for (id, node) in graph.section(section) {
            if self.values.contains_key(&id) {
                continue;
            }
            let (name, time) = (self.name(id), self.ready(node.args.iter().copied()));
            let line = node
                .line
                .map(|line| format!("Line {line}: "))
                .unwrap_or_default();
            self.m
                .section(&format!("{line}{}, from cycle {time}.", node.op.name()));
            if let Some(&(at, args)) = places.get(&id) {
                let (result, time) = self.start(&name, &units[at], &mut shared[at], args, time);
                self.set_flagged(id, &result, time);
            } else {
                let (word, time) = self.exact(&name, node, time);
                self.set(id, &word, time);
            }
        }
        for (unit, shared) in units.iter().zip(shared) {
            shared.into_iter().for_each(|it| self.share(unit, it));
        }
    }
}
