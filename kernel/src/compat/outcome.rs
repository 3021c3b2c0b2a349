//! The released forms of an answer and of the interpreter.

use grossfloat_golden::{Number, Rounded};

use super::program::Program;
use crate::{
    error::RowError,
    model::{Answer, Interpreter, Verdict, Work},
};

/// How a row ended. [`Verdict`] tells a bad index apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    Ok,
    StepLimit,
    /// Even `T+1` digits left a doubt, or an index was outside its array.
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

/// The answer to a row. An [`Answer`] also says why there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: Status,
    /// `prec` at the end.
    pub digits: usize,
    /// Each at its shortest length. There are none unless the status is `Ok`.
    pub outputs: Vec<Number>,
}

impl From<Answer> for Outcome {
    fn from(answer: Answer) -> Self {
        Self {
            status: match answer.status {
                Verdict::Ok => Status::Ok,
                Verdict::StepLimit => Status::StepLimit,
                Verdict::Uncertain | Verdict::BadIndex => Status::Uncertain,
            },
            digits: answer.digits,
            outputs: answer.outputs,
        }
    }
}

impl From<Outcome> for Answer {
    fn from(outcome: Outcome) -> Self {
        let status = match outcome.status {
            Status::Ok => Verdict::Ok,
            Status::StepLimit => Verdict::StepLimit,
            Status::Uncertain => Verdict::Uncertain,
        };
        Self::new(status, outcome.digits, outcome.outputs)
    }
}

/// An [`Interpreter`] that gives an [`Outcome`]. Use one for each thread.
#[derive(Clone, Debug)]
pub struct Machine<'a> {
    interpreter: Interpreter<'a>,
    outcome: Option<Outcome>,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        let (interpreter, outcome) = (program.interpreter(), None);
        Self {
            interpreter,
            outcome,
        }
    }

    /// The work of all rows so far.
    pub const fn work(&self) -> Work {
        self.interpreter.work()
    }

    /// Runs one row. The inputs' flags matter only under [`Accuracy::Bits`](crate::Accuracy::Bits).
    pub fn run(&mut self, row: &[Rounded]) -> Result<&Outcome, RowError> {
        Ok(self
            .outcome
            .insert(self.interpreter.run(row)?.clone().into()))
    }
}
