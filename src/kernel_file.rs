//! A kernel named on the command line, with its tables.

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use grossfloat_files::{table::HeaderRow, text};
use grossfloat_kernel::{
    CompileError, Compiled, Kernel, MAX_ELEMENTS, MAX_SOURCE_BYTES, Options, SourceError, Table,
};

use crate::{
    input::{self, Input},
    output,
};

pub struct KernelFile {
    /// What messages call it.
    name: String,
    pub kernel: Kernel,
}

/// The value of `--table`.
#[derive(Clone, PartialEq)]
pub struct TableFile {
    name: String,
    pub path: PathBuf,
}

impl std::str::FromStr for TableFile {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, path) = text
            .split_once('=')
            .ok_or("write the table's name, '=' and a file, as in c=series.csv")?;
        Ok(Self {
            name: name.trim().to_owned(),
            path: path.into(),
        })
    }
}

impl KernelFile {
    /// It prints the kernel's warnings.
    pub fn read(path: &Path, core: Option<&str>, tables: &[TableFile]) -> anyhow::Result<Self> {
        let Input { name, source, .. } = Input::open(path)?;
        let source = text::read_whole(source, MAX_SOURCE_BYTES).with_context(|| name.clone())?;
        let is_fpcore = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("fpcore"))
            || source.trim_start().starts_with(['(', ';']) && source.contains("FPCore");
        ensure!(
            is_fpcore || core.is_none(),
            "--core picks an FPCore, and {name} holds none"
        );
        let kernel = match is_fpcore {
            true => Kernel::parse_fpcore(&source, core),
            false => Kernel::parse(&source),
        };
        let mut kernel = kernel.map_err(|error| anyhow!(marked(&name, &error)))?;
        for warning in kernel.warnings() {
            output::note(format_args!("warning: {}", marked(&name, warning)));
        }
        for (at, table) in tables.iter().enumerate() {
            let is_first = tables[..at]
                .iter()
                .all(|earlier| earlier.name != table.name);
            ensure!(is_first, "--table names {} twice", table.name);
            kernel
                .set_table(&table.name, read_table(&table.path)?)
                .with_context(|| name.clone())?;
        }
        Ok(Self { name, kernel })
    }

    pub fn compile(&self, options: Options) -> anyhow::Result<Compiled> {
        self.kernel.compile(options).map_err(|error| match error {
            CompileError::Source(error) => anyhow!(marked(&self.name, &error)),
            other => anyhow!("{}: {other}", self.name),
        })
    }
}

fn marked(name: &str, error: &SourceError) -> String {
    match error.excerpt() {
        Some(excerpt) => format!("{name}: {error}\n{excerpt}"),
        None => format!("{name}: {error}"),
    }
}

/// One row or one column is a vector.
fn read_table(path: &Path) -> anyhow::Result<Table> {
    let Input { name, source, .. } = Input::open(path)?;
    let mut table = input::table(&name, source, HeaderRow::Inferred)?;
    let any = grossfloat::Precision::full(grossfloat::Format::default());
    let (mut cells, mut rows) = (Vec::new(), 0);
    while let Some(row) = table.next_row().with_context(|| name.clone())? {
        rows += 1;
        ensure!(
            cells.len() + row.len() <= MAX_ELEMENTS,
            "{name}: a table may have {MAX_ELEMENTS} numbers at most"
        );
        for cell in row.cells() {
            let _ = any
                .parse(cell.text)
                .map_err(|cause| cell.error(cause))
                .with_context(|| name.clone())?;
            cells.push(cell.text.to_owned());
        }
    }
    for warning in table.warnings() {
        output::note(format_args!("warning: {name}: {warning}"));
    }
    ensure!(!cells.is_empty(), "{name}: the table has no numbers");
    let shape = match rows == 1 || rows == cells.len() {
        true => vec![cells.len()],
        false => vec![rows, cells.len() / rows],
    };
    Table::new(&shape, cells).map_err(|cause| anyhow!("{name}: {cause}"))
}
