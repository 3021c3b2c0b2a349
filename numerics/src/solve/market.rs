//! Reads Matrix Market files from their decimal text.

use std::io::{BufRead, Read};

use flate2::bufread::MultiGzDecoder;
use grossfloat_golden::{Format, LineError, Lines};

use crate::Ball;

/// The most rows or columns of a matrix. The factors are stored dense.
pub const MAX_ORDER: usize = 2000;
/// The most bytes in a line of a Matrix Market file.
pub const MAX_LINE: usize = 16_384;

/// A file that holds no matrix that can be solved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    #[error("line {line}: {cause}")]
    Invalid { line: u64, cause: String },
    #[error(transparent)]
    Unreadable(#[from] LineError),
}

/// A real matrix, rounded to a format, that remembers which entries were rounded.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(super) format: Format,
    pub(super) rows: usize,
    /// The row and value of each entry other than zero.
    pub(super) columns: Vec<Vec<(usize, Ball)>>,
}

impl Matrix {
    /// Reads a Matrix Market file, plain or compressed with gzip.
    pub fn read(mut source: impl BufRead, format: Format) -> Result<Self, MatrixError> {
        let compressed = source
            .fill_buf()
            .is_ok_and(|head| head.starts_with(b"\x1f\x8b"));
        match compressed {
            true => Self::read_text(MultiGzDecoder::new(source), format),
            false => Self::read_text(source, format),
        }
    }

    fn read_text(source: impl Read, format: Format) -> Result<Self, MatrixError> {
        let mut lines = Lines::with_limit(source, MAX_LINE);
        let (mut header, mut entries, mut last) = (None, None::<Entries>, 1);
        while let Some(line) = lines.next_line()? {
            last = line.number;
            let invalid = |cause| MatrixError::Invalid { line: last, cause };
            let data = line.text.split('%').next().unwrap_or_default().trim_end();
            match (header, &mut entries) {
                (None, _) => header = Some(Header::parse(line.text).map_err(invalid)?),
                _ if data.is_empty() => {}
                (Some(header), None) => {
                    entries = Some(Entries::sized(header, data, format).map_err(invalid)?)
                }
                (_, Some(entries)) => entries.add(data).map_err(invalid)?,
            }
        }
        let cause = match (header, entries) {
            (_, Some(entries)) if entries.done == entries.count => return Ok(entries.matrix),
            (_, Some(Entries { done, count, .. })) => {
                format!("the file ends after {done} of its {count} entries")
            }
            (Some(_), None) => "the file ends before the matrix's size".into(),
            (None, None) => "the file is empty".into(),
        };
        Err(MatrixError::Invalid { line: last, cause })
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns.len())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

#[derive(Clone, Copy)]
struct Header {
    coordinate: bool,
    integer: bool,
    symmetry: Symmetry,
}

const BANNER: &str = "%%MatrixMarket matrix array real general";

impl Header {
    fn parse(line: &str) -> Result<Self, String> {
        let line = line.to_lowercase();
        let rest = line
            .strip_prefix('%')
            .map(|rest| rest.trim_start_matches(['%', ' ']));
        let Some(rest) = rest.and_then(|rest| rest.strip_prefix("matrixmarket")) else {
            return Err(format!(
                "a Matrix Market file begins with a line like '{BANNER}'"
            ));
        };
        let ["matrix", layout, field, symmetry] = rest.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(format!("expected five words, as in '{BANNER}'"));
        };
        let coordinate = match layout {
            "coordinate" => true,
            "array" => false,
            _ => {
                return Err(format!(
                    "unknown layout {layout:?}; expected array or coordinate"
                ));
            }
        };
        let integer = match field {
            "integer" | "unsigned-integer" => true,
            "real" | "double" => false,
            "pattern" => {
                return Err("a pattern matrix has no values, so it cannot be solved".into());
            }
            "complex" => {
                return Err("complex matrices are not supported, only real and integer".into());
            }
            _ => return Err(format!("unknown field {field:?}; expected real or integer")),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => {
                return Err(format!(
                    "unknown symmetry {symmetry:?}; expected general, symmetric or skew-symmetric"
                ));
            }
        };
        Ok(Self {
            coordinate,
            integer,
            symmetry,
        })
    }

    /// The places that an array file lists, in its order.
    fn places(self, rows: usize, columns: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..columns).flat_map(move |column| {
            let first = match self.symmetry {
                Symmetry::General => 0,
                Symmetry::Symmetric => column,
                Symmetry::Skew => column + 1,
            };
            (first..rows).map(move |row| (row, column))
        })
    }

    /// The rows, the columns and the number of entries listed.
    fn size(&self, line: &str) -> Result<(usize, usize, usize), String> {
        let words: Vec<_> = line.split_whitespace().collect();
        let (rows, columns, entries) = match (self.coordinate, &words[..]) {
            (true, [rows, columns, entries]) => (rows, columns, Some(entries)),
            (false, [rows, columns]) => (rows, columns, None),
            (true, _) => return Err("expected the numbers of rows, columns and entries".into()),
            (false, _) => return Err("expected the numbers of rows and columns".into()),
        };
        let rows = whole(rows, "the number of rows", 1, MAX_ORDER)?;
        let columns = whole(columns, "the number of columns", 1, MAX_ORDER)?;
        if self.symmetry != Symmetry::General && rows != columns {
            return Err(format!(
                "a symmetric or skew-symmetric matrix is square, not {rows} by {columns}"
            ));
        }
        let entries = match entries {
            Some(word) => whole(word, "the number of entries", 0, rows * columns)?,
            None => self.places(rows, columns).count(),
        };
        Ok((rows, columns, entries))
    }
}

