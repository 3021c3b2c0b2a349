//! A file that can be read in two ways is read in the right one, or gets a message.

use grossfloat_files::table::{HeaderRow, Table};

use crate::{read, refusal, try_read};

#[track_caller]
fn assert_warns(text: &str, wanted: &str, warning: &str) {
    let (table, warnings) = try_read(text.as_bytes()).unwrap();
    assert_eq!(table, wanted, "{text:?}");
    let is_told = warnings.iter().any(|it| it.starts_with(warning));
    assert!(is_told, "{text:?}: {warnings:?}");
}

#[track_caller]
fn assert_quiet(text: &str, wanted: &str) {
    let found = try_read(text.as_bytes()).unwrap();
    assert_eq!(found, (wanted.to_owned(), Vec::new()), "{text:?}");
}

#[test]
fn a_row_never_passes_for_a_comment_in_silence() {
    let late = format!("order,total\n{}#1001,5", "A17,1\n".repeat(150));
    for (text, line) in [
        ("order,total\n#1001,5\n#1002,7\nA17,1", 2),
        ("order,total\n#1001,5", 2),
        ("#1001,5\n# a note\nA17,1", 1),
        ("order;who;total\nA17;x;1\n#1001;\"Lee; A\";5,5", 3),
        ("key n\na 1\n%share 2", 3),
        ("path\tn\na\t1\n//server/b\t2", 3),
        (&late, 152),
    ] {
        let wanted = format!("line {line}: it may be a row or a comment");
        assert!(refusal(text).starts_with(&wanted), "{}", refusal(text));
    }
    assert_warns("x,y\n1,2\n#3,4", "x|y: 1 2", "line 3: left out");
    assert_warns("k,n\n# of cats,2\na,1", "k|n: a 1", "line 2: left out");
    assert_warns("#1001,5\n#1002,7", "", "line 1: left out");
    assert_warns("1\n#2\n3", "1; 3", "line 2: left out");
    assert_quiet("order,total\n\"#1001\",5", "order|total: #1001 5");
    assert_quiet("#v,2\nk,n\n# a \"note, or two\na,1\n#end", "k|n: a 1");
    assert_quiet("1 2 3\n# run 5\n# 7 8 9\n4 5 6", "1 2 3; 4 5 6");
}

#[test]
fn what_a_spreadsheet_shows_in_place_of_a_number_is_a_cell() {
    let errors = "#SPILL! #CALC! #WERT! #NOM? #¡DIV/0! #ЗНАЧ! #N/D #NV ### ########";
    for cell in errors.split(' ') {
        assert_eq!(read(format!("1\n{cell}\n2")), format!("1; {cell}; 2"));
        assert_eq!(read(format!("{cell}\n2")), format!("{cell}; 2"));
        assert_eq!(read(format!("x\n{cell}")), format!("x: {cell}"));
        assert_eq!(read(format!("1,2\n{cell},3")), format!("1 2; {cell} 3"));
    }
    assert_eq!(read("1\n\"\"\n2"), "1; ; 2");
    assert_eq!(read("x\n\" \"\n2"), "x: ; 2");
    assert_quiet("1,2\n\"\",\"\"\n#####\n3,4", "1 2; 3 4");
    assert_quiet("#####\n# my terms\n#####\n1\n2", "1; 2");
}

#[test]
fn a_first_row_with_names_and_numbers_may_be_a_header() {
    for top in ["id,2023,2024", ",2023,2024", "2023,2024,id"] {
        let wanted = top.replace(',', " ") + "; 7 1 2";
        assert_warns(&format!("{top}\n7,1,2"), &wanted, "line 1: read as a row");
    }
    assert_quiet("2024-01-30,1\n2024-01-31,2", "2024-01-30 1; 2024-01-31 2");
    let open = |header| Table::read_with(&b"id,2023\nx,1\ny,3"[..], header).unwrap();
    assert_eq!(open(HeaderRow::First).column("2023"), Some(1));
    assert!(open(HeaderRow::Absent).warnings().is_empty());
}

#[test]
fn no_number_depends_on_where_the_decimal_mark_shows() {
    for (row, read_as, other, other_as) in [
        ("a;1.000", "a 1000", "b;1.000,5", "b 1000.5"),
        ("a;1,000", "a 1000", "b;1,000.5", "b 1000.5"),
        ("a;1,000", "a 1000", "b;0.5", "b 0.5"),
        ("a\t1,000", "a 1.000", "b\t2,5", "b 2.5"),
        ("a,1.000", "a 1000", "b,\"2,5\"", "b 2.5"),
        ("1.000;1", "1000 1", "2;2,5", "2 2.5"),
        ("1.000;2,5", "1.000 2.5", "0.5;1.000", "0.5 1000"),
        ("1.25", "1.25", "\"1,049.50\"", "1049.50"),
    ] {
        for place in [0, 1, 98, 99, 100, 101, 2000] {
            let (mut rows, mut wanted) = (vec![row; 2000], vec![read_as; 2000]);
            rows.insert(place, other);
            wanted.insert(place, other_as);
            let is_right = read(rows.join("\n")) == wanted.join("; ");
            assert!(is_right, "{other} after {place} of {row}");
        }
    }
}

#[test]
fn both_marks_around_an_ambiguous_number_are_refused_with_both_lines() {
    let between = "a;7\n".repeat(150);
    for (text, lines) in [
        ("a;0.5\nb;0,5\nc;1.000".to_owned(), [1, 2]),
        (format!("a;0.5\nc;1.000\n{between}b;0,5"), [2, 153]),
        // This is more than can wait for the mark.
        ("a;1.000\n".repeat(200_000) + "b;0,5", [200_000, 200_001]),
    ] {
        let message = refusal(text);
        let names = |line| message.contains(&format!("line {line}"));
        assert!(lines.into_iter().all(names), "{message}");
    }
}

#[test]
fn a_row_that_may_hold_totals_gets_a_warning() {
    for label in ["Subtotal", "Total (EUR)", "sub-total", "Q1 TOTAL", "Sum"] {
        let wanted = format!("k|n: a 1; {label} 1");
        assert_warns(&format!("k,n\na,1\n{label},1"), &wanted, "line 3: ");
    }
    assert_warns("d,k,n\n1,Total,2", "d|k|n: 1 Total 2", "line 2: ");
    assert_quiet("k,total\nSumatra,1", "k|total: Sumatra 1");
}

#[test]
fn a_table_from_r_has_its_columns_by_name() {
    for separator in [" ", "\t", ",", ";"] {
        let saved = |text: &str| text.replace(' ', separator);
        let text = saved("\"x\" \"y\"\n\"1\" 5 6\n\"2\" 7 8");
        assert_quiet(&text, "x|y: 5 6; 7 8");
        assert_quiet(&saved("\"x\"\n\"1\" 5\n\"2\" 7"), "x: 5; 7");
    }
    let y = |text: &str| Table::read(text.as_bytes()).unwrap().column("y");
    assert_eq!(y("x y\n1 5 6\n2 7 8"), Some(2));
    assert_eq!(y("x\ty\nann\t5\t6"), Some(2));
    assert_eq!(y("x,y\ntea,1,5"), None);
    assert_warns("My matrix\n1 2 3\n2 5 6", "1 2 3; 2 5 6", "line 1: left");
}
