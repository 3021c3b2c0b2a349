//! Instruction selection: a function of the IR as the engine's statements.

use std::collections::{HashMap, HashSet};

use super::{
    assembly::{Length, Statement},
    routine::Routine,
    state::{self, State},
    storage::Layout,
};
use crate::{
    ir::{
        Block, Exit, Function, Instruction, Module, Op, Operand, Range, Source, Storage, Value,
        cfg::Cfg,
    },
    operand::Operation,
};

struct Selector<'a> {
    module: &'a Module,
    layout: &'a mut Layout,
    callees: &'a HashMap<usize, Routine>,
    function: &'a Function,
    /// The first register that stands for a value, and the first that stands for nothing yet.
    fixed: usize,
    registers: usize,
    /// Values that are read where they lie, in an input's register or an array's.
    in_place: HashMap<Value, usize>,
    /// Values that a block other than their own reads.
    shared: HashSet<Value>,
    code: Vec<Statement>,
}

/// `callees` have their registers already.
pub fn select(
    module: &Module,
    index: usize,
    layout: &mut Layout,
    callees: &HashMap<usize, Routine>,
) -> Routine {
    let mut function = module.functions[index].clone();
    // The copies of an edge need a block of their own.
    function.split_branch_edges();
    let called = function.instructions().filter_map(|it| match it.op {
        Op::Call(callee) => Some(&callees[&callee]),
        _ => None,
    });
    let called: Vec<_> = called.collect();
    let fixed = called
        .iter()
        .map(|it| it.registers)
        .fold(layout.pool(), usize::max);
    let (cfg, homes, params) = (
        Cfg::of(&function),
        function.homes(),
        &function.blocks[0].params,
    );
    let read = function.blocks.iter().enumerate().flat_map(|(id, block)| {
        block
            .operands()
            .filter_map(move |it| Some((id, it.as_register()?)))
    });
    let mut selector = Selector {
        module,
        layout,
        callees,
        function: &function,
        fixed,
        registers: fixed + function.values,
        in_place: params
            .iter()
            .copied()
            .zip(0..)
            .filter(|_| index == 0)
            .collect(),
        shared: read
            .filter(|&(id, value)| homes[value] != Some(id))
            .map(|it| it.1)
            .collect(),
        code: Vec::new(),
    };
    let returned = function
        .blocks
        .iter()
        .filter(|it| matches!(it.exit, Exit::Return(_)));
    let count = returned.map(|it| it.exit.args().len()).max().unwrap_or(0);
    let results: Vec<_> = match index {
        0 => (module.inputs..).take(count).collect(),
        _ => (0..count).map(|_| selector.new_register()).collect(),
    };
    let states = state::on_entry(module, &function, index == 0, &cfg);
    let blocks = function.blocks.iter().zip(states);
    Routine {
        blocks: blocks
            .map(|(block, state)| selector.block(block, state, &results, index == 0))
            .collect(),
        params: params.iter().map(|&it| selector.register(it)).collect(),
        registers: selector.registers,
        depth: called.iter().map(|it| it.depth + 1).max().unwrap_or(0),
        cfg,
        results,
        fixed,
    }
}

