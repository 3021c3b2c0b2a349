//! Moves work that only one side of a branch needs into that side, and what the branch tests to
//! just before it.

use std::collections::HashSet;

use crate::ir::{Block, Exit, Function, Module, Value, cfg::Cfg, liveness::live_in};

pub(super) fn into_branches(module: &mut Module, function: &mut Function) {
    let cfg = Cfg::of(function);
    let mut live = live_in(function, &cfg);
    for &id in &cfg.order {
        let Exit::Branch { edges, .. } = &function.blocks[id].exit else {
            continue;
        };
        let sides = edges.each_ref().map(|edge| edge.to);
        let block = &mut function.blocks[id];
        let mut read: HashSet<_> = block
            .exit
            .operands()
            .filter_map(|it| it.as_register())
            .collect();
        let (mut kept, mut sunk) = (Vec::new(), [Vec::new(), Vec::new()]);
        for it in block.code.drain(..).rev() {
            let needs = sides.map(|side| it.results.iter().any(|value| live[side].contains(value)));
            let side = usize::from(needs[1]);
            let args = it.args.iter().filter_map(|it| it.as_register());
            if needs[0] != needs[1]
                && cfg.predecessors[sides[side]].len() == 1
                && module.is_movable(&it)
                && !it.results.iter().any(|value| read.contains(value))
            {
                live[sides[side]].extend(args);
                sunk[side].push(it);
            } else {
                read.extend(args);
                kept.push(it);
            }
        }
        block.code.extend(kept.into_iter().rev());
        test_last(module, block);
        for (side, code) in sides.into_iter().zip(sunk) {
            function.blocks[side]
                .code
                .splice(..0, code.into_iter().rev());
        }
    }
}

/// A comparison with zero costs nothing right after the instruction that makes its operand.
fn test_last(module: &Module, block: &mut Block) {
    let &[tested, other] = block.exit.args() else {
        return;
    };
    let is_zero = module
        .constants
        .get(other)
        .is_some_and(|it| it.value.is_zero());
    let Some(tested): Option<Value> = tested.as_register().filter(|_| is_zero) else {
        return;
    };
    let Some(at) = block.code.iter().position(|it| it.results == [tested]) else {
        return;
    };
    let mut later = block.code[at + 1..].iter().flat_map(|it| &it.args);
    if module.is_movable(&block.code[at]) && later.all(|it| it.as_register() != Some(tested)) {
        block.code[at..].rotate_left(1);
    }
}
