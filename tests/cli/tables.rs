//! What the commands make of tables that can be read in two ways.

use std::fs;

use tempfile::tempdir;

use crate::{Ran, command, finish};

/// Runs a command line beside a file with this name and text, and the kernel `k.gf`.
fn run(line: &str, name: &str, text: &str) -> Ran {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    fs::write(folder.path().join("k.gf"), "input total; output total").unwrap();
    let words: Vec<_> = line.split(' ').collect();
    finish(command(&words).current_dir(&folder), "")
}

fn sum(options: &str, text: &str) -> Ran {
    run(&format!("sum --json --file T {options}"), "T", text)
}

#[test]
fn sum_gives_the_right_value() {
    let grouped = format!("item;net\n{}b;1.000,5", "a;1.000\n".repeat(100));
    let quoted = "1.25\n".repeat(120) + "\"1,049.50\"";
    let years = "id,2023,2024\nx,1,2\ny,3,4";
    for (options, text, wanted) in [
        ("--column net", grouped.as_str(), "101000.5"),
        ("--column 1", &quoted, "1199.5"),
        ("--header --column 2", years, "4"),
        ("--column 2024 --header", years, "6"),
        ("--column 2 --header no", years, "2027"),
        ("--column y", "\"x\" \"y\"\n\"1\" 1 2\n\"2\" 3 4", "6"),
        ("--column n", "k,n\n\"#1001\",5\n\"#1002\",7\nA17,1", "13"),
    ] {
        let ran = sum(options, text);
        let found: serde_json::Value = serde_json::from_str(ran.exits(0)).unwrap();
        assert_eq!(
            (found["decimal"].as_str(), &*ran.stderr),
            (Some(wanted), "")
        );
    }
    let doubt = sum("--column 2", years).stderr;
    assert!(doubt.contains("line 1: ") && doubt.contains("may be a header"));
}

#[test]
fn no_command_skips_a_row_that_looks_like_a_comment() {
    for line in ["sum --file T --column total", "kernel k.gf --input T"] {
        run(line, "T", "order,total\n#1001,5\n#1002,7\nA17,1").is_refused("T: line 2: ");
        for cell in ["#SPILL!", "########", "\"\""] {
            run(line, "T", &format!("total\n1\n{cell}\n2")).is_refused("T: line 3: cannot read");
        }
    }
}

#[test]
fn a_matrix_market_file_with_no_banner_gets_a_warning() {
    for line in [
        "matmul A.mtx A.mtx",
        "solve A.mtx A.mtx --bits 9",
        "sum --file A.mtx --column all",
        "kernel k.gf --input A.mtx",
    ] {
        let warns = |text| {
            run(line, "A.mtx", text)
                .stderr
                .contains("banner may be missing")
        };
        assert!(warns("3 3 2\n1 1 2\n2 2 5"), "{line}");
        assert!(!warns("%%MatrixMarket matrix array real general\n1 1\n2"));
    }
}
