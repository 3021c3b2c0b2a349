//! Writing a design's folder.

use std::{collections::BTreeMap, fmt::Display, path::PathBuf, str::FromStr};

use grossfloat::{Arch, KernelText, Options, Setting, Spec};
use grossfloat_files::folder::FolderError;
use pyo3::{
    exceptions::{PyFileExistsError, PyOSError, PyTypeError},
    prelude::*,
};

use crate::{common::value_error, kernel::Kernel, scalars::Precision};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Choices {
    arch: Option<String>,
    clock: Option<f64>,
    device: Option<String>,
    /// The text of each other option that was given.
    settings: BTreeMap<String, String>,
    kernel: Option<Py<Kernel>>,
}

impl Choices {
    fn options(self) -> PyResult<Options> {
        let options = Options::new().arch(named(self.arch)?).clock(self.clock);
        let mut options = options.device(named(self.device)?);
        if let Some(kernel) = self.kernel {
            options = options.kernel_text(KernelText::of(&kernel.get().parsed));
        }
        for (key, text) in self.settings {
            Setting::find(&key).map_err(|cause| PyTypeError::new_err(cause.to_string()))?;
            options = options.set(&key, text);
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
        let defaults = Spec::new(Arch::default(), at.0.format());
        let design = choices.options()?.build(defaults).map_err(value_error)?;
        let files = design.files().discard_edits(force);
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
