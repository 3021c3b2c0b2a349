//! The host's side of a digit-serial unit.

use std::collections::VecDeque;

use grossfloat_golden::{Answer, Format, Op, Reduction, ValueKind};
use grossfloat_hdl::serial::SerialConfig;

use crate::{Host, Task, UnitError, stream::Link};

/// A digit-serial unit at the far end of a link.
///
/// ```
/// use grossfloat_golden::{Format, Precision, ReductionRequest};
/// use grossfloat_hdl::serial::SerialConfig;
/// use grossfloat_ports::{Host, Task, serial::{ModelLink, SerialHost}};
///
/// let config = SerialConfig::new(Format::default())?;
/// let mut host = SerialHost::new(&config, ModelLink::new(&config));
/// let full = Precision::full(config.format());
/// let terms = [3, 4].map(|n| full.from_i64(n).value).to_vec();
/// host.ask(&Task::Reduction(ReductionRequest::dot(terms.clone(), terms, full)?))?;
/// assert_eq!(host.next_answer()?.value.to_string(), "0x1.9p+4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SerialHost<L> {
    pub(super) config: SerialConfig,
    pub(super) link: L,
    /// What each task in flight gives.
    pub(super) due: VecDeque<ValueKind>,
}

impl<L: Link> SerialHost<L> {
    pub fn new(config: &SerialConfig, mut link: L) -> Self {
        link.allow_silence(config.longest_silence());
        Self {
            config: config.clone(),
            link,
            due: VecDeque::new(),
        }
    }

    pub(super) fn check_format(&self, matches: bool) -> Result<(), UnitError> {
        let refusal = || {
            let format = self.format();
            UnitError::link(format!(
                "an operand or the precision is not of the unit's format, {format}"
            ))
        };
        matches.then_some(()).ok_or_else(refusal)
    }
}

impl<L: Link> Host for SerialHost<L> {
    fn format(&self) -> Format {
        self.config.format()
    }

    fn has(&self, op: Op) -> bool {
        self.config.has(op)
    }

    fn has_reduction(&self, reduction: Reduction) -> bool {
        self.config.has_reduction(reduction)
    }

    fn ask(&mut self, task: &Task) -> Result<(), UnitError> {
        let format = self.format();
        let (matches, kind) = match task {
            Task::Operation(request) => (request.has_format(format), request.op().result_kind()),
            Task::Reduction(request) => (request.has_format(format), ValueKind::Number),
        };
        self.check_format(matches)?;
        self.link.send(&super::encode::request(task))?;
        self.due.push_back(kind);
        Ok(())
    }

    fn next_answer(&mut self) -> Result<Answer, UnitError> {
        let kind = self.due.pop_front().ok_or(UnitError::Miscount)?;
        super::encode::answer(self.format(), kind, &self.link.receive()?)
    }

    fn cycles(&self) -> Option<u64> {
        self.link.cycles()
    }
}
