//! Chooses which subexpressions get more digits, by how much their errors weigh in the result.

use grossfloat_golden::Flags;

use super::{
    Shortfall,
    expression::Term,
    pass::{Gap, Graph},
};
use crate::{Ball, Magnitude, ball::tolerance};

/// Raises the nodes whose rounding takes too much of the error allowed. Says whether it found any.
pub(super) fn raise_where_needed(graph: &mut Graph, bits: u32) -> bool {
    let weights = weights(graph, bits);
    let digit_bits = graph.format.digit_bits();
    // A node that happens to be exact now may not be once its operands have grown, so it counts.
    let share = |node: usize| {
        let value = graph.value(node).filter(|value| !value.is_exact())?;
        let rounding = tolerance((graph.slots[node].digits * digit_bits) as u32);
        let rounds = !matches!(graph.term(node), Term::Neg(_));
        rounds.then(|| (weights[node] * value.upper() * rounding, node))
    };
    let mut shares: Vec<_> = graph.nodes().filter_map(share).collect();
    shares.sort_unstable();

    // The smallest shares keep half of the allowance, and the others split a quarter.
    let mut kept = Magnitude::ZERO;
    shares.retain(|&(share, _)| {
        kept = kept + share;
        kept > Magnitude::two_to(-1)
    });
    let competitors = Magnitude::count(4 * shares.len());
    let mut raised = false;
    for (share, node) in shares {
        let more = ((share * competitors).log2() / digit_bits as f64).ceil() as usize;
        raised |= graph.raise(node, graph.slots[node].digits.saturating_add(more));
    }
    raised
}

/// The last resort. Says whether anything was left to raise.
pub(super) fn raise_everywhere(graph: &mut Graph) -> bool {
    let nodes: Vec<_> = graph.nodes().collect();
    nodes
        .into_iter()
        .filter(|&node| graph.raise(node, usize::MAX))
        .count()
        > 0
}

/// For each node, the part of the allowed error that an error of 1 in it would take.
fn weights(graph: &Graph, bits: u32) -> Vec<Magnitude> {
    let mut weights = vec![Magnitude::ZERO; graph.slots.len()];
    // Where a node has no value, its operands must become accurate first.
    let blocked = gaps(graph).flat_map(|(node, _)| graph.term(node).operands());
    for goal in blocked.chain([graph.expression.root]) {
        if let Some(value) = graph.value(goal).filter(|value| !value.is_exact()) {
            // Of a value that may be zero only the largest size is known: look a digit further.
            let a_digit = (graph.format.digit_bits() as u32).max(16);
            let bits = if value.may_be_zero() {
                bits.max(a_digit)
            } else {
                bits
            };
            weights[goal] = weights[goal] + Magnitude::ONE / (value.upper() * tolerance(bits));
        }
    }
    for node in graph.nodes().rev() {
        if graph.value(node).is_some_and(|value| !value.is_exact()) {
            let term = graph.term(node);
            let values: Vec<_> = term
                .operands()
                .filter_map(|operand| graph.value(operand))
                .collect();
            for (operand, slope) in term.operands().zip(slopes(term, &values)) {
                weights[operand] = weights[operand] + weights[node] * slope;
            }
        }
    }
    weights
}

/// Bounds on the derivatives of a term by its operands.
fn slopes(term: &Term, operands: &[&Ball]) -> [Magnitude; 2] {
    let one = Magnitude::ONE;
    match (term, operands) {
        (Term::Mul(..), [a, b]) => [b.upper(), a.upper()],
        (Term::Div(..), [a, b]) => [one / b.lower(), a.upper() / b.lower() / b.lower()],
        (Term::Sqrt(_), [a]) => [one / a.lower().sqrt_down().scaled(1); 2],
        _ => [one; 2],
    }
}

/// The nodes that have no value although their operands do.
fn gaps<'a>(graph: &'a Graph) -> impl Iterator<Item = (usize, Gap)> + 'a {
    graph
        .nodes()
        .filter_map(|node| match graph.slots[node].value {
            Ok(_) | Err(Gap::Inherited) => None,
            Err(gap) => Some((node, gap)),
        })
}

/// Names what stands in the way, once every node has all digits.
pub(super) fn diagnose(graph: &Graph, bits: u32) -> Shortfall {
    let quote = |node| graph.expression.quote(node);
    let first_gap = gaps(graph).next();
    let goal = match first_gap {
        Some((node, Gap::Overflow)) => return Shortfall::Overflow(quote(node)),
        Some((node, _)) => graph.term(node).operands().last().unwrap_or(node),
        None => graph.expression.root,
    };
    let value = graph
        .value(goal)
        .expect("what comes before the first gap has a value");
    let weights = weights(graph, bits);
    let underflowed = |&node: &usize| graph.slots[node].flags.contains(Flags::UNDERFLOW);
    let least = Magnitude::two_to(graph.format.emin().into());
    if let Some(node) = graph
        .nodes()
        .filter(underflowed)
        .max_by_key(|&node| weights[node])
        && (weights[node] * least).scaled(4) >= weights[goal] * value.radius
    {
        return Shortfall::Underflow(quote(node));
    }
    match (first_gap, value.relative_error()) {
        (Some((node, Gap::DivisorMayBeZero)), _) => Shortfall::DivisorMayBeZero(quote(node)),
        (Some((node, _)), _) => Shortfall::RadicandMayBeNegative(quote(node)),
        (None, error) => Shortfall::of_error(error, bits),
    }
}

impl Shortfall {
    /// For a relative error that is not under `2^-bits`, or has no bound.
    pub(crate) fn of_error(error: Option<Magnitude>, bits: u32) -> Self {
        error.map_or(Self::MayBeZero, |error| Self::TooFewDigits {
            bits_missing: (error.log2() + f64::from(bits)) as u64 + 1,
        })
    }
}
