//! The orders on which a branch jumps, as the conditions that a word can test.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::word::{Condition, Findings, Sign};
use crate::operand::{Operand, Orders};

pub fn findings(orders: Orders) -> Findings {
    let all = [
        (Some(Less), Findings::LESS),
        (Some(Equal), Findings::EQUAL),
        (Some(Greater), Findings::GREATER),
        (None, Findings::A_IS_NAN | Findings::ONLY_B_IS_NAN),
    ];
    let wanted = all.into_iter().filter(|(order, _)| orders.contains(*order));
    wanted.fold(Findings::NONE, |all, (_, one)| all | one)
}

/// The condition on a register under which `x`, which reads it, has one of `orders` to zero.
pub fn condition(x: Operand, orders: Orders, is_never_nan: bool) -> Option<Condition> {
    let as_read = |order: Ordering| {
        let order = if x.absolute && order == Less {
            Greater
        } else {
            order
        };
        if x.negated { order.reverse() } else { order }
    };
    let signs = [
        (Sign::Negative, Less),
        (Sign::Zero, Equal),
        (Sign::Positive, Greater),
    ];
    let suits = |sign: Sign, holds: bool| {
        let agrees =
            |&(own, order): &_| orders.contains(Some(as_read(order))) == ((own == sign) == holds);
        signs.iter().all(agrees) && (is_never_nan || orders.contains(None) != holds)
    };
    signs.iter().find_map(|&(sign, _)| {
        let is = suits(sign, true).then_some(Condition::Is(sign));
        is.or(suits(sign, false).then_some(Condition::IsNot(sign)))
    })
}
