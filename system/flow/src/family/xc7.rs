//! AMD 7-series. Yosys synthesizes for it, and Vivado builds it.

use grossfloat_hdl::{Dsp, netlist::Definition};

use super::profile::Profile;
use crate::cells::Kind;

const NOT_RUN: &str =
    "# NOT RUN: grossfloat's tests have no Vivado, so this file has never been through it.\n";

pub(super) const PROFILE: Profile = Profile {
    name: "xc7",
    dsp: Dsp::Tile25x18,
    synthesis: ["synth_xilinx -family xc7 -flatten -noiopad -noclkbuf"; 2],
    cell,
    speed_grades: Some(1..=3),
    package_name: str::to_ascii_lowercase,
    constraints: ("xdc", |wiring| NOT_RUN.to_owned() + &wiring.xdc()),
    bitstream_extension: "bit",
    router: None,
    vendor_script: Some(vivado_script),
};

fn cell(cell_type: &str) -> Option<(Kind, usize)> {
    Some(match cell_type {
        "CARRY4" => (Kind::Carry, 0),
        "FDRE" | "FDSE" | "FDCE" | "FDPE" => (Kind::FlipFlop, 0),
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => (Kind::LutRam, 4),
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => (Kind::LutRam, 2),
        "RAM32X1S" | "RAM64X1S" | "SRL16E" | "SRLC32E" => (Kind::LutRam, 1),
        "RAMB18E1" | "RAMB36E1" => (Kind::Bram, 0),
        "DSP48E1" => (Kind::Dsp, 0),
        _ if cell_type == "INV" || cell_type.starts_with("LUT") => (Kind::Lut, 1),
        _ => return None,
    })
}

fn vivado_script(design: &Definition, rtl: &str, part: &str) -> String {
    let sources: String = design
        .files()
        .iter()
        .map(|file| format!("read_verilog {rtl}/{}\n", file.name))
        .collect();
    let top = design.name();
    format!(
        "{NOT_RUN}\
# Usage: vivado -mode batch -source {top}.tcl

cd [file dirname [file normalize [info script]]]
file delete {top}.bit

{sources}read_xdc {top}.xdc

synth_design -top {top} -part {part}
opt_design
place_design
route_design
report_utilization -file utilization.rpt
report_timing_summary -file timing.rpt

if {{[get_property SLACK [get_timing_paths -delay_type min_max]] < 0}} {{
    error \"timing is missed: see timing.rpt\"
}}
write_bitstream {top}.bit
"
    )
}
