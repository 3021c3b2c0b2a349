//! The packets that load a program, and those of a row and its outcome. All are made with tag 0.

use grossfloat_golden::Rounded;
use grossfloat_hdl::engine::{
    EngineConfig,
    layout::{MOST_CONTEXTS, header},
};
use grossfloat_kernel::machine::{Outcome, Program};

use super::{
    EngineProgram, program,
    wire::{get, put},
};
use crate::{
    UnitError,
    stream::{Link, Packet},
};

/// Each is answered by [`accepted`]. It fails if the engine lacks an operation of the program.
pub fn load(config: &EngineConfig, program: &Program) -> Result<Vec<Packet>, UnitError> {
    Ok(EngineProgram::for_program(config, program)?.load())
}

/// The request that runs the program on a row.
pub fn row(program: &Program, inputs: &[Rounded]) -> Result<Packet, UnitError> {
    program.check_row(inputs).map_err(UnitError::link)?;
    program::row(program.module().format, program.module().accuracy, inputs)
}

/// What a row's response says.
pub fn outcome(program: &Program, response: &[u64]) -> Result<Outcome, UnitError> {
    let module = program.module();
    program::outcome(module.format, module.outputs.len(), response).map(Outcome::from)
}

/// The response that a correct engine gives for a row with this outcome.
pub fn response(program: &Program, outcome: &Outcome) -> Packet {
    let module = program.module();
    program::response(module.format, module.accuracy, &outcome.clone().into())
}

/// The response to a sound packet that is no row.
pub fn accepted() -> Packet {
    vec![put(header::KIND, header::OK)]
}

/// The response to a malformed packet.
pub fn refused() -> Packet {
    vec![put(header::KIND, header::MALFORMED)]
}

/// A request that does nothing, and is answered only after every row before it.
pub fn barrier() -> Packet {
    vec![put(header::KIND, header::CODE)]
}

/// Asks an idle engine that has no manifest. An older one refuses the packet.
pub fn takes_long_words(link: &mut impl Link) -> Result<bool, UnitError> {
    let empty = put(header::KIND, header::LONG_CODE) | put(header::LONG, 1);
    Ok(link.exchange(&[vec![empty]])? == [accepted()])
}

/// The tag of a request or a response.
pub fn tag(packet: &[u64]) -> u16 {
    packet
        .first()
        .map_or(0, |&first| get(first, header::TAG) as u16)
}

/// The same packet with another tag.
pub fn tagged(mut packet: Packet, tag: u16) -> Packet {
    if let Some(first) = packet.first_mut() {
        *first = *first & !put(header::TAG, u64::MAX) | put(header::TAG, tag.into());
    }
    packet
}

/// A bound on the cycles in which an engine's contexts each run this many words, however slow.
pub fn cycles_for(config: &EngineConfig, words: u64) -> u64 {
    let digits = config.register_digits() as u64;
    let slowest = 100 + digits * digits + 4 * digits * config.format().digit_bits() as u64;
    (words.saturating_add(1)).saturating_mul(slowest * MOST_CONTEXTS as u64)
}
