//! The pipes to a running `harness/stream.cpp`.
//!
//! An order is five 64-bit words: a code and its values. Requests follow an `Offer`. The harness
//! writes nothing until it is asked for a report, so neither side can block the other.

use std::{
    io::{self, BufWriter, Read, Write},
    marker::PhantomData,
    path::Path,
    process::{Child, ChildStdin, ChildStdout, Command, Stdio},
};

use grossfloat_ports::{Breach, Request, Response, UnitError, Word};

pub(crate) const SOURCE: &str = include_str!("../harness/stream.cpp");

/// Verilator leaves wider signals and longer arrays than these out of a waveform.
pub(crate) const TRACE_ARGUMENTS: [&str; 5] = [
    "--trace",
    "--trace-max-width",
    "65536",
    "--trace-max-array",
    "1024",
];

/// What crosses the response channel in one handshake.
pub(crate) trait Transfer {
    /// From the words of its ports, in their order.
    fn from_words(words: &[u64]) -> Self;
}

impl Transfer for Response {
    fn from_words(words: &[u64]) -> Self {
        let (result, &[flags, cancelled, tag]) = words.split_last_chunk().expect("four ports");
        Self {
            result: Word::from_slice(result),
            flags: flags as u8,
            cancelled,
            tag,
        }
    }
}

#[derive(Clone, Copy)]
enum Order {
    PowerUp,
    Traffic,
    Offer,
    Await,
    Idle,
    Reset,
    Trace,
    Report,
    Patience,
}

/// How the two channels pause. The default is not at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traffic {
    /// The chance in 256 that a gap starts before a request.
    pub gaps: u8,
    /// The chance in 256 that `rsp_ready` starts to be low in a cycle.
    pub stalls: u8,
    pub longest_pause: u16,
    /// AXI4-Stream lets a receiver wait for `valid`.
    pub ready_waits_for_valid: bool,
}

/// Totals since power-up, and what crossed the ports since the last report.
#[derive(Debug)]
pub(crate) struct Report<T = Response> {
    pub breach: Option<Breach>,
    pub cycle: u64,
    pub gap_cycles: u64,
    pub stall_cycles: u64,
    /// Requests that a reset found in flight.
    pub dropped: u64,
    /// The cycle in which each request was accepted.
    pub accepted: Vec<u64>,
    /// Each response, with its cycle.
    pub responses: Vec<(u64, T)>,
}

impl<T> Report<T> {
    pub fn check(&self) -> Result<(), UnitError> {
        let cycle = self.cycle;
        self.breach
            .map_or(Ok(()), |breach| Err(UnitError::Breach { breach, cycle }))
    }
}

pub(crate) struct Harness<T = Response> {
    child: Child,
    orders: BufWriter<ChildStdin>,
    reports: ChildStdout,
    /// The first write that failed, kept for the next report.
    failure: Option<io::Error>,
    response_words: usize,
    patience: u64,
    transfer: PhantomData<T>,
}

impl Harness {
    /// Runs until the last of these requests is accepted.
    pub fn offer(&mut self, requests: &[Request]) {
        self.order(Order::Offer, [requests.len() as u64, 0, 0, 0]);
        let operand_words = self.response_words - 3;
        for request in requests {
            let (op, mode) = (request.op.into(), request.mode.into());
            self.send(&[op, mode, request.digits as u64, request.tag]);
            for operand in &request.operands {
                if operand.len() != operand_words {
                    self.failure = Some(io::Error::other("a request holds a word of another unit"));
                }
                self.send(operand);
            }
        }
    }
}

