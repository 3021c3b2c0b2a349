//! The grossdigit adder: align, sum each column, pass the carries on.

use std::rc::Rc;

use crate::{
    Block, Config, Pipeline,
    interface::bits_for,
    netlist::{Bundle, Definition, Module, Signal, bundle, concat},
    parts::{
        carry::{Lookahead, add_with_carry, column_bits, raised},
        lengths::{covered, masked},
        shift::{Shifted, saturated},
    },
};

const DESCRIPTION: &str = "\
The grossdigit adder: a + b, pipelined, with a new pair in every cycle. To subtract, flip a sign.

An operand is its first `len` digits, the leading one highest; a `len` of 0 makes it zero. Every
exponent is in two's complement, and is the weight of the top bit of its digits.

`sum` is the magnitude, not normalized, with a bit above the larger operand for the carry.
`sum_sticky` says that the exact magnitude is larger, by less than it takes to change the first
n+1 significant bits, where `b_digits` has n bits. The sign of a zero sum means nothing.

Leading bits must be set. Where `a_digits` is the wider, it may also be a whole product under
one zero bit, or anything at all while b is zero.";

bundle! {
    pub struct Addend {
        digits: Signal,
        len: Signal,
        exponent: Signal,
        sign: Signal,
    }
}

impl Addend {
    /// The widths of an addend of `bits` bits.
    pub fn zero(config: &Config, bits: usize, exponent_bits: usize) -> Self {
        Self {
            digits: Signal::zeros(bits),
            len: Signal::zeros(bits_for(bits.div_ceil(config.format().digit_bits()))),
            exponent: Signal::zeros(exponent_bits),
            sign: Signal::flag(false),
        }
    }
}

/// The operands in the order of their exponents.
struct Ordered {
    larger: Signal,
    smaller: Shifted,
    distance: Signal,
    exponent: Signal,
    sign: Signal,
}

/// The bits of the larger operand's place in which the sum is formed.
///
/// Bits fall out of it only when at most one leading bit cancels, which takes a guard bit beside
/// the rounding bit. A product starts up to two places lower.
pub fn window_bits(a_bits: usize, b_bits: usize) -> usize {
    if a_bits == b_bits {
        b_bits + 2
    } else {
        a_bits.max(b_bits + 4)
    }
}

pub fn define(config: &Config, a_bits: usize, exponent_bits: usize) -> Rc<Definition> {
    let m = Module::new(
        &config.module_name(Block::GrossdigitAdder.name()),
        DESCRIPTION,
    );
    let (format, pipeline) = (config.format(), config.pipeline());
    let window = window_bits(a_bits, format.max_bits());
    let [a, b] = [("a", a_bits), ("b", format.max_bits())].map(|(name, bits)| {
        Addend::zero(config, bits, exponent_bits)
            .map(name, &mut |name, like| m.input(name, like.width()).at(0))
    });
    let subtract = m.wire("subtract", &a.sign ^ &b.sign);
    let ordered = order(&m, config, &a, &b, window);

    m.section("Align the smaller operand, and take its one's complement to subtract.");
    let smaller = ordered
        .smaller
        .right(&m, pipeline, &ordered.distance, window);
    let aligned = m.register("aligned", smaller.value.inverted_if(&subtract));
    let dropped = m.register("aligned_dropped", &smaller.dropped);

    m.section("Sum each column, with a carry in and without.");
    let larger = ordered.larger.resize_fraction(window);
    let (columns, lookahead) = sum_columns(
        &m,
        pipeline,
        column_bits(format.digit_bits()),
        &larger,
        &aligned,
    );
    let sticky = pipeline.cut(&m, "sticky", dropped.any());

    m.section(
        "Pass the carries on. The carry out of a difference comes round to make the two's\n\
         complement, unless the dropped bits borrow it. With no carry, the difference is negative.",
    );
    let lookahead = lookahead.complete(&m);
    let carries_out = &lookahead.generates;
    let comes_round = m.wire("comes_round", &subtract & carries_out.msb() & !&sticky);
    let reached = raised(&lookahead.propagates, 1);
    let carries = m.wire(
        "carries",
        carries_out.shift_left(1) | reached.when(comes_round),
    );
    let negative = m.wire("negative", &subtract & !carries_out.msb());
    let chosen = columns.iter().zip(carries.chunks(1));
    let chosen = concat(chosen.map(|([plain, more], carry)| carry.mux(more, plain)));
    let chosen = m.wire("chosen", chosen);
    let sum = concat([
        !&subtract & carries_out.msb(),
        chosen.inverted_if(&negative),
    ]);
    let sum = m.register("sum", sum);

    let last = sum.stage().expect("the sum follows the inputs");
    let exponent = m.register("exponent", ordered.exponent.plus(1));
    m.output("sum", sum);
    m.output("sum_exponent", exponent.delayed_to(last));
    m.output("sum_sign", m.register("sign", ordered.sign ^ negative));
    m.output("sum_sticky", sticky.delayed_to(last));
    m.finish()
}

