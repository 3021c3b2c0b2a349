//! From what was put aside for a request, and its exact result, to the specification's response.

use grossfloat_golden::Op;
use grossfloat_hdl::Interface;
use rayon::prelude::*;

use super::lemmas::Delivery;
use crate::{
    cases::Splitter,
    error::Result,
    goal::{Finding, Goal, worst},
    graph::{Graph, Lit, Word},
    layout::Layout,
    ordering::Ordering,
    solver::Solver,
    specification::Specification,
    unit::Unit,
    window::{WARM_UP, Window},
    words::constant,
};

pub struct Claim<'a> {
    pub unit: &'a Unit,
    pub ordering: &'a Ordering,
    pub delivery: &'a Delivery,
    pub specification: &'a Specification,
}

impl Claim<'_> {
    /// The request and its delivery each have a window of their own, from any state.
    pub fn prove(&self, op: Op, solver: &Solver) -> Result<Finding> {
        let (unit, delivery, layout) = (self.unit, self.delivery, &self.unit.layout);
        let samples = &self.specification.co_simulate(layout, op)?;
        let (mut graph, bits) = (Graph::default(), delivery.answer.len());
        let inputs = graph.inputs(layout.request_bits() + 2 * bits);
        let whole = Splitter {
            graph: &mut graph,
            layout,
        }
        .of(Some(op), inputs);
        let (request, free) = whole.inputs.split_at(layout.request_bits());
        let (exact, anything) = free.split_at(bits);

        let is_finite = |graph: &mut Graph, operand| {
            let kind = &request[layout.field(operand, layout.number.kind)];
            graph.equals(kind, &constant(Interface::KIND_FINITE.into(), kind.len()))
        };
        let finite = Word::from_iter((0..op.number_operands()).map(|at| is_finite(&mut graph, at)));
        let exact = any_result(&mut graph, op, exact, finite[0]);
        let expected =
            (self.specification).expect(&mut graph, layout, (Some(op), request), Some(&exact))?;
        // The job's answer is known only where it has proper numbers.
        let is_proper = graph.all(&[&finite[..], &[!expected.malformed]].concat());
        let answer = cut(&mut graph, layout, &exact, &request[layout.digits.clone()]);
        let answer = graph.choose(is_proper, &answer, anything);
        let cases = Splitter {
            graph: &mut graph,
            layout,
        }
        .by_values(Some(op), &whole, &expected);

        let (mut window, is_accepted) = unit.offer(graph, request);
        window.assume(is_accepted, &unit.ranks, &unit.steering(request));
        let asides = delivery.asides.iter();
        let written =
            Vec::from_iter(asides.map(|it| window.decided(&it.memory.data, WARM_UP + it.stage)));
        let neighbours = unit.neighbours(&mut window, WARM_UP);

        let mut window = Window::awake(&unit.circuit, window.graph, unit.rst);
        let delivers = window.at(delivery.event, WARM_UP);
        let history = window.graph.and(is_accepted, delivers);
        let Some(delay) = self.ordering.delivery.filter(|_| window.may_hold(history)) else {
            return Ok(Finding::Unreached);
        };
        window.assume(delivers, &unit.ranks, &[]);
        for (aside, written) in delivery.asides.iter().zip(&written) {
            window.cut(&aside.recalled, WARM_UP, written);
        }
        window.cut(&delivery.answer, WARM_UP + delivery.answer_stage, &answer);
        let response = window.decided(&self.ordering.entry, WARM_UP + delay);
        let goal = Goal {
            wrong: !window.graph.equals(&response, &expected.response),
            graph: &window.graph,
            unit,
            history,
            neighbours,
        };
        worst(
            cases
                .par_iter()
                .map(|case| goal.settle(solver, case, samples)),
        )
    }
}

/// A bit for any remainder, and above it a quotient in (1/2, 2) or half a root in [1/2, 1).
/// It is zero if the first significand is.
fn any_result(graph: &mut Graph, op: Op, free: &[Lit], is_finite: Lit) -> Word {
    let (mut result, top) = (free.to_vec(), free.len() - 1);
    result[top] = graph.and(free[top], (op == Op::Div).into());
    result[top - 1] = graph.or(free[top - 1], !result[top]);
    result
        .iter()
        .map(|&bit| graph.and(bit, is_finite))
        .collect()
}

/// The result's first two bits and its `precision`, with a last bit for all the rest.
fn cut(graph: &mut Graph, layout: &Layout, exact: &[Lit], precision: &[Lit]) -> Word {
    let (format, mut answer) = (layout.config().format(), exact.to_vec());
    let digits = answer[1..=format.max_bits()].rchunks_mut(format.digit_bits());
    let mut dropped = vec![exact[0]];
    for (at, digit) in (0..).zip(digits) {
        let is_kept = graph.is_less(&constant(at, precision.len()), precision, false);
        for bit in digit {
            dropped.push(graph.and(*bit, !is_kept));
            *bit = graph.and(*bit, is_kept);
        }
    }
    answer[0] = graph.any(&dropped);
    answer
}
