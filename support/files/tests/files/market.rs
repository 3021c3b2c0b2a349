use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use grossfloat_files::table::Table;

use crate::{read, refusal};

fn file(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket {kind}\n{}\n", body.replace(';', "\n"))
}

#[test]
fn every_variant_is_read() {
    for (kind, body, wanted) in [
        ("matrix array real general", "2 2;1;0;3;2", "1 3; 0 2"),
        (
            "matrix coordinate integer general",
            "2 2 3;2 2 2;1 2 3;1 1 1",
            "1 3; 0 2",
        ),
        ("matrix array real symmetric", "2 2;1;3;8", "1 3; 3 8"),
        (
            "matrix coordinate real symmetric",
            "2 2 2;1 1 1;2 1 3",
            "1 3; 3 0",
        ),
        (
            "matrix coordinate real hermitian",
            "2 2 2;1 1 1;1 2 3",
            "1 3; 3 0",
        ),
        (
            "matrix array integer skew-symmetric",
            "3 3;4;-5;+6",
            "0 -4 5; 4 0 -6; -5 +6 0",
        ),
        (
            "matrix coordinate pattern symmetric",
            "2 2 2;2 1;2 2",
            "0 1; 1 1",
        ),
        ("matrix array complex general", "1 1;7 -0.0", "7"),
        ("vector array real general", "2;1;2", "1; 2"),
        ("vector array real general", "2 1;1;2", "1; 2"),
        ("vector coordinate real general", "3 1;2 5", "0; 5; 0"),
        ("vector coordinate pattern general", "2 1;2", "0; 1"),
        (
            "matrix array real general",
            "3 1;0.001E 02;10.0-002;1.0D-01",
            "0.001E02; 10.0e-002; 1.0D-01",
        ),
    ] {
        assert_eq!(read(file(kind, body)), wanted, "{kind}: {body}");
    }
}

#[test]
fn a_sparse_file_gives_only_its_entries_and_marks_repeats() {
    let text = file(
        "matrix coordinate real symmetric",
        "1000000 1000000 2;1000000 1 2;1000000 1 3",
    );
    let (mut table, mut entries) = (Table::read(text.as_bytes()).unwrap(), Vec::new());
    while let Some(entry) = table.next_entry().unwrap() {
        entries.push(format!(
            "{} {} {} {}",
            entry.row, entry.column, entry.cell.text, entry.repeated
        ));
    }
    assert_eq!(
        entries,
        [
            "999999 0 2 false",
            "0 999999 2 false",
            "999999 0 3 true",
            "0 999999 3 true"
        ]
    );
    assert_eq!(
        table.warnings(),
        ["line 4: entry (1000000, 1) is listed twice; the values are added"]
    );
    assert_eq!(table.rows_read(), 1_000_000);
    assert!(refusal(&text).contains("16777216 cells at most"));
}

#[test]
fn untidy_files_read_as_clean_ones() {
    let untidy = "\u{feff}\r\n% made by hand\r\n%%matrixmarket  MATRIX Coordinate REAL General \r\n% café\r\n\r\n  2\t2  3 \r\n\
        1 1 1 % trailing\r\n%\r\n1 2 3\r\n\r\n2 2 2";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| untidy.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let mut zipped = GzEncoder::new(Vec::new(), Compression::fast());
    zipped.write_all(untidy.as_bytes()).unwrap();
    let zipped = zipped.finish().unwrap();
    assert!(crate::try_read(&zipped[..zipped.len() - 12]).is_err());
    for bytes in [
        untidy.into(),
        untidy.replace("\r\n", "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        zipped,
    ] {
        assert_eq!(read(bytes), "1 3; 0 2");
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    let long = format!("1 1;{}", "1".repeat(20_000));
    for row in [
        "array complex general|1 1;1 2|line 3: complex matrices",
        "array pattern general|1 1|line 1: a pattern lists coordinates",
        "array real|1 1;1|line 1: expected five words",
        "array real general||line 1: the file ends before the matrix's size",
        "array real general|1 1 1;1|line 2: expected the numbers of rows and columns",
        "array real general|2 2000000|line 2: the number of columns must be 1 to 1048576",
        "coordinate real general|9 9 99999999999999999999|line 2: the number of entries must be 0 to",
        "array real symmetric|2 3|line 2: a symmetric or skew-symmetric matrix is square",
        "array real general|2 1;1|line 3: the file ends after 1 of its 2 entries",
        "array real symmetric|2 2;1;2;2;3|line 6: the header and size call for 3 entries",
        "array real general|2 2;1 2;3 4|line 3: expected one value on the line",
        "array integer general|1 1;1.5|line 3: the header says integer",
        "coordinate real general|2 2 1;0 1 1|line 3: a row must be 1 to 2, not 0",
        "coordinate real general|2 2 1;1 1|line 3: expected a row, a column and a value",
        "coordinate real general|2 2 2;1 1 1;1 1 2|line 4: entry (1, 1) is listed twice",
        "coordinate real symmetric|2 2 2;2 1 1;1 2 1|line 4: entry (1, 2) is listed twice, once as its mirror",
        "coordinate real skew-symmetric|2 2 1;1 1 1|line 3: a skew-symmetric matrix has a zero diagonal",
        &format!("array real general|{long}|line 3 is longer than 16384 bytes"),
    ] {
        let [kind, body, wanted] = row.split('|').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let message = refusal(file(&format!("matrix {kind}"), body));
        assert!(message.contains(wanted), "{body:.40}: {message}");
    }
}
