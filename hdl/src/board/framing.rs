//! Frames to and from streams of bytes: delimiters, escapes, lengths and the CRC.

use std::rc::Rc;

use super::protocol::{
    CRC_BYTES, DELIMITER, DIGITS_BYTES, ESCAPE, ESCAPED, IDENTIFY, Layout, MOST_OPERANDS,
    SEQUENCE_BYTES,
};
use crate::{
    interface::bits_for,
    netlist::{Definition, Module, Signal, any, concat},
};

/// The CRC-32 of Ethernet and zlib, with its bits reflected.
const CRC_POLYNOMIAL: u64 = 0xedb8_8320;
/// What the CRC's register holds after any content and its own CRC.
const CRC_RESIDUE: u64 = 0xdebb_20e3;

fn byte(value: u8) -> Signal {
    Signal::constant(8, value.into())
}

fn crc_after(m: &Module, crc: &Signal, data: &Signal) -> Signal {
    let start = m.wire("crc_step0", crc ^ data.zero_extend(32));
    (1..=8).fold(start, |crc, step| {
        let feedback = Signal::constant(32, CRC_POLYNOMIAL).when(crc.bit(0));
        m.wire(&format!("crc_step{step}"), crc.shift_right(1) ^ feedback)
    })
}

pub(super) fn reader(name: &str, layout: Layout) -> Rc<Definition> {
    let m = Module::new(
        name,
        "Reads request frames. One whose length and CRC are right raises `valid`, and its fields\n\
         are held until `ready`. Operands that it does not carry hold rubbish.",
    );
    let (in_valid, in_data) = (m.input("in_valid", 1), m.input("in_data", 8));
    let ready = m.input("ready", 1);

    m.section("Delimiters and escapes are taken out.");
    let valid = m.control("valid", 1);
    let taken = m.wire("taken", in_valid & !&valid);
    let is_delimiter = m.wire("is_delimiter", in_data.is(DELIMITER.into()));
    let is_escape = m.wire("is_escape", in_data.is(ESCAPE.into()));
    let escaped = m.control("escaped", 1);
    m.update_when(&escaped, &taken, &is_escape);
    let ends = m.wire("ends", &taken & &is_delimiter);
    let store = m.wire("store", taken & !is_delimiter & !is_escape);
    let data = m.wire("data", in_data ^ byte(ESCAPED).when(escaped));

    m.section("The count stops at all ones, which is longer than any request.");
    let length = |kind| (layout.request_bytes(kind) + CRC_BYTES) as u64;
    let count = m.control("count", bits_for(length(MOST_OPERANDS) as usize + 1));
    m.update_when(
        &count,
        &ends | (&store & !count.all()),
        count.plus(1).when(!&ends),
    );

    m.section("Every byte shifts into each field that has not ended yet.");
    let word = layout.word_bytes();
    let mut end = 0;
    let fields = [
        ("kind", 1),
        ("sequence_number", SEQUENCE_BYTES),
        ("op_mode", 1),
        ("digits", DIGITS_BYTES),
        ("a", word),
        ("b", word),
        ("c", word),
    ];
    let [kind, ..] = fields.map(|(name, bytes)| {
        end += bytes as u64;
        let field = m.state(name, 8 * bytes);
        let shifted = concat([data.clone(), field.above(8)]);
        m.update_when(&field, &store & !count.exceeds(end - 1), shifted);
        m.output(name, &field);
        field
    });

    m.section("The CRC runs over the frame's own CRC too, which leaves a constant.");
    let crc = m.state("crc", 32);
    m.set_reset(&crc, Signal::ones(32));
    let next_crc = crc_after(&m, &crc, &data);
    m.update_when(&crc, &ends | store, ends.mux(Signal::ones(32), next_crc));
    let is_whole = |code: u8| kind.is(code.into()) & count.is(length(code));
    let whole = m.wire("whole", any((IDENTIFY..=MOST_OPERANDS).map(is_whole)));
    m.update(
        &valid,
        (ends & whole & crc.is(CRC_RESIDUE)) | (&valid & !ready),
    );

    m.output("in_ready", !&valid);
    m.output("valid", valid);
    m.finish()
}

/// Byte `index` of `bytes`, counted from the lowest.
fn pick(m: &Module, bytes: &Signal, index: &Signal) -> Signal {
    (0..index.width()).rev().fold(bytes.clone(), |bytes, bit| {
        let half = 8 << bit;
        let (upper, lower) = (bytes.above(half).resize(half), bytes.resize(half));
        m.wire(
            &format!("window{}", 1 << bit),
            index.bit(bit).mux(upper, lower),
        )
    })
}

pub(super) fn writer(name: &str, layout: Layout) -> Rc<Definition> {
    let m = Module::new(
        name,
        "Writes an answer frame while `valid` and `content` are held, and then pulses `ready`.\n\
         `out_ready` must fall for a cycle after each byte, as a UART's does.",
    );
    let [short, long] = [IDENTIFY, MOST_OPERANDS].map(|kind| layout.answer_bytes(kind));
    let (valid, has_result) = (m.input("valid", 1), m.input("has_result", 1));
    let (content, out_ready) = (m.input("content", 8 * long), m.input("out_ready", 1));

    m.section("The four parts of a frame, and the place in the present one.");
    let part = m.control("part", 2);
    let [opening, in_content, in_crc, closing] = [
        (0, "opening"),
        (1, "in_content"),
        (2, "in_crc"),
        (3, "closing"),
    ]
    .map(|(code, name)| m.wire(name, part.is(code)));
    let delimiting = m.wire("delimiting", &opening | &closing);
    let index = m.control("index", bits_for(long - 1));
    let is_last = |bytes: usize| index.is(bytes as u64 - 1);
    let part_ends = m.wire(
        "part_ends",
        any([
            delimiting.clone(),
            &in_content & has_result.mux(is_last(long), is_last(short)),
            &in_crc & is_last(CRC_BYTES),
        ]),
    );

    m.section("The next byte, which is ready a cycle after the place has moved.");
    let crc = m.state("crc", 32);
    let data = m.register("data", in_crc.mux(!crc.low(8), pick(&m, &content, &index)));

    m.section("A byte that looks like a delimiter or an escape goes out in two steps.");
    let escaped = m.control("escaped", 1);
    let is_reserved = data.is(DELIMITER.into()) | data.is(ESCAPE.into());
    let escaping = m.wire("escaping", is_reserved & !&delimiting & !&escaped);
    let plain = m.wire("plain", &data ^ byte(ESCAPED).when(&escaped));
    let sent = m.wire("sent", &valid & out_ready);
    let moves = m.wire("moves", &sent & !&escaping);
    m.update_when(&escaped, sent, &escaping);
    m.update_when(&index, &moves, index.plus(1).when(!&part_ends));
    m.update_when(&part, &moves & part_ends, part.plus(1));

    m.section("The CRC gathers the content, and is then shifted out.");
    let next_crc = in_content.mux(crc_after(&m, &crc, &data), crc.shift_right(8));
    m.update_when(&crc, &moves, opening.mux(Signal::ones(32), next_crc));

    m.output("ready", moves & closing);
    m.output("out_valid", valid);
    m.output(
        "out_data",
        delimiting.mux(byte(DELIMITER), escaping.mux(byte(ESCAPE), plain)),
    );
    m.finish()
}
