//! Linear function test replacement: a counter that runs to a constant runs to zero instead, so
//! that the sum which advances it can decide the branch.
//!
//! All its values are integers of one digit, so no result changes, and none has a radius.

use std::collections::HashSet;

use crate::ir::{
    BlockId, Exit, Function, Instruction, Module, Op, Operand, Orders, Range, Test, Value,
    cfg::{Cfg, Dominators},
    loops::{Loop, loops},
};

struct Counter {
    /// Its position among the header's parameters.
    param: usize,
    value: Value,
    /// The value that the next turn gets.
    next: Value,
    first: i64,
    step: i64,
    limit: i64,
    preheader: BlockId,
}

pub(super) fn count_to_zero(module: &mut Module, function: &mut Function) {
    // What an edge out of a loop passes on is then read outside the loop.
    function.split_branch_edges();
    let cfg = Cfg::of(function);
    for it in loops(&cfg, &Dominators::of(&cfg)) {
        let counter = Counter::of(module, function, &cfg, &it);
        if let Some(counter) = counter.filter(|counter| counter.only_counts(function, &it)) {
            counter.rewrite(module, function, &it);
        }
    }
}

impl Counter {
    /// The header compares the counter with its limit, and leaves the loop once it has passed it.
    fn of(module: &Module, function: &Function, cfg: &Cfg, it: &Loop) -> Option<Self> {
        let (header, integer) = (&function.blocks[it.header], |it| {
            module.constants.integer(it)
        });
        let Exit::Branch {
            test: Test::Balls(orders) | Test::Exact(orders),
            args,
            edges,
            ..
        } = &header.exit
        else {
            return None;
        };
        let param = header
            .params
            .iter()
            .position(|&it| Operand::register(it) == args[0])?;
        let given = |from: BlockId| {
            let edges = function.blocks[from].exit.edges().iter();
            edges
                .filter(|edge| edge.to == it.header)
                .map(|edge| edge.args[param])
                .next()
        };
        let (preheader, &[latch]) = (it.preheader(function, cfg)?, &it.latches[..]) else {
            return None;
        };
        let next = given(latch).filter(|it| *it == it.bare())?.as_register()?;
        let mut code = it
            .blocks
            .iter()
            .flat_map(|&block| &function.blocks[block].code);
        let sum = code.find(|it| it.op == Op::Add && it.results == [next])?;
        let step = integer(sum.args[usize::from(sum.args[0] == args[0])])?;
        let (first, limit) = (integer(given(preheader)?)?, integer(args[1])?);
        let stays = match edges.each_ref().map(|edge| it.blocks.contains(&edge.to)) {
            [true, false] => *orders,
            [false, true] => !*orders,
            _ => return None,
        };
        let beyond = if step > 0 {
            Orders::GREATER
        } else {
            Orders::LESS
        };
        let ends = step != 0 && stays | beyond != stays && sum.args[..2].contains(&args[0]);
        let bits = module
            .format
            .digit_bits()
            .min(module.format.emax() as usize)
            .min(62);
        let reach: u128 = [first, step, limit]
            .iter()
            .map(|it| u128::from(it.unsigned_abs()))
            .sum();
        let value = header.params[param];
        (ends && reach < 1 << bits).then_some(Self {
            param,
            value,
            next,
            first,
            step,
            limit,
            preheader,
        })
    }

    fn is_read_by(&self, operand: &Operand) -> bool {
        [Some(self.value), Some(self.next)].contains(&operand.as_register())
    }

    /// Within the loop it serves only the test, the sum, and indices, whose offsets can make up.
    fn only_counts(&self, function: &Function, it: &Loop) -> bool {
        let is_index = |it: &Instruction| it.index() == Some(Operand::register(self.value));
        let mut reads = 0;
        for block in it.blocks.iter().map(|&block| &function.blocks[block]) {
            let code = block
                .code
                .iter()
                .flat_map(|it| &it.args[..it.args.len() - usize::from(is_index(it))]);
            let read = code.chain(block.exit.operands());
            reads += read.filter(|it| self.is_read_by(it)).count();
        }
        // The test and the sum read the counter, and the back edge reads the sum.
        reads == 3
    }

    fn rewrite(&self, module: &mut Module, function: &mut Function, it: &Loop) {
        let [zero, one, start, step, limit] =
            [0, 1, self.first - self.limit, self.step, self.limit]
                .map(|it| module.constants.of_integer(it));
        function.blocks[self.preheader].exit.edges_mut()[0].args[self.param] = start;
        if let Exit::Branch { test, args, .. } = &mut function.blocks[it.header].exit
            && let Test::Balls(orders) | Test::Exact(orders) = *test
        {
            (*test, args[1]) = (Test::Exact(orders), zero);
        }
        let counter = Operand::register(self.value);
        for &block in &it.blocks {
            for instruction in &mut function.blocks[block].code {
                if instruction.results == [self.next] {
                    (instruction.range, instruction.args) =
                        (Range::Exact, vec![counter, step, one]);
                } else if instruction.index() == Some(counter)
                    && let Op::Load { offset, .. } | Op::Store { offset, .. } = &mut instruction.op
                {
                    *offset += self.limit;
                }
            }
        }
        // Give the counter its written value back wherever it is read after the loop.
        for block in (0..function.blocks.len()).filter(|block| !it.blocks.contains(block)) {
            let read = function.blocks[block]
                .operands()
                .filter(|it| self.is_read_by(it));
            let read: HashSet<_> = read.filter_map(|it| it.as_register()).collect();
            for old in [self.value, self.next]
                .into_iter()
                .filter(|it| read.contains(it))
            {
                let new = function.new_value_like(old);
                function.blocks[block]
                    .substitute(|it| (it == old).then_some(Operand::register(new)));
                let (args, results) = (vec![Operand::register(old), limit, one], vec![new]);
                let sum = Instruction {
                    op: Op::Add,
                    range: Range::Exact,
                    args,
                    results,
                    place: None,
                };
                function.blocks[block].code.insert(0, sum);
            }
        }
    }
}
