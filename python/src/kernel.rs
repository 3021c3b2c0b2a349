//! Kernels on the model, and as an engine's packets.

use std::error::Error;

use grossfloat_golden::{Number, Rounded};
use grossfloat_hdl::{Arch, Spec, engine::EngineConfig};
use grossfloat_kernel::{self as kernel, Accuracy, Compiled, Options};
use grossfloat_ports::engine::packets;
use pyo3::prelude::*;

use crate::{
    common::{Doubles, Signals, value_error},
    scalars::{Precision, Value},
};

type AnyError = Box<dyn Error + Send + Sync>;

/// For each row its status and its digits; then all outputs, as doubles or else as numbers.
type Outcomes = (Vec<&'static str>, Vec<usize>, Vec<u8>, Vec<Value>);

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

    fn run_doubles(&self, py: Python, rows: usize, all: &[u8], exact: bool) -> PyResult<Outcomes> {
        let doubles = Doubles::new(all, (rows, self.inputs.len()))?;
        let input = |index| Ok(self.compiled.input_f64(doubles.get(index)));
        py.detach(|| self.run(rows, input, exact))
    }

    fn run_texts(
        &self,
        py: Python,
        rows: usize,
        all: Vec<String>,
        exact: bool,
    ) -> PyResult<Outcomes> {
        let text = |index| all.get(index).map_or("", String::as_str);
        py.detach(|| self.run(rows, |index| Ok(self.compiled.input(text(index))?), exact))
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
    fn run(
        &self,
        rows: usize,
        input: impl Fn(usize) -> Result<Rounded, AnyError> + Sync,
        exact: bool,
    ) -> PyResult<Outcomes> {
        let (width, mut signals) = (self.inputs.len(), Signals::new());
        let (mut statuses, mut digits, mut doubles, mut numbers) = Outcomes::default();
        let read = |row: usize| (row * width..(row + 1) * width).map(&input).collect();
        let ran = self.compiled.run_all(0..rows, read, |mut outcome| {
            statuses.push(outcome.status.name());
            digits.push(outcome.digits);
            outcome.outputs.resize(self.outputs.len(), self.nan.clone());
            let outputs = outcome.outputs.into_iter();
            match exact {
                true => numbers.extend(outputs.map(Value)),
                false => doubles.extend(outputs.flat_map(|x| x.to_f64().to_ne_bytes())),
            }
            signals.check().map_err(AnyError::from)
        });
        ran.map_err(|error| error.downcast().map_or_else(value_error, |raised| *raised))?;
        Ok((statuses, digits, doubles, numbers))
    }
}
