//! The paper's three blocks, each alone, against the steps of the model's trace.

use std::{
    collections::BTreeMap,
    io::{Seek, Write},
    process::Command,
};

use grossfloat_golden::{
    Format, Number, Op, Precision, Rounding,
    trace::{self, BigUint},
};
use grossfloat_hdl::{
    Block, Config, Design, Pipeline,
    netlist::{Definition, Direction},
};
use grossfloat_testbench::{Stimulus, verilator::Build};

use crate::{config, small, with_ops};

/// The value of each port in one cycle. An input that is not named is zero.
pub type Pins = BTreeMap<String, BigUint>;

fn pins<const N: usize>(values: [(&str, BigUint); N]) -> Pins {
    values.map(|(name, value)| (name.to_owned(), value)).into()
}

pub struct Bench<'a>(pub &'a Definition);

impl Bench<'_> {
    fn width(&self, port: &str) -> usize {
        self.0.port(port).unwrap().width
    }

    fn latency(&self, port: &str) -> usize {
        self.0.port(port).unwrap().latency.unwrap()
    }

    fn twos_complement(&self, port: &str, value: i64) -> BigUint {
        (value as u64 & !(!0 << self.width(port))).into()
    }

    fn signed(&self, outputs: &Pins, port: &str) -> i64 {
        let unused = 64 - self.width(port);
        i64::try_from(&outputs[port]).unwrap() << unused >> unused
    }

    /// The outputs of each cycle, and of enough idle cycles after the last.
    pub fn run(&self, cycles: &[Pins]) -> Vec<Pins> {
        let ports = |direction| -> Vec<(&str, usize)> {
            let all = self.0.ports().iter();
            let chosen = all.filter(|port| port.direction == direction && port.name != "clk");
            chosen
                .map(|port| (port.name.as_str(), port.width))
                .collect()
        };
        let (inputs, outputs) = (ports(Direction::Input), ports(Direction::Output));
        let mut build = Build::new(self.0.name(), include_str!("blocks.cpp"));
        for file in self.0.files() {
            build = build.file(&file.name, file.text);
        }
        let program = build.ports(&inputs, &outputs).compile().unwrap();

        let size = |bits: usize| 8 * bits.div_ceil(64);
        let mut sent = Vec::new();
        for cycle in cycles.iter().chain(&vec![Pins::new(); 64]) {
            for &(name, bits) in &inputs {
                let mut bytes = cycle.get(name).map_or(Vec::new(), BigUint::to_bytes_le);
                bytes.resize(size(bits), 0);
                sent.append(&mut bytes);
            }
        }
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&sent).and_then(|()| file.rewind()).unwrap();
        let received = Command::new(program).stdin(file).output().unwrap().stdout;
        let read = |mut bytes: &[u8]| {
            let port = |&(name, bits): &(&str, usize)| {
                let value = BigUint::from_bytes_le(bytes.split_off(..size(bits)).unwrap());
                (name.to_owned(), value)
            };
            outputs.iter().map(port).collect()
        };
        let cycle_bytes = outputs.iter().map(|(_, bits)| size(*bits)).sum();
        received.chunks(cycle_bytes).map(read).collect()
    }
}

/// Finite, nonzero operands of the campaign's stimulus for `op`.
fn pairs(format: Format, op: Op) -> Vec<[Number; 2]> {
    use bitvec::view::BitView;
    let stimulus = Stimulus::new(&with_ops(Config::new(format), &[op]), 1);
    let pairs = stimulus.filter_map(|request| {
        let unpack = |index: usize| Number::unpack(format, request.operands[index].view_bits());
        let pair = [unpack(0).ok()?, unpack(1).ok()?];
        pair.iter()
            .all(|x| x.is_finite() && !x.is_zero())
            .then_some(pair)
    });
    pairs.take(2_000).collect()
}

/// A number's digits at the top of `bits` bits, with ones below them for the block to ignore.
fn digits_port(number: &Number, bits: usize) -> BigUint {
    let digit_bits = number.format().digit_bits();
    let digits = trace::join(&trace::digits(number), digit_bits);
    ((digits + 1u8) << (bits - number.len() * digit_bits)) - 1u8
}

/// The exact product, from the model's convolution, at the top of `bits` bits.
fn product(a: &Number, b: &Number, bits: usize) -> BigUint {
    let digit_bits = a.format().digit_bits();
    let columns = trace::convolution(&trace::digits(a), &trace::digits(b));
    let digits = trace::redistribute(&columns, digit_bits);
    trace::join(&digits, digit_bits) << (bits - (a.len() + b.len()) * digit_bits)
}

/// Truncation to `bits` bits, with a range that no result here leaves.
fn truncating(bits: usize) -> Precision {
    let format = Format::new(bits as u32 - 1, 0, 30).unwrap();
    Precision::full(format).with_rounding(Rounding::TowardZero)
}

fn is_set(outputs: &Pins, port: &str) -> bool {
    outputs[port].bit(0)
}

