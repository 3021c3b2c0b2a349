//! The response to one request is the specification's.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use grossfloat_golden::{Op, Route};
use rayon::prelude::*;

use crate::{
    array::{self, Lanes, Product},
    cases::{Case, Splitter},
    error::Result,
    goal::{Finding, Goal, worst},
    graph::{Graph, Lit},
    ordering::{Exit, Ordering},
    solver::Solver,
    specification::Specification,
    sweep::Samples,
    unit::Unit,
    window::{WARM_UP, Window},
};

/// The widest format in which a product, a quotient or a root is given to the solver as it is built.
pub const WIDEST_AS_BUILT: usize = 16;

/// How a product is taken.
#[derive(Clone, Copy, PartialEq)]
enum Multiplying {
    AsBuilt,
    /// The rest is proved for any product, and the array apart.
    Apart,
    /// Only a search for faults, where the second factor is a power of two.
    ByOne,
}

pub struct Arithmetic<'a> {
    pub unit: &'a Unit,
    pub specification: &'a Specification,
    pub solver: &'a Solver<'a>,
    /// With it, anything may be in the pipeline. Without, the request is the first after a reset.
    pub ordering: Option<&'a Ordering>,
    pub lanes: &'a Lanes<'a>,
}

/// One operation, or those that the unit lacks, with one way to take its product.
struct Claim<'a> {
    op: Option<Op>,
    multiplying: Multiplying,
    samples: &'a [Samples],
    graph: Graph,
    /// Once the array has resisted at one pair of lengths, it is not tried at others.
    array_is_open: AtomicBool,
}

