//! Holds each message until the slot that it reserved comes to the end of a core's pipeline.

use super::parser::Message;
use crate::{
    Interface,
    engine::{
        delivered::{Delivery, Strobes},
        layout::{header, number, setup},
        shape::{Head, Shape},
        word::{EXTENSION_BITS, Word},
    },
    interface::bits_for,
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    parts::{
        block_ram::{block_ram, fetched},
        wiring::{Wiring, field, pulse},
    },
    stream::BEAT_BITS,
};

const DESCRIPTION: &str = "\
Delays each message in a ring, until the slot that it reserved in a core's pipeline comes to the
register file. Then gathers the row's header, the number's head and the digit.";

/// The cycles from the ring's read address to the delivery.
const READING: usize = 3;

bundle! {
    struct Delivered {
        strobes: Signal,
        delivery: Delivery,
    }
}

/// The strobes of each core and what they deliver, `lead` cycles after the message.
pub fn deliver(
    parent: &Module,
    shape: &Shape,
    message: &Message,
    lead: usize,
) -> (Vec<Strobes>, Delivery) {
    let m = Child::new(parent, &shape.module_name("delivery"), DESCRIPTION);
    let message = m.take("message", message);
    let [back, front] = ["back", "front"].map(|name| m.control(name, bits_for(lead)));
    m.set_reset(
        &back,
        Signal::constant(back.width(), (lead - READING) as u64),
    );
    m.update(&back, back.plus(1));
    m.update(&front, front.plus(1));
    let ring = block_ram(&m, "ring", &Signal::flag(true), &back, &message.packed());
    // Reset does not empty the ring.
    let acts = m
        .valid("acts", any(message.strobes.signals()))
        .delayed(lead - 1);
    let message = message.unpacked(&fetched(&m, "message", &ring, &front));

    let for_core = |at: usize| {
        let acts = &acts & message.cores.bit(at);
        let name = format!("core_{at}");
        (message.strobes).map(&name, &mut |name, it| pulse(&m, name, it & &acts))
    };
    let strobes = concat((0..shape.cores()).map(|at| for_core(at).packed()));
    let delivery = gather(&m, shape, &message);
    let Delivered { strobes, delivery } = m.give("delivery", "", &Delivered { strobes, delivery });
    let each = strobes.chunks(Strobes::like().packed().width());
    let strobes = each.iter().map(|it| Strobes::like().unpacked(it));
    (strobes.collect(), delivery)
}

fn gather(m: &Module, shape: &Shape, message: &Message) -> Delivery {
    let Message {
        is_header,
        is_head,
        is_digit,
        is_extension,
        beat,
        ..
    } = message;
    let head = Head {
        sign: field(beat, number::SIGN),
        kind: field(beat, number::KIND),
        len: field(beat, number::LEN).low(shape.len_bits),
        exponent: field(beat, number::EXPONENT).low(shape.exponent_bits),
    };
    let head = Head {
        len: head.is(Interface::KIND_FINITE).mux(&head.len, shape.len(1)),
        ..head
    };
    let held = m.register("beat", beat);
    let digit = match shape.beats_per_digit() {
        1 => held.low(shape.digit_bits),
        _ => {
            let earlier = m.state("earlier_beats", shape.digit_bits - BEAT_BITS);
            let digit = concat([&earlier, &held]);
            let was_digit = m.register("was_digit", is_digit);
            m.update_when(&earlier, was_digit, digit.low(earlier.width()));
            digit
        }
    };
    let column = m.state("column", shape.digits);
    let leading = Signal::flag(true).resize_fraction(shape.digits);
    let has_written = m.register("has_written", &message.strobes.writes);
    m.update_when(
        &column,
        is_head | has_written,
        is_head.mux(leading, column.shift_right(1)),
    );
    let of_header = |name, value: Signal| m.register_when(name, is_header, value);
    let extension = beat.low(EXTENSION_BITS).when(is_extension);
    let extension = m.register_when("extension", &(is_header | is_extension), extension);
    Delivery {
        word: Word::of(shape, &extension.untimed(), beat).registered(m, "word"),
        base: field(&held, setup::LONG_BASE).low(shape.address_bits),
        address: m.register("address", &message.address),
        is_row: of_header("is_row", field(beat, header::KIND).is(header::ROW)),
        head: head.registered_when(m, "head", is_head),
        inexact: m.register_when("inexact", is_head, beat.bit(number::FLAGS.lsb)),
        tag: of_header("tag", field(beat, header::TAG)),
        prec: of_header("prec", field(beat, header::DIGITS).low(shape.len_bits)),
        mode: of_header("mode", field(beat, header::MODE)),
        entry: of_header("entry", field(beat, header::ADDRESS).resize(shape.pc_bits)),
        column,
        digit,
    }
}
