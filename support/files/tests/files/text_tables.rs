use std::io::{self, Read};

use grossfloat_files::table::Table;
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{read, refusal, seeded, try_read};

fn assert_all_read_as(wanted: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(text), wanted, "{text:?}");
    }
}

#[test]
fn every_separator_gives_the_same_rows() {
    assert_all_read_as(
        "1.5 -2; 3 4e1",
        &[
            "1.5 -2\n3 4e1",
            "  1.5 \t -2\n\t3\t4e1\t\n",
            "1.5\t\t-2\n3\t4e1",
            "1.5,-2\r\n3,4e1\r\n",
            "1.5, -2,\n3,\t4e1,\n,,\n",
            "1.5;-2;\n3;4e1;",
            "1,5;-2\n3;4e1",
            "1,5\t-2\n3\t4e1",
            "\"1.5\",\"-2\"\n\"3\", \"4e1\"",
            "\"1,5\",-2\n3,4e1",
            "sep=|\n1.5|-2\n3|4e1",
            ",1.5,,-2\n,3,,4e1",
            "# a, b; c\n1.5 -2 # first, then\n% Matlab\n3 4e1#last",
            "1.5,-2 # one; two\n3,4e1, # three",
            "[[1.5 -2]\n [3 4e1]]",
            "[[1.5, -2],\n [3, 4e1]]",
            "[1.5, -2;\n 3, 4e1];",
        ],
    );
}

#[test]
fn a_header_names_the_columns() {
    assert_all_read_as(
        "x|y: 1 2; 3 4",
        &[
            "x y\n1 2\n3 4",
            "\u{feff}\"x\",\"y\",\n1,2,\n3,4,\n",
            " x ; y \n1;2\n3;4",
            ",x,y\n0,1,2\n1,3,4",
            "\tx\ty\na\t1\t2\nb\t3\t4",
            "\"\",\"x\",\"y\"\n\"1\",1,2\n\"2\",3,4",
        ],
    );
    assert_eq!(read(",0,1\n0,1,2\n1,3,4"), "0|1: 1 2; 3 4");
    assert_eq!(read("net amount\n1,\n2,"), "net amount: 1; 2");
    assert_eq!(read("x,y\n"), "x|y: ");
    assert_eq!(read("# nothing\n"), "");
    assert_eq!(
        read("who,n\n\"a, \"\"b\"\"\n# c\",1\nitem #2,2\n,3"),
        "who|n: a, \"b\"\n# c 1; item #2 2;  3"
    );
}

#[test]
fn a_column_is_found_by_its_name() {
    let column = |text: &str, name| Table::read(text.as_bytes()).unwrap().column(name);
    assert_eq!(column("r,R,Sum\n1,2,3", "R"), Some(1));
    assert_eq!(column("r,R,Sum\n1,2,3", "sum"), Some(2));
    assert_eq!(column("a,a\n1,2", "a"), None);
    assert_eq!(column("# x y\n1.0e+00 2.0e+00", "y"), Some(1));
    assert_eq!(column("# x,y\n1,2", "y"), Some(1));
    assert_eq!(column("# x and y\n1 2", "y"), None);
}

