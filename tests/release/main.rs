//! What was released keeps working: see `docs/compatibility.md`.
//!
//! These tests use released items only, so that `scripts/record-release` can run them on the
//! release itself, where they write the files that they otherwise read. Those in [`second`] are for
//! what 3d5efde added, and the others for 7c542ee.

#![allow(deprecated)]

mod command_line;
mod hardware;
mod program;
mod recording;
mod second;
mod stored;

#[allow(warnings, clippy::all)]
mod api {
    include!("0.1.0/api.rs");
}

use std::{
    path::Path,
    process::{Command, Output, Stdio},
};

/// Runs the program in a folder. The arguments are split at blanks.
fn grossfloat(folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_grossfloat"));
    command.args(arguments.split_whitespace());
    command.current_dir(folder).stdin(Stdio::null());
    command.output().unwrap()
}

/// The standard output of a run that must succeed.
#[track_caller]
fn printed(folder: &Path, arguments: &str) -> String {
    let ran = grossfloat(folder, arguments);
    let [stdout, stderr] = [ran.stdout, ran.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(ran.status.success(), "{arguments}:\n{stdout}{stderr}");
    stdout
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
