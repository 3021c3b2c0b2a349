//! What the walk needs to know of a function's loops.

use std::collections::{BTreeSet, HashMap};

use crate::ir::{
    BlockId, Exit, Function, Module, Op, Place, Value,
    cfg::{Cfg, Dominators},
    loops::{Loop, loops},
};

pub struct Plan {
    pub order: Vec<BlockId>,
    /// By their headers.
    pub loops: HashMap<BlockId, LoopPlan>,
}

pub struct LoopPlan {
    /// Its blocks, the header first.
    pub order: Vec<BlockId>,
    /// The blocks outside that it leads to.
    pub exits: Vec<BlockId>,
    /// Its values that are read outside.
    pub escaping: Vec<Value>,
    /// Every turn is a step, as in any loop that the kernel itself has.
    pub counts_steps: bool,
    /// The kernel wrote it as a `while`.
    pub is_while: bool,
    /// The header has no effects, and may leave the loop.
    pub starts_with_test: bool,
    pub place: Place,
}

impl Plan {
    pub fn of(module: &Module, function: &Function) -> Self {
        let cfg = Cfg::of(function);
        let (dominators, homes) = (Dominators::of(&cfg), function.homes());
        let plan = |of: Loop| {
            let (order, outside): (Vec<_>, Vec<_>) = cfg
                .order
                .iter()
                .copied()
                .partition(|it| of.blocks.contains(it));
            let block = |id: &BlockId| &function.blocks[*id];
            let is_outside = |id: &BlockId| !of.blocks.contains(id);
            let edges = order.iter().flat_map(|id| block(id).exit.edges());
            let exits: BTreeSet<_> = edges.map(|it| it.to).filter(is_outside).collect();
            let read = outside.iter().flat_map(|id| block(id).operands());
            let read = read.filter_map(|it| it.as_register());
            let escaping: BTreeSet<_> = read
                .filter(|&it| homes[it].is_some_and(|id| !is_outside(&id)))
                .collect();
            let is_in_every_turn =
                |id: &&BlockId| of.latches.iter().all(|&it| dominators.dominates(**id, it));
            let mut code = order
                .iter()
                .filter(is_in_every_turn)
                .flat_map(|id| &block(id).code);
            let step = code.find(|it| it.op == Op::Step);
            let place = step.and_then(|it| it.place);
            let header = block(&of.header);
            let has_effect =
                |op| matches!(op, Op::Step | Op::SetPrec | Op::Store { .. } | Op::Call(_));
            let starts_with_test = matches!(header.exit, Exit::Branch { .. })
                && header.exit.edges().iter().any(|it| is_outside(&it.to))
                && !header.code.iter().any(|it| has_effect(it.op));
            let plan = LoopPlan {
                exits: exits.into_iter().collect(),
                escaping: escaping.into_iter().collect(),
                counts_steps: step.is_some(),
                is_while: place.is_some_and(|at| !module.for_loops.contains(&at)),
                starts_with_test,
                place,
                order,
            };
            (of.header, plan)
        };
        let loops = loops(&cfg, &dominators).into_iter().map(plan).collect();
        Self {
            order: cfg.order,
            loops,
        }
    }
}
