//! Verilator has two states. Icarus shows whether an X can reach a response, from a register
//! that has no reset or from a bit of a request that is ignored.

use std::fs;

use grossfloat_flow::tools::{self, IVERILOG, VVP};
use grossfloat_golden::{Op, ValueKind};
use grossfloat_hdl::{Config, Design, Dsp, Fabric, Field, Interface, Pipeline};
use grossfloat_testbench::{Ports, Request, Stimulus, cases::case_line};

use crate::{at_every_clock, config, small, with_ops};

/// Fields in binary, given from the lowest up.
fn binary(fields: &[(&[u64], usize)]) -> String {
    let bit = |word: &[u64], at: usize| {
        if word[at / 64] >> (at % 64) & 1 == 1 {
            '1'
        } else {
            '0'
        }
    };
    let highest_first = fields.iter().rev();
    let bits = highest_first.flat_map(|&(word, bits)| (0..bits).rev().map(move |at| bit(word, at)));
    bits.chain(['\n']).collect()
}

/// The bits of each operand that the unit reads, as the manual has them.
fn bits_read(config: &Config, request: &Request) -> Vec<(usize, Field)> {
    let layout = Interface::new(config);
    let Some(op) = Op::from_code(request.op).filter(|op| config.has(*op)) else {
        return Vec::new();
    };
    let mut read = Vec::new();
    for (at, kind) in op.operand_kinds().iter().enumerate() {
        let value = |field: Field| {
            let bit = |bit: usize| request.operands[at][bit / 64] >> (bit % 64) & 1;
            let bits = (field.lsb..field.end()).rev();
            bits.fold(0, |value, at| 2 * value + bit(at) as usize)
        };
        let low = |width| vec![Field { lsb: 0, width }];
        let fields = match kind {
            ValueKind::Number => match value(layout.kind) as u8 {
                Interface::KIND_NAN => vec![layout.kind],
                Interface::KIND_FINITE => {
                    let width = value(layout.len).max(1) * config.format().digit_bits();
                    let lsb = layout.digits.end().saturating_sub(width);
                    let width = layout.sign.end() - lsb;
                    vec![Field { lsb, width }]
                }
                _ => vec![layout.kind, layout.sign],
            },
            ValueKind::Integer => low(Interface::SCALE_BITS),
            _ => low(op.pattern_bits().unwrap()),
        };
        read.extend(fields.into_iter().map(|field| (at, field)));
    }
    read
}

/// A line of [`binary`] with `x` or `z` in every bit of the operands that is ignored.
fn with_unknowns(line: &str, config: &Config, request: &Request) -> String {
    let (word, read) = (Interface::new(config).word_bits, bits_read(config, request));
    let unknown = ['x', 'z'][request.tag as usize % 2];
    let is_read = |place: usize| {
        let covers = |field: &Field| (field.lsb..field.end()).contains(&(place % word));
        (read.iter()).any(|(at, field)| *at == place / word && covers(field))
    };
    let bit = |(at, bit): (usize, char)| match (3 * word).checked_sub(at + 1) {
        Some(place) if !is_read(place) => unknown,
        _ => bit,
    };
    line.chars().enumerate().map(bit).collect()
}

fn simulate(config: &Config, requests: &[Request]) {
    let (ports, layout) = (Ports::new(config), Interface::new(config));
    let word = layout.word_bits;
    let (mut asked, mut expected) = (String::new(), String::new());
    for request in requests {
        let ([a, b, c], response) = (&request.operands, ports.expected(request));
        let line = binary(&[
            (&[request.op.into()], 5),
            (&[request.mode.into()], 3),
            (&[request.tag], 8),
            (&[request.digits as u64], layout.len.width),
            (a, word),
            (b, word),
            (c, word),
        ]);
        asked += &with_unknowns(&line, config, request);
        expected += &binary(&[
            (&[response.flags.into()], 5),
            (&[response.tag], 8),
            (&[response.cancelled], layout.cancelled_bits),
            (&response.result, word),
        ]);
    }
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("requests.txt", &asked);
    write("responses.txt", &expected);
    write("icarus.v", include_str!("icarus.v"));
    let mut compile = IVERILOG.command().unwrap();
    compile.args(["-g2005", "-o", "icarus.vvp", "icarus.v"]);
    for file in Design::new(config).files() {
        write(&file.name, &file.text);
        compile.arg(file.name);
    }
    let sizes = [
        requests.len(),
        word,
        layout.len.width,
        layout.cancelled_bits,
    ];
    for (name, value) in ["COUNT", "WORD", "LEN", "CANCELLED"].iter().zip(sizes) {
        compile.arg(format!("-Picarus.{name}={value}"));
    }
    tools::run(compile.current_dir(&folder)).unwrap();
    let printed = tools::run(
        VVP.command()
            .unwrap()
            .arg("icarus.vvp")
            .current_dir(&folder),
    );
    let printed = printed.unwrap_or_else(|error| {
        panic!(
            "{config:?}\n{error}\nThe first case: {}",
            case_line(&ports, &requests[0])
        );
    });
    assert!(
        printed.contains(&format!("compared {}", requests.len())),
        "{printed}"
    );
}

