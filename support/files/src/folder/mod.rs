//! Writes generated files into a folder that may hold the user's files too.
//!
//! A record under `.grossfloat/` lists what was written, with checksums. Only a file that still
//! matches the record is replaced or removed. Runs take turns under a lock, every file arrives
//! whole, and the run after a killed one finishes its work.
//!
//! ```
//! use grossfloat_files::folder::Output;
//!
//! let folder = tempfile::tempdir()?;
//! Output::new("demo").file("rtl/old.v", "// old").write(folder.path())?;
//! let report = Output::new("demo").file("rtl/new.v", "// new").write(folder.path())?;
//! assert_eq!(report.removed, ["rtl/old.v"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod disk;
mod error;
mod record;

use std::{
    collections::BTreeMap,
    fs, io,
    path::{Path, PathBuf},
};

use disk::{Found, STATE, Step, absent_is_fine, is_plain, lock, refuse_read_only};
pub use error::FolderError;
use error::failed_at;
use record::Record;

/// A file to be written, by its name within its folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
}

/// The files of one run, by their paths within the folder, with `/` between the parts.
#[derive(Clone, Debug)]
pub struct Output {
    owner: String,
    files: BTreeMap<String, Vec<u8>>,
    seal: Option<String>,
    discard_edits: bool,
}

/// What a run did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The files that were new or different. The others keep their modification times.
    pub written: Vec<String>,
    /// Files of an earlier run that this one does not make.
    pub removed: Vec<String>,
    /// Files that would have been removed, had they not been edited.
    pub kept: Vec<String>,
}

impl Output {
    /// `owner` names the writer, such as `generate`. Each owner has its own record, and takes
    /// another's files for the user's.
    pub fn new(owner: &str) -> Self {
        Self {
            owner: owner.to_owned(),
            files: BTreeMap::new(),
            seal: None,
            discard_edits: false,
        }
    }

    pub fn file(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.files.insert(path.to_owned(), contents.into());
        self
    }

    /// Adds each of `sources` under `subfolder`.
    pub fn sources(self, subfolder: &str, sources: impl IntoIterator<Item = SourceFile>) -> Self {
        sources.into_iter().fold(self, |output, source| {
            output.file(&format!("{subfolder}/{}", source.name), source.text)
        })
    }

    /// Adds the file that vouches for the rest: it is absent while they are being changed.
    pub fn seal(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.seal = Some(path.to_owned());
        self.file(path, contents)
    }

    /// Whether generated files that were edited since are replaced or removed all the same.
    pub fn discard_edits(mut self, discard: bool) -> Self {
        self.discard_edits = discard;
        self
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// What `write` would do or refuse, without doing it: to be asked before a long build.
    pub fn check(&self, folder: &Path) -> Result<Report, FolderError> {
        self.check_names()?;
        if folder.exists() && !folder.is_dir() {
            return Err(failed_at(folder)(io::ErrorKind::NotADirectory.into()));
        }
        let state = folder.join(STATE);
        if !state.exists() {
            let plan = self.plan(folder, &Record::default());
            // If the state has appeared meanwhile, the files seen may be another run's.
            if !state.exists() {
                return plan;
            }
        }
        let _turn = lock(&state)?;
        self.plan(folder, &Record::read(&self.record_path(folder))?)
    }

    /// Makes the folder if need be, and brings it up to date.
    pub fn write(&self, folder: &Path) -> Result<Report, FolderError> {
        // A refusal leaves not even a lock file behind.
        self.check(folder)?;
        fs::create_dir_all(folder).map_err(failed_at(folder))?;
        let state = folder.join(STATE);
        let _turn = lock(&state)?;
        let before = Record::read(&self.record_path(folder))?;
        let plan = self.plan(folder, &before)?;

        let staging = state.join("staging");
        absent_is_fine(fs::remove_dir_all(&staging)).map_err(failed_at(&staging))?;
        fs::create_dir(&staging).map_err(failed_at(&staging))?;
        let outcome = self
            .steps(folder, &staging, &before, &plan)
            .and_then(|steps| steps.iter().try_for_each(Step::take));
        // Whatever is left here, the next run clears.
        let _ = fs::remove_dir_all(&staging);
        outcome.map(|()| plan)
    }

    fn record_path(&self, folder: &Path) -> PathBuf {
        folder.join(STATE).join(format!("{}.json", self.owner))
    }

    fn check_names(&self) -> Result<(), FolderError> {
        let owner = Some(&self.owner).filter(|owner| owner.contains('/') || !is_plain(owner));
        match owner.or_else(|| self.files.keys().find(|path| !is_plain(path))) {
            Some(name) => Err(FolderError::Name(name.clone())),
            None => Ok(()),
        }
    }

    fn plan(&self, folder: &Path, record: &Record) -> Result<Report, FolderError> {
        let (mut plan, mut foreign, mut edited) = (Report::default(), Vec::new(), Vec::new());
        let may_go = |name, found: &[u8]| self.discard_edits || record.matches(name, found);
        for (name, contents) in &self.files {
            let path = folder.join(name);
            match Found::at(&path)? {
                Found::File(found) if found == *contents => {}
                Found::File(_) if !record.lists(name) => foreign.push(path),
                Found::File(found) if !may_go(name, &found) => edited.push(path),
                Found::File(_) | Found::Nothing => plan.written.push(name.clone()),
                Found::Other => foreign.push(path),
            }
        }
        for name in record
            .paths()
            .filter(|name| !self.files.contains_key(*name))
        {
            match Found::at(&folder.join(name))? {
                Found::File(found) if may_go(name, &found) => plan.removed.push(name.clone()),
                Found::File(_) => plan.kept.push(name.clone()),
                Found::Nothing | Found::Other => {}
            }
        }
        if !foreign.is_empty() {
            return Err(FolderError::Foreign {
                owner: self.owner.clone(),
                paths: foreign,
            });
        }
        if !edited.is_empty() {
            return Err(FolderError::Edited(edited));
        }
        for name in plan.written.iter().chain(&plan.removed) {
            refuse_read_only(&folder.join(name))?;
        }
        Ok(plan)
    }

    /// Stages every new file, so that a full disk changes nothing, and returns the steps that put
    /// them in place. Between any two steps the record covers every file, old or new.
    fn steps(
        &self,
        folder: &Path,
        staging: &Path,
        before: &Record,
        plan: &Report,
    ) -> Result<Vec<Step>, FolderError> {
        let mut staged = 0;
        let mut place = |to: PathBuf, contents: &[u8]| {
            staged += 1;
            let from = staging.join(staged.to_string());
            let parent = to.parent().unwrap_or(folder);
            fs::create_dir_all(parent).map_err(failed_at(parent))?;
            fs::write(&from, contents).map_err(failed_at(&to))?;
            Ok(Step::Place { from, to })
        };
        let during = before.clone().with(&self.files);
        let after = before.only(&plan.kept).with(&self.files);
        let changes = !(plan.written.is_empty() && plan.removed.is_empty());
        let seal = self.seal.as_ref().filter(|_| changes);

        let mut steps = vec![place(self.record_path(folder), &during.to_json())?];
        let removals = seal.into_iter().chain(&plan.removed);
        steps.extend(removals.map(|name| Step::Remove(folder.join(name))));
        let others = plan.written.iter().filter(|name| Some(*name) != seal);
        for name in others.chain(seal) {
            steps.push(place(folder.join(name), &self.files[name])?);
        }
        steps.push(place(self.record_path(folder), &after.to_json())?);
        Ok(steps)
    }
}

#[cfg(test)]
mod tests;
