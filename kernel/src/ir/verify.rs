//! The rules that every pass keeps.

use super::{
    Exit, Function, Instruction, Module, Op, Source, Storage,
    cfg::{Cfg, Dominators},
};

fn require(holds: bool, rule: &str) -> Result<(), String> {
    holds.then_some(()).ok_or_else(|| rule.to_owned())
}

impl Module {
    /// Fails with the first rule that is broken, and where.
    pub fn verify(&self) -> Result<(), String> {
        let kernel = self.functions.first().ok_or("there is no kernel")?;
        require(
            kernel.blocks[0].params.len() == self.inputs,
            "the kernel takes the row",
        )?;
        for (index, function) in self.functions.iter().enumerate() {
            let placed = |rule| format!("{}: {rule}", function.name);
            self.verify_function(index, function).map_err(placed)?;
        }
        Ok(())
    }

    fn verify_function(&self, index: usize, function: &Function) -> Result<(), String> {
        let mut edges = function.blocks.iter().flat_map(|it| it.exit.edges());
        require(
            edges.all(|edge| {
                let target = function.blocks.get(edge.to).filter(|_| edge.to > 0);
                target.is_some_and(|block| block.params.len() == edge.args.len())
            }),
            "an edge gives each parameter of its block a value, and none leads to the entry",
        )?;
        let cfg = Cfg::of(function);
        let dominators = Dominators::of(&cfg);
        let mut homes = vec![None; function.values];
        for &id in &cfg.order {
            let block = &function.blocks[id];
            let last: Vec<_> = block.exit.operands().copied().collect();
            let middle = block.code.iter().map(|it| (&it.args[..], &it.results[..]));
            let steps = [(&[][..], &block.params[..])].into_iter().chain(middle);
            for (read, written) in steps.chain([(&last[..], &[][..])]) {
                for operand in read {
                    let is_defined = match operand.source {
                        Source::Constant(index) => index < self.constants.all().len(),
                        Source::Register(value) => (homes.get(value).copied().flatten())
                            .is_some_and(|home| dominators.dominates(home, id)),
                    };
                    if !is_defined {
                        return Err(format!("b{id} reads {:?} with no value", operand.source));
                    }
                }
                for &value in written {
                    if homes.get_mut(value).map(|it| it.replace(id)) != Some(None) {
                        return Err(format!("b{id} defines v{value} again"));
                    }
                }
            }
            for instruction in &block.code {
                let placed = |rule| format!("b{id}, {:?}: {rule}", instruction.op);
                self.verify_instruction(index, instruction)
                    .map_err(placed)?;
            }
            if let (0, Exit::Return(outputs)) = (index, &block.exit) {
                require(
                    outputs.len() == self.outputs.len(),
                    "the kernel gives its outputs",
                )?;
            }
        }
        Ok(())
    }

    fn verify_instruction(&self, caller: usize, it: &Instruction) -> Result<(), String> {
        let is_indexed = usize::from(it.index().is_some());
        let counts = match it.op {
            Op::Fma => (4, 1),
            Op::Add | Op::Mul | Op::Div => (3, 1),
            Op::Sqrt | Op::Round | Op::Shorten | Op::Min | Op::Max => (2, 1),
            Op::HighProduct | Op::LowProduct | Op::Widen => (2, 1),
            Op::Exponent | Op::PowerOfTwo | Op::Mid | Op::Radius | Op::SetPrec => (1, 1),
            Op::Prec => (0, 1),
            Op::Step => (0, 0),
            Op::Rare => (1, 0),
            Op::Load { .. } => (is_indexed, 1),
            Op::Store { .. } => (is_indexed + 1, 0),
            Op::Call(callee) => {
                let callee = self.functions.get(callee).filter(|_| callee > caller);
                let blocks = &callee.ok_or("a function calls only later ones")?.blocks;
                let is_due = |exit: &Exit| match exit {
                    Exit::Return(given) => given.len() == it.results.len(),
                    _ => true,
                };
                require(
                    blocks.iter().all(|it| is_due(&it.exit)),
                    "results are returned",
                )?;
                (blocks[0].params.len(), it.results.len())
            }
        };
        require(
            (it.args.len(), it.results.len()) == counts,
            "it has the counts of arguments and results that it should",
        )?;
        if let Some(digits) = it.length().and_then(|it| self.constants.integer(it)) {
            let most = self.format.max_digits() as i64;
            require((1..=most).contains(&digits), "a length is within 1 to T+1")?;
        }
        match it.op {
            Op::Store { array, .. } => require(
                self.arrays[array].storage == Storage::Local,
                "the array is local",
            ),
            Op::SetPrec => require(!self.is_rigorous(), "only the passes choose the length"),
            Op::Prec | Op::Shorten | Op::Mid | Op::Radius | Op::Widen => {
                require(self.is_rigorous(), "there are radii")
            }
            _ => Ok(()),
        }
    }
}
