//! The numbers of a `table`, which all rows share.

use crate::syntax::elements;

/// The texts of a table's numbers. Each is rounded as an input is, once the format is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(crate) shape: Vec<usize>,
    pub(crate) cells: Vec<String>,
}

impl Table {
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    pub fn cells(&self) -> &[String] {
        &self.cells
    }

    /// `cells` lie by rows. It fails with a message unless they fill the shape, within the limit.
    pub fn new(shape: &[usize], cells: Vec<String>) -> Result<Self, String> {
        match elements(shape)? == cells.len() && !shape.is_empty() {
            true => Ok(Self {
                shape: shape.to_vec(),
                cells,
            }),
            false => Err(format!(
                "{} numbers do not fill a table of the shape {shape:?}",
                cells.len()
            )),
        }
    }
}
