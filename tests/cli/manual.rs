//! The sessions that the manual shows, typed again.

use std::{
    env, iter,
    path::Path,
    process::{Command, Stdio},
};

/// The commands of a `console` block, and what they print.
fn split(block: &str) -> (String, String) {
    let (mut script, mut printed) = (String::new(), String::new());
    let (mut continues, mut in_document) = (false, false);
    for line in block.split_inclusive('\n') {
        let typed = line.strip_prefix("$ ");
        match typed.or((continues || in_document).then_some(line)) {
            Some(typed) => {
                script += typed;
                continues = typed.ends_with("|\n");
                in_document = typed.ends_with("<<'END'\n") || in_document && typed != "END\n";
            }
            None => printed += line,
        }
    }
    (script, printed)
}

fn replay(page: &str) {
    let program = Path::new(env!("CARGO_BIN_EXE_grossfloat"));
    let inherited = env::var_os("PATH").unwrap();
    let path = iter::once(program.parent().unwrap().to_owned()).chain(env::split_paths(&inherited));
    let path = env::join_paths(path).unwrap();
    let blocks: Vec<&str> = page.split("```console\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let (script, printed) = split(block.split_once("```").unwrap().0);
        let folder = tempfile::tempdir().unwrap();
        let mut shell = Command::new("bash");
        shell.args(["-c", &script]).env("PATH", &path);
        let ran = shell
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let seen = String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap();
        assert_eq!(seen, printed, "{script}");
    }
}

#[test]
fn every_session_prints_what_the_manual_shows() {
    replay(include_str!("../../docs/case-files.md"));
    replay(include_str!("../../docs/ieee754.md"));
    replay(include_str!("../../docs/model.md"));
    replay(include_str!("../../docs/numerics.md"));
}
