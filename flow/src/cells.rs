//! What Yosys's cell types are, across the three families.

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

/// A cell type's kind, and the LUT sites that it takes.
pub(crate) fn classify(cell_type: &str) -> (Kind, usize) {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|start| cell_type.starts_with(start));
    match cell_type {
        "SB_LUT4" | "INV" => (Kind::Lut, 1),
        "CCU2C" => (Kind::Carry, 2),
        "SB_CARRY" | "CARRY4" => (Kind::Carry, 0),
        "TRELLIS_FF" | "FDRE" | "FDSE" | "FDCE" | "FDPE" => (Kind::FlipFlop, 0),
        // Four sites hold the bits, and two more are the write port.
        "TRELLIS_DPR16X4" => (Kind::LutRam, 6),
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => (Kind::LutRam, 4),
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => (Kind::LutRam, 2),
        "RAM32X1S" | "RAM64X1S" | "SRL16E" | "SRLC32E" => (Kind::LutRam, 1),
        "DP16KD" | "PDPW16KD" | "RAMB18E1" | "RAMB36E1" => (Kind::Bram, 0),
        "MULT18X18D" | "SB_MAC16" | "DSP48E1" => (Kind::Dsp, 0),
        _ if starts(&["LUT"]) => (Kind::Lut, 1),
        _ if starts(&["SB_DFF"]) => (Kind::FlipFlop, 0),
        _ if starts(&["SB_RAM40_4K"]) => (Kind::Bram, 0),
        _ => (Kind::Other, 0),
    }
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
