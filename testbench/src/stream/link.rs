//! A design with packet ports, running under Verilator.

use std::{collections::VecDeque, mem, path::Path};

use grossfloat_hdl::stream::BEAT_BITS;
use grossfloat_ports::{
    Connection, UnitError,
    stream::{DEFAULT_SILENCE, Link, Packet},
};

use crate::{
    Channels, Simulation, Sources,
    harness::{Harness, Traffic, Transfer},
    verilator::{BuildError, Effort},
};

/// Beats that may be sent before the harness is relieved of its records.
const BEATS_BETWEEN_REPORTS: usize = 1 << 16;

/// The [`Simulation`] of a design with packet ports.
#[derive(Clone, Debug)]
pub struct StreamSimulator(pub(crate) Simulation);

impl StreamSimulator {
    pub fn build(sources: &Sources, effort: Effort) -> Result<Self, BuildError> {
        Simulation::build(sources, &channels(), effort, None).map(Self)
    }

    /// A simulator that writes every signal to a VCD file whenever it is started.
    pub fn with_waveform(sources: &Sources, path: &Path) -> Result<Self, BuildError> {
        Simulation::build(sources, &channels(), Effort::Quick, Some(path)).map(Self)
    }

    /// A design just out of reset, to which beats are offered back to back.
    pub fn start(&self) -> Result<SimulatedLink, UnitError> {
        self.start_with(0, 0, u64::MAX)
    }

    /// The same, with `seed` for what the registers and memories hold at power-up and for the
    /// traffic. A waveform covers the cycles from `first` to `last`.
    pub fn start_with(&self, seed: u64, first: u64, last: u64) -> Result<SimulatedLink, UnitError> {
        let mut harness = self.0.harness(DEFAULT_SILENCE)?;
        harness.power_up(seed);
        harness.trace(first, last);
        harness.reset(1);
        Ok(SimulatedLink {
            harness,
            arrived: VecDeque::new(),
            arriving: Vec::new(),
            sent: 0,
            received: 0,
            received_at: 0,
            unreported: 0,
            totals: Totals::default(),
            failure: None,
        })
    }
}

pub(crate) fn channels() -> Channels {
    Channels {
        inputs: vec![("s_axis_tdata", BEAT_BITS), ("s_axis_tlast", 1)],
        outputs: vec![("m_axis_tdata", BEAT_BITS), ("m_axis_tlast", 1)],
        has_packets: true,
    }
}

pub(crate) fn connect(simulation: &Simulation) -> Result<Connection, UnitError> {
    let link = StreamSimulator(simulation.clone()).start()?;
    Ok(Connection::Link(Box::new(link)))
}

struct Beat {
    data: u64,
    is_last: bool,
}

impl Transfer for Beat {
    fn from_words(words: &[u64]) -> Self {
        Self {
            data: words[0],
            is_last: words[1] != 0,
        }
    }
}

/// What has happened since power-up, as of the last wait.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    pub cycles: u64,
    /// Cycles in which a beat was held back.
    pub gap_cycles: u64,
    /// Cycles in which a response's beat was made to wait.
    pub stall_cycles: u64,
    /// Packets that a reset found in flight.
    pub dropped: u64,
    pub first_beat_in: Option<u64>,
    pub last_beat_out: Option<u64>,
}

/// A running simulation, in which AXI4-Stream's rules are watched. Its clock stands still between
/// calls.
pub struct SimulatedLink {
    harness: Harness<Beat>,
    /// Whole responses, each with the cycle of its last beat.
    arrived: VecDeque<(u64, Packet)>,
    arriving: Packet,
    /// Packets since the last reset.
    sent: u64,
    received: u64,
    received_at: u64,
    unreported: usize,
    totals: Totals,
    /// Kept back until the responses that came before it are taken.
    failure: Option<UnitError>,
}

impl SimulatedLink {
    /// Sets how the two channels pause from now on.
    pub fn set_traffic(&mut self, traffic: Traffic) {
        self.harness.set_traffic(traffic);
    }

    /// Sends the start of a packet, with no `tlast`. `send` ends it, and `reset` abandons it.
    pub fn send_start(&mut self, beats: &[u64]) {
        self.harness.offer_beats(beats, false);
    }

    /// Runs for some cycles with nothing to send. A response that nobody asked for is an error.
    pub fn idle(&mut self, cycles: u64) -> Result<(), UnitError> {
        self.harness.idle(cycles);
        self.collect()?;
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Holds `rst` high. Returns the whole responses that had come and were not received yet.
    pub fn reset(&mut self, cycles: u64) -> Result<Vec<Packet>, UnitError> {
        self.harness.reset(cycles);
        self.idle(0)?;
        self.arriving.clear();
        (self.sent, self.received, self.received_at) = (0, 0, self.totals.cycles);
        Ok(self.arrived.drain(..).map(|(_, packet)| packet).collect())
    }

    /// The next response, with the cycle of its last beat.
    pub fn receive_timed(&mut self) -> Result<(u64, Packet), UnitError> {
        if self.arrived.is_empty() && self.received < self.sent {
            self.harness.await_responses(self.received + 1);
            self.collect()?;
        }
        let Some(response) = self.arrived.pop_front() else {
            return Err(self.failure.take().unwrap_or(UnitError::Miscount));
        };
        self.received += 1;
        self.received_at = response.0;
        Ok(response)
    }

    pub fn totals(&self) -> Totals {
        self.totals
    }

    /// The cycle in which the last response was received, or a reset handed over the last few.
    pub(super) fn received_at(&self) -> u64 {
        self.received_at
    }

    fn collect(&mut self) -> Result<(), UnitError> {
        let report = self.harness.report()?;
        self.failure = report.check().err();
        self.unreported = 0;
        let (first_in, last_out) = (report.accepted.first(), report.responses.last());
        self.totals = Totals {
            cycles: report.cycle,
            gap_cycles: report.gap_cycles,
            stall_cycles: report.stall_cycles,
            dropped: report.dropped,
            first_beat_in: self.totals.first_beat_in.or(first_in.copied()),
            last_beat_out: last_out.map(|beat| beat.0).or(self.totals.last_beat_out),
        };
        for (cycle, beat) in report.responses {
            self.arriving.push(beat.data);
            if beat.is_last {
                let packet = mem::take(&mut self.arriving);
                self.arrived.push_back((cycle, packet));
            }
        }
        Ok(())
    }
}

impl Link for SimulatedLink {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
        if packet.is_empty() {
            return Err(UnitError::EmptyPacket);
        }
        self.harness.offer_beats(packet, true);
        self.sent += 1;
        self.unreported += packet.len();
        if self.unreported > BEATS_BETWEEN_REPORTS {
            self.collect()?;
        }
        Ok(())
    }

    fn receive(&mut self) -> Result<Packet, UnitError> {
        self.receive_timed().map(|(_, packet)| packet)
    }

    /// Both the first beat's cycle and the last's count.
    fn cycles(&self) -> Option<u64> {
        let span = self.totals.first_beat_in.zip(self.totals.last_beat_out);
        Some(span.map_or(0, |(first, last)| last + 1 - first))
    }

    fn allow_silence(&mut self, cycles: u64) {
        self.harness.set_patience(cycles);
    }
}
