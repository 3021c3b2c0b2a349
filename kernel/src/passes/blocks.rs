//! Drops blocks that are not reached, and those that only lead to another.

use crate::ir::{Block, Exit, Function, Substitution, cfg::Cfg};

/// It also numbers the blocks in reverse postorder.
pub(super) fn drop_unreached(function: &mut Function) {
    let order = Cfg::of(function).order;
    let mut numbers = vec![0; function.blocks.len()];
    (order.iter().enumerate()).for_each(|(number, &old)| numbers[old] = number);
    let mut blocks: Vec<_> = order
        .iter()
        .map(|&old| take(&mut function.blocks[old]))
        .collect();
    for edge in blocks.iter_mut().flat_map(|block| block.exit.edges_mut()) {
        edge.to = numbers[edge.to];
    }
    function.blocks = blocks;
}

fn take(block: &mut Block) -> Block {
    std::mem::replace(block, Block::of(Exit::Return(Vec::new())))
}

/// Joins each block to the one before it, if that leads only there and nothing else does.
pub(super) fn merge(function: &mut Function) {
    skip_empty(function);
    let (cfg, mut replaced) = (Cfg::of(function), Substitution::default());
    for &id in &cfg.order {
        while let Exit::Jump(edge) = &function.blocks[id].exit
            && cfg.predecessors[edge.to].len() == 1
        {
            let edge = edge.clone();
            let next = take(&mut function.blocks[edge.to]);
            (next.params.iter().zip(edge.args))
                .for_each(|(&param, arg)| replaced.insert(param, arg));
            function.blocks[id].code.extend(next.code);
            function.blocks[id].exit = next.exit;
        }
    }
    function.substitute(&replaced);
    drop_unreached(function);
}

/// An edge to an empty block that passes nothing on goes where that leads.
fn skip_empty(function: &mut Function) {
    for id in (0..function.blocks.len()).rev() {
        for position in 0..function.blocks[id].exit.edges().len() {
            let next = &function.blocks[function.blocks[id].exit.edges()[position].to];
            if let (Exit::Jump(onward), [], []) = (&next.exit, &next.params[..], &next.code[..])
                && onward.args.is_empty()
            {
                function.blocks[id].exit.edges_mut()[position] = onward.clone();
            }
        }
    }
}
