//! Wires a section's nodes, each as soon as its operands and its unit allow.

use std::{cmp::Ordering, collections::HashMap};

use grossfloat_golden::Format;
use grossfloat_kernel::{
    dataflow::{BoundOp, Bounds, Facts, Graph, Node, NodeId, Op, Shape},
    ir::Operand,
};

use super::units::{Operators, Range, Unit};
use crate::{
    Interface,
    kernel_core::timing::{Timed, Timing},
    netlist::{Instance, Module, Signal, any, concat, select},
    operators::{Operation, Value},
};

/// The levels of an array's multiplexer between two registers.
const LEVELS_IN_A_STAGE: usize = 2;
const RESULTS: [&str; 2] = ["y", "inexact"];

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

/// A unit behind multiplexers, and the operands that it has been promised so far, with their times.
struct Shared {
    result: Flagged,
    starts: Vec<(usize, Vec<Signal>)>,
}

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
                let (word, time) = self.other(&name, node, time);
                self.set(id, &word, time);
            }
        }
        for (unit, shared) in units.iter().zip(shared) {
            shared.into_iter().for_each(|it| self.share(unit, it));
        }
    }

    /// Starts one of a unit's members in the first cycle in which the unit is free.
    fn start(
        &self,
        name: &str,
        unit: &Unit,
        shared: &mut Option<Shared>,
        args: &[Operand],
        ready: usize,
    ) -> (Flagged, usize) {
        let operator = &unit.operator;
        let read = |time| -> Vec<_> {
            let args = args.iter().zip(&unit.bits);
            args.map(|(&it, &bits)| self.read_number(it, time, unit.range, bits))
                .collect()
        };
        if unit.members.len() == 1 {
            let mut inputs = read(ready);
            inputs.extend(unit.is_folded.then(|| self.timing.phase(ready)));
            let instance = operator.apply(self.m, name, &inputs.iter().collect::<Vec<_>>());
            return (
                RESULTS.map(|it| instance[it].clone()),
                ready + operator.latency(),
            );
        }
        let shared = shared.get_or_insert_with(|| {
            let width = |port| operator.definition().port(port).expect("it has one").width;
            let result = RESULTS.map(|it| self.m.forward(&format!("shared_{it}"), width(it)));
            let starts = Vec::new();
            Shared { result, starts }
        });
        // A folded product is busy for some cycles, so the interval is cut into slots that long.
        let (interval, busy) = (self.timing.interval(), operator.interval());
        let is_free = |time: &usize| {
            let phase = time % interval;
            let is_taken = shared.starts.iter().any(|it| it.0 % interval == phase);
            phase.is_multiple_of(busy) && phase + busy <= interval && !is_taken
        };
        let time = (ready..ready + interval)
            .find(is_free)
            .expect("there is a slot for each member");
        shared.starts.push((time, read(time)));
        (shared.result.clone(), time + 1 + operator.latency())
    }

    fn share(&self, unit: &Unit, Shared { result, starts }: Shared) {
        let m = self.m;
        let names: Vec<_> = unit.members.iter().map(|it| self.name(it.node)).collect();
        m.section(&format!("One operator for {}.", names.join(", ")));
        let operand = |at: usize| {
            let choices = starts
                .iter()
                .map(|(time, args)| (self.timing.phase(*time), &args[at]));
            let first = starts[0].1[at].clone();
            let is_fixed = first.constant_bits().is_some()
                && starts
                    .iter()
                    .all(|it| it.1[at].constant_bits() == first.constant_bits());
            if is_fixed {
                first
            } else {
                m.register("shared_operand", select(choices))
            }
        };
        let mut inputs: Vec<_> = (0..unit.bits.len()).map(operand).collect();
        inputs.extend(
            unit.is_folded
                .then(|| any(starts.iter().map(|it| self.timing.phase(it.0 + 1)))),
        );
        let instance = unit
            .operator
            .apply(m, "shared", &inputs.iter().collect::<Vec<_>>());
        for (forward, port) in result.iter().zip(RESULTS) {
            m.drive(forward, &instance[port]);
        }
    }

    /// A node that does not round.
    fn other(&mut self, name: &str, node: &Node, time: usize) -> (Signal, usize) {
        let (args, shape) = (&node.args, node.shape);
        let read = |at: usize| self.read(args[at], time);
        let value = |at: usize| Value::of(self.format(self.graph.facts(args[at])), &read(at));
        let logic = match node.op {
            Op::IsNegative => return (read(0).msb(), time),
            Op::Bit(at) => return (read(0).bit(at), time),
            Op::Bound(op) => return self.bound(name, op, args, time),
            Op::Truncate => return (self.read_as(args[0], time, shape), time),
            Op::Pick => return self.pick(name, node, time),
            Op::Select => {
                let [yes, no] = [1, 2].map(|at| self.read_as(args[at], time, shape));
                read(0).mux(yes, no)
            }
            Op::Is(orders) => {
                let codes = [
                    (Interface::CMP_LT, Some(Ordering::Less)),
                    (Interface::CMP_EQ, Some(Ordering::Equal)),
                    (Interface::CMP_GT, Some(Ordering::Greater)),
                    (Interface::CMP_UNORDERED, None),
                ];
                let codes = codes.into_iter().filter(|it| orders.contains(it.1));
                any(codes.map(|(code, _)| read(0).is(code.into())))
            }
            Op::Count(steps) => read(0) + Signal::constant(read(0).width(), steps).when(read(1)),
            Op::Exceeds(limit) => read(0).exceeds(limit),
            Op::PowerOfTwo => {
                let bits = self.format(shape.facts()).exp_bits() as usize;
                return (Value::power_of_two(&read(0).resize(bits)).word(), time);
            }
            Op::Whole => {
                return self.unshared(
                    name,
                    node,
                    time,
                    Operation::ToInteger {
                        a: value(0).bits(),
                        bits: self.width(shape),
                    },
                );
            }
            Op::Exponent => {
                return self.unshared(
                    name,
                    node,
                    time,
                    Operation::Exponent {
                        a: value(0).bits(),
                        to: shape.facts().bits,
                    },
                );
            }
            Op::Order | Op::Min | Op::Max => {
                let [a, b] = [0, 1].map(|at| self.graph.facts(args[at]).bits);
                let operation = match node.op {
                    Op::Order => Operation::Compare { a, b },
                    Op::Min => Operation::Min { a, b },
                    _ => Operation::Max { a, b },
                };
                return self.unshared(name, node, time, operation);
            }
            op => unreachable!("{op:?} is wired elsewhere"),
        };
        (self.m.register(name, logic), time + 1)
    }

    fn unshared(
        &mut self,
        name: &str,
        node: &Node,
        time: usize,
        operation: Operation,
    ) -> (Signal, usize) {
        let has_wide_operand = node.args.iter().any(|it| self.graph.facts(*it).is_wide);
        let range = match node.shape {
            Shape::Number(facts) => Range::of(has_wide_operand, facts.is_wide),
            Shape::Bits(_) => Range::of(false, has_wide_operand),
        };
        let read = |&it: &Operand| self.read_number(it, time, range, self.graph.facts(it).bits);
        let inputs: Vec<_> = node.args.iter().map(read).collect();
        let (instance, latency) = self.apply(name, range, &operation, &inputs);
        (instance["y"].clone(), time + latency)
    }

    fn bound(&mut self, name: &str, op: BoundOp, args: &[Operand], time: usize) -> (Signal, usize) {
        let (a, bounds) = (Bounds::FRACTION_BITS + 1, Bounds::of(self.graph.format));
        let is_number = |it: &&Operand| !self.graph.shape(**it).is_bits();
        let is_wide = args
            .iter()
            .find(is_number)
            .is_some_and(|it| self.graph.facts(*it).is_wide);
        let range = Range::of(false, is_wide);
        let read = |it: &Operand| match is_number(&it) {
            true => self.read_number(*it, time, range, a),
            false => self.read(*it, time),
        };
        let inputs: Vec<_> = args.iter().map(read).collect();
        let (instance, latency) =
            self.apply(name, range, &Operation::Bound { op, bounds, a }, &inputs);
        (instance["y"].clone(), time + latency)
    }

    /// Constants make a table, and anything else a tree of multiplexers.
    fn pick(&self, name: &str, node: &Node, mut time: usize) -> (Signal, usize) {
        let (m, whole) = (self.m, node.args[0]);
        let element = |it: &Operand| self.read_as(*it, time, node.shape);
        let mut words: Vec<_> = node.args[1..].iter().map(element).collect();
        let levels = words.len().ilog2() as usize;
        let constants: Option<Vec<_>> = words.iter().map(Signal::constant_bits).collect();
        if let Some(constants) = constants {
            let (index, width) = (self.read(whole, time).low(levels), words[0].width());
            let column = |lsb: usize| {
                let bits = lsb..width.min(lsb + 64);
                let entry = |it: &&[bool]| {
                    it[bits.clone()]
                        .iter()
                        .rfold(0, |all, &bit| all << 1 | u64::from(bit))
                };
                let entries: Vec<_> = constants.iter().map(entry).collect();
                m.table(&format!("{name}_table"), &index, bits.len(), &entries)
            };
            let word = concat((0..width).step_by(64).rev().map(column));
            return (m.register(name, word), time + 1);
        }
        for level in 0..levels {
            let bit = self.read(whole, time).bit(level);
            words = words
                .chunks(2)
                .map(|pair| bit.mux(&pair[1], &pair[0]))
                .collect();
            if (levels - 1 - level).is_multiple_of(LEVELS_IN_A_STAGE) {
                words = words.iter().map(|it| m.register(name, it)).collect();
                time += 1;
            }
        }
        (words.remove(0), time)
    }
}
