//! Carries: along a chain, between columns, and saved for later.

use crate::netlist::{Cut, Module, Signal, concat};

/// The longest carry chain that a column gets. A longer digit is split.
const LONGEST_COLUMN: usize = 64;
/// The longest chain of a sum that has nothing else in its stage.
const LONGEST_CHAIN: usize = 128;
/// The most columns whose carries pass along a chain of their own.
const MOST_CHAINED_COLUMNS: usize = 32;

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

/// `a + b` at a lookup table a bit, with the carry out on top. A carry may wait at `cut` between
/// long columns.
pub fn long_sum(m: &Module, cut: Cut, name: &str, a: &Signal, b: &Signal) -> Signal {
    rippled(m, cut, name, [a, b], |name, [a, b], carry| {
        match b.is_always(false) {
            true => m.wire(name, a.widening_add(carry)),
            false => add_with_carry(m, name, a, b, carry),
        }
    })
}

/// As [`long_sum`] for `a - b`, with the borrow on top.
pub fn long_difference(m: &Module, cut: Cut, name: &str, a: &Signal, b: &Signal) -> Signal {
    rippled(m, cut, name, [a, b], |name, [a, b], borrow| {
        let (no, below) = (&Signal::flag(false), usize::from(!borrow.is_always(false)));
        let difference = concat([no, a, &no.low(below)]) - concat([no, b, &borrow.low(below)]);
        m.wire(name, difference).above(below)
    })
}

fn rippled(
    m: &Module,
    cut: Cut,
    name: &str,
    [a, b]: [&Signal; 2],
    column: impl Fn(&str, [&Signal; 2], &Signal) -> Signal,
) -> Signal {
    let bits = a.width().div_ceil(a.width().div_ceil(LONGEST_CHAIN));
    let (mut carry, mut done) = (Signal::flag(false), Signal::zeros(0));
    for (at, (a, b)) in a.chunks(bits).iter().zip(&b.chunks(bits)).rev().enumerate() {
        let carry_in = m.step(cut.level(at), &format!("{name}_carry_{at}"), carry);
        let sum = column(&format!("{name}_{at}"), [a, b], &carry_in);
        (carry, done) = (sum.msb(), concat([sum.below_top(1), done]));
    }
    concat([carry, done])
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

/// The carry into each column, and on top the carry out of the last, for lists of the columns that
/// generate a carry and of those that give one if they get one.
pub fn carries(
    m: &Module,
    name: &str,
    generates: &Signal,
    propagates: &Signal,
    carry_in: &Signal,
) -> Signal {
    if generates.width() > MOST_CHAINED_COLUMNS {
        return m.wire(name, lookahead(m, name, generates, propagates, carry_in));
    }
    // Synthesis turns a lookahead of gates back into a ripple, but leaves an addition alone.
    let sum = add_with_carry(m, &format!("{name}_chain"), generates, propagates, carry_in);
    m.wire(
        name,
        (generates ^ propagates).zero_extend(sum.width()) ^ sum,
    )
}

/// As [`carries`], from gates, in a depth that grows with the logarithm of the columns.
pub fn lookahead(
    m: &Module,
    name: &str,
    generates: &Signal,
    propagates: &Signal,
    carry_in: &Signal,
) -> Signal {
    let mut carries = concat([generates, carry_in]);
    let mut passes = concat([propagates, &Signal::flag(false)]);
    for span in spans(&carries) {
        let passed = &passes & carries.shift_left(span);
        carries = m.wire(&format!("{name}_over_{}", 2 * span), carries | passed);
        passes = m.wire(
            &format!("{name}_pass_{}", 2 * span),
            &passes & passes.shift_left(span),
        );
    }
    carries
}

fn spans(bits: &Signal) -> impl Iterator<Item = usize> + use<> {
    (0..bits.width().next_power_of_two().ilog2()).map(|level| 1 << level)
}

/// The flags moved up by `places`, with ones below them.
pub fn raised(flags: &Signal, places: usize) -> Signal {
    concat([
        flags.below_top(places),
        Signal::ones(places.min(flags.width())),
    ])
}
