//! A file named on the command line, or standard input.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use anyhow::{Context, ensure};
use grossfloat_files::table::{HeaderRow, Table};

use crate::output;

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

/// Starts to read the table of the file with this name. Only its content decides how.
pub fn table<'a>(
    name: &str,
    source: impl Read + 'a,
    header: HeaderRow,
) -> anyhow::Result<Table<'a>> {
    let table = Table::read_with(source, header).with_context(|| name.to_owned())?;
    let plain_name = name.to_lowercase();
    let plain_name = plain_name.trim_end_matches(".gz");
    if table.shape().is_none() && [".mtx", ".mm"].iter().any(|it| plain_name.ends_with(it)) {
        output::note(format_args!(
            "warning: {name}: its banner may be missing: with no line such as \
             '%%MatrixMarket matrix coordinate real general' at the top, each line is read as a row"
        ));
    }
    Ok(table)
}
