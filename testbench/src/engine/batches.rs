//! Random programs with their rows, and the responses that they must get.

use std::collections::BTreeSet;

use fastrand::Rng;
use grossfloat_golden::{Kind, Op, Rounded};
use grossfloat_hdl::{
    Field,
    engine::{
        EngineConfig,
        layout::{MOST_CONTEXTS, extension, header, number, operand, setup, word},
    },
    stream::BEAT_BITS,
};
use grossfloat_kernel::{Accuracy, Compiled, Kernel, Options, Verdict, random::Generator};
use grossfloat_ports::{
    engine::{EngineProgram, packets},
    stream::Packet,
};

/// A kind of packet that a campaign counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    Floating,
    Rigorous,
    Restarted,
    Uncertain,
    StepLimit,
    BadIndex,
    Spoiled,
    BadProgram,
    Noise,
}

impl Event {
    pub const ALL: [Self; 9] = [
        Self::Floating,
        Self::Rigorous,
        Self::Restarted,
        Self::Uncertain,
        Self::StepLimit,
        Self::BadIndex,
        Self::Spoiled,
        Self::BadProgram,
        Self::Noise,
    ];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Floating => "row of a kernel, to a number of digits",
            Self::Rigorous => "row of a kernel, to a number of bits in one pass",
            Self::Restarted => "row that was restarted with more digits",
            Self::Uncertain => "row that stays uncertain",
            Self::StepLimit => "row that meets the step limit",
            Self::BadIndex => "row with a bad index",
            Self::Spoiled => "row that is malformed or cut short",
            Self::BadProgram => "row of a program of random words",
            Self::Noise => "packet of random beats",
        }
    }
}

pub(super) struct Check {
    pub request: Packet,
    /// `None` where any one response will do.
    pub expected: Option<Packet>,
    /// `None` for a packet that only prepares the others.
    pub event: Option<Event>,
    pub note: String,
}

/// Packets to send back to back.
pub(super) struct Batch {
    /// What the packets belong to.
    pub title: String,
    pub checks: Vec<Check>,
    /// A bound on the cycles that all of it takes.
    pub cycles: u64,
}

fn preparation(request: Packet) -> Check {
    Check {
        request,
        expected: Some(packets::accepted()),
        event: None,
        note: "loading the program".into(),
    }
}

fn with(beat: u64, field: Field, value: u64) -> u64 {
    let mask = (u64::MAX >> (BEAT_BITS - field.width)) << field.lsb;
    beat & !mask | value << field.lsb & mask
}

/// Whether the engine can hold many of the random kernels that have arrays and calls.
pub(super) fn takes_larger_language(config: &EngineConfig) -> bool {
    const LEAST_WORDS: usize = 512;
    Generator::has_larger_language(config.format())
        && config.has_long_words()
        && config.program_words() >= LEAST_WORDS
        && config.has(Op::Mul)
}

/// A random kernel that the engine can hold, and the source of its rows.
fn kernel(config: &EngineConfig, rng: &mut Rng) -> (String, Compiled, EngineProgram, Generator) {
    let format = config.format();
    loop {
        let mut generator = Generator::new(format, rng.u64(..));
        if takes_larger_language(config) && rng.bool() {
            generator = generator.with_library();
        }
        let (source, accuracy) = match rng.bool() {
            true => (
                generator.kernel(),
                Accuracy::Digits(rng.usize(1..=format.max_digits())),
            ),
            false => (
                generator.exact_kernel(),
                Accuracy::Bits(rng.usize(..=format.max_bits()) >> rng.u8(..3)),
            ),
        };
        let mut options = Options::new(format, accuracy);
        options.max_steps = rng.u32(..32) >> rng.u8(..4);
        let kernel = Kernel::parse(&source).expect("a random kernel is well formed");
        if let Ok(compiled) = kernel.compile(options)
            && let Ok(program) = EngineProgram::for_program(config, compiled.program())
        {
            let title = format!(
                "{accuracy:?}, at most {} steps:\n{source}",
                options.max_steps
            );
            return (title, compiled, program, generator);
        }
    }
}

