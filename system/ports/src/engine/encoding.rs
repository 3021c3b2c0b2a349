//! An image as the beats that load it.

use grossfloat_golden::Flags;
use grossfloat_hdl::{
    Field,
    engine::layout::{
        condition, extension, flow, header, number, operand, setup, step, test, variant, word,
    },
};
use grossfloat_kernel::{
    engine::{
        Constant, Image,
        assembly::Length,
        word::{Condition, Findings, Flow, Mode, Opcode, Sign, Step, Variant, Word},
    },
    machine::{Accuracy, Operand, Source},
};

use super::wire::{Wire, put};
use crate::stream::Packet;

/// No compiled kernel takes 2^31 jumps back between two steps.
const JUMP_BITS: u64 = 31;

/// The code, the constants, and a setup of this many contexts. A core stores a number's radius
/// only under a rigorous setup, so constants that have one come last.
pub fn load(image: &Image, contexts: usize) -> Vec<Packet> {
    let has_radius = |constant: &Constant| match constant {
        Constant::Given(given) => !given.is_exact(),
        Constant::Scaled { .. } => false,
        Constant::UnitBall => true,
    };
    match image.constants.iter().any(has_radius) {
        true => vec![code(image), setup(image, contexts), constants(image)],
        false => vec![code(image), constants(image), setup(image, contexts)],
    }
}

fn code(image: &Image) -> Packet {
    let (header, skipped) = match image.has_long_words {
        true => (
            put(header::KIND, header::LONG_CODE) | put(header::LONG, 1),
            0,
        ),
        false => (put(header::KIND, header::CODE), 1),
    };
    let words = image.words.iter();
    let beats = words.flat_map(|word| beats(word).into_iter().skip(skipped));
    std::iter::once(header).chain(beats).collect()
}

fn constants(image: &Image) -> Packet {
    let mut packet = vec![put(header::KIND, header::CONSTANTS)];
    for constant in &image.constants {
        let wire = match *constant {
            Constant::Given(ref given) => Wire::flagged(given),
            Constant::Scaled { integer, scale } => Wire::new(false, integer, scale),
            Constant::UnitBall => {
                // An inexact number's radius follows from its exponent, even if it is zero.
                let exponent = put(number::EXPONENT, image.format.max_bits() as u64);
                packet.push(exponent | put(number::FLAGS, Flags::INEXACT.bits().into()));
                continue;
            }
        };
        wire.write(image.format, &mut packet);
    }
    packet
}

fn setup(image: &Image, contexts: usize) -> Packet {
    let sizes = |fields: [Field; 3]| {
        let sizes = [image.words.len(), image.inputs, image.outputs];
        let sizes = fields.into_iter().zip(sizes);
        sizes.fold(0, |all, (field, size)| all | put(field, size as u64))
    };
    let mut limits = put(setup::MAX_STEPS, image.max_steps.into());
    if let Accuracy::Bits(bits) = image.accuracy {
        limits |= put(setup::BITS, bits as u64) | put(setup::RIGOROUS, 1);
    }
    let opening = match image.has_long_words {
        true => [
            put(header::KIND, header::LONG_SETUP)
                | put(header::LONG, 1)
                | sizes([
                    header::LONG_LENGTH,
                    header::LONG_INPUTS,
                    header::LONG_OUTPUTS,
                ]),
            limits | put(setup::JUMP_BITS, JUMP_BITS),
        ],
        false => [
            put(header::KIND, header::SETUP)
                | sizes([header::ADDRESS, header::INPUTS, header::OUTPUTS]),
            limits,
        ],
    };
    let bases = (0..contexts).map(|at| image.constants.len() + at * image.registers);
    let bases = bases.map(|base| put(setup::LONG_BASE, base as u64));
    opening.into_iter().chain(bases).collect()
}

/// The extension, and the short word.
fn beats(it: &Word) -> [u64; 2] {
    let [(a_high, a), (b_high, b)] = it.operands.map(operand_bits);
    let (op, to) = operation(it);
    let (jump, flow, target) = jump(it);
    let (flags, variant) = variant(it.variant);
    let digits = match it.finish.length {
        Length::Prec | Length::Work => 0,
        Length::Digits(digits) => digits as u64,
    };
    let mode = match it.finish.mode {
        Mode::Nearest => word::NEAREST,
        Mode::TowardZero => word::TOWARD_ZERO,
        Mode::Odd => word::ODD,
        Mode::Rows => word::ROWS_MODE,
    };
    let step = match it.step {
        None => step::NEVER,
        Some(Step::Before) => step::BEFORE,
        Some(Step::After) => step::AFTER,
        Some(Step::IfJumps) => step::IF_JUMPS,
    };
    let extension = put(extension::A_HIGH, a_high)
        | put(extension::B_HIGH, b_high)
        | put(extension::TO_HIGH, to >> word::TO.width)
        | put(extension::TARGET_HIGH, target >> word::TARGET.width)
        | put(extension::VARIANT, variant)
        | put(extension::FLOW, flow)
        | put(extension::STEP, step)
        | put(extension::WORK, it.uses_work().into())
        | put(extension::MIDDLES, it.middles.into())
        | put(extension::QUIET, it.quiet.into());
    let short = put(word::A, a)
        | put(word::B, b)
        | put(word::OP, op)
        | put(word::TO, to)
        | put(word::TARGET, target)
        | put(word::MODE, mode)
        | put(word::UNBOUNDED, (!it.finish.bounded).into())
        | put(word::DIGITS, digits);
    [extension, short | jump | flags]
}

