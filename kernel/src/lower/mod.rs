//! From the tree to the IR. This is where the language gets its meaning.
//!
//! Arrays, complex numbers and names exist only here. What is constant is worked out on the way,
//! since an array's size must be, and since the library is written for any format and length.

mod arithmetic;
mod array;
mod builder;
mod builtin;
mod call;
mod condition;
mod expression;
mod frame;
mod index;
mod loops;
mod row;
mod statement;
mod value;

use std::collections::{HashMap, HashSet};

use builder::Builder;
use call::{Instance, Signature};
use frame::Frame;
pub use row::Column;
use value::Value;

use crate::{
    Options, Table,
    ir::{Module, Op, Operand, Place},
    syntax::{Constant, Fault, Function, Tree},
};

/// The most instructions in a kernel, with every call of its own functions written out.
pub const MAX_INSTRUCTIONS: usize = 400_000;
/// A name turns complex after it has been read only in a loop, so few kernels need three.
const MAX_ATTEMPTS: usize = 20;

type Lowered<T> = Result<T, Fault>;

/// A kernel that has been read and checked.
#[derive(Clone, Copy)]
pub(crate) struct Given<'a> {
    pub tree: &'a Tree,
    /// The names that some path reads before it assigns them.
    pub unsure: &'a HashSet<String>,
    pub tables: &'a HashMap<String, Table>,
    pub options: &'a Options,
}

struct Lowerer<'a> {
    given: Given<'a>,
    functions: HashMap<&'a str, &'a Function>,
    module: Module,
    builder: Builder,
    frame: Frame<'a>,
    /// What the next instruction stands for.
    place: Place,
    /// Each complex name, after the signature of its function.
    complex: HashSet<(String, &'a str)>,
    /// A name was taken for real, and has turned out to be complex.
    is_stale: bool,
    /// `None` for a function that has to be written out at each call.
    instances: HashMap<Signature<'a>, Option<Instance>>,
    /// The kernel's tables, and the library's tables and constants, after whose they are.
    globals: HashMap<(bool, &'a str), Value>,
    literals: HashMap<(bool, Constant), Operand>,
    size: usize,
    elements: usize,
}

pub(crate) fn lower(given: Given) -> Lowered<(Module, Vec<Column>)> {
    let mut complex = HashSet::new();
    for _ in 0..MAX_ATTEMPTS {
        let mut lowerer = Lowerer::new(given, complex);
        let outputs = lowerer.kernel();
        if !lowerer.is_stale || lowerer.size > MAX_INSTRUCTIONS {
            return outputs.map(|outputs| (lowerer.finish(), outputs));
        }
        complex = lowerer.complex;
    }
    let cause = "too many names turn complex one by one: start each with a complex value";
    Err((0, cause.into()))
}

impl<'a> Lowerer<'a> {
    fn new(given: Given<'a>, complex: HashSet<(String, &'a str)>) -> Self {
        let Given { tree, options, .. } = given;
        let named = |function: &'a Function| (function.name.text.as_str(), function);
        Self {
            given,
            functions: tree.functions.iter().map(named).collect(),
            module: Module::new(options.format, options.accuracy, options.max_steps),
            builder: Builder::new("kernel"),
            frame: Frame::new(String::new(), &tree.body, false),
            place: None,
            complex,
            is_stale: false,
            instances: HashMap::new(),
            globals: HashMap::new(),
            literals: HashMap::new(),
            size: 0,
            elements: 0,
        }
    }

    /// Each function was finished before its callers, and the IR wants it after them.
    fn finish(mut self) -> Module {
        let functions = &mut self.module.functions;
        functions.reverse();
        let last = functions.len() - 1;
        let blocks = functions.iter_mut().flat_map(|it| &mut it.blocks);
        for instruction in blocks.flat_map(|block| &mut block.code) {
            if let Op::Call(callee) = &mut instruction.op {
                *callee = last - *callee;
            }
        }
        self.module
    }

    fn is_rigorous(&self) -> bool {
        self.module.is_rigorous()
    }

    /// The library's code stands for the call that it serves.
    fn set_place(&mut self, at: usize) {
        if !self.frame.is_library {
            self.place = Some(at);
        }
    }

    fn check_size(&self, at: usize) -> Lowered<()> {
        if self.size <= MAX_INSTRUCTIONS {
            return Ok(());
        }
        let cause = format!(
            "the kernel is too large: with its calls written out, it may have \
             {MAX_INSTRUCTIONS} instructions at most"
        );
        Err((at, cause))
    }
}
