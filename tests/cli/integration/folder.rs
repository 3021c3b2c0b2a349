//! The command, and its care for the output folder.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use super::{Folder, SMALL};

const OTHER: &str = "--t 3 --T 1 --exp-bits 5 --ops add --name other";

fn contents(folder: &Folder) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut files, mut waiting) = (BTreeMap::new(), vec![PathBuf::new()]);
    while let Some(inner) = waiting.pop() {
        let path = folder.0.path().join(&inner);
        match fs::read_dir(&path) {
            Ok(entries) => waiting.extend(entries.map(|e| inner.join(e.unwrap().file_name()))),
            Err(_) => drop(files.insert(inner, fs::read(path).unwrap())),
        }
    }
    files
}

#[test]
fn the_bytes_depend_on_the_arguments_alone() {
    let reused = Folder::generated(OTHER);
    reused.generate("").exits(0);
    let files = contents(&reused);
    assert!(files == contents(&Folder::generated("")));

    let rtl = files
        .keys()
        .filter_map(|path| path.strip_prefix("rtl").ok());
    assert!(rtl.eq(reused.manifest().files.iter().map(Path::new)));
}

#[test]
fn the_users_files_and_edits_survive() {
    let folder = Folder::empty();
    fs::write(folder.path("manifest.json"), "{}").unwrap();
    folder
        .generate("--force")
        .is_refused("manifest.json is in the way");
    assert_eq!(contents(&folder).len(), 1);

    fs::rename(folder.path("manifest.json"), folder.path("mine.json")).unwrap();
    folder.generate(SMALL).exits(0);
    fs::write(folder.path("rtl/grossfloat_fpu.v"), "// edited").unwrap();
    let before = contents(&folder);
    folder
        .generate(SMALL)
        .is_refused("grossfloat_fpu.v was edited");
    assert!(contents(&folder) == before);

    let warning = folder.generate(OTHER).stderr;
    assert!(warning.contains("grossfloat_fpu.v is no longer generated"));
    assert_eq!(folder.text("rtl/grossfloat_fpu.v"), "// edited");
    folder.generate(&format!("{OTHER} --force")).exits(0);
    assert!(!folder.path("rtl/grossfloat_fpu.v").exists());
    assert_eq!(folder.text("mine.json"), "{}");
}

#[test]
fn two_runs_at_once_leave_one_whole_result() {
    let results = [SMALL, OTHER].map(|arguments| contents(&Folder::generated(arguments)));
    let folder = Folder::empty();
    let start = |arguments| folder.generation(arguments).spawn();
    for run in [SMALL, OTHER, SMALL, OTHER].map(start) {
        assert!(run.unwrap().wait().unwrap().success());
    }
    assert!(results.contains(&contents(&folder)));
}

#[test]
fn bad_arguments_write_nothing() {
    let folder = Folder::empty();
    for (arguments, cause) in [
        ("--name ../up", "the name"),
        ("--name 9lives", "the name"),
        ("--lanes 26", "lanes is 26"),
        ("--ops add,sine", "sine"),
        ("--t 1023 --T 4", "4096"),
    ] {
        folder.generate(arguments).is_refused(cause);
    }
    assert!(contents(&folder).is_empty());
    fs::write(folder.path("rtl"), "a file").unwrap();
    folder.generate(OTHER).is_refused("rtl");
    assert_eq!(contents(&folder).len(), 1);
}
