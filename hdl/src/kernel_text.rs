//! A kernel as a [`Spec`](crate::Spec) holds it, so that a manifest needs no other file.

use std::collections::BTreeMap;

use grossfloat_kernel::{Kernel, SourceError, Table};
use serde::{Deserialize, Serialize};

/// A kernel's source, with the numbers of its tables.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct KernelText {
    pub text: String,
    pub is_fpcore: bool,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub tables: BTreeMap<String, TableText>,
}

/// The shape of a table, and the texts of its numbers by rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "(Vec<usize>, Vec<String>)")]
pub struct TableText(Vec<usize>, Vec<String>);

impl TryFrom<(Vec<usize>, Vec<String>)> for TableText {
    type Error = String;

    fn try_from((shape, cells): (Vec<usize>, Vec<String>)) -> Result<Self, String> {
        Table::new(&shape, cells).map(|table| Self::of(&table))
    }
}

impl TableText {
    fn of(table: &Table) -> Self {
        Self(table.shape().to_vec(), table.cells().to_vec())
    }

    pub fn table(&self) -> Table {
        Table::new(&self.0, self.1.clone()).expect("it was a table")
    }
}

impl KernelText {
    /// One with no tables.
    pub const fn new(text: String, is_fpcore: bool) -> Self {
        Self {
            text,
            is_fpcore,
            tables: BTreeMap::new(),
        }
    }

    pub fn of(kernel: &Kernel) -> Self {
        let table = |name: &str| Some((name.to_owned(), TableText::of(kernel.table(name)?)));
        Self {
            tables: kernel.tables().filter_map(table).collect(),
            ..Self::new(kernel.source().to_owned(), kernel.is_fpcore())
        }
    }

    /// Reads it. `core` picks one of several FPCores.
    pub fn kernel(&self, core: Option<&str>) -> Result<Kernel, SourceError> {
        let mut kernel = match self.is_fpcore {
            true => Kernel::parse_fpcore(&self.text, core),
            false => Kernel::parse(&self.text),
        }?;
        for (name, table) in &self.tables {
            kernel.set_table(name, table.table())?;
        }
        Ok(kernel)
    }
}
