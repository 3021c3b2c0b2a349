//! Writing a design's folder.

use std::{fmt::Display, path::PathBuf, str::FromStr};

use grossfloat::{Hardware, Options};
use grossfloat_files::folder::FolderError;
use pyo3::{
    exceptions::{PyFileExistsError, PyOSError},
    prelude::*,
};

use crate::{common::value_error, scalars::Precision};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Choices {
    arch: Option<String>,
    name: Option<String>,
    ops: Option<Vec<String>>,
    lanes: Option<usize>,
    dsp: Option<String>,
    dsp_registers: bool,
    ram_registers: bool,
    pipeline: Option<String>,
    clock: Option<f64>,
    device: Option<String>,
    tag_bits: Option<usize>,
    window: Option<u64>,
    cores: Option<usize>,
}

impl Choices {
    fn options(self) -> PyResult<Options> {
        let mut options = Options::new()
            .arch(named(self.arch)?)
            .lanes(self.lanes)
            .dsp(named(self.dsp)?)
            .dsp_registers(self.dsp_registers)
            .ram_registers(self.ram_registers)
            .pipeline(named(self.pipeline)?)
            .clock(self.clock)
            .device(named(self.device)?)
            .tag_bits(self.tag_bits)
            .window(self.window)
            .cores(self.cores);
        if let Some(name) = self.name {
            options = options.name(name);
        }
        if let Some(ops) = self.ops {
            options = options.ops(ops);
        }
        Ok(options)
    }
}

fn named<T: FromStr<Err: Display>>(name: Option<String>) -> PyResult<Option<T>> {
    name.map(|name| name.parse().map_err(value_error))
        .transpose()
}

/// Gives the edited files that were left, though they are no longer generated.
#[pyfunction]
pub fn generate(
    py: Python,
    folder: PathBuf,
    at: &Precision,
    choices: Choices,
    force: bool,
) -> PyResult<Vec<String>> {
    py.detach(|| {
        let hardware = Hardware::new(at.0.format(), &choices.options()?).map_err(value_error)?;
        let files = hardware.files().discard_edits(force);
        Python::attach(|py| py.check_signals())?;
        let report = files.write(&folder).map_err(|error| match error {
            FolderError::Edited(_) | FolderError::Foreign { .. } => {
                PyFileExistsError::new_err(error.to_string())
            }
            _ => PyOSError::new_err(error.to_string()),
        })?;
        Ok(report.kept)
    })
}
