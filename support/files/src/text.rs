//! Lines of text from files as people save them.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::compat::WithByteOrderMark;

/// Reads lines in constant memory, whatever the encoding and the line ends.
///
/// It takes UTF-8, and UTF-16 in either byte order, with or without a byte-order mark; and LF, CRLF
/// or CR. Bytes that are not valid become U+FFFD, so a comment in Latin-1 does no harm. It buffers
/// its input, and never waits for more than the line that it returns.
///
/// ```
/// use grossfloat_files::text::Lines;
///
/// let mut lines = Lines::new(&b"\xef\xbb\xbfone\r\n\r\n two "[..]);
/// let mut seen = Vec::new();
/// while let Some(line) = lines.next_line()? {
///     seen.push(format!("{}:{}", line.number, line.text));
/// }
/// assert_eq!(seen, ["1:one", "3:two"]);
/// # Ok::<(), grossfloat_files::text::LineError>(())
/// ```
pub struct Lines<R> {
    source: BufReader<DecodeReaderBytes<WithByteOrderMark<R>, Vec<u8>>>,
    /// What ended the last line. `None` is the end of the text, which a terminal tells only once.
    line_end: Option<u8>,
    line: String,
    number: u64,
    limit: usize,
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'a> {
    /// Counted from 1, blank lines included.
    pub number: u64,
    /// Without the line end, and without spaces at either end.
    pub text: &'a str,
}

/// Why the next line cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LineError {
    #[error("line {line} is longer than {limit} bytes")]
    TooLong { line: u64, limit: usize },
    #[error("line {line} holds a NUL: the file is not UTF-8 or UTF-16 text")]
    NotText { line: u64 },
    #[error("the text is longer than {limit} bytes")]
    TooMuchText { limit: usize },
    #[error(transparent)]
    Io(#[from] io::Error),
}

const DEFAULT_LIMIT: usize = 1 << 20;
const CHUNK_BYTES: usize = 1 << 16;

impl<R: Read> Lines<R> {
    /// A reader of lines of up to 1 MiB.
    pub fn new(source: R) -> Self {
        Self::with_limit(source, DEFAULT_LIMIT)
    }

    /// A reader of lines of up to `limit` bytes of UTF-8.
    pub fn with_limit(source: R, limit: usize) -> Self {
        let decoded = DecodeReaderBytesBuilder::new()
            .strip_bom(true)
            .build(WithByteOrderMark::new(source));
        Self {
            source: BufReader::with_capacity(CHUNK_BYTES, decoded),
            line_end: Some(b'\n'),
            line: String::new(),
            number: 0,
            limit,
        }
    }

    /// The next line that is not blank, or `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, LineError> {
        while self.advance()? {
            if !tidy(&self.line).is_empty() {
                let (number, text) = (self.number, tidy(&self.line));
                return Ok(Some(Line { number, text }));
            }
        }
        Ok(None)
    }

    /// The next line that is not blank, with the tabs at its ends: they may stand for empty cells.
    pub(crate) fn next_with_tabs(&mut self) -> Result<Option<(u64, String)>, LineError> {
        let found = self.next_line()?.is_some();
        let text = self
            .line
            .trim_matches(|symbol| symbol != '\t' && is_blank(symbol));
        Ok(found.then(|| (self.number, text.to_owned())))
    }

    pub(crate) fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
    }

    /// Whether a whole line that is not blank has been read ahead. If not, `next_line` may wait for
    /// input, so a program in a dialogue should send its answers first.
    pub fn has_line_ready(&self) -> bool {
        let ahead = self.source.buffer().iter();
        let mut text = ahead.skip_while(|byte| !byte.is_ascii_graphic());
        text.any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// Reads any line into `self.line`. Returns false at the end.
    fn advance(&mut self) -> Result<bool, LineError> {
        let (line, limit) = (self.number + 1, self.limit);
        let mut bytes = std::mem::take(&mut self.line).into_bytes();
        bytes.clear();
        while self.line_end.is_some() {
            let ahead = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                ahead => ahead?,
            };
            let stop = ahead.iter().position(|byte| b"\n\r\0".contains(byte));
            let (text, end) = ahead.split_at(stop.unwrap_or(ahead.len()));
            if bytes.len() + text.len() > limit {
                return Err(LineError::TooLong { line, limit });
            }
            bytes.try_reserve(text.len()).map_err(io::Error::from)?;
            bytes.extend_from_slice(text);
            let (len, end) = (text.len(), end.first().copied());
            self.source.consume(len + usize::from(end.is_some()));
            if end.is_none() && len > 0 {
                continue;
            }
            match (std::mem::replace(&mut self.line_end, end), end) {
                (_, Some(0)) => return Err(LineError::NotText { line }),
                (Some(b'\r'), Some(b'\n')) | (_, None) if bytes.is_empty() => {}
                _ => {
                    self.line = String::from_utf8(bytes)
                        .unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into());
                    self.number = line;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}

/// Reads a whole text of up to `limit` bytes as [`Lines`] does, but keeps its blank lines and
/// indentation, so that a place in it is the place in the file. The lines are joined by `\n`.
pub fn read_whole(source: impl Read, limit: usize) -> Result<String, LineError> {
    let (mut lines, mut text) = (Lines::with_limit(source, limit), String::new());
    while lines.advance()? {
        if lines.number > 1 {
            text.push('\n');
        }
        text.push_str(lines.line.trim_start_matches('\u{feff}'));
        if text.len() > limit {
            return Err(LineError::TooMuchText { limit });
        }
    }
    Ok(text)
}

fn tidy(line: &str) -> &str {
    line.trim_matches(is_blank)
}

/// Files joined by `cat` have a byte-order mark at each seam, and DOS ends a file with Ctrl-Z.
fn is_blank(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, '\u{feff}' | '\x1a')
}