/// A matrix that is being filled.
struct Entries {
    header: Header,
    matrix: Matrix,
    places: Box<dyn Iterator<Item = (usize, usize)>>,
    listed: Vec<Vec<bool>>,
    done: usize,
    count: usize,
}

impl Entries {
    fn sized(header: Header, size: &str, format: Format) -> Result<Self, String> {
        let (rows, columns, count) = header.size(size)?;
        Ok(Self {
            header,
            matrix: Matrix {
                format,
                rows,
                columns: vec![Vec::new(); columns],
            },
            places: Box::new(header.places(rows, columns)),
            listed: vec![vec![false; columns]; rows],
            done: 0,
            count,
        })
    }

    fn add(&mut self, line: &str) -> Result<(), String> {
        if self.done == self.count {
            return Err(format!(
                "the header and size call for {} entries, but there are more",
                self.count
            ));
        }
        self.done += 1;
        let (rows, columns) = self.matrix.shape();
        let words: Vec<_> = line.split_whitespace().collect();
        let ((row, column), words) = match (self.header.coordinate, &words[..]) {
            (true, [row, column, rest @ ..]) if !rest.is_empty() => {
                let row = whole(row, "a row", 1, rows)?;
                ((row - 1, whole(column, "a column", 1, columns)? - 1), rest)
            }
            (true, _) => {
                return Err("expected a row, a column and a value, with spaces between".into());
            }
            (false, all) => (self.places.next().expect("the places were counted"), all),
        };
        self.place(
            row,
            column,
            value(words, self.header.integer, self.matrix.format)?,
        )
    }

    fn place(&mut self, row: usize, column: usize, value: Ball) -> Result<(), String> {
        let mirrored = self.header.symmetry != Symmetry::General && row != column;
        // Some programs add such entries up, and others keep the last.
        if std::mem::replace(&mut self.listed[row][column], true) {
            let how = if mirrored {
                ", or with its mirror image"
            } else {
                ""
            };
            return Err(format!(
                "entry ({}, {}) is listed twice{how}",
                row + 1,
                column + 1
            ));
        }
        if mirrored {
            self.listed[column][row] = true;
        }
        if value.is_exact_zero() {
            return Ok(());
        }
        let columns = &mut self.matrix.columns;
        match (self.header.symmetry, mirrored) {
            (Symmetry::Skew, false) => {
                return Err("a skew-symmetric matrix has a zero diagonal".into());
            }
            (Symmetry::Skew, true) => columns[row].push((column, value.negated())),
            (_, true) => columns[row].push((column, value.clone())),
            (_, false) => {}
        }
        columns[column].push((row, value));
        Ok(())
    }
}

fn whole(word: &str, what: &str, least: usize, most: usize) -> Result<usize, String> {
    let number = word
        .parse()
        .ok()
        .filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| format!("{what} must be {least} to {most}, not {word:.30}"))
}

fn value(words: &[&str], integer: bool, format: Format) -> Result<Ball, String> {
    let text = match words {
        [word] => standard_exponent(word),
        // Old Fortran programs print a blank for an exponent's plus sign.
        [digits, exponent] if digits.ends_with(['e', 'E', 'd', 'D']) => {
            standard_exponent(&format!("{digits}{exponent}"))
        }
        _ => return Err("expected one value on the line, with no space in it".into()),
    };
    let plain_fraction = text.split_once('.').filter(|_| !text.contains('e'));
    if integer && plain_fraction.is_some_and(|(_, digits)| digits.contains(|digit| digit != '0')) {
        return Err(format!(
            "the header says integer, but {text:.30} is not one"
        ));
    }
    Ball::parse(&text, format).map_err(|error| error.to_string())
}

/// Rewrites Fortran's `1.5D+03`, `1.5Q+03` and `1.5+103` with an `e`.
fn standard_exponent(word: &str) -> String {
    let mut text = word.to_lowercase().replace(['−', '–'], "-");
    if !text
        .chars()
        .all(|c| c.is_ascii_digit() || "+-.edq".contains(c))
    {
        return text;
    }
    text = text.replace(['d', 'q'], "e");
    if !text.contains('e')
        && let Some(sign) = text.rfind(['+', '-'])
        && text[..sign].contains('.')
    {
        text.insert(sign, 'e');
    }
    text
}
