//! The engine under Verilator, against its model.

mod bench;
mod branches;
mod campaigns;
mod cycles;
mod functions;
mod packets;
mod primitives;
mod quotients;
mod rows;
mod sizes;
mod statements;

use grossfloat_golden::Format;
use grossfloat_hdl::{
    engine::{EngineConfig, EngineDesign},
    stream::StreamDesign,
};
use grossfloat_testbench::{Sources, stream::StreamSimulator, verilator::Effort};

fn engine((t, big_t, exp_bits): (u32, u32, u32), cores: usize, lanes: usize) -> EngineConfig {
    let config = EngineConfig::new(Format::new(t, big_t, exp_bits).unwrap());
    config.with_cores(cores).unwrap().with_lanes(lanes).unwrap()
}

/// The engine that the published figures are for.
fn one_lane() -> EngineConfig {
    engine((52, 4, 16), 1, 1)
}

fn small() -> EngineConfig {
    engine((7, 3, 8), 2, 2)
}

fn sized(config: &EngineConfig, program_words: usize, registers: usize) -> EngineConfig {
    let mut spec = config.spec().clone();
    (spec.program_words, spec.registers) = (Some(program_words), Some(registers));
    EngineConfig::from_spec(&spec).unwrap()
}

fn sources(config: &EngineConfig) -> Sources {
    Sources::of(EngineDesign::new(config).top())
}

fn simulator(config: &EngineConfig) -> StreamSimulator {
    // Only this one runs for long enough to repay a slow build.
    let effort = match *config == one_lane() {
        true => Effort::Optimized,
        false => Effort::Quick,
    };
    StreamSimulator::build(&sources(config), effort).unwrap()
}
