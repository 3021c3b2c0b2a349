//! The adder's first steps: which operand stays, and which is shifted.

use super::{ALIGN, Addend, COMPARE_EXPONENTS, SWAP};
use crate::{
    interface::bits_for,
    netlist::{Module, Signal, Wait, concat},
    parts::{
        carry::column_bits,
        lengths::{cleared, masked},
        search::any_of_each,
        shift::{Shifted, saturated},
    },
};

/// The operands in the order of their exponents.
pub struct Ordered {
    /// As far down as a smaller operand reaches that could exceed it.
    pub larger: Signal,
    tail: Tail,
    pub smaller: Shifted,
    pub distance: Signal,
    pub exponent: Signal,
    pub sign: Signal,
}

/// The low bits of a wide `a`. Until the sum, it only matters whether they hold a one.
struct Tail {
    bits: Signal,
    /// The bits above them.
    head_bits: usize,
    digit_bits: usize,
    /// For each digit of `a`, whether it is part of the larger operand.
    is_larger: Signal,
}

impl Ordered {
    /// All of the larger operand, for the step after that in which the smaller becomes `aligned`.
    pub fn whole_larger(&self, m: &Module, aligned: &Signal) -> Signal {
        concat([&self.larger, &self.tail.beside(m, aligned)])
    }
}

impl Tail {
    /// `bits` in their place among the digits of `a`.
    fn placed(&self, bits: &Signal) -> Signal {
        bits.zero_extend(self.head_bits + bits.width())
    }

    /// Flags of which one is set if there is a one in the digits that are `chosen`.
    fn holds_one(&self, m: &Module, chosen: &Signal) -> Signal {
        let digits = self.placed(&self.bits).chunks(self.digit_bits);
        let flags = |(at, (digit, chosen)): (usize, (&Signal, Signal))| {
            let ones = any_of_each(digit, column_bits(self.digit_bits));
            m.step(COMPARE_EXPONENTS, &format!("a_tail_{at}"), ones)
                .when(chosen)
        };
        let flags = digits.iter().zip(chosen.chunks(1)).enumerate().map(flags);
        concat(flags.filter(|flags| !flags.is_always(false)))
    }

    fn beside(&self, m: &Module, aligned: &Signal) -> Signal {
        let bits = match (self.bits.stage(), aligned.stage()) {
            (Some(from), Some(to))
                if m.cuts(ALIGN) && m.is_worth_a_ring(self.bits.width(), to - from) =>
            {
                m.ring("a_tail", &self.bits, &Wait::of(to - from)).at(to)
            }
            _ => self.bits.beside(aligned),
        };
        let is_larger = self.is_larger.chunks(1);
        let bits = cleared(&self.placed(&bits), self.digit_bits, &is_larger);
        m.step(ALIGN, "larger_tail", bits.below_top(self.head_bits))
    }
}

pub fn order(m: &Module, digit_bits: usize, a: &Addend, b: &Addend, window: usize) -> Ordered {
    m.section("Compare the exponents. A zero is the smaller operand, whatever its exponent.");
    let widened = |addend: &Addend| addend.exponent.sign_extend(addend.exponent.width() + 1);
    let a_excess = m.wire("a_excess", widened(a) - widened(b));
    let swap = m.step(
        COMPARE_EXPONENTS,
        "swap",
        !&b.zero & (&a.zero | a_excess.msb()),
    );
    let b_excess = m.step(COMPARE_EXPONENTS, "b_excess", &b.exponent - &a.exponent);
    let kept = a.digits.width().min(b.digits.width() + 1);
    let head_bits = a.digits.width().min(kept + 2);
    let [(a_digits, a_used), (b_digits, b_used)] = [("a", a), ("b", b)].map(|(name, addend)| {
        let used = m.step(
            COMPARE_EXPONENTS,
            &format!("{name}_used"),
            addend.used(digit_bits),
        );
        (
            m.step(
                COMPARE_EXPONENTS,
                &format!("{name}_digits"),
                addend.digits.top(head_bits.min(addend.digits.width())),
            ),
            used,
        )
    });

    m.section("Put the operand of the larger exponent first. The other needs one bit more than b.");
    // A select for each digit takes the section too, and spreads the load of `swap`.
    let route = |name: &str, digits: &Signal, used: &Signal, taken: Signal| {
        let chosen = m.wire(name, used.when(taken));
        (masked(digits, digit_bits, &chosen.chunks(1)), chosen)
    };
    let (a_larger, is_larger) = route("a_is_larger", &a_digits, &a_used, !&swap);
    let (a_smaller, is_smaller) = route("a_is_smaller", &a_digits, &a_used, swap.clone());
    let (b_larger, _) = route("b_is_larger", &b_digits, &b_used, swap.clone());
    let (b_smaller, _) = route("b_is_smaller", &b_digits, &b_used, !&swap);
    let tail = Tail {
        bits: m.wire("a_tail", a.digits.below_top(head_bits)),
        head_bits,
        digit_bits,
        is_larger,
    };
    let a_smaller = m.wire("a_smaller", a_smaller);
    let smaller = Shifted {
        value: a_smaller.top(kept) | b_smaller.resize_fraction(kept),
        dropped: concat([
            any_of_each(&a_smaller.below_top(kept), kept),
            tail.holds_one(m, &is_smaller),
        ]),
    };
    // A zero stays zero at any distance, so the distance need not wait for `swap`.
    let distance = m.wire(
        "distance",
        a_excess.msb().mux(b_excess, a_excess.below_top(1)),
    );
    Ordered {
        larger: m.step(
            SWAP,
            "larger",
            b_larger.resize_fraction(head_bits) | a_larger,
        ),
        tail,
        smaller: m.step_all(SWAP, "smaller", &smaller),
        distance: m.step(SWAP, "shift", saturated(&distance, bits_for(window))),
        exponent: m.step(SWAP, "larger_exponent", swap.mux(&b.exponent, &a.exponent)),
        sign: m.step(SWAP, "larger_sign", swap.mux(&b.sign, &a.sign)),
    }
}
