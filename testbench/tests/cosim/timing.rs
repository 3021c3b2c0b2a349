//! Simulated cycles against the promised ones, and against the manifest.

use grossfloat_golden::{self as golden, Op, Precision, Value, ValueKind};
use grossfloat_hdl::{Config, Manifest, Pipeline};
use grossfloat_testbench::{Ports, Request, Simulator, Timing};

use crate::{config, meets_expectations, simulator, small, sweep};

/// Times `op` on operands of these lengths, at a precision as long as the longer.
fn time(simulator: &Simulator, op: Op, a_len: usize, b_len: usize) -> Timing {
    time_at(simulator, op, [a_len, b_len], a_len.max(b_len))
}

fn time_at(simulator: &Simulator, op: Op, lengths: [usize; 2], digits: usize) -> Timing {
    let request = request(simulator, op, lengths, digits);
    simulator.time(&request).unwrap()
}

fn pace(simulator: &Simulator, op: Op, lengths: [usize; 2], digits: usize) -> f64 {
    let request = request(simulator, op, lengths, digits);
    simulator.pace(&request).unwrap()
}

fn request(simulator: &Simulator, op: Op, [a_len, b_len]: [usize; 2], digits: usize) -> Request {
    let full = Precision::full(simulator.config().format());
    let number = |len| full.parse("1.7").unwrap().value.with_len(len).unwrap();
    let operand = |(kind, len): (&ValueKind, usize)| match kind {
        ValueKind::Number => number(len).into(),
        ValueKind::Integer => Value::Integer(1),
        _ => Value::Bits(0x3fed_cba9),
    };
    let operands = op.operand_kinds().iter().zip([a_len, b_len, digits]);
    let precision = full.with_digits(digits).unwrap();
    let operation = golden::Request::new(op, operands.map(operand), precision).unwrap();
    Ports::new(simulator.config()).request(&operation, 0)
}

/// The most cycles from one request to the next.
fn promised_interval(config: &Config, op: Op, a_len: usize, b_len: usize) -> Option<usize> {
    let (lanes, digits) = (config.lanes(), config.format().max_digits());
    let (short, long) = (a_len.min(b_len), a_len.max(b_len));
    let product = match lanes <= digits {
        true => short * long.div_ceil(lanes),
        false => short.div_ceil(lanes / digits),
    };
    match op {
        Op::Add | Op::Sub | Op::Round => Some(1),
        Op::Mul => Some(product),
        Op::Fma => Some(product + 2),
        _ => None,
    }
}

fn check(config: &Config) {
    let simulator = simulator(config);
    let longest = config.format().max_digits();
    let lengths = || 1..=longest;
    for operation in Manifest::new(config).operations {
        let op: Op = operation.name.parse().unwrap();
        let is_iteration = [Op::Div, Op::Sqrt].contains(&op);
        let mut slowest = vec![(0, 0); longest];
        let count = if is_iteration || promised_interval(config, op, 1, 1).is_some() {
            longest
        } else {
            1
        };
        for (a_len, b_len) in lengths().flat_map(|a| (1..=count).map(move |b| (a, b))) {
            for digits in lengths().filter(|&digits| is_iteration || digits == b_len) {
                let Timing {
                    latency,
                    mut interval,
                } = time_at(&simulator, op, [a_len, b_len], digits);
                if is_iteration {
                    interval = pace(&simulator, op, [a_len, b_len], digits).ceil() as u64;
                }
                let entry = if is_iteration {
                    digits
                } else {
                    a_len.max(b_len)
                };
                let most = &mut slowest[entry - 1];
                *most = (most.0.max(latency as usize), most.1.max(interval as usize));
                let promised = promised_interval(config, op, a_len, b_len);
                assert!(
                    promised.is_none_or(|most| interval <= most as u64),
                    "{op} of {a_len} by {b_len}: {config:?}"
                );
            }
        }
        let listed = operation.latency.into_iter().zip(operation.issue_interval);
        for (found, listed) in slowest.into_iter().zip(listed) {
            // Where jobs overlap, the interval is a bound, and a loose one for the shortest.
            let slack = match (is_iteration, listed.1) {
                (false, _) => 0,
                (true, ..=20) => 10,
                (true, _) => 4,
            };
            assert!(
                found.0 == listed.0 && (found.1..=found.1 + slack).contains(&listed.1),
                "{op} takes {found:?} and is listed as {listed:?}: {config:?}"
            );
        }
    }
}

#[test]
fn the_cycle_table_and_the_manifest_hold() {
    sweep::few().iter().chain([&small()]).for_each(check);
}

#[test]
#[ignore = "long: a build for each number of lanes"]
fn they_hold_for_any_lanes_and_pipeline() {
    for lanes in [1, 2, 3, 4, 6, 9, 10, 14, 25] {
        check(&config(5, 4, 9).with_lanes(lanes).unwrap());
    }
    sweep::clocked().iter().for_each(check);
    let default = config(52, 4, 16);
    check(&default);
    check(
        &default
            .with_lanes(1)
            .unwrap()
            .with_pipeline(Pipeline::Shallow),
    );
}

#[test]
fn the_default_unit_meets_its_latency_targets() {
    let simulator = simulator(&config(52, 4, 16));
    let targets = [
        (Op::Add, 5, 14),
        (Op::Mul, 1, 16),
        (Op::Div, 1, 110),
        (Op::Div, 5, 200),
        (Op::Sqrt, 1, 110),
        (Op::Sqrt, 5, 200),
    ];
    for (op, len, most) in targets {
        let latency = time(&simulator, op, len, len).latency;
        assert!(latency <= most, "{op} at {len} digits takes {latency}");
    }
}

#[test]
fn the_default_unit_overlaps_quotients_and_roots() {
    let simulator = simulator(&config(52, 4, 16));
    for (digits, most) in [(1, 20.0), (5, 80.0)] {
        for len in [digits, 5] {
            let [quotient, root] =
                [Op::Div, Op::Sqrt].map(|op| pace(&simulator, op, [len; 2], digits));
            assert!(quotient <= most, "a quotient of {digits} takes {quotient}");
            assert!(root <= 1.5 * quotient, "a root of {digits} takes {root}");
        }
    }
}

#[test]
fn sums_pass_while_a_quotient_is_under_way() {
    let simulator = simulator(&config(52, 4, 16));
    let cycles = |cases: &str| {
        let report = meets_expectations(&mut simulator.start().unwrap(), "mixed", cases);
        report.cycles.unwrap() as usize
    };
    let quotient = "{\"op\":\"div\",\"a\":6,\"b\":3,\"digits\":1,\"expect\":{\"result\":2}}\n";
    let sums = "{\"op\":\"add\",\"a\":1,\"b\":2,\"expect\":{\"result\":3}}\n".repeat(30);
    // Each sum is ready when the response before it leaves.
    assert_eq!(
        cycles(&(quotient.to_owned() + &sums)),
        cycles(quotient) + 30
    );
}

#[test]
fn a_case_file_is_offered_back_to_back() {
    let simulator = simulator(&small());
    let latency = time(&simulator, Op::Add, 1, 1).latency;
    let cases = "{\"op\":\"add\",\"a\":1,\"b\":2,\"expect\":{\"result\":3}}\n".repeat(3000);
    let report = meets_expectations(&mut simulator.start().unwrap(), "sums", &cases);
    assert_eq!(report.cycles, Some(3000 + latency));
}
