//! Division and square root by Newton's iteration, on the multiplier's own lanes.
//!
//! Values are in fixed point with one integer bit, as wide as the array's operands.

mod admission;
mod bound;
mod dispatch;
mod finish;
mod plan;
mod store;
mod token;

use grossfloat_golden::Op;

use super::{
    request::Incoming,
    selects::Selects,
    shape::{ITERATIONS, PRODUCTS, Shape},
};
use crate::{
    blocks::array::MULTIPLY,
    netlist::{Child, Cut, Module, Signal, bundle},
    parts::compare::COMPARE_COLUMNS,
};
use admission::{Admission, Offer};
use dispatch::Surroundings;
pub use plan::Plan;
use store::Operands;
use token::Job;

const OPS: [Op; 2] = [Op::Div, Op::Sqrt];

/// The sequence counts on a register at each of these.
pub const NEEDED_CUTS: [Cut; 2] = [MULTIPLY, COMPARE_COLUMNS];

const DESCRIPTION: &str = "\
Divides and takes square roots by Newton's iteration, on the convolution array.

The iteration gives an estimate that is below the result, by less than the weight u of the last
bit that rounding needs. So the result lies between T, the estimate cut to that bit, and T + 2u.
The candidate T + u is multiplied back, and the exact product says on which side the result is.

Each product waits for the one before, so several jobs take turns. In the cycles that they leave,
the array gets the factors of the request.";

bundle! {
    pub struct Factors {
        start: Signal,
        a_digits: Signal,
        a_len: Signal,
        b_digits: Signal,
        b_len: Signal,
    }
}

bundle! {
    /// A quotient, or half a root, with one integer bit and enough to round it.
    pub struct Quotient {
        digits: Signal,
        sticky: Signal,
    }
}

bundle! {
    /// The array and the response queue as the sequencer sees them. No signal has a stage.
    pub struct Shared {
        requested: Factors,
        ready: Signal,
        product: Signal,
        has_place: Signal,
        /// Another result will be at the rounder when one that is picked now gets there.
        rounder_is_taken: Signal,
    }
}

bundle! {
    /// The jobs that come and go. No signal has a stage.
    pub struct Traffic {
        /// One is accepted.
        begins: Signal,
        /// One was picked for the rounder in the last cycle, with this place.
        delivers: Signal,
        place: Signal,
        /// No request may be accepted in the next cycle.
        claims_array: Signal,
    }
}

bundle! {
    pub struct Sequencer {
        factors: Factors,
        pauses: Signal,
        holds: Signal,
        traffic: Traffic,
        /// It follows `delivers` by the plan's `delivery`.
        quotient: Quotient,
    }
}

pub fn build(
    parent: &Module,
    shape: &Shape,
    plan: &Plan,
    incoming: &Incoming,
    shared: &Shared,
) -> Sequencer {
    let m = Child::new(parent, &shape.module_name("newton"), DESCRIPTION);
    let (offer, job, operands) = take_request(&m, shape, incoming, &shared.has_place);
    let Shared {
        requested,
        ready,
        product,
        rounder_is_taken,
        ..
    } = m.take("", shared);

    let admission = Admission::new(&m, &offer, &ready);
    let unit = Surroundings {
        array_is_ready: ready,
        rounder_is_taken,
        yields: admission.yields.clone(),
        has_new_job: admission.has_new_job.clone(),
    };
    let dispatch = dispatch::build(&m, shape, plan, &job, &unit);
    admission.pace(&m, plan, &job, &dispatch);
    let result = m.wire("result", product.below_top(1).top(plan.folding.bits()));
    let store = store::build(&m, shape, plan, (&job, &operands), &dispatch, &result);
    let finish = finish::build(&m, shape, &dispatch, &store, [&result, &product]);

    m.section("Choose the factors.");
    let (picked, starting) = (&dispatch.picked, &dispatch.starting);
    let progress = &picked.token.progress;
    let selects = |name, condition: &Signal| Selects::next(&m, shape, name, condition);
    let a = selects("takes_fresh", &dispatch.is_express).whole(&store.fresh, &finish.factor);
    let squares = selects("squares", &(&progress.phase.check & &progress.job.is_sqrt));
    let b = squares.whole(&finish.factor.shift_left(1), &store.factors[1]);
    let lends = &picked.valid | Signal::flag(!shape.has_any(PRODUCTS));
    let lends = selects("lends", &lends);
    let quotient = Quotient {
        digits: finish.factor.top(shape.bits + 2).delayed(plan.delivery - 1),
        sticky: finish.sticky.delayed(plan.delivery - 1),
    };
    let sequencer = Sequencer {
        factors: Factors {
            start: &starting.valid | (requested.start & !&admission.pauses),
            a_digits: lends.whole(&a, &requested.a_digits),
            a_len: lends.narrow.mux(&starting.token.a_len, requested.a_len),
            b_digits: lends.whole(&b, &requested.b_digits),
            b_len: lends.narrow.mux(&starting.token.b_len, requested.b_len),
        },
        pauses: admission.pauses,
        holds: admission.holds,
        traffic: Traffic {
            begins: admission.begins,
            delivers: &picked.valid & &progress.phase.verdict,
            place: progress.job.place.clone(),
            claims_array: dispatch.claims_array.clone(),
        },
        quotient,
    };
    m.give("newton", "", &sequencer)
}

fn take_request(
    m: &Child,
    shape: &Shape,
    incoming: &Incoming,
    has_place: &Signal,
) -> (Offer, Job, Operands) {
    let Incoming { held, sections, .. } = *incoming;
    let offer = Offer {
        is_made: incoming.valid & incoming.request.op.is_in(ITERATIONS).untimed(),
        has_place: has_place.clone(),
        has_room: incoming.room.clone(),
    };
    let job = Job {
        place: held.place.untimed(),
        is_sqrt: held.op.is(Op::Sqrt).untimed() | Signal::flag(!shape.has(Op::Div)),
        precision: held.precision.untimed(),
        x_len: held.a.finite_len().untimed(),
        y_len: held.b.finite_len().untimed(),
    };
    let operands = Operands {
        a: sections[0].untimed(),
        b: sections[1].untimed().when(Signal::flag(shape.has(Op::Div))),
        exponent_is_odd: held.a.exponent.bit(0).untimed(),
    };
    (
        m.take("offer", &offer),
        m.take("job", &job),
        m.take("operand", &operands),
    )
}
