//! One copy of the core: from a row's beat, through each section, to its answer.

use std::rc::Rc;

use grossfloat_golden::ValueKind;
use grossfloat_kernel::{dataflow::Op, ir::Operand};

use super::{
    config::DataflowConfig,
    datapath::Datapath,
    flow::{Waiting, queued},
    ring::ring,
    timing::{Timed, Timing},
    units::{Operators, Range},
};
use crate::{
    Clock,
    netlist::{Definition, LongDelay, Signal, any, concat},
    operators::Operation,
};

/// A shorter delay would leave most of a small memory empty.
const LONG_DELAY: LongDelay = LongDelay {
    in_block_ram: false,
    cycles: 12,
    bits: 256,
};

pub struct Pipeline {
    /// Its `row` is `{tlast, tdata}`, and its `answer` is `{tlast, tuser, tdata}`.
    pub definition: Rc<Definition>,
    pub latency: usize,
    pub turns: Vec<usize>,
    pub capacity: usize,
}

impl Pipeline {
    pub fn new(config: &DataflowConfig, clock: Clock) -> Self {
        let (target, graph, layout) = (config.target(), config.graph(), config.layout());
        let description = format!(
            "The operators of {}. A value has the kernel's name for it, and its line.",
            config.file_name()
        );
        let m = target.module("pipeline", &description);
        m.move_to_ram(target.vendor.delays_in_ram().then_some(LONG_DELAY));
        let valid = m.input("row_valid", 1);
        let row = m.input("row", layout.input_bits() + 1);
        let pops = m.input("answer_ready", 1);
        let mut source = Waiting::new(&m, "entrance", valid);
        m.output("row_ready", &source.ready);
        let timing = Timing::new(&m, config.interval());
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
        let (fields, time) = pack(&mut path, config);
        let queue = queued(
            &m,
            &timing,
            &source,
            &concat(fields.iter().map(|it| &it.0)),
            time,
        );
        m.drive(&queue.waiting.ready, pops);
        let pad = |rest: &mut Signal, (stored, [above, below]): &Field| {
            let own = rest.top(stored.width());
            *rest = rest.below_top(stored.width());
            Some(concat([Signal::zeros(*above), own, Signal::zeros(*below)]))
        };
        m.output("answer_valid", &queue.waiting.valid);
        m.output(
            "answer",
            concat(fields.iter().scan(queue.head.clone(), pad)),
        );
        drop(path);
        Self {
            definition: m.finish(),
            latency: latency + queue.latency,
            turns,
            capacity: capacity + queue.depth,
        }
    }
}

/// Bits of an answer, and the counts of the zeros above and below them, which need not be queued.
type Field = (Signal, [usize; 2]);

fn unpack(path: &mut Datapath, config: &DataflowConfig, row: &Signal) {
    let (m, graph, layout) = (path.m, path.graph, config.layout());
    m.section("Take the row apart, and round each number.");
    let row = m.register("row", row);
    let find = |op| graph.nodes.iter().position(|it| it.op == op);
    let mut flaws = Vec::new();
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
            path.set(id, &instance["y"], 1 + latency);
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

/// The answer's fields from the top down, and their time.
fn pack(path: &mut Datapath, config: &DataflowConfig) -> (Vec<Field>, usize) {
    let (m, graph, layout) = (path.m, path.graph, config.layout());
    m.section("Put the answer together. Its outputs are zeros unless the status is ok.");
    let mut outputs = Vec::new();
    for (at, &output) in graph.outputs.iter().enumerate().rev() {
        let (a, time) = (graph.facts(output).bits, path.ready([output]));
        let (operation, unused) = match config.spec().doubles_out {
            true => (Operation::ToDouble { a }, 0),
            false => (Operation::Pack { a }, graph.format.max_bits() - a),
        };
        let (name, word) = (format!("output{at}"), path.read(output, time));
        let (instance, latency) = path.apply(&name, Range::Plain, &operation, &[word]);
        let zeros = [layout.output_stride - instance["y"].width(), unused];
        let word = m.wire(&name, instance["y"].above(unused));
        outputs.push((Timed::new(&name, &word, time + latency), zeros));
    }
    let time = outputs
        .iter()
        .map(|it| it.0.time)
        .fold(path.ready(graph.results()), usize::max);
    let read = |it: &Operand| path.read(*it, time);
    let is_ok = m.wire("is_ok", !any(graph.status.iter().map(read)));
    let marks = graph
        .status
        .iter()
        .chain(graph.digit_bits())
        .chain([&graph.last]);
    let marks = m.register("marks", concat(marks.rev().map(read)));
    let output = |(word, zeros): &(Timed, _)| {
        (
            m.register("answer", path.timing.at(word, time).when(&is_ok)),
            *zeros,
        )
    };
    let marks = (
        marks,
        [
            0,
            layout.output_bits() - layout.outputs * layout.output_stride,
        ],
    );
    (
        [marks]
            .into_iter()
            .chain(outputs.iter().map(output))
            .collect(),
        time + 1,
    )
}
