//! Carries: along a chain, between columns, and saved for later.

use crate::netlist::{Module, Signal, concat};

/// The longest carry chain that a column gets. A longer digit is split.
const LONGEST_COLUMN: usize = 64;

/// The width of the columns in which digits of `digit_bits` are added or compared.
pub fn column_bits(digit_bits: usize) -> usize {
    digit_bits.div_ceil(digit_bits.div_ceil(LONGEST_COLUMN))
}

/// `a + b + carry` on one carry chain, with the carry out on top.
pub fn add_with_carry(m: &Module, name: &str, a: &Signal, b: &Signal, carry: &Signal) -> Signal {
    if carry.is_always(false) {
        return m.wire(name, a.widening_add(b));
    }
    let sum = concat([a, carry]).widening_add(&concat([b, carry]));
    m.wire(name, sum).above(1)
}

/// The sum bits and the carry bits of three values. A carry weighs twice its position.
pub fn carry_save(m: &Module, name: &str, [a, b, c]: [&Signal; 3]) -> (Signal, Signal) {
    (
        m.wire(&format!("{name}_parity"), a ^ b ^ c),
        m.wire(&format!("{name}_majority"), (a & b) | (a & c) | (b & c)),
    )
}

/// Bit `i` of the result says whether bits `i` down to 0 are all set.
pub fn all_up_to(m: &Module, name: &str, bits: &Signal) -> Signal {
    let spans = (0..bits.width().next_power_of_two().ilog2()).map(|level| 1 << level);
    spans.fold(bits.clone(), |bits, span| {
        m.wire(&format!("{name}_{}", 2 * span), &bits & raised(&bits, span))
    })
}

/// Carry lookahead. Bit `i` of each list speaks of column `i` and the `span - 1` below it.
pub struct Lookahead {
    /// The columns give a carry when none enters them.
    pub generates: Signal,
    /// They pass on a carry that enters them.
    pub propagates: Signal,
    span: usize,
}

impl Lookahead {
    pub fn new(generates: Signal, propagates: Signal) -> Self {
        Self {
            generates,
            propagates,
            span: 1,
        }
    }

    /// Looks twice as far, and gives each list to `name` to become a wire or a register.
    pub fn doubled(&self, name: impl Fn(&str, Signal) -> Signal) -> Self {
        let Self {
            generates,
            propagates,
            span,
        } = self;
        let passed = propagates & generates.shift_left(*span);
        Self {
            generates: name(&format!("generates_{}", 2 * span), generates | passed),
            propagates: name(
                &format!("propagates_{}", 2 * span),
                propagates & raised(propagates, *span),
            ),
            span: 2 * span,
        }
    }

    /// Looks all the way down to column 0.
    pub fn complete(mut self, m: &Module) -> Self {
        while self.span < self.generates.width() {
            self = self.doubled(|name, flags| m.wire(name, flags));
        }
        self
    }
}

/// The flags moved up by `places`, with ones below them.
pub fn raised(flags: &Signal, places: usize) -> Signal {
    concat([
        flags.below_top(places),
        Signal::ones(places.min(flags.width())),
    ])
}
