//! Verilator has two states. Icarus shows whether an X can reach a response.

use std::fs;

use grossfloat_flow::tools::{self, IVERILOG, VVP};
use grossfloat_golden::Op;
use grossfloat_hdl::{Config, Design, Interface};
use grossfloat_testbench::{Ports, Request, Stimulus, cases::case_line};

use crate::{config, small};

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

fn simulate(config: &Config, requests: &[Request]) {
    let (ports, layout) = (Ports::new(config), Interface::new(config));
    let word = layout.word_bits;
    let (mut asked, mut expected) = (String::new(), String::new());
    for request in requests {
        let ([a, b, c], response) = (&request.operands, ports.expected(request));
        asked += &binary(&[
            (&[request.op.into()], 5),
            (&[request.mode.into()], 3),
            (&[request.tag], 8),
            (&[request.digits as u64], layout.len.width),
            (a, word),
            (b, word),
            (c, word),
        ]);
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
            "{error}\nThe first case: {}",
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
