//! Recorded packets get the recorded responses from today's hardware, and over the serial link.

use std::{fmt::Write, time::Duration};

use grossfloat_board::{Line, SimulatedLine, frame};
use grossfloat_constraints::Board;
use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{
    board::packets::PacketBoard,
    serial::{SerialConfig, SerialDesign},
};
use grossfloat_ports::{
    serial::{self, PacketStimulus},
    stream::{Link, Packet},
};
use grossfloat_testbench::stream::StreamSimulator;
use serde_json::json;

use super::{beats_in_hex, digit_serial, engine_simulator, simulator, words};
use crate::{hex, recording::SECOND};

/// A request, and a few words on what it asks.
pub type Noted = (String, Packet);

/// An engine answers rows in any order, and its tags are their places in the file.
type Order = fn(&Packet) -> u64;

fn responses(link: &mut dyn Link, requests: &[Packet], order: Order) -> Vec<String> {
    let mut responses = link.exchange(requests).unwrap();
    responses.sort_by_key(order);
    responses.iter().map(|it| beats_in_hex(it)).collect()
}

/// Plays a file whose lines are `note | request | response`, and gives the cycles that it took.
fn replay(file: &str, design: &StreamSimulator, order: Order, make: fn() -> Vec<Noted>) -> u64 {
    let text = SECOND.text(file, || {
        let (notes, requests): (Vec<_>, Vec<_>) = make().into_iter().unzip();
        let responses = responses(&mut design.start().unwrap(), &requests, order);
        let mut text = String::new();
        for ((note, request), response) in notes.iter().zip(&requests).zip(responses) {
            writeln!(text, "{note} | {} | {response}", beats_in_hex(request)).unwrap();
        }
        text
    });
    let lines: Vec<Vec<_>> = text.lines().map(|it| it.split(" | ").collect()).collect();
    let beat = |beat| u64::from_str_radix(beat, 16).unwrap();
    let requests = lines.iter().map(|it| it[1].split(' ').map(beat).collect());
    // Another seed than the recording's, so no response rests on what a memory held at power-up.
    let mut link = design.start_with(7, 0, 0).unwrap();
    let found = responses(&mut link, &requests.collect::<Vec<_>>(), order);
    assert!(found.len() > 50, "{file} is cut short");
    for ((number, line), response) in (1..).zip(&lines).zip(found) {
        assert_eq!(response, line[2], "{file}, line {number}: {}", line[0]);
    }
    link.cycles().unwrap()
}

#[test]
fn released_programs_run_unchanged_on_the_engine() {
    let tag = |response: &Packet| response[0] >> 4 & 0xffff;
    replay("engine.txt", &engine_simulator(), tag, words::session);
}

fn digit_serial_session() -> Vec<Noted> {
    let config = digit_serial();
    let samples = serial::samples(&config).into_iter();
    let mut requests: Vec<_> = samples.map(|it| (it.note, it.request)).collect();
    let mut stimulus = PacketStimulus::new(&config, 2);
    for code in stimulus.codes() {
        let mut packets = std::iter::repeat_with(|| stimulus.sound(code));
        let mut packet = packets.find(|packet| packet.len() < 40).unwrap();
        stimulus.untidy(&mut packet);
        requests.push((format!("code {code}, with rubbish in ignored bits"), packet));
    }
    requests
}

#[test]
fn released_packets_get_their_responses_from_the_digit_serial_unit() {
    let unit = simulator(&SerialDesign::new(&digit_serial()));
    let cycles = replay("digit-serial.txt", &unit, |_| 0, digit_serial_session);
    let facts = [("batch_cycles".to_owned(), json!(cycles))];
    SECOND.still_holds("digit-serial-cycles", facts);
}

#[test]
fn the_packet_link_byte_for_byte() {
    let config = SerialConfig::new(Format::new(7, 1, 6).unwrap()).unwrap();
    let design = SerialDesign::new(&config.with_ops([Op::Mul], []).unwrap());
    let board = Board::find("icebreaker").unwrap();
    let board = PacketBoard::new(&design, board.wiring(), None).unwrap();
    let mut line = SimulatedLine::power_up_packets(&board, 0).unwrap();

    let product: [u64; 5] = [0x2002, 0x201_0000_0000, 0xc0, 0x201_0000_0001, 0xa0];
    let beat = |at: usize| [&product[at].to_le_bytes()[..], &[(at == 4).into()]].concat();
    let stream: Vec<u8> = (0..5).flat_map(beat).collect();
    let exchange = |sequence, sent, received, bytes: &[u8]| {
        [&[0x11, sequence, 0, 0, 0, sent, 0, received, 0], bytes].concat()
    };
    // An answer with no note has places that depend on timing, or that no host reads.
    let frames = [
        ("the identity", vec![0, 0x7e, 0, 0, 0]),
        ("open", vec![0x10, 0x7d, 0, 0, 0]),
        ("", exchange(1, 0, 0, &stream[..20])),
        ("the same bytes again", exchange(2, 0, 0, &stream[..20])),
        ("", exchange(3, 20, 0, &stream[20..])),
        ("the response", exchange(4, 45, 0, &[])),
        ("its second beat again", exchange(5, 45, 9, &[])),
        ("nothing more", exchange(6, 45, 18, &[])),
        ("", vec![0x10, 7, 0, 0, 0]),
        (
            "opened again, both streams are empty",
            exchange(8, 0, 0, &[]),
        ),
    ];
    let mut facts = Vec::new();
    for (note, content) in frames {
        let (mut sent, mut heard) = (Vec::new(), Vec::new());
        frame::encode(&content, &mut sent);
        line.send(&sent).unwrap();
        for _ in 0..10 {
            let patience = Duration::from_micros(300);
            line.receive(&mut heard, patience).unwrap();
        }
        assert!(!heard.is_empty(), "{}", hex(&sent));
        if !note.is_empty() {
            facts.push((note.to_owned(), json!([hex(&sent), hex(&heard)])));
        }
    }
    SECOND.still_holds("link", facts);
}
