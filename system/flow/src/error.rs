//! What can stop a job.

use std::{
    io,
    path::{Path, PathBuf},
};

use crate::{Device, Placer, Shortage, tools::ToolError};

/// A job that gave no report. A missed clock target is no error: see `Report::meets_target`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FlowError {
    #[error(transparent)]
    Tool(#[from] ToolError),
    #[error(transparent)]
    DoesNotFit(#[from] Shortage),
    #[error(
        "the multiplier {0} has registers on both sides within its DSP block, where nextpnr times \
         nothing, so the clock rate would be too high"
    )]
    UntimedDsp(String),
    #[error("{0:?} cannot be given to the tools: a name has letters, digits, `_`, `-` and `.`")]
    Name(String),
    #[error("the clock target is {0} MHz, but must be 1 to 1000")]
    Target(f64),
    #[error("the seed is {0}, but must be below 2^31")]
    Seed(u32),
    #[error(
        "nextpnr {version} has no {placer} placer: use the heap placer, or nextpnr 0.7 or later"
    )]
    NoPlacer { placer: Placer, version: String },
    #[error("no open tool places or routes {0}, so it has no bitstream")]
    NoBackend(Device),
    #[error("{} holds other files: name a new or an empty folder", .0.display())]
    ForeignFolder(PathBuf),
    #[error("another run is using {}", .0.display())]
    BusyFolder(PathBuf),
    #[error("cannot use {}: {cause}", path.display())]
    File { path: PathBuf, cause: io::Error },
    #[error("cannot understand the tools' {file}: {cause}")]
    Output { file: &'static str, cause: String },
}

impl FlowError {
    pub(crate) fn file(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::File {
            path: path.to_owned(),
            cause,
        }
    }
}