impl Selector<'_> {
    fn new_register(&mut self) -> usize {
        self.registers += 1;
        self.registers - 1
    }

    fn register(&self, value: Value) -> usize {
        self.in_place
            .get(&value)
            .copied()
            .unwrap_or(self.fixed + value)
    }

    fn operand(&mut self, operand: Operand) -> Operand {
        match operand.as_register() {
            Some(value) => operand.over(Operand::register(self.register(value))),
            None => self.layout.constant(self.module, operand),
        }
    }

    fn block(
        &mut self,
        block: &Block,
        mut state: State,
        results: &[usize],
        is_kernel: bool,
    ) -> (Vec<Statement>, Exit) {
        let stores = block
            .code
            .iter()
            .enumerate()
            .filter_map(|(at, it)| match it.op {
                Op::Store { array, .. } => Some((array, at)),
                _ => None,
            });
        let last_stores: HashMap<_, _> = stores.collect();
        for (at, it) in block.code.iter().enumerate() {
            if let Some(length) = state.wanted_work(it).filter(|it| !state.work.contains(it)) {
                let from = self.operand(length);
                self.code.push(Statement::SetWork { from });
            }
            if let Some(index) = it.index().filter(|it| !state.index.contains(it)) {
                let from = self.operand(index);
                self.code.push(Statement::SetIndex { from });
            }
            let is_stable = |array| last_stores.get(&array) < Some(&at);
            match it.op {
                Op::Load { array, offset } => self.load(it, array, offset, is_stable(array)),
                Op::Call(callee) => self.call(it, callee),
                _ => self.instruction(it, &state),
            }
            state.advance(it);
        }
        let mut exit = block.exit.clone();
        exit.operands_mut().for_each(|it| *it = self.operand(*it));
        match &mut exit {
            Exit::Jump(edge) => {
                let params = self.function.blocks[edge.to].params.iter();
                let params: Vec<_> = params.map(|&it| self.register(it)).collect();
                self.copy(&params, &std::mem::take(&mut edge.args));
            }
            Exit::Return(args) => {
                match is_kernel {
                    true => self.output(results, args),
                    false => self.copy(results, args),
                }
                *args = results.iter().copied().map(Operand::register).collect();
            }
            Exit::Branch { .. } | Exit::Trap(..) => {}
        }
        (std::mem::take(&mut self.code), exit)
    }

    fn output(&mut self, registers: &[usize], outputs: &[Operand]) {
        let pairs = registers.iter().zip(outputs);
        self.code
            .extend(pairs.map(|(&to, &from)| Statement::Output { to, from }));
    }

    /// One's new value may be another's old one, so all are read before any is written.
    /// Coalescing takes nearly all of these copies away.
    fn copy(&mut self, targets: &[usize], sources: &[Operand]) {
        let mut later = Vec::new();
        for (&to, &from) in targets.iter().zip(sources) {
            let from = match from.as_register() {
                Some(_) => {
                    let held = self.new_register();
                    self.code.push(Statement::Move { to: held, from });
                    Operand::register(held)
                }
                None => from,
            };
            later.push(Statement::Move { to, from });
        }
        self.code.extend(later);
    }

    fn call(&mut self, it: &Instruction, index: usize) {
        let callee = &self.callees[&index];
        let args: Vec<_> = it.args.iter().map(|&it| self.operand(it)).collect();
        self.copy(&callee.params, &args);
        self.code.push(Statement::Call {
            target: index,
            depth: callee.depth,
        });
        for (&value, &from) in it.results.iter().zip(&callee.results) {
            let (to, from) = (self.register(value), Operand::register(from));
            self.code.push(Statement::Move { to, from });
        }
    }

    /// `is_stable` says that the rest of the block stores nothing to the array.
    fn load(&mut self, it: &Instruction, array: usize, offset: i64, is_stable: bool) {
        let (value, first) = (it.results[0], self.layout.arrays[&array]);
        let (to, is_input) = (
            self.register(value),
            self.module.arrays[array].storage != Storage::Local,
        );
        let statement = match (first, it.index()) {
            (_, Some(_)) => Statement::Load {
                to,
                array: first,
                offset: offset as isize,
            },
            (Source::Constant(first), None) => Statement::Move {
                to,
                from: Operand::constant(first + offset as usize),
            },
            (Source::Register(first), None)
                if is_input || (is_stable && !self.shared.contains(&value)) =>
            {
                self.in_place.insert(value, first + offset as usize);
                return;
            }
            (Source::Register(first), None) => Statement::Move {
                to,
                from: Operand::register(first + offset as usize),
            },
        };
        self.code.push(statement);
    }

    fn instruction(&mut self, it: &Instruction, state: &State) {
        let to = it.results.first().map_or(0, |&value| self.register(value));
        let read = &it.args[..it.args.len() - usize::from(it.op.rounds())];
        let read: Vec<_> = read.iter().map(|&it| self.operand(it)).collect();
        let [a, b, c] = [0, 1, 2].map(|at| read.get(at).copied().unwrap_or(Operand::register(to)));
        let length = match it.length().map(|it| self.module.constants.integer(it)) {
            Some(Some(digits)) => Length::Digits(digits as usize),
            _ if state.wanted_work(it).is_some() => Length::Work,
            _ => Length::Prec,
        };
        let (bounded, operands) = (it.range != Range::Wide, [a, b]);
        let compute = |operation| Statement::Compute {
            to,
            operation,
            length,
            bounded,
        };
        let statement = match it.op {
            Op::Add => compute(Operation::Add(a, b)),
            Op::Mul => compute(Operation::Mul(a, b)),
            Op::Div => compute(Operation::Div(a, b)),
            Op::Sqrt => compute(Operation::Sqrt(a)),
            Op::Fma => compute(Operation::Fma(a, b, c)),
            Op::Round => compute(Operation::Round(a)),
            Op::Shorten => Statement::Shorten { to, from: a },
            Op::Min | Op::Max => Statement::Choose {
                to,
                operands,
                is_max: it.op == Op::Max,
            },
            Op::HighProduct => Statement::HighProduct { to, operands },
            Op::LowProduct => Statement::LowProduct { to, operands },
            Op::Exponent => Statement::Exponent { to, of: a },
            Op::PowerOfTwo => Statement::PowerOfTwo { to, n: a },
            Op::Mid => Statement::Mid { to, of: a },
            Op::Radius => Statement::Radius { to, of: a },
            Op::Widen => Statement::Widen { to, x: a, e: b },
            Op::Prec => Statement::GetPrec { to },
            Op::SetPrec => {
                self.code.push(Statement::SetPrec { from: a });
                Statement::GetPrec { to }
            }
            Op::Step => Statement::Step,
            Op::Rare => return,
            Op::Store { array, offset } => match (self.layout.arrays[&array], it.index()) {
                (Source::Register(first), None) => Statement::Move {
                    to: first + offset as usize,
                    from: a,
                },
                (Source::Register(array), Some(_)) => Statement::Store {
                    array,
                    offset: offset as isize,
                    from: a,
                },
                (Source::Constant(_), _) => unreachable!("a constant array is never stored to"),
            },
            Op::Load { .. } | Op::Call(_) => unreachable!("it is selected apart"),
        };
        self.code.push(statement);
    }
}
