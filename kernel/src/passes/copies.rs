//! Replaces each parameter that every edge gives the same value.

use crate::ir::{Function, Operand, Substitution, Value, cfg::Cfg};

pub(super) fn propagate(function: &mut Function) {
    let (cfg, mut replaced) = (Cfg::of(function), Substitution::default());
    let mut known = None;
    while known.replace(replaced.len()) != Some(replaced.len()) {
        for &id in &cfg.order[1..] {
            for (at, &param) in function.blocks[id].params.iter().enumerate() {
                let given = cfg.predecessors[id].iter().map(|&(from, edge)| {
                    replaced.resolve(function.blocks[from].exit.edges()[edge].args[at])
                });
                let mut others = given.filter(|&it| it != Operand::register(param));
                if !replaced.contains(param)
                    && let Some(first) = others.next()
                    && others.all(|it| it == first)
                {
                    replaced.insert(param, first);
                }
            }
        }
    }
    retain_params(function, |param| !replaced.contains(param));
    function.substitute(&replaced);
}

/// Drops the other parameters, but for the entry's, and the arguments that they are given.
pub(super) fn retain_params(function: &mut Function, is_kept: impl Fn(Value) -> bool) {
    let flags = |params: &[Value]| params.iter().map(|&it| is_kept(it)).collect::<Vec<_>>();
    let kept: Vec<_> = function.blocks.iter().map(|it| flags(&it.params)).collect();
    for (id, block) in function.blocks.iter_mut().enumerate() {
        block.params.retain(|&param| id == 0 || is_kept(param));
        for edge in block.exit.edges_mut() {
            let mut kept = kept[edge.to].iter();
            edge.args.retain(|_| kept.next() == Some(&true));
        }
    }
}
