//! The host's side of the link: requests in flight together, and sent again if they are lost.
//!
//! A board answers in order, and keeps no state. So an answer shows that every earlier request
//! still unanswered was lost, and sending one again does no harm. When nothing comes, the host asks
//! for the identity, whose answer shows the same. A timeout alone never counts as a loss.

use std::{collections::VecDeque, time::Duration};

use grossfloat_hdl::{
    Config,
    board::protocol::{self, HEADER_BYTES, IDENTITY_BYTES, Layout, MOST_OPERANDS, SPARE_BYTES},
};
use grossfloat_testbench::{Request, Response, Unit, UnitError};

use crate::{
    Line, LinkError,
    frame::{self, Damaged, Decoder},
    message::{self, Answer},
};

/// How often one request is sent before the link is given up.
const MOST_TRIES: u32 = 16;
/// How often the host waits in vain, each time twice as long, before the link is given up.
const MOST_WAITS: u32 = 7;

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
struct Channel<L> {
    line: L,
    decoder: Decoder,
    arrived: VecDeque<Vec<u8>>,
    unanswered: VecDeque<Sent>,
    next_sequence: u32,
    statistics: Statistics,
}

/// The content of an answer, the frame that it answers, and the earlier ones that never were.
struct Arrival {
    content: Vec<u8>,
    index: Option<usize>,
    lost: Vec<usize>,
}

impl<L: Line> Channel<L> {
    /// Sends the content made for the next sequence number, unless that would leave more than
    /// `window` bytes unanswered.
    fn send(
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

    fn ask_for_identity(&mut self) -> Result<(), LinkError> {
        self.send(None, usize::MAX, message::identify).map(drop)
    }

    /// The next answer to something sent. A request and its answer have up to `round_trip` bytes.
    fn receive(&mut self, round_trip: usize) -> Result<Arrival, LinkError> {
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
                waited += self.line.receive(&mut bytes, deadline - waited)?;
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
    fn answer(&self) -> Answer<'_> {
        Answer::new(&self.content).expect("it was matched by its sequence number")
    }
}

/// A board that has said what it is.
pub struct Link<L> {
    channel: Channel<L>,
    config: Config,
}

impl<L: Line> Link<L> {
    /// Asks the board on `line` for its format and its operations.
    pub fn open(line: L) -> Result<Self, LinkError> {
        // Started at random, sequence numbers tell this host's answers from an earlier one's.
        Self::open_at(line, fastrand::u32(..))
    }

    /// The same with a chosen first sequence number, so that every byte can be repeated.
    pub fn open_at(line: L, sequence: u32) -> Result<Self, LinkError> {
        let mut channel = Channel {
            line,
            decoder: Decoder::default(),
            arrived: VecDeque::new(),
            unanswered: VecDeque::new(),
            next_sequence: sequence,
            statistics: Statistics::default(),
        };
        channel.ask_for_identity()?;
        let round_trip = round_trip(HEADER_BYTES, HEADER_BYTES + IDENTITY_BYTES);
        let config = channel.receive(round_trip)?.answer().config()?;
        Ok(Self { channel, config })
    }

    pub fn statistics(&self) -> Statistics {
        self.channel.statistics
    }

    pub fn line_mut(&mut self) -> &mut L {
        &mut self.channel.line
    }

    fn fill(
        &mut self,
        requests: &[Request],
        answers: &mut [Option<Response>],
    ) -> Result<(), LinkError> {
        let layout = Layout::new(&self.config);
        let window = layout.buffer_bytes() - SPARE_BYTES;
        let round_trip = round_trip(
            layout.request_bytes(MOST_OPERANDS),
            layout.answer_bytes(MOST_OPERANDS),
        );
        let mut unsent: VecDeque<usize> = (0..requests.len()).collect();
        let mut tries = vec![1; requests.len()];
        let mut left = requests.len();
        while left > 0 {
            while let Some(&index) = unsent.front() {
                let content = |sequence| message::operation(sequence, &requests[index], layout);
                if !self.channel.send(Some(index), window, content)? {
                    break;
                }
                unsent.pop_front();
            }
            let arrival = self.channel.receive(round_trip)?;
            if let Some(index) = arrival.index {
                answers[index] = Some(arrival.answer().response(&requests[index], &self.config)?);
                left -= 1;
            } else if arrival.answer().config()? != self.config {
                return Err(LinkError::Changed);
            }
            for &index in arrival.lost.iter().rev() {
                if tries[index] == MOST_TRIES {
                    return Err(LinkError::Noisy(MOST_TRIES));
                }
                tries[index] += 1;
                self.channel.statistics.retries += 1;
                unsent.push_front(index);
            }
        }
        Ok(())
    }
}

fn round_trip(request_bytes: usize, answer_bytes: usize) -> usize {
    protocol::most_on_the_wire(request_bytes) + protocol::most_on_the_wire(answer_bytes)
}

impl<L: Line> Unit for Link<L> {
    /// The board's format, operations and lanes. It does not tell its other options, which change
    /// no result, so they have their defaults here.
    fn config(&self) -> &Config {
        &self.config
    }

    /// Answers every request. After an error, `responses` has those that came before it.
    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError> {
        let mut answers = vec![None; requests.len()];
        let outcome = self.fill(requests, &mut answers);
        responses.extend(answers.into_iter().map_while(|answer| answer));
        // After an error, a late answer must not pass for one of the next batch.
        self.channel.unanswered.retain(|sent| sent.index.is_none());
        outcome.map_err(UnitError::link)
    }
}
