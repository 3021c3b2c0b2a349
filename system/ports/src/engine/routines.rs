//! Single operations, as rows of a program with a routine for each.

use std::cmp::Ordering;

use grossfloat_golden::{Answer, Cancelled, Kind, Number, Op, Request, Value};
use grossfloat_hdl::engine::{EngineConfig, layout::number};
use grossfloat_kernel::{
    engine::{
        Constant, FMA_SCRATCH, Image,
        assembly::{Label, Length},
        code::Code,
        word::{Findings, Finish, Mode, Opcode},
    },
    machine::{Accuracy, Operand},
};

use super::{EngineProgram, conversions, program::row_at, wire::Wire};
use crate::{UnitError, stream::Packet};

const INPUTS: usize = 3;
const RESULT: usize = INPUTS;
const A: Operand = Operand::register(0);
const B: Operand = Operand::register(1);
const C: Operand = Operand::register(2);
const ZERO: Operand = Operand::constant(0);
const ONE: Operand = Operand::constant(1);
/// To the row's `prec`, in its mode.
const AS_ASKED: Finish = Finish {
    length: Length::Prec,
    mode: Mode::Rows,
    bounded: true,
};

pub struct Routines {
    pub program: EngineProgram,
    config: EngineConfig,
    /// By the operation's code.
    entries: Vec<usize>,
}

impl Routines {
    /// The words of the longest routine, which is that of `fma`.
    pub const LONGEST: u64 = 16;

    pub fn new(config: &EngineConfig) -> Self {
        let format = config.format();
        let mut code = Code::new(format, ZERO);
        let end = code.label();
        let starts = Op::ALL.map(|op| {
            let start = code.label();
            code.place(start);
            routine(&mut code, op, end);
            code.jump(end);
            start
        });
        code.place(end);
        let (words, entries) = code.finish(&starts);
        let image = Image {
            format,
            accuracy: Accuracy::Digits(format.max_digits()),
            max_steps: 0,
            inputs: INPUTS,
            outputs: 1,
            registers: INPUTS + 1 + FMA_SCRATCH,
            constants: [0, 1].map(Constant::integer).into(),
            words,
            has_long_words: false,
        };
        Self {
            program: EngineProgram::of(config, image),
            config: config.clone(),
            entries,
        }
    }

    /// The rows whose results make the request's answer.
    pub fn rows(&self, request: &Request) -> Vec<Packet> {
        let (op, format) = (request.op(), self.config.format());
        let bits = self.config.register_digits() * format.digit_bits();
        let operands = match request.operands() {
            [Value::Bits(pattern)] => vec![conversions::split(op, *pattern, format, bits).into()],
            [Value::Number(a)] if op.pattern_bits().is_some() => conversions::sums(op, a, bits),
            [Value::Number(a), Value::Integer(power)] => {
                // Beyond this, every result is far out of range already.
                let most = 1 << format.exp_bits();
                vec![vec![
                    Wire::of(a),
                    Wire::new(false, 1_u8, i64::from(*power).clamp(-most, most)),
                ]]
            }
            _ => vec![numbers(request).map(Wire::of).collect()],
        };
        let row = |operands: Vec<Wire>| {
            let inputs = operands.into_iter().chain(std::iter::repeat(Wire::zero()));
            row_at(
                self.entries[usize::from(op.code())],
                request.precision(),
                inputs.take(INPUTS),
            )
        };
        operands.into_iter().map(row).collect()
    }

    /// `results` has one for each of the request's rows.
    pub fn answer(&self, request: &Request, results: &[Wire]) -> Result<Answer, UnitError> {
        let (op, format, result) = (request.op(), self.config.format(), &results[0]);
        let number = || Ok::<_, UnitError>(Value::Number(result.to_number(format)?));
        Ok(match request.operands() {
            [Value::Bits(pattern)] => Answer::new(
                number()?,
                result.flags | conversions::import_flags(op, *pattern),
            ),
            [Value::Number(a)] if op.pattern_bits().is_some() => {
                let bits = self.config.register_digits() * format.digit_bits();
                conversions::join(op, a, request.precision().rounding(), bits, results)
            }
            _ if op == Op::Cmp => Answer::new(Value::Order(order(result)), result.flags),
            _ => Answer {
                cancelled: cancelled(request, result),
                ..Answer::new(number()?, result.flags)
            },
        })
    }
}

