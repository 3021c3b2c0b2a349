//! How other programs spell numbers, names and comments in a text table.

use std::borrow::Cow;

use regex::regex;

use crate::numeral::Numeral;

/// What spreadsheets and statistics programs put in place of a number. Errors such as `#SPILL!`,
/// `#NOM?` and `#N/D` differ between languages.
fn is_missing(cell: &str) -> bool {
    let word = regex!(
        r"(?i)^(#(n/?a|nv|getting_data|(div/0|value|ref|num|null)!|name\?)|n/?a|null|none|missing)$"
    );
    word.is_match(cell) || regex!(r"^#[¡¿]?\p{Lu}[\p{Lu}0-9_./]*([!?]|/\p{Lu})$").is_match(cell)
}

/// What a spreadsheet shows in a column that is too narrow.
pub(super) fn is_overflow(cell: &str) -> bool {
    cell.len() > 2 && cell.bytes().all(|byte| byte == b'#')
}

/// Whether it is a number, perhaps with a decimal comma or thousands separators.
pub(super) fn is_numeric(cell: &str) -> bool {
    is_number(cell) || cell.contains(',') && is_number(&cell.replace(['.', ','], ""))
}

pub(super) fn is_number(cell: &str) -> bool {
    Numeral::parse(cell).is_ok()
}

/// Whether a cell can name a column, so that a mistyped or missing number is not taken for a name.
pub(super) fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && !cell.starts_with(|first: char| first.is_numeric() || "+-−.".contains(first))
        && !is_missing(cell)
        && !is_number(cell)
}

/// As in `2024-01-31`, `31.01.2024`, `1/31/24`, `31 Jan 2024` or `12:30`.
pub(super) fn is_date_or_time(cell: &str) -> bool {
    let has_three_parts = |separator: &char| {
        let parts: Vec<_> = cell.split(*separator).collect();
        matches!(parts[..], [first, middle, _] if !first.is_empty() && (middle.len() < 3 || is_name(middle)))
    };
    !is_number(cell) && (cell.contains(':') || ['-', '/', '.', ' '].iter().any(has_three_parts))
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_marked = ["#", "%", "//", "```"]
        .iter()
        .any(|it| line.starts_with(it));
    is_marked
        && !line
            .split([',', ';', '|', '\t', ' '])
            .take(1)
            .any(is_missing)
}

/// Fortran leaves out the letter of an exponent with three digits: `1.5+103`.
pub(super) fn with_exponent_letter(cell: &str, least_digits: usize) -> Cow<'_, str> {
    let sign = cell
        .rfind(['+', '-'])
        .filter(|&at| at > 0 && cell.len() - at > least_digits);
    match sign.filter(|_| regex!(r"^[-+0-9]*\.[-+.0-9]*[-+][0-9]+$").is_match(cell)) {
        Some(at) => format!("{}e{}", &cell[..at], &cell[at..]).into(),
        None => cell.into(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The cell with a decimal point and no thousands separators, if it has marks to read so.
    pub fn read(self, cell: &str) -> Option<String> {
        let (mark, separators) = match self {
            Self::Comma => (',', ['.', ' ', '\u{a0}', '\u{202f}', '’']),
            Self::Point => ('.', [',', ',', '\u{a0}', '\u{202f}', '’']),
        };
        let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let (whole, fraction) = cell.split_once(mark).unwrap_or((cell, ""));
        let mut groups = whole.split(separators);
        let first = groups.next().filter(|first| first.len() < cell.len())?;
        let first = first.trim_start_matches(['+', '-', '−']);
        let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !digits(first) || !groups.all(|group| may_lead && group.len() == 3 && digits(group)) {
            return None;
        }
        let text = whole.replace(separators, "") + "." + fraction;
        (text.parse::<f64>().is_ok() || is_number(&text)).then(|| text.trim_end_matches('.').into())
    }
}