#[test]
fn no_line_is_left_out_without_a_warning() {
    for (text, line) in [
        ("Results for 2024\n\nx,y\n1,2", 1),
        ("Results,,\nx,y,\n1,2,", 1),
        ("Three word title\nx y\n1 2", 1),
        ("x,y\n(m),[kg]\n1,2", 2),
        ("x,y\n1,2\nTotal,2", 3),
    ] {
        let (table, warnings) = try_read(text.as_bytes()).unwrap();
        assert_eq!((table.as_str(), warnings.len()), ("x|y: 1 2", 1), "{text}");
        assert!(
            warnings[0].starts_with(&format!("line {line}: left out")),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_damaged_number_is_neither_header_nor_comment() {
    for first in ["1.2.3", "1O", "n/a", "#N/A", "#DIV/0!", "(5)", "5%"] {
        assert_eq!(read(format!("{first}\n2")), format!("{first}; 2"));
    }
    assert_eq!(read("who,n\nann,oops\nbob,2"), "who|n: ann oops; bob 2");
    assert_eq!(read("ann,1\nbob,oops\ncy,2"), "ann 1; bob oops; cy 2");
}

#[test]
fn a_comma_or_point_in_a_number_is_read_only_where_it_is_clear() {
    for (text, wanted) in [
        ("1.234,5;1.234\n1 234,5;2", "1234.5 1234; 1234.5 2"),
        ("\"1,234.5\",\"1,234\"", "1234.5 1234"),
        ("1,234;2", "1.234 2"),
        ("1.234;2", "1.234 2"),
        ("1,234\t2", "1,234 2"),
        ("\"1,234\",2", "1,234 2"),
        ("1\n2,5\n3", "1; 2,5; 3"),
        ("0.5-100 2024-100", "0.5e-100 2024-100"),
        ("- 2^0 * 1.1 # one number", "- 2^0 * 1.1"),
    ] {
        assert_eq!(read(text), wanted, "{text}");
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (text, wanted) in [
        (
            "1 2\n\n3",
            "line 3: expected 2 cells, as in the lines above, but found 1",
        ),
        (
            "1,2\n3,4,5",
            "line 2: expected 2 cells, as in the lines above, but found 3",
        ),
        (
            "x\n1,5\n2,5",
            "line 2: the header names one column, but this line has a comma",
        ),
        ("a,b\n\"1,2\n3,4", "line 2: a quote is never closed"),
        (
            &"1 ".repeat((1 << 20) + 2),
            "line 1: a table may have 1048576 columns at most",
        ),
    ] {
        let message = refusal(text);
        assert!(message.starts_with(wanted), "{message}");
    }
    let mut table = Table::read(&b"a,,b\n1,,x"[..]).unwrap();
    let cell = table.next_row().unwrap().unwrap().cell(1).unwrap();
    assert_eq!(
        cell.error("no number").to_string(),
        "line 2, column 3: no number"
    );
    let endless = Table::read(io::repeat(b'1')).err().unwrap();
    assert_eq!(endless.to_string(), "line 1 is longer than 16777216 bytes");
}

#[test]
fn rows_come_before_the_file_ends() {
    let rows = "1,2\n".repeat(50_000);
    let mut table = Table::read(rows.as_bytes().chain(io::repeat(0))).unwrap();
    while let Ok(row) = table.next_row() {
        assert_eq!(row.unwrap().len(), 2);
    }
    assert_eq!(table.rows_read(), 50_000);
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn any_table_reads_back_in_any_dialect(
        rows in (1..5usize).prop_flat_map(|width| vec(vec("-?[0-9]{1,4}(\\.[0-9]{1,4})?([eD]-?[0-9])?", width), 1..5)),
        separator in select(&[" ", "   ", "\t", ",", ", ", ";", " ; "]),
        quote in select(&["", "\""]),
        (header, trailing) in any::<(bool, bool)>(),
    ) {
        let names: Vec<_> = (0..rows[0].len()).map(|index| format!("x{index}")).collect();
        let names = header.then_some(&names);
        let line = |cells: &Vec<String>| {
            let cells: Vec<_> = cells.iter().map(|cell| format!("{quote}{cell}{quote}")).collect();
            cells.join(separator) + if trailing { separator } else { "" } + "\n"
        };
        let text: String = names.into_iter().chain(&rows).map(line).collect();
        let rows: Vec<_> = rows.iter().map(|row| row.join(" ")).collect();
        let wanted = names.map_or(String::new(), |names| names.join("|") + ": ") + &rows.join("; ");
        prop_assert_eq!(read(&text), wanted, "{}", text);
    }
}
