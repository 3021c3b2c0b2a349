//! `grossfloat kernel`: the forms of its answers, and the options that shape them.

use std::fs;

use rug::Float;
use serde_json::{Value, json};

use crate::kernel::{folder_with, npy, run, run_in};

const SHAPES: &str = "input x, k\nA = [x, 1; 2, 3]\nz = x + 2im\ny = A[k, 2]\noutput A, z, y\n";

fn lines(text: &str) -> Vec<Value> {
    text.lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect()
}

#[test]
fn arrays_complex_numbers_and_causes_are_the_same_on_the_engine() {
    let (rows, options) = (
        "0.5, 2\n1, 3\nnan, 1\n",
        "--bits 9 --t 7 --T 3 --exp-bits 8",
    );
    let ran = run(SHAPES, options, rows);
    let found = lines(ran.exits(1));
    let (matrix, z) = (
        json!([["0x1p-1", "0x1p+0"], ["0x1p+1", "0x1.8p+1"]]),
        json!({"re": "0x1p-1", "im": "0x1p+1"}),
    );
    assert_eq!(
        found[0]["outputs"],
        json!({"A": matrix, "z": z, "y": "0x1.8p+1"})
    );
    assert_eq!(found[1]["status"], "bad_index");
    assert_eq!(
        found[1]["why"],
        json!({"line": 4, "column": 7, "cause": "index"})
    );
    assert_eq!(
        found[2]["why"],
        json!({"line": 3, "column": 7, "cause": "domain"})
    );
    assert!(
        ran.stderr
            .contains("bad_index in 1 of 3 rows, first in row 2 (index at line 4, column 7)")
    );
    assert_eq!(
        run(SHAPES, &format!("{options} --lanes 1 --on rtl"), rows).exits(1),
        ran.stdout
    );
}

#[test]
fn a_file_takes_its_form_from_its_ending_and_is_whole_or_absent() {
    let folder = folder_with(SHAPES);
    let write = |name: &str, rows| {
        run_in(
            &folder,
            &format!("k.gf --input - --digits 1 -o {name}"),
            rows,
        )
    };
    let read = |name| fs::read(folder.path().join(name));
    assert_eq!(write("y.csv", "0.1 1\n0.1 0\n").exits(1), "");
    let header = r#""A[1,1]","A[1,2]","A[2,1]","A[2,2]",z.re,z.im,y,digits,status"#;
    let wanted = format!("{header}\n0.1,1,2,3,0.1,2,1,1,ok\n,,,,,,,1,bad_index\n");
    assert_eq!(String::from_utf8(read("y.csv").unwrap()).unwrap(), wanted);
    write("y.npy", "0.1 1\n").exits(0);
    let doubles = read("y.npy").unwrap();
    assert!(String::from_utf8_lossy(&doubles).contains("'shape': (1, 7)"));
    assert_eq!(
        doubles[128..],
        npy("", &[0.1, 1.0, 2.0, 3.0, 0.1, 2.0, 1.0])[128..]
    );
    write("z.jsonl", "1 1\n1 x\n").is_refused("line 2");
    assert!(read("z.jsonl").is_err());
    write("y.txt", "").is_refused("must end in .jsonl, .csv or .npy");
    write("y.npy --print csv", "").is_refused("does not suit");
    write("k.gf --print csv", "").is_refused("will not be replaced");
}

#[test]
fn every_decimal_that_is_printed_is_certain() {
    let source = "input x\ny = (sqrt(x + 1) - sqrt(x))*3\noutput y\n";
    let rows: String = (0..120)
        .map(|k| format!("{}e{}\n", 1 + 7 * k, k / 4))
        .collect();
    for options in [
        "--bits 1",
        "--bits 20",
        "--bits 100",
        "--bits 53 --nearest",
        "--bits 70 --doubles-out",
        "--bits 99 --atol 1e-20",
    ] {
        let ran = run(source, &format!("{options} --print csv"), &rows);
        for (x, line) in rows.lines().zip(ran.exits(0).lines().skip(1)) {
            let read = |text: &str| Float::with_val(900, Float::parse(text).unwrap());
            let truth: Float = ((read(x) + 1_u8).sqrt() - read(x).sqrt()) * 3;
            let cell = line.split(',').next().unwrap();
            let (digits, exponent) = cell.split_once('e').unwrap_or((cell, "0"));
            let (value, bound) = match cell.split_once('±') {
                Some((value, bound)) => (read(value), read(bound)),
                None => {
                    let places = digits.split_once('.').map_or(0, |it| it.1.len() as i32);
                    (
                        read(cell),
                        read(&format!(
                            "0.5e{}",
                            exponent.parse::<i32>().unwrap() - places
                        )),
                    )
                }
            };
            assert!(
                (value - &truth).abs() <= bound,
                "{cell} for {truth} under {options}"
            );
        }
    }
    let count = run(
        "n = 0; for k = 1:1264; n += 1; end; output n",
        "--bits 1 --print table",
        "",
    );
    assert_eq!(count.exits(0), "n     digits  status\n1264  1       ok\n");
}

#[test]
fn options_settle_a_zero_a_rounding_and_a_length() {
    let zero = "y = 0.1 + 0.2 - 0.3; output y";
    assert_eq!(
        lines(run(zero, "--bits 9", "").exits(1))[0]["why"]["cause"],
        "accuracy"
    );
    assert!(
        run(zero, "--bits 9 --atol 1e-40 --print csv", "")
            .exits(0)
            .contains("\n0e-39,3,ok")
    );
    run(zero, "--bits 9 --atol -1", "").is_refused("must be a positive number");
    let y = |source, options| lines(run(source, options, "").exits(0))[0]["outputs"]["y"].clone();
    assert_eq!(y("y = 1/3; output y", "--bits 5 --nearest"), "0x1.5p-2");
    assert_eq!(
        y("y = 1/3; output y", "--doubles-out"),
        "0x1.5555555555555p-2"
    );
    let deep = "y = (1 + 1e-600) - 1; output y";
    run(deep, "--bits 9", "").exits(1);
    assert!(
        y(deep, "--bits 9 --T auto")
            .as_str()
            .unwrap()
            .ends_with("p-1994")
    );
    run(deep, "--T auto", "").is_refused("needs --bits");
    run(deep, "--bits 9 --T auto --on rtl", "").is_refused("only on the model");
}

#[test]
fn a_table_is_shared_by_all_rows_and_its_faults_are_named() {
    let folder = folder_with(include_str!("../../examples/kernels/series.gf"));
    let with = |cells: &str, options: &str| {
        fs::write(folder.path().join("c.csv"), cells).unwrap();
        run_in(
            &folder,
            &format!("k.gf --input - --print csv {options}"),
            "0.5\n1\n",
        )
    };
    for cells in ["1, 2, 4\n", "c\n1\n2\n4\n"] {
        assert_eq!(
            with(cells, "--table c=c.csv").exits(0),
            "y,digits,status\n0,5,ok\n7,5,ok\n"
        );
    }
    with("1,2\n3,4\n", "--table c=c.csv").is_refused("an array of 2 by 2");
    with("1\nn/a\n", "--table c=c.csv").is_refused("c.csv: line 2");
    with("1\n", "--table d=c.csv").is_refused("no line 'table d'");
    with("1\n", "").is_refused("2 | table c\n  |       ^");
}
