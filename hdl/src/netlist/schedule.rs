//! Which cuts are made, and which speedups are built.

use std::collections::BTreeSet;

use super::cuts::Cut;

/// Logic that serves the clock, and changes no result. A scheduler tries to do without each, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Speedup {
    /// Each column of a sum is added twice, with a carry in and without.
    CarrySelect,
    /// A lane adds its tiles by gates, and has one carry chain.
    CarrySave,
    /// Copies of a register that steers many bits.
    Replication,
    /// A comparator finds the sign of a difference beside the alignment, so that no carry comes
    /// round. It costs two lookup tables a bit.
    SignPrediction,
    /// A register before a normalizer whose sources lie far apart.
    NormalizerRegister,
    /// Each digit's carry chain finishes the decision to round up.
    ChainedRounding,
    /// An operand that waits for a product goes through the idle array, times one, and needs no
    /// memory far from it.
    CopyOnArray,
}

impl Speedup {
    /// Whether a design is smaller without it. A scheduler keeps any other.
    pub fn costs_area(self) -> bool {
        self != Self::CopyOnArray
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Schedule {
    pub cuts: Cuts,
    pub speedups: BTreeSet<Speedup>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cuts {
    All,
    AllBut(Cut),
    Shallow,
    Only(BTreeSet<Cut>),
}

impl Schedule {
    /// Every cut, and the speedups that pay in a design of any size.
    pub fn fast() -> Self {
        use Speedup::*;
        Self {
            cuts: Cuts::All,
            speedups: [CarrySelect, CarrySave, Replication].into(),
        }
    }

    /// About half of the cuts, and no speedup that costs area.
    pub fn shallow(mut self) -> Self {
        self.speedups.retain(|speedup| !speedup.costs_area());
        self.with_cuts(Cuts::Shallow)
    }

    pub fn with_cuts(self, cuts: Cuts) -> Self {
        Self { cuts, ..self }
    }

    /// With `speedup` if it is wanted, and else without.
    pub fn with(mut self, speedup: Speedup, is_wanted: bool) -> Self {
        match is_wanted {
            true => self.speedups.insert(speedup),
            false => self.speedups.remove(&speedup),
        };
        self
    }

    pub fn cuts(&self, cut: Cut) -> bool {
        match &self.cuts {
            Cuts::All => true,
            Cuts::AllBut(left_out) => cut != *left_out,
            Cuts::Shallow => cut.is_shallow,
            Cuts::Only(cuts) => cuts.contains(&cut),
        }
    }
}
