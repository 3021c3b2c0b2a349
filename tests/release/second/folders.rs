//! The manifests and the generated folders of the digit-serial unit and the engine.

use std::{fs, path::Path};

use grossfloat::Verilog;
use grossfloat_hdl::stream::StreamManifest;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    json, printed,
    recording::{FIRST, SECOND, is_kept},
    stored::{generate_again, read},
};

const OPTIONS: &str = "\
--arch engine
--arch engine --t 99 --T 1 --exp-bits 30 --lanes 1 --ops add,mul --name mine --dsp 25x18
--arch engine --cores 3 --lanes 1 --ram-registers --dsp-registers --clock 100
--arch engine --t 0 --T 0 --exp-bits 3
--arch digit-serial
--arch digit-serial --t 63 --T 63 --lanes 4 --ops add,dot --window 8192 --name mine --dsp 16x16
--arch digit-serial --t 0 --T 0 --exp-bits 3 --clock 100";

/// What is prose, or free to change with the Verilog's insides.
const UNPROMISED: [&str; 7] = [
    "generator",
    "files",
    "notes",
    "summary",
    "count",
    "holds",
    "longest_silence",
];

const FORMAT: &str = "--t 3 --T 1 --exp-bits 5";

fn keep_promises(value: &mut Value) {
    match value {
        Value::Object(entries) => {
            entries.retain(|key, _| !UNPROMISED.contains(&key.as_str()));
            entries.values_mut().for_each(keep_promises);
        }
        Value::Array(entries) => entries.iter_mut().for_each(keep_promises),
        _ => {}
    }
}

#[test]
fn manifests() {
    let describe = |options: &str| {
        let folder = tempfile::tempdir().unwrap();
        printed(folder.path(), &format!("generate -o . {options}"));
        let mut facts = json(&read(&folder.path().join("manifest.json")));
        keep_promises(&mut facts);
        (format!("generate {options}"), facts)
    };
    SECOND.still_holds("manifests", OPTIONS.lines().map(describe));
}

/// A released folder, once it has done what every such folder can.
fn released_folder(arch: &str) -> TempDir {
    let options = format!("--arch {arch} {FORMAT} --lanes 1 --name old");
    let folder = SECOND.folder(arch, &options);
    let path = folder.path();
    let released = json(&read(&path.join("manifest.json")));
    let manifest: StreamManifest = serde_json::from_value(released.clone()).unwrap();
    is_kept("manifest.json", &released, &json!(manifest));
    assert_eq!(Verilog::read(path).unwrap().hardware().arch().name(), arch);

    printed(path, "verify --rtl . --count 500");
    let cases = read(&FIRST.path("cases.jsonl"));
    // Only the parallel unit has ports for a case to set.
    let cases: Vec<_> = cases.lines().filter(|it| !it.contains("ports")).collect();
    fs::write(path.join("cases.jsonl"), cases.join("\n")).unwrap();
    as_on_the_model(path, "run cases.jsonl", Value::from);
    generate_again(SECOND.folder(arch, &options).path(), &options);
    folder
}

/// What a command prints on the folder's Verilog, which must be what it prints on the model.
fn as_on_the_model(folder: &Path, command: &str, part: fn(String) -> Value) {
    let on = |backend| part(printed(folder, &format!("{command} {backend}")));
    assert_eq!(on("--rtl ."), on(FORMAT), "{command}");
}

#[test]
fn a_released_engine_verifies_runs_kernels_and_is_generated_into_again() {
    let folder = released_folder("engine");
    let kernel = "input x, y; n = 0
        while x < 9 && n < 3; x = fma(x, 2, max(y, 1)); n = n + 1; end
        z = sqrt(x) / y; output z, n";
    fs::write(folder.path().join("loop.gf"), kernel).unwrap();
    fs::write(folder.path().join("rows"), "1 2\n0.5 -3\n16 4\n").unwrap();
    for accuracy in ["--digits 1", "--digits 2", "--bits 2"] {
        let command = format!("kernel loop.gf --input rows {accuracy}");
        as_on_the_model(folder.path(), &command, Value::from);
    }
}

#[test]
fn a_released_digit_serial_unit_verifies_multiplies_and_is_generated_into_again() {
    let folder = released_folder("digit-serial");
    fs::write(folder.path().join("A.csv"), "4,0.1\n-1,3\n").unwrap();
    let product = |printed: String| json(&printed)["c"].take();
    as_on_the_model(folder.path(), "matmul A.csv A.csv --json", product);
}
