//! The time of a row through each shipped link. These are computed, not simulated.

/// The clock of the SoC that `examples/litex/run --ulx3s` builds.
const LITEX_MHZ: f64 = 25.0;
// These three fit the two kernels that `examples/litex/run` simulates, with its SDRAM.
const DMA_CYCLES_A_BEAT: f64 = 22.0;
const DRIVER_CYCLES_A_BEAT: f64 = 29.0;
const DRIVER_CYCLES_A_ROW: f64 = 218.0;

/// The clock of an engine on the ULX3S, unless `--clock` asks for another.
const BOARD_MHZ: f64 = 75.0;
const BAUD: f64 = 3e6;
/// A beat is nine bytes, each with a start bit and a stop bit.
const BITS_A_BEAT: f64 = 90.0;

/// What an average row costs at the engine's ports.
#[derive(Clone, Copy)]
pub struct Row {
    pub cycles: f64,
    /// In the request and the response together.
    pub beats: f64,
}

impl Row {
    /// The DMA and the engine overlap. The driver works before and after them.
    pub fn litex_us(self) -> f64 {
        let job = self.cycles.max(DMA_CYCLES_A_BEAT * self.beats);
        (job + DRIVER_CYCLES_A_ROW + DRIVER_CYCLES_A_BEAT * self.beats) / LITEX_MHZ
    }

    /// The two directions take turns. Framing and the latency of USB are left out, so this is a lower bound.
    pub fn serial_us(self) -> f64 {
        (self.cycles / BOARD_MHZ).max(self.beats * BITS_A_BEAT * 1e6 / BAUD)
    }
}
