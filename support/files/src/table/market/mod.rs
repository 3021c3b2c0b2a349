//! Matrix Market files, as NIST defines them and SciPy reads them.

mod banner;

use std::{
    collections::{BTreeMap, HashSet},
    io::Read,
};

use regex::regex;

use super::{
    Head,
    cell::{Cell, Entry, Place, Row, TableError, Warnings},
    limits::{MAX_HELD_ENTRIES, MAX_MARKET_LINE_BYTES},
    spelling::with_exponent_letter,
};
use crate::{numeral::Numeral, text::Lines};
pub(super) use banner::words as banner_words;
use banner::{Banner, Field, Size, Symmetry, whole};

/// A row and a column, from 0.
type Position = (usize, usize);

pub(super) struct Market<R> {
    lines: Lines<R>,
    banner: Banner,
    size: Size,
    /// The entries read.
    done: usize,
    next_in_array: Position,
    seen: HashSet<(u32, u32)>,
    /// The last entry's position, text and place. At first, the place is that of the size.
    current: (Position, String, Place),
    repeated: bool,
    mirror_is_due: bool,
    /// The entries that are still to be handed out in rows.
    by_rows: BTreeMap<Position, (String, Place)>,
}

impl<R: Read> Market<R> {
    /// `banner` was line `number`.
    pub fn new(mut lines: Lines<R>, number: u64, banner: &str) -> Result<(Self, Head), TableError> {
        lines.set_limit(MAX_MARKET_LINE_BYTES);
        let top = Place::at_line(number);
        let banner = Banner::parse(banner).map_err(|cause| top.error(cause))?;
        let Some((place, size)) = next_data(&mut lines)? else {
            return Err(top.error("the file ends before the matrix's size"));
        };
        let size = banner.size(&size).map_err(|cause| place.error(cause))?;
        let head = Head {
            rows: Some(size.rows),
            columns: size.columns,
            ..Head::default()
        };
        let market = Self {
            lines,
            banner,
            size,
            done: 0,
            next_in_array: (banner.first_row(0), 0),
            seen: HashSet::new(),
            current: ((0, 0), String::new(), place),
            repeated: false,
            mirror_is_due: false,
            by_rows: BTreeMap::new(),
        };
        Ok((market, head))
    }

