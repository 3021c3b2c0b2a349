//! Sequence numbers and timeouts: which frames were answered, and which were lost.
//!
//! A board answers in order, so an answer shows that every earlier frame still unanswered was lost.
//! When nothing comes, the host asks for the identity, whose answer shows the same. A timeout alone
//! never counts as a loss, so a slow board is never sent a request twice.

use std::{collections::VecDeque, time::Duration};

use grossfloat_hdl::board::protocol::most_on_the_wire;

use crate::{
    Line, LinkError,
    frame::{self, Damaged, Decoder},
    message::{self, Answer},
};

/// How often the host waits in vain, each time twice as long, before the link is given up.
const MOST_WAITS: u32 = 7;

/// How often one request is sent before the link is given up.
pub(crate) const MOST_TRIES: u32 = 16;

/// The most bytes on the wire for a request and an answer with this much content.
pub(crate) fn round_trip(request_bytes: usize, answer_bytes: usize) -> usize {
    most_on_the_wire(request_bytes) + most_on_the_wire(answer_bytes)
}

/// What a link has been through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Requests that were sent again.
    pub retries: u64,
    /// Frames from the board that failed their check.
    pub damaged: u64,
}

/// A frame that has gone out.
struct Sent {
    sequence: u32,
    /// The request's place in its batch; `None` asks for the identity.
    index: Option<usize>,
    bytes: usize,
}

/// Frames on a line, matched to their answers.
pub(crate) struct Channel<L> {
    pub line: L,
    decoder: Decoder,
    arrived: VecDeque<Vec<u8>>,
    unanswered: VecDeque<Sent>,
    next_sequence: u32,
    pub statistics: Statistics,
    /// The time spent waiting, on the board's clock.
    pub elapsed: Duration,
}

/// The content of an answer, the frame that it answers, and the earlier ones that never were.
pub(crate) struct Arrival {
    content: Vec<u8>,
    pub index: Option<usize>,
    pub lost: Vec<usize>,
}

impl<L: Line> Channel<L> {
    pub fn new(line: L, sequence: u32) -> Self {
        Self {
            line,
            decoder: Decoder::default(),
            arrived: VecDeque::new(),
            unanswered: VecDeque::new(),
            next_sequence: sequence,
            statistics: Statistics::default(),
            elapsed: Duration::ZERO,
        }
    }

    /// Sends the content made for the next sequence number, unless that would leave more than
    /// `window` bytes unanswered.
    pub fn send(
        &mut self,
        index: Option<usize>,
        window: usize,
        content: impl FnOnce(u32) -> Vec<u8>,
    ) -> Result<bool, LinkError> {
        let (sequence, mut wire) = (self.next_sequence, Vec::new());
        frame::encode(&content(sequence), &mut wire);
        let waiting: usize = self.unanswered.iter().map(|sent| sent.bytes).sum();
        if waiting + wire.len() > window {
            return Ok(false);
        }
        self.line.send(&wire)?;
        self.next_sequence = sequence.wrapping_add(1);
        self.unanswered.push_back(Sent {
            sequence,
            index,
            bytes: wire.len(),
        });
        Ok(true)
    }

    pub fn next_sequence(&self) -> u32 {
        self.next_sequence
    }

    pub fn ask_for_identity(&mut self) -> Result<(), LinkError> {
        self.send(None, usize::MAX, message::identify).map(drop)
    }

    /// The next answer to something sent. A request and its answer have up to `round_trip` bytes.
    pub fn receive(&mut self, round_trip: usize) -> Result<Arrival, LinkError> {
        let baud = self.line.baud();
        let on_the_wire = Duration::from_secs(10 * round_trip as u64) / baud.max(1);
        let (mut waited, mut heard) = (Duration::ZERO, 0);
        for wait in 0..MOST_WAITS {
            if wait > 0 {
                self.ask_for_identity()?;
            }
            let deadline = waited + (self.line.delay() + on_the_wire) * (1 << wait);
            loop {
                if let Some(arrival) = self.match_arrived() {
                    return Ok(arrival);
                }
                if waited >= deadline {
                    break;
                }
                let mut bytes = Vec::new();
                let passed = self.line.receive(&mut bytes, deadline - waited)?;
                waited += passed;
                self.elapsed += passed;
                heard += bytes.len();
                self.decode(&bytes);
            }
        }
        Err(match heard {
            0 => LinkError::Silent { waited, baud },
            bytes => LinkError::Garbled {
                bytes,
                waited,
                baud,
            },
        })
    }

    /// After an error, a late answer must not pass for one of the next batch.
    pub fn end_batch(&mut self) {
        self.unanswered.retain(|sent| sent.index.is_none());
    }

    fn decode(&mut self, bytes: &[u8]) {
        for frame in bytes.iter().filter_map(|&byte| self.decoder.push(byte)) {
            match frame {
                Ok(content) => self.arrived.push_back(content),
                Err(Damaged) => self.statistics.damaged += 1,
            }
        }
    }

    /// Skips frames that answer nothing of ours: an earlier host may have left them behind.
    fn match_arrived(&mut self) -> Option<Arrival> {
        while let Some(content) = self.arrived.pop_front() {
            let sequence = Answer::new(&content).map(|answer| answer.sequence);
            let mut unanswered = self.unanswered.iter();
            if let Some(place) = unanswered.position(|sent| Some(sent.sequence) == sequence) {
                let earlier = self.unanswered.drain(..place);
                let lost = earlier.filter_map(|sent| sent.index).collect();
                let index = self.unanswered.pop_front()?.index;
                return Some(Arrival {
                    content,
                    index,
                    lost,
                });
            }
        }
        None
    }
}

impl Arrival {
    pub fn answer(&self) -> Answer<'_> {
        Answer::new(&self.content).expect("it was matched by its sequence number")
    }
}
