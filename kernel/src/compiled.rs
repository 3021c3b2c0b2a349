//! A kernel that is ready to run.

use std::sync::atomic::{AtomicBool, Ordering};

use grossfloat_golden::{Format, ParseError, Precision, Rounded, Rounding};

use crate::{
    batch,
    machine::{Machine, Outcome, Program, RowError, Work},
};

/// A kernel's program, and the rule by which its inputs are rounded.
#[derive(Clone, Debug)]
pub struct Compiled {
    program: Program,
    given: Precision,
    doubles: bool,
}

impl Compiled {
    pub(crate) const fn new(program: Program, given: Precision, doubles: bool) -> Self {
        Self {
            program,
            given,
            doubles,
        }
    }

    /// What a [`Machine`] or an engine runs.
    pub const fn program(&self) -> &Program {
        &self.program
    }

    /// One number of a row, from its text.
    pub fn input(&self, text: &str) -> Result<Rounded, ParseError> {
        match self.doubles {
            true => nearest_double(text).map(|double| self.input_f64(double)),
            false => self.given.parse(text),
        }
    }

    /// One number of a row, from a double.
    pub fn input_f64(&self, double: f64) -> Rounded {
        self.given.from_f64(double.to_bits())
    }

    /// Runs rows on the model, on all cores and in constant memory.
    ///
    /// `read` makes a row's numbers, on the thread that runs it. `each` is given the outcomes in
    /// the rows' order. The first error ends the run, after the outcomes of the rows before it.
    pub fn run_all<R: Send, E: From<RowError> + Send>(
        &self,
        rows: impl IntoIterator<Item = R>,
        read: impl Fn(R) -> Result<Vec<Rounded>, E> + Sync,
        each: impl FnMut(Outcome) -> Result<(), E>,
    ) -> Result<Work, E> {
        self.run_until(rows, read, each, &AtomicBool::new(false))
    }

    /// The same, but it ends soon after `stop` is set, even within a row, with no further outcome.
    pub fn run_until<R: Send, E: From<RowError> + Send>(
        &self,
        rows: impl IntoIterator<Item = R>,
        read: impl Fn(R) -> Result<Vec<Rounded>, E> + Sync,
        mut each: impl FnMut(Outcome) -> Result<(), E>,
        stop: &AtomicBool,
    ) -> Result<Work, E> {
        let goes_on = || !stop.load(Ordering::Relaxed);
        let machines = batch::map_in_order(
            rows.into_iter().take_while(|_| goes_on()),
            || Machine::new(&self.program).until(stop),
            |machine, row| Ok(machine.run(&read(row)?)?.clone()),
            |outcome: Result<Outcome, E>| if goes_on() { each(outcome?) } else { Ok(()) },
        )?;
        let mut work = Work::default();
        machines.iter().for_each(|machine| work += machine.work());
        Ok(work)
    }
}

fn nearest_double(text: &str) -> Result<f64, ParseError> {
    // The standard library is quicker, where it knows the form. It gives up on a huge exponent.
    if text.len() < 100
        && let Ok(double) = text.parse()
    {
        return Ok(double);
    }
    // Rounding to odd leaves the second rounding to be the only one that counts.
    let odd = Precision::full(Format::default()).with_rounding(Rounding::Odd);
    Ok(odd.parse(text)?.value.to_f64())
}
