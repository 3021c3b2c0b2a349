//! Which cells are the table's columns, and which lines its rows.

use super::{
    header,
    split::{BLANKS, Record},
};
use crate::table::{
    Head, HeaderRow,
    cell::{TableError, Warnings},
    spelling::{is_name, is_numeric, is_overflow},
};

pub(super) struct Layout {
    /// For each column of the table, its place among a record's cells.
    pub kept: Vec<usize>,
    /// 1 if a record's first cell is the row's label, as pandas and R write it, and else 0.
    labels: usize,
    /// Whether the first row does.
    starts_with_number: bool,
    separator: char,
}

impl Layout {
    /// Judges by a file's first records, and takes the titles and the header off them.
    pub fn of(
        all: &mut Vec<Record>,
        separator: char,
        header_row: HeaderRow,
        warnings: &mut Warnings,
    ) -> Result<(Self, Head), TableError> {
        let sample: Vec<_> = all.iter().filter(|record| !record.is_aside).collect();
        let header_at = match header_row {
            HeaderRow::Inferred => header::find(&sample, separator),
            HeaderRow::First => (!sample.is_empty()).then_some(0),
            HeaderRow::Absent => None,
        };
        let is_preamble =
            |&it: &usize| header_at.is_some_and(|at| it <= at || header::is_units(sample[it]));
        let (preamble, rows) = sample.split_at((0..sample.len()).take_while(is_preamble).count());
        let names = header_at.map(|at| header::names(sample[at], rows, separator));
        let (names, has_header) = names.transpose()?.unwrap_or_default();
        for (index, record) in preamble.iter().enumerate() {
            if Some(index) != header_at || names.is_empty() {
                let text = "left out, as neither a header nor a row of numbers";
                warnings.add(record.place, text);
            } else if !has_header {
                let text = "left out, but its words name the columns after the first";
                warnings.add(record.place, text);
            }
        }
        let first = rows.first().map_or(&[][..], |row| &row.cells);
        let top = if has_header { &names } else { first };
        let is_filled =
            |cells: &[String], at: usize| cells.get(at).is_some_and(|it| !it.is_empty());
        let labels = usize::from(has_header && !is_filled(top, 0));
        let kept: Vec<_> = (labels..top.len())
            .filter(|&at| is_filled(top, at) || rows.iter().any(|row| is_filled(&row.cells, at)))
            .collect();
        let mut names: Vec<_> = kept.iter().flat_map(|&at| names.get(at)).cloned().collect();
        if let (HeaderRow::Inferred, [], [row, _, ..], [corner, _, ..]) =
            (header_row, &names[..], rows, &kept[..])
            && (row.cells[*corner].is_empty() || row.filled().any(is_name))
        {
            let text = "read as a row, since it has numbers, but it may be a header";
            warnings.add(row.place, text);
        }
        if let ([], Some(comment)) = (&names[..], all.iter().take_while(|it| it.is_aside).last()) {
            names = header::in_comment(&comment.text, separator, kept.len()).unwrap_or_default();
        }
        let head = Head {
            rows: None,
            columns: kept.len(),
            names,
            has_header,
            may_have_decimal_commas: (separator, kept.len(), has_header) == (',', 2, false)
                && rows.iter().all(header::may_be_one_number),
        };
        let layout = Self {
            kept,
            labels,
            starts_with_number: first.first().is_some_and(|cell| is_numeric(cell)),
            separator,
        };
        let preamble_end = preamble.last().map_or(0, |record| record.line());
        all.retain(|record| record.line() > preamble_end);
        Ok((layout, head))
    }

    /// Refuses a record that lacks a cell for a column, or has one beside them.
    pub fn check(&self, Record { cells, place, .. }: &Record) -> Result<(), TableError> {
        let filled = || (self.labels..cells.len()).filter(|&at| !cells[at].is_empty());
        let is_long_enough = self.kept.last().is_some_and(|&last| last < cells.len());
        if is_long_enough && filled().all(|at| self.kept.binary_search(&at).is_ok()) {
            return Ok(());
        }
        let (found, wanted) = (filled().count(), self.kept.len());
        let counts = format!("expected {wanted} cells, as in the lines above, but found {found}");
        Err(if found == wanted {
            place.error("its cells are not in the columns of the lines above")
        } else if self.separator == ',' && (found == 1 || wanted == 1) {
            place.error(counts + "; write a decimal comma as a point")
        } else {
            place.error(counts)
        })
    }

    /// Whether a comment, or a line of empty quotes, is a row after all. None that has a row's
    /// cells is left out in silence.
    pub fn is_row(&self, aside: &Record, warnings: &mut Warnings) -> Result<bool, TableError> {
        let (first, mut rest) = (&aside.cells[0], aside.filled().skip(1));
        let word = first.trim_start_matches(['#', '%', '/']);
        let has_cells = match self.kept[..] {
            [] => word.contains(char::is_numeric) || rest.any(is_numeric),
            [0] if rest.next().is_some() => false,
            [0] if first.is_empty() || is_overflow(first) => return Ok(true),
            [0] => regex::regex!(r"^[\pN\p{Lu}]\P{Ll}*$").is_match(word),
            _ if self.check(aside).is_err() => false,
            _ if self.separator == BLANKS && word.is_empty() => rest.all(is_numeric),
            _ => rest.any(is_numeric),
        };
        if !has_cells || is_overflow(first) {
            return Ok(has_cells);
        }
        let doubt = "may be a row or a comment. Put a row's first cell in quotes";
        let may_be_label = self.kept.last() > Some(&0) && !self.starts_with_number;
        if may_be_label && word.starts_with(|symbol: char| !symbol.is_whitespace()) {
            let cause = format!("it {doubt}, or a blank after a comment's mark");
            return Err(aside.place.error(cause));
        }
        warnings.add(aside.place, format!("left out, though it {doubt}"));
        Ok(false)
    }
}
