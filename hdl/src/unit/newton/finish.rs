//! From an estimate to the exact result: the candidate, and the verdict on it.

use super::{
    dispatch::Dispatch,
    store::{Store, parts},
};
use crate::{
    netlist::{Module, Signal, concat},
    parts::{
        carry::{all_up_to, column_bits, raised},
        compare::{COMPARE_COLUMNS, compare},
        search::any_of_each,
        wiring::pulse,
    },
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
    // The job whose product came in the last cycle.
    let place = arrived.job.place.delayed(2);
    let came = |name, phase: &Signal| pulse(m, name, &arriving.valid & phase).delayed(1);
    // What is written for a job, as it is when the job is next picked.
    let noted = |name: &str, notes: &Signal, place: &Signal, value: &Signal| {
        let memory = m.memory(&format!("{name}s"), value.width(), 1 << place.width());
        m.write(&memory, notes, place, value);
        m.read(name, &memory, &picked.job.place)
    };

    m.section("Note how far u will carry. A candidate of 2, or for a root of 1, wraps round.");
    let mut full: Vec<Signal> = parts(shape, result).iter().map(Signal::all).collect();
    full[0] = result.below_top(1).msb() & (result.msb() | arrived.job.is_sqrt.delayed(1));
    let full = m.register("full", concat(full) | !&store.kept);
    let passes = all_up_to(m, "passes", &full);
    let carries = raised(&passes, 1) & store.kept.delayed(1);
    let increment = concat([passes.msb(), carries]);
    let notes = came("notes_increment", &arrived.phase.check);
    let increment = noted("increment", &notes, &place, &increment);
    let (wraps, carries) = (increment.msb(), increment.below_top(1));

    m.section("Compare the candidate's product with X, or for a root twice its square with h.");
    let [first, second] = &store.factors;
    let target = second.top(shape.bits + 1).zero_extend(shape.bits + 2);
    let leading = product.top(target.width());
    let order = compare(m, COMPARE_COLUMNS, &leading, &target);
    let tail = product.below_top(target.width());
    let tail = any_of_each(&tail, column_bits(shape.digit_bits));
    let at_most = order.at_most(m, &m.register("product_tail", tail));

    m.section(
        "The columns lie far apart, so the verdict gets a register. A quick pick reads that.",
    );
    let newest = m.register("newest_verdict", concat([at_most, order.less]));
    let notes = came("notes_verdict", &arrived.phase.verdict);
    let is_newest = &notes & place.equals(&dispatch.addresses[0]);
    let older = noted("verdict", &notes.delayed(1), &place.delayed(1), &newest);
    let verdict = m.register("is_newest", is_newest).mux(newest, older);

    m.section("Add u for the check, and again if the candidate stands.");
    let stands = m.wire("stands", verdict.msb() & !wraps);
    let adds = &picked.phase.check | (&picked.phase.verdict & stands);
    let carries = m.register("carries", carries.when(adds));
    let steps = parts(shape, first).into_iter().zip(carries.chunks(1));
    let sums = steps.map(|(part, carry)| &part + carry.zero_extend(part.width()));
    let factor = concat([concat(sums), first.below_top(shape.bits + 2)]);
    Finish {
        factor: m.wire("incremented", factor),
        sticky: m.register("sticky", !verdict.msb() | verdict.bit(0)),
    }
}
