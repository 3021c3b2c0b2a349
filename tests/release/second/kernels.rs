//! Kernels keep their meaning. The words that they compile to are free to change.

use std::{fmt::Write, fs};

use grossfloat_golden::Format;
use grossfloat_kernel::{Accuracy, Kernel, Options, random::Generator};
use grossfloat_ports::{Host, UnitError, engine::EngineHost};
use serde_json::{Value, json};

use super::{engine, engine_simulator, small};
use crate::{grossfloat, json, recording::SECOND};

const WRITTEN: &str = include_str!("kernels.txt");

/// An entry of `kernels.txt`.
struct Case<'a> {
    file: &'a str,
    source: &'a str,
    rows: &'a str,
    runs: &'a str,
}

fn cases(text: &str) -> impl Iterator<Item = Case<'_>> {
    text.split("\n=== ").skip(1).map(|entry| {
        let (file, rest) = entry.split_once('\n').unwrap();
        let (source, rest) = rest.split_once("--- rows\n").unwrap();
        let (rows, runs) = rest.split_once("--- runs\n").unwrap();
        Case {
            file,
            source,
            rows,
            runs,
        }
    })
}

/// A line that is `ok` stays letter for letter. Another may gain keys.
fn line(text: &str) -> Value {
    match json(text) {
        line if line["status"] == "ok" => text.replace('"', "'").into(),
        line => line,
    }
}

fn lines_of(text: &str) -> Vec<(String, Value)> {
    let folder = tempfile::tempdir().unwrap();
    let mut facts = Vec::new();
    for case in cases(text) {
        fs::write(folder.path().join(case.file), case.source).unwrap();
        fs::write(folder.path().join("rows.csv"), case.rows).unwrap();
        let input = match case.rows {
            "" => "",
            _ => "--input rows.csv",
        };
        for options in case.runs.lines() {
            let name = format!("{} {options}", case.file);
            let ran = grossfloat(folder.path(), &format!("kernel {name} {input}"));
            let errors = String::from_utf8_lossy(&ran.stderr);
            assert_ne!(ran.status.code(), Some(2), "{name}: {errors}");
            let lines = String::from_utf8(ran.stdout).unwrap();
            let lines: Vec<_> = lines.lines().map(line).collect();
            facts.push((name, json!({ "exit": ran.status.code(), "lines": lines })));
        }
    }
    facts
}

#[test]
fn written_kernels_give_the_released_lines() {
    SECOND.still_holds("kernels", lines_of(WRITTEN));
}

/// They run under `--digits`, where every bit follows from the language's rules.
fn random_kernels() -> String {
    let mut text = String::from("Made by the release's `random::Generator`.\n");
    for seed in 0..40 {
        let mut generator = Generator::new(small(), seed);
        let source = generator.kernel();
        let inputs = Kernel::parse(&source).unwrap().inputs().len();
        let rows = (0..4).map(|_| generator.row(inputs).join(" ") + "\n");
        let rows: String = rows.filter(|_| inputs > 0).collect();
        let run = format!("--t 7 --T 3 --exp-bits 8 --digits {}", 1 + seed % 4);
        let source = source.trim_end();
        writeln!(
            text,
            "\n=== {seed}.gf\n{source}\n--- rows\n{rows}--- runs\n{run}"
        )
        .unwrap();
    }
    text
}

#[test]
fn random_kernels_give_the_released_lines() {
    let kernels = SECOND.text("random-kernels.txt", random_kernels);
    SECOND.still_holds("random-kernels", lines_of(&kernels));
}

pub fn source(file: &str) -> Kernel {
    let case = cases(WRITTEN).find(|case| case.file == file).unwrap();
    Kernel::parse(case.source).unwrap()
}

/// The cycles that today's compiler, host and engine take for rows between -1 and 1.
fn batch_cycles(kernel: &Kernel, format: Format, accuracy: Accuracy) -> u64 {
    let compiled = kernel.compile(Options::new(format, accuracy)).unwrap();
    let inputs = kernel.inputs().len();
    let number = |at: usize| compiled.input_f64((at * at * 7919 % 509) as f64 / 256.0 - 0.9921875);
    let row = |row| Ok(Vec::from_iter((row * inputs..).take(inputs).map(number)));
    let mut host = EngineHost::new(&engine(), engine_simulator().start().unwrap());
    let ran = host.run(compiled.program(), (0..640).map(row), |_| {
        Ok::<_, UnitError>(())
    });
    ran.unwrap();
    host.cycles().unwrap()
}

#[test]
fn kernels_take_no_more_cycles() {
    let runs = [
        ("escape.gf", Accuracy::Digits(2)),
        ("horner.gf", Accuracy::Digits(1)),
        ("incircle.gf", Accuracy::Bits(1)),
    ];
    let time = |(file, accuracy)| {
        let cycles = batch_cycles(&source(file), small(), accuracy);
        (
            format!("{file} {accuracy:?}"),
            json!({ "batch_cycles": cycles }),
        )
    };
    SECOND.still_holds("kernel-cycles", runs.map(time));
}
