//! The first line of a Matrix Market file, and the line with its size.

use crate::table::limits::{MAX_COLUMNS, MAX_HELD_ENTRIES};

const EXAMPLE: &str = "%%MatrixMarket matrix array real general";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Real,
    Integer,
    /// Every entry that is listed is 1.
    Pattern,
    Complex,
}

#[derive(Clone, Copy)]
pub(super) struct Banner {
    /// Sizes and positions leave the column out.
    pub vector: bool,
    pub coordinate: bool,
    pub field: Field,
    pub symmetry: Symmetry,
}

pub(super) struct Size {
    pub rows: usize,
    pub columns: usize,
    /// The entries that the file lists.
    pub entries: usize,
}

/// What follows `%%MatrixMarket`, if the line is a banner.
pub fn words(line: &str) -> Option<&str> {
    let name = regex::regex!(r"(?i)^\s*%[% ]*matrixmarket").find(line)?;
    Some(&line[name.end()..])
}

impl Banner {
    pub fn parse(line: &str) -> Result<Self, String> {
        let words = words(line).unwrap_or_default().to_lowercase();
        let [object, layout, field, symmetry] = words.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(format!("expected five words, as in '{EXAMPLE}'"));
        };
        let unknown =
            |what, word: &str, known| Err(format!("unknown {what} '{word:.30}'; expected {known}"));
        let banner = Self {
            vector: match object {
                "matrix" => false,
                "vector" => true,
                _ => return unknown("object", object, "matrix or vector"),
            },
            coordinate: match layout {
                "coordinate" => true,
                "array" => false,
                _ => return unknown("layout", layout, "array or coordinate"),
            },
            field: match field {
                "real" | "double" => Field::Real,
                "integer" | "unsigned-integer" => Field::Integer,
                "pattern" => Field::Pattern,
                "complex" => Field::Complex,
                _ => return unknown("field", field, "real, integer or pattern"),
            },
            symmetry: match symmetry {
                "general" => Symmetry::General,
                "symmetric" | "hermitian" => Symmetry::Symmetric,
                "skew-symmetric" => Symmetry::Skew,
                _ => return unknown("symmetry", symmetry, "general, symmetric or skew-symmetric"),
            },
        };
        match banner.field == Field::Pattern && !banner.coordinate {
            true => Err("a pattern lists coordinates, so it cannot be an array".into()),
            false => Ok(banner),
        }
    }

    pub fn size(&self, line: &str) -> Result<Size, String> {
        let words: Vec<_> = line.split_whitespace().collect();
        let (rows, columns, entries) = match (self.coordinate, &words[..]) {
            (true, &[rows, columns, entries]) => (rows, columns, Some(entries)),
            (false, &[rows, columns]) => (rows, columns, None),
            (true, &[rows, entries]) if self.vector => (rows, "1", Some(entries)),
            (false, &[rows]) if self.vector => (rows, "1", None),
            (true, _) => return Err("expected the numbers of rows, columns and entries".into()),
            (false, _) => return Err("expected the numbers of rows and columns".into()),
        };
        let rows = whole(rows, "the number of rows", 1, MAX_HELD_ENTRIES)?;
        let columns = whole(columns, "the number of columns", 1, MAX_COLUMNS)?;
        if self.symmetry != Symmetry::General && rows != columns {
            return Err(format!(
                "a symmetric or skew-symmetric matrix is square, not {rows} by {columns}"
            ));
        }
        let entries = match (entries, self.symmetry) {
            (Some(word), _) => whole(word, "the number of entries", 0, MAX_HELD_ENTRIES)?,
            (None, Symmetry::General) => rows.saturating_mul(columns),
            (None, Symmetry::Symmetric) => rows.saturating_mul(rows + 1) / 2,
            (None, Symmetry::Skew) => rows.saturating_mul(rows - 1) / 2,
        };
        Ok(Size {
            rows,
            columns,
            entries,
        })
    }

    /// The first row that an array lists of a column.
    pub fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

pub(super) fn whole(word: &str, what: &str, least: usize, most: usize) -> Result<usize, String> {
    let number = word
        .parse()
        .ok()
        .filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| format!("{what} must be {least} to {most}, not {word:.30}"))
}
