//! An engine at the far end of a link.

use std::collections::VecDeque;

use grossfloat_golden::{Answer, Format, Op, Reduction, Request, Rounded};
use grossfloat_hdl::engine::{EngineConfig, layout::MOST_CONTEXTS};
use grossfloat_kernel::{
    self as kernel,
    machine::{Outcome, Program},
};

use super::{EngineProgram, encoding, exchange::Exchange, packets, program, routines::Routines};
use crate::{Host, Task, UnitError, stream::Link};

/// A batch that fills the cores this many times loses little by a last wave that is nearly empty.
const LONG_BATCH_WAVES: usize = 8;

/// Runs kernels on an engine, and as a [`Host`] answers single operations on it.
pub struct EngineHost<L> {
    config: EngineConfig,
    exchange: Exchange<L>,
    routines: Routines,
    has_routines: bool,
    /// Each task that has no answer yet with the count of its rows, or `None` for one left out.
    asked: VecDeque<Option<(Request, usize)>>,
}

impl<L: Link> EngineHost<L> {
    pub fn new(config: &EngineConfig, link: L) -> Self {
        // Enough for every context, and for the input never to run dry.
        let in_flight = (config.cores() + 1) * MOST_CONTEXTS;
        Self {
            config: config.clone(),
            exchange: Exchange::new(link, in_flight),
            routines: Routines::new(config),
            has_routines: false,
            asked: VecDeque::new(),
        }
    }

    /// The link, for what only it can tell.
    pub const fn link(&mut self) -> &mut L {
        &mut self.exchange.link
    }

    /// As [`Self::run_program`], for a [`Program`].
    pub fn run<R: AsRef<[Rounded]>, E: From<UnitError>>(
        &mut self,
        program: &Program,
        rows: impl IntoIterator<Item = Result<R, E>>,
        mut each: impl FnMut(Outcome) -> Result<(), E>,
    ) -> Result<(), E> {
        let program = EngineProgram::for_program(&self.config, program)?;
        self.run_program(&program, rows, |it| each(it.into()))
    }

    /// Loads `program`, runs it on each of `rows`, and gives `each` the outcomes in their order.
    ///
    /// Rows are read only a little ahead of the engine, so memory does not grow with their count.
    /// If `rows` gives an error, the rows before it are still answered.
    pub fn run_program<R: AsRef<[Rounded]>, E: From<UnitError>>(
        &mut self,
        program: &EngineProgram,
        rows: impl IntoIterator<Item = Result<R, E>>,
        mut each: impl FnMut(kernel::Answer) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.asked.is_empty() {
            return Err(UnitError::link("a kernel cannot run while answers are due").into());
        }
        self.has_routines = false;
        let mut stopped = Ok(());
        let requests = rows.into_iter().map_while(|row| {
            let request = row.and_then(|row| Ok(program.row(row.as_ref())?));
            request.map_err(|error| stopped = Err(error)).ok()
        });
        let mut requests = requests.fuse();
        let (cores, room) = (self.config.cores(), program.contexts());
        let ahead = requests.by_ref().take(LONG_BATCH_WAVES * cores * room);
        let ahead: Vec<_> = ahead.collect();
        let contexts = even_share(ahead.len().div_ceil(cores), room);
        self.load(program, contexts, program.most_words())?;
        for request in ahead.into_iter().chain(requests) {
            self.exchange.send(request)?;
            while let Some(response) = self.exchange.ready() {
                each(program.outcome(&response)?)?;
            }
        }
        while let Some(response) = self.exchange.next()? {
            each(program.outcome(&response)?)?;
        }
        stopped
    }

    /// No row runs more than `words` words.
    fn load(
        &mut self,
        program: &EngineProgram,
        contexts: usize,
        words: u64,
    ) -> Result<(), UnitError> {
        // A caller that gave up on a kernel left the responses of its last rows.
        while self.exchange.next()?.is_some() {}
        let silence = packets::cycles_for(&self.config, words);
        self.exchange.link.allow_silence(silence);
        self.exchange
            .load(encoding::load(program.image(), contexts))
    }
}

/// The fewest contexts that take `rows` in as few waves as `room` of them would. Rows that start
/// together often end together, and a wave of a few rows takes nearly as long as a full one.
fn even_share(rows: usize, room: usize) -> usize {
    let rows = rows.max(1);
    rows.div_ceil(rows.div_ceil(room))
}

impl<L: Link> Host for EngineHost<L> {
    fn format(&self) -> Format {
        self.config.format()
    }

    fn has(&self, op: Op) -> bool {
        self.config.has(op)
    }

    fn has_reduction(&self, _: Reduction) -> bool {
        false
    }

    fn ask(&mut self, task: &Task) -> Result<(), UnitError> {
        let request = match task {
            Task::Operation(request) if self.has(request.op()) => request,
            _ => {
                self.asked.push_back(None);
                return Ok(());
            }
        };
        let format = self.format();
        if !request.has_format(format) {
            return Err(UnitError::link(format!(
                "an operand or the precision is not of the engine's format, {format}"
            )));
        }
        if !self.has_routines {
            let program = self.routines.program.clone();
            self.load(&program, program.contexts(), Routines::LONGEST)?;
            self.has_routines = true;
        }
        let rows = self.routines.rows(request);
        self.asked.push_back(Some((request.clone(), rows.len())));
        rows.into_iter().try_for_each(|row| self.exchange.send(row))
    }

    fn next_answer(&mut self) -> Result<Answer, UnitError> {
        let format = self.format();
        let Some((request, rows)) = self.asked.pop_front().ok_or(UnitError::Miscount)? else {
            return Ok(Answer::malformed(format));
        };
        let mut result = || {
            let response = self.exchange.next()?.ok_or(UnitError::Miscount)?;
            let (status, _, mut outputs) = program::read(format, 1, &response)?;
            let unanswered = || UnitError::Unreadable(format!("its status is {status:?}"));
            outputs.pop().ok_or_else(unanswered)
        };
        let results: Result<Vec<_>, _> = (0..rows).map(|_| result()).collect();
        self.routines.answer(&request, &results?)
    }

    fn cycles(&self) -> Option<u64> {
        self.exchange.link.cycles()
    }
}
