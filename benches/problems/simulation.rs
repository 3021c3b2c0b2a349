//! The cycles that an engine or a kernel's core takes, from `grossfloat kernel --on rtl`.

use std::{
    fmt, fs,
    path::Path,
    process::{Command, Stdio},
    str::FromStr,
};

use anyhow::{Context, ensure};
use grossfloat_golden::{Format, Number, Precision};
use serde::Serialize;
use serde_json::Value;

use crate::problems::{Accuracy, Core, Problem};

#[derive(Clone, Copy, Serialize)]
pub struct Engine {
    pub cores: usize,
    pub lanes: usize,
    /// After routing.
    pub mhz: f64,
    /// Whether it has [`REGISTER_FLAGS`], which lengthen a turn.
    pub registers: bool,
}

const REGISTER_FLAGS: [&str; 2] = ["--dsp-registers", "--ram-registers"];

pub struct Simulated {
    pub cycles: u64,
    /// Of the rows' requests and responses.
    pub beats: usize,
    /// The first output of each row, as the nearest double.
    pub answers: Vec<f64>,
}

impl Engine {
    fn flags(&self) -> Vec<String> {
        let counts = [
            format!("--cores={}", self.cores),
            format!("--lanes={}", self.lanes),
        ];
        let registers = REGISTER_FLAGS.into_iter().filter(|_| self.registers);
        counts
            .into_iter()
            .chain(registers.map(Into::into))
            .collect()
    }

    pub fn simulate(&self, problem: &Problem) -> anyhow::Result<Simulated> {
        simulate(problem, &self.flags(), 1)
    }
}

impl Core {
    /// The cycles of an average row.
    pub fn simulate(&self, problem: &Problem) -> anyhow::Result<f64> {
        let flags = ["--arch=dataflow"]
            .into_iter()
            .chain(self.flags.split_whitespace());
        let simulated = simulate(
            problem,
            &Vec::from_iter(flags.map(Into::into)),
            self.repeats,
        )?;
        Ok(simulated.cycles as f64 / simulated.answers.len() as f64)
    }
}

fn simulate(problem: &Problem, flags: &[String], repeats: usize) -> anyhow::Result<Simulated> {
    let folder = tempfile::tempdir()?;
    let [kernel, rows, report] =
        ["kernel.gf", "rows.txt", "report.json"].map(|name| folder.path().join(name));
    fs::write(&kernel, problem.source()?)?;
    let table = problem
        .shared_table()
        .map(|it| fs::write(folder.path().join("c.txt"), it))
        .transpose()?;
    fs::write(&rows, problem.table().repeat(repeats))?;
    let accuracy = match problem.accuracy {
        Accuracy::Digits(digits) => format!("--digits={digits}"),
        Accuracy::Bits(bits) => format!("--bits={bits}"),
    };
    let ran = Command::new(env!("CARGO_BIN_EXE_grossfloat"))
        .arg("kernel")
        .arg(kernel)
        .arg(accuracy)
        .args(table.map(|()| "--table=c=c.txt"))
        .current_dir(&folder)
        .args(["--doubles", "--on", "rtl"])
        .args(flags)
        .args([Path::new("--input"), &rows, Path::new("--report"), &report])
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(
        ran.status.success(),
        "{} did not run on the hardware",
        problem.name
    );
    let report: Value = serde_json::from_slice(&fs::read(report)?)?;
    let lines = String::from_utf8(ran.stdout)?;
    let outputs: Option<Vec<_>> = lines.lines().map(outputs).collect();
    let outputs = outputs.context("an answer has no output")?;
    // A packet has a header. A number has a beat, and one for each digit unless it is zero.
    let requests = problem.rows.iter().map(|row| 1 + 2 * row.len());
    let number = |x: &Number| 1 + if x.is_zero() { 0 } else { x.len() };
    let responses = outputs
        .iter()
        .map(|row| 1 + row.iter().map(number).sum::<usize>());
    Ok(Simulated {
        cycles: report["cycles"]
            .as_u64()
            .context("the report has no cycles")?,
        beats: requests.chain(responses).sum(),
        answers: outputs.iter().map(|row| row[0].to_f64()).collect(),
    })
}

fn outputs(line: &str) -> Option<Vec<Number>> {
    numbers(&serde_json::from_str::<Value>(line).ok()?["outputs"])
}

/// Those of lists and of complex numbers too, in order.
fn numbers(value: &Value) -> Option<Vec<Number>> {
    let parts: Option<Vec<_>> = match value {
        Value::Array(parts) => parts.iter().map(numbers).collect(),
        Value::Object(parts) => parts.values().map(numbers).collect(),
        _ => {
            return Some(vec![
                Precision::full(Format::default())
                    .parse(value.as_str()?)
                    .ok()?
                    .value,
            ]);
        }
    };
    Some(parts?.concat())
}

impl FromStr for Engine {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.strip_suffix(",registers");
        let read = || match numbers.unwrap_or(text).split(',').collect::<Vec<_>>()[..] {
            [cores, lanes, mhz] => Some(Self {
                cores: cores.parse().ok()?,
                lanes: lanes.parse().ok()?,
                mhz: mhz
                    .parse()
                    .ok()
                    .filter(|mhz: &f64| mhz.is_normal() && *mhz > 0.0)?,
                registers: numbers.is_some(),
            }),
            _ => None,
        };
        read().ok_or("expected cores, lanes and MHz, as in 2,4,95.5 or 2,4,95.5,registers")
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at a given {} MHz", self.flags().join(" "), self.mhz)
    }
}
