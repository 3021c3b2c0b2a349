//! Long division: a quotient of several digits from the narrow dividers and the array.
//!
//! Let `q` be `a/b` rounded to nearest at `i` digits. Then `r = a - q·b` fits a register, and is
//! found exactly. An estimate `d` of `r/b` is on the same side as `r/b` of every boundary of a
//! rounding to `i + 1` digits, so `q + d` rounds as `a/b` does, and is exact just when that is.

use super::{
    assembly::{Label, Length},
    code::Code,
    word::{Condition, Findings, Finish, Flow, Mode, Opcode, Sign, Variant, Word},
};
use crate::operand::Operand;

/// A routine that all of a program's long quotients call.
#[derive(Clone, Copy)]
pub struct LongDivision {
    pub entry: Label,
    /// The first of its registers.
    pub scratch: usize,
    pub has_radii: bool,
}

/// The routine's registers, counted from its first.
const REMAINDER: usize = 0;
const DIVISOR: usize = 1;
/// The digits that are still to be found. It also carries the radius of the quotient.
const LEFT: usize = 2;
const ESTIMATE: usize = 3;
/// The quotient so far and a spare register, which trade places with each digit.
const PAIR: [usize; 2] = [4, 5];

const fn unbounded(digits: usize, mode: Mode) -> Finish {
    Finish {
        length: Length::Digits(digits),
        mode,
        bounded: false,
    }
}

impl LongDivision {
    pub const SCRATCH: usize = 6;

    const fn read(self, register: usize) -> Operand {
        Operand::register(self.scratch + register)
    }

    const fn word(self, op: Opcode, to: usize, operands: [Operand; 2], finish: Finish) -> Word {
        Word::new(op, self.scratch + to, operands, finish)
    }

    /// Where a caller first puts the quotient's length less one, which is not zero.
    pub const fn counter(self) -> usize {
        self.scratch + LEFT
    }

    pub fn call(self, code: &mut Code, to: usize, [a, b]: [Operand; 2], finish: Finish) {
        code.push(code.copy(self.scratch + REMAINDER, a).quietly());
        code.push(code.copy(self.scratch + DIVISOR, b).quietly());
        code.goto(Flow::Call(self.entry));
        let terms = [PAIR[0], ESTIMATE].map(|it| self.read(it));
        code.compute(Opcode::Sum, to, terms, finish);
    }

    /// The routine, for quotients of up to `most` digits.
    pub fn define(self, code: &mut Code, most: usize, one: Operand) {
        let whole = code.whole(Mode::Nearest);
        let [left, estimate] = [LEFT, ESTIMATE].map(|it| self.read(it));
        // For each register of the pair, the ways out when the quotient is in it.
        let [exact, done] = [(); 2].map(|()| [code.label(), code.label()]);
        code.place(self.entry);
        self.first_digit(code);
        let remainder = self.subtract(code, self.read(PAIR[0]), PAIR[1]);
        code.push(remainder);
        // The remainder is NaN if an operand or the quotient is not finite.
        let ends = Condition::Finds(Findings::EQUAL | Findings::A_IS_NAN);
        let comparison = code.comparison([self.read(REMAINDER), code.zero], false, false);
        code.push(comparison.jumping(ends, exact[0]));
        for digits in 2..most {
            let (old, new) = (digits % 2, 1 - digits % 2);
            let [before, after] = [old, new].map(|it| self.read(PAIR[it]));
            code.push(self.estimate().of_middles());
            let count = self.word(Opcode::Sum, LEFT, [left, -one], whole);
            code.push(count.jumping(Condition::Is(Sign::Zero), done[old]));
            let rounding = unbounded(digits, Mode::Nearest);
            let longer = self.word(Opcode::Sum, PAIR[new], [before, estimate], rounding);
            code.push(longer.of_middles());
            code.push(self.word(Opcode::Sum, ESTIMATE, [after, -before], whole));
            let remainder = self.subtract(code, estimate, PAIR[old]);
            code.push(remainder.jumping(Condition::Is(Sign::Zero), exact[new]));
        }
        code.push(self.estimate().of_middles());
        code.jump(done[most % 2]);

        let settle = code.copy(self.scratch + PAIR[0], self.read(PAIR[1]));
        code.place(exact[1]);
        code.push(settle);
        code.place(exact[0]);
        // Adding -0 changes no number, not even +0.
        code.push(code.copy(self.scratch + ESTIMATE, -code.zero));
        code.jump(done[0]);
        code.place(done[1]);
        code.push(settle);
        code.place(done[0]);
        if self.has_radii {
            code.push(self.word(Opcode::Copy, ESTIMATE, [estimate, left], whole));
        }
        code.goto(Flow::Return);
    }

    fn estimate(self) -> Word {
        let operands = [REMAINDER, DIVISOR].map(|it| self.read(it));
        let word = self.word(
            Opcode::Quotient,
            ESTIMATE,
            operands,
            unbounded(2, Mode::Odd),
        );
        word.with(Variant::Estimate)
    }

    fn first_digit(self, code: &mut Code) {
        let [left, estimate] = [LEFT, ESTIMATE].map(|it| self.read(it));
        let finish = unbounded(1, Mode::Nearest);
        if self.has_radii {
            code.push(self.estimate());
            let whole = code.whole(Mode::Nearest);
            code.push(self.word(Opcode::Copy, LEFT, [left, estimate], whole));
            let digit = self.word(Opcode::Copy, PAIR[0], [estimate, code.zero], finish);
            code.push(digit.of_middles());
        } else {
            let operands = [REMAINDER, DIVISOR].map(|it| self.read(it));
            code.push(self.word(Opcode::Quotient, PAIR[0], operands, finish));
        }
    }

    /// Takes `digit` times the divisor from the remainder. The last word is left to the caller.
    fn subtract(self, code: &mut Code, digit: Operand, spare: usize) -> Word {
        let (factors, whole) = ([digit, self.read(DIVISOR)], code.whole(Mode::TowardZero));
        let terms = [self.read(REMAINDER), -self.read(spare)];
        let difference = self.word(Opcode::Sum, REMAINDER, terms, whole).of_middles();
        code.push(
            self.word(Opcode::Product, spare, factors, whole)
                .of_middles(),
        );
        code.push(difference);
        code.push(
            self.word(Opcode::LowProduct, spare, factors, whole)
                .of_middles(),
        );
        difference
    }
}
