//! Registers that a schedule places. Arithmetic names the places, and knows no clock.

use super::{child::Bundle, cuts::Cut, graph::Signal, module::Module, schedule::Speedup};

impl Module {
    pub(crate) fn cuts(&self, cut: Cut) -> bool {
        self.target.schedule.cuts(cut)
    }

    pub(crate) fn builds(&self, speedup: Speedup) -> bool {
        self.target.schedule.speedups.contains(&speedup)
    }

    /// Names the value of a step, and holds it in a register if the schedule cuts there.
    pub(crate) fn step(&self, cut: Cut, name: &str, value: impl Into<Signal>) -> Signal {
        let value = match self.cuts(cut) {
            true => self.register(name, value),
            false => self.wire(name, value),
        };
        if value.constant_bits().is_none() {
            let id = self.body.net_of(&value);
            self.body.0.borrow_mut().nets[id].cut = Some(cut);
        }
        value
    }

    /// [`Self::step`] for every signal of a bundle.
    pub(crate) fn step_all<B: Bundle>(&self, cut: Cut, name: &str, bundle: &B) -> B {
        bundle.map(name, &mut |name, signal| self.step(cut, name, signal))
    }

    /// As [`Self::step`], for one of several copies that share out a large load.
    pub(crate) fn step_replica(&self, cut: Cut, name: &str, value: impl Into<Signal>) -> Signal {
        let value = self.step(cut, name, value);
        if self.cuts(cut) {
            self.keep_replica(&value);
        }
        value
    }

    /// Keeps a register apart from its copies, if the schedule has any use for that.
    pub(crate) fn keep_replica(&self, register: &Signal) {
        if self.builds(Speedup::Replication) {
            self.keep(register);
        }
    }

    /// A select as it is at `stage`, from a register of its own where that helps.
    pub(crate) fn select_at(&self, stage: usize, name: &str, select: &Signal) -> Signal {
        let is_early = select.stage().is_some_and(|now| now < stage);
        match is_early && self.builds(Speedup::Replication) {
            true => self.register_copy(name, select.delayed_to(stage - 1)),
            false => select.delayed_to(stage),
        }
    }
}
