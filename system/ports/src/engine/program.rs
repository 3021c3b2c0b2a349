//! An assembled program, and the packets that load it, run its rows and answer them.

use grossfloat_golden::{Format, Kind, Precision, Rounded, Rounding};
use grossfloat_hdl::engine::{
    EngineConfig,
    layout::{MOST_CONTEXTS, header},
};
use grossfloat_kernel::{
    Accuracy, Answer, RowError, Verdict,
    engine::{
        Image, Target, assemble,
        assembly::{Assembly, admit},
        word::{Flow, Word},
    },
};

use super::{
    encoding,
    wire::{Wire, get, put},
};
use crate::{UnitError, stream::Packet};

const STATUSES: [(u64, Verdict); 4] = [
    (header::OK, Verdict::Ok),
    (header::STEP_LIMIT, Verdict::StepLimit),
    (header::UNCERTAIN, Verdict::Uncertain),
    (header::BAD_INDEX, Verdict::BadIndex),
];

/// A program that an engine can hold. Its packets are made with tag 0.
#[derive(Clone, Debug)]
pub struct EngineProgram {
    image: Image,
    contexts: usize,
}

impl EngineProgram {
    /// A refusal names the operation that the engine lacks, or the option that would make room.
    pub fn new(config: &EngineConfig, assembly: &Assembly) -> Result<Self, UnitError> {
        Self::with_words(config, assembly, config.has_long_words())
    }

    /// In short words, which every engine takes. Each jump back is a step, and nothing else is.
    pub fn in_short_words(config: &EngineConfig, assembly: &Assembly) -> Result<Self, UnitError> {
        Self::with_words(config, assembly, false)
    }

    fn with_words(
        config: &EngineConfig,
        assembly: &Assembly,
        are_long: bool,
    ) -> Result<Self, UnitError> {
        let (ours, theirs) = (config.format(), assembly.format);
        if ours != theirs {
            return Err(UnitError::link(format!(
                "the kernel was compiled for the format {theirs}, but the engine has {ours}"
            )));
        }
        let mut target = Target::new(config.program_words(), config.registers());
        target.ops = config.ops().collect();
        target.has_long_words = are_long;
        let image = assemble(assembly, &target).map_err(UnitError::link)?;
        Ok(Self::of(config, image))
    }

    pub(super) fn of(config: &EngineConfig, image: Image) -> Self {
        let contexts = image.contexts(config.registers()).min(MOST_CONTEXTS);
        Self { image, contexts }
    }

    /// Its words and constants.
    pub const fn image(&self) -> &Image {
        &self.image
    }

    /// The rows that each core can have under way.
    pub const fn contexts(&self) -> usize {
        self.contexts
    }

    /// Each is answered by [`accepted`](super::packets::accepted).
    pub fn load(&self) -> Vec<Packet> {
        encoding::load(&self.image, self.contexts)
    }

    /// The request that runs the program on a row.
    pub fn row(&self, inputs: &[Rounded]) -> Result<Packet, UnitError> {
        let Image { format, .. } = self.image;
        let (found, wanted) = (inputs.len(), self.image.inputs);
        if found != wanted {
            return Err(UnitError::link(RowError::Count { found, wanted }));
        }
        if inputs.iter().any(|it| it.value.format() != format) {
            return Err(UnitError::link(RowError::Format(format)));
        }
        row(format, self.image.accuracy, inputs)
    }

    /// What a row's response says.
    pub fn outcome(&self, response: &[u64]) -> Result<Answer, UnitError> {
        outcome(self.image.format, self.image.outputs, response)
    }

    /// The response that a correct engine gives for a row with this outcome.
    pub fn response(&self, outcome: &Answer) -> Packet {
        response(self.image.format, self.image.accuracy, outcome)
    }

    /// A bound on the words that a row runs. Calls and loops that take no step leave none.
    pub(crate) fn most_words(&self) -> u64 {
        let image = &self.image;
        let is_uncounted = |(at, word): (usize, &Word)| match word.jump {
            Some((_, Flow::Call(_))) => true,
            Some((_, Flow::Jump(target))) => target <= at && word.step.is_none(),
            _ => false,
        };
        if image.has_long_words && image.words.iter().enumerate().any(is_uncounted) {
            return u64::MAX;
        }
        let turns = (u64::from(image.max_steps) + 1) * image.format.max_digits() as u64;
        turns * image.words.len() as u64
    }
}

pub fn row(format: Format, accuracy: Accuracy, inputs: &[Rounded]) -> Result<Packet, UnitError> {
    let digits = match accuracy {
        Accuracy::Digits(digits) => digits,
        Accuracy::Bits(_) => 1,
    };
    let at = Precision::new(format, digits, Rounding::NearestEven);
    let inputs = inputs.iter().map(|it| Wire::flagged(&admit(accuracy, it)));
    Ok(row_at(0, at.map_err(UnitError::link)?, inputs))
}

pub fn row_at(entry: usize, at: Precision, inputs: impl IntoIterator<Item = Wire>) -> Packet {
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

pub fn outcome(format: Format, outputs: usize, response: &[u64]) -> Result<Answer, UnitError> {
    let (status, digits, outputs) = read(format, outputs, response)?;
    let outputs = outputs.iter().map(|it| it.to_number(format));
    Ok(Answer::new(
        status,
        digits,
        outputs.collect::<Result<_, _>>()?,
    ))
}

pub fn read(
    format: Format,
    outputs: usize,
    response: &[u64],
) -> Result<(Verdict, usize, Vec<Wire>), UnitError> {
    let unreadable = |what: &str| UnitError::Unreadable(what.to_owned());
    let (&first, mut rest) = response.split_first().ok_or(UnitError::EmptyPacket)?;
    let status = STATUSES.iter().find(|it| it.0 == get(first, header::KIND));
    let &(_, status) = status.ok_or_else(|| unreadable("it refuses a sound row"))?;
    let count = if status == Verdict::Ok { outputs } else { 0 };
    let outputs: Result<_, _> = (0..count).map(|_| Wire::read(format, &mut rest)).collect();
    let outputs = outputs?;
    match rest {
        [] => Ok((status, get(first, header::DIGITS) as usize, outputs)),
        _ => Err(unreadable("it has beats after its last number")),
    }
}

pub fn response(format: Format, accuracy: Accuracy, outcome: &Answer) -> Packet {
    let status = STATUSES.iter().find(|it| it.1 == outcome.status);
    let status = put(header::KIND, status.map_or(header::MALFORMED, |it| it.0));
    let mut packet = vec![status | put(header::DIGITS, outcome.digits as u64)];
    for output in &outcome.outputs {
        let has_note = output.kind() == Kind::Finite && matches!(accuracy, Accuracy::Digits(_));
        let wire = Wire {
            exact_exponent: if has_note {
                i64::from(output.exponent()).cast_unsigned()
            } else {
                0
            },
            ..Wire::of(output)
        };
        wire.write(format, &mut packet);
    }
    packet
}
