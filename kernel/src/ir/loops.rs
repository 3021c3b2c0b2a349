//! Natural loops.

use std::collections::HashSet;

use super::{
    BlockId, Function,
    cfg::{Cfg, Dominators},
};

pub struct Loop {
    pub header: BlockId,
    /// The sources of its back edges.
    pub latches: Vec<BlockId>,
    /// The header and the blocks of inner loops too.
    pub blocks: HashSet<BlockId>,
}

/// A function's loops, each before any that it lies in.
pub fn loops(cfg: &Cfg, dominators: &Dominators) -> Vec<Loop> {
    let sources = |block: BlockId| cfg.predecessors[block].iter().map(|edge| edge.0);
    let headed_by = |&header: &BlockId| {
        let latches = sources(header).filter(|&from| dominators.dominates(header, from));
        let latches: Vec<_> = latches.collect();
        let mut waiting = Some(latches.clone()).filter(|it| !it.is_empty())?;
        let mut blocks = HashSet::from([header]);
        while let Some(block) = waiting.pop() {
            if blocks.insert(block) {
                waiting.extend(sources(block));
            }
        }
        Some(Loop {
            header,
            latches,
            blocks,
        })
    };
    cfg.order.iter().rev().filter_map(headed_by).collect()
}

/// The count of the loops around each block.
pub fn depths(cfg: &Cfg) -> Vec<usize> {
    let mut depths = vec![0; cfg.predecessors.len()];
    let loops = loops(cfg, &Dominators::of(cfg));
    for &block in loops.iter().flat_map(|it| &it.blocks) {
        depths[block] += 1;
    }
    depths
}

impl Loop {
    /// The one block outside that leads to the header, if it leads nowhere else.
    pub fn preheader(&self, function: &Function, cfg: &Cfg) -> Option<BlockId> {
        let sources = cfg.predecessors[self.header].iter().map(|edge| edge.0);
        let mut outside = sources.filter(|from| !self.blocks.contains(from));
        let only = outside.next().filter(|_| outside.next().is_none())?;
        (function.blocks[only].exit.edges().len() == 1).then_some(only)
    }
}
