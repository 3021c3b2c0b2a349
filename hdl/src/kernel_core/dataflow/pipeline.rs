//! One copy of the core: from a row's beat, through each section, to its answer.

use grossfloat_golden::ValueKind;
use grossfloat_kernel::{
    dataflow::{Graph, Op},
    ir::Operand,
};

use super::{
    datapath::Datapath,
    ring::ring,
    units::{Operators, Range},
};
use crate::{
    Clock,
    kernel_core::{
        config::CoreConfig,
        flow::{RowModule, queued},
        layout::LiveBits,
        timing::{Timed, Timing},
    },
    netlist::{LongDelay, Signal, any, concat},
    operators::Operation,
};

/// A shorter delay would leave most of a small memory empty.
const LONG_DELAY: LongDelay = LongDelay {
    in_block_ram: false,
    cycles: 12,
    bits: 256,
};

/// Of an ECP5-85F's 208, this leaves enough for the queues and an engine.
const MOST_DELAY_BLOCKS: usize = 96;

pub struct Pipeline {
    pub module: RowModule,
    /// Those of an answer that can be set.
    pub live: LiveBits,
    pub latency: usize,
    pub turns: Vec<usize>,
    pub capacity: usize,
}

impl Pipeline {
    pub fn new(config: &CoreConfig, graph: &Graph, clock: Clock) -> Self {
        let (target, layout) = (config.target(), config.layout());
        let description = format!(
            "The operators of {}. A value has the kernel's name for it, and its line.",
            config.file_name()
        );
        let m = target.module("pipeline", &description);
        m.move_to_ram(target.vendor.delays_in_ram().then_some(LONG_DELAY));
        let (mut source, row, pops) = RowModule::inputs(&m, layout);
        let blocks =
            usize::from(target.vendor.delays_in_ram()) * MOST_DELAY_BLOCKS / config.copies();
        let timing = Timing::new(&m, config.interval(), blocks);
        let mut path = Datapath::new(&m, graph, &timing, Operators::new(config, clock));
        unpack(&mut path, config, &row);

        let (mut latency, mut turns, mut capacity) = (0, Vec::new(), 0);
        for section in (0..graph.last_section()).step_by(2) {
            path.wire(section);
            let live = graph.live_into(section + 1);
            let time = path.ready(live.iter().map(|&id| Operand::register(id)));
            let queue = queued(&m, &timing, &source, &path.joined(&live, time), time);
            let ring = ring(&mut path, section + 1, &queue);
            latency += queue.latency + ring.latency;
            capacity += queue.depth + ring.depth;
            turns.push(ring.turn);
            source = ring.waiting;
        }
        path.wire(graph.last_section());
        let (answer, live, time) = pack(&mut path, config);
        let queue = queued(&m, &timing, &source, &answer, time);
        m.drive(&queue.waiting.ready, pops);
        drop(path);
        Self {
            module: RowModule::finish(m, &queue.waiting.valid, &live.expand(&queue.head)),
            live,
            latency: latency + queue.latency,
            turns,
            capacity: capacity + queue.depth,
        }
    }
}

fn unpack(path: &mut Datapath, config: &CoreConfig, row: &Signal) {
    let (m, graph, layout) = (path.m, path.graph, config.layout());
    m.section("Take the row apart, and round each number.");
    let row = m.register("row", row);
    let find = |op| graph.nodes.iter().position(|it| it.op == op);
    let (marks, mut flaws) = (layout.marks(&row), Vec::new());
    for column in 0..layout.inputs {
        let (node, word) = (
            find(Op::Input(column)),
            row.above(column * layout.input_stride),
        );
        // A column that is never read can be malformed all the same.
        let to = node.map_or(1, |id| graph.nodes[id].shape.facts().bits);
        let (operation, bits) = match config.spec().doubles {
            true => (Operation::FromDouble { to }, layout.input_stride),
            false => (
                Operation::Unpack { to },
                ValueKind::Number.packed_bits(graph.format),
            ),
        };
        let name = format!("column{column}");
        let (instance, latency) = path.apply(&name, Range::Plain, &operation, &[word.low(bits)]);
        if let Some(id) = node {
            let is_marked = path.timing.at(
                &Timed::new(&format!("{name}_mark"), &marks.bit(column), 1),
                1 + latency,
            );
            let result = [instance["y"].clone(), &instance["inexact"] | is_marked];
            path.set_flagged(id, &result, 1 + latency);
        }
        if !config.spec().doubles {
            flaws.push(Timed::new(
                &format!("{name}_malformed"),
                &instance["malformed"],
                1 + latency,
            ));
        }
    }
    if let Some(id) = find(Op::Malformed) {
        let time = flaws.iter().map(|it| it.time).max().unwrap_or(0);
        let is_malformed = any(flaws.iter().map(|it| path.timing.at(it, time)));
        path.set(id, &m.register("is_malformed", is_malformed), time + 1);
    }
    path.set(
        find(Op::Last).expect("it leaves with the row"),
        &row.msb(),
        1,
    );
}

/// The bits of the answer that can be set, their places, and their time.
fn pack(path: &mut Datapath, config: &CoreConfig) -> (Signal, LiveBits, usize) {
    let (m, graph, layout) = (path.m, path.graph, config.layout());
    m.section("Put the answer together. Its outputs are zeros unless the status is ok.");
    let (mut outputs, mut spans) = (Vec::new(), Vec::new());
    for (at, &output) in graph.outputs.iter().enumerate() {
        let (a, time) = (graph.facts(output).bits, path.ready([output]));
        let (operation, unused) = match config.spec().doubles_out {
            true => (Operation::ToDouble { a }, 0),
            false => (Operation::Pack { a }, graph.format.max_bits() - a),
        };
        let (name, word) = (format!("output{at}"), path.read(output, time));
        let (instance, latency) = path.apply(&name, Range::Plain, &operation, &[word]);
        let word = m.wire(&name, instance["y"].above(unused));
        outputs.push(Timed::new(&name, &word, time + latency));
        spans.push(unused..instance["y"].width());
    }
    let times = outputs.iter().map(|it| it.time);
    let time = times.fold(path.ready(graph.results()), usize::max);
    let read = |it: &Operand| path.read(*it, time);
    let is_ok = m.wire("is_ok", !any(graph.status.iter().map(read)));
    let marks = graph
        .status
        .iter()
        .chain(&graph.digits)
        .chain([&graph.last]);
    let marks = m.register("marks", concat(marks.rev().map(read)));
    let output = |it| m.register("answer", path.timing.at(it, time).when(&is_ok));
    let stored = concat([marks, concat(outputs.iter().rev().map(output))]);
    (stored, LiveBits::new(layout, spans), time + 1)
}
