//! The host's side of the link that carries packets. Each beat reaches the design exactly once.

use std::{collections::VecDeque, mem, time::Duration};

use grossfloat_hdl::{
    Spec,
    board::{
        packets::protocol::{
            ANSWER_HEAD_BYTES, BEAT_BYTES, EXCHANGE, IDENTITY_BYTES, Identity, OPEN, PLACES,
            QUEUE_BYTES, REQUEST_HEAD_BYTES, VERSION,
        },
        protocol::{CRC_BYTES, HEADER_BYTES, IDENTIFY},
    },
};
use grossfloat_ports::{
    UnitError,
    stream::{DEFAULT_SILENCE, Link, Packet},
};

use crate::{
    Line, LinkError,
    channel::{Arrival, Channel, MOST_TRIES, Statistics, round_trip},
    message,
};

/// Each damaged frame halves what the next may carry, down to this, and each sound one adds it.
const BYTES_STEP: usize = 4 * BEAT_BYTES;

/// A board with the digit-serial unit or the engine, which has been reset and has said what it is.
pub struct PacketLink<L> {
    channel: Channel<L>,
    identity: Identity,
    /// Bytes that the board is not known to have. The first belongs at `state.stored`.
    unsent: VecDeque<u8>,
    state: State,
    received: usize,
    frame_bytes: usize,
    beat: Vec<u8>,
    arriving: Packet,
    arrived: VecDeque<Packet>,
    due: u64,
    silence: u64,
}

/// What the board last said of the stream that goes to it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct State {
    stored: usize,
    used: usize,
}

/// The bytes from one place in a stream to a later one.
fn distance(from: usize, to: usize) -> usize {
    to.wrapping_sub(from) % PLACES
}

impl<L: Line> PacketLink<L> {
    /// Asks the board on `line` what it holds, and resets that.
    pub fn open(line: L) -> Result<Self, LinkError> {
        Self::open_at(line, fastrand::u32(..))
    }

    /// The same with a chosen first sequence number, so that every byte can be repeated.
    pub fn open_at(line: L, sequence: u32) -> Result<Self, LinkError> {
        let mut channel = Channel::new(line, sequence);
        channel.ask_for_identity()?;
        // An earlier host's last answer may still be going out.
        let longest = round_trip(HEADER_BYTES, ANSWER_HEAD_BYTES + QUEUE_BYTES);
        let (identity, _) = channel
            .receive(longest)?
            .answer()
            .split(IDENTIFY, VERSION)?;
        let mut link = Self {
            channel,
            identity: Identity::from_bytes(identity).ok_or(LinkError::Protocol)?,
            unsent: VecDeque::new(),
            state: State::default(),
            received: 0,
            frame_bytes: QUEUE_BYTES,
            beat: Vec::new(),
            arriving: Vec::new(),
            arrived: VecDeque::new(),
            due: 0,
            silence: DEFAULT_SILENCE,
        };
        let opened = link.insist(|_, sequence| message::header(OPEN, sequence))?;
        link.read(OPEN, &opened)?;
        Ok(link)
    }

    /// The board's design, but for its name and its DSP tile.
    pub fn parameters(&self) -> &Spec {
        &self.identity.parameters
    }

    pub fn statistics(&self) -> Statistics {
        self.channel.statistics
    }

    pub fn line_mut(&mut self) -> &mut L {
        &mut self.channel.line
    }

    /// Sends a frame until it is answered.
    fn insist(&mut self, content: fn(&Self, u32) -> Vec<u8>) -> Result<Arrival, LinkError> {
        for _ in 0..MOST_TRIES {
            let frame = content(self, self.channel.next_sequence());
            let longest = round_trip(frame.len(), ANSWER_HEAD_BYTES + QUEUE_BYTES);
            self.channel.send(Some(0), usize::MAX, |_| frame)?;
            loop {
                let arrival = self.channel.receive(longest)?;
                if arrival.index.is_some() {
                    self.frame_bytes = (self.frame_bytes + BYTES_STEP).min(QUEUE_BYTES);
                    return Ok(arrival);
                }
                if !arrival.lost.is_empty() {
                    break;
                }
            }
            self.channel.statistics.retries += 1;
            self.frame_bytes = (self.frame_bytes / 2).max(BYTES_STEP);
        }
        Err(LinkError::Noisy(MOST_TRIES))
    }

