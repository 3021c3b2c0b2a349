//! The C library: its header's names and prototypes, and a program that was written against it.

use std::{env, fs, path::Path, process::Command};

use grossfloat_flow::tools;

use crate::{
    recording::SECOND,
    stored::{defines, read},
};

/// Both headers come first, so a prototype that has changed is an error.
const BOTH_HEADERS: &str = r#"#include "grossfloat_model.h"
#undef GROSSFLOAT_MODEL_H
#include "released.h"
"#;

#[test]
fn a_released_program_builds_and_computes_the_same() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let include = checkout.join("capi/include");
    let header = read(&include.join("grossfloat_model.h"));
    let released = SECOND.text("grossfloat_model.h", || header.clone());
    let (released_macros, macros) = (defines(&released).collect(), defines(&header).collect());
    crate::recording::is_kept("grossfloat_model.h", &released_macros, &macros);

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("released.h"), released).unwrap();
    fs::write(folder.path().join("both.c"), BOTH_HEADERS).unwrap();
    // Cargo puts the library beside the test.
    let test = env::current_exe().unwrap();
    let mut cc = Command::new("cc");
    cc.args(["-std=c11", "-Wall", "-Werror", "both.c", "-I"])
        .arg(include)
        .arg(checkout.join("tests/release/second/program.c"))
        .arg(test.with_file_name("libgrossfloat_model.a"))
        .args(["-lm", "-lpthread", "-ldl", "-o", "program"]);
    tools::run(cc.current_dir(&folder)).unwrap();

    let ran = Command::new(folder.path().join("program")).output();
    let ran = ran.unwrap();
    assert!(ran.status.success(), "{ran:?}");
    let printed = String::from_utf8(ran.stdout).unwrap();
    let facts = printed.lines().map(|line| line.split_once(':').unwrap());
    SECOND.still_holds("c", facts.map(|(name, it)| (name.to_owned(), it.into())));
}
