//! The files that commands write.

use std::{
    fs::{self, File},
    os::unix::fs::{PermissionsExt, symlink},
    path::Path,
    process::Command,
};

use tempfile::{TempDir, tempdir, tempdir_in};

use crate::{Ran, command, finish};

fn with_matrix(folder: TempDir, text: &str) -> TempDir {
    fs::write(folder.path().join("A"), text).unwrap();
    folder
}

fn command_in(folder: &TempDir, line: &str) -> Command {
    let mut command = command(&line.split(' ').collect::<Vec<_>>());
    command.current_dir(folder);
    command
}

fn run_in(folder: &TempDir, line: &str) -> Ran {
    finish(&mut command_in(folder, line), "")
}

fn text(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
#[cfg(target_os = "linux")]
fn a_plain_file_is_replaced_wherever_it_lies() {
    let folder = with_matrix(tempdir_in("/dev/shm").unwrap(), "3");
    let [product, link] = ["C.csv", "link.csv"].map(|name| folder.path().join(name));
    symlink(&product, &link).unwrap();
    for path in [&product, &product, &link] {
        run_in(&folder, &format!("matmul A A -o {}", path.display())).exits(0);
        assert_eq!(text(&product), "9\n");
    }
    assert!(link.is_symlink());
}

#[test]
fn standard_output_is_a_stream_even_where_it_is_a_file() {
    let folder = with_matrix(tempdir().unwrap(), "3");
    let log = folder.path().join("log");
    fs::write(&log, "before\n").unwrap();
    let appended = File::options().append(true).open(&log).unwrap();
    let mut matmul = command_in(&folder, "matmul A A -o /dev/stdout");
    assert!(matmul.stdout(appended).status().unwrap().success());
    assert_eq!(text(log), "before\n9\n");
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = with_matrix(tempdir().unwrap(), "3");
    fs::write(folder.path().join("k.gf"), "x = 1; output x").unwrap();
    fs::write(folder.path().join("kept"), "mine").unwrap();
    run_in(&folder, "generate --t 3 --T 1 --ops add -o fpu").exits(0);
    for (line, file) in [
        ("matmul A A -o kept", "kept"),
        ("run - --report kept", "kept"),
        ("run - --on rtl --waveform kept", "kept"),
        ("kernel k.gf --report kept", "kept"),
        ("verify --junit kept", "kept"),
        ("generate --t 4 --T 1 --ops add -o fpu", "fpu/manifest.json"),
    ] {
        let path = folder.path().join(file);
        fs::set_permissions(&path, PermissionsExt::from_mode(0o444)).unwrap();
        let before = text(&path);
        run_in(&folder, line).is_refused(&format!("{file}: it is read-only"));
        assert_eq!(text(&path), before);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_that_is_stopped_while_it_writes_leaves_nothing() {
    let folder = with_matrix(tempdir().unwrap(), &"0.1\n".repeat(500));
    fs::write(folder.path().join("B"), "0.7 ".repeat(500)).unwrap();
    let results = folder.path().canonicalize().unwrap().join("results");
    fs::create_dir(&results).unwrap();
    let mut child = command_in(&folder, "matmul A B -o results/C")
        .spawn()
        .unwrap();
    let is_result = |open: &Path| {
        fs::read_link(open).is_ok_and(|file| file.parent() == Some(&results))
            && fs::metadata(open).is_ok_and(|found| found.len() > 0)
    };
    let descriptors = format!("/proc/{}/fd", child.id());
    while !(fs::read_dir(&descriptors).unwrap().flatten()).any(|open| is_result(&open.path())) {
        assert!(child.try_wait().unwrap().is_none(), "it ended too soon");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(fs::read_dir(results).unwrap().count(), 0);
}
