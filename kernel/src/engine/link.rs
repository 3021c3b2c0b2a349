//! From a module to an assembly: its functions one after another, and their blocks in order.

use std::collections::{HashMap, HashSet};

use super::{
    AssemblyError,
    allocate::allocate,
    assembly::{Assembly, Comparison, Label, Statement},
    routine::Routine,
    select::select,
    storage::Layout,
};
use crate::{
    ir::{BlockId, Cause, Exit, Module, Test, cfg::reverse_postorder, loops},
    passes,
};

/// No engine has more words, and allocating registers for so many takes long.
const MOST_INSTRUCTIONS: usize = 1 << 16;

/// The order of a routine's blocks.
pub(crate) type Order = fn(&Routine) -> Vec<BlockId>;

/// The assembly that gives the module's answers in the fewest slots.
pub fn translate(module: &Module) -> Result<Assembly, AssemblyError> {
    check_size(module)?;
    let mut module = module.clone();
    passes::sequence(&mut module);
    link(&module, likely_first)
}

fn check_size(module: &Module) -> Result<(), AssemblyError> {
    let code = module.functions.iter().map(|it| it.instructions().count());
    match code.sum::<usize>() + module.outputs.len() {
        ..=MOST_INSTRUCTIONS => Ok(()),
        needed => Err(AssemblyError::TooLargeForAny {
            what: "instructions",
            needed,
            most: MOST_INSTRUCTIONS,
        }),
    }
}

pub(crate) fn link(module: &Module, order: Order) -> Result<Assembly, AssemblyError> {
    check_size(module)?;
    let (mut layout, mut routines) = (Layout::of(module), HashMap::new());
    for index in (0..module.functions.len()).rev() {
        let mut routine = select(module, index, &mut layout, &routines);
        allocate(&mut routine, index == 0, &layout, &routines);
        routines.insert(index, routine);
    }
    // The entry of each function has the function's index for its label.
    let count = module.functions.len();
    let end = count
        * routines
            .values()
            .map(|it| it.blocks.len())
            .max()
            .unwrap_or(0);
    let mut statements = Vec::new();
    for index in 0..count {
        let (routine, label) = (&routines[&index], |block: BlockId| block * count + index);
        let last = match index {
            0 => Statement::Jump(end),
            _ => Statement::Return {
                depth: routine.depth,
            },
        };
        write(routine, &order(routine), label, last, &mut statements);
    }
    statements.push(Statement::Label(end));
    Ok(Assembly {
        max_steps: module.max_steps,
        inputs: module.inputs,
        outputs: module.outputs.len(),
        registers: routines[&0].registers.max(layout.pool()),
        constants: layout.constants,
        statements,
        ..Assembly::new(module.format, module.accuracy)
    })
}

/// Where the block leads, past those that allocation has left empty.
fn destination(routine: &Routine, mut block: BlockId) -> BlockId {
    for _ in 0..8 {
        match &routine.blocks[block] {
            (code, Exit::Jump(edge)) if code.is_empty() => block = edge.to,
            _ => break,
        }
    }
    block
}

/// A jump costs nothing after most words, and a slot after a branch. So what matters is that one
/// side of each branch follows it.
fn likely_first(routine: &Routine) -> Vec<BlockId> {
    reverse_postorder(routine.blocks.len(), &[0], |block| {
        let exit = &routine.blocks[block].1;
        let mut sides: Vec<_> = exit
            .edges()
            .iter()
            .map(|it| destination(routine, it.to))
            .collect();
        if matches!(
            exit,
            Exit::Branch {
                test: Test::IsOpen,
                ..
            }
        ) {
            sides.reverse();
        }
        sides.sort_by_key(|&side| matches!(routine.blocks[side].1, Exit::Trap(..)));
        sides
    })
}

fn write(
    routine: &Routine,
    order: &[BlockId],
    label: impl Fn(BlockId) -> Label,
    last: Statement,
    out: &mut Vec<Statement>,
) {
    let (depths, placed) = (loops::depths(&routine.cfg), HashSet::<_>::from_iter(order));
    let reached = |mut block: BlockId| {
        while !placed.contains(&block) {
            block = destination(routine, block);
        }
        block
    };
    for (at, &block) in order.iter().enumerate() {
        let (code, exit) = &routine.blocks[block];
        out.push(Statement::Label(label(block)));
        out.extend(code);
        let onward = match exit {
            Exit::Return(_) => last,
            Exit::Trap(Cause::Index, _) => Statement::BadIndex,
            Exit::Trap(..) => Statement::Doubt,
            Exit::Jump(edge) => Statement::Jump(label(reached(edge.to))),
            Exit::Branch {
                test, args, edges, ..
            } => {
                let ([yes, no], next) =
                    (edges.each_ref().map(|it| reached(it.to)), order.get(at + 1));
                // The side that needs a jump of its own should be the rarer one.
                let is_turned =
                    next == Some(&yes) || (next != Some(&no) && depths[no] > depths[yes]);
                let (comparison, target, other) = match (*test, is_turned) {
                    (Test::IsOpen, _) => (Comparison::IsOpen(true), yes, no),
                    (Test::Balls(orders), false) => (Comparison::Balls(orders), yes, no),
                    (Test::Balls(orders), true) => (Comparison::Balls(!orders), no, yes),
                    (Test::Exact(orders), false) => (Comparison::Exact(orders), yes, no),
                    (Test::Exact(orders), true) => (Comparison::Exact(!orders), no, yes),
                };
                out.push(Statement::Branch {
                    operands: *args,
                    comparison,
                    target: label(target),
                });
                Statement::Jump(label(other))
            }
        };
        out.push(onward);
    }
}
