//! Drops the instructions and parameters that no output and no effect depends on.

use super::copies::retain_params;
use crate::ir::{Function, Module, Operand};

pub(super) fn remove(module: &Module, function: &mut Function) {
    let (mut sources, mut wanted) = (vec![Vec::new(); function.values], Vec::<Operand>::new());
    for block in &function.blocks {
        for instruction in &block.code {
            match module.is_removable(instruction) {
                true => (instruction.results.iter())
                    .for_each(|&it| sources[it].clone_from(&instruction.args)),
                false => wanted.extend(&instruction.args),
            }
        }
        wanted.extend(block.exit.args());
        for edge in block.exit.edges() {
            let params = function.blocks[edge.to].params.iter();
            params
                .zip(&edge.args)
                .for_each(|(&param, &arg)| sources[param].push(arg));
        }
    }
    let mut is_needed = vec![false; function.values];
    while let Some(operand) = wanted.pop() {
        if let Some(value) = operand.as_register() {
            is_needed[value] = true;
            wanted.append(&mut sources[value]);
        }
    }
    for block in &mut function.blocks {
        (block.code)
            .retain(|it| !module.is_removable(it) || it.results.iter().any(|&it| is_needed[it]));
    }
    retain_params(function, |param| is_needed[param]);
}
