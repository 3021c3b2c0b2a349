//! What an engine says of a row.

use grossfloat_golden::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowStatus {
    Ok,
    StepLimit,
    /// Even `T+1` digits left a doubt.
    Uncertain,
    BadIndex,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowOutcome {
    pub status: RowStatus,
    /// `prec` at the end.
    pub digits: usize,
    /// Each at its shortest length. There are none unless the status is `Ok`.
    pub outputs: Vec<Number>,
}
