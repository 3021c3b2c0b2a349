//! The control-flow graph: the order of its blocks, their predecessors, and dominators.

use std::ops::Range;

use super::{BlockId, Function};

/// Blocks that the entry does not reach are left out of everything here.
pub struct Cfg {
    /// Reverse postorder, in which only a loop's back edge leads to an earlier block.
    pub order: Vec<BlockId>,
    /// For each block, the source of each edge into it, and that edge's position there.
    pub predecessors: Vec<Vec<(BlockId, usize)>>,
}

impl Cfg {
    pub fn of(function: &Function) -> Self {
        let successors = |block: BlockId| {
            let edges = function.blocks[block].exit.edges();
            edges.iter().map(|edge| edge.to).collect()
        };
        let order = reverse_postorder(function.blocks.len(), &[0], successors);
        let mut predecessors = vec![Vec::new(); function.blocks.len()];
        for &block in &order {
            for (position, edge) in function.blocks[block].exit.edges().iter().enumerate() {
                predecessors[edge.to].push((block, position));
            }
        }
        Self {
            order,
            predecessors,
        }
    }
}

/// The first root comes first, and so does a node's first successor where the graph allows.
pub fn reverse_postorder(
    nodes: usize,
    roots: &[usize],
    successors: impl Fn(usize) -> Vec<usize>,
) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; nodes]);
    let mut path = vec![(None, roots.to_vec())];
    while let Some((node, waiting)) = path.last_mut() {
        match waiting.pop() {
            Some(next) if std::mem::replace(&mut is_seen[next], true) => {}
            Some(next) => path.push((Some(next), successors(next))),
            None => {
                order.extend(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// By the iteration of Cooper, Harvey and Kennedy.
pub struct Dominators {
    /// The positions of the blocks that each dominates, in a walk of the dominator tree.
    subtrees: Vec<Range<usize>>,
}

impl Dominators {
    pub fn of(cfg: &Cfg) -> Self {
        let blocks = cfg.predecessors.len();
        let mut rank = vec![0; blocks];
        (cfg.order.iter().enumerate()).for_each(|(at, &block)| rank[block] = at);
        let mut parents = vec![None; blocks];
        parents[0] = Some(0);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &block in &cfg.order[1..] {
                let known = cfg.predecessors[block].iter().map(|edge| edge.0);
                let known = known.filter(|&from| parents[from].is_some());
                let parent = known.reduce(|mut a, mut b| {
                    while a != b {
                        let later = if rank[a] > rank[b] { &mut a } else { &mut b };
                        *later = parents[*later].unwrap_or(0);
                    }
                    a
                });
                has_changed |= std::mem::replace(&mut parents[block], parent) != parent;
            }
        }
        let mut children = vec![Vec::new(); blocks];
        for &block in &cfg.order[1..] {
            children[parents[block].unwrap_or(0)].push(block);
        }
        let walk = reverse_postorder(blocks, &[0], |block| children[block].clone());
        let mut subtrees = vec![0..0; blocks];
        for (at, &block) in walk.iter().enumerate().rev() {
            let ends = children[block].iter().map(|&child| subtrees[child].end);
            subtrees[block] = at..ends.fold(at + 1, usize::max);
        }
        Self { subtrees }
    }

    /// Whether every path to `block` passes `by`. A block dominates itself.
    pub fn dominates(&self, by: BlockId, block: BlockId) -> bool {
        self.subtrees[by].contains(&self.subtrees[block].start)
    }
}