/// A random kernel, and `count` rows of which a few are spoiled.
pub(super) fn rows(config: &EngineConfig, rng: &mut Rng, count: usize) -> Batch {
    let (title, compiled, program, mut generator) = kernel(config, rng);
    let (load, mut model) = (program.load(), compiled.interpreter());
    let words = load[0].len() as u64;
    let mut checks: Vec<Check> = load.into_iter().map(preparation).collect();
    let mut most_words = 0;
    for _ in 0..count {
        let texts = generator.row(compiled.module().inputs);
        let read = |text: &String| compiled.input(text).expect("a random input is a number");
        let inputs: Vec<Rounded> = texts.iter().map(read).collect();
        let mut request = program.row(&inputs).expect("the row suits the kernel");
        let before = model.work();
        let outcome = model.run(&inputs).expect("the row suits the kernel");
        let (mut expected, digits) = (program.response(outcome), outcome.digits as u64);
        let mut event = match (outcome.status, compiled.options().accuracy) {
            (Verdict::StepLimit, _) => Event::StepLimit,
            (Verdict::Uncertain, _) => Event::Uncertain,
            (Verdict::BadIndex, _) => Event::BadIndex,
            (_, Accuracy::Digits(_)) => Event::Floating,
            _ if digits == 1 => Event::Rigorous,
            _ => Event::Restarted,
        };
        // The library's loops are no steps, so its operations are counted too.
        let turns = model.work().steps - before.steps + digits;
        most_words = most_words.max(turns * words + model.work().operations - before.operations);
        let mut note = format!("the row {}", texts.join(", "));
        if rng.u8(..12) == 0 {
            let has_digits = compiled.program().admit(&inputs[0]).value.kind() == Kind::Finite;
            note = format!("{note}, {}", spoil(config, rng, &mut request, has_digits));
            (event, expected) = (Event::Spoiled, packets::refused());
        }
        let (expected, event) = (Some(expected), Some(event));
        checks.push(Check {
            request,
            expected,
            event,
            note,
        });
    }
    // The bound is for a slow word in every place, which random kernels are far from.
    let cycles = packets::cycles_for(config, most_words / 8 + 8);
    Batch {
        title,
        checks,
        cycles,
    }
}

/// Makes a row malformed, and says how. `has_digits` is of its first number.
fn spoil(config: &EngineConfig, rng: &mut Rng, row: &mut Packet, has_digits: bool) -> &'static str {
    let most = config.register_digits() as u64;
    let bad_length = [0, most + 1, rng.u64(most + 1..512)][rng.usize(..3)];
    match rng.u8(..9) {
        0 => {
            row[0] = with(row[0], header::KIND, [0, rng.u64(5..16)][rng.usize(..2)]);
            "of an unknown kind"
        }
        1 => {
            row[0] = with(row[0], header::DIGITS, bad_length);
            "with a bad precision"
        }
        2 => {
            row[0] = with(row[0], header::MODE, [5, 7][rng.usize(..2)]);
            "with a bad mode"
        }
        3 if has_digits => {
            row[1] = with(row[1], number::LEN, bad_length);
            "with a bad length"
        }
        4 if has_digits => {
            row[2] &= !(1 << ((config.format().digit_bits() - 1) % BEAT_BITS));
            "with a leading bit clear"
        }
        6 if has_digits && config.has_long_words() => {
            let format = config.format();
            let beyond = rng.i64(1..1 << 30) >> rng.u8(..31);
            let outside = [
                i64::from(format.emax()) + 1 + beyond,
                i64::from(format.emin()) - 1 - beyond,
            ];
            row[1] = with(
                row[1],
                number::EXPONENT,
                outside[rng.usize(..2)].cast_unsigned(),
            );
            "with an exponent outside the format"
        }
        5 => {
            row.extend((0..rng.u8(1..12)).map(|_| rng.u64(..)));
            "with beats to spare"
        }
        _ => {
            row.truncate(rng.usize(1..row.len()));
            "cut short"
        }
    }
}

