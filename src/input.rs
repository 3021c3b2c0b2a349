//! A file named on the command line, or standard input.

use std::{
    fs::File,
    io::{self, BufRead, BufReader},
    path::Path,
};

use anyhow::{Context, ensure};

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub source: Box<dyn BufRead>,
    /// In bytes, and 0 if it is not known.
    pub size: u64,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> anyhow::Result<Self> {
        if path == "-" {
            return Ok(Self {
                name: "standard input".to_owned(),
                source: Box::new(io::stdin().lock()),
                size: 0,
            });
        }
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
        let found = file.metadata()?;
        ensure!(!found.is_dir(), "{name} is a folder, not a file");
        Ok(Self {
            name,
            source: Box::new(BufReader::new(file)),
            size: found.len(),
        })
    }
}
