//! Moves a short `if` into both arms of the one before it.
//!
//! Where paths meet, a variable that only names another's value has to be copied. In each arm, the
//! second `if` reads that value where it is.

use crate::tree::{Expression, Statement};

/// The most statements in an `if` that is written twice.
const MOST_REPEATED: usize = 6;

/// Says whether anything was moved.
pub(super) fn thread(block: &mut Vec<Statement>) -> bool {
    let (mut has_moved, mut done) = (false, Vec::new());
    for mut statement in block.drain(..) {
        match &mut statement {
            Statement::While(_, body) => has_moved |= thread(body),
            Statement::If(branches, otherwise) => {
                let arms = branches.iter_mut().map(|(_, arm)| arm).chain([otherwise]);
                arms.for_each(|arm| has_moved |= thread(arm));
            }
            Statement::Assign(..) | Statement::SetPrec(_) => {}
        }
        let is_short = plain_arms(&statement).is_some_and(|arms| arms.count() <= MOST_REPEATED);
        let renames =
            |last: &&mut Statement| plain_arms(last).is_some_and(|mut arms| arms.any(is_renaming));
        match done.last_mut().filter(renames) {
            Some(Statement::If(branches, otherwise)) if is_short => {
                branches[0].1.push(statement.clone());
                otherwise.push(statement);
                has_moved = true;
            }
            _ => done.push(statement),
        }
    }
    *block = done;
    has_moved
}

/// The statements of an `if` with two arms, in which nothing is nested.
fn plain_arms(statement: &Statement) -> Option<impl Iterator<Item = &Statement>> {
    let Statement::If(branches, otherwise) = statement else {
        return None;
    };
    let [(_, first)] = &branches[..] else {
        return None;
    };
    let arms = first.iter().chain(otherwise);
    let is_plain = |it: &Statement| matches!(it, Statement::Assign(..) | Statement::SetPrec(_));
    arms.clone().all(is_plain).then_some(arms)
}

fn is_renaming(statement: &Statement) -> bool {
    let Statement::Assign(_, value) = statement else {
        return false;
    };
    let mut value = value;
    while let Expression::Neg(inner) | Expression::Abs(inner) = value {
        value = inner;
    }
    matches!(value, Expression::Variable(_))
}
