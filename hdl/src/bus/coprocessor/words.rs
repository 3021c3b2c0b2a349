//! Between numbers as they are kept and the words on the unit's ports.

use grossfloat_golden::Op;

use super::{
    super::map::BUS_BITS,
    Context,
    numbers::Stored,
    scheduler::{Schedule, Section},
};
use crate::{
    Interface,
    netlist::{Bundle, Module, Signal, any, concat, select},
    parts::wiring::field,
};

fn takes_pattern(op: Op) -> bool {
    op.number_operands() == 0
}

/// Whether the result of `op` is something other than a number.
pub(super) fn gives_pattern(op: Op) -> bool {
    op == Op::Cmp || (op.pattern_bits().is_some() && !takes_pattern(op))
}

/// A pattern runs from its lowest word up, and a significand from its highest down.
fn words_reversed(bits: &Signal) -> Signal {
    concat(bits.chunks(BUS_BITS).into_iter().rev())
}

/// The registers that feed `req_a`, `req_b` and `req_c`.
pub(super) fn operands(
    m: &Module,
    context: &Context,
    schedule: &Schedule,
    fetched: &Stored,
) -> [Signal; 3] {
    let (config, command, arrival) = (context.config, &schedule.command, &schedule.arrival);
    let format = config.format();

    m.section("An operand: its digits past its length made zero, for a section that is longer.");
    let digits = fetched.significand.top(format.max_bits());
    let digits = (0..)
        .zip(digits.chunks(format.digit_bits()))
        .map(|(place, digit)| digit.when(fetched.len.exceeds(place)));
    let section = |part: fn(&Section) -> &Signal| {
        select([
            (&arrival.a, part(&command.a_section)),
            (&arrival.b, part(&command.b_section)),
            (&arrival.c, part(&command.c_section)),
        ])
    };
    let len = section(|s| &s.given).mux(section(|s| &s.len), &fetched.len);
    let number = concat([
        fetched.sign.clone(),
        fetched.kind.clone(),
        m.wire("presented_len", len),
        fetched.exponent.clone(),
        m.wire("presented_digits", concat(digits)),
    ]);
    let number = number.zero_extend(context.interface.word_bits);

    let pattern_bits = config.ops().filter_map(|op| match op {
        Op::Scale => Some(Interface::SCALE_BITS),
        _ => op.pattern_bits().filter(|_| takes_pattern(op)),
    });
    let pattern = words_reversed(&fetched.significand.top(pattern_bits.max().unwrap_or(0)));
    let converts = m.register("converts", context.is_op(&command.op, takes_pattern));
    let scales = m.register("scales", context.is_op(&command.op, |op| op == Op::Scale));
    let is_pattern = m.wire("is_pattern", converts | (scales & &arrival.b));
    let as_pattern = concat([number.above(pattern.width()), pattern]);
    let operand = m.wire("operand", is_pattern.mux(as_pattern, number));

    m.section("An operand that is not used repeats the one before, so that it is never unknown.");
    let loads = [&arrival.a, &arrival.b, &arrival.c];
    [("a", 1), ("b", 2), ("c", 3)].map(|(name, count)| {
        let load = any(loads[..count].iter().copied());
        m.register_when(&format!("operand_{name}"), &load, &operand)
    })
}

/// A response's word, to be kept. A pattern gets the header of NaN, lest it be taken for a number.
pub(super) fn stored_result(context: &Context, word: &Signal, is_pattern: &Signal) -> Stored {
    let interface = &context.interface;
    let nan = Stored::special(context, Interface::KIND_NAN);
    let kept_bits = nan.significand.width();
    let number = Stored {
        sign: field(word, interface.sign),
        kind: field(word, interface.kind),
        len: field(word, interface.len),
        exponent: field(word, interface.exponent),
        significand: field(word, interface.digits).resize_fraction(kept_bits),
    };
    let ops = context.config.ops().filter(|op| gives_pattern(*op));
    let pattern_bits = ops.filter_map(Op::pattern_bits).fold(BUS_BITS, usize::max);
    let pattern = Stored {
        significand: words_reversed(&word.resize(pattern_bits)).resize_fraction(kept_bits),
        ..nan
    };
    pattern.or_else(is_pattern, &number)
}
