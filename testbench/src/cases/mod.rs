//! Case files: an operation a line in, an answer a line out.
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::Config;
//! use grossfloat_ports::Ports;
//! use grossfloat_testbench::cases::Run;
//!
//! let mut model = Ports::new(&Config::new(Format::default()));
//! let (cases, mut answers) = (r#"{"op":"mul","a":1.5,"b":"0x1p+1"}"#, Vec::new());
//! Run::new(&mut model, &mut answers, &mut |_, _| {}).answer(cases.as_bytes())?;
//! assert_eq!(answers, b"{\"result\":\"0x1.8p+1\",\"len\":1,\"flags\":[]}\n");
//! # Ok::<(), grossfloat_testbench::cases::RunError>(())
//! ```

mod expect;
mod json;
mod parse;
pub(crate) mod print;
mod terms;

use std::{
    collections::VecDeque,
    fmt::Display,
    io::{self, Read, Write},
};

use grossfloat_files::text::{LineError, Lines};
use grossfloat_golden::{Answer, Cost, Op, Reduction, ReductionRequest};
use grossfloat_hdl::Config;
use grossfloat_ports::{Breach, Host, Ports, Request, Response, Task, Unit, UnitError};

pub use print::case_line;

use expect::Expect;
use parse::{Case, Question, plain_symbols};

/// Lines that are offered at one time.
const LOT: usize = 1024;

/// The model takes more terms than these one by one, and not as a request.
const MANY_TERMS: usize = 1 << 12;

/// The longest line, which leaves room for a `dot` of a million terms.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// Why a file was not answered to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    #[error("line {line}: {cause}")]
    Case { line: u64, cause: String },
    /// The Verilog broke a rule of its channels, while this line was the next to be answered.
    #[error("line {line}: {breach}")]
    Breach { line: u64, breach: Breach },
    #[error(transparent)]
    Read(#[from] LineError),
    #[error(transparent)]
    Unit(#[from] UnitError),
    #[error("cannot write the answers: {0}")]
    Write(io::Error),
}

/// The totals of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    pub operations: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycles: Option<u64>,
    pub digit_additions: u64,
    pub digit_multiplications: u64,
    /// Lines that expect something.
    pub checked: u64,
    /// Lines whose answer was not the one expected.
    pub failed: u64,
}

/// Answers a case file on a unit, in constant memory.
pub struct Run<'a> {
    target: Target<'a>,
    out: &'a mut dyn Write,
    on_failure: &'a mut dyn FnMut(u64, &str),
    ports: Ports,
    back_to_back: bool,
    unsent: Vec<Request>,
    unanswered: VecDeque<Asked>,
    last_line: u64,
    report: Report,
}

