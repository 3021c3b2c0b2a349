//! The host's parsers, on any bytes at all.

use std::time::Duration;

use grossfloat_board::{
    Line, Link, LinkError,
    frame::{self, Damaged, Decoder, MAX_CONTENT_BYTES},
};
use grossfloat_golden::Format;
use grossfloat_hdl::{
    Config,
    board::protocol::{self, ANSWER, CRC_BYTES, DELIMITER, ESCAPE, Layout, MOST_OPERANDS},
};
use grossfloat_ports::Unit;
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use crate::cases;

fn decode(bytes: &[u8]) -> Vec<Result<Vec<u8>, Damaged>> {
    let mut decoder = Decoder::default();
    bytes
        .iter()
        .filter_map(|&byte| decoder.push(byte))
        .collect()
}

fn encoded(content: &[u8]) -> Vec<u8> {
    let mut wire = Vec::new();
    frame::encode(content, &mut wire);
    wire
}

/// Often a byte that means something to the framing.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![3 => any::<u8>(), 1 => 0x7c..=0x7fu8, 1 => 0x5d..=0x5eu8, 1 => Just(0)]
}

/// Says the same whatever it is sent, and then repeats `forever`.
struct Recording {
    bytes: Vec<u8>,
    forever: Vec<u8>,
}

impl Line for Recording {
    fn send(&mut self, _: &[u8]) -> Result<(), LinkError> {
        Ok(())
    }

    fn receive(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> Result<Duration, LinkError> {
        bytes.append(&mut self.bytes);
        bytes.extend(&self.forever);
        Ok(patience.min(Duration::from_millis(1)))
    }

    fn baud(&self) -> u32 {
        3_000_000
    }

    fn delay(&self) -> Duration {
        Duration::ZERO
    }
}

/// The content of an answer that is right, or nearly.
fn answer(sequence: u8) -> impl Strategy<Value = Vec<u8>> {
    let config = Config::new(Format::new(3, 1, 6).unwrap());
    let (identity, layout) = (protocol::identity(&config), Layout::new(&config));
    let edits = vec((0..40usize, byte()), 0..2);
    (1..=2u8, vec(byte(), 30), edits, -40..4isize).prop_map(move |(kind, tail, edits, extra)| {
        let kind = kind * sequence.min(1);
        let mut content = [&[kind | ANSWER, sequence, 0, 0, 0][..], &identity, &tail].concat();
        for (place, byte) in edits {
            content[place] = byte;
        }
        let length = layout.answer_bytes(kind);
        content.truncate(length.saturating_add_signed(if extra < -14 { 0 } else { extra }));
        content
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_frame_is_found_after_any_rubbish(rubbish in vec(byte(), 0..80), content in vec(byte(), 1..80)) {
        let wire = encoded(&content);
        prop_assert!(wire.len() <= protocol::most_on_the_wire(content.len()));
        let frames = decode(&[rubbish, wire].concat());
        prop_assert_eq!(frames.into_iter().flatten().collect::<Vec<_>>(), [content]);
    }

    #[test]
    fn no_edits_make_another_frame(
        content in vec(byte(), 1..80),
        edits in vec((any::<usize>(), 0..3usize, vec(byte(), 0..3)), 1..4),
    ) {
        let mut wire = encoded(&content);
        for (place, removed, inserted) in edits {
            let start = place % (wire.len() + 1);
            wire.splice(start..wire.len().min(start + removed), inserted);
        }
        prop_assert!(decode(&wire).into_iter().flatten().all(|found| found == content));
    }

    #[test]
    fn an_identity_that_is_read_is_written_back_the_same(
        mut bytes in any::<[u8; 10]>(),
        is_plausible in any::<bool>(),
    ) {
        if is_plausible {
            (bytes[0], bytes[2], bytes[3], bytes[4], bytes[7]) =
                (1, bytes[2] % 5, bytes[3] % 8, bytes[4] % 32, bytes[7] % 40);
            (bytes[8], bytes[9]) = (bytes[8] % 8, 0);
        }
        if let Some(config) = protocol::read_identity(bytes) {
            prop_assert_eq!(protocol::identity(&config), bytes);
        }
    }

    /// The CRCs are right, so that the parser behind them is reached.
    #[test]
    fn any_answers_end_in_a_response_or_an_error(
        first in answer(0),
        second in answer(1),
        forever in vec(byte(), 0..4),
    ) {
        let bytes = [encoded(&first), encoded(&second)].concat();
        if let Ok(mut link) = Link::open_at(Recording { bytes, forever }, 0) {
            prop_assert_eq!(&first[5..], protocol::identity(link.config()));
            let (requests, expected) = cases(link.config(), 0, 1);
            if let Ok(responses) = link.exchange(&requests) {
                prop_assert_eq!(&first[5..], &second[5..15]);
                prop_assert_eq!(responses[0].flags, second[15]);
                prop_assert_eq!(responses[0].result.len(), expected[0].result.len());
            }
        }
    }
}

#[test]
fn the_longest_frame_of_any_format_fits_and_a_longer_one_is_damaged() {
    let widest = Layout::new(&Config::new(Format::new(15, 255, 30).unwrap()));
    assert!(widest.request_bytes(MOST_OPERANDS) <= MAX_CONTENT_BYTES);
    let longest = vec![ESCAPE; MAX_CONTENT_BYTES];
    let mut wire = encoded(&longest);
    assert_eq!(decode(&wire), [Ok(longest)]);
    wire.insert(wire.len() - 1, 0);
    assert_eq!(decode(&wire), [Err(Damaged)]);
}

/// The CRC of no bytes is zero, and a line that is held low reads as zeros.
#[test]
fn zeros_are_no_frame() {
    let wire = [&[0; CRC_BYTES][..], &[DELIMITER]].concat();
    assert_eq!(decode(&wire), [Err(Damaged)]);
}

#[test]
fn a_device_that_never_stops_talking_is_given_up() {
    let forever = encoded(b"$GPGGA,123519,4807.038,N");
    let line = Recording {
        bytes: Vec::new(),
        forever,
    };
    assert!(matches!(
        Link::open_at(line, 0),
        Err(LinkError::Garbled { .. })
    ));
}
