//! The Verilog under test.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use grossfloat_flow::tools::{self, VERILATOR};
use grossfloat_hdl::{Config, Design, Manifest, netlist::SourceFile};

use crate::verilator::{self, Build, BuildError};

/// Verilog whose top module has the name and the ports of a configuration's unit.
#[derive(Clone, Debug)]
pub struct Rtl {
    config: Config,
    files: Vec<(String, Vec<u8>)>,
}

/// A folder that does not hold a unit.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RtlError {
    #[error("cannot read {}: {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("{} is no manifest of a unit: {cause}", path.display())]
    Manifest { path: PathBuf, cause: String },
    #[error("{} holds no Verilog file", .0.display())]
    Empty(PathBuf),
}

impl Rtl {
    pub fn generate(config: &Config) -> Self {
        Self::from_files(config, Design::new(config).files())
    }

    /// Other Verilog with the same top module, such as a synthesized netlist and its cells.
    pub fn from_files(config: &Config, files: impl IntoIterator<Item = SourceFile>) -> Self {
        let files = files.into_iter();
        Self {
            config: config.clone(),
            files: files.map(|file| (file.name, file.text.into())).collect(),
        }
    }

    /// Reads `manifest.json` and the files of `rtl/`, as they are.
    pub fn read(folder: &Path) -> Result<Self, RtlError> {
        let config = read_config(&folder.join("manifest.json"))?;
        let folder = folder.join("rtl");
        let mut files = Vec::new();
        for entry in fs::read_dir(&folder).map_err(unreadable(&folder))? {
            let path = entry.map_err(unreadable(&folder))?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            // Editors and other systems leave hidden files that end in `.v` too.
            if path.is_file() && !name.starts_with('.') {
                let contents = fs::read(&path).map_err(unreadable(&path))?;
                files.push((name.into_owned(), contents));
            }
        }
        if !files.iter().any(|(name, _)| verilator::is_verilog(name)) {
            return Err(RtlError::Empty(folder));
        }
        files.sort();
        Ok(Self { config, files })
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Runs `verilator --lint-only -Wall`, for which any warning is an error.
    pub fn lint(&self) -> Result<(), BuildError> {
        let work = tempfile::tempdir().map_err(BuildError::cache(&std::env::temp_dir()))?;
        let sources = verilator::write_files(work.path(), &self.files)?;
        let mut command = VERILATOR.command()?;
        command.args(["--lint-only", "-Wall", "--top-module", &self.top()]);
        tools::run(command.args(sources).current_dir(&work))?;
        Ok(())
    }

    pub(crate) fn build(&self, main_cpp: &str) -> Build {
        let build = Build::new(&self.top(), main_cpp);
        let add = |build: Build, (name, contents): &(String, Vec<u8>)| {
            build.file(name, contents.as_slice())
        };
        self.files.iter().fold(build, add)
    }

    fn top(&self) -> String {
        self.config.module_name("fpu")
    }
}

fn read_config(path: &Path) -> Result<Config, RtlError> {
    let text = fs::read_to_string(path).map_err(unreadable(path))?;
    let refuse = |cause: String| RtlError::Manifest {
        path: path.to_owned(),
        cause,
    };
    let manifest: Manifest = serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|cause| refuse(cause.to_string()))?;
    manifest.config().map_err(|cause| refuse(cause.to_string()))
}

fn unreadable(path: &Path) -> impl Fn(io::Error) -> RtlError {
    |cause| RtlError::Read {
        path: path.to_owned(),
        cause,
    }
}
