//! A function as the engine's statements, whose registers are not yet allocated.

use std::collections::BTreeSet;

use super::assembly::Statement;
use crate::ir::{Exit, Operand, cfg::Cfg};

pub struct Routine {
    /// Edges pass nothing, and a `Return` names the registers of the results. A `Call` names its
    /// callee's index in place of a label.
    pub blocks: Vec<(Vec<Statement>, Exit)>,
    pub cfg: Cfg,
    pub params: Vec<usize>,
    pub results: Vec<usize>,
    /// Registers below this are the row's own. The others stand for values.
    pub fixed: usize,
    /// Every register is below this.
    pub registers: usize,
    /// The most calls that are under way within it at once.
    pub depth: usize,
}

impl Routine {
    /// Replaces every register, read or written.
    pub fn rename(&mut self, renamed: impl Fn(usize) -> usize) {
        let read = |operand: &mut Operand| {
            if let Some(register) = operand.as_register() {
                *operand = operand.over(Operand::register(renamed(register)));
            }
        };
        for (code, exit) in &mut self.blocks {
            for statement in code {
                let (to, operands) = parts_mut(statement);
                to.into_iter().for_each(|to| *to = renamed(*to));
                operands.into_iter().for_each(read);
            }
            exit.operands_mut().for_each(read);
        }
        let ends = self.params.iter_mut().chain(&mut self.results);
        ends.for_each(|register| *register = renamed(*register));
    }

    /// Drops the copies that nothing needs. A length is often read only from the row's `prec`.
    pub fn sweep(&mut self) {
        let copy_to = |it: &Statement| match *it {
            Statement::Move { to, .. } | Statement::GetPrec { to } if to >= self.fixed => Some(to),
            _ => None,
        };
        let (mut sources, mut wanted) = (vec![Vec::new(); self.registers], Vec::new());
        for (code, exit) in &self.blocks {
            for statement in code {
                copy_to(statement)
                    .map_or(&mut wanted, |to| &mut sources[to])
                    .extend(registers(statement).1);
            }
            wanted.extend(exit.args().iter().filter_map(|it| it.as_register()));
        }
        let mut needed = BTreeSet::new();
        while let Some(register) = wanted.pop() {
            needed.insert(register);
            wanted.append(&mut sources[register]);
        }
        for (code, _) in &mut self.blocks {
            code.retain(|it| copy_to(it).is_none_or(|to| needed.contains(&to)));
        }
    }
}

/// The register that a statement writes, and those that it reads, apart from arrays and calls.
pub fn registers(statement: &Statement) -> (Option<usize>, Vec<usize>) {
    let mut statement = *statement;
    let (to, operands) = parts_mut(&mut statement);
    (
        to.copied(),
        operands.iter().filter_map(|it| it.as_register()).collect(),
    )
}

/// The register written and the one read, if the statement does nothing but copy.
pub fn plain_copy(statement: &Statement) -> Option<(usize, usize)> {
    match *statement {
        Statement::Move { to, from } if from == from.bare() => Some((to, from.as_register()?)),
        _ => None,
    }
}

fn parts_mut(statement: &mut Statement) -> (Option<&mut usize>, Vec<&mut Operand>) {
    use Statement::*;
    match statement {
        Compute { to, operation, .. } => (Some(to), operation.operands_mut()),
        Shorten { to, from } | Move { to, from } | Output { to, from } => (Some(to), vec![from]),
        Exponent { to, of } | Mid { to, of } | Radius { to, of } | PowerOfTwo { to, n: of } => {
            (Some(to), vec![of])
        }
        Choose { to, operands, .. }
        | HighProduct { to, operands }
        | LowProduct { to, operands } => (Some(to), operands.iter_mut().collect()),
        Widen { to, x, e } => (Some(to), vec![x, e]),
        GetPrec { to } | Load { to, .. } => (Some(to), Vec::new()),
        SetPrec { from } | SetWork { from } | SetIndex { from } | Store { from, .. } => {
            (None, vec![from])
        }
        Branch { operands, .. } => (None, operands.iter_mut().collect()),
        Label(_) | Jump(_) | Call { .. } | Return { .. } | Step | Doubt | BadIndex => {
            (None, Vec::new())
        }
    }
}
