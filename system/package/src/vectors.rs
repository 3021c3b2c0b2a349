//! The requests of the shipped testbench: as many and as long as an interpreting simulator has time for.

use std::collections::BTreeMap;

use grossfloat_golden::{Op, Route};
use grossfloat_hdl::{Config, Design, Interface};
use grossfloat_ports::{Request, Stimulus, word};

/// They are shared equally among the operations.
const MOST: usize = 320;
const SEED: u64 = 1;
/// The time to aim for under Icarus, and what a cycle takes there, as fitted to units of 4,096 bits.
const MICROSECONDS: usize = 10_000_000;
const MICROSECONDS_A_MULTIPLIER: usize = 8;
const REGISTER_BITS_A_MICROSECOND: usize = 70;

/// Shortens the slowest request, or else drops it, until all fit the time. Each operation keeps one.
pub(crate) fn requests(design: &Design) -> Vec<Request> {
    let (config, size) = (design.config(), design.top().size());
    let cycle = size.multipliers * MICROSECONDS_A_MULTIPLIER
        + size.register_bits.div_ceil(REGISTER_BITS_A_MICROSECOND);
    let timed = |request: Request| (cycles(design, &request), request);
    let mut requests: Vec<_> = from_stimulus(config).into_iter().map(timed).collect();
    let mut is_final = vec![false; requests.len()];
    while requests.iter().map(|(cycles, _)| cycles).sum::<usize>() > MICROSECONDS / cycle.max(1) {
        let open = (0..requests.len()).filter(|&at| !is_final[at]);
        let Some(at) = open.max_by_key(|&at| requests[at].0) else {
            break;
        };
        let (cycles, slowest) = &requests[at];
        let shorter = timed(halved(config, slowest));
        let is_alike = |(_, other): &&(_, Request)| other.op == slowest.op;
        if shorter.0 < *cycles {
            requests[at] = shorter;
        } else if requests.iter().filter(is_alike).count() > 1 {
            requests.remove(at);
            is_final.remove(at);
        } else {
            is_final[at] = true;
        }
    }
    requests.into_iter().map(|(_, request)| request).collect()
}

/// The first requests of co-simulation's stimulus for each operation, and a few for none.
fn from_stimulus(config: &Config) -> Vec<Request> {
    let share = MOST / config.ops().count();
    let mut wanted: BTreeMap<_, _> = config.ops().map(|op| (Some(op), share)).collect();
    wanted.insert(None, 2);
    let total = wanted.values().sum();
    let is_wanted = |request: &Request| {
        let left = wanted.entry(built_op(config, request)).or_default();
        left.checked_sub(1).map(|fewer| *left = fewer).is_some()
    };
    let stimulus = Stimulus::new(config, SEED);
    stimulus.filter(is_wanted).take(total).collect()
}

pub(crate) fn built_op(config: &Config, request: &Request) -> Option<Op> {
    Op::from_code(request.op).filter(|op| config.has(*op))
}

/// About how long a request occupies the unit, with the gap that may follow it.
fn cycles(design: &Design, request: &Request) -> usize {
    let len = Interface::new(design.config()).len;
    let [a, b, _] = request
        .operands
        .each_ref()
        .map(|it| word::get(it, len) as usize);
    let busy = built_op(design.config(), request).and_then(|op| match op.route() {
        Route::Iteration => design.longest_interval(op, request.digits),
        _ => design.issue_interval(op, a, b),
    });
    busy.unwrap_or(1) + 1
}

/// The same request at half the precision, on sections of half the length.
fn halved(config: &Config, request: &Request) -> Request {
    let len = Interface::new(config).len;
    let mut request = request.clone();
    request.digits = request.digits.div_ceil(2);
    for operand in &mut request.operands {
        let half = word::get(operand, len).div_ceil(2);
        word::set(operand, len, half);
    }
    request
}
