//! The count of a row's steps.
//!
//! The model stops a row at its limit. Here the row runs on, to no effect, and the count is only
//! looked at where that would show: so a kernel that cannot reach the limit has no counter.

use crate::{
    dataflow::{
        builder::Builder,
        conditions::{ALWAYS, Condition, NEVER},
        graph::{Op, Shape},
    },
    ir::Operand,
};

#[derive(Clone)]
pub struct Steps {
    count: Operand,
    /// The steps that are not in `count` yet, and when they are taken.
    pending: Vec<(Condition, u64)>,
    /// The most that a row can have taken.
    most: u64,
}

impl Steps {
    /// A row takes at most `excess` steps past its limit.
    pub fn none(graph: &mut Builder, excess: usize) -> Self {
        let bits = (u64::from(graph.module.max_steps) + excess as u64).ilog2() as usize + 1;
        Self {
            most: 0,
            ..Self::from(graph.node(Op::Literal(0), &[], Shape::Bits(bits)))
        }
    }

    /// Of a count that has no bound.
    pub const fn from(count: Operand) -> Self {
        Self {
            count,
            pending: Vec::new(),
            most: u64::MAX,
        }
    }

    pub fn take_one(&mut self, when: Condition) {
        self.most = self.most.saturating_add(1);
        match self.pending.iter_mut().rev().find(|it| it.0 == when) {
            Some((_, steps)) => *steps += 1,
            None => self.pending.push((when, 1)),
        }
    }

    pub fn count(&mut self, graph: &mut Builder) -> Operand {
        let shape = graph.shape(self.count);
        for (when, steps) in self.pending.drain(..) {
            self.count = match (graph.plain(self.count).map(|it| it.op), when) {
                (Some(Op::Literal(so_far)), ALWAYS) => {
                    graph.node(Op::Literal(so_far + steps), &[], shape)
                }
                _ => {
                    let flag = graph.flag(when);
                    graph.node(Op::Count(steps), &[self.count, flag], shape)
                }
            };
        }
        self.count
    }

    pub fn exceed_limit(&mut self, graph: &mut Builder) -> Condition {
        let limit = graph.module.max_steps.into();
        if self.most <= limit {
            return NEVER;
        }
        let count = self.count(graph);
        graph.condition(Op::Exceeds(limit), &[count])
    }
}
