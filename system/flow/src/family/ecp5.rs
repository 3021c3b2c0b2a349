//! Lattice ECP5.

use grossfloat_hdl::{Dsp, board::Wiring};

use super::profile::{Profile, Router};
use crate::{Placer, cells::Kind, tools};

pub(super) const PROFILE: Profile = Profile {
    name: "ecp5",
    dsp: Dsp::Tile18x18,
    synthesis: ["synth_ecp5"; 2],
    cell,
    speed_grades: Some(6..=8),
    package_name: str::to_ascii_uppercase,
    constraints: ("lpf", Wiring::lpf),
    bitstream_extension: "bit",
    router: Some(Router {
        nextpnr: tools::NEXTPNR_ECP5,
        mhz: 120.0,
        placer: Placer::Static,
        has_out_of_context: true,
        pins: ["--lpf", "pins.lpf"],
        routed: ["--textcfg", "routed.config"],
        packer: tools::ECPPACK,
        packer_flags: &["--compress"],
        sites: ["MULT18X18D", "TRELLIS_COMB", "TRELLIS_FF", "DP16KD"],
    }),
    vendor_script: None,
};

fn cell(cell_type: &str) -> Option<(Kind, usize)> {
    Some(match cell_type {
        "LUT4" => (Kind::Lut, 1),
        "CCU2C" => (Kind::Carry, 2),
        "TRELLIS_FF" => (Kind::FlipFlop, 0),
        // Four sites hold the bits, and two more are the write port.
        "TRELLIS_DPR16X4" => (Kind::LutRam, 6),
        "DP16KD" | "PDPW16KD" => (Kind::Bram, 0),
        "MULT18X18D" => (Kind::Dsp, 0),
        _ => return None,
    })
}
