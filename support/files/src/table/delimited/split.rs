//! Finds what separates the cells, and splits lines at it.

use std::{collections::VecDeque, io::Read};

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use regex::{Captures, regex};

use super::SAMPLE_LINES;
use crate::{
    table::{
        cell::{Place, TableError},
        limits::{MAX_COLUMNS, MAX_LINE_BYTES},
        spelling::{is_comment, is_number},
    },
    text::Lines,
};

/// Any run of white space, as a separator.
pub(super) const BLANKS: char = ' ';

/// A sample ends early after so many bytes.
const SAMPLE_BYTES: usize = 1 << 16;
/// However long they are, since the first may be a title and a header.
const LEAST_SAMPLE_LINES: usize = 4;

/// The cells of one line, or of several that a quote joins.
pub(super) struct Record {
    pub place: Place,
    /// Its first line.
    pub text: String,
    /// There is at least one.
    pub cells: Vec<String>,
    /// A comment, or nothing but empty quotes. Any other record has a cell that is not empty.
    pub is_aside: bool,
    /// The cells whose meaning depends on the decimal mark, with their text under each.
    pub ambiguous: Vec<(usize, [Option<String>; 2])>,
}

impl Record {
    pub fn line(&self) -> u64 {
        self.place.line().unwrap_or_default()
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        (self.cells.iter().map(String::as_str)).filter(|cell| !cell.is_empty())
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let cells: usize = self.cells.iter().map(|cell| 2 * cell.len() + 64).sum();
        cells + 128 * (1 + self.ambiguous.capacity())
    }
}

pub(super) struct Records<R> {
    lines: Lines<R>,
    ahead: VecDeque<(u64, String)>,
    csv: Reader,
    pub separator: char,
}

impl<R: Read> Records<R> {
    /// The records at the start, which show the separator, and a reader of the rest.
    pub fn new(
        mut lines: Lines<R>,
        mut ahead: VecDeque<(u64, String)>,
    ) -> Result<(Vec<Record>, Self), TableError> {
        let comments = ahead.len().saturating_sub(1);
        let declared = ahead.back().and_then(|(_, line)| declared_separator(line));
        ahead.pop_back_if(|_| declared.is_some());
        let mut bytes = 0;
        while let count @ ..SAMPLE_LINES = ahead.len() - comments
            && (bytes < SAMPLE_BYTES || count < LEAST_SAMPLE_LINES)
            && let Some(line) = lines.next_with_tabs()?
        {
            bytes += line.1.len();
            ahead.push_back(line);
        }
        let separator = declared.unwrap_or_else(|| find_separator(&ahead));
        let mut records = Self {
            lines,
            ahead,
            csv: ReaderBuilder::new().delimiter(separator as u8).build(),
            separator,
        };
        let mut sample = Vec::new();
        while !records.ahead.is_empty() {
            sample.extend(records.next()?);
        }
        Ok((sample, records))
    }

    pub fn next(&mut self) -> Result<Option<Record>, TableError> {
        while let Some((line, text)) = self.next_line()? {
            let (place, has_quotes) = (Place::at_line(line), text.contains('"'));
            let mut cells = match has_quotes {
                true => self.split_quoted(place, &text)?,
                false => split_plain(&text, self.separator),
            };
            let (is_empty, is_comment) = (cells.iter().all(String::is_empty), is_comment(&text));
            if cells.len() > MAX_COLUMNS + 1 && !is_comment {
                return Err(place.error(format!("a table may have {MAX_COLUMNS} columns at most")));
            } else if !is_empty || has_quotes {
                cells.resize(cells.len().max(1), String::new());
                return Ok(Some(Record {
                    place,
                    text,
                    cells,
                    is_aside: is_empty || is_comment,
                    ambiguous: Vec::new(),
                }));
            }
        }
        Ok(None)
    }

    fn next_line(&mut self) -> Result<Option<(u64, String)>, TableError> {
        match self.ahead.pop_front() {
            None => Ok(self.lines.next_with_tabs()?),
            line => Ok(line),
        }
    }