enum Target<'a> {
    Unit(&'a mut dyn Unit),
    Host(&'a mut dyn Host),
}

struct Asked {
    line: u64,
    op: Option<Op>,
    tag: u64,
    expect: Expect,
}

impl<'a> Run<'a> {
    /// `on_failure` gets the number of each line whose answer is wrong, and what is wrong with it.
    pub fn new(
        unit: &'a mut dyn Unit,
        out: &'a mut dyn Write,
        on_failure: &'a mut dyn FnMut(u64, &str),
    ) -> Self {
        Self::on(
            Ports::new(unit.config()),
            Target::Unit(unit),
            out,
            on_failure,
        )
    }

    /// The same on a design with packet ports.
    pub fn on_host(
        host: &'a mut dyn Host,
        out: &'a mut dyn Write,
        on_failure: &'a mut dyn FnMut(u64, &str),
    ) -> Self {
        let ports = Ports::new(&Config::new(host.format()));
        Self::on(ports, Target::Host(host), out, on_failure)
    }

    fn on(
        ports: Ports,
        target: Target<'a>,
        out: &'a mut dyn Write,
        on_failure: &'a mut dyn FnMut(u64, &str),
    ) -> Self {
        Self {
            ports,
            target,
            out,
            on_failure,
            back_to_back: false,
            unsent: Vec::new(),
            unanswered: VecDeque::new(),
            last_line: 0,
            report: Report::default(),
        }
    }

    /// Never lets the unit run dry, so that the cycles do not depend on how the input arrives.
    /// Otherwise every answer is written before more input is awaited.
    pub fn back_to_back(self, back_to_back: bool) -> Self {
        Self {
            back_to_back,
            ..self
        }
    }

    /// Stops at the first bad line, with the lines before it answered.
    pub fn answer(mut self, source: impl Read) -> Result<Report, RunError> {
        let mut lines = Lines::with_limit(source, MAX_LINE_BYTES);
        let ending = loop {
            match self.read_case(&mut lines) {
                Ok(true) if !lines.has_line_ready() => self.send(!self.back_to_back)?,
                Ok(true) if self.report.operations.is_multiple_of(LOT as u64) => {
                    self.send(false)?
                }
                Ok(true) => {}
                ending => break ending,
            }
        };
        self.send(true)?;
        self.report.cycles = match &self.target {
            Target::Unit(unit) => unit.cycles(),
            Target::Host(host) => host.cycles(),
        };
        ending.map(|_| self.report)
    }

    /// Returns whether there was another line.
    fn read_case(&mut self, lines: &mut Lines<impl Read>) -> Result<bool, RunError> {
        let Some(text) = lines.next_line()? else {
            return Ok(false);
        };
        let (line, tag) = (text.number, self.report.operations);
        let takes_raw = matches!(self.target, Target::Unit(_));
        let refuse = |cause| RunError::Case { line, cause };
        let text = plain_symbols(text.text).map_err(refuse)?;
        let case = Case::parse(&self.ports, &text, tag, takes_raw);
        let Case { question, expect } = case.map_err(refuse)?;
        let is_checked = !expect.is_empty();
        let asked = Asked {
            line,
            op: None,
            tag,
            expect,
        };
        let cost = self.ask(question, asked)?;
        self.last_line = line;
        self.report.operations += 1;
        self.report.checked += u64::from(is_checked);
        self.report.digit_additions += cost.digit_additions;
        self.report.digit_multiplications += cost.digit_multiplications;
        Ok(true)
    }

    /// Returns what the question costs.
    fn ask(&mut self, question: Question, mut asked: Asked) -> Result<Cost, RunError> {
        let line = asked.line;
        let refuse = |cause| RunError::Case { line, cause };
        let cost = match (&mut self.target, question) {
            (Target::Host(host), Question::Request(_, Some(operation))) => {
                asked.op = Some(operation.op()).filter(|op| host.has(*op));
                let cost = asked.op.map_or(Cost::ZERO, |_| operation.cost());
                host.ask(&Task::Operation(*operation))?;
                cost
            }
            (Target::Host(host), Question::Reduction(terms))
                if Reduction::ALL
                    .into_iter()
                    .any(|kind| host.has_reduction(kind)) =>
            {
                let request = terms.request().map_err(refuse)?;
                let is_built = host.has_reduction(request.reduction());
                let cost = if is_built { request.cost() } else { Cost::ZERO };
                host.ask(&Task::Reduction(request))?;
                cost
            }
            (_, Question::Request(request, operation)) => {
                (asked.op, asked.tag) = (operation.as_ref().map(|it| it.op()), request.tag);
                self.unsent.push(*request);
                operation.map_or(Cost::ZERO, |operation| operation.cost())
            }
            (target, Question::Reduction(terms)) => {
                let reduce = |request: &ReductionRequest| match &*target {
                    Target::Unit(unit) => unit.reduce(request),
                    Target::Host(_) => None,
                };
                let answer = if terms.count() > MANY_TERMS {
                    // Only the model answers, so a sum of no terms tells whether this is it.
                    let model = reduce(&ReductionRequest::sum(Vec::new(), terms.precision));
                    model
                        .map(|_| terms.accumulate())
                        .transpose()
                        .map_err(refuse)?
                } else {
                    let request = terms.request().map_err(refuse)?;
                    reduce(&request).map(|answer| (answer, request.cost()))
                };
                let name = terms.reduction();
                let cause = format!("in hardware, {name} needs --arch digit-serial");
                let (answer, cost) = answer.ok_or(refuse(cause))?;
                self.collect(true)?;
                self.write_answer(asked, &answer.map(Into::into))?;
                return Ok(cost);
            }
        };
        self.unanswered.push_back(asked);
        Ok(cost)
    }

    fn send(&mut self, drain: bool) -> Result<(), RunError> {
        let collected = self.collect(drain);
        self.out.flush().map_err(RunError::Write)?;
        collected
    }

    /// Writes the answers that have come, or with `drain` all that are due.
    fn collect(&mut self, drain: bool) -> Result<(), RunError> {
        let (mut responses, mut answers) = (Vec::new(), Vec::new());
        let sent = match &mut self.target {
            Target::Unit(unit) => {
                let offered = unit.offer(&self.unsent, &mut responses);
                offered.and_then(|()| {
                    if drain {
                        unit.drain(&mut responses)
                    } else {
                        Ok(())
                    }
                })
            }
            Target::Host(host) => {
                let ahead = if drain { 0 } else { LOT };
                (ahead..self.unanswered.len())
                    .try_for_each(|_| host.next_answer().map(|answer| answers.push(answer)))
            }
        };
        self.unsent.clear();
        for response in responses {
            self.write_response(&response)?;
        }
        for answer in answers {
            let asked = self.unanswered.pop_front().ok_or(UnitError::Miscount)?;
            self.write_answer(asked, &answer)?;
        }
        match (sent, self.unanswered.front()) {
            (Err(UnitError::Breach { breach, .. }), next) => {
                let line = next.map_or(self.last_line, |asked| asked.line);
                Err(RunError::Breach { line, breach })
            }
            (Ok(()), Some(_)) if drain => Err(UnitError::Miscount.into()),
            (sent, _) => Ok(sent?),
        }
    }

    fn write_response(&mut self, response: &Response) -> Result<(), RunError> {
        let asked = self.unanswered.pop_front().ok_or(UnitError::Miscount)?;
        match self.ports.read(asked.op, asked.tag, response) {
            Ok(answer) => self.write_answer(asked, &answer),
            Err(fault) => {
                let raw = print::raw_response(&self.ports, response);
                self.write_line(asked.line, raw, &[fault.to_string()])
            }
        }
    }

    fn write_answer(&mut self, asked: Asked, answer: &Answer) -> Result<(), RunError> {
        let faults = asked.expect.differences(answer);
        self.write_line(asked.line, print::answer(asked.op, answer), &faults)
    }

    fn write_line(
        &mut self,
        line: u64,
        text: impl Display,
        faults: &[String],
    ) -> Result<(), RunError> {
        writeln!(self.out, "{text}").map_err(RunError::Write)?;
        if !faults.is_empty() {
            self.report.failed += 1;
            (self.on_failure)(line, &faults.join("; "));
        }
        Ok(())
    }
}
