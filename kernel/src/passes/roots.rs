//! Under `--bits`, takes the doubt from the root of a ball that reaches zero, where the true value
//! cannot be negative: `sqrt(abs(a - b))`, `sqrt(max(0, e))`, or the root of a sum of squares.

use std::collections::HashSet;

use crate::ir::{
    Block, BlockId, Edge, Exit, Function, Instruction, Module, Op, Operand, Range, Source, Storage,
    Test,
};

pub(super) fn guard(module: &mut Module, function: &mut Function) {
    let is_root = |it: &Instruction| it.op == Op::Sqrt && it.range == Range::Bounded;
    if !function.instructions().any(is_root) {
        return;
    }
    let signs = Signs::of(module, function);
    for block in 0..function.blocks.len() {
        for at in (0..function.blocks[block].code.len()).rev() {
            let it = &function.blocks[block].code[at];
            if is_root(it) && it.args[0].as_register().is_some() && signs.holds(module, it.args[0])
            {
                add_way_round(module, function, block, at);
            }
        }
    }
}

/// An open order with zero leaves the radicand under `6ρ`, for the `ρ` that `Radius` gives. So
/// the root is within `3·sqrt(ρ)` of zero.
fn add_way_round(module: &mut Module, function: &mut Function, block: BlockId, at: usize) {
    let code = function.blocks[block].code.split_off(at + 1);
    let mut root = function.blocks[block]
        .code
        .pop()
        .expect("the root is there");
    let (radicand, length, place) = (root.args[0], root.args[1], root.place);
    let zero = module.constants.of_integer(0);
    let mut near = Vec::new();
    let mut push = |op, args: &[Operand]| {
        let result = function.new_value();
        let (range, args, results) = (Range::Wide, args.to_vec(), vec![result]);
        near.push(Instruction {
            op,
            range,
            args,
            results,
            place,
        });
        Operand::register(result)
    };
    let radius = push(Op::Radius, &[radicand]);
    let reach = push(Op::Sqrt, &[radius, length]);
    let ball = (0..3).fold(zero, |ball, _| push(Op::Widen, &[ball, reach]));

    let own = function.new_value();
    let params = std::mem::replace(&mut root.results, vec![own]);
    let exit = function.blocks[block].exit.clone();
    let to = function.push(Block { params, code, exit });
    let edges = [(near, ball), (vec![root], Operand::register(own))].map(|(code, result)| {
        let exit = Exit::Jump(Edge {
            to,
            args: vec![result],
        });
        Edge::to(function.push(Block {
            code,
            ..Block::of(exit)
        }))
    });
    let (test, args) = (Test::IsOpen, [radicand, zero]);
    function.blocks[block].exit = Exit::Branch {
        test,
        args,
        edges,
        place,
    };
}

/// The values and arrays whose true values may be negative. All start out as if they could not.
struct Signs {
    values: HashSet<usize>,
    arrays: HashSet<usize>,
}

impl Signs {
    fn of(module: &Module, function: &Function) -> Self {
        let values = function.blocks[0].params.iter().copied().collect();
        let mut signs = Self {
            values,
            arrays: HashSet::new(),
        };
        for (index, array) in module.arrays.iter().enumerate() {
            let is_signed = match &array.storage {
                Storage::Local => false,
                Storage::Inputs(_) => true,
                Storage::Constants(all) => all.iter().any(|it| !signs.holds(module, *it)),
            };
            signs.arrays.extend(is_signed.then_some(index));
        }
        let mut known = None;
        loop {
            function
                .blocks
                .iter()
                .for_each(|block| signs.visit(module, function, block));
            let count = signs.values.len() + signs.arrays.len();
            if known.replace(count) == Some(count) {
                return signs;
            }
        }
    }

    /// Whether the operand cannot be negative.
    fn holds(&self, module: &Module, operand: Operand) -> bool {
        match operand.source {
            Source::Constant(index) => !operand.negated || module.constants[index].value.is_zero(),
            Source::Register(value) => {
                !operand.negated && (operand.absolute || !self.values.contains(&value))
            }
        }
    }

    fn visit(&mut self, module: &Module, function: &Function, block: &Block) {
        for it in &block.code {
            let arg = |at: usize| self.holds(module, it.args[at]);
            let product = || it.args[0] == it.args[1] || (arg(0) && arg(1));
            let holds = match it.op {
                Op::Sqrt => true,
                Op::Round | Op::Shorten | Op::Store { .. } => arg(0),
                Op::Add | Op::Min => arg(0) && arg(1),
                Op::Max => arg(0) || arg(1),
                Op::Mul | Op::Div => product(),
                Op::Fma => product() && arg(2),
                Op::Load { array, .. } => !self.arrays.contains(&array),
                Op::Call(callee) => module.functions[callee].is_nonnegative,
                _ => false,
            };
            match it.op {
                _ if holds => {}
                Op::Store { array, .. } => self.arrays.extend([array]),
                _ => self.values.extend(&it.results),
            }
        }
        for edge in block.exit.edges() {
            for (&param, &arg) in function.blocks[edge.to].params.iter().zip(&edge.args) {
                if !self.holds(module, arg) {
                    self.values.insert(param);
                }
            }
        }
    }
}
