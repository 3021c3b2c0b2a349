//! From the engine's response packets to the answers of rows.

use grossfloat_golden::Kind;

use super::{Beat, Shell};
use crate::{
    engine::layout::{header, number},
    interface::bits_for,
    netlist::{Signal, concat},
    operators::{Operation, Value},
    parts::wiring::{field, pulse},
    stream::BEAT_BITS,
};

/// A row that the engine has finished.
pub(super) struct Finished {
    pub valid: Signal,
    /// Its place in the reorder buffer, and its lap.
    pub number: Signal,
    /// `{tlast, tuser}`, and the outputs with no padding.
    pub answer: Signal,
    pub output_bits: usize,
}

pub(super) fn answers(shell: &Shell, response: &Beat) -> Finished {
    let (m, format, layout) = (shell.m, shell.config.format(), shell.config.layout());
    m.section("A response is a header, and then a head and the digits of each number.");
    let valid = pulse(m, "response_valid", &response.valid);
    let (data, last) = (
        m.register("response", &response.data),
        m.register("response_last", &response.last),
    );
    let [is_within, in_digits] = ["is_within", "in_number"].map(|it| m.control(it, 1));
    m.update_when(&is_within, &valid, !&last);
    let is_header = m.wire("is_response_header", &valid & !&is_within);
    let is_head = m.wire("is_head", &valid & is_within & !&in_digits);
    let opening = m.register_when("opening", &is_header, &data);
    let head = m.register_when("head", &is_head, &data);

    let pieces = format.digit_bits().div_ceil(BEAT_BITS);
    let most = pieces * format.max_digits();
    let counts: Vec<_> = (0..=most as u64).step_by(pieces).collect();
    let len = field(&data, number::LEN).low(bits_for(format.max_digits()));
    let (left, place) = (
        m.state("pieces_left", bits_for(most)),
        m.state("piece_place", most),
    );
    let goes_on = in_digits.mux(
        !left.is(1),
        &is_head & field(&data, number::KIND).is(Kind::Finite as u64),
    );
    let goes_on = m.wire("goes_on", goes_on);
    m.update_when(&in_digits, &valid, &goes_on);
    let count = m.table("pieces", &len, left.width(), &counts);
    m.update_when(&left, &valid, in_digits.mux(left.plus(-1), count));
    m.update_when(
        &place,
        &valid,
        in_digits.mux(place.shift_left(1), Signal::constant(most, 1)),
    );
    let piece = |at: usize| {
        let bits = match at % pieces {
            0 => format.digit_bits() - (pieces - 1) * BEAT_BITS,
            _ => BEAT_BITS,
        };
        let loads = &is_head | (&valid & &in_digits & place.bit(at));
        m.register_when("piece", &loads, data.low(bits).when(&in_digits))
    };
    let value = Value {
        sign: field(&head, number::SIGN),
        kind: field(&head, number::KIND),
        exponent: field(&head, number::EXPONENT).low(format.exp_bits() as usize),
        digits: concat((0..most).map(piece)),
    };

    m.section("Each number joins the earlier outputs of its row.");
    let a = format.max_bits();
    let operation = match shell.config.spec().doubles_out {
        true => Operation::ToDouble { a },
        false => Operation::Pack { a },
    };
    let operator = shell.library("out", format).get(&operation);
    let output = operator.apply(m, "output", &[&value.word()])["y"].untimed();
    let completes = (is_head | (&valid & in_digits)) & !goes_on;
    let completes = m
        .valid("completes", completes)
        .delayed(1 + operator.latency());
    let mut outputs = Signal::zeros(0);
    if layout.outputs > 0 {
        outputs = m.state("outputs", layout.outputs * output.width());
        m.update_when(
            &outputs,
            completes,
            concat([&output, &outputs.above(output.width())]),
        );
    }

    let (kind, tag) = (field(&opening, header::KIND), field(&opening, header::TAG));
    let status = kind.low(2) | kind.is(header::BAD_INDEX).repeat(2);
    let digits = field(&opening, header::DIGITS).low(layout.user_bits - status.width());
    let ends = m.valid("ends_response", valid & last).delayed(1);
    let late = |name: &str, signal: Signal| m.wire(name, signal).delayed(1 + operator.latency());
    let marks = late(
        "answer_marks",
        concat([tag.below_top(1).msb(), digits, status]),
    );
    let is_ok = late("is_ok", kind.is(header::OK));
    Finished {
        valid: m
            .valid("ends_row", ends & tag.msb())
            .delayed(1 + operator.latency()),
        number: late("answer_number", tag.low(shell.number_bits)),
        answer: concat([marks, outputs.when(is_ok)]),
        output_bits: output.width(),
    }
}
