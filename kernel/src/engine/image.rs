//! A program as a core holds it, and the engine that it is for.

use std::fmt;

use grossfloat_golden::{Format, Op, Rounded};

use super::word::Word;
use crate::Accuracy;

/// What the assembler knows of an engine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target {
    /// A program may use all but the last.
    pub program_words: usize,
    /// Of a core: the constants, and the registers of every row.
    pub registers: usize,
    pub ops: Vec<Op>,
    /// It takes long words. An engine that does not has no calls, index or second length, has the
    /// doubts of a `Move` or a `Shorten`, and counts jumps back in place of each `Step`.
    pub has_long_words: bool,
}

impl Target {
    pub const MOST_PROGRAM_WORDS: usize = 1 << 15;
    pub const MOST_REGISTERS: usize = 1 << 14;
    /// The calls that a row can be within.
    pub const MOST_DEPTH: usize = 255;

    /// An engine of these sizes with every operation.
    pub fn new(program_words: usize, registers: usize) -> Self {
        Self {
            program_words,
            registers,
            ops: Op::ALL.into(),
            has_long_words: true,
        }
    }

    pub(super) fn has(&self, op: Op) -> bool {
        let has_array = |it: &Op| op == Op::Mul && matches!(it, Op::Fma | Op::Scale);
        self.ops.iter().any(|it| *it == op || has_array(it))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    /// An inexact one has a radius.
    Given(Rounded),
    /// `integer · 2^scale`, which may be outside the format.
    Scaled { integer: u64, scale: i64 },
    /// Zero, with a radius of one.
    UnitBall,
}

impl Constant {
    pub const fn integer(integer: u64) -> Self {
        Self::Scaled { integer, scale: 0 }
    }
}

/// Its text is a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub format: Format,
    pub accuracy: Accuracy,
    pub max_steps: u32,
    pub inputs: usize,
    pub outputs: usize,
    /// Of one row.
    pub registers: usize,
    /// They are a core's first registers.
    pub constants: Vec<Constant>,
    pub words: Vec<Word>,
    /// Otherwise every word is short, and each jump back is a step.
    pub has_long_words: bool,
}

impl Image {
    /// The rows that have room beside the constants in a core with this many registers.
    pub fn contexts(&self, core_registers: usize) -> usize {
        core_registers.saturating_sub(self.constants.len()) / self.registers.max(1)
    }

    pub(super) fn check_size(&self, target: &Target) -> Result<(), AssemblyError> {
        let words = Memory {
            what: "words",
            needed: self.words.len(),
            spare: 1,
            size: target.program_words,
            largest: Target::MOST_PROGRAM_WORDS,
            option: "--program-words",
        };
        let registers = Memory {
            what: "registers",
            needed: self.constants.len() + self.registers,
            spare: 0,
            size: target.registers,
            largest: Target::MOST_REGISTERS,
            option: "--registers",
        };
        let short: Vec<_> = ([words, registers].into_iter())
            .filter(|it| it.enough() > it.size)
            .collect();
        if let Some(it) = short.iter().find(|it| it.enough() > it.largest) {
            let (what, needed, most) = (it.what, it.needed, it.largest - it.spare);
            return Err(AssemblyError::TooLargeForAny { what, needed, most });
        }
        let options = short
            .iter()
            .map(|it| format!("{} {}", it.option, it.enough()));
        short.first().map_or(Ok(()), |it| {
            Err(AssemblyError::TooLarge {
                what: it.what,
                needed: it.needed,
                most: it.size - it.spare,
                options: options.collect::<Vec<_>>().join(" "),
            })
        })
    }
}

/// One of a core's memories, and what a program needs of it.
struct Memory {
    what: &'static str,
    needed: usize,
    /// The words that no program may use.
    spare: usize,
    size: usize,
    largest: usize,
    option: &'static str,
}

impl Memory {
    const fn enough(&self) -> usize {
        (self.needed + self.spare).next_power_of_two()
    }
}

impl fmt::Display for Image {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (at, constant) in self.constants.iter().enumerate() {
            match constant {
                Constant::Given(given) if given.is_exact() => {
                    writeln!(f, "c{at} = {}", given.value)
                }
                Constant::Given(given) => writeln!(f, "c{at} = {}, inexact", given.value),
                Constant::Scaled { integer, scale: 0 } => writeln!(f, "c{at} = {integer}"),
                Constant::Scaled { integer, scale } => writeln!(f, "c{at} = {integer} * 2^{scale}"),
                Constant::UnitBall => writeln!(f, "c{at} = 0, with a radius of 1"),
            }?;
        }
        let mut words = self.words.iter().enumerate();
        words.try_for_each(|(at, word)| writeln!(f, "{at:5}: {word}"))
    }
}

/// Why an engine cannot run a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AssemblyError {
    #[error(
        "the kernel is too large for the engine: it needs {needed} {what}, and there is room for \
         {most}. {options} would make room"
    )]
    TooLarge {
        what: &'static str,
        needed: usize,
        most: usize,
        /// Those of the smallest engine that holds it.
        options: String,
    },
    #[error(
        "the kernel is too large for any engine: it needs {needed} {what}, and the limit is {most}"
    )]
    TooLargeForAny {
        what: &'static str,
        needed: usize,
        most: usize,
    },
    #[error("the kernel needs {0}, but the engine was built without it")]
    Lacks(Op),
    #[error("the kernel needs long words, which this older engine lacks. Generate it again")]
    NeedsLongWords,
    #[error("label {0} is not placed exactly once")]
    Label(usize),
}
