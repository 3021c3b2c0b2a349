//! The folder that the tools run in.
//!
//! They are given relative paths alone: the WebAssembly builds see little else, and the folder's
//! own name, spaces and all, never reaches a script.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
};

use serde::de::DeserializeOwned;
use tempfile::TempDir;

use crate::{
    FlowError,
    tools::{self, Tool},
};

/// Marks a kept folder as ours, and is locked during a run.
const MARKER: &str = ".grossfloat-flow";

pub(crate) struct Workspace {
    path: PathBuf,
    _temporary: Option<TempDir>,
    _lock: Option<File>,
}

impl Workspace {
    pub fn temporary() -> Result<Self, FlowError> {
        let folder = tempfile::Builder::new().prefix("grossfloat-").tempdir();
        let folder = folder.map_err(FlowError::file(&std::env::temp_dir()))?;
        Ok(Self {
            path: folder.path().to_owned(),
            _temporary: Some(folder),
            _lock: None,
        })
    }

    /// A folder that outlives the run. Of an earlier run's files, those in `stale` are removed.
    pub fn kept(path: &Path, stale: &[&str]) -> Result<Self, FlowError> {
        let failed = FlowError::file(path);
        fs::create_dir_all(path).map_err(&failed)?;
        let marker = path.join(MARKER);
        if !marker.exists() && fs::read_dir(path).map_err(&failed)?.next().is_some() {
            return Err(FlowError::ForeignFolder(path.to_owned()));
        }
        let lock = File::create(marker).map_err(&failed)?;
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(FlowError::BusyFolder(path.to_owned()));
        }
        for name in stale {
            match fs::remove_file(path.join(name)) {
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(failed(cause)),
                _ => {}
            }
        }
        Ok(Self {
            path: path.to_owned(),
            _temporary: None,
            _lock: Some(lock),
        })
    }

    pub fn write(&self, name: &str, contents: &str) -> Result<(), FlowError> {
        let path = self.path.join(name);
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, contents))
            .map_err(FlowError::file(&path))
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>, FlowError> {
        let path = self.path.join(name);
        fs::read(&path).map_err(FlowError::file(&path))
    }

    pub fn read_text(&self, name: &str) -> Result<String, FlowError> {
        Ok(String::from_utf8_lossy(&self.read(name)?).into_owned())
    }

    pub fn read_json<T: DeserializeOwned>(&self, file: &'static str) -> Result<T, FlowError> {
        serde_json::from_slice(&self.read(file)?).map_err(|cause| FlowError::Output {
            file,
            cause: cause.to_string(),
        })
    }

    pub fn run(&self, tool: Tool, arguments: &[impl AsRef<str>]) -> Result<(), FlowError> {
        let arguments = arguments.iter().map(AsRef::as_ref);
        tools::run(tool.command()?.args(arguments).current_dir(&self.path))?;
        Ok(())
    }
}
