//! An engine that loads its own program after a reset, behind the ports of a row.
//!
//! ```text
//! row ─ columns ─ queue ─ beats ─┬─ engine ─ numbers ─ reorder ─ queue ─ answer
//!                        program ┘
//! ```

mod requests;
mod responses;

use grossfloat_golden::Format;

use super::{
    config::{CoreConfig, Resident},
    flow::{RowModule, Waiting, has_credit, queued},
    layout::LiveBits,
    timing::Timing,
};
use crate::{
    Clock,
    engine::EngineDesign,
    interface::bits_for,
    netlist::{Module, Signal, bundle},
    operators::Library,
    parts::block_ram::{block_ram, fetched},
    stream::StreamDesign,
};

/// The reorder buffer's places for each context, so that a long row leaves few of them idle.
const PLACES_FOR_A_CONTEXT: usize = 8;
/// A tag holds a place, a lap, `tlast`, and a bit that tells rows from the program's packets.
const MOST_PLACES: usize = 1 << 13;
/// From the cycle in which a row leaves the buffer to its answer.
const FETCH: usize = 2;

bundle! {
    /// A beat of a packet.
    struct Beat {
        valid: Signal,
        last: Signal,
        data: Signal,
    }
}

/// What the two ends share.
struct Shell<'a> {
    m: &'a Module,
    config: &'a CoreConfig,
    timing: Timing<'a>,
    clock: Clock,
    /// Those of a row's place in the reorder buffer, and one more for its lap.
    number_bits: usize,
}

impl Shell<'_> {
    fn library(&self, suffix: &str, format: Format) -> Library {
        Library::new(
            &format!("{}_{suffix}", self.config.name()),
            format,
            self.clock,
        )
    }
}

/// Also gives the most rows that are ever inside.
pub fn define(config: &CoreConfig, engine: &Resident, clock: Clock) -> (RowModule, usize) {
    let description = format!("An engine that holds {} from reset.", config.file_name());
    let (m, layout) = (
        config.target().module("resident", &description),
        config.layout(),
    );
    let (entrance, row, pops) = RowModule::inputs(&m, layout);
    let depth = (PLACES_FOR_A_CONTEXT * engine.contexts)
        .next_power_of_two()
        .clamp(16, MOST_PLACES);
    let shell = Shell {
        m: &m,
        config,
        timing: Timing::new(&m, 1, 0),
        clock,
        number_bits: bits_for(depth),
    };
    let [is_taken, is_open] = ["is_taken", "is_open"].map(|it| m.forward(it, 1));
    let request = requests::beats(&shell, engine, (&entrance, &row), &is_open, &is_taken);
    let inputs = [
        ("s_axis_tvalid", &request.valid),
        ("s_axis_tdata", &request.data),
        ("s_axis_tlast", &request.last),
        ("m_axis_tready", &Signal::flag(true)),
    ];
    let ports = m.instance("engine", EngineDesign::new(&engine.config).top(), &inputs);
    m.drive(&is_taken, ports["s_axis_tready"].untimed());
    let [valid, last, data] =
        ["m_axis_tvalid", "m_axis_tlast", "m_axis_tdata"].map(|it| ports[it].untimed());
    let finished = responses::answers(&shell, &Beat { valid, last, data });

    m.section("A place holds its row's answer once it has the row's lap. A reset sweeps the laps.");
    let (number, places) = (&finished.number, shell.number_bits - 1);
    let [swept, oldest] = ["swept", "oldest"].map(|it| m.control(it, places + 1));
    let is_swept = swept.msb();
    m.update_when(&swept, !&is_swept, swept.plus(1));
    let laps = m.memory("laps", 1, depth);
    let place = m.wire("place", is_swept.mux(number.low(places), swept.low(places)));
    m.write(
        &laps,
        &finished.valid | !&is_swept,
        &place,
        number.msb() | !&is_swept,
    );
    let answers = block_ram(
        &m,
        "answers",
        &finished.valid,
        &number.low(places),
        &finished.answer,
    );
    let waiting = Waiting::new(&m, "buffer", m.control("has_finished", 1));
    let leaves = m.wire("leaves", waiting.moves());
    let is_there = m
        .read("lap", &laps, &oldest.low(places))
        .equals(oldest.msb());
    m.update(&waiting.valid, is_there.when(&is_swept & !&leaves));
    m.update_when(&oldest, &leaves, oldest.plus(1));
    m.drive(
        &is_open,
        has_credit(&m, depth, &entrance.moves(), &leaves) & is_swept,
    );
    let answer = fetched(&m, "answer", &answers, &oldest.low(places));
    let queue = queued(&m, &shell.timing, &waiting, &answer, FETCH);
    m.drive(&queue.waiting.ready, pops);
    let live = LiveBits::new(layout, vec![0..finished.output_bits; layout.outputs]);
    let module = RowModule::finish(m, &queue.waiting.valid, &live.expand(&queue.head));
    (module, depth + queue.depth)
}
