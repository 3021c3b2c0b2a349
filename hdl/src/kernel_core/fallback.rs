//! Hands the rows that a pipeline leaves in doubt to an engine, and keeps all answers in order.
//!
//! ```text
//! row ─┬─ pipeline ─┬─ queue ──┬─ answer
//!      └─ queue ────┴─ engine ─┘
//! ```

use super::{
    config::CoreConfig,
    dataflow::Pipeline,
    flow::{RowModule, has_credit},
    layout::RowLayout,
};
use crate::{
    netlist::{Module, Signal, concat},
    parts::queue::{Access, Queue, Storage},
};

/// A queue has fewer places where it would have more bits than this.
const MOST_QUEUE_BITS: usize = 1 << 19;
/// A block RAM is no shallower.
const LEAST_DEPTH: usize = 512;
/// The answers that can wait behind a row in doubt, which takes the engine thousands of cycles.
const MOST_WAITING: usize = 4096;

/// What the queue of answers adds to the pipeline's cycles.
pub const LATENCY: usize = 3;

/// Also gives the most rows that are ever inside.
pub fn define(config: &CoreConfig, pipeline: &Pipeline, engine: &RowModule) -> (RowModule, usize) {
    let description =
        "Tries each row in the pipeline, and gives it to the engine if a doubt is left.";
    let (m, layout) = (
        config.target().module("fallback", description),
        config.layout(),
    );
    let (entrance, row, pops) = RowModule::inputs(&m, layout);

    m.section("A copy of each row waits for the pipeline's answer.");
    let [is_sorted, is_answered] = ["is_sorted", "is_answered"].map(|it| m.forward(it, 1));
    let enters = m.wire("enters", entrance.moves());
    let (rows, row_depth) = queue(&m, "rows_", pipeline.capacity, &enters, &row, &is_sorted);
    let has_room = has_credit(&m, row_depth, &enters, &is_sorted);
    let offers = &entrance.valid & &has_room;
    let first = (pipeline.module).instance(&m, "pipeline", [&offers, &row, &is_sorted]);
    m.drive(&entrance.ready, first.row_ready & has_room);

    m.section("Every answer joins the queue. One in doubt only keeps the row's place there.");
    let is_doubt = m.wire(
        "is_doubt",
        layout.status(&first.answer).is(RowLayout::UNCERTAIN),
    );
    let entry = concat([&is_doubt, &pipeline.live.squeeze(&first.answer)]);
    let (order, depth) = queue(&m, "order_", MOST_WAITING, &is_sorted, &entry, &is_answered);
    let may_pass =
        first.answer_valid & rows.valid & has_credit(&m, depth, &is_sorted, &is_answered);
    let is_awaited = m.wire("is_awaited", &order.valid & order.head.msb());
    let offers = &may_pass & &is_doubt;
    let second = engine.instance(&m, "engine", [&offers, &rows.head, &(&is_awaited & &pops)]);
    m.drive(&is_sorted, may_pass & (!is_doubt | second.row_ready));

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

/// One with about the `wanted` places, and its depth.
fn queue(
    m: &Module,
    prefix: &str,
    wanted: usize,
    pushes: &Signal,
    entry: &Signal,
    pops: &Signal,
) -> (Queue<Signal>, usize) {
    let affordable = 1 << (MOST_QUEUE_BITS / entry.width()).ilog2();
    let depth = wanted.next_power_of_two().min(affordable).max(LEAST_DEPTH);
    let access = Access::new(pushes, entry, pops);
    (
        Queue::new(m, prefix, Storage::RegisteredBlock, depth, access),
        depth,
    )
}
