//! A board's whole design under Verilator, reached only through its UART pins.

use std::{
    io::{self, Read, Write},
    mem,
    process::{Child, Command, Stdio},
    time::Duration,
};

use grossfloat_constraints::Board;
use grossfloat_flow::verilator::{Build, Effort};
use grossfloat_hdl::{
    Config, Design,
    board::{BitRate, BoardDesign, RESET_CYCLES},
    netlist::SourceFile,
};

use crate::{Line, LinkError};

const HARNESS: &str = include_str!("../harness/uart.cpp");

/// A simulated board, and the USB adapter that is wired to it. Its time passes only in `receive`.
pub struct SimulatedLine {
    simulator: Child,
    unsent: Vec<u8>,
    clock_hz: f64,
    baud: u32,
    delay: Duration,
}

impl SimulatedLine {
    /// Builds the simulator unless it is cached, and powers the board up.
    pub fn power_up(board: &Board) -> Result<Self, LinkError> {
        Self::power_up_with_seed(board, 0)
    }

    /// The same, with a seed for the registers that have no power-up value.
    pub fn power_up_with_seed(board: &Board, seed: u16) -> Result<Self, LinkError> {
        let (design, rate) = (board.design(), board.wiring().rate());
        let delay = slowest_operation(board.config());
        Self::start(design.name(), design.files(), rate, delay, seed)
    }

    /// The same for a design with packet ports. A PLL is not simulated: the clock has its rate.
    pub fn power_up_packets(board: &BoardDesign, seed: u16) -> Result<Self, LinkError> {
        Self::start(board.name(), board.files(), board.rate(), 0, seed)
    }

    /// The same for `board`'s own unit, in a design that may have another clock.
    pub fn power_up_unit(board: &Board, design: &BoardDesign) -> Result<Self, LinkError> {
        let delay = slowest_operation(board.config());
        Self::start(design.name(), design.files(), design.rate(), delay, 0)
    }

    fn start(
        top: &str,
        files: Vec<SourceFile>,
        rate: BitRate,
        delay_cycles: usize,
        seed: u16,
    ) -> Result<Self, LinkError> {
        let add = |build: Build, file: SourceFile| build.file(&file.name, file.text);
        let build = files.into_iter().fold(Build::new(top, HARNESS), add);
        let simulator = Command::new(build.effort(Effort::Optimized).compile()?)
            // Zero would ask Verilator for a seed from the system.
            .args([rate.clock_hz(), u32::from(seed) + 1].map(|number| number.to_string()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(LinkError::Simulator)?;
        let clock_hz = f64::from(rate.clock_hz());
        let mut line = Self {
            simulator,
            unsent: Vec::new(),
            clock_hz,
            baud: rate.baud(),
            delay: Duration::from_secs_f64(delay_cycles as f64 / clock_hz),
        };
        line.run(2 * u64::from(RESET_CYCLES), &mut Vec::new())
            .map_err(LinkError::Simulator)?;
        Ok(line)
    }

    /// Sets the adapter's baud rate, which starts as the board's.
    pub fn set_baud(&mut self, baud: u32) -> Result<(), LinkError> {
        if !(300.0..=self.clock_hz).contains(&f64::from(baud)) {
            let cause = io::Error::other("a simulated port takes from 300 to the clock rate");
            return Err(LinkError::Baud { baud, cause });
        }
        self.baud = baud;
        Ok(())
    }

    /// Runs until the adapter has a packet, or for `cycles`. Returns the cycles that passed.
    fn run(&mut self, cycles: u64, bytes: &mut Vec<u8>) -> io::Result<u64> {
        let Child {
            stdin: Some(orders),
            stdout: Some(reports),
            ..
        } = &mut self.simulator
        else {
            unreachable!("both were piped");
        };
        let head = [cycles, self.baud.into(), self.unsent.len() as u64];
        let head = head.into_iter().flat_map(u64::to_ne_bytes);
        orders.write_all(&head.chain(mem::take(&mut self.unsent)).collect::<Vec<_>>())?;

        let mut report = [[0; 8]; 2];
        reports.read_exact(report.as_flattened_mut())?;
        let [passed, count] = report.map(u64::from_ne_bytes);
        let start = bytes.len();
        bytes.resize(start + count as usize, 0);
        reports.read_exact(&mut bytes[start..])?;
        Ok(passed)
    }
}

/// In cycles.
fn slowest_operation(config: &Config) -> usize {
    let (unit, longest) = (Design::new(config), config.format().max_digits());
    let latencies = config.ops().filter_map(|op| unit.latency(op, longest));
    latencies.max().unwrap_or_default()
}

impl Line for SimulatedLine {
    fn send(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.unsent.extend(bytes);
        Ok(())
    }

    fn receive(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> Result<Duration, LinkError> {
        let cycles = (patience.as_secs_f64() * self.clock_hz) as u64 + 1;
        let passed = self.run(cycles, bytes).map_err(LinkError::Simulator)?;
        Ok(Duration::from_secs_f64(passed as f64 / self.clock_hz))
    }

    fn baud(&self) -> u32 {
        self.baud
    }

    fn delay(&self) -> Duration {
        self.delay
    }
}

impl Drop for SimulatedLine {
    fn drop(&mut self) {
        // It fails only if the simulator has already gone.
        let _ = self.simulator.kill();
        let _ = self.simulator.wait();
    }
}
