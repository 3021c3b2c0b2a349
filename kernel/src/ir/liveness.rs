//! Which values may still be read.

use std::collections::BTreeSet;

use super::{Function, Value, cfg::Cfg};

/// For each block, the values from other blocks that it or a later one reads.
pub fn live_in(function: &Function, cfg: &Cfg) -> Vec<BTreeSet<Value>> {
    let summary = |block: usize| {
        let block = &function.blocks[block];
        let written: BTreeSet<_> = block.definitions().collect();
        let read = block.operands().filter_map(|it| it.as_register());
        (read.filter(|it| !written.contains(it)).collect(), written)
    };
    solve(cfg, summary)
}

/// The same for any code on this graph, in SSA form or not. `summary` gives what a block reads
/// before writing it, and what it writes.
pub fn solve(
    cfg: &Cfg,
    summary: impl Fn(usize) -> (Vec<Value>, BTreeSet<Value>),
) -> Vec<BTreeSet<Value>> {
    let blocks = cfg.predecessors.len();
    let (mut written, mut waiting) = (vec![BTreeSet::new(); blocks], Vec::new());
    for &block in &cfg.order {
        let read;
        (read, written[block]) = summary(block);
        waiting.extend(read.into_iter().map(|value| (block, value)));
    }
    let mut live = vec![BTreeSet::new(); blocks];
    while let Some((block, value)) = waiting.pop() {
        if live[block].insert(value) {
            let sources = cfg.predecessors[block].iter().map(|edge| edge.0);
            let passes = sources.filter(|&from| !written[from].contains(&value));
            waiting.extend(passes.map(|from| (from, value)));
        }
    }
    live
}
