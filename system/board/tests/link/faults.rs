//! Faults on the line end in the right answer or a clear error.

use std::{mem, time::Duration};

use grossfloat_board::{
    Line, Link, LinkError, SimulatedLine,
    frame::{self, Decoder},
};
use grossfloat_hdl::board::protocol::{DELIMITER, ESCAPE, HEADER_BYTES};
use grossfloat_ports::Unit;

use crate::{assert_agrees, cases, icebreaker, small_ulx3s};

/// Gives the bytes that arrive in place of one.
type Damage = Box<dyn FnMut(u8) -> Vec<u8>>;

pub fn none() -> Damage {
    Box::new(|byte| vec![byte])
}

pub struct Faulty {
    line: SimulatedLine,
    /// To the board, and from it.
    pub damage: [Damage; 2],
    pub bytes: [usize; 2],
}

const TO_BOARD: usize = 0;
const FROM_BOARD: usize = 1;

impl Faulty {
    pub fn new(line: SimulatedLine) -> Self {
        Self {
            line,
            damage: [none(), none()],
            bytes: [0, 0],
        }
    }

    fn pass(&mut self, direction: usize, bytes: &[u8]) -> Vec<u8> {
        self.bytes[direction] += bytes.len();
        let bytes = bytes.iter().copied();
        bytes.flat_map(&mut self.damage[direction]).collect()
    }
}

impl Line for Faulty {
    fn send(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        let damaged = self.pass(TO_BOARD, bytes);
        self.line.send(&damaged)
    }

