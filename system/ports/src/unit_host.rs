//! The host's side of a parallel unit.

use std::{collections::VecDeque, mem};

use grossfloat_golden::{Answer, Format, Op, Reduction};

use crate::{Host, Ports, Request, Response, Task, Unit, UnitError, word};

/// Requests that are packed at one time. The unit does not run dry between two lots.
const LOT: usize = 4096;

/// Any [`Unit`] as a [`Host`].
pub struct UnitHost {
    unit: Box<dyn Unit>,
    ports: Ports,
    asked: u64,
    unsent: Vec<Request>,
    /// The operation and the tag of each task whose response is not read yet.
    due: Vec<(Option<Op>, u64)>,
    responses: Vec<Response>,
    answers: VecDeque<Answer>,
}

impl UnitHost {
    pub fn new(unit: Box<dyn Unit>) -> Self {
        Self {
            ports: Ports::new(unit.config()),
            unit,
            asked: 0,
            unsent: Vec::new(),
            due: Vec::new(),
            responses: Vec::new(),
            answers: VecDeque::new(),
        }
    }

    fn answers_due(&mut self) -> Result<VecDeque<Answer>, UnitError> {
        let (due, mut responses) = (mem::take(&mut self.due), mem::take(&mut self.responses));
        responses.append(&mut self.unit.exchange(&mem::take(&mut self.unsent))?);
        if responses.len() != due.len() {
            return Err(UnitError::Miscount);
        }
        let read = |((op, tag), response)| self.ports.read(op, tag, response);
        due.into_iter().zip(&responses).map(read).collect()
    }
}

impl Host for UnitHost {
    fn format(&self) -> Format {
        self.ports.config().format()
    }

    fn has(&self, op: Op) -> bool {
        self.ports.config().has(op)
    }

    fn has_reduction(&self, _: Reduction) -> bool {
        false
    }

    fn ask(&mut self, task: &Task) -> Result<(), UnitError> {
        let (format, layout) = (self.format(), self.ports.interface());
        let (op, request) = match task {
            Task::Operation(operation) if !operation.has_format(format) => {
                return Err(UnitError::link(format!(
                    "an operand or the precision is not of the unit's format, {format}"
                )));
            }
            Task::Operation(operation) => (
                Some(operation.op()).filter(|op| self.has(*op)),
                self.ports.request(operation, self.asked),
            ),
            // The ports cannot carry its terms, and the unit refuses its code.
            Task::Reduction(list) => {
                let request = Request {
                    op: list.reduction().code(),
                    mode: 0,
                    digits: 1,
                    tag: 0,
                    operands: std::array::from_fn(|_| word::zeros(layout.word_bits)),
                };
                (None, request)
            }
        };
        if self.unsent.len() == LOT {
            (self.unit).offer(&mem::take(&mut self.unsent), &mut self.responses)?;
        }
        self.asked += 1;
        self.due.push((op, request.tag));
        self.unsent.push(request);
        Ok(())
    }

    fn next_answer(&mut self) -> Result<Answer, UnitError> {
        if self.answers.is_empty() {
            self.answers = self.answers_due()?;
        }
        self.answers.pop_front().ok_or(UnitError::Miscount)
    }

    fn cycles(&self) -> Option<u64> {
        self.unit.cycles()
    }

    fn unit(&mut self) -> Option<&mut dyn Unit> {
        Some(self.unit.as_mut())
    }
}
