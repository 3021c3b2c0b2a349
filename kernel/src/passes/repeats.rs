//! Drops a test or an indexed load that the only path to it has just made.
//!
//! Value numbering cannot do this, since a test has no result and a store may change an element.

use crate::ir::{Exit, Function, Op, Operand, Substitution, Test, cfg::Cfg};

/// Only so many of each are remembered, so that a long path takes linear time.
const MOST_KNOWN: usize = 16;

#[derive(Clone, Default)]
struct Known {
    /// The array, the offset and the index of each load, and its result.
    loads: Vec<((usize, i64, Operand), Operand)>,
    /// Each test with its operands, and the position of the edge that it took.
    tests: Vec<((Test, [Operand; 2]), usize)>,
}

fn recall<K: PartialEq, V: Copy>(known: &[(K, V)], key: &K) -> Option<V> {
    known.iter().find(|it| it.0 == *key).map(|it| it.1)
}

fn remember<T>(known: &mut Vec<T>, entry: T) {
    known.truncate(MOST_KNOWN - 1);
    known.insert(0, entry);
}

pub(super) fn remove(function: &mut Function) {
    let (cfg, mut replaced) = (Cfg::of(function), Substitution::default());
    let mut on_entry = vec![Known::default(); function.blocks.len()];
    for &id in &cfg.order {
        let (block, mut known) = (&mut function.blocks[id], std::mem::take(&mut on_entry[id]));
        block.code.retain(|it| {
            match (it.op, it.index()) {
                (Op::Load { array, offset }, Some(index)) => {
                    let element = (array, offset, replaced.resolve(index));
                    if let Some(loaded) = recall(&known.loads, &element) {
                        replaced.insert(it.results[0], loaded);
                        return false;
                    }
                    remember(
                        &mut known.loads,
                        (element, Operand::register(it.results[0])),
                    );
                }
                (Op::Store { array, .. }, _) => known.loads.retain(|it| it.0.0 != array),
                (Op::Call(_), _) => known.loads.clear(),
                _ => {}
            }
            true
        });
        let question = match &block.exit {
            Exit::Branch { test, args, .. } => Some((*test, args.map(|it| replaced.resolve(it)))),
            _ => None,
        };
        for (position, edge) in block.exit.edges().iter().enumerate() {
            if cfg.predecessors[edge.to].len() == 1 {
                on_entry[edge.to] = known.clone();
                if let Some(question) = question {
                    remember(&mut on_entry[edge.to].tests, (question, position));
                }
            }
        }
        if let Some(taken) = question.and_then(|it| recall(&known.tests, &it)) {
            block.exit = Exit::Jump(block.exit.edges()[taken].clone());
        }
    }
    function.substitute(&replaced);
}