    fn receive(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> Result<Duration, LinkError> {
        let mut sound = Vec::new();
        let passed = self.line.receive(&mut sound, patience)?;
        bytes.extend(self.pass(FROM_BOARD, &sound));
        Ok(passed)
    }

    fn baud(&self) -> u32 {
        self.line.baud()
    }

    fn delay(&self) -> Duration {
        self.line.delay()
    }
}

fn open() -> Link<Faulty> {
    Link::open_at(Faulty::new(icebreaker(0)), 0x7d7e_0000).unwrap()
}

/// What may become of one byte.
pub const FAULTS: [fn(u8) -> Vec<u8>; 8] = [
    |_| vec![],
    |byte| vec![byte ^ 1],
    |byte| vec![!byte],
    |_| vec![DELIMITER],
    |_| vec![ESCAPE],
    |byte| vec![byte, byte],
    |byte| vec![DELIMITER, byte],
    |byte| vec![ESCAPE, byte],
];

#[test]
fn any_one_byte_may_be_corrupted_dropped_or_inserted_in_either_direction() {
    let mut link = open();
    link.line_mut().bytes = [0, 0];
    assert_agrees(&mut link, 6, 2);
    for (direction, length) in link.line_mut().bytes.into_iter().enumerate() {
        for fault in FAULTS {
            let before = link.statistics().retries;
            for place in 0..length {
                let mut places = 0..;
                link.line_mut().damage[direction] = Box::new(move |byte| match places.next() {
                    Some(now) if now == place => fault(byte),
                    _ => vec![byte],
                });
                assert_agrees(&mut link, 6, 2);
            }
            // A fault at a delimiter or an escape may do no harm; all others cost a retry.
            let retries = (link.statistics().retries - before) as usize;
            assert!(
                (length - 12..=length + 2).contains(&retries),
                "{retries} of {length}"
            );
        }
        link.line_mut().damage[direction] = none();
    }
}

/// Strikes one byte in `bytes`, on average.
pub fn noise(seed: u64, bytes: usize) -> Damage {
    let mut random = fastrand::Rng::with_seed(seed);
    Box::new(move |byte| match random.usize(..bytes) {
        0 => random.choice(FAULTS).unwrap()(byte),
        _ => vec![byte],
    })
}

#[test]
fn steady_noise_costs_retries_and_nothing_else() {
    let mut line = Faulty::new(icebreaker(0));
    line.damage = [noise(1, 150), noise(2, 150)];
    let mut link = Link::open_at(line, 0).unwrap();
    assert_agrees(&mut link, 7, 400);
    let statistics = link.statistics();
    assert!(
        statistics.retries > 100 && statistics.damaged > 50,
        "{statistics:?}"
    );
}

#[test]
fn heavy_noise_ends_in_an_error_with_no_wrong_answer_before_it() {
    let mut link = open();
    let mut given_up = 0;
    for seed in 0..10 {
        link.line_mut().damage = [noise(seed, 30), noise(!seed, 30)];
        let (requests, expected) = cases(link.config(), seed, 20);
        let mut responses = Vec::new();
        let outcome = link.offer(&requests, &mut responses);
        assert!(expected.starts_with(&responses));
        assert_eq!(outcome.is_ok(), responses.len() == expected.len());
        given_up += usize::from(outcome.is_err());
    }
    assert!(given_up > 0);
    link.line_mut().damage = [none(), none()];
    assert_agrees(&mut link, 8, 20);
}

/// Changes each frame's content, and gives it a right CRC again.
fn forge(change: fn(&mut Vec<u8>)) -> Damage {
    let mut decoder = Decoder::default();
    Box::new(move |byte| {
        let mut wire = Vec::new();
        if let Some(Ok(mut content)) = decoder.push(byte) {
            change(&mut content);
            frame::encode(&content, &mut wire);
        }
        wire
    })
}

#[test]
fn each_lasting_fault_has_its_own_message() {
    let lose_operations: fn(&mut Vec<u8>) = |frame| frame.truncate(HEADER_BYTES);
    let faults: [(usize, Damage, &str); 8] = [
        (TO_BOARD, Box::new(|_| vec![]), "gave no answer"),
        (FROM_BOARD, Box::new(|_| vec![]), "gave no answer"),
        (FROM_BOARD, Box::new(|byte| vec![!byte]), "no intact answer"),
        (TO_BOARD, forge(lose_operations), "damaged 16 times"),
        (FROM_BOARD, forge(|frame| frame[0] &= 0x7f), "echoes"),
        (
            FROM_BOARD,
            forge(|frame| frame[HEADER_BYTES] = 9),
            "version 9",
        ),
        (
            FROM_BOARD,
            forge(|frame| frame[HEADER_BYTES + 1] = 14),
            "changed",
        ),
        (FROM_BOARD, forge(|frame| frame.push(0)), "protocol"),
    ];
    for (direction, damage, cause) in faults {
        let mut link = open();
        link.line_mut().damage[direction] = damage;
        let (requests, _) = cases(link.config(), 9, 1);
        let message = link.exchange(&requests).unwrap_err().to_string();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn another_bitstream_loaded_in_mid_run_is_noticed() {
    let mut link = open();
    drop(mem::replace(&mut link.line_mut().line, small_ulx3s(0)));
    let (requests, _) = cases(link.config(), 10, 3);
    let message = link.exchange(&requests).unwrap_err().to_string();
    assert!(message.contains("changed"), "{message}");
}

#[test]
fn a_wrong_baud_rate_is_an_error_and_leaves_the_board_usable() {
    let mut link = open();
    let (requests, _) = cases(link.config(), 11, 1);
    for baud in [1_000_000, 2_600_000, 4_000_000] {
        link.line_mut().line.set_baud(baud).unwrap();
        let message = link.exchange(&requests).unwrap_err().to_string();
        assert!(message.contains(&format!("at {baud} baud")), "{message}");
        link.line_mut().line.set_baud(3_000_000).unwrap();
        assert_agrees(&mut link, 12, 3);
    }
}

#[test]
fn what_a_killed_host_left_behind_is_not_taken_for_an_answer() {
    let mut wire = Vec::new();
    for sequence in 0..40 {
        frame::encode(&[&[1, sequence][..], &[0; 14]].concat(), &mut wire);
    }
    wire.extend([DELIMITER, 2, 3, ESCAPE]);
    let mut line = icebreaker(0);
    line.send(&wire).unwrap();
    let mut link = Link::open(line).unwrap();
    assert_agrees(&mut link, 13, 40);
    assert_eq!(link.statistics().retries, 0);
}
