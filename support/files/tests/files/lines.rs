//! Untidy files read as clean ones.

use std::io::{self, Read};

use grossfloat_files::text::{LineError, Lines, read_whole};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::seeded;

/// Gives a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.1.min(buffer.len());
        self.0.read(&mut buffer[..count])
    }
}

fn read_all(source: impl Read) -> Result<Vec<(u64, String)>, LineError> {
    let (mut lines, mut all) = (Lines::new(source), Vec::new());
    while let Some(line) = lines.next_line()? {
        all.push((line.number, line.text.to_owned()));
    }
    Ok(all)
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let each = |text: &str| {
        let units = || text.encode_utf16();
        [
            text.into(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ]
    };
    [each(text), each(&format!("\u{feff}{text}"))].concat()
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn every_encoding_and_line_end_reads_the_same(
        first in "[ 1a{%]?[−1a]?[1a]{0,3}",
        rest in vec("[ \t]?[a1−é😀 ]{0,12}", 0..6),
        end in select(&["\n", "\r\n", "\r"]),
        chunk in select(&[1, 2, 3, 7, 1 << 20]),
    ) {
        let lines: Vec<String> = [first].into_iter().chain(rest).collect();
        let numbered = (1..).zip(lines.iter().map(|line| line.trim().to_owned()));
        let expected: Vec<_> = numbered.filter(|(_, line)| !line.is_empty()).collect();
        // With no mark, UTF-16 can only be told by an ASCII character among its first two.
        prop_assume!(lines.join(end).chars().take(2).any(|symbol| symbol.is_ascii()));
        for bytes in encodings(&lines.join(end)) {
            prop_assert_eq!(&read_all(Trickle(&bytes, chunk)).unwrap(), &expected, "{:x?}", bytes);
        }
    }

    #[test]
    fn any_bytes_give_tidy_lines_or_an_error(
        bytes in vec(select(&[0, b'\n', b'\r', b'a', b' ', 0xff, 0xfe, 0xd8, 0xdc, 0xef]), 0..24),
        chunk in 1..30usize,
    ) {
        for (_, line) in read_all(Trickle(&bytes, chunk)).unwrap_or_default() {
            prop_assert!(!line.is_empty() && !line.contains(['\n', '\r', '\0']) && line == line.trim());
        }
    }
}

#[test]
fn an_endless_line_is_refused() {
    let error = read_all(b"short\n".chain(io::repeat(b'1'))).unwrap_err();
    assert_eq!(error.to_string(), "line 2 is longer than 1048576 bytes");
    let mut lines = Lines::with_limit(&b"1234\r\n12345"[..], 4);
    assert_eq!(lines.next_line().unwrap().unwrap().text, "1234");
    assert!(lines.next_line().is_err());
}

#[test]
fn binary_files_and_utf32_are_refused() {
    assert!(matches!(
        read_all(io::repeat(0)),
        Err(LineError::NotText { line: 1 })
    ));
    assert!(matches!(
        read_all(&b"\xff\xfe\0\0a\0\0\0"[..]),
        Err(LineError::NotText { line: 1 })
    ));
}

#[test]
fn latin_1_and_the_seams_of_joined_files_do_no_harm() {
    let lines = read_all(&b"% caf\xe9\n\xef\xbb\xbf1\n\x1a"[..]).unwrap();
    assert_eq!(
        lines,
        [(1, "% caf\u{fffd}".to_owned()), (2, "1".to_owned())]
    );
}

#[test]
fn a_line_is_given_without_waiting_for_the_next() {
    struct Blocks;
    impl Read for Blocks {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waited for more")
        }
    }
    let mut lines = Lines::new(b"one\r\ntwo\r\n\r\nthr".chain(Blocks));
    assert_eq!(lines.next_line().unwrap().unwrap().text, "one");
    assert!(lines.has_line_ready());
    assert_eq!(lines.next_line().unwrap().unwrap().text, "two");
    assert!(!lines.has_line_ready());
}

#[test]
fn a_whole_text_keeps_its_layout_and_has_a_limit() {
    for bytes in encodings("a\r\n\r\n  b \r\n") {
        assert_eq!(read_whole(&bytes[..], 100).unwrap(), "a\n\n  b ");
    }
    let endless = read_whole(io::repeat(b'\n'), 100).unwrap_err();
    assert_eq!(endless.to_string(), "the text is longer than 100 bytes");
}