    fn exchange_frame(&self, sequence: u32) -> Vec<u8> {
        // The board needs room for the frame's CRC too.
        let taken = distance(self.state.used, self.state.stored) + CRC_BYTES;
        let room = QUEUE_BYTES.saturating_sub(taken).min(self.frame_bytes);
        let mut frame = Vec::with_capacity(REQUEST_HEAD_BYTES + room);
        frame.extend(message::header(EXCHANGE, sequence));
        for place in [self.state.stored, self.received] {
            frame.extend((place as u16).to_le_bytes());
        }
        frame.extend(self.unsent.iter().take(room));
        frame
    }

    /// Takes in an answer. Returns whether a byte has moved in either stream.
    fn read(&mut self, kind: u8, arrival: &Arrival) -> Result<bool, LinkError> {
        let (identity, rest) = arrival.answer().split::<IDENTITY_BYTES>(kind, VERSION)?;
        let &[is_open, stored0, stored1, used0, used1, ref bytes @ ..] = rest else {
            return Err(LinkError::Protocol);
        };
        if identity != self.identity.to_bytes() || is_open == 0 {
            return Err(LinkError::Changed);
        }
        if kind == OPEN {
            return Ok(true);
        }
        let [stored, used] = [[stored0, stored1], [used0, used1]].map(u16::from_le_bytes);
        let (stored, used) = (stored.into(), used.into());
        let accepted = distance(self.state.stored, stored);
        if accepted > self.unsent.len() {
            return Err(LinkError::Protocol);
        }
        self.unsent.drain(..accepted);
        let before = mem::replace(&mut self.state, State { stored, used });
        self.received = (self.received + bytes.len()) % PLACES;
        bytes.iter().for_each(|&byte| self.take_byte(byte));
        Ok(before != self.state || !bytes.is_empty())
    }

    fn take_byte(&mut self, byte: u8) {
        let Ok(data) = <[u8; BEAT_BYTES - 1]>::try_from(&self.beat[..]) else {
            return self.beat.push(byte);
        };
        self.beat.clear();
        self.arriving.push(u64::from_le_bytes(data));
        if byte != 0 {
            self.arrived.push_back(mem::take(&mut self.arriving));
        }
    }

    fn pump_until(&mut self, is_done: fn(&Self) -> bool) -> Result<(), LinkError> {
        let patience = Duration::from_micros(self.silence / u64::from(self.identity.mhz));
        let mut last_move = self.channel.elapsed;
        while !is_done(self) {
            let asked_at = self.channel.elapsed;
            let arrival = self.insist(Self::exchange_frame)?;
            if self.read(EXCHANGE, &arrival)? {
                last_move = self.channel.elapsed;
            } else if asked_at - last_move > patience {
                return Err(LinkError::Stuck(asked_at - last_move));
            }
        }
        Ok(())
    }
}

impl<L: Line> Link for PacketLink<L> {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
        if packet.is_empty() {
            return Err(UnitError::EmptyPacket);
        }
        self.due += 1;
        for (count, beat) in (1..).zip(packet) {
            self.unsent.extend(beat.to_le_bytes());
            self.unsent.push_back((count == packet.len()).into());
            self.pump_until(|link| link.unsent.len() < 2 * QUEUE_BYTES)
                .map_err(UnitError::link)?;
        }
        Ok(())
    }

    fn receive(&mut self) -> Result<Packet, UnitError> {
        self.due = self.due.checked_sub(1).ok_or(UnitError::Miscount)?;
        self.pump_until(|link| !link.arrived.is_empty())
            .map_err(UnitError::link)?;
        self.arrived.pop_front().ok_or(UnitError::Miscount)
    }

    fn allow_silence(&mut self, cycles: u64) {
        self.silence = cycles;
    }
}
