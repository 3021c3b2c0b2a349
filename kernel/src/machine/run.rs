//! The model of the engine: runs a program on one row after another.

use std::{
    borrow::Cow,
    ops::AddAssign,
    sync::atomic::{AtomicBool, Ordering},
};

use grossfloat_golden::{Cost, Number, Op, Precision, Rounded};

use super::{
    ball::{Ball, Doubt},
    instruction::{Instruction, Length, Operand, Operation, Source},
    program::{Accuracy, Program, RowError},
};

/// How a row ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    Ok,
    StepLimit,
    /// Even `T+1` digits left a doubt.
    Uncertain,
}

impl Status {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::StepLimit => "step_limit",
            Self::Uncertain => "uncertain",
        }
    }
}

/// The answer to a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: Status,
    /// `prec` at the end.
    pub digits: usize,
    /// Each at its shortest length. There are none unless the status is `Ok`.
    pub outputs: Vec<Number>,
}

/// The arithmetic done, in every pass. Copies, choices and comparisons are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    pub operations: u64,
    pub cost: Cost,
    /// Turns of loops.
    pub steps: u64,
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.operations += other.operations;
        self.cost += other.cost;
        self.steps += other.steps;
    }
}

/// Runs rows, with no allocation beyond what the format's numbers need. Use one for each thread.
#[derive(Clone, Debug)]
pub struct Machine<'a> {
    program: &'a Program,
    constants: Vec<Ball>,
    registers: Vec<Ball>,
    prec: Precision,
    outcome: Outcome,
    work: Work,
    stop: Option<&'a AtomicBool>,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        let constants = program.constants.iter();
        Self {
            program,
            constants: constants.map(|it| Ball::given(program.admit(it))).collect(),
            registers: vec![Ball::exact(Number::nan(program.format)); program.registers()],
            prec: Precision::full(program.format),
            outcome: Outcome {
                status: Status::Ok,
                digits: 1,
                outputs: Vec::with_capacity(program.outputs.len()),
            },
            work: Work::default(),
            stop: None,
        }
    }

    /// Once `stop` is set, every row is at its limit of steps.
    pub(crate) fn until(self, stop: &'a AtomicBool) -> Self {
        Self {
            stop: Some(stop),
            ..self
        }
    }

    /// The work of all rows so far.
    pub const fn work(&self) -> Work {
        self.work
    }

    /// Runs one row. The inputs' flags matter only under [`Accuracy::Bits`].
    pub fn run(&mut self, row: &[Rounded]) -> Result<&Outcome, RowError> {
        self.program.check_row(row)?;
        for (register, input) in self.registers.iter_mut().zip(row) {
            *register = Ball::given(self.program.admit(input));
        }
        let most = self.program.format.max_digits();
        let mut digits = match self.program.accuracy {
            Accuracy::Digits(digits) => digits,
            Accuracy::Bits(_) => 1,
        };
        self.outcome.status = loop {
            self.prec = self.precision(digits);
            self.outcome.outputs.clear();
            let pass = match self.program.accuracy {
                Accuracy::Digits(_) => self.pass::<false>(0),
                Accuracy::Bits(bits) => self.pass::<true>(bits),
            };
            match pass {
                Ok(status) => break status,
                Err(Doubt) if digits < most => digits = most.min(digits + 1 + digits / 4),
                Err(Doubt) => {
                    self.outcome.outputs.clear();
                    break Status::Uncertain;
                }
            }
        };
        self.outcome.digits = self.prec.digits();
        Ok(&self.outcome)
    }

    #[inline]
    fn precision(&self, digits: usize) -> Precision {
        (self.prec.with_digits(digits)).expect("a program's lengths are checked")
    }

    fn pass<const BALLS: bool>(&mut self, bits: usize) -> Result<Status, Doubt> {
        let program = self.program;
        let (mut at, mut steps) = (0, 0);
        while let Some(instruction) = program.instructions.get(at) {
            let next = self.execute::<BALLS>(instruction)?.unwrap_or(at + 1);
            if next <= at {
                if steps == program.max_steps
                    || self.stop.is_some_and(|it| it.load(Ordering::Relaxed))
                {
                    return Ok(Status::StepLimit);
                }
                steps += 1;
                self.work.steps += 1;
            }
            at = next;
        }
        for &output in &program.outputs {
            let ball = self.read::<BALLS>(output)?;
            let number = match BALLS {
                true => ball.accurate_to(bits)?,
                false => ball.middle.clone(),
            };
            self.outcome.outputs.push(number);
        }
        Ok(Status::Ok)
    }

    /// Gives the target if the instruction jumps.
    #[inline(always)]
    fn execute<const BALLS: bool>(&mut self, it: &Instruction) -> Result<Option<usize>, Doubt> {
        let (to, value) = match *it {
            Instruction::Compute {
                to,
                operation,
                length,
            } => {
                let at = match length {
                    Length::Prec => self.prec,
                    Length::Digits(digits) => self.precision(digits),
                };
                let (value, cost) = self.compute::<BALLS>(operation, at)?;
                self.work.operations += 1;
                self.work.cost += cost;
                (to, value)
            }
            Instruction::Move { to, from } => {
                let from = self.read::<BALLS>(from)?;
                (to, from.widened(from.radius)?)
            }
            Instruction::Min { to, a, b } => (to, self.choose::<BALLS>(Precision::min, a, b)?),
            Instruction::Max { to, a, b } => (to, self.choose::<BALLS>(Precision::max, a, b)?),
            Instruction::Branch { a, b, when, target } => {
                let (a, b) = (self.read::<BALLS>(a)?, self.read::<BALLS>(b)?);
                let order = match BALLS {
                    true => Some(a.order(&b)?.ok_or(Doubt)?),
                    false => a.middle.compare(&b.middle),
                };
                return Ok(when.contains(order).then_some(target));
            }
            Instruction::Jump { target } => return Ok(Some(target)),
            Instruction::GetPrec { to } => {
                let full = Precision::full(self.program.format);
                (
                    to,
                    Ball::exact(full.from_i64(self.prec.digits() as i64).value),
                )
            }
            Instruction::SetPrec { from } => {
                let wanted = whole_part(&self.read::<BALLS>(from)?.middle);
                self.prec = self.precision(wanted.clamp(1, self.program.format.max_digits()));
                return Ok(None);
            }
        };
        self.registers[to] = value;
        Ok(None)
    }

    #[inline(always)]
    fn read<const BALLS: bool>(&self, operand: Operand) -> Result<Cow<'_, Ball>, Doubt> {
        let ball = self.stored(operand);
        if BALLS {
            ball.finite()?;
        }
        if operand.negated == (operand.absolute && ball.middle.is_negative()) {
            return Ok(Cow::Borrowed(ball));
        }
        Ok(Cow::Owned(Ball {
            middle: -&ball.middle,
            radius: ball.radius,
        }))
    }

    #[inline(always)]
    fn stored(&self, operand: Operand) -> &Ball {
        match operand.source {
            Source::Register(index) => &self.registers[index],
            Source::Constant(index) => &self.constants[index],
        }
    }

    #[inline(always)]
    fn compute<const BALLS: bool>(
        &self,
        operation: Operation,
        at: Precision,
    ) -> Result<(Ball, Cost), Doubt> {
        let read = |operand| self.read::<BALLS>(operand);
        let float = |rounded: Rounded| Ball::exact(rounded.value);
        let cost = |op, operands| Cost::of(op, <[_; 3]>::map(operands, |it| self.len(it)), at);
        Ok(match operation {
            Operation::Add(a, b) if BALLS => {
                (read(a)?.add(&*read(b)?, at)?, cost(Op::Add, [a, b, b]))
            }
            Operation::Mul(a, b) if BALLS => {
                (read(a)?.mul(&*read(b)?, at)?, cost(Op::Mul, [a, b, b]))
            }
            Operation::Div(a, b) if BALLS => {
                (read(a)?.div(&*read(b)?, at)?, cost(Op::Div, [a, b, b]))
            }
            Operation::Sqrt(a) if BALLS => (read(a)?.sqrt(at)?, cost(Op::Sqrt, [a; 3])),
            Operation::Round(a) if BALLS => (read(a)?.round(at)?, Cost::ZERO),
            Operation::Fma(a, b, c) if BALLS => {
                let product = read(a)?.mul(&*read(b)?, at)?;
                (product.add(&*read(c)?, at)?, cost(Op::Fma, [a, b, c]))
            }
            Operation::Add(a, b) => {
                let sum = at.add(&read(a)?.middle, &read(b)?.middle);
                (float(sum), cost(Op::Add, [a, b, b]))
            }
            Operation::Mul(a, b) => {
                let product = at.mul(&read(a)?.middle, &read(b)?.middle);
                (float(product), cost(Op::Mul, [a, b, b]))
            }
            Operation::Div(a, b) => {
                let quotient = at.div(&read(a)?.middle, &read(b)?.middle);
                (float(quotient), cost(Op::Div, [a, b, b]))
            }
            Operation::Sqrt(a) => (float(at.sqrt(&read(a)?.middle)), cost(Op::Sqrt, [a; 3])),
            Operation::Round(a) => (float(at.round(&read(a)?.middle)), Cost::ZERO),
            Operation::Fma(a, b, c) => {
                let sum = at.fma(&read(a)?.middle, &read(b)?.middle, &read(c)?.middle);
                (float(sum), cost(Op::Fma, [a, b, c]))
            }
        })
    }

    #[inline(always)]
    fn len(&self, operand: Operand) -> usize {
        self.stored(operand).middle.len()
    }

    /// A choice that the radii leave open is no doubt: the result takes both radii.
    fn choose<const BALLS: bool>(
        &self,
        choice: fn(&Precision, &Number, &Number) -> Rounded,
        a: Operand,
        b: Operand,
    ) -> Result<Ball, Doubt> {
        let (a, b) = (self.read::<BALLS>(a)?, self.read::<BALLS>(b)?);
        let full = Precision::full(self.program.format);
        let chosen = Ball::exact(choice(&full, &a.middle, &b.middle).value);
        if !BALLS {
            return Ok(chosen);
        }
        chosen.widened(match a.order(&b)? {
            None => a.radius.plus(b.radius),
            Some(_) if chosen.middle == a.middle => a.radius,
            Some(_) => b.radius,
        })
    }
}

/// The number rounded down, with 0 for NaN and anything negative, and a limit far above any length.
fn whole_part(number: &Number) -> usize {
    if number.is_negative() || number.is_nan() || number.is_zero() || number.exponent() < 0 {
        return 0;
    }
    match number.to_parts().0.last() {
        Some(top) if number.is_finite() && number.exponent() < 16 => {
            (top >> (63 - number.exponent())) as usize
        }
        _ => usize::MAX,
    }
}
