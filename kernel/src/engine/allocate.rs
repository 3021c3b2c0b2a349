//! Register allocation by colouring, after Chaitin. There is no memory, so nothing is spilled.
//!
//! A function's registers lie at the start of the pool, whoever calls it. So a call writes all of
//! those, and what lives across the call goes elsewhere.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap, HashSet},
};

use super::{
    assembly::Statement,
    routine::{Routine, plain_copy, registers},
    storage::Layout,
};
use crate::{
    ir::{liveness, loops},
    operand::Operation,
};

/// For each register, those that it cannot share a place with.
struct Interference(Vec<HashSet<usize>>);

impl Interference {
    fn add(&mut self, a: usize, b: usize) {
        if a != b {
            self.0[a].insert(b);
            self.0[b].insert(a);
        }
    }
}

/// Only the kernel itself may use the registers of the inputs and outputs.
pub fn allocate(
    routine: &mut Routine,
    is_kernel: bool,
    layout: &Layout,
    callees: &HashMap<usize, Routine>,
) {
    routine.sweep();
    let mut interference = interference(routine, layout, callees);
    let leaders = coalesce(routine, layout, &mut interference);
    let statements = routine.blocks.iter().flat_map(|block| &block.0);
    let written = statements
        .filter_map(|it| registers(it).0)
        .chain(routine.params.clone());
    let used: BTreeSet<_> = written
        .chain(routine.results.clone())
        .map(|it| leaders[it])
        .collect();
    let lowest = if is_kernel { 0 } else { layout.pool() };
    let open: Vec<_> = (lowest..layout.pool())
        .filter(|&it| !layout.is_reserved(it))
        .collect();
    let mut colours: HashMap<_, _> = (0..routine.fixed).map(|it| (it, it)).collect();
    for &register in used.range(routine.fixed..) {
        let neighbours = interference.0[register].iter();
        let taken: HashSet<_> = neighbours
            .filter_map(|&it| colours.get(&leaders[it]).copied())
            .collect();
        let mut free = open.iter().copied().chain(layout.pool()..);
        colours.extend(free.find(|it| !taken.contains(it)).map(|it| (register, it)));
    }
    routine.rename(|register| colours[&leaders[register]]);
    routine.registers = colours.values().map(|it| it + 1).max().unwrap_or(0);
    for (code, _) in &mut routine.blocks {
        code.retain(|it| plain_copy(it).is_none_or(|(to, from)| to != from));
    }
}

/// What is written while a register is live interferes with it, unless that is a copy of it.
fn interference(
    routine: &Routine,
    layout: &Layout,
    callees: &HashMap<usize, Routine>,
) -> Interference {
    let effects = |statement: &Statement| {
        let (to, read) = registers(statement);
        let (written, read) = match statement {
            Statement::Call { target, .. } => {
                let callee = &callees[target];
                (
                    (layout.pool()..callee.registers).collect(),
                    callee.params.clone(),
                )
            }
            _ => (Vec::from_iter(to), read),
        };
        [written, read].map(|mut all: Vec<usize>| {
            all.retain(|&it| !layout.is_reserved(it));
            all
        })
    };
    let read_last = |block: usize| {
        let read = routine.blocks[block]
            .1
            .args()
            .iter()
            .filter_map(|it| it.as_register());
        read.filter(|&it| !layout.is_reserved(it))
            .collect::<BTreeSet<_>>()
    };
    let live_in = liveness::solve(&routine.cfg, |block| {
        let (mut live, mut all_written) = (read_last(block), BTreeSet::new());
        for [written, read] in routine.blocks[block].0.iter().rev().map(effects) {
            written.iter().for_each(|it| _ = live.remove(it));
            live.extend(read);
            all_written.extend(written);
        }
        (live.into_iter().collect(), all_written)
    });
    let mut interference = Interference(vec![HashSet::new(); routine.registers]);
    for &block in &routine.cfg.order {
        let ((code, exit), mut live) = (&routine.blocks[block], read_last(block));
        exit.edges()
            .iter()
            .for_each(|edge| live.extend(&live_in[edge.to]));
        for statement in code.iter().rev() {
            let [written, read] = effects(statement);
            for &to in &written {
                let others = live
                    .iter()
                    .filter(|&&it| plain_copy(statement) != Some((to, it)));
                others.for_each(|&other| interference.add(to, other));
            }
            written.iter().for_each(|it| _ = live.remove(it));
            live.extend(read);
        }
    }
    // A caller writes every parameter, even one that is never read.
    for &param in routine.params.iter().filter(|&&it| it >= routine.fixed) {
        routine
            .params
            .iter()
            .for_each(|&other| interference.add(param, other));
    }
    interference
}

/// Joins the two sides of each copy where they do not interfere, the innermost loops first.
/// Gives the lowest register of each one's group, which holds the group's interference.
fn coalesce(routine: &Routine, layout: &Layout, interference: &mut Interference) -> Vec<usize> {
    let depths = loops::depths(&routine.cfg);
    let mut copies = Vec::new();
    for &block in &routine.cfg.order {
        let code = &routine.blocks[block].0;
        let pairs = code
            .iter()
            .filter_map(plain_copy)
            .chain(code.windows(2).filter_map(rounded_load));
        copies.extend(pairs.map(|pair| (pair, depths[block])));
    }
    copies.sort_by_key(|&(_, depth)| Reverse(depth));
    let mut parents: Vec<_> = (0..routine.registers).collect();
    for ((to, from), _) in copies {
        let [to, from] = [to, from].map(|it| leader(&mut parents, it));
        let (kept, joined) = (to.min(from), to.max(from));
        if kept == joined
            || joined < routine.fixed
            || layout.is_reserved(kept)
            || interference.0[kept].contains(&joined)
        {
            continue;
        }
        for neighbour in std::mem::take(&mut interference.0[joined]) {
            interference.add(kept, leader(&mut parents, neighbour));
        }
        parents[joined] = kept;
    }
    (0..routine.registers)
        .map(|it| leader(&mut parents, it))
        .collect()
}

fn leader(parents: &mut [usize], mut register: usize) -> usize {
    while parents[register] != register {
        parents[register] = parents[parents[register]];
        register = parents[register];
    }
    register
}

/// A load and the rounding of its result are one word if they share a register.
fn rounded_load(pair: &[Statement]) -> Option<(usize, usize)> {
    match *pair {
        [
            Statement::Load { to: loaded, .. },
            Statement::Compute {
                to,
                operation: Operation::Round(from),
                ..
            },
        ] => (from.as_register() == Some(loaded)).then_some((to, loaded)),
        _ => None,
    }
}