    pub fn next_entry(&mut self, warnings: &mut Warnings) -> Result<Option<Entry<'_>>, TableError> {
        if std::mem::take(&mut self.mirror_is_due) {
            self.mirror();
        } else if !self.read_entry(warnings)? {
            return Ok(None);
        }
        let ((row, column), ref text, place) = self.current;
        Ok(Some(Entry {
            row,
            column,
            cell: Cell { text, place },
            repeated: self.repeated,
        }))
    }

    /// Reads row `index`, and the whole file ahead of the first. Returns false at the end.
    pub fn read_row(&mut self, index: usize, row: &mut Row) -> Result<bool, TableError> {
        let Size { rows, columns, .. } = self.size;
        if rows.saturating_mul(columns) > MAX_HELD_ENTRIES {
            let cause = format!("to be read by rows, it may have {MAX_HELD_ENTRIES} cells at most");
            return Err(self.current.2.error(cause));
        }
        while self.next_entry(&mut Warnings::default())?.is_some() {
            let (position, text, place) = self.current.clone();
            if self.by_rows.insert(position, (text, place)).is_some() {
                return Err(place.error(listed_twice(position)));
            }
        }
        if index >= rows {
            return Ok(false);
        }
        row.start(Place::at_row(index));
        for column in 0..columns {
            match self.by_rows.remove(&(index, column)) {
                Some((text, place)) => row.push(&text, place),
                None => row.push("0", row.place().in_column(column, columns)),
            }
        }
        Ok(true)
    }

    fn mirror(&mut self) {
        let (position, text, _) = &mut self.current;
        *position = (position.1, position.0);
        if self.banner.symmetry == Symmetry::Skew {
            *text = match text.strip_prefix(['-', '−', '–']) {
                Some(magnitude) => magnitude.into(),
                None => format!("-{}", text.strip_prefix('+').unwrap_or(text)),
            };
        }
    }

    /// Returns false at the end.
    fn read_entry(&mut self, warnings: &mut Warnings) -> Result<bool, TableError> {
        let (done, count) = (self.done, self.size.entries);
        let Some((place, line)) = next_data(&mut self.lines)? else {
            let cause = format!("the file ends after {done} of its {count} entries");
            return (done == count)
                .then_some(false)
                .ok_or(self.current.2.error(cause));
        };
        if done == count {
            let cause = format!("the header and size call for {count} entries, but there are more");
            return Err(place.error(cause));
        }
        let (position, text) = self.parse_entry(&line).map_err(|it| place.error(it))?;
        let (row, column) = (position.0 as u32, position.1 as u32);
        self.repeated = self.banner.coordinate && !self.seen.insert((row, column));
        if self.repeated {
            warnings.add(place, listed_twice(position) + "; the values are added");
        }
        self.mirror_is_due = self.banner.symmetry != Symmetry::General && row != column;
        (self.current, self.done) = ((position, text, place), done + 1);
        Ok(true)
    }

    fn parse_entry(&mut self, line: &str) -> Result<(Position, String), String> {
        let words: Vec<_> = line.split_whitespace().collect();
        let (position, words) = self.position(&words)?;
        let text = value(words, self.banner.field)?;
        let (row, column) = (position.0 as u32, position.1 as u32);
        match self.banner.symmetry {
            Symmetry::General => {}
            Symmetry::Skew if row == column && !is_zero(&text) => {
                return Err("a skew-symmetric matrix has a zero diagonal".into());
            }
            // Adding them would double a matrix that was written out in full.
            _ if row != column && self.seen.contains(&(column, row)) => {
                return Err(listed_twice(position)
                    + ", once as its mirror image; list one triangle, or write 'general' in the header");
            }
            _ => {}
        }
        Ok((position, text))
    }

    /// The position of the next entry, and the words that are left for its value.
    fn position<'w>(&mut self, words: &'w [&'w str]) -> Result<(Position, &'w [&'w str]), String> {
        let Size { rows, columns, .. } = self.size;
        if !self.banner.coordinate {
            let (row, column) = self.next_in_array;
            self.next_in_array = match row + 1 < rows {
                true => (row + 1, column),
                false => (self.banner.first_row(column + 1), column + 1),
            };
            return Ok(((row, column), words));
        }
        let values = match self.banner.field {
            Field::Pattern => 0,
            Field::Complex => 2,
            _ => 1,
        };
        let (row, column, rest) = match words {
            [row, rest @ ..] if self.banner.vector && columns == 1 && rest.len() == values => {
                (*row, "1", rest)
            }
            [row, column, rest @ ..] if rest.len() >= values => (*row, *column, rest),
            _ => return Err("expected a row, a column and a value, with spaces between".into()),
        };
        let position = (
            whole(row, "a row", 1, rows)? - 1,
            whole(column, "a column", 1, columns)? - 1,
        );
        Ok((position, rest))
    }
}

/// The next line that holds more than a comment, without its comment.
fn next_data(lines: &mut Lines<impl Read>) -> Result<Option<(Place, String)>, TableError> {
    while let Some(line) = lines.next_line()? {
        let data = line.text.split(['%', '#']).next().unwrap_or_default();
        if !data.is_empty() && !data.starts_with("```") {
            return Ok(Some((Place::at_line(line.number), data.to_owned())));
        }
    }
    Ok(None)
}

fn value(words: &[&str], field: Field) -> Result<String, String> {
    let text = match (field, words) {
        (Field::Pattern, []) => "1".into(),
        (Field::Pattern, _) => {
            return Err("the header says pattern, but this line has a value".into());
        }
        (Field::Complex, [real, imaginary]) if is_zero(imaginary) => (*real).into(),
        (Field::Complex, _) => {
            return Err(
                "complex matrices are not supported, unless every imaginary part is 0".into(),
            );
        }
        (_, [word]) => with_exponent_letter(word, 1).into_owned(),
        // Old Fortran programs print a blank for an exponent's plus sign.
        (_, [digits, exponent]) if digits.ends_with(['e', 'E', 'd', 'D']) => {
            format!("{digits}{exponent}")
        }
        _ => return Err("expected one value on the line, with no space in it".into()),
    };
    if field == Field::Integer && regex!(r"\.0*[1-9][0-9]*$").is_match(&text) {
        return Err(format!(
            "the header says integer, but {text:.30} is not one"
        ));
    }
    Ok(text)
}

fn is_zero(text: &str) -> bool {
    Numeral::parse(text).is_ok_and(|numeral| numeral.is_zero())
}

fn listed_twice((row, column): Position) -> String {
    format!("entry ({}, {}) is listed twice", row + 1, column + 1)
}
