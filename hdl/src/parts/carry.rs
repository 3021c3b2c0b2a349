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
    spans(bits).fold(bits.clone(), |bits, span| {
        m.wire(&format!("{name}_{}", 2 * span), &bits & raised(&bits, span))
    })
}

/// Bit `i` of the result says whether column `i` gives a carry, when none enters column 0.
pub fn lookahead(m: &Module, generates: &Signal, propagates: &Signal) -> Signal {
    let (mut carries, mut passes) = (generates.clone(), propagates.clone());
    for span in spans(generates) {
        let passed = &passes & carries.shift_left(span);
        carries = m.wire(&format!("carry_of_{}", 2 * span), carries | passed);
        passes = m.wire(
            &format!("pass_of_{}", 2 * span),
            &passes & raised(&passes, span),
        );
    }
    carries
}

/// The flags moved up by `places`, with ones below them.
pub fn raised(flags: &Signal, places: usize) -> Signal {
    concat([flags.below_top(places), Signal::ones(places)])
}

fn spans(bits: &Signal) -> impl Iterator<Item = usize> + use<> {
    (0..bits.width().next_power_of_two().ilog2()).map(|level| 1 << level)
}
