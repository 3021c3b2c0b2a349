//! Random requests, aimed at the cases that floating-point hardware gets wrong.

mod aims;
mod conversions;
pub mod dyadic;
mod random;
mod terms;

use grossfloat_golden::{Op, Rounding};
use grossfloat_hdl::{Config, Field, Interface};

pub use conversions::Binary;
use dyadic::Dyadic;
use random::Random;
pub(crate) use terms::Terms;

use crate::{Malformed, Request, Word, word};

/// An endless stream of requests that depends on the configuration and the seed alone.
pub struct Stimulus {
    random: Random,
    interface: Interface,
    /// Each operation, as many times as its weight.
    ops: Vec<Op>,
    refused_codes: Vec<u8>,
}

/// A request, and the values that it was packed from.
pub struct Draft {
    pub request: Request,
    pub op: Op,
    pub operands: [Operand; 3],
    pub rubbish_digits: bool,
    /// In any other ignored bits.
    pub rubbish_elsewhere: bool,
}

pub enum Operand {
    Unused,
    /// A zero, an infinity or NaN, by its `Interface::KIND_` code.
    Special(u8),
    Finite {
        value: Dyadic,
        len: usize,
    },
    /// A pattern or an integer.
    Bits(u128),
}

/// How often an operation is drawn. A division takes as many cycles as a hundred sums.
fn weight(op: Op) -> usize {
    match op {
        Op::Add | Op::Sub | Op::Mul => 16,
        Op::Fma => 12,
        Op::Round => 4,
        Op::Div | Op::Sqrt | Op::Neg | Op::Abs => 1,
        _ => 2,
    }
}

impl Stimulus {
    pub fn new(config: &Config, seed: u64) -> Self {
        let is_built = |code| Op::from_code(code).is_some_and(|op| config.has(op));
        let codes = 0..1 << Interface::OP_BITS;
        Self {
            random: Random::new(config.format(), seed),
            interface: Interface::new(config),
            ops: config.ops().flat_map(|op| vec![op; weight(op)]).collect(),
            refused_codes: codes.filter(|code| !is_built(*code)).collect(),
        }
    }

    pub fn draft(&mut self) -> Draft {
        let op = self.random.pick(&self.ops);
        self.draft_of(op)
    }

    pub fn draft_of(&mut self, op: Op) -> Draft {
        let digits = self.random.length();
        let mut draft = Draft {
            operands: self.operands(op, digits * self.random.digit_bits),
            request: Request {
                op: op.code(),
                mode: self.random.pick(&Rounding::ALL).code(),
                digits,
                tag: self.random.u64(..) & word::mask(self.interface.tag_bits),
                operands: Default::default(),
            },
            op,
            rubbish_digits: false,
            rubbish_elsewhere: false,
        };
        let untidy = self.random.one_in(3);
        for index in 0..3 {
            draft.request.operands[index] = self.pack(&mut draft, index, untidy);
        }
        if self.random.one_in(40) {
            self.spoil(&mut draft);
        }
        draft
    }

    fn operands(&mut self, op: Op, precision: usize) -> [Operand; 3] {
        let random = &mut self.random;
        let mut operands = [const { Operand::Unused }; 3];
        let numbers = match op {
            Op::Add => random.terms(precision).into(),
            Op::Sub => {
                let [a, b] = random.terms(precision);
                vec![a, -b]
            }
            Op::Mul => random.factors(precision).into(),
            Op::Fma => random.fma_operands(precision).into(),
            Op::Div => random.ratio(precision).into(),
            Op::Sqrt => vec![random.radicand(precision)],
            Op::Round | Op::Neg | Op::Abs => vec![random.target(precision, random.max_bits)],
            Op::Min | Op::Max | Op::Cmp => random.rivals(precision).into(),
            Op::Scale => {
                let (a, n) = random.scaling(precision);
                operands[1] = Operand::Bits(n.cast_unsigned().into());
                vec![a]
            }
            Op::ToI64 => vec![random.near_integer()],
            Op::ToF32 | Op::ToF64 | Op::ToF128 => {
                Vec::from_iter(Binary::of(op).map(|binary| random.near_binary(binary)))
            }
            Op::FromF32 | Op::FromF64 | Op::FromF128 | Op::FromI64 => {
                operands[0] = Operand::Bits(match Binary::of(op) {
                    Some(binary) => random.binary_pattern(binary, precision),
                    None => random.integer_pattern(precision),
                });
                Vec::new()
            }
        };
        let has_specials = random.one_in(10);
        for (operand, value) in operands.iter_mut().zip(numbers) {
            *operand = self.present(value, has_specials);
        }
        operands
    }

