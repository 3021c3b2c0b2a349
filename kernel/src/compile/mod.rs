//! From statements to the engine's instructions.
//!
//! | step | does |
//! |---|---|
//! | [`threading`] | writes a short `if` twice where that saves a copy |
//! | [`lower`] | gives each value a register of its own; an assignment or a sign costs nothing |
//! | [`Code::sweep`] | drops the copies that nothing reads |
//! | [`allocate`] | shares registers, so that most other copies vanish |
//! | [`Code::assemble`] | shortens jumps, and numbers labels and constants |
//!
//! Arithmetic is never moved or left out, so a row's work is the work that was written.

mod allocate;
mod code;
mod condition;
mod expression;
mod lower;
mod threading;

use crate::{
    Options,
    machine::{Program, ProgramError},
    tree::Tree,
};

/// The most lines that are worth allocating registers for. Most of so many are copies.
const MAX_LINES: usize = 8 * Program::MAX_WORDS;

pub(crate) fn compile(tree: &Tree, options: Options) -> Result<Program, ProgramError> {
    let mut threaded = tree.clone();
    // What is written twice may not fit.
    if threading::thread(&mut threaded.body)
        && let Ok(program) = compile_as_it_is(&threaded, options)
    {
        return Ok(program);
    }
    compile_as_it_is(tree, options)
}

fn compile_as_it_is(tree: &Tree, options: Options) -> Result<Program, ProgramError> {
    code::check_size("inputs", tree.inputs.len(), Program::MAX_REGISTERS)?;
    let mut code = lower::lower(tree, options)?;
    code.sweep(options.is_rigorous());
    let (copies, others) = code.count();
    code::check_size("instructions", others, Program::MAX_WORDS)?;
    code::check_size("copies between branches", copies, MAX_LINES)?;
    allocate::allocate(&mut code, options.is_rigorous());
    Program::new(code.assemble(options))
}
