//! Builds any Verilog design and a C++ `main` into a program, with Verilator, and caches it.
//!
//! ```
//! use grossfloat_flow::verilator::Build;
//!
//! let main = r#"
//!     #include "Vtop.h"
//!     int main() { Vtop top; top.a = 20; top.eval(); return top.twice; }"#;
//! let verilog = "module doubler (input [6:0] a, output [7:0] twice); assign twice = 2 * a; endmodule";
//! let program = Build::new("doubler", main).file("doubler.v", verilog).compile()?;
//! assert_eq!(std::process::Command::new(program).status()?.code(), Some(40));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cache;
mod toolchain;

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use crate::tools::{self, ToolError};

use cache::Cache;
use toolchain::Toolchain;

/// How hard the C++ compiler works.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// The shortest build, for a short run. An optimized one that is in the cache serves too.
    #[default]
    Quick,
    /// The fastest simulation.
    Optimized,
}

/// A build that failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    #[error(transparent)]
    Tool(#[from] ToolError),
    #[error("cannot use {}: {cause}. GROSSFLOAT_CACHE names another folder for builds", path.display())]
    Cache { path: PathBuf, cause: io::Error },
    #[error("there is no home folder to keep builds in: set GROSSFLOAT_CACHE to a folder")]
    NoCache,
    #[error("{0:?} is not a plain file name")]
    FileName(String),
    #[error("{0} is too old: version 5 is needed")]
    OldVerilator(String),
}

impl BuildError {
    fn cache(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::Cache {
            path: path.to_owned(),
            cause,
        }
    }
}

/// What a simulator is built from.
///
/// Whatever the top module's name, its class is `Vtop`, in `Vtop.h`. Registers power up at random
/// if `main` calls `randReset(2)` on the context. Lint warnings do not stop a build. With
/// `claim_output` from `pipes.h`, the simulator ends when the program that reads it does.
#[derive(Clone, Debug)]
pub struct Build {
    files: Vec<(String, Vec<u8>)>,
    arguments: Vec<String>,
    effort: Effort,
}

const MAIN: &str = "main.cpp";
const PROGRAM: &str = if cfg!(windows) {
    "simulator.exe"
} else {
    "simulator"
};

impl Build {
    pub fn new(top: &str, main_cpp: &str) -> Self {
        let arguments = [
            "--cc",
            "--prefix",
            "Vtop",
            "--top-module",
            top,
            "-O3",
            "--no-timing",
            "--x-assign",
            "unique",
            "--x-initial",
            "unique",
            "-Wno-fatal",
            "-Wno-lint",
            "-Wno-style",
            // The C++ compiler's time grows faster than the length of a function.
            "--output-split",
            "10000",
            "--output-split-cfuncs",
            "500",
        ];
        Self {
            files: vec![
                (MAIN.to_owned(), main_cpp.into()),
                ("pipes.h".to_owned(), include_str!("pipes.h").into()),
            ],
            arguments: arguments.map(str::to_owned).into(),
            effort: Effort::default(),
        }
    }

    /// Adds a file. Verilator reads those that end in `.v`, `.sv` or `.vlt`; the Verilog or the C++
    /// may include the others.
    pub fn file(mut self, name: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.files.push((name.to_owned(), contents.into()));
        self
    }

    /// Adds an argument for Verilator, such as `--trace` or `-DNAME`.
    pub fn argument(mut self, argument: &str) -> Self {
        self.arguments.push(argument.to_owned());
        self
    }

    /// Adds `pins.h`, with which a harness drives and samples these ports.
    pub fn ports(self, inputs: &[(&str, usize)], outputs: &[(&str, usize)]) -> Self {
        let list = |ports: &[(&str, usize)]| -> String {
            let item = |(name, bits): &(&str, usize)| format!(" X({name}, {bits})");
            ports.iter().map(item).collect()
        };
        let (inputs, outputs) = (list(inputs), list(outputs));
        let ports = format!("#define INPUTS(X){inputs}\n#define OUTPUTS(X){outputs}\n");
        self.file("ports.h", ports)
            .file("pins.h", include_str!("pins.h"))
    }

    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The path of the program, which is built unless the cache holds it.
    pub fn compile(&self) -> Result<PathBuf, BuildError> {
        let toolchain = Toolchain::get()?;
        let cache = Cache::open(&tools::cache_folder().ok_or(BuildError::NoCache)?)?;
        let mut key = toolchain.key().with(format!("{:?}", self.arguments));
        for (name, contents) in &self.files {
            key = key.with(name).with(contents);
        }
        let key_for = |effort: Effort| key.clone().with(format!("{effort:?}"));
        let is_optimized = cache.holds(key_for(Effort::Optimized), PROGRAM);
        let effort = if is_optimized {
            Effort::Optimized
        } else {
            self.effort
        };
        cache.entry(key_for(effort), PROGRAM, |work, entry| {
            let verilog = write_files(work, &self.files)?;
            toolchain.verilate(work, &self.arguments, &verilog)?;
            toolchain.compile(&cache, work, effort, &entry.join(PROGRAM))
        })
    }
}

/// The folder, under the one that a tool runs in, that holds the files it was given.
const SOURCES: &str = "rtl";

/// Runs `verilator --lint-only -Wall` on named files. Any warning is an error.
pub fn lint(top: &str, files: &[(String, Vec<u8>)]) -> Result<(), BuildError> {
    let work = tempfile::tempdir().map_err(BuildError::cache(&std::env::temp_dir()))?;
    let sources = write_files(work.path(), files)?;
    let mut command = tools::VERILATOR.command()?;
    command.args(["--lint-only", "-Wall", "--top-module", top]);
    tools::run(command.args(sources).current_dir(&work))?;
    Ok(())
}

/// Whether Verilator is given a file of this name as a source.
pub fn is_verilog(name: &str) -> bool {
    [".v", ".sv", ".vlt"].iter().any(|end| name.ends_with(end))
}

/// Writes files under `work`, and returns the relative paths of the Verilog ones. Such paths hold
/// nothing of the folder's name, and cannot pass for options.
fn write_files(work: &Path, files: &[(String, Vec<u8>)]) -> Result<Vec<PathBuf>, BuildError> {
    let failed = BuildError::cache(work);
    fs::create_dir_all(work.join(SOURCES)).map_err(&failed)?;
    let mut verilog = Vec::new();
    for (name, contents) in files {
        if Path::new(name)
            .file_name()
            .is_none_or(|plain| plain != name.as_str())
        {
            return Err(BuildError::FileName(name.clone()));
        }
        let path = Path::new(SOURCES).join(name);
        fs::write(work.join(&path), contents).map_err(&failed)?;
        if is_verilog(name) {
            verilog.push(path);
        }
    }
    Ok(verilog)
}
