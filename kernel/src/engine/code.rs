//! Words with labels between them, as they are being written.

use grossfloat_golden::Format;

use super::{
    assembly::{Label, Length},
    folding::{self, Item},
    word::{Condition, Findings, Finish, Flow, Mode, Opcode, Word},
};
use crate::operand::Operand;

/// The fewest bits with which `fma` can be put together from sums.
const LEAST_REGISTER_BITS: usize = 8;

pub struct Code {
    /// A constant that is +0, with no radius.
    pub zero: Operand,
    pub register_digits: usize,
    pub(super) items: Vec<Item>,
    labels: usize,
}

impl Code {
    pub fn new(format: Format, zero: Operand) -> Self {
        let least = LEAST_REGISTER_BITS.div_ceil(format.digit_bits());
        Self {
            zero,
            register_digits: format.max_digits().max(least),
            items: Vec::new(),
            labels: 0,
        }
    }

    /// To all the digits of a register, and with no bound on the exponent.
    pub const fn whole(&self, mode: Mode) -> Finish {
        Finish {
            length: Length::Digits(self.register_digits),
            mode,
            bounded: false,
        }
    }

    pub const fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    pub fn place(&mut self, label: Label) {
        self.items.push(Item::Label(label));
    }

    pub fn push(&mut self, word: Word) {
        self.items.push(Item::Word(word));
    }

    pub fn compute(&mut self, op: Opcode, to: usize, operands: [Operand; 2], finish: Finish) {
        self.push(Word::new(op, to, operands, finish));
    }

    /// A word that copies all the digits.
    pub const fn copy(&self, to: usize, from: Operand) -> Word {
        Word::new(
            Opcode::Copy,
            to,
            [from, self.zero],
            self.whole(Mode::Nearest),
        )
    }

    /// A word that compares `a` with `b`, and has no jump yet.
    pub fn comparison(&self, [a, b]: [Operand; 2], signed_zeros: bool, lenient: bool) -> Word {
        let finish = Finish {
            bounded: true,
            ..self.whole(Mode::TowardZero)
        };
        let op = Opcode::Comparison {
            signed_zeros,
            lenient,
        };
        Word::new(op, 0, [a, -b], finish)
    }

    pub fn branch(&mut self, operands: [Operand; 2], findings: Findings, target: Label) {
        let word = self.comparison(operands, false, false);
        self.push(word.jumping(Condition::Finds(findings), target));
    }

    pub fn jump(&mut self, target: Label) {
        self.goto(Flow::Jump(target));
    }

    pub fn goto(&mut self, flow: Flow) {
        self.items.push(Item::Goto(flow));
    }

    /// The words with their targets as addresses, and the addresses of `entries`.
    pub fn finish(&self, entries: &[Label]) -> (Vec<Word>, Vec<usize>) {
        let idle = self.comparison([self.zero; 2], false, false);
        folding::fold(&self.items, self.labels, entries, idle)
    }
}
