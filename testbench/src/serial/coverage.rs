//! The kinds of case that only packets, lists and blocks can be.

use grossfloat_golden::{Answer, Flags, Kind, Number, Op, Reduction, ReductionRequest};
use grossfloat_hdl::{
    Config,
    serial::{
        SerialConfig,
        packet::{MATMUL, header},
    },
};
use grossfloat_ports::{
    Task,
    serial::{Flaw, Reading, get},
};

use crate::{
    ClassCount, Tally,
    coverage::{Class, Classes},
};

const CUT_SHORT: &str = "packet cut short";
const TOO_LONG: &str = "packet with beats to spare";
const EMPTY: &str = "dot or sum: no terms";
const INEXACT: &str = "dot or sum: inexact";
const CANCELS: &str = "dot or sum: terms cancel to zero";
const OUT_OF_RANGE: &str = "dot or sum: overflow";
const SPECIAL: &str = "dot or sum: infinite or NaN operand";
const FLAWED_LIST: &str = "dot or sum: malformed";
const PAST_WINDOW: &str = "dot or sum: terms overflow the window";
const LARGE_TERM: &str = "dot: a term outside the format's range";
const BLOCK: &str = "matrix block of several passes and columns";
const BAD_SHAPE: &str = "matrix block that is empty or too large";
const BROKEN_BLOCK: &str = "matrix block with a flaw after a column";
pub(super) const BROKEN_BY_RESET: &str = "resets in mid-packet";

/// What a check adds to the coverage.
#[derive(Clone)]
pub(super) struct Counted {
    /// The name of its operation, or `None` if the unit has no such one.
    name: Option<&'static str>,
    operation: Option<(Op, Classes)>,
    kinds: Vec<&'static str>,
}

pub(super) fn classify(
    config: &SerialConfig,
    request: &[u64],
    reading: &Reading,
    operation: Option<(Op, Classes)>,
) -> Counted {
    let code = get(request[0], header::OP) as u8;
    let is_block = code == MATMUL && config.has_reduction(Reduction::Dot);
    let is_flawed = reading.flaw.is_some();
    let mut kinds = vec![
        (CUT_SHORT, reading.flaw == Some(Flaw::CutShort)),
        (TOO_LONG, reading.flaw == Some(Flaw::TooLong)),
        (BAD_SHAPE, reading.flaw == Some(Flaw::Shape)),
        (BLOCK, reading.tasks.len() >= 4 * config.lanes()),
        (BROKEN_BLOCK, is_flawed && !reading.tasks.is_empty()),
        (
            FLAWED_LIST,
            is_flawed && Reduction::from_code(code).is_some(),
        ),
    ];
    if let ([Task::Reduction(request)], [answer]) = (&reading.tasks[..], &reading.answers[..]) {
        kinds.extend(kinds_of_reduction(request, answer));
    }
    let named = config.signatures().find(|op| op.code == code);
    let name = named.map(|op| op.name).or(is_block.then_some("matmul"));
    Counted {
        name,
        operation,
        kinds: kinds.iter().filter(|of| of.1).map(|of| of.0).collect(),
    }
}

fn kinds_of_reduction(request: &ReductionRequest, answer: &Answer) -> [(&'static str, bool); 7] {
    let (a, b) = (request.a(), request.b());
    let is_special = !a.iter().chain(b).all(Number::is_finite);
    let are_numbers = a.iter().chain(b).all(|x| x.kind() == Kind::Finite);
    let is_zero = answer.value.as_number().is_some_and(Number::is_zero) && answer.is_exact();
    let emax = request.precision().format().emax();
    let is_large = |(a, b): (&Number, &Number)| a.exponent() + b.exponent() > emax;
    let raised = |flag| answer.flags.contains(flag);
    [
        (EMPTY, a.is_empty()),
        (INEXACT, raised(Flags::INEXACT)),
        (CANCELS, is_zero && are_numbers && !a.is_empty()),
        (OUT_OF_RANGE, raised(Flags::OVERFLOW)),
        (SPECIAL, is_special),
        (PAST_WINDOW, !is_special && raised(Flags::INVALID)),
        (LARGE_TERM, a.iter().zip(b).any(is_large)),
    ]
}

impl Counted {
    pub fn record(&self, tally: &mut Tally) {
        tally.compared += 1;
        self.kinds.iter().for_each(|kind| tally.count(kind));
        match (self.operation, self.name) {
            (Some((op, classes)), _) => tally.operations.record(op, classes),
            (None, Some(name)) => *tally.others.entry(name).or_default() += 1,
            (None, None) => {}
        }
    }
}

/// A parallel unit with the same operations, if there are any but reductions.
pub(super) fn parallel(config: &SerialConfig) -> Option<Config> {
    Config::new(config.format()).with_ops(config.ops()).ok()
}

pub(super) fn classes(config: &SerialConfig, tally: &Tally) -> Vec<ClassCount> {
    let format = config.format();
    let has_dot = config.has_reduction(Reduction::Dot);
    let has_lists = has_dot || config.has_reduction(Reduction::Sum);
    let widest = (1 + u64::from(has_dot)) * format.emax().abs_diff(format.emin()) as u64;
    // In a window of a few bits, hardly any two terms are summed.
    let has_sums = has_lists && config.window() > 2 * format.max_bits() as u64;
    let kinds = [
        (CUT_SHORT, true),
        (TOO_LONG, config.ops().next().is_some()),
        (EMPTY, has_lists),
        (INEXACT, has_sums),
        (CANCELS, has_lists),
        (OUT_OF_RANGE, has_sums),
        (SPECIAL, has_lists),
        (FLAWED_LIST, has_lists),
        (PAST_WINDOW, has_lists && config.window() <= widest),
        (LARGE_TERM, has_dot),
        (BLOCK, has_dot),
        (BAD_SHAPE, has_dot),
        (BROKEN_BLOCK, has_dot),
    ];
    let resets = tally.is_simulated().then_some((BROKEN_BY_RESET, true));
    let kinds = kinds.into_iter().chain(resets);
    let operations = parallel(config).map(|unit| tally.operations.classes(&unit));
    // A packet has no unused digits.
    let applies = |row: &ClassCount| row.class != Class::RubbishDigits.name();
    let operations = operations.into_iter().flatten().filter(applies);
    (operations.chain(kinds.map(|(kind, reachable)| tally.class(kind, reachable)))).collect()
}
