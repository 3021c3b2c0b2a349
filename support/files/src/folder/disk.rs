//! The few things that are done to the file system.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use super::error::{FolderError, failed_at};

/// The subfolder that holds the records and the lock.
pub(super) const STATE: &str = ".grossfloat";

/// A change that happens whole or not at all.
pub(super) enum Step {
    Place { from: PathBuf, to: PathBuf },
    Remove(PathBuf),
}

impl Step {
    pub fn take(&self) -> Result<(), FolderError> {
        match self {
            Self::Place { from, to } => fs::rename(from, to).map_err(failed_at(to)),
            Self::Remove(path) => absent_is_fine(fs::remove_file(path)).map_err(failed_at(path)),
        }
    }
}

pub(super) enum Found {
    Nothing,
    File(Vec<u8>),
    /// A folder, a link or a device, none of which is ever written here.
    Other,
}

impl Found {
    pub fn at(path: &Path) -> Result<Self, FolderError> {
        match fs::symlink_metadata(path) {
            Ok(found) if found.is_file() => fs::read(path).map(Self::File),
            Ok(_) => Ok(Self::Other),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::Nothing),
            Err(error) => Err(error),
        }
        .map_err(failed_at(path))
    }
}

/// The system releases the lock when the file is closed, so a killed run never keeps it.
pub(super) fn lock(state: &Path) -> Result<fs::File, FolderError> {
    fs::create_dir_all(state).map_err(failed_at(state))?;
    let path = state.join("lock");
    let file = fs::File::options().append(true).create(true).open(&path);
    file.and_then(|file| file.lock().map(|()| file))
        .map_err(failed_at(&path))
}

/// Renaming and removing ask only the folder's permission, so the file's own is asked here.
pub(super) fn refuse_read_only(path: &Path) -> Result<(), FolderError> {
    match fs::metadata(path).is_ok_and(|found| found.permissions().readonly()) {
        true => Err(failed_at(path)(io::Error::other("it is read-only"))),
        false => Ok(()),
    }
}

pub(super) fn absent_is_fine(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        other => other,
    }
}

/// Whether a path stays inside the folder, and out of the state, on every system.
pub(super) fn is_plain(path: &str) -> bool {
    path.split('/')
        .all(|part| !["", ".", "..", STATE].contains(&part) && !part.contains(['\\', ':', '\0']))
}
