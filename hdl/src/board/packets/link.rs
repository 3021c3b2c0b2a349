//! Frames in and out, with the two queues and the design between them.

use std::rc::Rc;

use super::{
    protocol::{
        ANSWER_HEAD_BYTES, EXCHANGE, Identity, OPEN, PLACE_BYTES, PLACES, QUEUE_BYTES,
        REQUEST_HEAD_BYTES,
    },
    queues::{self, PLACE_BITS},
};
use crate::{
    board::{
        framing::{Incoming, Outgoing, byte, pick},
        protocol::{ANSWER, CRC_BYTES, HEADER_BYTES, IDENTIFY, SEQUENCE_BYTES},
    },
    netlist::{Definition, Module, Signal, concat},
};

const _: () = assert!(PLACES == 1 << PLACE_BITS);

pub fn link(prefix: &str, identity: &Identity, design: &Rc<Definition>) -> Rc<Definition> {
    let m = Module::new(
        &format!("{prefix}_packet_link"),
        "Answers each intact frame, and ignores every other, and all bytes that come meanwhile.",
    );
    let [in_valid, in_data, out_ready] = [("in_valid", 1), ("in_data", 8), ("out_ready", 1)]
        .map(|(name, width)| m.input(name, width));

    let answering = m.control("answering", 1);
    let taken = m.register("taken", in_valid & !&answering);
    m.set_reset(&taken, Signal::flag(false));
    let in_data = m.register("in_data", in_data);
    let frame = Incoming::read(&m, &taken, &in_data, REQUEST_HEAD_BYTES + CRC_BYTES);
    let [kind, sequence_number, sent_before, received] = frame.fields(
        &m,
        [
            ("kind", 1),
            ("sequence_number", SEQUENCE_BYTES),
            ("sent_before", PLACE_BYTES),
            ("received", PLACE_BYTES),
        ],
    );

    m.section("A frame is acted on in the cycle after its delimiter.");
    let is_intact = m.wire("is_intact", &frame.ends & &frame.is_intact);
    let is_bare = m.wire("is_bare", frame.count.is((HEADER_BYTES + CRC_BYTES) as u64));
    let has_head = frame
        .count
        .exceeds((REQUEST_HEAD_BYTES + CRC_BYTES - 1) as u64);
    let pulse = |name: &str, code: u8, is_whole: &Signal| {
        let pulse = m.control(name, 1);
        m.update(&pulse, &is_intact & kind.is(code.into()) & is_whole);
        pulse
    };
    let identifies = pulse("identifies", IDENTIFY, &is_bare);
    let opens = pulse("opens", OPEN, &is_bare);
    let exchanges = pulse("exchanges", EXCHANGE, &has_head);
    let starts = m.wire("starts", identifies | &opens | &exchanges);

    m.section("The design stays in reset until a host opens the link.");
    let is_open = m.control("is_open", 1);
    m.update(&is_open, &is_open | &opens);
    let answer_offset = m.forward("answer_offset", PLACE_BITS - 1);
    let is_stream_byte = frame.count.exceeds(REQUEST_HEAD_BYTES as u64 - 1);
    let queues = m.instance(
        "queues",
        &queues::queues(prefix, design),
        &[
            ("restart", &(opens | !&is_open)),
            ("store", &(&frame.store & is_stream_byte)),
            ("data", &frame.data),
            ("frame_ended", &m.register("frame_ended", &frame.ends)),
            ("exchanges", &exchanges),
            ("sent_before", &sent_before.low(PLACE_BITS)),
            ("received", &received.low(PLACE_BITS)),
            ("offset", &answer_offset),
        ],
    );

    m.section("The answer's head is fixed while its opening delimiter goes out.");
    let began = m.register("began", &starts);
    let is_exchange = m.register_when("is_exchange", &starts, &exchanges);
    let used = m.register_when("used", &began, &queues["used"]);
    let waiting = queues["waiting"].when(is_exchange);
    let last_index = m.register_when(
        "last_index",
        &began,
        waiting.plus(ANSWER_HEAD_BYTES as i64 - 1),
    );
    let place = |value: &Signal| value.zero_extend(8 * PLACE_BYTES);
    let head = m.wire(
        "head",
        concat([
            place(&used),
            place(&queues["stored"]),
            is_open.zero_extend(8),
            concat(identity.to_bytes().into_iter().rev().map(byte)),
            sequence_number,
            kind | byte(ANSWER),
        ]),
    );
    let sent = m.wire("sent", &answering & out_ready);
    let answer = Outgoing::write(&m, &sent, ANSWER_HEAD_BYTES + QUEUE_BYTES, |index| {
        let offset = index.plus(-(ANSWER_HEAD_BYTES as i64)).low(PLACE_BITS - 1);
        m.drive(
            &answer_offset,
            m.register("offset", m.wire("past_head", offset)),
        );
        let head_bits = ANSWER_HEAD_BYTES.next_power_of_two().ilog2() as usize;
        let of_head = pick(&m, &head, &index.low(head_bits));
        let is_past_head = index.exceeds(ANSWER_HEAD_BYTES as u64 - 1);
        let content = is_past_head.mux(&queues["out_byte"], of_head);
        (content, index.equals(&last_index))
    });
    m.update(&answering, starts | (&answering & !answer.ends));

    m.output("in_ready", !&answering);
    m.output("out_valid", answering);
    m.output("out_data", answer.data);
    m.finish()
}
