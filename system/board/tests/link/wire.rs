//! The design on a sound line: its bytes, its buffer and its UART.

use std::time::Duration;

use grossfloat_board::{
    Line, Link, SimulatedLine, Statistics,
    frame::{self, Decoder},
};
use grossfloat_constraints::Board;
use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{
    Config,
    board::protocol::{self, ANSWER, Layout, MOST_OPERANDS},
};
use grossfloat_ports::Unit;

use crate::{assert_agrees, icebreaker, small_ulx3s};

/// All that the board says in reply to these bytes.
fn reply(line: &mut SimulatedLine, bytes: &[u8]) -> Vec<u8> {
    line.send(bytes).unwrap();
    let quiet = Duration::from_secs(10 * (bytes.len() as u64 + 100)) / line.baud();
    let mut heard = Vec::new();
    loop {
        let before = heard.len();
        line.receive(&mut heard, quiet).unwrap();
        if heard.len() == before {
            return heard;
        }
    }
}

fn intact_frames(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut decoder = Decoder::default();
    let frames = bytes.iter().filter_map(|&byte| decoder.push(byte));
    frames.flatten().collect()
}

#[test]
fn the_board_agrees_with_the_model_from_any_power_up_state() {
    for seed in 0..10 {
        let mut link = Link::open(icebreaker(seed)).unwrap();
        let board = Board::find("icebreaker").unwrap();
        assert_eq!(link.config().format(), board.config().format());
        assert!(link.config().ops().eq(board.config().ops()));
        assert_agrees(&mut link, seed.into(), 50);
        assert_eq!(link.statistics(), Statistics::default());
    }
}

#[test]
fn every_operation_crosses_the_link() {
    // The sequence numbers wrap round on the way.
    let mut link = Link::open_at(small_ulx3s(0), u32::MAX - 100).unwrap();
    assert_agrees(&mut link, 1, 400);
    assert_eq!(link.statistics(), Statistics::default());
}

#[test]
fn a_host_two_percent_off_the_baud_rate_needs_no_retry() {
    for power_up in [icebreaker, small_ulx3s] {
        for baud in [2_940_000, 3_060_000] {
            let mut line = power_up(0);
            line.set_baud(baud).unwrap();
            let mut link = Link::open_at(line, 0).unwrap();
            assert_agrees(&mut link, 2, 30);
            assert_eq!(link.statistics(), Statistics::default(), "{baud}");
        }
    }
}

#[test]
fn a_board_recovers_from_a_flood_that_overruns_its_buffer() {
    let mut flood = Vec::new();
    for sequence in 0..600u32 {
        frame::encode(&[&[0], &sequence.to_le_bytes()[..]].concat(), &mut flood);
    }
    let mut line = icebreaker(0);
    let answered = intact_frames(&reply(&mut line, &flood)).len();
    assert!((2048 / 11..600).contains(&answered), "{answered}");
    assert_agrees(&mut Link::open(line).unwrap(), 3, 10);
}

/// Fuzzes the hardware's frame reader against the host's.
#[test]
fn the_board_answers_exactly_the_frames_of_the_right_kind_length_and_crc() {
    let config = Board::find("icebreaker").unwrap().config().clone();
    let (layout, mut line) = (Layout::new(&config), icebreaker(0));
    let mut random = fastrand::Rng::with_seed(4);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..40 {
        let mut wire = Vec::new();
        for _ in 0..16 {
            let kind = random.u8(..=MOST_OPERANDS);
            // A length that is 64 too great would pass if the count wrapped round.
            let lengths = [0, 0, 0, 0, 1, -1, 64, layout.word_bytes() as isize];
            let length = layout.request_bytes(kind) as isize + random.choice(lengths).unwrap();
            let mut byte = || match random.u8(..4) {
                0 => random.u8(0x7c..=0x7f) ^ (random.u8(..) & protocol::ESCAPED),
                _ => random.u8(..),
            };
            let mut content: Vec<u8> = (0..length).map(|_| byte()).collect();
            content[0] = kind | random.choice([0, 0, 0, 0, 4, ANSWER]).unwrap();
            frame::encode(&content, &mut wire);
        }
        for _ in 0..4 {
            let place = random.usize(..wire.len() - 1);
            wire[place] = random.choice([0x00, 0x7d, 0x7e, 0xff]).unwrap();
        }
        let is_request = |frame: &Vec<u8>| {
            frame[0] <= MOST_OPERANDS && frame.len() == layout.request_bytes(frame[0])
        };
        let (requests, others): (Vec<_>, _) =
            intact_frames(&wire).into_iter().partition(is_request);
        let answers = intact_frames(&reply(&mut line, &wire));
        assert_eq!(answers.len(), requests.len(), "{wire:02x?}");
        for (request, answer) in requests.iter().zip(&answers) {
            assert_eq!(answer[0], request[0] | ANSWER);
            assert_eq!(answer[1..5], request[1..5]);
            assert_eq!(answer.len(), layout.answer_bytes(request[0]));
        }
        (accepted, refused) = (accepted + requests.len(), refused + others.len());
    }
    assert!(accepted > 100 && refused > 100, "{accepted}, {refused}");
}

#[test]
#[ignore = "long: builds two simulators of the default format"]
fn the_large_boards_agree_with_the_model() {
    for name in ["ulx3s-85f", "arty-a7"] {
        let line = SimulatedLine::power_up(&Board::find(name).unwrap()).unwrap();
        let mut link = Link::open(line).unwrap();
        assert_agrees(&mut link, 5, 200);
        assert_eq!(link.statistics(), Statistics::default());
    }
}

#[test]
#[ignore = "long: builds a simulator of 4,096 bits"]
fn the_widest_words_cross_the_link() {
    let config = Config::new(Format::new(1023, 3, 30).unwrap());
    let config = config.with_ops([Op::Add, Op::Round]).unwrap();
    let board = Board::find("icebreaker").unwrap().with_config(config);
    let mut link = Link::open(SimulatedLine::power_up(&board).unwrap()).unwrap();
    assert_agrees(&mut link, 6, 20);
    assert_eq!(link.statistics(), Statistics::default());
}