fn check_adder(bench: &Bench, format: Format) {
    let pairs = pairs(format, Op::Add);
    // Now and then an operand is marked as zero, and keeps its digits as rubbish.
    let zeros = |index: usize| [0, 1].map(|side| index % 16 == side);
    let addend = |name: &str, x: &Number, is_zero: bool| {
        let port = |field| format!("{name}_{field}");
        let exponent = bench.twos_complement(&port("exponent"), x.exponent().into());
        [
            (port("digits"), digits_port(x, bench.width(&port("digits")))),
            (port("len"), x.len().into()),
            (port("zero"), is_zero.into()),
            (port("exponent"), exponent),
            (port("sign"), x.is_negative().into()),
        ]
    };
    let inputs = |(index, [a, b]): (usize, &[Number; 2])| {
        let [a_is_zero, b_is_zero] = zeros(index);
        addend("a", a, a_is_zero)
            .into_iter()
            .chain(addend("b", b, b_is_zero))
            .collect()
    };
    let outputs = bench.run(&pairs.iter().enumerate().map(inputs).collect::<Vec<_>>());
    // All that the rounder needs: the digits, the rounding bit, and whether more follow.
    let unrounded = truncating(format.max_bits() + 1);
    let zero = Number::zero(format);
    for (index, pair) in pairs.iter().enumerate() {
        let [a, b] = [0, 1].map(|side| {
            if zeros(index)[side] {
                &zero
            } else {
                &pair[side]
            }
        });
        let (found, expected) = (&outputs[index + bench.latency("sum")], unrounded.add(a, b));
        let negative = is_set(found, "sum_sign") && !expected.value.is_zero();
        let scale = bench.signed(found, "sum_exponent") + 1 - bench.width("sum") as i64;
        let sum = unrounded.from_parts(negative, &found["sum"].to_u64_digits(), scale);
        let is_exact = sum.is_exact() && !is_set(found, "sum_sticky");
        assert_eq!(is_exact, expected.is_exact(), "{a} + {b}");
        assert_eq!(sum.value, expected.value, "{a} + {b}");
    }
}

fn check_array(bench: &Bench, design: &Design) {
    let pairs = pairs(design.config().format(), Op::Mul);
    let mut cycles = vec![pins([("rst", 1u8.into())]), Pins::new()];
    let mut starts = Vec::new();
    for (index, [a, b]) in pairs.iter().enumerate() {
        let steps = design.issue_interval(Op::Mul, a.len(), b.len()).unwrap();
        starts.push((cycles.len(), steps));
        cycles.push(pins([
            ("start", 1u8.into()),
            ("a_digits", digits_port(a, bench.width("a_digits"))),
            ("a_len", a.len().into()),
            ("b_digits", digits_port(b, bench.width("b_digits"))),
            ("b_len", b.len().into()),
        ]));
        let gap = usize::from(index % 5 == 0);
        cycles.extend(vec![Pins::new(); steps - 1 + gap]);
    }
    let outputs = bench.run(&cycles);
    for ([a, b], (start, steps)) in pairs.iter().zip(starts) {
        let found = &outputs[start + bench.latency("product") + steps - 1];
        assert!(is_set(&outputs[start], "ready") && is_set(found, "product_valid"));
        assert_eq!(
            found["product"],
            product(a, b, bench.width("product")),
            "{a} * {b}"
        );
    }
    let valid = outputs[1..]
        .iter()
        .filter(|out| is_set(out, "product_valid"));
    assert_eq!(valid.count(), pairs.len());
}

fn check_normalizer(bench: &Bench, format: Format) {
    let (bits, kept) = (bench.width("value"), bench.width("normalized"));
    // Products at every depth, down to nothing.
    let value = |(index, [a, b]): (usize, &[Number; 2])| {
        let value = product(a, b, 2 * bits) >> (bits + index % (bits + 1));
        (value, i64::from(a.exponent()))
    };
    let values: Vec<_> = pairs(format, Op::Mul)
        .iter()
        .enumerate()
        .map(value)
        .collect();
    let inputs = |(value, exponent): &(BigUint, i64)| {
        let exponent = bench.twos_complement("exponent", *exponent);
        pins([("value", value.clone()), ("exponent", exponent)])
    };
    let outputs = bench.run(&values.iter().map(inputs).collect::<Vec<_>>());
    for (index, (value, exponent)) in values.iter().enumerate() {
        let found = &outputs[index + bench.latency("normalized")];
        let scale = exponent + 1 - bits as i64;
        let expected = truncating(kept).from_parts(false, &value.to_u64_digits(), scale);
        assert_eq!(
            is_set(found, "zero"),
            expected.value.is_zero(),
            "{value:#x}"
        );
        assert_eq!(is_set(found, "sticky"), !expected.is_exact(), "{value:#x}");
        assert_eq!(
            found["normalized"],
            trace::digits(&expected.value)[0],
            "{value:#x}"
        );
        if !expected.value.is_zero() {
            let lowered = i64::from(expected.value.exponent());
            assert_eq!(bench.signed(found, "normalized_exponent"), lowered);
            assert_eq!(found["shift"], ((exponent - lowered) as u64).into());
        }
    }
}

fn check_blocks(config: &Config) {
    let design = Design::new(config);
    let bench = |block| Bench(design.block(block).unwrap());
    check_adder(&bench(Block::GrossdigitAdder), config.format());
    check_array(&bench(Block::ConvolutionArray), &design);
    check_normalizer(&bench(Block::Normalizer), config.format());
}

#[test]
fn each_block_gives_the_models_intermediate_values() {
    check_blocks(&config(52, 4, 16));
}

#[test]
#[ignore = "long: three builds for each configuration"]
fn so_it_does_in_other_configurations() {
    check_blocks(
        &with_ops(small(), &[Op::Add, Op::Mul])
            .with_lanes(3)
            .unwrap(),
    );
    check_blocks(&config(0, 4, 5).with_lanes(11).unwrap());
    check_blocks(&config(64, 0, 12).with_pipeline(Pipeline::Shallow));
}
