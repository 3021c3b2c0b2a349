//! The list of the files that one owner wrote into a folder.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs, io,
    path::Path,
};

use sha2::{Digest, Sha256};

use super::{disk::is_plain, error::FolderError};

const VERSION: u32 = 1;

#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub(super) struct Record {
    version: u32,
    /// A file has more than one checksum only while a run is replacing it.
    sha256: BTreeMap<String, BTreeSet<String>>,
}

impl Default for Record {
    fn default() -> Self {
        Self {
            version: VERSION,
            sha256: BTreeMap::new(),
        }
    }
}

impl Record {
    pub fn read(path: &Path) -> Result<Self, FolderError> {
        let unreadable = |cause: String| FolderError::Record {
            path: path.to_owned(),
            cause,
        };
        let record: Self = match fs::read(path) {
            Ok(json) => serde_json::from_slice(&json).map_err(|e| unreadable(e.to_string()))?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => Self::default(),
            Err(error) => return Err(unreadable(error.to_string())),
        };
        if record.version != VERSION {
            let cause = format!("its version is {}, not {VERSION}", record.version);
            return Err(unreadable(cause));
        }
        if let Some(name) = record.paths().find(|name| !is_plain(name)) {
            return Err(unreadable(format!("{name:?} is not within the folder")));
        }
        Ok(record)
    }

    pub fn to_json(&self) -> Vec<u8> {
        let json = serde_json::to_string_pretty(self).expect("the keys are strings");
        (json + "\n").into_bytes()
    }

    pub fn paths(&self) -> impl Iterator<Item = &String> {
        self.sha256.keys()
    }

    pub fn lists(&self, name: &str) -> bool {
        self.sha256.contains_key(name)
    }

    /// Whether `found` is what was written. Line ends that Git has turned to CRLF are no edit.
    pub fn matches(&self, name: &str, found: &[u8]) -> bool {
        let known = |bytes: &[u8]| {
            let sums = self.sha256.get(name);
            sums.is_some_and(|sums| sums.contains(&checksum(bytes)))
        };
        known(found)
            || str::from_utf8(found).is_ok_and(|text| known(text.replace("\r\n", "\n").as_bytes()))
    }

    pub fn with(mut self, files: &BTreeMap<String, Vec<u8>>) -> Self {
        for (name, contents) in files {
            let sums = self.sha256.entry(name.clone()).or_default();
            sums.insert(checksum(contents));
        }
        self
    }

    pub fn only(&self, names: &[String]) -> Self {
        let mut record = self.clone();
        record.sha256.retain(|name, _| names.contains(name));
        record
    }
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