#[test]
fn no_x_reaches_a_response() {
    // With one bit to a number, much of the logic has constant inputs.
    for config in [small(), config(0, 0, 3)] {
        let requests: Vec<_> = Stimulus::new(&config, 1).take(600).collect();
        let is_there = |op: Op| requests.iter().any(|request| request.op == op.code());
        assert!(Op::ALL.into_iter().all(is_there));
        simulate(&config, &requests);
    }
}

/// Without the others, an operation's operands take other paths.
#[test]
fn no_x_reaches_a_response_of_a_unit_with_few_operations() {
    for op in Op::ALL {
        for (others, pipeline) in [(&[][..], Pipeline::Shallow), (&[Op::Add], Pipeline::Fast)] {
            let config = with_ops(config(4, 1, 4), &[others, &[op]].concat());
            let config = config.with_pipeline(pipeline);
            let requests: Vec<_> = Stimulus::new(&config, 1).take(100).collect();
            simulate(&config, &requests);
        }
    }
}

#[test]
fn every_schedule_of_a_small_unit_gives_the_models_answers() {
    let config = config(19, 1, 6).with_lanes(1).unwrap();
    let configs = at_every_clock(&config, Fabric::Ecp5);
    assert!(configs.len() > 8);
    for (config, seed) in configs.iter().zip(0..) {
        let requests: Vec<_> = Stimulus::new(config, seed).take(150).collect();
        simulate(config, &requests);
    }
}

/// At 64 bits, a pattern just fits the second addend.
#[test]
fn no_x_reaches_a_response_of_a_unit_whose_slow_path_crosses_the_array() {
    let ops = [
        Op::Fma,
        Op::Sub,
        Op::Max,
        Op::Scale,
        Op::FromF64,
        Op::FromI64,
    ];
    let config = with_ops(config(31, 1, 8), &ops);
    let mut configs = at_every_clock(&config, Fabric::Ecp5);
    configs.push(with_ops(config, &[&ops[..], &[Op::Div]].concat()));
    for (config, seed) in configs.iter().zip(0..) {
        let requests: Vec<_> = Stimulus::new(config, seed).take(150).collect();
        simulate(config, &requests);
    }
}

#[test]
fn long_delays_in_memory_and_a_pinwheel_of_tiles_give_the_models_answers() {
    let in_memory = with_ops(config(52, 2, 8), &[Op::Add, Op::Fma, Op::ToF128]);
    let in_block_ram = with_ops(config(31, 1, 8), &[Op::Fma, Op::Div, Op::ToF64, Op::Add]);
    for (config, name) in [
        (&in_memory, "_place_q"),
        (&in_block_ram, "a_tail_words"),
        (&in_block_ram, "second_0_words"),
        (&in_block_ram, "pattern_words"),
    ] {
        let design = Design::new(config);
        let has_it = design.files().iter().any(|file| file.text.contains(name));
        assert!(has_it, "{name}");
    }
    let pinwheel = |t| with_ops(config(t, 0, 8), &[Op::Mul]).with_dsp(Dsp::Tile25x18);
    for config in [
        in_memory,
        in_block_ram,
        pinwheel(26),
        pinwheel(40),
        pinwheel(52),
        pinwheel(57),
    ] {
        let requests: Vec<_> = Stimulus::new(&config, 1).take(200).collect();
        simulate(&config, &requests);
    }
}

/// An earlier operation would flush the X values that this one might read.
#[test]
#[ignore = "long: a simulation for each operation"]
fn no_x_reaches_the_first_response_of_any_operation() {
    let config = config(52, 4, 16);
    for op in Op::ALL {
        let requests = Stimulus::new(&config, 1).filter(|request| request.op == op.code());
        simulate(&config, &requests.take(12).collect::<Vec<_>>());
    }
}
