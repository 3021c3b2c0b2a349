//! The host's side of the link: requests in flight together, and sent again if they are lost.
//! A board keeps no state, so sending one again does no harm.

use std::collections::VecDeque;

use grossfloat_hdl::{
    Config,
    board::protocol::{HEADER_BYTES, IDENTITY_BYTES, Layout, MOST_OPERANDS, SPARE_BYTES},
};
use grossfloat_ports::{Request, Response, Unit, UnitError};

use crate::{
    Line, LinkError,
    channel::{Channel, MOST_TRIES, Statistics, round_trip},
    message,
};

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
        let mut channel = Channel::new(line, sequence);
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
        self.channel.end_batch();
        outcome.map_err(UnitError::link)
    }
}
