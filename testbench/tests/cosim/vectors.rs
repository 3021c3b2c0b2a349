//! The reference vectors, on the model and on the Verilog.

use std::{collections::BTreeMap, fs, path::Path};

use grossfloat_golden::Op;
use grossfloat_hdl::Config;
use grossfloat_testbench::Ports;

use crate::{config, meets_expectations, simulator, small, with_ops};

/// Each file's name and text. The name ends in its format: `-t3-T2-e5.jsonl`.
fn files() -> BTreeMap<String, (Config, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors");
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if let Some(stem) = name.strip_suffix(".jsonl") {
            let mut parts = stem.rsplit('-').map(|part| part[1..].parse().unwrap());
            let [exp_bits, big_t, t] = [(); 3].map(|()| parts.next().unwrap());
            let text = fs::read_to_string(&path).unwrap();
            files.insert(name.to_owned(), (config(t, big_t, exp_bits), text));
        }
    }
    assert!(files.len() >= 14);
    files
}

#[test]
fn the_model_meets_every_vector() {
    for (name, (config, text)) in files() {
        meets_expectations(&mut Ports::new(&config), &name, &text);
    }
}

#[test]
fn the_verilog_meets_every_vector() {
    use Op::{Add, Div, Fma, Mul, Round, Sqrt, Sub};
    let built_anyway = [small(), config(52, 4, 16)];
    for (name, (config, text)) in files() {
        let config = match name.starts_with("paper") {
            _ if built_anyway.contains(&config) => config,
            true => with_ops(config, &[Add, Sub, Mul, Round]),
            false => with_ops(config, &[Add, Sub, Mul, Round, Div, Sqrt, Fma]),
        };
        meets_expectations(&mut simulator(&config).start().unwrap(), &name, &text);
    }
}
