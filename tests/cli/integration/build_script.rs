//! The example that calls the generator from a `build.rs`.

use std::{fs, process::Command};

use super::{CHECKOUT, Folder, succeeds};

#[expect(dead_code, reason = "its `main` is for Cargo")]
#[path = "../../../examples/build-script/build.rs"]
mod script;

#[test]
fn the_script_writes_what_the_command_would() {
    let folder = Folder::empty();
    script::generate(folder.0.path()).unwrap();
    let command = Folder::generated("--t 23 --T 1 --exp-bits 8 --ops add,mul --name mine");
    // The record holds every file's checksum.
    let record = ".grossfloat/generate.json";
    assert_eq!(folder.text(&format!("fpu/{record}")), command.text(record));
}

#[test]
#[ignore = "long: builds the generator again, as a build dependency"]
fn cargo_runs_the_script() {
    let example = format!("{CHECKOUT}/examples/build-script");
    let lock = |folder: &str| format!("{folder}/Cargo.lock");
    fs::copy(lock(CHECKOUT), lock(&example)).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--lib", "--target-dir", env!("CARGO_TARGET_TMPDIR")]);
    assert!(succeeds(cargo.current_dir(example)).contains("1 passed"));
}