fn numbers(request: &Request) -> impl Iterator<Item = &Number> {
    request.operands().iter().filter_map(Value::as_number)
}

/// The routine's last jump to `end` is left to the caller.
fn routine(code: &mut Code, op: Op, end: Label) {
    let (op, operands) = match op {
        Op::Add | Op::FromF32 | Op::FromF64 | Op::FromF128 | Op::FromI64 => (Opcode::Sum, [A, B]),
        Op::Sub => (Opcode::Sum, [A, -B]),
        Op::Mul | Op::Scale => (Opcode::Product, [A, B]),
        Op::Div => (Opcode::Quotient, [A, B]),
        Op::Sqrt => (Opcode::Root, [A, A]),
        Op::Round => (Opcode::Copy, [A, ZERO]),
        Op::Neg => (Opcode::Copy, [-A, ZERO]),
        Op::Abs => (Opcode::Copy, [A.abs(), ZERO]),
        Op::ToF32 | Op::ToF64 | Op::ToF128 | Op::ToI64 => {
            return code.compute(Opcode::Sum, RESULT, [A, B], code.whole(Mode::Rows));
        }
        Op::Min | Op::Max => return code.choose(RESULT, [A, B], op == Op::Max, AS_ASKED, false),
        Op::Cmp => return compare(code, end),
        Op::Fma => return fma(code, end),
    };
    code.compute(op, RESULT, operands, AS_ASKED);
}

/// Gives -1, 0, 1 or NaN.
fn compare(code: &mut Code, end: Label) {
    let cases = [
        (Findings::LESS, [-ONE, ZERO]),
        (Findings::GREATER, [ONE, ZERO]),
        (Findings::A_IS_NAN | Findings::ONLY_B_IS_NAN, [A, B]),
    ];
    let labels = cases.map(|(findings, _)| {
        let label = code.label();
        code.branch([A, B], findings, label);
        label
    });
    code.compute(Opcode::Copy, RESULT, [ZERO; 2], AS_ASKED);
    for (label, (_, terms)) in labels.into_iter().zip(cases) {
        code.jump(end);
        code.place(label);
        code.compute(Opcode::Sum, RESULT, terms, AS_ASKED);
    }
}

fn order(result: &Wire) -> Option<Ordering> {
    match result.kind {
        Kind::Nan => None,
        Kind::Zero => Some(Ordering::Equal),
        _ if result.negative => Some(Ordering::Less),
        _ => Some(Ordering::Greater),
    }
}

/// A result has the flags of its last word. So `0·inf` must end the routine, unless `c` is NaN.
fn fma(code: &mut Code, end: Label) {
    let (fuses, product) = (code.label(), Operand::register(RESULT));
    code.branch([C, C], Findings::A_IS_NAN, fuses);
    code.compute(Opcode::Product, RESULT, [A, B], AS_ASKED);
    code.branch([product, product], Findings::A_IS_NAN, end);
    code.place(fuses);
    code.fma(RESULT, [A, B, C], RESULT + 1, AS_ASKED);
}

/// The engine gives the exponent before rounding, and the operands say where it could have been.
fn cancelled(request: &Request, result: &Wire) -> Cancelled {
    if !request.op().reports_cancelled() || numbers(request).any(|it| it.kind() != Kind::Finite) {
        return Cancelled::NONE;
    }
    if result.kind == Kind::Zero && result.flags.is_empty() {
        return Cancelled::All;
    }
    let mut exponents: Vec<i64> = numbers(request).map(|it| it.exponent().into()).collect();
    let last = exponents.pop().unwrap_or(0);
    let top = last.max(exponents.iter().sum());
    let spare_bits = u64::BITS as usize - number::EXACT_EXPONENT.width;
    let lost = (top - result.exact_exponent.cast_signed()) << spare_bits >> spare_bits;
    Cancelled::Bits(lost.max(0) as u32)
}
