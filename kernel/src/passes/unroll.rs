//! Writes a small loop twice if a turn keeps a value beside its successor, as a recurrence of two
//! terms does. The two registers then trade places with each turn, and nothing is copied.

use std::collections::{BTreeSet, HashMap};

use super::duplicate::pass_on;
use crate::ir::{
    BlockId, Function, Module, Operand, Value,
    cfg::{Cfg, Dominators},
    liveness::live_in,
    loops::{Loop, loops},
};

/// In a longer turn, a copy costs too little to be worth the words.
const MOST_INSTRUCTIONS: usize = 16;

pub(super) fn rotating_loops(_: &mut Module, function: &mut Function) {
    let cfg = Cfg::of(function);
    let (all, live) = (loops(&cfg, &Dominators::of(&cfg)), live_in(function, &cfg));
    let is_chosen = |it: &&Loop| {
        let sizes = it.blocks.iter().map(|&id| function.blocks[id].code.len());
        let is_inner =
            |other: &Loop| other.header != it.header && it.blocks.contains(&other.header);
        sizes.sum::<usize>() <= MOST_INSTRUCTIONS
            && needs_a_copy(function, it, &live)
            && !all.iter().any(is_inner)
    };
    let chosen: Vec<_> = all.iter().filter(is_chosen).collect();
    let blocks = chosen.iter().flat_map(|it| &it.blocks);
    let values = blocks.flat_map(|&id| function.blocks[id].definitions());
    pass_on(function, &cfg, &values.collect());
    chosen.into_iter().for_each(|it| write_twice(function, it));
}

/// Whether a parameter's next value exists while the parameter is still needed.
fn needs_a_copy(function: &Function, it: &Loop, live: &[BTreeSet<Value>]) -> bool {
    let params = &function.blocks[it.header].params;
    let overlaps = |param: Value, next: Value, id: BlockId| {
        let block = &function.blocks[id];
        let Some(at) = block.code.iter().position(|it| it.results.contains(&next)) else {
            return false;
        };
        let later = block.code[at + 1..].iter().flat_map(|it| &it.args);
        let mut read = later.chain(block.exit.operands());
        let mut onward = block
            .exit
            .edges()
            .iter()
            .filter(|edge| it.blocks.contains(&edge.to));
        read.any(|it| it.as_register() == Some(param))
            || onward.any(|edge| live[edge.to].contains(&param))
    };
    let edges = it
        .latches
        .iter()
        .flat_map(|&id| function.blocks[id].exit.edges());
    let mut pairs = edges
        .filter(|edge| edge.to == it.header)
        .flat_map(|edge| params.iter().zip(&edge.args));
    pairs.any(|(&param, &arg)| {
        let next = arg.as_register().filter(|_| arg == arg.bare());
        next.is_some_and(|next| it.blocks.iter().any(|&id| overlaps(param, next, id)))
    })
}

/// Each of the loop's blocks must be the only one to read its values.
fn write_twice(function: &mut Function, it: &Loop) {
    let blocks = BTreeSet::from_iter(it.blocks.iter().copied());
    let twins: HashMap<_, _> = blocks
        .iter()
        .copied()
        .zip(function.blocks.len()..)
        .collect();
    for id in blocks {
        let mut twin = function.blocks[id].clone();
        let values = twin
            .definitions()
            .map(|old| (old, function.new_value_like(old)));
        let values: HashMap<_, _> = values.collect();
        twin.substitute(|old| values.get(&old).copied().map(Operand::register));
        let results = twin.code.iter_mut().flat_map(|it| &mut it.results);
        (twin.params.iter_mut().chain(results)).for_each(|old| *old = values[old]);
        let originals = function.blocks[id].exit.edges_mut();
        for (original, edge) in originals.iter_mut().zip(twin.exit.edges_mut()) {
            match twins.get(&edge.to) {
                Some(&to) if edge.to == it.header => original.to = to,
                Some(&to) => edge.to = to,
                None => {}
            }
        }
        function.push(twin);
    }
}
