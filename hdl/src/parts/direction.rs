//! What a rounding mode does to a magnitude. Every part that rounds decodes the mode here.

use grossfloat_golden::Rounding;

use super::codes::mode_code;
use crate::netlist::{Bundle, Signal, any, bundle};

bundle! {
    /// At most one is set, and none means truncation.
    pub struct Direction {
        nearest_even: Signal,
        nearest_away: Signal,
        outward: Signal,
        odd: Signal,
    }
}

bundle! {
    /// A decision that lacks only the tails of the digits beyond the precision. Made a stage early,
    /// it keeps those from crossing the chip to the mode and back in one cycle.
    pub struct PendingIncrement {
        up_if_none: Signal,
        up_if_any: Signal,
    }
}

impl PendingIncrement {
    /// Whether the magnitude goes up, given a flag for each tail that holds a one.
    pub fn increments(&self, lost: &Signal) -> Signal {
        &self.up_if_none | (&self.up_if_any & lost.any())
    }
}

pub fn is_mode(mode: &Signal, rounding: Rounding) -> Signal {
    mode.equals(mode_code(rounding))
}

pub fn is_any_mode(mode: &Signal) -> Signal {
    any(Rounding::ALL.map(|rounding| is_mode(mode, rounding)))
}

impl Direction {
    pub fn of(mode: &Signal, sign: &Signal) -> Self {
        let is = |rounding| is_mode(mode, rounding);
        Self {
            nearest_even: is(Rounding::NearestEven),
            nearest_away: is(Rounding::NearestAway),
            outward: sign.mux(is(Rounding::Down), is(Rounding::Up)),
            odd: is(Rounding::Odd),
        }
    }

    /// Whether the magnitude goes up, given its last kept bit, the next, and whether any follow.
    pub fn increments(&self, last: &Signal, half: &Signal, sticky: &Signal) -> Signal {
        // Delaying the flags themselves keeps nameless terms out of the Verilog.
        let Self {
            nearest_even,
            nearest_away,
            outward,
            odd,
        } = self.all_delayed_to(half.stage().max(self.latest_stage()).unwrap_or(0));
        let nearest = half & (nearest_away | (nearest_even & (last | sticky)));
        nearest | ((half | sticky) & (outward | (odd & !last)))
    }

    /// As [`Self::increments`], where more may join `sticky`.
    pub fn pending(&self, last: &Signal, half: &Signal, sticky: &Signal) -> PendingIncrement {
        PendingIncrement {
            up_if_none: self.increments(last, half, sticky),
            up_if_any: self.increments(last, half, &Signal::flag(true)),
        }
    }

    /// Whether an overflow gives infinity, and not the largest number.
    pub fn overflows_to_infinity(&self) -> Signal {
        &self.nearest_even | &self.nearest_away | &self.outward
    }
}
