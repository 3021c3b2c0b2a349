//! Hands the rows that a pipeline leaves in doubt to an engine, and keeps all answers in order.
//!
//! ```text
//! row ─┬─ pipeline ─┬─ queue ──┬─ answer
//!      └─ memory ───┴─ engine ─┘
//! ```
//!
//! The three lie far apart on a chip, so no handshake of one waits on that of another.

use super::{
    config::CoreConfig,
    dataflow::Pipeline,
    flow::{RowModule, has_credit},
    layout::RowLayout,
};
use crate::{
    netlist::{Module, Signal, concat},
    parts::{
        block_ram::{block_ram, fetched},
        queue::{Access, Queue, Storage},
        wiring::pulse,
    },
};

/// A memory has fewer places where it would have more bits than this.
const MOST_QUEUE_BITS: usize = 1 << 19;
/// A block RAM is no shallower.
const LEAST_DEPTH: usize = 512;
/// The answers that can wait behind a row in doubt, which takes the engine thousands of cycles.
const MOST_WAITING: usize = 4096;

/// From the cycle in which a row is the oldest until it has been read.
const FETCH: usize = 4;

/// What the queue of answers adds to the pipeline's cycles.
pub const LATENCY: usize = 4;

/// Also gives the most rows that are ever inside.
pub fn define(config: &CoreConfig, pipeline: &Pipeline, engine: &RowModule) -> (RowModule, usize) {
    let description =
        "Tries each row in the pipeline, and gives it to the engine if a doubt is left.";
    let (m, layout) = (
        config.target().module("fallback", description),
        config.layout(),
    );
    let (entrance, row, pops) = RowModule::inputs(&m, layout);

    m.section("A copy of each row is kept until the pipeline's answer is known.");
    let [is_sorted, is_answered, is_dropped] =
        ["is_sorted", "is_answered", "is_dropped"].map(|it| m.forward(it, 1));
    let enters = m.wire("enters", entrance.moves());
    let row_depth = places(pipeline.capacity, row.width());
    let has_room = has_credit(&m, row_depth, &enters, &is_dropped);
    let offers = &entrance.valid & &has_room;
    let first = (pipeline.module).instance(&m, "pipeline", [&offers, &row, &is_sorted]);
    m.drive(&entrance.ready, first.row_ready & has_room);
    let [newest, oldest] = ["newest", "oldest"].map(|it| m.control(it, row_depth.ilog2() as usize));
    let writes = pulse(&m, "writes", &enters);
    m.update_when(&newest, &writes, newest.plus(1));
    m.update_when(&oldest, &is_dropped, oldest.plus(1));
    let rows = block_ram(&m, "rows", &writes, &newest, &m.register("kept", &row));
    let kept = fetched(&m, "oldest_row", &rows, &m.register("read_at", &oldest));

    m.section("Every answer joins the queue. One in doubt only keeps the row's place there.");
    let is_doubt = layout.status(&first.answer).is(RowLayout::UNCERTAIN);
    let entry = m.register(
        "entry",
        concat([is_doubt, pipeline.live.squeeze(&first.answer)]),
    );
    let (pushes, depth) = (
        pulse(&m, "pushes", &is_sorted),
        places(MOST_WAITING, entry.width()),
    );
    let order = queue(
        &m,
        "order_",
        depth,
        Access::new(&pushes, &entry, &is_answered),
    );
    m.drive(
        &is_sorted,
        first.answer_valid & has_credit(&m, depth, &is_sorted, &is_answered),
    );

    m.section("The oldest row is dropped, but if it is in doubt the engine takes it first.");
    let doubts = queue(
        &m,
        "doubts_",
        row_depth,
        Access::new(&pushes, &entry.msb(), &is_dropped),
    );
    let (waited, was_taken) = (m.control("waited", FETCH), m.control("was_taken", 1));
    let is_awaited = m.wire("is_awaited", &order.valid & order.head.msb());
    let second = engine.instance(&m, "engine", [&waited.msb(), &kept, &(&is_awaited & &pops)]);
    let is_taken = m.wire("is_taken", waited.msb() & second.row_ready);
    let is_due = &doubts.valid & &doubts.head & !(&is_taken | &was_taken);
    m.update(
        &waited,
        concat([waited.below_top(1), Signal::flag(true)]).when(is_due),
    );
    m.update(&was_taken, is_taken);
    m.drive(&is_dropped, (doubts.valid & !doubts.head) | was_taken);

    let has_answer = m.wire(
        "has_answer",
        is_awaited.mux(second.answer_valid, order.valid),
    );
    m.drive(&is_answered, &has_answer & pops);
    let own = pipeline.live.expand(&order.head.below_top(1));
    let answer = m.wire("chosen", order.head.msb().mux(second.answer, own));
    (
        RowModule::finish(m, &has_answer, &answer),
        row_depth + depth,
    )
}

/// About the `wanted` places, for words of so many bits.
fn places(wanted: usize, bits: usize) -> usize {
    let affordable = 1 << (MOST_QUEUE_BITS / bits).ilog2();
    wanted.next_power_of_two().min(affordable).max(LEAST_DEPTH)
}

fn queue(m: &Module, prefix: &str, depth: usize, access: Access<Signal>) -> Queue<Signal> {
    Queue::new(m, prefix, Storage::RegisteredBlock, depth, access)
}
