//! Chooses which subexpressions get more digits, by how much their errors weigh in the result.

use grossfloat_golden::Flags;

use super::{
    functions,
    graph::{Call, Term},
    pass::{Gap, Values},
};
use crate::{Ball, Magnitude, Shortfall, ball::tolerance};

/// Raises the nodes whose rounding takes too much of the error allowed. Says whether it found any.
pub(super) fn raise_where_needed(values: &mut Values, bits: u32) -> bool {
    let weights = weights(values, bits);
    let digit_bits = values.format.digit_bits();
    // A node that happens to be exact now may not be once its operands have grown, so it counts.
    let share = |node: usize| {
        let value = values.value(node).filter(|value| !value.is_exact())?;
        let rounding = tolerance((values.slots[node].digits * digit_bits) as u32);
        let rounds = !matches!(
            values.term(node),
            Term::Neg(_) | Term::Abs(_) | Term::Min(..) | Term::Max(..)
        );
        rounds.then(|| (weights[node] * value.upper() * rounding, node))
    };
    let mut shares: Vec<_> = values.nodes().filter_map(share).collect();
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
        raised |= values.raise(node, values.slots[node].digits.saturating_add(more));
    }
    raised
}

/// The last resort. Says whether anything was left to raise.
pub(super) fn raise_everywhere(values: &mut Values) -> bool {
    let nodes: Vec<_> = values.nodes().collect();
    nodes
        .into_iter()
        .filter(|&node| values.raise(node, usize::MAX))
        .count()
        > 0
}

/// For each node, the part of the allowed error that an error of 1 in it would take.
fn weights(values: &Values, bits: u32) -> Vec<Magnitude> {
    let mut weights = vec![Magnitude::ZERO; values.slots.len()];
    // Where a node has no value, its operands must become accurate first.
    let blocked = gaps(values).flat_map(|(node, _)| values.term(node).operands());
    for goal in blocked.chain([values.expression.root]) {
        if let Some(value) = values.value(goal).filter(|value| !value.is_exact()) {
            // Of a value that may be zero only the largest size is known: look a digit further.
            let a_digit = (values.format.digit_bits() as u32).max(16);
            let bits = if value.may_be_zero() {
                bits.max(a_digit)
            } else {
                bits
            };
            weights[goal] = weights[goal] + Magnitude::ONE / (value.upper() * tolerance(bits));
        }
    }
    for node in values.nodes().rev() {
        if let Some(value) = values.value(node).filter(|value| !value.is_exact()) {
            let term = values.term(node);
            let operands: Vec<_> = term
                .operands()
                .filter_map(|operand| values.value(operand))
                .collect();
            for (operand, slope) in term.operands().zip(slopes(term, &operands, value)) {
                weights[operand] = weights[operand] + weights[node] * slope;
            }
        }
    }
    weights
}

/// Bounds on the derivatives of a term by its operands.
fn slopes(term: &Term, operands: &[&Ball], value: &Ball) -> [Magnitude; 2] {
    let one = Magnitude::ONE;
    match (term, operands) {
        (Term::Mul(..), [a, b]) => [b.upper(), a.upper()],
        (Term::Div(..), [a, b]) => [one / b.lower(), a.upper() / b.lower() / b.lower()],
        (Term::Sqrt(_), [a]) if a.is_swamped() => [value.upper() / a.upper(); 2],
        (Term::Sqrt(_), [a]) => [one / a.lower().sqrt_down().scaled(1); 2],
        (Term::Call(Call(name, ..)), _) => functions::slopes(name, operands, value),
        _ => [one; 2],
    }
}

/// The nodes that have no value although their operands do.
fn gaps<'a>(values: &'a Values) -> impl Iterator<Item = (usize, Gap)> + 'a {
    values
        .nodes()
        .filter_map(|node| match values.slots[node].value {
            Ok(_) | Err(Gap::Inherited) => None,
            Err(gap) => Some((node, gap)),
        })
}

/// Names what stands in the way, once every node has all digits.
pub(super) fn diagnose(values: &Values, bits: u32) -> Shortfall {
    let quote = |node| values.expression.quote(node);
    let first_gap = gaps(values).next();
    let goal = match first_gap {
        Some((node, Gap::Overflow)) => return Shortfall::Overflow(quote(node)),
        Some((node, Gap::LargeArgument)) => return Shortfall::LargeArgument(quote(node)),
        Some((node, Gap::ErrorExplodes)) => values.swamped_operand(node).unwrap_or(node),
        Some((node, _)) => values.term(node).operands().last().unwrap_or(node),
        None => values.expression.root,
    };
    let value = values
        .value(goal)
        .expect("what comes before the first gap has a value");
    let weights = weights(values, bits);
    let underflowed = |&node: &usize| values.slots[node].flags.contains(Flags::UNDERFLOW);
    let least = Magnitude::two_to(values.format.emin().into());
    if let Some(node) = values
        .nodes()
        .filter(underflowed)
        .filter(|&node| !weights[node].is_zero())
        .max_by_key(|&node| weights[node])
        && (weights[node] * least).scaled(4) >= weights[goal] * value.radius
    {
        return Shortfall::Underflow(quote(node));
    }
    let spans_a_jump = |&node: &usize| match (values.term(node), values.value(node)) {
        (Term::Call(Call(name, ..)), Some(ball)) if functions::is_stepped(name) => {
            // A wider ball shows only that its operand has too few digits.
            let is_one_step = !ball.radius.is_zero() && ball.radius < Magnitude::two_to(1);
            is_one_step && (weights[node] * ball.radius).scaled(4) >= weights[goal] * value.radius
        }
        _ => false,
    };
    if let Some(node) = values.nodes().find(spans_a_jump) {
        return Shortfall::NearAnEdge(quote(node));
    }
    match (first_gap, value.relative_error()) {
        (Some((node, Gap::DivisorMayBeZero)), _) => Shortfall::DivisorMayBeZero(quote(node)),
        (Some((node, Gap::ErrorExplodes)), _) => Shortfall::ErrorExplodes(quote(node)),
        (Some((node, Gap::NearAnEdge)), _) => Shortfall::NearAnEdge(quote(node)),
        (Some((node, _)), _) => Shortfall::RadicandMayBeNegative(quote(node)),
        (None, error) => Shortfall::of_error(error, bits),
    }
}
