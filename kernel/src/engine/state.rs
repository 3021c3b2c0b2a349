//! Which values a row's `prec`, second length and index hold, so that none is set needlessly.

use std::collections::HashSet;

use crate::{
    Accuracy,
    ir::{Function, Instruction, Module, Op, Operand, cfg::Cfg},
};

/// The operands that are sure to equal one of those registers.
pub type Held = HashSet<Operand>;

#[derive(Clone, Default)]
pub struct State {
    pub prec: Held,
    pub work: Held,
    pub index: Held,
}

impl State {
    /// The length that this instruction must first put in `work`, unless it is there.
    pub fn wanted_work(&self, it: &Instruction) -> Option<Operand> {
        it.length()
            .filter(|it| it.as_register().is_some() && !self.prec.contains(it))
    }

    pub fn advance(&mut self, it: &Instruction) {
        let results = it.results.iter().copied().map(Operand::register);
        for (wanted, held) in [
            (self.wanted_work(it), &mut self.work),
            (it.index(), &mut self.index),
        ] {
            if let Some(wanted) = wanted.filter(|it| !held.contains(it)) {
                *held = Held::from([wanted]);
            }
        }
        match it.op {
            Op::Prec => self.prec.extend(results),
            // An argument that is not a length itself is never asked for as one.
            Op::SetPrec => self.prec = results.chain([it.args[0]]).collect(),
            Op::Call(_) => (self.work, self.index) = Default::default(),
            _ => {}
        }
    }

    fn parts(&mut self) -> [&mut Held; 3] {
        [&mut self.prec, &mut self.work, &mut self.index]
    }
}

/// The state at the start of each block. It begins hopeful, and only loses members.
pub fn on_entry(module: &Module, function: &Function, is_kernel: bool, cfg: &Cfg) -> Vec<State> {
    let mut entry = State::default();
    entry.prec.extend(function.prec.map(Operand::register));
    if let (true, Accuracy::Digits(digits)) = (is_kernel, module.accuracy) {
        let all = (0..module.constants.all().len()).map(Operand::constant);
        entry
            .prec
            .extend(all.filter(|&it| module.constants.integer(it) == Some(digits as i64)));
    }
    let mut states = vec![None; function.blocks.len()];
    states[0] = Some(entry);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &id in &cfg.order {
            let (block, mut state) = (&function.blocks[id], states[id].clone().unwrap_or_default());
            block.code.iter().for_each(|it| state.advance(it));
            for edge in block.exit.edges() {
                let (mut passed, params) = (state.clone(), &function.blocks[edge.to].params);
                for held in passed.parts() {
                    let pairs = params
                        .iter()
                        .copied()
                        .map(Operand::register)
                        .zip(&edge.args);
                    let given: Vec<_> = pairs
                        .filter(|it| held.contains(it.1))
                        .map(|it| it.0)
                        .collect();
                    held.retain(|it| it.as_register().is_none_or(|it| !params.contains(&it)));
                    held.extend(given);
                }
                let known = states[edge.to].get_or_insert_with(|| passed.clone());
                for (known, passed) in known.parts().into_iter().zip(passed.parts()) {
                    let before = known.len();
                    known.retain(|it| passed.contains(it));
                    has_changed |= known.len() != before;
                }
            }
        }
    }
    states.into_iter().map(Option::unwrap_or_default).collect()
}