    fn split_quoted(&mut self, place: Place, first: &str) -> Result<Vec<String>, TableError> {
        self.csv.reset();
        let (mut cells, mut cell, mut bytes) = (Vec::new(), Vec::new(), 0);
        let (mut text, mut buffer) = (first.to_owned(), [0; 1024]);
        loop {
            bytes += text.len();
            let tight = without_blanks_before_quotes(&text, self.separator) + "\n";
            let mut rest = tight.as_bytes();
            while !rest.is_empty() {
                let (result, read, written) = self.csv.read_field(rest, &mut buffer);
                rest = &rest[read..];
                cell.extend_from_slice(&buffer[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    let text = String::from_utf8_lossy(&cell).trim().to_owned();
                    cell.clear();
                    if !text.is_empty() || self.separator != BLANKS {
                        cells.push(text);
                    }
                    if record_end || cells.len() > MAX_COLUMNS + 1 {
                        return Ok(without_comment(cells));
                    }
                }
            }
            if is_comment(first) {
                return Ok(cells);
            }
            match self.next_line()? {
                Some((_, next)) if bytes + next.len() <= MAX_LINE_BYTES => text = next,
                _ => return Err(place.error("a quote is never closed")),
            }
        }
    }
}

/// Excel's `sep=;`.
fn declared_separator(line: &str) -> Option<char> {
    regex!(r#"^"*sep=([,;\t|])"#).captures(line)?[1]
        .parse()
        .ok()
}

/// The first of semicolon, tab and comma that most lines with numbers have.
fn find_separator(sample: &VecDeque<(u64, String)>) -> char {
    let lines = sample.iter().filter(|(_, line)| !is_comment(line));
    let lines: Vec<String> = lines.map(|(_, line)| outline(line)).collect();
    let has_number = |line: &String| regex!(r"[\s,;\[\]]").split(line).any(is_number);
    let is_named = |line: &String| line.starts_with(char::is_alphabetic);
    let mut rows = likely_rows(&lines, is_named, has_number);
    if rows.is_empty() {
        rows = lines.iter().collect();
    }
    let most =
        |test: &dyn Fn(&str) -> bool| 2 * rows.iter().filter(|row| test(row)).count() > rows.len();
    // Tabs that only line columns up come in varying numbers, or among spaces.
    let tabs = |row: &str| row.matches('\t').count();
    let usual_tabs = rows.last().map_or(0, |row| tabs(row));
    let is_several =
        |cell: &str| cell.trim().contains(' ') && cell.split_whitespace().all(is_number);
    let lines_up = |row: &&String| {
        let has_gaps = row.contains("\t\t") || row.starts_with('\t');
        let differs = |other: &&String| tabs(other) != tabs(row) && tabs(other) > 0;
        has_gaps && rows.iter().any(differs) || row.split('\t').any(is_several)
    };
    let has_tabs =
        |row: &str| row.trim().contains('\t') && tabs(row) == usual_tabs && !row.contains(",\t");
    let is_inside = |mark, line: &str| line.trim_end().trim_end_matches(mark).contains(mark);
    // After a lone number, a mark that parts the cells of another line leaves a cell empty.
    let parts_cells = |mark: char| {
        let is_known = lines.iter().any(|line| is_inside(mark, line));
        let ends_first_cell = |row: &str| row.split_once(mark).is_some_and(|it| is_number(it.0));
        most(&|row| is_inside(mark, row) || is_known && ends_first_cell(row))
    };
    if parts_cells(';') {
        ';'
    } else if most(&has_tabs) && !rows.iter().any(lines_up) {
        '\t'
    } else if parts_cells(',') {
        ','
    } else {
        BLANKS
    }
}

/// A line with a mark in place of each quoted text, and with no comment after a number.
fn outline(line: &str) -> String {
    let mark = |quoted: &Captures| match is_number(&quoted[1].replace(',', ".")) {
        true => "0",
        false => "x",
    };
    let line = regex!(r#""([^"]*)"?"#).replace_all(line, mark);
    let commented = regex!(r"^([^#]*[0-9]([^#]*[[:xdigit:].,;])?\s*)#.*");
    commented.replace(&line, "$1").into()
}

pub(super) fn split_plain(line: &str, separator: char) -> Vec<String> {
    let line = match separator {
        BLANKS => line.trim_end().trim_end_matches([',', ';']),
        _ => line.trim_end_matches(|last| last == ';' && last != separator),
    };
    // A matrix as NumPy or Matlab prints it.
    let bare = line.trim_start_matches(['[', ' ']);
    let bare = bare.trim_end_matches([',', ' ']).trim_end_matches(']');
    let is_bracketed = (line.starts_with('[') || line.contains(']'))
        && !bare.contains(['[', ']'])
        && !bare.starts_with(char::is_alphabetic);
    let line = if is_bracketed { bare } else { line };
    let owned = |cell: &str| cell.trim().to_owned();
    let most = MAX_COLUMNS + 2;
    without_comment(if separator != BLANKS {
        line.split(separator).take(most).map(owned).collect()
    } else {
        // Blanks may stand within one number, as in `- 2^0 * 1.1`.
        let data = line.split('#').next().unwrap_or_default().trim();
        match data.contains(' ') && is_number(data) {
            true => vec![owned(data)],
            false => line.split_whitespace().take(most).map(owned).collect(),
        }
    })
}

/// A `#` starts a comment after a number, or where a blank follows it. A label may hold others.
fn without_comment(mut cells: Vec<String>) -> Vec<String> {
    let start = (0..cells.len()).find_map(|index| {
        let (before, after) = cells[index].split_once('#')?;
        let starts = match before.trim_end() {
            "" if index == 0 || !is_comment(&cells[index]) => false,
            "" => after.is_empty() || after.starts_with(' ') || is_number(&cells[index - 1]),
            before => is_number(&before.replace(',', ".")),
        };
        starts.then(|| (index, before.trim_end().len()))
    });
    if let Some((index, kept)) = start {
        cells[index].truncate(kept);
        cells.truncate(index + usize::from(kept > 0));
    }
    cells
}

/// CSV has no blanks ahead of an opening quote, but people type them.
fn without_blanks_before_quotes(line: &str, separator: char) -> String {
    let quoted = regex!(r#"(?:([,;\t|]) +)?("[^"]*"?)"#);
    match separator {
        BLANKS => line.trim_end_matches([',', ';']).replace('\t', " "),
        _ if line.contains(" \"") => quoted.replace_all(line, "$1$2").into(),
        _ => line.to_owned(),
    }
}

/// The lines with numbers, but for titles such as `Results for 2024`, which have a header below.
pub(super) fn likely_rows<T>(
    lines: &[T],
    is_named: impl Fn(&T) -> bool,
    has_number: impl Fn(&T) -> bool,
) -> Vec<&T> {
    let named = lines.iter().take_while(|line| is_named(line)).count();
    let above_last_row = lines.iter().rposition(&has_number).unwrap_or(0);
    let top = &lines[..named.min(above_last_row)];
    let header = top.iter().rposition(|line| !has_number(line)).unwrap_or(0);
    lines[header..].iter().filter(|it| has_number(it)).collect()
}
