//! Operators wired as a kernel's graph.
//!
//! ```text
//! row ─ unpack ─ straight ─ queue ─┬─ ring ─┬─ reorder ─ straight ─ pack ─ queue ─ row
//!                                  └────────┘
//! ```
//!
//! No operator ever waits. A row enters a section only with a credit for a place in the memory at
//! that section's end.

mod datapath;
mod pipeline;
mod ring;
mod units;

use grossfloat_kernel::dataflow::Graph;
pub use pipeline::Pipeline;

use super::{
    config::CoreConfig,
    flow::RowModule,
    timing::{one_hot, rotate},
};
use crate::{
    Clock,
    netlist::{Signal, any, select},
    parts::wiring::set_or_clear,
};

/// The copies of a graph's pipeline, as one.
pub fn copies(config: &CoreConfig, graph: &Graph, clock: Clock) -> Pipeline {
    let one = Pipeline::new(config, graph, clock);
    if config.copies() == 1 {
        return one;
    }
    let description =
        "Copies of the pipeline, which take rows in turn and answer in the same turn.";
    let m = config.target().module("copies", description);
    let (entrance, row, pops) = RowModule::inputs(&m, config.layout());
    let [filled, drained] = ["filled", "drained"].map(|it| one_hot(&m, it, config.copies()));
    let is_awake = m.control("is_awake", 1);
    m.update(&is_awake, Signal::flag(true));
    // All take their rows in the same cycle of the interval, so each then needs one at hand.
    let holds_rows = config.interval() > 1;

    let (mut has_room, mut has_answer, mut answers) = (Vec::new(), Vec::new(), Vec::new());
    for copy in 0..config.copies() {
        m.section(&format!("Copy {copy}."));
        let (is_filled, is_drained) = (filled.bit(copy), drained.bit(copy));
        let takes = m.forward("takes", 1);
        let (mut offers, mut offered) = (&entrance.valid & &is_filled, row.clone());
        let mut room = takes.clone();
        if holds_rows {
            let is_full = m.control("is_full", 1);
            room = m.wire("has_room", (!&is_full | &takes) & &is_awake);
            set_or_clear(&m, &is_full, offers & &room, &takes);
            (offers, offered) = (is_full, m.register_when("held", &room, &row));
        }
        let ports =
            (one.module).instance(&m, "pipeline", [&offers, &offered, &(&pops & &is_drained)]);
        m.drive(&takes, ports.row_ready);
        has_room.push(room & is_filled);
        has_answer.push(ports.answer_valid & &is_drained);
        answers.push((is_drained, one.live.squeeze(&ports.answer)));
    }

    m.section("Move on to the next copy.");
    m.drive(&entrance.ready, any(has_room));
    let has_answer = m.wire("has_answer", any(has_answer));
    rotate(&m, &filled, entrance.moves());
    rotate(&m, &drained, &has_answer & pops);
    let answer = one.live.expand(&m.wire("chosen", select(answers)));
    Pipeline {
        module: RowModule::finish(m, &has_answer, &answer),
        latency: one.latency + usize::from(holds_rows) * config.interval(),
        capacity: (one.capacity + usize::from(holds_rows)) * config.copies(),
        ..one
    }
}
