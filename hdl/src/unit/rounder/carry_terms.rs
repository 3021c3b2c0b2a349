//! The decision to round up, made on each digit's own carry chain.
//!
//! The mode comes from one side of the chip and the lost bits from the other. A gate that joined
//! them could be placed at the mode, and the lost bits would then cross twice in a cycle.

use super::summary::Summary;
use crate::netlist::{Module, Signal, bundle, concat};

bundle! {
    /// Each has a bit for each digit. All but the first are replicas.
    pub struct CarryTerms {
        /// A carry into the last digit would reach this one.
        reached: Signal,
        /// A digit beyond the precision has a one below its top bit.
        is_lost: Signal,
        /// The value is rounded up if that is so, and even if not.
        up_if_lost: Signal,
        up_anyway: Signal,
    }
}

impl CarryTerms {
    pub fn of(summary: &Summary, reached: &Signal) -> Self {
        // Out of range a flag may be unknown, and a simulator would spread that over the whole sum.
        let each = |flag: Signal| flag.when(&summary.in_range).repeat(reached.width());
        let pending = (summary.direction).pending(&summary.is_odd, &summary.half, &summary.sticky);
        Self {
            reached: reached.clone(),
            is_lost: each(summary.lost.any()),
            up_if_lost: each(pending.up_if_any),
            up_anyway: each(pending.up_if_none),
        }
    }

    /// The rounded digits. These must be registers.
    pub fn increment(&self, m: &Module, digits: &[Signal]) -> Signal {
        for replicas in [&self.is_lost, &self.up_if_lost, &self.up_anyway] {
            m.keep_replica(replicas);
        }
        let rounded = |(at, digit): (usize, &Signal)| {
            let own = |flags: &Signal| flags.below_top(at).msb();
            // Three places below the digit carry `reached & (up_anyway | up_if_lost & is_lost)`.
            let ours = [&self.reached, &self.up_anyway, &self.is_lost].map(own);
            let ours = concat([digit, &concat(ours)]);
            let theirs = concat([Signal::flag(true), own(&self.up_if_lost)]);
            let sum = &ours + theirs.zero_extend(ours.width());
            m.wire(&format!("digit_{at}"), sum).top(digit.width())
        };
        concat(digits.iter().enumerate().map(rounded))
    }
}
