//! Any design's Verilog, compiled with the harness.

use std::path::{Path, PathBuf};

use grossfloat_ports::UnitError;

use crate::{
    Sources,
    harness::{self, Harness, Transfer},
    verilator::{Build, BuildError, Effort},
};

/// The ports that the harness drives and samples, beside the handshakes, with their widths.
#[derive(Clone, Debug)]
pub struct Channels {
    pub inputs: Vec<(&'static str, usize)>,
    pub outputs: Vec<(&'static str, usize)>,
    /// The channels are `s_axis` and `m_axis`, and `tlast` ends a request or a response. Otherwise
    /// they are `req` and `rsp`, and each transfer is one.
    pub has_packets: bool,
}

/// A program built from a design's Verilog. It can be started any number of times.
#[derive(Clone, Debug)]
pub struct Simulation {
    program: PathBuf,
    waveform: Option<PathBuf>,
    response_words: usize,
}

impl Simulation {
    /// With a `waveform`, it writes every signal to that VCD file whenever it is started.
    pub fn build(
        sources: &Sources,
        channels: &Channels,
        effort: Effort,
        waveform: Option<&Path>,
    ) -> Result<Self, BuildError> {
        let define = if channels.has_packets {
            "#define PACKETS\n"
        } else {
            ""
        };
        let build = sources.build(&format!("{define}{}", harness::SOURCE));
        let build = build.ports(&channels.inputs, &channels.outputs);
        let arguments = waveform.into_iter().flat_map(|_| harness::TRACE_ARGUMENTS);
        let words = channels.outputs.iter().map(|(_, bits)| bits.div_ceil(64));
        Ok(Self {
            program: (arguments.fold(build.effort(effort), Build::argument)).compile()?,
            waveform: waveform.map(Path::to_owned),
            response_words: words.sum(),
        })
    }

    /// The same program, for a run that must leave the waveform alone.
    pub(crate) fn untraced(&self) -> Self {
        let waveform = None;
        Self {
            waveform,
            ..self.clone()
        }
    }

    /// `patience` is the cycles without a handshake that count as a hang.
    pub(crate) fn harness<T: Transfer>(&self, patience: u64) -> Result<Harness<T>, UnitError> {
        let waveform = self.waveform.as_deref();
        Harness::start(&self.program, self.response_words, patience, waveform)
    }
}