/// Random words, contexts that overlap and registers that were never written, and then noise.
pub(super) fn bad_program(config: &EngineConfig, rng: &mut Rng, count: usize) -> Batch {
    const MOST_WORDS: u64 = 12;
    const MOST_STEPS: u64 = 4;
    const MOST_JUMP_BITS: u64 = 2;
    let length = rng.u64(..=MOST_WORDS);
    let [has_long_code, has_long_setup] = [(); 2].map(|()| config.has_long_words() && rng.bool());
    let long = |kind| with(kind, header::LONG, 1);
    let mut code = vec![if has_long_code {
        long(header::LONG_CODE)
    } else {
        header::CODE
    }];
    for _ in 0..length {
        let [extension, word] = random_word(config, rng, length);
        code.extend(has_long_code.then_some(extension).into_iter().chain([word]));
    }
    let (kind, [length_field, outputs]) = match has_long_setup {
        true => (
            long(header::LONG_SETUP),
            [header::LONG_LENGTH, header::LONG_OUTPUTS],
        ),
        false => (header::SETUP, [header::ADDRESS, header::OUTPUTS]),
    };
    let sizes = with(with(kind, length_field, length), outputs, rng.u64(..4));
    let limits = with(rng.u64(..), setup::MAX_STEPS, rng.u64(..=MOST_STEPS));
    let limits = with(limits, setup::JUMP_BITS, rng.u64(..=MOST_JUMP_BITS));
    let (contexts, registers) = (rng.usize(1..=MOST_CONTEXTS), config.registers() as u64);
    let reach = if has_long_setup {
        registers
    } else {
        registers.min(1 << setup::BASE.width)
    };
    // A row's tag is kept under its first register, so those must differ. Its count of jumps is
    // kept under a pair of them.
    let base = |_| (rng.u64(..reach) >> rng.u8(..8)) & !u64::from(has_long_setup);
    let bases: BTreeSet<u64> = (0..contexts).map(base).collect();
    let setup = [sizes, limits].into_iter().chain(bases).collect();
    let mut checks = vec![preparation(code), preparation(setup)];

    let (noisy, most) = (count / 4, config.format().max_digits() as u64);
    for at in 0..count {
        let (request, event) = if at < count - noisy {
            let row = with(header::ROW, header::DIGITS, rng.u64(1..=most));
            (
                vec![with(row, header::ADDRESS, rng.u64(..=length))],
                Event::BadProgram,
            )
        } else {
            // After a random setup, a row could rightly take 2^32 steps.
            let first = with(
                rng.u64(..),
                header::KIND,
                rng.u64(header::SETUP..=header::LONG_CODE),
            );
            let rest = (0..rng.u8(..80) >> rng.u8(..6)).map(|_| rng.u64(..));
            (std::iter::once(first).chain(rest).collect(), Event::Noise)
        };
        let note = event.name().into();
        checks.push(Check {
            request,
            expected: None,
            event: Some(event),
            note,
        });
    }
    Batch {
        title: "a program of random words".into(),
        checks,
        cycles: packets::cycles_for(
            config,
            MOST_WORDS * ((MOST_STEPS + 1) << MOST_JUMP_BITS) * most / 4,
        ),
    }
}

/// An extension and a short word whose addresses are within the engine's sizes.
fn random_word(config: &EngineConfig, rng: &mut Rng, length: u64) -> [u64; 2] {
    let (mut extension, mut word) = (rng.u64(..), rng.u64(..));
    let index = |whole: Field| Field {
        lsb: whole.lsb + operand::INDEX.lsb,
        ..operand::INDEX
    };
    let registers = config.registers() as u64;
    let addresses = [
        (extension::A_HIGH, index(word::A), registers),
        (extension::B_HIGH, index(word::B), registers),
        (extension::TO_HIGH, word::TO, registers),
        (extension::TARGET_HIGH, word::TARGET, length + 2),
    ];
    for (high, low, end) in addresses {
        let address = rng.u64(..end);
        extension = with(extension, high, address >> low.width);
        word = with(word, low, address);
    }
    [extension, word]
}

/// A reset forgets the setup.
pub(super) fn after_reset() -> Batch {
    let row = Check {
        request: vec![with(header::ROW, header::DIGITS, 1)],
        expected: Some(packets::refused()),
        event: None,
        note: "a row".into(),
    };
    Batch {
        title: "no program, after a reset".into(),
        checks: vec![row],
        cycles: 1000,
    }
}