impl Arithmetic<'_> {
    pub fn prove(&self, op: Option<Op>) -> Result<Finding> {
        if self.solver.is_out_of_time() {
            return Ok(Finding::OutOfTime);
        }
        let layout = &self.unit.layout;
        let samples = op.map(|op| self.specification.co_simulate(layout, op));
        let samples = samples.transpose()?.unwrap_or_default();
        let prove = |multiplying| self.prove_with(op, multiplying, &samples);
        if !op.is_some_and(|op| [Route::Product, Route::ProductSum].contains(&op.route())) {
            return prove(Multiplying::AsBuilt);
        }
        if let Some(case) = op.and_then(|op| self.lanes.case(self.unit, op)) {
            return Ok(Finding::Fails(case));
        }
        let apart = prove(Multiplying::Apart)?;
        if ![Finding::HoldsAroundArray, Finding::NotReplayed].contains(&apart) {
            return Ok(apart);
        }
        // A fault that was seen with a free product has yet to be shown with real factors.
        let is_narrow = layout.number.digits.width <= WIDEST_AS_BUILT;
        let found = prove(if is_narrow {
            Multiplying::AsBuilt
        } else {
            Multiplying::ByOne
        })?;
        Ok(match found {
            Finding::Fails(_) => found,
            Finding::Holds if is_narrow => found,
            _ => apart,
        })
    }

    fn prove_with(
        &self,
        op: Option<Op>,
        multiplying: Multiplying,
        samples: &[Samples],
    ) -> Result<Finding> {
        let (layout, mut graph) = (&self.unit.layout, Graph::default());
        let digits = layout.field(1, layout.number.digits);
        // The bits of a free product follow those of the request.
        let inputs = graph.inputs(layout.request_bits() + 2 * digits.len());
        let mut splitter = Splitter {
            graph: &mut graph,
            layout,
        };
        let mut whole = splitter.of(op, inputs);
        if multiplying == Multiplying::ByOne {
            whole = splitter.with(&whole, digits.start..digits.end - 1, 0);
        }
        let [usual, special] = splitter.by_control(op, &whole);
        let claim = Claim {
            op,
            multiplying,
            samples,
            graph,
            array_is_open: false.into(),
        };
        // The first shape fills the cache for the others, which often have its formulas.
        let first = self.prove_shape(&claim, &usual[0], op.is_some())?;
        let others = usual[1..].par_iter().map(|shape| (shape, true));
        let others = others.chain(special.par_iter().map(|shape| (shape, false)));
        let others =
            others.map(|(shape, needs_array)| self.prove_shape(&claim, shape, needs_array));
        Ok(worst(others)?.max(first))
    }

    /// A window in which a request is offered, with that cycle and whether it is accepted.
    fn offer(&self, graph: Graph, request: &[Lit]) -> (Window<'_>, usize, Lit) {
        let unit = self.unit;
        if self.ordering.is_some() {
            let (window, is_accepted) = unit.offer(graph, request);
            return (window, WARM_UP, is_accepted);
        }
        let mut window = Window::new(&unit.circuit, graph, unit.rst, 1);
        window.set(&[unit.rst], 0, &[Lit::TRUE]);
        window.hold_low(unit.rst, 1);
        window.hold_low(unit.req_valid, 1);
        let is_accepted = unit.offer_in(&mut window, 2, request);
        (window, 2, is_accepted)
    }

    /// For each cycle and path on which the request may leave.
    fn prove_shape(&self, claim: &Claim, shape: &Case, needs_array: bool) -> Result<Finding> {
        if self.solver.is_out_of_time() {
            return Ok(Finding::OutOfTime);
        }
        let (unit, layout) = (self.unit, &self.unit.layout);
        let (request, free) = shape.inputs.split_at(layout.request_bits());
        let (mut window, start, is_accepted) = self.offer(claim.graph.clone(), request);
        let mut waits = window.graph.and(shape.holds, is_accepted);
        if !window.may_hold(waits) {
            return Ok(Finding::Unreached);
        }
        let product = (claim.multiplying == Multiplying::Apart)
            .then(|| Product::of_request(unit, request, start))
            .flatten()
            .map(|product| (product.any_value(&mut window.graph, free), product));
        let value = product.as_ref().map(|(value, _)| value.as_slice());
        let expected =
            (self.specification).expect(&mut window.graph, layout, (claim.op, request), value)?;
        let mut splitter = Splitter {
            graph: &mut window.graph,
            layout,
        };
        let cases = splitter.by_values(claim.op, shape, &expected);

        let steering = unit.steering(request);
        let at_ports = [Exit {
            event: unit.rsp_valid,
            delay: 0,
        }];
        let (exits, response) = match self.ordering {
            Some(ordering) => (&ordering.exits[..], &ordering.entry),
            None => (&at_ports[..], &unit.response),
        };
        let mut finding = Finding::Unreached;
        for cycle in start + 1..start + unit.horizon {
            if !window.may_hold(waits) {
                return Ok(finding);
            }
            for exit in exits {
                let event = window.at(exit.event, cycle);
                let leaves = window.graph.and(waits, event);
                waits = window.graph.and(waits, !event);
                if !window.may_hold(leaves) {
                    continue;
                }
                if self.solver.is_out_of_time() {
                    return Ok(finding.max(Finding::OutOfTime));
                }
                window.assume(leaves, &unit.ranks, &steering);
                if let Some((value, product)) = &product {
                    if claim.array_is_open.load(Relaxed)
                        || !product.is_exact(&mut window, self.lanes, self.solver)
                    {
                        claim.array_is_open.store(true, Relaxed);
                        finding = finding.max(Finding::HoldsAroundArray);
                    }
                    window.assume(leaves, &unit.ranks, &steering);
                    product.cut(&mut window, value);
                }
                if let Some(net) = array::output(unit).filter(|_| !needs_array) {
                    for cycle in start..=cycle + exit.delay {
                        let anything = window.graph.inputs(net.len());
                        window.cut(net, cycle, &anything);
                    }
                }
                let response = window.decided(response, cycle + exit.delay);
                let wrong = !window.graph.equals(&response, &expected.response);
                let neighbours = unit.neighbours(&mut window, start);
                let goal = Goal {
                    unit,
                    graph: &window.graph,
                    history: leaves,
                    wrong,
                    neighbours,
                };
                let settle = |case| goal.settle(self.solver, case, claim.samples);
                finding = finding.max(worst(cases.par_iter().map(settle))?);
            }
        }
        let plain = claim
            .op
            .and_then(|op| unit.replay(&[unit.plain_request(op)]));
        Ok(finding.max(plain.map_or(Finding::Unanswered, Finding::Fails)))
    }
}
