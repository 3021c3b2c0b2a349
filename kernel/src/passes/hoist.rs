//! Moves what is the same in every turn out of its loop.

use crate::ir::{
    Function, Instruction, Module, Op, Range,
    cfg::{Cfg, Dominators},
    loops::loops,
};

pub(super) fn invariants(module: &mut Module, function: &mut Function) {
    let cfg = Cfg::of(function);
    let (dominators, mut homes) = (Dominators::of(&cfg), function.homes());
    for it in loops(&cfg, &dominators) {
        let Some(preheader) = it.preheader(function, &cfg) else {
            continue;
        };
        let mut blocks: Vec<_> = it.blocks.iter().copied().collect();
        // What only some turns run might cost more outside than it does inside.
        blocks.retain(|&block| {
            it.latches
                .iter()
                .all(|&latch| dominators.dominates(block, latch))
        });
        blocks.sort_unstable();
        for block in blocks {
            let is_invariant = |instruction: &mut Instruction| {
                let mut read = instruction.args.iter().filter_map(|it| it.as_register());
                let is_outside =
                    |value: usize| homes[value].is_none_or(|home| !it.blocks.contains(&home));
                let leaves = can_run_early(module, instruction) && read.all(is_outside);
                if leaves {
                    instruction
                        .results
                        .iter()
                        .for_each(|&value| homes[value] = Some(preheader));
                }
                leaves
            };
            let moved: Vec<_> = function.blocks[block]
                .code
                .extract_if(.., is_invariant)
                .collect();
            function.blocks[preheader].code.extend(moved);
        }
    }
}

/// It must be harmless where the tests before it would have kept it from running.
fn can_run_early(module: &Module, instruction: &Instruction) -> bool {
    let takes_anything = match instruction.op {
        Op::Call(_) => instruction.place.is_some(),
        Op::Load { .. } => instruction.args.is_empty(),
        _ => instruction.range != Range::Wide,
    };
    takes_anything && module.is_movable(instruction)
}
