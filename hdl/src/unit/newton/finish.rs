//! From an estimate to the exact result: the candidate, and the verdict on it.

use super::{
    dispatch::Dispatch,
    store::{Store, parts},
};
use crate::{
    netlist::{Module, Signal, concat},
    parts::{
        carry::{all_up_to, column_bits, raised},
        compare::compare,
        search::any_of_each,
        wiring::pulse,
    },
    schedule::Cut,
    unit::shape::Shape,
};

/// No signal has a stage.
pub struct Finish {
    /// The first factor from memory. For a check it is the candidate T + u, and for a verdict
    /// whichever of T and T + u the result is not below.
    pub factor: Signal,
    /// The result is above that.
    pub sticky: Signal,
}

pub fn build(
    m: &Module,
    shape: &Shape,
    dispatch: &Dispatch,
    store: &Store,
    [result, product]: [&Signal; 2],
) -> Finish {
    let (arriving, picked) = (&dispatch.arriving, &dispatch.picked.token.progress);
    let arrived = &arriving.token.progress;
    // What is found in the cycle after a product's arrival, as it is when the job is next picked.
    let noted = |name: &str, phase: &Signal, value: Signal| {
        let notes = pulse(m, &format!("notes_{name}"), &arriving.valid & phase).delayed(1);
        let place = &arrived.job.place;
        let memory = m.memory(&format!("{name}s"), value.width(), 1 << place.width());
        m.write(&memory, notes, &place.delayed(2), value);
        m.read(name, &memory, &picked.job.place)
    };

    m.section("Note how far u will carry. A candidate of 2, or for a root of 1, wraps round.");
    let mut full: Vec<Signal> = parts(shape, result).iter().map(Signal::all).collect();
    full[0] = result.below_top(1).msb() & (result.msb() | arrived.job.is_sqrt.delayed(1));
    let full = m.register("full", concat(full) | !&store.kept);
    let passes = all_up_to(m, "passes", &full);
    let carries = raised(&passes, 1) & store.kept.delayed(1);
    let increment = concat([passes.msb(), carries]);
    let increment = noted("increment", &arrived.phase.check, increment);
    let (wraps, carries) = (increment.msb(), increment.below_top(1));

    m.section("Compare the candidate's product with X, or for a root twice its square with h.");
    let [first, second] = &store.factors;
    let target = second.top(shape.bits + 1).zero_extend(shape.bits + 2);
    let leading = product.top(target.width());
    let order = compare(m, Cut::CompareColumns, &leading, &target);
    let tail = product.below_top(target.width());
    let tail = any_of_each(&tail, column_bits(shape.digit_bits));
    let is_exact = order.equal & !m.register("product_tail", tail).any();
    let verdict = concat([order.less, m.wire("is_exact", is_exact)]);
    let verdict = noted("verdict", &arrived.phase.verdict, verdict);

    m.section("Add u for the check, and again if the candidate stands.");
    let stands = m.wire("stands", verdict.any() & !wraps);
    let adds = &picked.phase.check | (&picked.phase.verdict & stands);
    let carries = m.register("carries", carries.when(adds));
    let steps = parts(shape, first).into_iter().zip(carries.chunks(1));
    let sums = steps.map(|(part, carry)| &part + carry.zero_extend(part.width()));
    let factor = concat([concat(sums), first.below_top(shape.bits + 2)]);
    Finish {
        factor: m.wire("incremented", factor),
        sticky: m.register("sticky", !verdict.bit(0)),
    }
}
