//! A matrix product as blocks that fit the unit's memory.

use std::ops::Range;

use grossfloat_golden::{
    Answer, Flags, Number, Precision, Reduction, ReductionRequest, Rounded, ValueKind,
};
use grossfloat_hdl::serial::packet::BLOCK_DIGITS;

use super::{
    encode::{Block, answers, longest},
    host::SerialHost,
};
use crate::{Host, Task, UnitError, stream::Link};

/// The `dot` packets that are kept in flight, which is more than a unit holds.
const DOTS_AHEAD: usize = 64;

impl<L: Link> SerialHost<L> {
    /// The `dot` of every row with every column, row by row. `progress` is told the entries done.
    ///
    /// Blocks of rows stay on the chip while the columns stream past. Rows that are too long for
    /// that go as `dot` packets. No task may be awaiting its answer.
    pub fn matmul(
        &mut self,
        rows: &[&[Number]],
        columns: &[&[Number]],
        precision: Precision,
        mut progress: impl FnMut(usize),
    ) -> Result<Vec<Rounded>, UnitError> {
        let whole = Block {
            rows,
            columns,
            precision,
        };
        let terms = self.check(whole)?;
        let mut entries = vec![None; rows.len() * columns.len()];
        let (row_digits, column_digits) = (terms * longest(rows), terms * longest(columns));
        if !entries.is_empty() && (1..=BLOCK_DIGITS).contains(&row_digits.max(column_digits)) {
            let blocks = blocks(rows.len(), self.config.lanes(), BLOCK_DIGITS / row_digits);
            self.by_blocks(whole, &blocks, &mut entries, &mut progress)?;
        }
        self.by_dots(whole, &mut entries, &mut progress)?;
        Ok(entries.into_iter().flatten().collect())
    }

    /// Returns the terms of an entry.
    fn check(&self, whole: Block) -> Result<usize, UnitError> {
        let lines = || whole.rows.iter().chain(whole.columns).copied();
        let terms = lines().next().map_or(0, <[Number]>::len);
        let mut formats = lines().flatten().map(Number::format);
        let format = self.format();
        self.check_format(whole.precision.format() == format && formats.all(|of| of == format))?;
        let cause = if !self.has_reduction(Reduction::Dot) {
            "matmul needs dot, which the unit was built without"
        } else if lines().any(|line| line.len() != terms) {
            "the rows and the columns of a matrix product must all be equally long"
        } else if !self.due.is_empty() {
            "a matrix product cannot start while a task awaits its answer"
        } else {
            return Ok(terms);
        };
        Err(UnitError::link(cause))
    }

    fn by_blocks(
        &mut self,
        whole: Block,
        blocks: &[Range<usize>],
        entries: &mut [Option<Rounded>],
        progress: &mut impl FnMut(usize),
    ) -> Result<(), UnitError> {
        let (lanes, width) = (self.config.lanes(), whole.columns.len());
        let mut requests = blocks.iter().map(|block| {
            let rows = &whole.rows[block.clone()];
            Block { rows, ..whole }.request(lanes)
        });
        let mut done = 0;
        for (index, block) in blocks.iter().enumerate() {
            for request in requests.by_ref().take(if index == 0 { 2 } else { 1 }) {
                self.link.send(&request)?;
            }
            let results = answers(self.format(), ValueKind::Number, &self.link.receive()?)?;
            let height = block.len().next_multiple_of(lanes);
            if results.len() != height * width {
                return Err(UnitError::Miscount);
            }
            for (at, result) in results.into_iter().enumerate() {
                let (row, column) = (block.start + at % height, at / height);
                // The rows of a pass share the window, so an entry may yet fit it alone.
                if row < block.end && !result.flags.contains(Flags::INVALID) {
                    entries[row * width + column] = Some(number(result)?);
                    done += 1;
                }
            }
            progress(done);
        }
        Ok(())
    }

    /// Fills in the entries that are missing.
    fn by_dots(
        &mut self,
        whole: Block,
        entries: &mut [Option<Rounded>],
        progress: &mut impl FnMut(usize),
    ) -> Result<(), UnitError> {
        let width = whole.columns.len();
        let missing = (0..entries.len()).filter(|at| entries[*at].is_none());
        let missing: Vec<usize> = missing.collect();
        let mut unasked = missing.iter();
        for (&at, done) in missing.iter().zip(entries.len() - missing.len() + 1..) {
            for next in unasked.by_ref().take(DOTS_AHEAD - self.due.len()) {
                let (row, column) = (whole.rows[next / width], whole.columns[next % width]);
                let dot = ReductionRequest::dot(row.to_vec(), column.to_vec(), whole.precision);
                self.ask(&Task::Reduction(dot.map_err(UnitError::link)?))?;
            }
            entries[at] = Some(number(self.next_answer()?)?);
            progress(done);
        }
        Ok(())
    }
}

fn number(answer: Answer) -> Result<Rounded, UnitError> {
    let refusal = || UnitError::Unreadable("it is not a number".to_owned());
    answer.into_number().ok_or_else(refusal)
}

/// The fewest blocks of at most `most_passes` rows a lane. They are alike in size, since a small
/// one would wait for its columns.
fn blocks(rows: usize, lanes: usize, most_passes: usize) -> Vec<Range<usize>> {
    let passes = rows.div_ceil(lanes);
    let count = passes.div_ceil(most_passes);
    let edge = |index: usize| rows.min(passes * index / count * lanes);
    (0..count).map(|at| edge(at)..edge(at + 1)).collect()
}
