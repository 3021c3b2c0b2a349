//! The packets that load a program, and those of a row and its outcome. All are made with tag 0.

use grossfloat_golden::{Format, Kind, Precision, Rounded, Rounding};
use grossfloat_hdl::engine::{
    EngineConfig,
    layout::{MOST_CONTEXTS, header, setup},
};
use grossfloat_kernel::machine::{Accuracy, Outcome, Program, Status};

use super::{
    assembler::Image,
    lowering::lower,
    wire::{Wire, get, put},
};
use crate::{UnitError, stream::Packet};

const STATUSES: [(u64, Status); 3] = [
    (header::OK, Status::Ok),
    (header::STEP_LIMIT, Status::StepLimit),
    (header::UNCERTAIN, Status::Uncertain),
];

/// Each is answered by [`accepted`]. It fails if the engine lacks an operation of the program.
pub fn load(config: &EngineConfig, program: &Program) -> Result<Vec<Packet>, UnitError> {
    let image = lower(config, program)?;
    Ok(load_image(config.format(), &image, image.contexts()))
}

pub(super) fn load_image(format: Format, image: &Image, contexts: usize) -> Vec<Packet> {
    let code = [&[put(header::KIND, header::CODE)], &image.words[..]].concat();
    let mut constants = vec![put(header::KIND, header::CONSTANTS)];
    (image.constants.iter()).for_each(|it| it.write(format, &mut constants));
    let sizes = put(header::ADDRESS, image.words.len() as u64)
        | put(header::INPUTS, image.inputs as u64)
        | put(header::OUTPUTS, image.outputs as u64);
    let limits = put(setup::MAX_STEPS, image.max_steps.into())
        | put(setup::BITS, image.bits.unwrap_or(0) as u64)
        | put(setup::RIGOROUS, image.bits.is_some().into());
    let bases = image.bases().take(contexts);
    let bases = bases.map(|base| put(setup::BASE, base as u64));
    let setup = [put(header::KIND, header::SETUP) | sizes, limits];
    vec![code, constants, setup.into_iter().chain(bases).collect()]
}

/// The request that runs the program on a row.
pub fn row(program: &Program, inputs: &[Rounded]) -> Result<Packet, UnitError> {
    program.check_row(inputs).map_err(UnitError::link)?;
    let digits = match program.accuracy {
        Accuracy::Digits(digits) => digits,
        Accuracy::Bits(_) => 1,
    };
    let at = Precision::new(program.format, digits, Rounding::NearestEven);
    let inputs = inputs.iter().map(|it| Wire::flagged(&program.admit(it)));
    Ok(row_at(0, at.map_err(UnitError::link)?, inputs))
}

pub(super) fn row_at(
    entry: usize,
    at: Precision,
    inputs: impl IntoIterator<Item = Wire>,
) -> Packet {
    let mut packet = vec![
        put(header::KIND, header::ROW)
            | put(header::ADDRESS, entry as u64)
            | put(header::DIGITS, at.digits() as u64)
            | put(header::MODE, at.rounding().code().into()),
    ];
    inputs
        .into_iter()
        .for_each(|it| it.write(at.format(), &mut packet));
    packet
}

/// What a row's response says.
pub fn outcome(program: &Program, response: &[u64]) -> Result<Outcome, UnitError> {
    let (status, digits, outputs) = read(program.format, program.outputs.len(), response)?;
    let outputs = outputs.iter().map(|it| it.to_number(program.format));
    Ok(Outcome {
        status,
        digits,
        outputs: outputs.collect::<Result<_, _>>()?,
    })
}

pub(super) fn read(
    format: Format,
    outputs: usize,
    response: &[u64],
) -> Result<(Status, usize, Vec<Wire>), UnitError> {
    let unreadable = |what: &str| UnitError::Unreadable(what.to_owned());
    let (&first, mut rest) = response.split_first().ok_or(UnitError::EmptyPacket)?;
    let status = STATUSES.iter().find(|it| it.0 == get(first, header::KIND));
    let &(_, status) = status.ok_or_else(|| unreadable("it refuses a sound row"))?;
    let count = if status == Status::Ok { outputs } else { 0 };
    let outputs: Result<_, _> = (0..count).map(|_| Wire::read(format, &mut rest)).collect();
    let outputs = outputs?;
    match rest {
        [] => Ok((status, get(first, header::DIGITS) as usize, outputs)),
        _ => Err(unreadable("it has beats after its last number")),
    }
}

/// The response that a correct engine gives for a row with this outcome.
pub fn response(program: &Program, outcome: &Outcome) -> Packet {
    let status = STATUSES.iter().find(|it| it.1 == outcome.status);
    let status = put(header::KIND, status.map_or(header::MALFORMED, |it| it.0));
    let mut packet = vec![status | put(header::DIGITS, outcome.digits as u64)];
    for output in &outcome.outputs {
        let has_note =
            output.kind() == Kind::Finite && matches!(program.accuracy, Accuracy::Digits(_));
        let wire = Wire {
            exact_exponent: if has_note {
                i64::from(output.exponent()).cast_unsigned()
            } else {
                0
            },
            ..Wire::of(output)
        };
        wire.write(program.format, &mut packet);
    }
    packet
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
