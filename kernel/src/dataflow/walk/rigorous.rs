//! Instructions and tests under `--bits`.
//!
//! Any row may be handed to the engine, so where the model does something rare, the graph has only
//! a doubt. That takes the library's ways for wide balls out of it.

use std::{cmp::Ordering, collections::HashSet};

use super::{Walked, Walker};
use crate::{
    dataflow::{
        bound::{Bound, BoundOp},
        builder::Ball,
        conditions::{ALWAYS, Condition, NEVER},
        facts::Facts,
        graph::{self, Arithmetic, Shape},
    },
    ir::{Instruction, Op, Operand, Orders, Range, Test},
    model,
};

/// The model's factors for a divisor and a radicand hold for a radius this many bits down.
const NARROW_BITS: usize = 6;

impl Walker<'_> {
    /// An input as a ball. One that is no real number is a doubt.
    pub(super) fn admit(&mut self, input: Operand, may_be_inexact: bool) -> Operand {
        let bound = match may_be_inexact {
            true => self.graph.error(input, self.module.format.max_bits()),
            false => self.graph.measure(BoundOp::Magnitude, input),
        };
        self.state.checks.push((bound, ALWAYS));
        let middle = input;
        match may_be_inexact {
            true => self.graph.join(Ball { middle, bound }),
            false => input,
        }
    }

    pub(super) fn doubt(&mut self, when: Condition, holds: Condition) {
        let both = self.graph.conditions.and(when, holds);
        let both = self.graph.opaque(both);
        self.state.has_doubt = self.graph.conditions.or(self.state.has_doubt, both);
    }

    /// `None` if every row that comes here is in doubt.
    fn ball(&mut self, value: Operand, when: Condition) -> Option<Ball> {
        let ball = self.graph.split(value);
        self.state.checks.push((ball.bound, when));
        Some(ball).filter(|it| self.graph.known(it.bound) != Some(Bound::Void))
    }

    /// The middle of an index or a length, which has no radius.
    pub(super) fn middle(&mut self, value: Operand, when: Condition) -> Operand {
        match self.module.is_rigorous() {
            true => self
                .ball(value, when)
                .map_or(self.graph.integer(1), |it| it.middle),
            false => value,
        }
    }

    /// A doubt unless `bound` is zero, or under `2^-bits` of the number's leading bit.
    fn demand(&mut self, bound: Operand, number: Operand, bits: usize, when: Condition) {
        if self.graph.known(bound) != Some(Bound::Zero) {
            let op = graph::Op::Bound(BoundOp::IsWide(bits));
            let flag = self.graph.node(op, &[bound, number.bare()], Shape::Bits(1));
            self.state.checks.push((flag, when));
        }
    }

    /// Makes doubts of the checks so far. A void bound spreads, so most need none of their own.
    pub(super) fn settle_checks(&mut self) {
        let mut checks = std::mem::take(&mut self.state.checks);
        checks.sort_by_key(|it| it.0.as_register());
        let mut covered = HashSet::new();
        let mut needed = Vec::new();
        for (value, when) in checks.into_iter().rev() {
            if !covered.contains(&(value, when)) && !covered.contains(&(value, ALWAYS)) {
                needed.push((value, when));
            }
            let mut waiting = vec![value];
            while let Some(value) = waiting.pop() {
                let node = self.graph.plain(value);
                if covered.insert((value, when)) {
                    let spreads = node.filter(|it| matches!(it.op, graph::Op::Bound(_)));
                    waiting.extend(spreads.iter().flat_map(|it| &it.args));
                }
            }
        }
        let top = self.graph.bounds().word_bits() - 1;
        for (value, when) in needed.into_iter().rev() {
            let fails = match (self.graph.shape(value), self.graph.known(value)) {
                (Shape::Bits(1), _) => self.graph.condition(graph::Op::Bit(0), &[value]),
                (_, Some(Bound::Void)) => ALWAYS,
                (_, Some(_)) => NEVER,
                _ => self.graph.condition(graph::Op::Bit(top), &[value]),
            };
            self.doubt(when, fails);
        }
    }

    /// The middle of an output, which must be within `2^-bits` of the truth.
    pub(super) fn output(&mut self, value: Operand, bits: usize, when: Condition) -> Operand {
        let Ball { middle, bound } = self.graph.split(value);
        self.demand(bound, middle, bits + 1, when);
        middle
    }

    /// The result of an instruction with no effect, or `None` if every row has a doubt there.
    pub(super) fn enclose(
        &mut self,
        instruction: &Instruction,
        args: &[Operand],
        when: Condition,
    ) -> Walked<Option<Operand>> {
        let (op, range) = (instruction.op, instruction.range);
        if let Some(result) = self.of_vague(op, args, when) {
            return Ok(Some(result));
        }
        let balls: Option<Vec<_>> = args.iter().map(|it| self.ball(*it, when)).collect();
        let Some(balls) = balls else {
            return Ok(None);
        };
        let middles: Vec<_> = balls.iter().map(|it| it.middle).collect();
        let (a, b) = (balls[0], balls[balls.len().min(2) - 1]);
        if op.rounds() && (range != Range::Exact || op == Op::Shorten) {
            let (length, operands) = balls.split_last().expect("it has a length");
            let Some(digits) = self.graph.module.constants.integer(length.middle) else {
                self.doubt(when, ALWAYS);
                return Ok(None);
            };
            let bits = digits as usize * self.module.format.digit_bits();
            let result = self.arithmetic(op, operands, (bits, range == Range::Wide), when);
            self.state.checks.push((result.bound, when));
            return Ok(Some(self.graph.join(result)));
        }
        let bound = match op {
            Op::Radius if self.graph.known(a.bound) != Some(Bound::Zero) => {
                return Ok(Some(self.as_vague(a.bound, false)));
            }
            Op::Min | Op::Max => {
                self.demand_order([a, b], when);
                let orders = if op == Op::Min {
                    Orders::LESS
                } else {
                    Orders::GREATER
                };
                let is_first = self.graph.compare(orders, [a.middle, b.middle]);
                self.graph.choose(is_first, a.bound, b.bound)
            }
            Op::LowProduct => self.graph.spread_of_product(a, b),
            Op::Widen => {
                let reach = self.graph.farthest(b);
                self.graph.sum(a.bound, reach)
            }
            _ => self.graph.fixed(Bound::Zero),
        };
        if op == Op::Exponent {
            let zero = self.graph.integer(0);
            let is_zero = self.graph.compare(Orders::EQUAL, [a.middle, zero]);
            self.doubt(when, is_zero);
        }
        self.state.checks.push((bound, when));
        let middle = self.pure(op, range, &middles)?;
        Ok(Some(self.graph.join(Ball { middle, bound })))
    }

    fn arithmetic(&mut self, op: Op, args: &[Ball], to: (usize, bool), when: Condition) -> Ball {
        let (a, b) = (args[0], args[args.len().min(2) - 1]);
        let graph = &mut self.graph;
        let (of, inherited) = match op {
            Op::Add => (Arithmetic::Add, graph.sum(a.bound, b.bound)),
            Op::Mul => (Arithmetic::Mul, graph.spread_of_product(a, b)),
            Op::Fma => {
                let product = self.arithmetic(Op::Mul, &args[..2], to, when);
                return self.arithmetic(Op::Add, &[product, args[2]], to, when);
            }
            Op::Div => {
                let inverse = graph.measure(BoundOp::Inverse, b.middle);
                let spread = graph.spread_of_product(a, b);
                let spread = graph.product(spread, inverse);
                (Arithmetic::Div, graph.product(spread, inverse))
            }
            Op::Sqrt => {
                let slope = graph.measure(BoundOp::RootSlope, a.middle);
                (Arithmetic::Sqrt, graph.product(a.bound, slope))
            }
            _ => (Arithmetic::Round, a.bound),
        };
        if matches!(op, Op::Div | Op::Sqrt) {
            self.demand(b.bound, b.middle, NARROW_BITS, when);
        }
        let middles: Vec<_> = args.iter().map(|it| it.middle).collect();
        let Ball { middle, bound } = self.graph.rounded_ball(of, &middles, to.0, to.1);
        let bound = self.graph.sum(inherited, bound);
        Ball { middle, bound }
    }

    fn as_vague(&mut self, bound: Operand, is_signed: bool) -> Operand {
        let facts = Facts::any(1, true);
        let facts = if is_signed { facts } else { facts.abs() };
        (self.graph).node(graph::Op::Vague, &[bound], Shape::Number(facts))
    }

    /// `None` unless the result is vague too. Doubling its bound covers the model's rounding.
    fn of_vague(&mut self, op: Op, args: &[Operand], when: Condition) -> Option<Operand> {
        let side = args.iter().position(|it| self.graph.vague(*it).is_some())?;
        let (own, Some(&other)) = (self.graph.vague(args[side])?, args.get(side ^ 1)) else {
            return (op == Op::Mid).then_some(args[0]);
        };
        let mut is_signed = [args[side], other]
            .iter()
            .any(|it| self.graph.facts(*it).may_be_negative);
        let is_one = self.graph.module.constants.integer(other) == Some(1);
        let (ball, reach) = match self.graph.vague(other) {
            Some(bound) => (None, bound),
            None => {
                let ball = self.ball(other, when)?;
                is_signed |= self.graph.known(ball.bound) != Some(Bound::Zero);
                (Some(ball), self.graph.farthest(ball))
            }
        };
        let bound = match (op, side, ball) {
            (Op::Add | Op::Max, ..) if !is_signed => self.graph.sum(own, reach),
            (Op::Min, ..) if is_one => own,
            (Op::Mul, ..) => self.graph.product(own, reach),
            (Op::Div, 0, Some(divisor)) if !is_signed => {
                let inverse = self.graph.measure(BoundOp::Inverse, divisor.middle);
                self.graph.product(own, inverse)
            }
            (Op::Widen, 1, Some(Ball { middle, bound })) => {
                let bound = self.graph.sum(bound, own);
                self.state.checks.push((bound, when));
                return Some(self.graph.join(Ball { middle, bound }));
            }
            _ => return None,
        };
        let bound = self.graph.doubled(bound);
        self.state.checks.push((bound, when));
        Some(self.as_vague(bound, is_signed))
    }

    /// A doubt unless the radii leave the order decided.
    fn demand_order(&mut self, [a, b]: [Ball; 2], when: Condition) {
        let spread = self.graph.sum(a.bound, b.bound);
        if self.graph.known(spread) == Some(Bound::Zero) {
            return;
        }
        let is_zero = |it: Ball| self.graph.module.constants.integer(it.middle) == Some(0);
        let lone = [(a, b), (b, a)].into_iter().find(|it| is_zero(it.1));
        match lone.filter(|it| !self.graph.facts(it.0.middle).is_wide) {
            Some((other, _)) => self.demand(spread, other.middle, 1, when),
            None => {
                // Only its exponent counts, which rounding may have raised.
                let (args, of) = ([a.middle, -b.middle], Arithmetic::Add);
                let difference = self.graph.rounded_ball(of, &args, 1, false).middle;
                self.demand(spread, difference, 2, when);
            }
        }
    }

    /// Whether a test holds for a row that is in no doubt.
    pub(super) fn decide(&mut self, test: Test, args: [Operand; 2], when: Condition) -> Condition {
        if let (Test::Balls(orders) | Test::Exact(orders), Some(holds)) =
            (test, self.of_radius(args, when))
        {
            let taken = holds.into_iter().filter(|it| orders.contains(Some(it.1)));
            return taken.fold(NEVER, |all, it| self.graph.conditions.or(all, it.0));
        }
        if let Some(holds) = model::decide(&self.graph.module, test, args) {
            return if holds { ALWAYS } else { NEVER };
        }
        let [Some(a), Some(b)] = args.map(|it| self.ball(it, when)) else {
            return NEVER;
        };
        self.demand_order([a, b], when);
        match test {
            Test::Balls(orders) | Test::Exact(orders) => {
                self.graph.compare(orders, [a.middle, b.middle])
            }
            Test::IsOpen => NEVER,
        }
    }

    /// If one side is vague, when each order holds. It is taken to be far below any other side
    /// but zero, and a row for which that is not so has a doubt.
    fn of_radius(
        &mut self,
        args: [Operand; 2],
        when: Condition,
    ) -> Option<Vec<(Condition, Ordering)>> {
        let side = args.iter().position(|it| self.graph.vague(*it).is_some())?;
        let (bound, other) = (self.graph.vague(args[side])?, args[1 - side]);
        let (below, zero) = (side.cmp(&(1 - side)), self.graph.integer(0));
        if other == zero && !self.graph.facts(args[side]).may_be_negative {
            let is_zero = match self.graph.known(bound) {
                Some(Bound::Zero) => ALWAYS,
                Some(_) => NEVER,
                None => {
                    let bit = graph::Op::Bit(self.graph.bounds().level_bits());
                    self.graph.condition(bit, &[bound])
                }
            };
            let is_above = self.graph.conditions.not(is_zero);
            return Some(vec![
                (is_zero, Ordering::Equal),
                (is_above, below.reverse()),
            ]);
        }
        let other = self.ball(other, when)?;
        let spread = self.graph.sum(bound, other.bound);
        self.demand(spread, other.middle, 2, when);
        let is_low = (self.graph).compare(Orders::LESS | Orders::EQUAL, [other.middle, zero]);
        self.doubt(when, is_low);
        Some(vec![(ALWAYS, below)])
    }
}
