//! The grossdigit adder: align, sum each column, pass the carries on.

mod order;

use std::rc::Rc;

use super::{Block, unrounded::Unrounded};
use crate::{
    interface::bits_for,
    netlist::{Cut, Definition, LongDelay, Module, Signal, Speedup, Target, bundle, concat, cuts},
    parts::{
        carry::{add_with_carry, carries, column_bits, long_sum},
        compare::compare,
        lengths::in_use,
        shift::Aligned,
        wiring::Wiring,
    },
};
use order::order;

cuts! {
    COMPARE_EXPONENTS;
    SWAP;
    /// It is better between the exponents' chain and the wide shift that it steers.
    ALIGN_PARTLY.shallow().prefer(&SWAP);
    ALIGN.shallow();
    SUM_COLUMNS;
    /// It is better between the two chains of a sum.
    pub SUM.shallow().prefer(&SUM_COLUMNS);
}

const DESCRIPTION: &str = "\
The grossdigit adder: a + b, pipelined, with a new pair in every cycle. To subtract, flip a sign.

An operand is its first `len` digits, the leading one highest, unless `zero` is set. Every exponent
is in two's complement, and is the weight of the top bit of its digits.

`sum` is the magnitude, not normalized, with a bit above the larger operand for the carry.
`sum_sticky` says that the exact magnitude is larger, by less than it takes to change the first
n+1 significant bits, where `b_digits` has n bits. The sign of a zero sum means nothing.

Leading bits must be set. Where `a_digits` is the wider, it may also be a whole product under
one zero bit, or anything at all while b is zero.";

/// Beyond this many bits, a carry has no time to cross the sum and come back to every column.
const WIDEST_END_AROUND: usize = 300;
/// The stages beside which the sign of a wider difference is found.
const PREDICTION_CUTS: [Cut; 4] = [
    ALIGN_PARTLY.level(1),
    ALIGN_PARTLY.level(2),
    ALIGN,
    SUM_COLUMNS,
];

bundle! {
    pub struct Addend {
        digits: Signal,
        len: Signal,
        zero: Signal,
        exponent: Signal,
        sign: Signal,
    }
}

impl Addend {
    /// The widths of an addend of `bits` bits.
    pub fn zero(digit_bits: usize, bits: usize, exponent_bits: usize) -> Self {
        Self {
            digits: Signal::zeros(bits),
            len: Signal::zeros(bits_for(bits.div_ceil(digit_bits))),
            zero: Signal::flag(true),
            exponent: Signal::zeros(exponent_bits),
            sign: Signal::flag(false),
        }
    }

    /// A flag for each digit that counts.
    pub fn used(&self, digit_bits: usize) -> Signal {
        let count = self.digits.width().div_ceil(digit_bits);
        concat(in_use(&self.len, count)) & (!&self.zero).repeat(count)
    }
}

/// The sum of a column, with its carry out on top.
struct Column {
    plain: Signal,
    /// The sum with a carry in. A slow clock has time to add that carry afterwards.
    plus_1: Option<Signal>,
}

impl Column {
    fn generates(&self) -> Signal {
        self.plain.msb()
    }

    fn propagates(&self) -> Signal {
        match &self.plus_1 {
            Some(plus_1) => plus_1.msb(),
            None => self.plain.msb() | self.plain.below_top(1).all(),
        }
    }