impl<T: Transfer> Harness<T> {
    /// `patience` is the cycles without a handshake that count as a hang.
    pub fn start(
        program: &Path,
        response_words: usize,
        patience: u64,
        waveform: Option<&Path>,
    ) -> Result<Self, UnitError> {
        let mut command = Command::new(program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.args(waveform).spawn().map_err(UnitError::Start)?;
        Ok(Self {
            orders: BufWriter::with_capacity(1 << 16, child.stdin.take().expect("it is piped")),
            reports: child.stdout.take().expect("it is piped"),
            child,
            failure: None,
            response_words,
            patience,
            transfer: PhantomData,
        })
    }

    /// Starts afresh, with every register at random.
    pub fn power_up(&mut self, seed: u64) {
        self.order(Order::PowerUp, [seed, self.patience, 0, 0]);
    }

    pub fn set_traffic(&mut self, traffic: Traffic) {
        let values = [
            traffic.gaps.into(),
            traffic.stalls.into(),
            traffic.longest_pause.max(1).into(),
            traffic.ready_waits_for_valid.into(),
        ];
        self.order(Order::Traffic, values);
    }

    pub fn set_patience(&mut self, cycles: u64) {
        self.order(Order::Patience, [cycles, 0, 0, 0]);
    }

    /// Runs until the last of these beats is accepted. It has `tlast` if it `ends` a packet.
    pub fn offer_beats(&mut self, beats: &[u64], ends: bool) {
        self.order(Order::Offer, [beats.len() as u64, 0, 0, 0]);
        for (count, &beat) in (1..).zip(beats) {
            self.send(&[beat, (ends && count == beats.len()).into()]);
        }
    }

    /// Runs until a transfer is accepted, which is given as the words of its ports.
    pub fn offer_words(&mut self, words: &[u64]) {
        self.order(Order::Offer, [1, 0, 0, 0]);
        self.send(words);
    }

    /// Runs until `total` responses have come since the last reset.
    pub fn await_responses(&mut self, total: u64) {
        self.order(Order::Await, [total, 0, 0, 0]);
    }

    pub fn idle(&mut self, cycles: u64) {
        self.order(Order::Idle, [cycles, 0, 0, 0]);
    }

    pub fn reset(&mut self, cycles: u64) {
        self.order(Order::Reset, [cycles, 0, 0, 0]);
    }

    /// Writes these cycles, if the simulator has a waveform. It must follow `power_up` at once.
    pub fn trace(&mut self, first: u64, last: u64) {
        self.order(Order::Trace, [first, last, 0, 0]);
    }

    /// Waits for every order so far to be carried out.
    pub fn report(&mut self) -> Result<Report<T>, UnitError> {
        self.order(Order::Report, [0; 4]);
        let sent = self.failure.take().map_or_else(|| self.orders.flush(), Err);
        sent.and_then(|()| self.read_report()).map_err(|cause| {
            // It may be waiting for the rest of an order.
            if cause.kind() == io::ErrorKind::Other {
                return UnitError::Stopped(cause.to_string());
            }
            UnitError::Stopped(match self.child.wait() {
                Ok(status) => status.to_string(),
                Err(_) => cause.to_string(),
            })
        })
    }

    fn read_report(&mut self) -> io::Result<Report<T>> {
        let head = self.read_words(7)?;
        let accepted = self.read_words(head[5])?;
        let words = self.read_words(head[6])?;
        let response = |words: &[u64]| (words[0], T::from_words(&words[1..]));
        let breach = (head[0] as usize).checked_sub(1);
        Ok(Report {
            breach: breach.map(|index| Breach::ALL[index]),
            cycle: head[1],
            gap_cycles: head[2],
            stall_cycles: head[3],
            dropped: head[4],
            accepted,
            responses: words
                .chunks(self.response_words + 1)
                .map(response)
                .collect(),
        })
    }

    fn read_words(&mut self, count: u64) -> io::Result<Vec<u64>> {
        let mut bytes = vec![0; 8 * count as usize];
        self.reports.read_exact(&mut bytes)?;
        let (words, _) = bytes.as_chunks();
        Ok(words.iter().copied().map(u64::from_le_bytes).collect())
    }

    fn order(&mut self, order: Order, values: [u64; 4]) {
        self.send(&[order as u64]);
        self.send(&values);
    }

    fn send(&mut self, words: &[u64]) {
        if self.failure.is_none() {
            let write = |word: &u64| self.orders.write_all(&word.to_le_bytes());
            self.failure = words.iter().try_for_each(write).err();
        }
    }
}

impl<T> Drop for Harness<T> {
    fn drop(&mut self) {
        // A report has flushed all that matters, and the process may be gone already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
