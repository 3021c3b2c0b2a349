//! The nodes that do not round: choices, comparisons, counts and bounds.

use std::cmp::Ordering;

use grossfloat_kernel::{
    dataflow::{BoundOp, Bounds, Node, Op, Shape},
    ir::Operand,
};

use super::Datapath;
use crate::{
    Interface,
    kernel_core::dataflow::units::Range,
    netlist::{Signal, any, concat},
    operators::{Operation, Value},
};

/// The levels of an array's multiplexer between two registers.
const LEVELS_IN_A_STAGE: usize = 2;

impl Datapath<'_> {
    /// Its word, and the time of that.
    pub(super) fn exact(&mut self, name: &str, node: &Node, time: usize) -> (Signal, usize) {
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
