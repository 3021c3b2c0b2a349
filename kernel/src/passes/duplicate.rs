//! Tail duplication: a block that only branches is written again at the end of each that jumps to it.
//!
//! There it reads its operands where they are, with no copy, and a constant may decide it. For a
//! loop's header this is loop inversion, which puts the test right after the counter's sum.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::ir::{BlockId, Exit, Function, Module, Operand, Value, cfg::Cfg, liveness::live_in};

pub(super) fn tails(_: &mut Module, function: &mut Function) {
    let cfg = Cfg::of(function);
    let is_tail = |&id: &BlockId| {
        let block = &function.blocks[id];
        let reads_param = |it: &Operand| {
            it.as_register()
                .is_some_and(|it| block.params.contains(&it))
        };
        matches!(block.exit, Exit::Branch { .. })
            && block.code.is_empty()
            && block.exit.args().iter().any(reads_param)
    };
    let tails: HashSet<_> = cfg.order[1..].iter().copied().filter(is_tail).collect();
    let params = tails.iter().flat_map(|&id| &function.blocks[id].params);
    pass_on(function, &cfg, &params.copied().collect());
    let originals: HashMap<_, _> = tails
        .iter()
        .map(|&id| (id, function.blocks[id].clone()))
        .collect();
    for block in &mut function.blocks {
        if let Exit::Jump(edge) = &block.exit
            && let Some(mut tail) = originals.get(&edge.to).cloned()
        {
            let given: HashMap<_, _> = tail
                .params
                .iter()
                .copied()
                .zip(edge.args.iter().copied())
                .collect();
            tail.substitute(|value| given.get(&value).copied());
            block.exit = tail.exit;
        }
    }
}

/// Makes each of these values a parameter of every other block in which it is live. Then only its
/// own block reads it, and that block can be copied.
pub(super) fn pass_on(function: &mut Function, cfg: &Cfg, values: &HashSet<Value>) {
    let wanted = |live: &BTreeSet<Value>| {
        live.iter()
            .copied()
            .filter(|it| values.contains(it))
            .collect()
    };
    let passed: Vec<Vec<Value>> = live_in(function, cfg).iter().map(wanted).collect();
    for &id in &cfg.order {
        let own: Vec<_> = passed[id]
            .iter()
            .map(|&it| function.new_value_like(it))
            .collect();
        let block = &mut function.blocks[id];
        for edge in block.exit.edges_mut() {
            edge.args
                .extend(passed[edge.to].iter().copied().map(Operand::register));
        }
        block.substitute(|value| {
            passed[id]
                .binary_search(&value)
                .ok()
                .map(|at| Operand::register(own[at]))
        });
        block.params.extend(own);
    }
}
