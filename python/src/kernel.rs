//! Kernels on the model, and as an engine's packets.

use std::{collections::BTreeMap, error::Error, sync::atomic::AtomicBool};

use grossfloat_golden::{Number, Rounded};
use grossfloat_hdl::{Arch, Spec, engine::EngineConfig};
use grossfloat_kernel::{self as kernel, Accuracy, Compiled, Options, Status};
use grossfloat_ports::engine::packets;
use pyo3::prelude::*;

use crate::{
    common::{until_a_signal, value_error},
    entries::{Doubles, Entries, Results},
    scalars::Precision,
};

type AnyError = Box<dyn Error + Send + Sync>;

/// The rows that are not `ok`, by status; each row's digits, in two bytes; and all outputs.
type Outcomes = (BTreeMap<&'static str, Vec<usize>>, Vec<u8>, Results);

#[pyclass(frozen)]
pub struct Kernel {
    compiled: Compiled,
    nan: Number,
    #[pyo3(get)]
    inputs: Vec<String>,
    #[pyo3(get)]
    outputs: Vec<String>,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Kernel {
    #[new]
    fn new(
        source: &str,
        is_fpcore: bool,
        core: Option<&str>,
        at: &Precision,
        bits: Option<usize>,
        max_steps: Option<u32>,
    ) -> PyResult<Self> {
        let parsed = match is_fpcore {
            true => kernel::Kernel::parse_fpcore(source, core),
            false => kernel::Kernel::parse(source),
        };
        let parsed = parsed.map_err(value_error)?;
        let accuracy = bits.map_or(Accuracy::Digits(at.0.digits()), Accuracy::Bits);
        let mut options = Options::new(at.0.format(), accuracy);
        options.max_steps = max_steps.unwrap_or(options.max_steps);
        Ok(Self {
            compiled: parsed.compile(options).map_err(value_error)?,
            nan: Number::nan(at.0.format()),
            inputs: parsed.inputs().map(Into::into).collect(),
            outputs: parsed.outputs().map(Into::into).collect(),
            warnings: parsed.warnings().iter().map(ToString::to_string).collect(),
        })
    }

    /// `columns` has the entries of each input.
    fn run(
        &self,
        py: Python,
        rows: usize,
        columns: Vec<Entries>,
        exact: bool,
    ) -> PyResult<Outcomes> {
        (columns.iter()).try_for_each(|column| column.check_shape((rows, 1)))?;
        let ran = py.detach(|| until_a_signal(|stop| self.run_until(rows, &columns, exact, stop)));
        ran?.map_err(value_error)
    }

    /// The packets that load the program into such an engine, and the first beat of a row.
    fn packets(
        &self,
        at: &Precision,
        ops: Vec<String>,
        lanes: usize,
        cores: usize,
    ) -> PyResult<(Vec<Vec<u64>>, u64)> {
        let mut parameters = Spec::new(Arch::Engine, at.0.format());
        parameters.ops = Some(ops);
        parameters.lanes = Some(lanes);
        parameters.cores = Some(cores);
        let config = EngineConfig::from_spec(&parameters).map_err(value_error)?;
        let program = self.compiled.program();
        let load = packets::load(&config, program).map_err(value_error)?;
        let zeros = vec![self.compiled.input_f64(0.0); self.inputs.len()];
        Ok((load, packets::row(program, &zeros).map_err(value_error)?[0]))
    }
}

impl Kernel {
    fn input(&self, column: &Entries, row: usize) -> Result<Rounded, AnyError> {
        Ok(match column {
            Entries::Doubles(bytes) => self.compiled.input_f64(Doubles::new(bytes).get(row)),
            Entries::Texts(texts) => self.compiled.input(&texts[row])?,
        })
    }

    fn run_until(
        &self,
        rows: usize,
        columns: &[Entries],
        exact: bool,
        stop: &AtomicBool,
    ) -> Result<Outcomes, AnyError> {
        let (mut failed, mut digits, mut outputs): Outcomes =
            (BTreeMap::new(), Vec::new(), Results::new(exact));
        let read = |row| columns.iter().map(|it| self.input(it, row)).collect();
        let mut row = 0;
        let each = |mut outcome: kernel::Outcome| {
            if outcome.status != Status::Ok {
                failed.entry(outcome.status.name()).or_default().push(row);
            }
            row += 1;
            digits.extend((outcome.digits as u16).to_ne_bytes());
            outcome.outputs.resize(self.outputs.len(), self.nan.clone());
            outputs.extend(outcome.outputs);
            Ok::<_, AnyError>(())
        };
        self.compiled.run_until(0..rows, read, each, stop)?;
        Ok((failed, digits, outputs))
    }
}
