//! A core's dividers: what each is given, and which one's quotient a slot gets.

use grossfloat_golden::Op;

use super::{
    divider::{self, Quotient, Reach, field_bits},
    issue::Work,
    recurrence::Problem,
};
use crate::{
    engine::shape::Shape,
    netlist::{Module, Signal, concat},
    parts::wiring::{Wiring, instantiate},
};

/// With four, quotients of one digit keep up with some seventeen other instructions each.
const NARROW_DIVIDERS: usize = 4;

pub fn count(shape: &Shape) -> usize {
    1 + if shape.has(Op::Div) {
        NARROW_DIVIDERS
    } else {
        0
    }
}

pub struct Divided {
    /// The one that the slot collects.
    pub quotient: Quotient,
    pub is_unsure: Signal,
    pub done: Signal,
}

/// The wide divider's bits come at stage `merge`, and all else no later.
pub fn divide(m: &Module, shape: &Shape, work: &Work, merge: usize) -> Divided {
    let Work {
        slot,
        decoded,
        a,
        b,
    } = *work;
    let like = Quotient {
        bits: Signal::zeros(field_bits(shape)),
        offset: Signal::zeros(1),
        sticky: Signal::flag(false),
        is_cut: Signal::flag(false),
    };
    let sure = |quotient, done| Divided {
        quotient,
        done,
        is_unsure: Signal::flag(false),
    };
    if decoded.op.divides().is_always(false) {
        return sure(like, Signal::flag(false));
    }
    let stage = a.digits.stage().expect("operands have a stage");
    let prepares = |at: usize, stage: usize| slot.loads.bit(at).delayed_to(stage - 1).at(stage);
    let problem = Problem {
        prepares: prepares(0, stage),
        a: a.digits.clone(),
        b: b.digits.clone(),
        digits: decoded.estimates.mux(shape.len(1), &decoded.digits),
        is_root: decoded.op.root.clone(),
        is_even: !a.head.exponent.bit(0),
        is_long: Signal::flag(false),
    };
    let place = |at: usize, definition, problem: &Problem| {
        let divider = instantiate(m, &format!("divider_{at}"), definition, &problem.ports(""));
        (
            like.outputs_of(&divider, "quotient"),
            divider["done"].clone(),
        )
    };

    m.section("Divide, or take a root.");
    let definition = divider::define(shape, Reach::Wide, merge);
    let (wide, done) = place(0, &definition, &problem);
    let collects = slot.collects.bit(0).delayed_to(merge - 1);
    let bits = wide.bits.when(m.register_copy("takes_wide", &collects));
    let rest = Quotient::selected(&[(&collects, &wide)]);
    let wide = Quotient {
        bits: bits.zero_extend(like.bits.width()),
        ..rest.registered(m, "wide")
    };
    if count(shape) == 1 {
        return sure(wide, done);
    }

    m.section("The narrow dividers share their operands, and give a quotient as they take those.");
    let seen = Reach::Narrow.operand_bits(shape);
    let cut = Problem {
        a: m.register("narrow_a", a.digits.top(seen)),
        b: m.register("narrow_b", b.digits.top(seen)),
        is_long: slot.is_long.clone(),
        ..problem
    };
    let definition = divider::define(shape, Reach::Narrow, stage + 2);
    let (mut choices, mut done) = (Vec::new(), vec![done]);
    for at in 1..count(shape) {
        let problem = Problem {
            prepares: prepares(at, stage + 1),
            ..cut.clone()
        };
        let (quotient, is_done) = place(at, &definition, &problem);
        choices.push((slot.collects.bit(at).delayed_to(stage + 1), quotient));
        done.push(is_done);
    }
    let choices: Vec<_> = choices.iter().map(|(when, it)| (when, it)).collect();
    let narrow = Quotient::selected(&choices).registered(m, "narrow");
    let is_unsure = m.register("is_unsure", narrow.is_unsure(shape));
    let quotient = Quotient {
        bits: wide.bits | narrow.bits.zero_extend(like.bits.width()),
        offset: wide.offset | narrow.offset,
        sticky: wide.sticky | narrow.sticky,
        is_cut: narrow.is_cut,
    };
    Divided {
        quotient,
        is_unsure,
        done: concat(done.iter().rev()),
    }
}
