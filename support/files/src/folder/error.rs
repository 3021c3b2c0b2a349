//! What stops a run.

use std::{
    io,
    path::{Path, PathBuf},
};

/// Why a folder was not written. Only `Io` can come after a file has changed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FolderError {
    #[error("{} is in the way, and `{owner}` did not write it. Move it, or choose another folder", listed(.paths))]
    Foreign { owner: String, paths: Vec<PathBuf> },
    #[error("{} was edited after it was generated", listed(.0))]
    Edited(Vec<PathBuf>),
    #[error("cannot read the list of generated files, {}: {cause}. Delete it and those files, or choose another folder", path.display())]
    Record { path: PathBuf, cause: String },
    #[error("{0:?} is not a plain path within the folder")]
    Name(String),
    #[error("cannot write {}: {cause}", path.display())]
    Io { path: PathBuf, cause: io::Error },
}

fn listed(paths: &[PathBuf]) -> String {
    match paths {
        [] => "a file".to_owned(),
        [only] => only.display().to_string(),
        [first, rest @ ..] => format!("{} (and {} more)", first.display(), rest.len()),
    }
}

pub(super) fn failed_at(path: &Path) -> impl Fn(io::Error) -> FolderError {
    |cause| FolderError::Io {
        path: path.to_owned(),
        cause,
    }
}
