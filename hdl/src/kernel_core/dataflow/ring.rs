//! A loop: a ring of slots that a new row fills wherever one is free, and a reorder buffer.

use std::collections::HashMap;

use grossfloat_kernel::{
    dataflow::{NodeId, Op},
    ir::Operand,
};

use super::datapath::Datapath;
use crate::{
    interface::bits_for,
    kernel_core::{
        flow::{Queued, Waiting, has_credit},
        timing::Timed,
    },
    netlist::{Module, Signal, concat},
    parts::block_ram::{block_ram, fetched},
};

/// The reorder buffer's places for each slot: while one row takes this many times the turns of
/// the others, they still keep the ring full.
const PLACES_FOR_A_SLOT: usize = 32;
/// It has fewer where it would have more bits than this, but at least so many.
const MOST_BUFFER_BITS: usize = 1 << 19;
const LEAST_PLACES_FOR_A_SLOT: usize = 4;
/// From the cycle in which a row leaves the buffer to its values.
const FETCH: usize = 2;

/// The rows that have left a ring, in their first order.
pub struct Ring {
    pub waiting: Waiting,
    pub depth: usize,
    /// The cycles of a turn.
    pub turn: usize,
    /// The most from the queue's head to `waiting`, for a row that does not go round.
    pub latency: usize,
}

/// Wires a ring's section, and leaves in `path` what the next section reads.
pub fn ring(path: &mut Datapath, section: usize, entry: &Queued) -> Ring {
    let (m, graph, timing) = (path.m, path.graph, path.timing);
    let repeats = graph.rings[section / 2].repeats;
    let line = graph.rings[section / 2]
        .line
        .map(|line| format!(" of line {line}"));
    m.section(&format!(
        "The loop{}. These registers start each pass.",
        line.unwrap_or_default()
    ));
    let entering = graph.live_into(section);
    let given: HashMap<_, _> = entering
        .iter()
        .copied()
        .zip(path.parts(&entering, &entry.head))
        .collect();
    let carried = graph.section(section).filter(|it| it.1.op == Op::Carried);
    let carried = carried.map(|(id, node)| (id, [node.args[0], node.args[1]]));
    let invariants = graph
        .invariants(section)
        .into_iter()
        .map(|id| (id, [Operand::register(id); 2]));
    let variables: Vec<_> = carried.chain(invariants).collect();
    path.values.clear();
    let mut registers = Vec::new();
    for &(id, _) in &variables {
        let name = format!("{}_turn", path.name(id));
        let register = m.state(&name, path.width(graph.nodes[id].shape));
        path.values.insert(id, Timed::new(&name, &register, 0));
        registers.push(register);
    }
    let is_occupied = m.control("is_occupied", 1);
    path.wire(section);

    m.section("A row that goes round again keeps its slot. A new one takes any other.");
    let (own, bypassed): (Vec<NodeId>, Vec<NodeId>) = (graph.live_into(section + 1).into_iter())
        .partition(|&id| graph.nodes[id].section == section);
    let nexts = variables.iter().map(|(_, [_, next])| *next);
    let ready = path.ready(nexts.chain(own.iter().map(|&id| Operand::register(id))));
    // `returns` steers every bit, so it has a register of its own.
    let turn = (ready.max(path.ready([repeats]) + 1) + 1).next_multiple_of(timing.interval());
    let end = turn - 1;
    let (was_occupied, goes_on) = (is_occupied.delayed(end - 1), path.read(repeats, end - 1));
    let [returns, finishes] = ["returns", "finishes"].map(|name| m.control(name, 1));
    m.update(&returns, &was_occupied & &goes_on);
    m.update(&finishes, was_occupied & !goes_on);
    for (register, &(id, [first, next])) in registers.iter().zip(&variables) {
        let shape = graph.nodes[id].shape;
        let first = match first.as_register().and_then(|id| given.get(&id)) {
            Some(word) => path.shaped(first, shape, |_| word.clone()),
            None => path.read_as(first, 0, shape),
        };
        m.update(register, returns.mux(path.read_as(next, end, shape), first));
    }

    m.section("Each row has a tag, which is its place in the reorder buffer.");
    let results = path.joined(&own, end);
    let others = concat(bypassed.iter().map(|id| &given[id]));
    let depth = buffer_depth(turn / timing.interval(), results.width() + others.width());
    let place_bits = depth.ilog2() as usize;
    let [newest, oldest] = ["next_tag", "oldest_tag"].map(|name| m.control(name, place_bits + 1));
    let tag = m.state("tag", place_bits + 1);
    let last_tag = timing.at(&Timed::new("tag", &tag, 0), end);
    let admits = m.wire("admits", entry.waiting.moves());
    m.update(&tag, returns.mux(&last_tag, &newest));
    m.update(&is_occupied, &returns | &admits);
    m.update_when(&newest, &admits, newest.plus(1));
    let unfinished = oldest_unfinished(m, turn, &is_occupied, &tag, &newest);
    let waiting = Waiting::new(
        m,
        "buffer",
        m.wire("has_finished", !oldest.equals(unfinished)),
    );
    let leaves = m.wire("leaves", waiting.moves());
    m.update_when(&oldest, &leaves, oldest.plus(1));
    let has_credit = has_credit(m, depth, &admits, &leaves);
    m.drive(
        &entry.waiting.ready,
        has_credit & !returns & timing.phase(end),
    );

    m.section("The buffer holds a row's results, and what it had no use for in the ring.");
    path.values.clear();
    let parts = [
        ("results", own, finishes, last_tag, results),
        ("bypassed", bypassed, admits, newest, others),
    ];
    for (name, ids, writes, tag, word) in parts.into_iter().filter(|it| !it.1.is_empty()) {
        let memory = block_ram(m, name, &writes, &tag.low(place_bits), &word);
        path.set_all(
            &ids,
            &fetched(m, name, &memory, &oldest.low(place_bits)),
            FETCH,
        );
    }
    Ring {
        waiting,
        depth,
        turn,
        latency: 2 * turn + 2 * timing.interval(),
    }
}

fn buffer_depth(slots: usize, bits: usize) -> usize {
    let least = (LEAST_PLACES_FOR_A_SLOT * slots + 8).next_power_of_two();
    let affordable = 1 << (MOST_BUFFER_BITS / bits.max(1)).max(1).ilog2();
    (PLACES_FOR_A_SLOT * slots)
        .next_power_of_two()
        .min(affordable)
        .max(least)
}

/// A tag before which every row has finished.
///
/// Each row in the ring starts a pass once in every `turn` cycles, so the oldest tag that was seen
/// in that time will do. The buffer then needs no flags, which a reset would have to clear.
fn oldest_unfinished(
    m: &Module,
    turn: usize,
    is_occupied: &Signal,
    tag: &Signal,
    newest: &Signal,
) -> Signal {
    let (cycle, is_last) = (
        m.control("cycle", bits_for(turn)),
        m.control("is_last_cycle", 1),
    );
    m.update(&cycle, cycle.plus(1).when(!&is_last));
    m.update(&is_last, cycle.is(turn as u64 - 2));
    let [seen, unfinished] = ["oldest_seen", "unfinished"].map(|name| m.control(name, tag.width()));
    let is_older = m.wire("age", tag - &seen).msb() & is_occupied;
    let older = m.wire("older", is_older.mux(tag, &seen));
    m.update(&seen, is_last.mux(newest, &older));
    m.update_when(&unfinished, is_last, older);
    unfinished
}
