//! Decides what `1,234` and `1.234` mean, by the numbers that can be read in one way only.

use super::split::Record;
use crate::table::{
    cell::TableError,
    spelling::DecimalMark::{self, Comma, Point},
};

/// The first line on which each mark is plainly the decimal one.
type Evidence = [Option<u64>; 2];

#[derive(Clone, Default)]
struct Column {
    evidence: Evidence,
    has_ambiguous: bool,
    /// How an ambiguous cell was handed out, and its line.
    read_as: Option<(DecimalMark, u64)>,
}

pub(super) struct Marks {
    columns: Vec<Column>,
    file: Evidence,
    /// Commas are no separators, or the first record has quotes.
    allows_commas: bool,
    /// With no evidence, semicolons between the cells speak for commas within them.
    presumes_comma: bool,
}

impl Marks {
    pub fn new(kept: &[usize], separator: char, starts_quoted: bool) -> Self {
        Self {
            columns: vec![Column::default(); kept.last().map_or(0, |last| last + 1)],
            allows_commas: starts_quoted || ";\t|".contains(separator),
            presumes_comma: separator == ';',
            file: [None; 2],
        }
    }

    /// Whether every column with an ambiguous cell has shown its mark.
    pub fn is_settled(&self) -> bool {
        (self.columns.iter()).all(|column| !column.has_ambiguous || column.evidence != [None; 2])
    }

    /// Rewrites the numbers that have one reading, and lists the others in the record.
    pub fn observe(&mut self, record: &mut Record) -> Result<(), TableError> {
        let (line, allows_commas) = (
            record.line(),
            self.allows_commas || record.text.contains('"'),
        );
        let cells = record.cells.iter_mut().zip(&mut self.columns);
        for (index, (cell, column)) in cells.enumerate() {
            let is_bare = cell.bytes().all(|it| it.is_ascii_graphic() && it != b',');
            // Most cells can tell nothing new of a column that has shown a decimal point.
            let fraction = cell.split_once('.').map_or("", |(_, fraction)| fraction);
            let may_group = fraction.contains('.') || fraction.len() == 3 && !column.has_ambiguous;
            if is_bare && !may_group && column.evidence[Point as usize].is_some() {
                continue;
            }
            let shown = match [Point, Comma].map(|mark| mark.read(cell)) {
                [Some(_), None] if is_bare => Point,
                [Some(point), Some(comma)] if point == comma => {
                    *cell = if allows_commas { point } else { continue };
                    continue;
                }
                [Some(text), None] if allows_commas => {
                    *cell = text;
                    Point
                }
                [None, Some(text)] if allows_commas && !is_bare => {
                    *cell = text;
                    Comma
                }
                [point, Some(comma)] => {
                    self.presumes_comma &= point.is_none() || !is_bare;
                    column.has_ambiguous = true;
                    let is_clear = point.is_none() && allows_commas;
                    let point = point.filter(|_| allows_commas);
                    record.ambiguous.push((index, [point, Some(comma)]));
                    // `1.234.567` among decimal points is rather a damaged number.
                    if is_clear { Comma } else { continue }
                }
                _ => continue,
            };
            column.evidence[shown as usize].get_or_insert(line);
            self.file[shown as usize].get_or_insert(line);
        }
        for (index, column) in self.columns.iter().enumerate() {
            if let Some((mark, line)) = column.read_as
                && self.mark(index).map(|mark| mark.unwrap_or(Point)) != Ok(mark)
            {
                let mark = ["point", "comma"][mark as usize];
                return Err(record.place.error(format!(
                    "its decimal mark is not the {mark} by which line {line} was read; {ADVICE}"
                )));
            }
        }
        Ok(())
    }

    /// Rewrites the ambiguous numbers. With no evidence they stay, so `1,234` is no number.
    pub fn resolve(&mut self, record: &mut Record) -> Result<(), TableError> {
        for (index, mut readings) in std::mem::take(&mut record.ambiguous) {
            let mark = self.mark(index).map_err(|[point, comma]| {
                let place = record.place.in_column(index, record.cells.len());
                place.error(format!(
                    "{:.40} is ambiguous, since line {point} has a decimal point and line {comma} \
                     a decimal comma; {ADVICE}",
                    record.cells[index]
                ))
            })?;
            if let Some(text) = mark.and_then(|mark| readings[mark as usize].take()) {
                record.cells[index] = text;
            }
            self.columns[index].read_as = Some((mark.unwrap_or(Point), record.line()));
        }
        Ok(())
    }

    /// The mark that the column shows, or else the file. If that is both, the error has their lines.
    fn mark(&self, column: usize) -> Result<Option<DecimalMark>, [u64; 2]> {
        match (self.columns[column].evidence, self.file) {
            ([Some(point), Some(comma)], _) | ([None, None], [Some(point), Some(comma)]) => {
                Err([point, comma])
            }
            ([Some(_), None], _) | ([None, None], [Some(_), None]) => Ok(Some(Point)),
            ([None, None], [None, None]) => Ok(self.presumes_comma.then_some(Comma)),
            _ => Ok(Some(Comma)),
        }
    }
}

const ADVICE: &str = "write every decimal mark as a point, and leave out thousands separators";
