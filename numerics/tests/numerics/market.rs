use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use grossfloat_golden::{Format, Model};
use grossfloat_numerics::solve::{Matrix, solve};
use proptest::prelude::*;

use crate::{format, seeded};

fn file(kind: &str, body: &str) -> String {
    format!(
        "%%MatrixMarket matrix {kind}\n{}\n",
        body.replace(';', "\n")
    )
}

fn read(bytes: impl AsRef<[u8]>) -> Matrix {
    Matrix::read(bytes.as_ref(), Format::default()).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Matrix::read(bytes.as_ref(), Format::default())
        .unwrap_err()
        .to_string()
}

/// The solution for the right-hand side (1, 2), which tells matrices apart.
fn solution(matrix: impl AsRef<[u8]>) -> Vec<f64> {
    let right = read(file("array integer general", "2 1;1;2"));
    let found = solve(
        &mut Model::new(Format::default()),
        &read(matrix),
        &right,
        100,
        &mut |_| {},
    );
    found
        .unwrap()
        .x
        .iter()
        .map(|entry| entry.center().to_f64())
        .collect()
}

#[test]
fn every_layout_and_symmetry_is_read() {
    for (kind, body, wanted) in [
        ("array real general", "2 2;1;0;3;2", [-2.0, 1.0]),
        (
            "coordinate integer general",
            "2 2 4;2 2 2;1 2 3;1 1 +1;2 1 0",
            [-2.0, 1.0],
        ),
        ("array real symmetric", "2 2;1;3;8", [-2.0, 1.0]),
        (
            "coordinate real symmetric",
            "2 2 3;1 1 1;2 1 3;2 2 8",
            [-2.0, 1.0],
        ),
        (
            "coordinate real symmetric",
            "2 2 3;1 1 1;1 2 3;2 2 8",
            [-2.0, 1.0],
        ),
        ("array integer skew-symmetric", "2 2;4", [0.5, -0.25]),
        (
            "coordinate real skew-symmetric",
            "2 2 1;2 1 4.",
            [0.5, -0.25],
        ),
    ] {
        assert_eq!(solution(file(kind, body)), wanted, "{kind}: {body}");
    }
}

#[test]
fn values_are_read_from_their_decimal_text() {
    for text in [
        "0.1",
        ".1",
        "1e-1",
        "1.0D-01",
        "+0.01d1",
        "1.0Q-1",
        "0.001E 02",
        "10.0-002",
        "0.001+2",
        "1E−1",
    ] {
        assert_eq!(
            solution(file("array real general", &format!("2 2;{text};0;0;1"))),
            [10.0, 2.0],
            "{text}"
        );
    }
    let past_doubles = file("array real general", "2 2;1;1;1;1.000000000000000000000001");
    assert_eq!(solution(past_doubles)[1], 1e24);
}

#[test]
fn untidy_files_read_as_clean_ones() {
    let untidy = "\u{feff}\r\n%%matrixmarket  MATRIX Coordinate REAL General \r\n% café\r\n\r\n  2\t2  3 \r\n\
        1 1 1 % trailing\r\n%\r\n1 2 3\r\n\r\n2 2 2";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| untidy.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let mut zipped = GzEncoder::new(Vec::new(), Compression::fast());
    zipped.write_all(untidy.as_bytes()).unwrap();
    let zipped = zipped.finish().unwrap();
    assert!(Matrix::read(&zipped[..zipped.len() - 12], Format::default()).is_err());
    for bytes in [
        untidy.into(),
        untidy.replace("\r\n", "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        zipped,
    ] {
        assert_eq!(solution(bytes), [-2.0, 1.0]);
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (kind, body, wanted) in [
        (
            "array complex general",
            "1 1;1 0",
            "line 1: complex matrices",
        ),
        (
            "coordinate pattern general",
            "1 1 1;1 1",
            "line 1: a pattern matrix has no values",
        ),
        ("array real", "1 1;1", "line 1: expected five words"),
        (
            "array real general",
            "",
            "line 1: the file ends before the matrix's size",
        ),
        (
            "array real general",
            "1 1 1;1",
            "line 2: expected the numbers of rows and columns",
        ),
        (
            "array real general",
            "2001 2001",
            "line 2: the number of rows must be 1 to 2000",
        ),
        (
            "coordinate real general",
            "9 9 99999999999999999999",
            "line 2: the number of entries must be 0 to 81",
        ),
        (
            "array real symmetric",
            "2 3",
            "line 2: a symmetric or skew-symmetric matrix is square",
        ),
        (
            "array real general",
            "2 1;1",
            "line 3: the file ends after 1 of its 2 entries",
        ),
        (
            "array real symmetric",
            "2 2;1;2;2;3",
            "line 6: the header and size call for 3 entries",
        ),
        (
            "array real general",
            "2 2;1 2;3 4",
            "line 3: expected one value on the line",
        ),
        ("array real general", "1 1;1,5", "decimal comma"),
        (
            "array real general",
            "1 1;NaN",
            "line 3: nan is not a finite number",
        ),
        ("array real general", "1 1;1e99999", "--exp-bits"),
        ("array real general", "1 1;2024-01", "line 3: cannot read"),
        (
            "array integer general",
            "1 1;1.5",
            "line 3: the header says integer",
        ),
        (
            "coordinate real general",
            "2 2 1;0 1 1",
            "line 3: a row must be 1 to 2, not 0",
        ),
        (
            "coordinate real general",
            "2 2 1;1 1",
            "line 3: expected a row, a column and a value",
        ),
        (
            "coordinate real general",
            "2 2 2;1 1 1;1 1 2",
            "line 4: entry (1, 1) is listed twice",
        ),
        (
            "coordinate real symmetric",
            "2 2 2;2 1 1;1 2 1",
            "line 4: entry (1, 2) is listed twice, or with its mirror",
        ),
        (
            "coordinate real skew-symmetric",
            "2 2 1;1 1 1",
            "line 3: a skew-symmetric matrix has a zero diagonal",
        ),
    ] {
        let message = refusal(file(kind, body));
        assert!(message.contains(wanted), "{body}: {message}");
    }
    assert_eq!(refusal(""), "line 1: the file is empty");
    assert!(refusal("2 2\n1\n").contains("begins with a line like"));
    assert!(refusal("%".repeat(100_000)).contains("longer than 16384 bytes"));
}

fn near_misses() -> impl Strategy<Value = Vec<u8>> {
    let sound = prop::sample::select(vec![
        file("array real general", "2 2;1.5;2e1;-3;4.0D+0"),
        file("array integer skew-symmetric", "3 3;1;2;3"),
        file(
            "coordinate real symmetric",
            "% note;2 2 3;1 1 1.0+1;2 1 .5;2 2 -7",
        ),
    ]);
    let byte = prop_oneof![4 => prop::sample::select(&b"0123 \n\r%.,+-ed"[..]), 1 => any::<u8>()];
    let edits = prop::collection::vec((0..45usize, 0..3usize, prop::option::of(byte)), 1..4);
    (sound, edits).prop_map(|(text, edits)| {
        let mut bytes = text.into_bytes();
        for (from_end, removed, inserted) in edits {
            let end = bytes.len() - from_end;
            bytes.splice(end - removed..end, inserted);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_line(bytes in near_misses()) {
        match Matrix::read(&bytes[..], format(7, 3, 8)) {
            Ok(matrix) => prop_assert!(matrix.shape() >= (1, 1)),
            Err(error) => prop_assert!(error.to_string().starts_with("line "), "{error}"),
        }
    }
}
