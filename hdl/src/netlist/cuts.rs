//! Registers that a schedule places. Arithmetic names the places, and knows no clock.

use std::fmt;

use super::{child::Bundle, graph::Signal, module::Module, schedule::Speedup};

/// A place where a block may be given a register. Each block declares its own, with [`cuts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cut {
    path: &'static str,
    /// Tells the places apart in a step that repeats, such as the levels of a tree.
    level: Option<usize>,
    pub(super) is_shallow: bool,
    preferred: Option<&'static Cut>,
}

/// Declares cuts, each named for the step that it follows.
macro_rules! cuts {
    ($($(#[$doc:meta])* $visibility:vis $name:ident $(.$option:ident($($value:expr)?))*;)*) => {$(
        $(#[$doc])*
        $visibility const $name: $crate::netlist::Cut =
            $crate::netlist::Cut::new(concat!(module_path!(), "::", stringify!($name)))
                $(.$option($($value)?))*;
    )*};
}
pub(crate) use cuts;

impl Cut {
    pub const fn new(path: &'static str) -> Self {
        Self {
            path,
            level: None,
            is_shallow: false,
            preferred: None,
        }
    }

    /// The shallow pipeline makes this cut too, or its first level.
    pub const fn shallow(self) -> Self {
        Self {
            is_shallow: true,
            ..self
        }
    }

    /// Names an earlier place that synthesis serves better than the delay model can tell.
    ///
    /// Synthesis counts a carry chain in full and wire hardly at all. It lets every path grow as
    /// deep as the deepest, and copies wide logic to shorten that one.
    pub const fn prefer(self, earlier: &'static Self) -> Self {
        Self {
            preferred: Some(earlier),
            ..self
        }
    }

    /// The place at one level of a step that repeats. Levels may be nested.
    pub const fn level(self, level: usize) -> Self {
        let outer = match self.level {
            Some(outer) => (outer + 1) << u16::BITS,
            None => 0,
        };
        Self {
            level: Some(outer + level),
            is_shallow: self.is_shallow && level == 1,
            ..self
        }
    }

    pub fn preferred(self) -> Option<Self> {
        self.preferred.copied()
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.path.rsplit("::").next().unwrap_or_default())?;
        self.level.map_or(Ok(()), |level| write!(f, "({level})"))
    }
}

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
