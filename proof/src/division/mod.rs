//! Divisions and roots, at any width and beside any other requests.
//!
//! No solver follows a chain of wide products, so the proof has four parts:
//!
//! 1. The unit takes the steps of `verilog/job.sv` to their end, whatever its array gives.
//! 2. The array gives exact products.
//! 3. With those, the steps end with the exact result.
//! 4. With that, the response is the specification's.

mod convergence;
mod delivery;
mod lemmas;
mod polynomial;
mod recipe;

use grossfloat_golden::Op;
use rayon::prelude::*;

use crate::{
    arithmetic::{Arithmetic, WIDEST_AS_BUILT},
    array,
    error::{ProofError, Result},
    formula::Verdict,
    goal::Finding,
    induction::Lemmas,
    ordering::Ordering,
    solver::Solver,
    unit::Unit,
};
use recipe::Recipe;

/// A finding for each of `ops`, which share the first two parts.
pub fn prove(ops: &[Op], arithmetic: &Arithmetic) -> Result<Vec<Finding>> {
    if arithmetic.solver.is_out_of_time() {
        return Ok(vec![Finding::OutOfTime; ops.len()]);
    }
    let findings = match arithmetic.ordering.map(|it| in_parts(ops, arithmetic, it)) {
        None => vec![Finding::Unproved("it rests on the order of responses".to_owned()); ops.len()],
        Some(Err(missing @ ProofError::Lacks(_))) => {
            vec![Finding::Unproved(missing.to_string()); ops.len()]
        }
        Some(findings) => findings?,
    };
    let pairs = ops.par_iter().zip(findings);
    pairs
        .map(|(&op, finding)| or_alone(op, finding, arithmetic))
        .collect()
}

fn in_parts(ops: &[Op], arithmetic: &Arithmetic, ordering: &Ordering) -> Result<Vec<Finding>> {
    let Arithmetic {
        unit,
        solver,
        lanes,
        specification,
        ..
    } = *arithmetic;
    let plan = unit.plan.as_ref().expect("the unit has a divider");
    let recipes = Recipe::both(unit.layout.config().format(), plan);
    let (steps, delivery) = lemmas::steps(unit, ordering, plan, &recipes)?;
    if let Some((lemma, verdict)) = steps.prove(solver)? {
        let finding = match verdict {
            Verdict::OutOfTime => Finding::OutOfTime,
            _ => fault(unit, &steps, lemma, solver)?,
        };
        return Ok(vec![finding; ops.len()]);
    }

    // The longest come first, since they are the likeliest to be out of reach.
    let lengths = || (1..=recipes[0].most_digits()).rev();
    let pairs = lengths().flat_map(|a| lengths().map(move |b| [a, b]));
    let is_exact = pairs
        .par_bridge()
        .all(|pair| array::multiplies(unit, pair, lanes, solver));

    let claim = delivery::Claim {
        unit,
        ordering,
        delivery: &delivery,
        specification,
    };
    let prove = |&op: &Op| {
        Ok(match claim.prove(op, solver)? {
            Finding::Holds if !convergence::converges(&recipes[usize::from(op == Op::Sqrt)]) => {
                Finding::Unproved("the bound on Newton's error is too large".to_owned())
            }
            Finding::Holds if !is_exact => Finding::HoldsAroundArray,
            finding => finding,
        })
    };
    ops.iter().map(prove).collect()
}

/// A lemma fails for some job. Its request may show a fault, if need be with another operand.
fn fault(unit: &Unit, lemmas: &Lemmas, lemma: &str, solver: &Solver) -> Result<Finding> {
    const TRIES: usize = 8;
    let fields =
        ["is_sqrt", "is_odd", "a", "b"].map(|it| lemmas.circuit.probe(&format!("job.{it}")));
    let cycles = lemmas.counter_example(lemma, &fields.concat(), solver)?;
    let (mut random, mut requests) = (fastrand::Rng::with_seed(1), Vec::new());
    if let Some([is_sqrt, is_odd, digits @ ..]) = cycles.last().map(Vec::as_slice) {
        let op = if *is_sqrt { Op::Sqrt } else { Op::Div };
        for attempt in 0..TRIES {
            let mut operands = Vec::from_iter(digits.chunks(digits.len() / 2).map(Vec::from));
            if attempt > 0 {
                operands[attempt % 2].fill_with(|| random.bool());
            }
            requests.extend((unit.layout).on_significands(op, &operands, (*is_odd).into()));
        }
    }
    let cause =
        format!("the lemma {lemma} fails, so the divider is faulty or is not the generator's");
    Ok((unit.first_wrong(requests)).map_or(Finding::Unproved(cause), Finding::Fails))
}

/// Where those parts fall short, a narrow unit's lone requests are given to the solver whole.
fn or_alone(op: Op, finding: Finding, arithmetic: &Arithmetic) -> Result<Finding> {
    let cause = match &finding {
        _ if arithmetic.unit.layout.number.digits.width > WIDEST_AS_BUILT => return Ok(finding),
        Finding::Unproved(cause) => cause,
        Finding::HoldsAroundArray => "the array is not proved",
        Finding::NotReplayed => "the rounding is not proved",
        _ => return Ok(finding),
    };
    let alone = Arithmetic {
        ordering: None,
        ..*arithmetic
    };
    Ok(match alone.prove(Some(op))? {
        Finding::Holds => Finding::HoldsAlone(cause.to_owned()),
        fault @ Finding::Fails(_) => fault,
        _ => finding,
    })
}

#[cfg(test)]
mod tests;
