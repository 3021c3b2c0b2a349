//! The script that builds a 7-series board.

use grossfloat_hdl::netlist::Definition;

use crate::{Board, RTL_FOLDER};

pub(crate) const NOT_RUN: &str =
    "# NOT RUN: grossfloat's tests have no Vivado, so this file has never been through it.\n";

pub(crate) fn script(board: &Board, design: &Definition) -> String {
    let sources: String = design
        .files()
        .iter()
        .map(|file| format!("read_verilog {RTL_FOLDER}/{}\n", file.name))
        .collect();
    let (top, part) = (design.name(), board.fpga());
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
