//! Turns a row that has ended into a response.

use super::{registers::Operand, sorter::Ending};
use crate::{
    Interface,
    engine::{
        layout::{header, number},
        shape::{BAD_INDEX, Offer, Settings, Shape},
        wiring::beat_of,
    },
    netlist::{Child, Module, Signal, bundle, concat, select},
    parts::{
        lengths::covered,
        wiring::{Wiring, pulse, set_or_clear},
    },
    stream::BEAT_BITS,
};

const DESCRIPTION: &str = "\
Offers the response of the oldest row that has ended: its header, and then each output, which it
has the pipeline read. `finishes` comes when the last beat has been taken.";

bundle! {
    pub struct Inputs {
        has_row: Signal,
        row: Ending,
        /// The row's, two cycles after it.
        tag: Signal,
        /// The register that was requested is here.
        arrives: Signal,
        number: Operand,
        taken: Signal,
        program: Settings,
    }
}

bundle! {
    pub struct Unloader {
        offer: Offer,
        requests: Signal,
        address: Signal,
        finishes: Signal,
    }
}

pub fn build(parent: &Module, shape: &Shape, inputs: &Inputs) -> Unloader {
    let m = Child::new(parent, &shape.module_name("unloader"), DESCRIPTION);
    let Inputs {
        has_row,
        row,
        tag,
        arrives,
        number,
        taken,
        program,
    } = m.take("", inputs);
    let [
        is_active,
        owes_header,
        is_holding,
        valid,
        finishes,
        requests,
    ] = [
        "is_active",
        "owes_header",
        "is_holding",
        "valid",
        "finishes",
        "requests",
    ]
    .map(|name| m.control(name, 1));
    let begins = m.wire("begins", has_row & !&is_active);
    set_or_clear(&m, &is_active, &begins, &finishes);
    let has_begun = pulse(&m, "has_begun", &begins);

    m.section("Request one output after another.");
    let (left, address) = (
        m.state("left", program.outputs.width()),
        m.state("address", shape.address_bits),
    );
    let outputs = program.outputs.when(row.status.is(header::OK));
    m.update_when(
        &left,
        &begins | &requests,
        begins.mux(outputs, left.plus(-1)),
    );
    let first = &row.base + &program.inputs;
    m.update_when(
        &address,
        &begins | &arrives,
        begins.mux(first, address.plus(1)),
    );
    let has_more = m.wire("has_more", left.any());
    let held = number.registered_when(&m, "held", &arrives);

    m.section("Step through the beats of the number that is held.");
    let sends_header = m.wire("sends_header", &owes_header & !&valid);
    let sends_number = m.wire("sends_number", &is_holding & !&owes_header & !&valid);
    let (beats, ends) = beats(shape, &held, &program.rigorous);
    let cursor = m.state("cursor", beats.len());
    let next = arrives.mux(
        Signal::constant(1, 1).zero_extend(beats.len()),
        cursor.shift_left(1),
    );
    m.update_when(&cursor, &arrives | &sends_number, next);
    let is_end = m.wire("is_end", (&cursor & ends).any());
    let is_spent = m.wire("is_spent", &sends_number & &is_end);
    set_or_clear(&m, &is_holding, arrives, &is_spent);
    m.update(&requests, (&has_begun | is_spent) & &has_more);
    set_or_clear(&m, &owes_header, &has_begun, &sends_header);
    let is_bare = m.register_when("is_bare", &has_begun, !&has_more);

    let bad_index = Signal::constant(header::KIND.width, header::BAD_INDEX);
    let status = row.status.zero_extend(header::KIND.width);
    let header = beat_of(&[
        (
            header::KIND,
            &row.status.is(BAD_INDEX).mux(bad_index, status),
        ),
        (header::TAG, &tag),
        (header::DIGITS, &row.prec),
    ]);
    let beat = select(
        beats
            .iter()
            .enumerate()
            .map(|(at, beat)| (cursor.bit(at), beat)),
    );
    let offer = Offer {
        data: m.register_when("data", &!&valid, owes_header.mux(header, beat)),
        last: m.register_when(
            "last",
            &!&valid,
            owes_header.mux(is_bare, is_end & !has_more),
        ),
        valid: valid.clone(),
    };
    set_or_clear(&m, &valid, sends_header | sends_number, &taken);
    m.update(&finishes, valid & taken & &offer.last);
    m.give(
        "unloader",
        "",
        &Unloader {
            offer,
            requests,
            address,
            finishes,
        },
    )
}

/// Every beat that a number can have, and a bit for each that says whether it is the last.
fn beats(shape: &Shape, held: &Operand, is_rigorous: &Signal) -> (Vec<Signal>, Signal) {
    let head = &held.head;
    let exponent = head.exponent.sign_extend(number::EXPONENT.width);
    let note = held.radius.packed().when(!is_rigorous);
    let mut beats = vec![beat_of(&[
        (number::EXPONENT, &exponent.when(head.has_digits())),
        (number::LEN, &head.len),
        (number::KIND, &head.kind),
        (number::SIGN, &head.sign),
        (number::FLAGS, &note.low(Interface::FLAG_BITS)),
        (
            number::EXACT_EXPONENT,
            &note
                .above(Interface::FLAG_BITS)
                .low(number::EXACT_EXPONENT.width),
        ),
    ])];
    let mut ends = vec![!head.has_digits()];
    let followed = covered(&head.len, shape.digits).into_iter().skip(1);
    let pieces = shape.beats_per_digit();
    for (digit, is_followed) in
        (held.digits.chunks(shape.digit_bits).iter()).zip(followed.chain([Signal::flag(false)]))
    {
        beats.extend(digit.zero_extend(pieces * BEAT_BITS).chunks(BEAT_BITS));
        ends.extend(
            (1..pieces)
                .map(|_| Signal::flag(false))
                .chain([!is_followed]),
        );
    }
    (beats, concat(ends.iter().rev()))
}
