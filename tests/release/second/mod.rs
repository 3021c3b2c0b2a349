//! What 3d5efde added to the first release. `test_python.py` has its Python module.

mod c;
mod command_line;
mod folders;
mod kernels;
mod packets;
mod program;
mod words;

#[allow(warnings, clippy::all)]
mod api {
    include!("../3d5efde/api.rs");
}

use grossfloat_golden::Format;
use grossfloat_hdl::{
    engine::{EngineConfig, EngineDesign},
    serial::SerialConfig,
    stream::StreamDesign,
};
use grossfloat_testbench::{Sources, stream::StreamSimulator, verilator::Effort};

fn small() -> Format {
    Format::new(7, 3, 8).unwrap()
}

// The testbench's own tests use these two designs too, so their simulators are built once.
fn engine() -> EngineConfig {
    let config = EngineConfig::new(small()).with_cores(2).unwrap();
    config.with_lanes(2).unwrap()
}

fn digit_serial() -> SerialConfig {
    SerialConfig::new(small()).unwrap().with_lanes(3).unwrap()
}

fn simulator(design: &dyn StreamDesign) -> StreamSimulator {
    StreamSimulator::build(&Sources::of(design.top()), Effort::Quick).unwrap()
}

fn engine_simulator() -> StreamSimulator {
    simulator(&EngineDesign::new(&engine()))
}

fn beats_in_hex(packet: &[u64]) -> String {
    let beats: Vec<_> = packet.iter().map(|beat| format!("{beat:x}")).collect();
    beats.join(" ")
}
