//! Text with a row on each line: CSV and its kin.

mod header;
mod layout;
mod marks;
mod split;

use std::collections::VecDeque;

use regex::regex;

use super::{
    Bytes, Head, HeaderRow,
    cell::{Row, TableError, Warnings},
};
use crate::text::Lines;
use layout::Layout;
use marks::Marks;
use split::{Record, Records};

/// The lines at the start of a file, by which its separator and layout are judged.
pub(super) const SAMPLE_LINES: usize = 100;
/// The most memory for rows that wait until a later one shows the decimal mark.
const MAX_WAITING_BYTES: usize = 32 << 20;

pub(super) struct Delimited<'a> {
    records: Box<dyn Iterator<Item = Result<Record, TableError>> + 'a>,
    layout: Layout,
    marks: Marks,
    waiting: VecDeque<Record>,
    may_wait: bool,
}

impl<'a> Delimited<'a> {
    /// `top` has the comments at the top, and the first line that is none.
    pub fn new(
        lines: Lines<Bytes<'a>>,
        top: VecDeque<(u64, String)>,
        header: HeaderRow,
        warnings: &mut Warnings,
    ) -> Result<(Self, Head), TableError> {
        let (mut sample, mut rest) = Records::new(lines, top)?;
        let first = sample.iter().find(|record| !record.is_aside);
        let is_quoted = first.is_some_and(|record| record.text.contains('"'));
        let (layout, head) = Layout::of(&mut sample, rest.separator, header, warnings)?;
        let marks = Marks::new(&layout.kept, rest.separator, is_quoted);
        let rest = std::iter::from_fn(move || rest.next().transpose());
        let table = Self {
            records: Box::new(sample.into_iter().map(Ok).chain(rest)),
            layout,
            marks,
            waiting: VecDeque::new(),
            may_wait: true,
        };
        Ok((table, head))
    }

    /// Returns false at the end.
    pub fn read_row(&mut self, row: &mut Row, warnings: &mut Warnings) -> Result<bool, TableError> {
        let mut held = 0;
        while (self.waiting.is_empty() || self.may_wait && !self.marks.is_settled())
            && let Some(mut record) = self.records.next().transpose()?
        {
            if (!record.is_aside || self.layout.is_row(&record, warnings)?)
                && !is_total(&record, warnings)
            {
                self.marks.observe(&mut record)?;
                held += record.bytes();
                self.may_wait &= held < MAX_WAITING_BYTES;
                self.waiting.push_back(record);
            }
        }
        let Some(mut record) = self.waiting.pop_front() else {
            return Ok(false);
        };
        self.layout.check(&record)?;
        self.marks.resolve(&mut record)?;
        row.start(record.place);
        for &index in &self.layout.kept {
            let text = super::spelling::with_exponent_letter(&record.cells[index], 3);
            row.push(&text, record.place.in_column(index, record.cells.len()));
        }
        Ok(true)
    }
}

/// Only a plain `Total` is surely one: `Subtotal` or `Total fat` may be an item like any other.
fn is_total(record: &Record, warnings: &mut Warnings) -> bool {
    let words = regex!(
        r"(?i)(^|\PL)((sub)?total(s|e|t)?|totaal|(zwischen|gesamt)?summe|gesamt|sum)(\PL|$)"
    );
    if !words.is_match(&record.text) {
        return false;
    }
    let label = record.filled().next().unwrap_or_default();
    let is_plain = regex!("(?i)^(totals?|grand total):*$").is_match(label);
    let text = match is_plain {
        true => "left out, as a spreadsheet's row of totals",
        false => "read like any row, though by its label it may hold totals of the others",
    };
    warnings.add(record.place, text);
    is_plain
}
