//! Tells titles and the header from the rows, and finds the columns' names.

use super::split::{BLANKS, Record, likely_rows, split_plain};
use crate::table::{
    cell::TableError,
    spelling::{DecimalMark, is_name, is_number, is_numeric},
};

/// The first record of names that is as wide as the rows, or else the last above them. Titles may
/// come ahead of it, but nothing that may be a row.
pub(super) fn find(sample: &[&Record], separator: char) -> Option<usize> {
    // pandas numbers the columns that have no names.
    if let [first, second, ..] = sample
        && first.cells[0].is_empty()
        && !second.cells[0].is_empty()
        && (first.cells[1..].iter().zip(0..)).all(|(cell, index)| *cell == format!("{index}"))
    {
        return Some(0);
    }
    let is_named = |record: &&Record| record.filled().next().is_some_and(is_name);
    let has_number = |record: &&Record| record.filled().any(is_numeric);
    let count = |record: &&Record| record.filled().count();
    let rows = likely_rows(sample, is_named, has_number);
    let mut widths: Vec<_> = rows.into_iter().map(count).collect();
    widths.sort_unstable();
    let width = widths.get(widths.len() / 2).copied().unwrap_or(0);
    let is_no_row = |it: &&&Record| is_named(it) && (!has_number(it) || count(it) != width);
    let above = sample.iter().take_while(is_no_row).count();
    let mut names = (0..above).filter(|&index| !has_number(&sample[index]));
    let fits = |&index: &usize| match count(&sample[index]) {
        count if separator == BLANKS && width > 0 => count == width,
        count => count >= width,
    };
    names.clone().find(fits).or(names.next_back())
}

/// The name that a record gives each cell of the rows, if any, and whether it is surely a header.
///
/// R's `write.table` gives the rows' labels no name. Only its quotes tell that from a title, so
/// without them the names serve, but the labels stay a column.
pub(super) fn names(
    header: &Record,
    rows: &[&Record],
    separator: char,
) -> Result<(Vec<String>, bool), TableError> {
    let Some(row) = rows.first() else {
        return Ok((header.cells.clone(), true));
    };
    let last = row.cells.iter().rposition(|cell| !cell.is_empty());
    let (given, needed) = (header.cells.len(), last.map_or(0, |last| last + 1));
    let shifted = || [&[String::new()], &header.cells[..]].concat();
    let has_quoted_label = row.text.starts_with('"') && row.text.matches('"').count() < 2 * needed;
    let has_label = |(row, number): (&&Record, u64)| {
        !is_numeric(&row.cells[0]) || row.cells[0] == number.to_string()
    };
    if given + 1 == needed && header.text.starts_with('"') && has_quoted_label {
        Ok((shifted(), true))
    } else if separator == BLANKS && needed == 1 {
        Ok((vec![header.cells.join(" ")], true))
    } else if separator == ',' && given == 1 && rows.iter().all(may_be_one_number) {
        Err(row.place.error(
            "the header names one column, but this line has a comma; write a decimal comma as a \
             point, or put the number in quotes",
        ))
    } else if given == needed || given > needed && separator != BLANKS {
        Ok((header.cells.clone(), true))
    } else if given + 1 == needed && separator != ',' && rows.iter().zip(1..).all(has_label) {
        Ok((shifted(), false))
    } else {
        Ok((Vec::new(), false))
    }
}

/// A name for each column, as `numpy.savetxt` writes them.
pub(super) fn in_comment(comment: &str, separator: char, columns: usize) -> Option<Vec<String>> {
    let text = comment.trim_start_matches(['#', '%', '/', ' ', '\t']);
    let splits = [separator, ',', BLANKS].map(|separator| split_plain(text, separator));
    (splits.into_iter()).find(|names| names.len() == columns && names.iter().all(|it| is_name(it)))
}

/// As in `(m), [kg], -`.
pub(super) fn is_units(record: &Record) -> bool {
    let is_unit = |cell: &str| regex::regex!(r"^[(\[](\PN|$)").is_match(cell);
    record.filled().any(is_unit) && record.filled().all(|cell| is_unit(cell) || cell == "-")
}

/// As `1,5` and `1,234.5` are.
pub(super) fn may_be_one_number(record: &&Record) -> bool {
    is_number(&record.cells.join(".")) || DecimalMark::Point.read(&record.cells.join(",")).is_some()
}
