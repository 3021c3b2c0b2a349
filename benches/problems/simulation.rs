//! The cycles that an engine takes, from `grossfloat kernel --on rtl`.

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

use crate::problems::{Accuracy, Problem};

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
        let folder = tempfile::tempdir()?;
        let [rows, report] = ["rows.txt", "report.json"].map(|name| folder.path().join(name));
        fs::write(&rows, problem.table())?;
        let accuracy = match problem.accuracy {
            Accuracy::Digits(digits) => format!("--digits={digits}"),
            Accuracy::Bits(bits) => format!("--bits={bits}"),
        };
        let kernel = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("examples/kernels")
            .join(problem.kernel);
        let ran = Command::new(env!("CARGO_BIN_EXE_grossfloat"))
            .arg("kernel")
            .arg(kernel)
            .arg(accuracy)
            .args(["--doubles", "--on", "rtl"])
            .args(self.flags())
            .args([Path::new("--input"), &rows, Path::new("--report"), &report])
            .stderr(Stdio::inherit())
            .output()?;
        ensure!(
            ran.status.success(),
            "{} did not run on the engine",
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
}

fn outputs(line: &str) -> Option<Vec<Number>> {
    let answer: Value = serde_json::from_str(line).ok()?;
    let full = Precision::full(Format::default());
    let number = |text: &Value| Some(full.parse(text.as_str()?).ok()?.value);
    answer["outputs"]
        .as_object()?
        .values()
        .map(number)
        .collect()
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
