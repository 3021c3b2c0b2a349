//! Follows the numbers within a packet, and checks them.

use super::{reading::Reading, rotated};
use crate::{
    Interface,
    engine::{
        layout::{header, number},
        shape::Shape,
    },
    netlist::{Module, Signal, any},
    parts::{
        signed_exceeds,
        wiring::{field, set_or_clear},
    },
    stream::BEAT_BITS,
};

/// Where the beat stands among a packet's numbers.
pub struct Numbers {
    pub is_head: Signal,
    pub is_digit: Signal,
    pub writes: Signal,
    pub completes: Signal,
    pub is_flawed: Signal,
    pub is_between: Signal,
}

pub fn follow(m: &Module, shape: &Shape, reading: &Reading) -> Numbers {
    m.section("Tell the heads of numbers from their digits.");
    let Reading {
        beat,
        opens,
        continues,
        kind,
    } = reading;
    let (left, in_number) = (
        m.state("digits_left", shape.len_bits),
        m.state("in_number", 1),
    );
    let is_number = m.wire("is_number", continues & (&kind.row | &kind.constants));
    let is_head = m.wire("is_head", &is_number & !&in_number);
    let is_digit = m.wire("is_digit", is_number & &in_number);
    let ends_digit = match shape.beats_per_digit() {
        1 => is_digit.clone(),
        beats => {
            let piece = m.state("piece", beats);
            let next = is_digit.mux(rotated(&piece), Signal::constant(beats, 1));
            m.update_when(&piece, &is_head | &is_digit, next);
            m.wire("ends_digit", &is_digit & piece.msb())
        }
    };
    let len = field(beat, number::LEN);
    let has_digits = field(beat, number::KIND).is(Interface::KIND_FINITE.into());
    let is_bare = m.wire("is_bare", &is_head & !&has_digits);
    let ends_number = m.wire("ends_number", &ends_digit & left.is(1));
    let next = is_head.mux(len.low(shape.len_bits), left.plus(-1));
    m.update_when(&left, &is_head | &ends_digit, next);
    let begins = m.wire("begins", &is_head & &has_digits);
    set_or_clear(m, &in_number, &begins, opens | &ends_number);

    m.section(
        "Every exponent that counts must fit a register. That of a row which starts at the first\n\
         word must be within the format too: only the routines for single operations need more.",
    );
    let exponent = field(beat, number::EXPONENT);
    let signs = exponent.above(shape.exponent_bits - 1);
    let counts = has_digits | beat.bit(number::FLAGS.lsb);
    let is_cut = m.wire("is_cut", &is_head & counts & signs.any() & !signs.all());
    let (format, exponent) = (shape.format(), exponent.low(shape.exponent_bits));
    let is_outside = signed_exceeds(&exponent, format.emax().into())
        | !signed_exceeds(&exponent, i64::from(format.emin()) - 1);
    let is_outside = m.register_when("is_outside", continues, is_outside);
    let starts_first = &kind.row & !field(beat, header::ADDRESS).any();
    let is_outside = is_outside & m.register_when("starts_first", opens, starts_first);

    let is_leading = m.register_when("is_leading", continues, &is_head);
    let lacks_one = !beat.bit((shape.digit_bits - 1) % BEAT_BITS);
    Numbers {
        writes: &is_bare | ends_digit,
        completes: is_bare | ends_number,
        is_flawed: any([
            is_cut,
            &is_digit & is_leading & (lacks_one | is_outside),
            begins & (!len.any() | len.exceeds(shape.digits as u64)),
        ]),
        is_between: !in_number,
        is_head,
        is_digit,
    }
}
