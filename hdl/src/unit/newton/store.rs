//! The values of every job, in two block RAMs: one for each factor.

use grossfloat_golden::Op;

use super::{
    dispatch::Dispatch,
    plan::{LEAD, Plan},
    token::{Job, Progress, Word},
};
use crate::{
    netlist::{Module, Signal, bundle, concat},
    parts::{
        block_ram::{block_ram, fetched},
        lengths::in_use,
        search::pick,
        wiring::pulse,
    },
    unit::{selects::Selects, shape::Shape},
};

bundle! {
    /// The newest job's operands, from the second cycle after its request until its pause ends.
    pub struct Operands {
        a: Signal,
        b: Signal,
        exponent_is_odd: Signal,
    }
}

/// No signal has a stage.
pub struct Store {
    /// The product that is arriving, as the next one wants it.
    pub fresh: Signal,
    /// For each of [`parts`], whether `fresh` keeps it.
    pub kept: Signal,
    /// The factors of the product that is starting, unless the first is `fresh`.
    pub factors: [Signal; 2],
}

/// A value's top two bits and then its digits, so that a precision ends with a part.
pub fn parts(shape: &Shape, value: &Signal) -> Vec<Signal> {
    let digits = value.below_top(2).top(shape.bits).chunks(shape.digit_bits);
    [vec![value.top(2)], digits].concat()
}

pub fn build(
    m: &Module,
    shape: &Shape,
    plan: &Plan,
    (job, operands): (&Job, &Operands),
    dispatch: &Dispatch,
    result: &Signal,
) -> Store {
    let entered = m.valid("has_entered", &dispatch.enters);
    let arriving = &dispatch.arriving;
    let progress = &arriving.token.progress;
    let is_seed = entered.delayed(LEAD - 2);
    let seed = m.register("seed", seed(m, plan, job, operands).when(&is_seed));
    let (fresh, kept) = shaped(m, shape, progress, &is_seed, result);
    let fresh = m.wire("fresh", fresh | seed.resize_fraction(result.width()));

    m.section("Keep each product, for when it cannot go straight back. An estimate stays.");
    let stores = pulse(m, "stores", &arriving.valid & !&progress.phase.verdict);
    let place = m.register("arrived_place", &progress.job.place);
    let firsts = block_ram(m, "firsts", &stores, &place, &fresh);

    m.section("Keep Y and then X as a job enters, and later each Z and g. For a root, Y is h.");
    let (takes_y, takes_x) = (&dispatch.enters, entered.delayed(1));
    let loads = m.wire("loads", takes_y | &takes_x);
    let halves = takes_y & &job.is_sqrt & !&operands.exponent_is_odd;
    let from_a = Selects::next(m, shape, "from_a", &(&takes_x | (takes_y & &job.is_sqrt)));
    let as_given = Selects::next(m, shape, "as_given", &(&loads & !halves));
    let [a, b] = [&operands.a, &operands.b].map(|it| it.resize_fraction(result.width()));
    let value = from_a.whole(
        &as_given.whole(&a, &a.shift_right(1)),
        &as_given.whole(&b, &fresh),
    );
    let operand = takes_x.mux(Word::X.code(), Word::Y.code());
    let saved = progress.phase.square.mux(Word::G.code(), Word::Z.code());
    let address = loads.mux(
        concat([&job.place, &operand]),
        concat([&progress.job.place, &saved]),
    );
    let saves = pulse(m, "saves", loads | arriving.saves());
    let address = m.register("saved_address", address);
    let seconds = block_ram(m, "seconds", &saves, &address, &value);

    let [first, second] = &dispatch.addresses;
    Store {
        factors: [
            fetched(m, "first", &firsts, first),
            fetched(m, "second", &seconds, second),
        ],
        fresh,
        kept,
    }
}

/// The result as the phase that is `next` takes it, and which of its parts are kept.
fn shaped(
    m: &Module,
    shape: &Shape,
    next: &Progress,
    is_seed: &Signal,
    result: &Signal,
) -> (Signal, Signal) {
    m.section(
        "Cut an estimate to its precision and two bits. The complement of t is just under 2 - t.",
    );
    let complements = Selects::next(m, shape, "complements", &next.phase.refine);
    let is_sqrt = m.register("arrived_is_sqrt", &next.job.is_sqrt);
    let [one, half] = [result.msb(), result.below_top(1).msb()];
    let complement = concat([
        is_sqrt.mux(!&half, !one),
        is_sqrt ^ !half,
        !result.below_top(2),
    ]);
    let value = complements.whole(&complement, result);

    let is_whole = !&next.phase.check;
    let digits = in_use(&next.job.precision, shape.max_digits);
    let digits = digits.iter().map(|is_used| is_used | &is_whole);
    let kept = concat([Signal::flag(true), concat(digits), is_whole.clone()]);
    let kept = m.register("kept", kept.when(!is_seed));
    let all = [parts(shape, &value), vec![value.below_top(shape.bits + 2)]].concat();
    let masked = all.iter().zip(kept.chunks(1));
    (
        concat(masked.map(|(part, is_kept)| part.when(is_kept))),
        kept.above(1),
    )
}

/// The first guess, a cycle after the operands: small tables are read, and then one is picked.
fn seed(m: &Module, plan: &Plan, job: &Job, operands: &Operands) -> Signal {
    const TABLE_BITS: usize = 6;
    m.section("Look up the seed.");
    let seed = |op: Op, index: Signal| {
        let read = |(at, entries)| {
            let name = format!("{op}_seed_{at}");
            let low = index.low(TABLE_BITS.min(index.width()));
            m.register(&name, m.table(&name, &low, plan.seed_bits, entries))
        };
        let tables = plan.recipe(op).seeds.chunks(1 << TABLE_BITS);
        let choice = m.register(&format!("{op}_seed_table"), index.above(TABLE_BITS));
        pick(&choice, &tables.enumerate().map(read).collect::<Vec<_>>())
    };
    let fraction = |of: &Signal| of.below_top(1).resize_fraction(plan.index_bits);
    let root_index = concat([operands.exponent_is_odd.clone(), fraction(&operands.a)]);
    job.is_sqrt.mux(
        seed(Op::Sqrt, root_index),
        seed(Op::Div, fraction(&operands.b)),
    )
}