    fn present(&mut self, value: Dyadic, may_be_special: bool) -> Operand {
        const KINDS: [u8; 3] = [
            Interface::KIND_ZERO,
            Interface::KIND_INF,
            Interface::KIND_NAN,
        ];
        if may_be_special && !self.random.one_in(3) {
            return Operand::Special(self.random.pick(&KINDS));
        }
        if value.is_zero() {
            return Operand::Special(Interface::KIND_ZERO);
        }
        let value = self.random.in_range(value);
        let mut len = value.span().div_ceil(self.random.digit_bits);
        if self.random.one_in(8) {
            len = self.random.between(len, self.random.max_digits);
        }
        Operand::Finite { value, len }
    }

    /// The word for an operand. If `untidy`, every bit that the unit must ignore is random.
    fn pack(&mut self, draft: &mut Draft, index: usize, untidy: bool) -> Word {
        let (layout, digit_bits) = (self.interface, self.random.digit_bits);
        let mut packed = word::zeros(layout.word_bits);
        let mut scramble = |packed: &mut Word, from: usize, to: usize| {
            for lsb in (from..to).step_by(64).filter(|_| untidy) {
                let width = (to - lsb).min(64);
                word::set(packed, Field { lsb, width }, self.random.u64(..));
            }
            untidy && from < to
        };
        let used_bits = match &draft.operands[index] {
            Operand::Unused => 0,
            Operand::Bits(pattern) => {
                packed = word::from_pattern(*pattern, layout.word_bits);
                draft.op.pattern_bits().unwrap_or(Interface::SCALE_BITS)
            }
            Operand::Special(kind) => {
                word::set(&mut packed, layout.len, 1);
                word::set(&mut packed, layout.kind, (*kind).into());
                draft.rubbish_elsewhere |= scramble(&mut packed, 0, layout.len.end());
                layout.sign.end()
            }
            Operand::Finite { value, len } => {
                let bits = layout.digits.width;
                let digits = value.in_units(value.exponent() + 1 - bits as i64);
                packed = word::from_items(digits.iter_u64_digits(), layout.word_bits);
                word::set(&mut packed, layout.exponent, value.exponent() as u64);
                word::set(&mut packed, layout.len, *len as u64);
                word::set(&mut packed, layout.kind, Interface::KIND_FINITE.into());
                word::set(&mut packed, layout.sign, value.negative.into());
                draft.rubbish_digits |= scramble(&mut packed, 0, bits - len * digit_bits);
                layout.sign.end()
            }
        };
        draft.rubbish_elsewhere |= scramble(&mut packed, used_bits, layout.word_bits);
        if let Operand::Special(kind) = draft.operands[index]
            && (untidy || kind != Interface::KIND_NAN)
        {
            word::set(&mut packed, layout.sign, self.random.bool().into());
        }
        packed
    }

    /// Makes a request malformed in one way, if it has a part that can go wrong in that way.
    fn spoil(&mut self, draft: &mut Draft) {
        let (random, layout) = (&mut self.random, self.interface);
        let longest = word::mask(layout.len.width) as usize;
        let bad_length = random.between(random.max_digits + 1, longest + 1);
        let bad_length = random.pick(&[bad_length & longest, 0]);
        let index = random.between(1, draft.op.number_operands().max(1)) - 1;
        let is_finite = matches!(draft.operands[index], Operand::Finite { .. });
        let request = &mut draft.request;
        let operand = &mut request.operands[index];
        match random.pick(&Malformed::ALL) {
            Malformed::Op => request.op = random.pick(&self.refused_codes),
            Malformed::Mode => request.mode = random.pick(&[5, 7]),
            Malformed::Digits => request.digits = bad_length,
            _ if !is_finite => {}
            Malformed::Len => word::set(operand, layout.len, bad_length as u64),
            Malformed::LeadingBit => {
                let lsb = layout.digits.end() - 1;
                word::set(operand, Field { lsb, width: 1 }, 0);
            }
            Malformed::Exponent => {
                let exponent = random.emin - random.pick(&[1, 2]);
                word::set(operand, layout.exponent, exponent as u64);
            }
        }
    }
}

impl Iterator for Stimulus {
    type Item = Request;

    fn next(&mut self) -> Option<Request> {
        Some(self.draft().request)
    }
}