    fn digit(&self, carry: &Signal) -> Signal {
        match &self.plus_1 {
            Some(plus_1) => carry.mux(plus_1, &self.plain).below_top(1),
            None => self.plain.below_top(1) + carry.zero_extend(self.plain.width() - 1),
        }
    }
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

#[derive(Clone, Copy)]
pub struct Widths {
    pub digit_bits: usize,
    /// `a` is at least as wide as `b`.
    pub a_bits: usize,
    pub b_bits: usize,
    pub exponent_bits: usize,
}

pub fn define(target: &Target, widths: Widths, long_delay: Option<LongDelay>) -> Rc<Definition> {
    let m = target.module(Block::GrossdigitAdder.name(), DESCRIPTION);
    m.move_to_ram(long_delay);
    let Widths {
        digit_bits,
        a_bits,
        b_bits,
        exponent_bits,
    } = widths;
    let [a, b] = [("a", a_bits), ("b", b_bits)].map(|(name, bits)| {
        Addend::zero(digit_bits, bits, exponent_bits)
            .inputs(&m, name)
            .all_at(0)
    });
    let sum = add(&m, digit_bits, &a, &b);
    m.output("sum", sum.digits);
    m.output("sum_exponent", sum.exponent);
    m.output("sum_sign", sum.sign);
    m.output("sum_sticky", sum.sticky);
    m.finish()
}

/// The sum of addends of one width and one sign, with a bit for the carry and one to round by.
pub fn add_magnitudes(m: &Module, digit_bits: usize, a: &Addend, b: &Addend) -> Unrounded {
    let window = b.digits.width() + 1;
    let ordered = order(m, digit_bits, a, b, window);
    m.section("Align the smaller operand, and add.");
    let smaller = ordered
        .smaller
        .right(m, ALIGN_PARTLY, &ordered.distance, window);
    let aligned = m.step(ALIGN, "aligned", smaller.value);
    let larger = ordered.larger.resize_fraction(window);
    Unrounded {
        zero: Signal::flag(false),
        sign: ordered.sign,
        exponent: m.wire("exponent", ordered.exponent.plus(1)),
        digits: m.step(
            SUM,
            "sum",
            long_sum(m, SUM_COLUMNS, "sum", &larger, &aligned),
        ),
        sticky: m.step(
            SUM,
            "sticky",
            m.step(ALIGN, "dropped", smaller.dropped).any(),
        ),
    }
}

/// The adder's logic within `m`. The sum is as its module describes it.
pub fn add(m: &Module, digit_bits: usize, a: &Addend, b: &Addend) -> Unrounded {
    let window = window_bits(a.digits.width(), b.digits.width());
    let subtract = m.wire("subtract", &a.sign ^ &b.sign);
    let ordered = order(m, digit_bits, a, b, window);

    m.section("Align the smaller operand, and take its one's complement to subtract.");
    let smaller = (ordered.smaller.clone()).right(m, ALIGN_PARTLY, &ordered.distance, window);
    let aligned = m.step(ALIGN, "aligned", smaller.value.inverted_if(&subtract));
    let dropped = m.step(ALIGN, "aligned_dropped", &smaller.dropped);

    m.section("Sum each column.");
    let larger = ordered
        .whole_larger(m, &smaller.value)
        .resize_fraction(window);
    let columns = sum_columns(m, column_bits(digit_bits), &larger, &aligned);
    let sticky = m.step(SUM_COLUMNS, "sticky", dropped.any());

    m.section("Pass the carries on. A carry in completes the two's complement of a difference.");
    let generates = m.wire("generates", concat(columns.iter().map(Column::generates)));
    let propagates = m.wire("propagates", concat(columns.iter().map(Column::propagates)));
    let carries_from =
        |name: &str, carry_in: &Signal| carries(m, name, &generates, &propagates, carry_in);
    // A narrow sum is aligned in fewer steps.
    let has_time = PREDICTION_CUTS.into_iter().all(|cut| m.cuts(cut))
        && smaller.value.stage() >= ordered.larger.stage().map(|stage| stage + 2);
    let predicted = (has_time && (m.builds(Speedup::SignPrediction) || window > WIDEST_END_AROUND))
        .then(|| predict_negative(m, &ordered.larger, &ordered.distance, &smaller, &subtract));
    let (negative, carries) = match &predicted {
        Some(negative) => {
            let carry_in = m.step(
                SUM_COLUMNS,
                "carry_in",
                !negative & &subtract & !dropped.any(),
            );
            (negative.clone(), carries_from("carries", &carry_in))
        }
        // The carry out comes round, unless the dropped bits borrow it. Without one, the
        // difference is negative.
        None => {
            let plain = carries_from("plain_carries", &Signal::flag(false));
            let more = carries_from("more_carries", &Signal::flag(true));
            let comes_round = m.wire("comes_round", &subtract & plain.msb() & !&sticky);
            let negative = m.wire("negative", &subtract & !plain.msb());
            (negative, m.wire("carries", comes_round.mux(more, plain)))
        }
    };
    let magnitude = |(at, (column, carry)): (usize, (&Column, Signal))| {
        let inverts = match predicted {
            Some(_) => m.step_replica(SUM_COLUMNS, &format!("column_{at}_inverts"), &negative),
            None => negative.clone(),
        };
        m.wire(
            &format!("column_{at}_magnitude"),
            column.digit(&carry).inverted_if(inverts),
        )
    };
    let magnitude = concat(
        columns
            .iter()
            .zip(carries.below_top(1).chunks(1))
            .enumerate()
            .map(magnitude),
    );
    let sum = m.step(SUM, "sum", concat([!&subtract & carries.msb(), magnitude]));
    let exponent = m.wire("exponent", ordered.exponent.plus(1));
    let sign = m.wire("sign", ordered.sign ^ negative);
    Unrounded {
        zero: Signal::flag(false),
        exponent: exponent.beside(&sum),
        sign: sign.beside(&sum),
        sticky: sticky.beside(&sum),
        digits: sum,
    }
}

/// Whether a difference is negative, a stage before its columns are summed. It can be only if the
/// smaller operand moves by two places at most, so the first stage of the shift tells.
fn predict_negative(
    m: &Module,
    larger: &Signal,
    distance: &Signal,
    smaller: &Aligned,
    subtract: &Signal,
) -> Signal {
    let is_near = m.wire(
        "is_near",
        subtract & !distance.above(smaller.fine_bits).any(),
    );
    let larger = larger.resize_fraction(smaller.fine.width());
    let negative = m.register(
        "negative",
        compare(m, ALIGN_PARTLY.level(2), &larger, &smaller.fine).less & is_near,
    );
    negative.delayed_to(smaller.value.stage().map_or(0, |stage| stage + 1))
}

/// The columns from the top.
fn sum_columns(m: &Module, bits: usize, a: &Signal, b: &Signal) -> Vec<Column> {
    let columns = a.chunks(bits).into_iter().zip(b.chunks(bits)).enumerate();
    let column = |(index, (a, b)): (usize, (Signal, Signal))| {
        let sum = |suffix: &str, carry: bool| {
            let name = format!("column_{index}{suffix}");
            let sum = add_with_carry(m, &format!("{name}_sum"), &a, &b, &Signal::flag(carry));
            m.step(SUM_COLUMNS, &name, sum)
        };
        Column {
            plain: sum("", false),
            plus_1: m.builds(Speedup::CarrySelect).then(|| sum("_plus_1", true)),
        }
    };
    columns.map(column).collect()
}
