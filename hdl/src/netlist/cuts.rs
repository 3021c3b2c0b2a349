//! The places at which a pipeline may be cut.

use std::fmt;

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
