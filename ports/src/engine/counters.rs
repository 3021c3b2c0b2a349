//! Loops that count up to a limit are made to count up to zero, which the sum itself can test.
//!
//! The counter is lowered by its limit before the loop and raised after it. All its values are
//! integers of one digit, so no result changes.

use std::ops::Range;

use grossfloat_golden::{Flags, Number, Precision, Rounded};
use grossfloat_kernel::machine::{
    Instruction, Length, Listing, Operand, Operation, Orders, Source,
};

/// A loop's counter, and the instructions that set, advance and test it.
struct Counter {
    register: usize,
    start: Operand,
    limit: Operand,
    set: usize,
    advance: usize,
    test: usize,
    /// The orders beside zero on which the test jumps.
    when: Orders,
    body: Range<usize>,
}

pub fn count_to_zero(listing: &mut Listing) {
    let zero = Operand::constant(listing.constants.len());
    // A rewrite moves only what follows its loop's entry.
    for entry in (0..listing.instructions.len()).rev() {
        let Some(counter) = Counter::entered_at(listing, entry) else {
            continue;
        };
        if zero == Operand::constant(listing.constants.len()) {
            let value = Number::zero(listing.format);
            listing.constants.push(Rounded::new(value, Flags::NONE));
        }
        counter.rewrite(&mut listing.instructions, zero);
    }
}

impl Counter {
    /// A loop is entered by a jump to its test, which follows its body.
    fn entered_at(listing: &Listing, entry: usize) -> Option<Self> {
        let code = &listing.instructions;
        let Instruction::Jump { target: test } = code[entry] else {
            return None;
        };
        let &Instruction::Branch {
            a,
            b: limit,
            when,
            target,
        } = code.get(test)?
        else {
            return None;
        };
        let Source::Register(register) = a.source else {
            return None;
        };
        let body = entry + 1..code.iter().rposition(|it| it.target() == Some(entry + 1))? + 1;
        let is_sealed = |(at, it): (usize, &Instruction)| match it.target() {
            Some(target) if body.contains(&at) => {
                target != test && (body.start..=body.end).contains(&target)
            }
            Some(target) => at == entry || !body.contains(&target),
            None => true,
        };
        if a != Operand::register(register)
            || !body.contains(&test)
            || !code.iter().enumerate().all(is_sealed)
        {
            return None;
        }

        let names = |at: usize| {
            let is_it = |it: Operand| it.source == a.source;
            code[at].destination() == Some(register) || code[at].operands().any(is_it)
        };
        // The last instruction before `end` that names the counter, if all ways pass both.
        let before = |end: usize| {
            let at = (0..end).rfind(|&at| names(at) || code[at].target().is_some())?;
            let is_entered =
                |it: &Instruction| it.target().is_some_and(|to| (at + 1..end).contains(&to));
            (!code.iter().any(is_entered)).then_some(at)
        };
        let (set, advance) = (before(entry)?, before(test)?);
        let (
            Instruction::Move { to, from: start },
            Instruction::Compute {
                to: next,
                operation: Operation::Add(last, step),
                ..
            },
        ) = (code[set], code[advance])
        else {
            return None;
        };
        let is_private = body.clone().filter(|&at| names(at)).eq([advance, test]);
        let is_joined = code.iter().any(|it| it.target() == Some(entry));
        if (to, next, last) != (register, register, a) || !is_private || is_joined {
            return None;
        }

        let (stays, jumps_to_stay) = match target {
            _ if target == body.start && test + 1 == body.end => (when, true),
            _ if target == body.end => (!when, false),
            _ => return None,
        };
        // The counter is never NaN.
        let stays = match stays {
            Orders::LESS => Orders::LESS,
            _ if stays == Orders::LESS | Orders::EQUAL => !Orders::GREATER,
            _ => return None,
        };
        let [first, last, step] = [start, limit, step].map(|it| integer(listing, it));
        let (first, last, step) = (first?, last?, step?);
        let format = listing.format;
        let bits = format.digit_bits().min(format.emax() as usize).min(64);
        let is_exact = first.abs() + last.abs() + step < 1 << bits;
        (step > 0 && is_exact).then_some(Self {
            when: if jumps_to_stay { stays } else { !stays },
            register,
            start,
            limit,
            set,
            advance,
            test,
            body,
        })
    }

    fn rewrite(&self, code: &mut Vec<Instruction>, zero: Operand) {
        let sum = |a, b| Instruction::Compute {
            to: self.register,
            operation: Operation::Add(a, b),
            length: Length::Digits(1),
        };
        code[self.set] = sum(self.start, -self.limit);
        code[self.advance..self.test].rotate_left(1);
        if let Instruction::Branch { b, when, .. } = &mut code[self.test] {
            (*b, *when) = (zero, self.when);
        }
        for (at, instruction) in code.iter_mut().enumerate() {
            if let Instruction::Branch { target, .. } | Instruction::Jump { target } = instruction
                && *target >= self.body.end
                && !self.body.contains(&at)
            {
                *target += 1;
            }
        }
        code.insert(
            self.body.end,
            sum(Operand::register(self.register), self.limit),
        );
    }
}

/// The value of a constant that is an integer. No sum of others gives -0 back, so that is none.
fn integer(listing: &Listing, operand: Operand) -> Option<i128> {
    let Source::Constant(index) = operand.source else {
        return None;
    };
    let value = &listing.constants[index].value;
    let is_negative = operand.negated != (value.is_negative() && !operand.absolute);
    let whole = Precision::full(listing.format).to_i64(&value.abs());
    let size = i128::from(whole.value);
    (whole.flags == Flags::NONE && !(is_negative && size == 0)).then_some(if is_negative {
        -size
    } else {
        size
    })
}
