//! Diagnostics, progress bars and files.

use std::{
    fmt::Display,
    fs,
    io::{self, Write},
    path::Path,
    time::Duration,
};

use anyhow::Context;
use atomic_write_file::AtomicWriteFile;
use grossfloat_files::folder::{FolderError, Output, Report};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Prints a line on standard error.
pub fn note(message: impl Display) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{message}");
}

/// A bar on standard error, if that is a terminal. It clears itself when dropped.
pub fn progress_bar(message: &str, total: u64) -> ProgressBar {
    let template = "{msg} {wide_bar} {human_pos}/{human_len}, {eta} left";
    styled(ProgressBar::new(total), template, message)
}

/// The same for work of unknown length.
pub fn spinner(message: &str) -> ProgressBar {
    styled(
        ProgressBar::new_spinner(),
        "{spinner} {msg} ({elapsed})",
        message,
    )
}

fn styled(bar: ProgressBar, template: &str, message: &str) -> ProgressBar {
    let bar = bar
        .with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
        .with_message(message.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(150));
    }
    bar
}

/// Writes a file whole or not at all.
pub fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> anyhow::Result<()> {
    write_atomically_with(path, |file| file.write_all(contents.as_ref()))
}

/// The same for contents that are too large to hold.
pub fn write_atomically_with(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let fill = |file: &fs::File| {
        let mut buffered = io::BufWriter::new(file);
        contents(&mut buffered)?;
        buffered.flush()
    };
    let write = || match stage(path)? {
        Some(staged) => fill(staged.as_file()).and_then(|()| staged.commit()),
        None => fill(&fs::OpenOptions::new().append(true).open(path)?),
    };
    write().with_context(|| cannot_write(path))
}

/// Writes the header of a `.npy` file, which its doubles follow by rows.
pub fn start_npy(out: &mut dyn Write, shape: (usize, usize)) -> io::Result<()> {
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape:?}}}");
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{header:117}")
}

/// Refuses a path that `write_atomically` would refuse, before a long run and not after it.
pub fn check_writable(path: &Path) -> anyhow::Result<()> {
    stage(path).map(drop).with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// An empty file that can take the target's place. Where the system allows, it has no name until
/// then, so that a killed run leaves nothing. A stream cannot be replaced: `None`.
fn stage(path: &Path) -> io::Result<Option<AtomicWriteFile>> {
    let target = match fs::metadata(path) {
        Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() || names_a_descriptor(path, &found) => return Ok(None),
        Ok(found) if found.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        Ok(_) => {
            // Renaming asks only for the folder's permission.
            fs::OpenOptions::new().write(true).open(path)?;
            fs::canonicalize(path)?
        }
        Err(_) if path.to_string_lossy().ends_with('/') => {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Err(_) => std::path::absolute(path)?,
    };
    AtomicWriteFile::open(target).map(Some)
}

/// Whether the path links to a file that the shell has opened for output, as `/dev/stdout` does.
#[cfg(unix)]
fn names_a_descriptor(path: &Path, found: &fs::Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;

    let is_same = |open: fs::Metadata| (open.dev(), open.ino()) == (found.dev(), found.ino());
    let descriptors = fs::read_dir("/dev/fd").into_iter().flatten().flatten();
    let mut outputs = descriptors.filter(|descriptor| descriptor.file_name() != "0");
    (path.is_symlink() || path.starts_with("/dev/fd"))
        && outputs.any(|descriptor| fs::metadata(descriptor.path()).is_ok_and(is_same))
}

#[cfg(not(unix))]
fn names_a_descriptor(_: &Path, _: &fs::Metadata) -> bool {
    false
}

/// Writes generated files, and tells of those that stay because they were edited.
pub fn write_folder(files: &Output, folder: &Path) -> anyhow::Result<Report> {
    let report = files.write(folder).map_err(|error| match error {
        FolderError::Edited(_) => {
            anyhow::anyhow!("{error}. Move it, or pass --force to lose the edits")
        }
        other => other.into(),
    })?;
    for name in &report.kept {
        note(format_args!(
            "warning: {} is no longer generated, but stays since it was edited; --force removes it",
            folder.join(name).display()
        ));
    }
    Ok(report)
}
