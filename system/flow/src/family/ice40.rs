//! Lattice iCE40.

use grossfloat_hdl::{Dsp, board::Wiring};

use super::profile::{Profile, Router};
use crate::{Placer, cells::Kind, tools};

pub(super) const PROFILE: Profile = Profile {
    name: "ice40",
    dsp: Dsp::Tile16x16,
    synthesis: ["synth_ice40", "synth_ice40 -dsp"],
    cell,
    speed_grades: None,
    package_name: str::to_ascii_lowercase,
    constraints: ("pcf", Wiring::pcf),
    bitstream_extension: "bin",
    router: Some(Router {
        nextpnr: tools::NEXTPNR_ICE40,
        mhz: 24.0,
        placer: Placer::Heap,
        has_out_of_context: false,
        pins: ["--pcf", "pins.pcf"],
        routed: ["--asc", "routed.asc"],
        packer: tools::ICEPACK,
        packer_flags: &[],
        // A flip-flop is part of a logic cell, and nextpnr does not count it apart.
        sites: ["ICESTORM_DSP", "ICESTORM_LC", "", "ICESTORM_RAM"],
    }),
    vendor_script: None,
};

fn cell(cell_type: &str) -> Option<(Kind, usize)> {
    Some(match cell_type {
        "SB_LUT4" => (Kind::Lut, 1),
        "SB_CARRY" => (Kind::Carry, 0),
        "SB_MAC16" => (Kind::Dsp, 0),
        _ if cell_type.starts_with("SB_DFF") => (Kind::FlipFlop, 0),
        _ if cell_type.starts_with("SB_RAM40_4K") => (Kind::Bram, 0),
        _ => return None,
    })
}
