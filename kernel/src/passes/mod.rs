//! Rewrites of the IR. Each keeps every answer, and under `--bits` every doubt, but for
//! [`roots`], which takes a needless doubt away.

mod blocks;
mod copies;
mod counters;
mod dead_code;
mod duplicate;
mod fold;
mod hoist;
mod inline;
mod repeats;
mod roots;
mod sink;
#[cfg(test)]
mod tests;
mod unroll;

use crate::ir::{Function, Module};

/// A pass over one function, which is out of its module meanwhile.
type Pass = fn(&mut Module, &mut Function);

/// A round that changes something may show more to the next. A few rounds find nearly all.
const MOST_ROUNDS: usize = 8;

/// What every back end starts from.
pub(crate) fn optimize(module: &mut Module) {
    run(module, simplify);
    if module.is_rigorous() {
        run(module, roots::guard);
    }
    // A call with constant arguments leaves a loop more easily than its body would.
    run(module, hoist::invariants);
    inline::calls(module);
    run(module, simplify);
    inline::drop_uncalled(module);
}

/// For a machine that runs one instruction at a time, and for which a copy or a comparison costs
/// as much as a sum.
pub(crate) fn sequence(module: &mut Module) {
    run(module, counters::count_to_zero);
    run(module, unroll::rotating_loops);
    run(module, duplicate::tails);
    run(module, simplify);
    run(module, sink::into_branches);
}

/// Drops what nothing reads, and keeps the blocks as they are.
pub(crate) fn sweep(module: &mut Module) {
    run(module, |module, function| {
        blocks::drop_unreached(function);
        copies::propagate(function);
        dead_code::remove(module, function);
    });
}

/// Drops needless blocks and parameters, and no instruction.
pub(crate) fn tidy(function: &mut Function) {
    blocks::drop_unreached(function);
    copies::propagate(function);
    blocks::merge(function);
}

fn simplify(module: &mut Module, function: &mut Function) {
    for _ in 0..MOST_ROUNDS {
        let before = function.size();
        tidy(function);
        fold::values(module, function);
        repeats::remove(function);
        tidy(function);
        dead_code::remove(module, function);
        if function.size() == before {
            break;
        }
    }
    tidy(function);
}

fn run(module: &mut Module, pass: Pass) {
    for index in (0..module.functions.len()).rev() {
        let mut function = std::mem::take(&mut module.functions[index]);
        pass(module, &mut function);
        module.functions[index] = function;
    }
    #[cfg(debug_assertions)]
    if let Err(rule) = module.verify() {
        panic!("{rule}\n{module}");
    }
}