fn order(m: &Module, config: &Config, a: &Addend, b: &Addend, window: usize) -> Ordered {
    let (digit_bits, pipeline) = (config.format().digit_bits(), config.pipeline());
    m.section("Compare the exponents. A zero is the smaller operand, whatever its exponent.");
    let widened = |addend: &Addend| addend.exponent.sign_extend(addend.exponent.width() + 1);
    let a_excess = m.wire("a_excess", widened(a) - widened(b));
    let b_excess = m.wire("b_excess", &b.exponent - &a.exponent);
    let swap = m.wire("swap", b.len.any() & (!a.len.any() | a_excess.msb()));

    // A select for each digit takes the section too, and spreads the load of `swap`.
    let routes = |name: &str, addend: &Addend, is_larger: Signal| {
        let used = concat(covered(
            &addend.len,
            addend.digits.width().div_ceil(digit_bits),
        ));
        let used = m.wire(&format!("{name}_used"), used);
        let digits = m.register(&format!("{name}_digits"), &addend.digits);
        [("larger", is_larger.clone()), ("smaller", !is_larger)].map(|(route, taken)| {
            let taken = &used & taken.repeat(used.width());
            let taken = m.register(&format!("{name}_is_{route}"), taken);
            masked(&digits, digit_bits, &taken.chunks(1))
        })
    };
    let [a_larger, a_smaller] = routes("a", a, !&swap);
    let [b_larger, b_smaller] = routes("b", b, swap.clone());
    let swap = swap.delayed(1);

    m.section("Put the operand of the larger exponent first. The other needs one bit more than b.");
    let kept = a.digits.width().min(b.digits.width() + 1);
    let a_smaller = m.wire("a_smaller", a_smaller);
    let tail = a_smaller.below_top(kept).chunks(column_bits(digit_bits));
    let smaller = Shifted {
        value: a_smaller.top(kept) | b_smaller.resize_fraction(kept),
        dropped: concat(tail.iter().map(Signal::any)),
    };
    let distance = m.wire("distance", swap.mux(b_excess, a_excess.below_top(1)));
    Ordered {
        larger: pipeline.cut(
            m,
            "larger",
            b_larger.resize_fraction(a.digits.width()) | a_larger,
        ),
        smaller: smaller.cut(m, pipeline, "smaller"),
        distance: pipeline.cut(m, "shift", saturated(&distance, bits_for(window))),
        exponent: pipeline.cut(m, "larger_exponent", swap.mux(&b.exponent, &a.exponent)),
        sign: pipeline.cut(m, "larger_sign", swap.mux(&b.sign, &a.sign)),
    }
}

/// For each column from the top, its sum without a carry in and with one; and their carries out.
fn sum_columns(
    m: &Module,
    pipeline: Pipeline,
    bits: usize,
    a: &Signal,
    b: &Signal,
) -> (Vec<[Signal; 2]>, Lookahead) {
    let (mut columns, mut carries) = (Vec::new(), [Vec::new(), Vec::new()]);
    for (index, (a, b)) in a.chunks(bits).iter().zip(b.chunks(bits)).enumerate() {
        columns.push([("", false), ("_plus_1", true)].map(|(suffix, carry)| {
            let name = format!("column_{index}{suffix}");
            let sum = add_with_carry(m, &format!("{name}_sum"), a, &b, &Signal::flag(carry));
            carries[usize::from(carry)].push(sum.msb());
            pipeline.cut(m, &name, sum.below_top(1))
        }));
    }
    let [generates, propagates] = carries.map(concat);
    let lookahead = Lookahead::new(
        m.wire("generates", generates),
        m.wire("propagates", propagates),
    );
    // This stage has time for the first step of the lookahead, and the next has none to spare.
    (
        columns,
        lookahead.doubled(|name, flags| pipeline.cut(m, name, flags)),
    )
}