/// The high bits of its index, and its field.
fn operand_bits(read: Operand) -> (u64, u64) {
    let (index, is_constant) = match read.source {
        Source::Register(index) => (index as u64, false),
        Source::Constant(index) => (index as u64, true),
    };
    let bits = put(operand::INDEX, index)
        | put(operand::IS_CONSTANT, is_constant.into())
        | put(operand::ABSOLUTE, read.absolute.into())
        | put(operand::NEGATED, read.negated.into());
    (index >> operand::INDEX.width, bits)
}

/// The operation's code, and the register to write or a comparison's conditions.
fn operation(it: &Word) -> (u64, u64) {
    let code = match it.op {
        Opcode::Sum => word::SUM,
        Opcode::Copy => word::COPY,
        Opcode::Product => word::PRODUCT,
        Opcode::LowProduct => word::LOW_PRODUCT,
        Opcode::Quotient => word::QUOTIENT,
        Opcode::Root => word::ROOT,
        Opcode::Comparison {
            signed_zeros,
            lenient,
        } => {
            let finds =
                |one| matches!(it.jump, Some((Condition::Finds(all), _)) if all.contains(one));
            let conditions = [
                (condition::LESS, finds(Findings::LESS)),
                (condition::EQUAL, finds(Findings::EQUAL)),
                (condition::GREATER, finds(Findings::GREATER)),
                (condition::A_IS_NAN, finds(Findings::A_IS_NAN)),
                (condition::ONLY_B_IS_NAN, finds(Findings::ONLY_B_IS_NAN)),
                (condition::OPEN, finds(Findings::OPEN)),
                (condition::SIGNED_ZEROS, signed_zeros),
                (condition::LENIENT, lenient),
            ];
            let bits = conditions.map(|(bit, is_set)| u64::from(is_set) << bit);
            return (word::COMPARISON, bits.iter().sum());
        }
    };
    (code, it.to as u64)
}

/// The short word's fields for the condition, the code of the flow, and the target.
fn jump(it: &Word) -> (u64, u64, u64) {
    let Some((condition, flow)) = it.jump else {
        return (0, flow::JUMP, 0);
    };
    let test = |sign| match sign {
        Sign::Zero => put(word::TEST, test::ZERO),
        Sign::Negative => put(word::TEST, test::NEGATIVE),
        Sign::Positive => put(word::TEST, test::POSITIVE),
    };
    let fields = match condition {
        Condition::Always => put(word::JUMPS, 1),
        Condition::Finds(_) => 0,
        Condition::Is(sign) => test(sign),
        Condition::IsNot(sign) => test(sign) | put(word::JUMPS, 1),
    };
    match flow {
        Flow::Jump(target) => (fields, flow::JUMP, target as u64),
        Flow::Call(target) => (fields, flow::CALL, target as u64),
        Flow::Return => (fields, flow::RETURN, 0),
        Flow::BadIndex => (fields, flow::BAD_INDEX, 0),
    }
}

/// The short word's flags, and the extension's code.
const fn variant(it: Variant) -> (u64, u64) {
    match it {
        Variant::Plain => (0, variant::PLAIN),
        Variant::Checks => (put(word::CHECKS, 1), variant::PLAIN),
        Variant::ReadsPrec | Variant::ReadsWork => (put(word::READS_PREC, 1), variant::PLAIN),
        Variant::SetsPrec | Variant::SetsWork => (put(word::SETS_PREC, 1), variant::PLAIN),
        Variant::SetsIndex => (0, variant::SETS_INDEX),
        Variant::Load => (0, variant::LOAD),
        Variant::Store => (0, variant::STORE),
        Variant::Exponent => (0, variant::EXPONENT),
        Variant::Scale => (0, variant::SCALE),
        Variant::Radius => (0, variant::RADIUS),
        Variant::Estimate => (0, variant::ESTIMATE),
    }
}
