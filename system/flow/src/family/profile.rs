//! What must be said of a family.

use std::ops::RangeInclusive;

use grossfloat_hdl::{Dsp, board::Wiring, netlist::Definition};

use crate::{Placer, cells::Kind, tools::Tool};

pub(crate) struct Profile {
    pub name: &'static str,
    pub dsp: Dsp,
    /// Yosys's command for a chip without DSP blocks, and for one with them.
    pub synthesis: [&'static str; 2],
    /// The kind of each of its cell types, and the LUT sites that one takes.
    pub cell: fn(&str) -> Option<(Kind, usize)>,
    pub speed_grades: Option<RangeInclusive<u8>>,
    pub package_name: fn(&str) -> String,
    /// The ending of the constraint file, and its text.
    pub constraints: (&'static str, fn(&Wiring) -> String),
    pub bitstream_extension: &'static str,
    pub router: Option<Router>,
    pub vendor_script: Option<fn(&Definition, &str, &str) -> String>,
}

/// The open tools that place, route and pack. Each pair is an option and the file that it names.
pub(crate) struct Router {
    pub nextpnr: Tool,
    pub mhz: f64,
    pub placer: Placer,
    pub has_out_of_context: bool,
    pub pins: [&'static str; 2],
    pub routed: [&'static str; 2],
    pub packer: Tool,
    pub packer_flags: &'static [&'static str],
    /// nextpnr's names for DSPs, LUT sites, flip-flops and block RAMs.
    pub sites: [&'static str; 4],
}
