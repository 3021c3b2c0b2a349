//! Shifters that remember whether they dropped a one.

use crate::netlist::{Cut, Module, Signal, any, bundle, concat, select};

bundle! {
    /// A fraction, and flags of which one is set if a one was dropped below it.
    ///
    /// The flags are joined in the step after the shift, where there is time for it.
    pub struct Shifted {
        value: Signal,
        dropped: Signal,
    }
}

/// The outcome of a right shift. Its last step has no cut, so the caller can add a gate.
pub struct Aligned {
    pub value: Signal,
    pub dropped: Signal,
    /// The value after the first step, which shifts by the low `fine_bits` of the amount.
    pub fine: Signal,
    pub fine_bits: usize,
}

impl Shifted {
    pub fn exact(value: &Signal) -> Self {
        Self {
            value: value.clone(),
            dropped: Signal::zeros(0),
        }
    }

    pub fn sticky(&self) -> Signal {
        self.dropped.any()
    }

    /// Shifts right by any `amount`, into a window of `width` bits, with a `cut` between steps.
    ///
    /// Fine steps come first, while the value is still narrower than the window.
    pub fn right(self, m: &Module, cut: Cut, amount: &Signal, width: usize) -> Aligned {
        let steps = ((amount.width() + 1) / 3).max(1);
        let level_at = |step: usize| (amount.width() * step).div_ceil(steps);
        let (mut shifted, mut fine) = (self, None);
        for step in 0..steps {
            if step > 0 {
                shifted = m.step_all(cut.level(step), &format!("aligned_{step}"), &shifted);
                fine.get_or_insert(shifted.value.clone());
            }
            let (first, end) = (level_at(step), level_at(step + 1));
            shifted = shifted.right_step(m, &amount.slice(first..end), 1 << first, width);
        }
        Aligned {
            value: shifted.value.resize_fraction(width),
            dropped: shifted.dropped,
            fine: fine.unwrap_or(shifted.value),
            fine_bits: level_at(1),
        }
    }

    fn right_step(&self, m: &Module, steps: &Signal, step_bits: usize, width: usize) -> Self {
        let steps = steps.beside(&self.value);
        let mut value = self.value.clone();
        for level in 0..steps.width() {
            let places = step_bits << level;
            let wider = value.resize_fraction(width.min(value.width() + places));
            let moved = steps.bit(level).mux(wider.shift_right(places), wider);
            value = m.wire(&format!("right_{places}"), moved);
        }
        let before = self.value.resize_fraction(value.width());
        let pieces = (0..before.width()).step_by(step_bits).zip(0..);
        let dropped = pieces.map(|(lsb, index)| {
            before.slice(lsb..before.width().min(lsb + step_bits)).any() & steps.exceeds(index)
        });
        Self {
            dropped: concat(
                dropped
                    .filter(|flag| !flag.is_always(false))
                    .chain([self.sticky()]),
            ),
            value,
        }
    }

    /// As [`left`](Self::left), with a flag for each number of steps, that for none the highest.
    pub fn left_by_flags(
        &self,
        m: &Module,
        flags: &Signal,
        step_bits: usize,
        width: usize,
    ) -> Self {
        let before = self.value.beside(flags);
        let flags = flags.chunks(1);
        let moved = |steps: usize| {
            before
                .shift_left(steps * step_bits)
                .top(width.min(before.width()))
        };
        let value = select(
            flags
                .iter()
                .enumerate()
                .map(|(steps, flag)| (flag, moved(steps))),
        );
        let pieces = before.below_top(width).chunks(step_bits);
        let dropped = pieces
            .iter()
            .enumerate()
            .map(|(index, piece)| piece.any() & any(&flags[..=index]));
        Self {
            value: m.wire(&format!("left_by_{step_bits}s"), value),
            dropped: concat(dropped.chain([self.sticky()])),
        }
    }

    /// Shifts left by `steps` times `step_bits`, and keeps at most `width` bits.
    pub fn left(&self, m: &Module, steps: &Signal, step_bits: usize, width: usize) -> Self {
        let before = self.value.beside(steps);
        let mut value = before.clone();
        for level in (0..steps.width()).rev() {
            let places = step_bits << level;
            let needed = value.width().min(width + places - step_bits);
            let moved = steps.bit(level).mux(value.shift_left(places), &value);
            value = m.wire(&format!("left_{places}"), moved.top(needed));
        }
        let pieces = before.below_top(width).chunks(step_bits);
        let dropped = (0..)
            .zip(pieces)
            .map(|(index, piece)| piece.any() & !steps.exceeds(index));
        Self {
            value: value.top(value.width().min(width)),
            dropped: concat(dropped.chain([self.sticky()])),
        }
    }
}

/// An unsigned amount in `bits` bits, and all ones if it needs more.
pub fn saturated(amount: &Signal, bits: usize) -> Signal {
    amount.resize(bits) | amount.above(bits).any().repeat(bits)
}
