//! The kinds of cell that every family has.

/// The part that a cell plays in area and timing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Lut,
    Carry,
    FlipFlop,
    LutRam,
    Bram,
    Dsp,
    /// Wide multiplexers, buffers and pads.
    Other,
}

impl Kind {
    /// Whether paths end at such a cell.
    pub fn stores(self) -> bool {
        matches!(self, Self::FlipFlop | Self::LutRam | Self::Bram)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lut | Self::Other => "LUT",
            Self::Carry => "carry",
            Self::FlipFlop => "register",
            Self::LutRam => "LUT RAM",
            Self::Bram => "block RAM",
            Self::Dsp => "DSP",
        }
    }
}
