use super::*;

/// Two files that every edition has, and one that is its own.
fn edition(name: &str) -> Output {
    Output::new("test")
        .file("rtl/shared.v", format!("{name}\n"))
        .file(&format!("rtl/{name}.v"), format!("{name}\n"))
        .seal("manifest", format!("{name}\n"))
}

fn text(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[track_caller]
fn assert_whole(folder: &Path) {
    let name = text(folder, "manifest");
    assert_eq!(text(folder, "rtl/shared.v"), name);
    assert_eq!(text(folder, &format!("rtl/{}.v", name.trim())), name);
    assert_eq!(fs::read_dir(folder.join("rtl")).unwrap().count(), 2);
}

#[test]
fn stale_files_go_and_the_users_stay() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    edition("a").write(folder).unwrap();
    fs::write(folder.join("rtl/mine.v"), "mine").unwrap();
    let report = edition("b").discard_edits(true).write(folder).unwrap();
    assert_eq!(report.removed, ["rtl/a.v"]);
    assert_eq!(text(folder, "rtl/mine.v"), "mine");
    assert_eq!(edition("b").write(folder).unwrap(), Report::default());
}

#[test]
fn a_foreign_file_is_refused_with_nothing_written() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("manifest"), "mine").unwrap();
    let error = edition("a").discard_edits(true).write(folder).unwrap_err();
    assert!(matches!(error, FolderError::Foreign { .. }), "{error}");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    assert_eq!(text(folder, "manifest"), "mine");
}

#[test]
fn another_owners_files_are_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    edition("a").write(folder).unwrap();
    let other = Output::new("other").file("top.bit", "bits");
    other.write(folder).unwrap();
    assert!(other.file("manifest", "other").write(folder).is_err());
    assert_whole(folder);
}

#[test]
fn edits_are_kept_until_discarded() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    edition("a").write(folder).unwrap();
    fs::write(folder.join("rtl/a.v"), "edited").unwrap();
    assert_eq!(edition("b").write(folder).unwrap().kept, ["rtl/a.v"]);

    fs::write(folder.join("rtl/shared.v"), "edited").unwrap();
    let error = edition("c").write(folder).unwrap_err();
    assert!(matches!(error, FolderError::Edited(_)), "{error}");
    assert_eq!(text(folder, "manifest"), "b\n");
    assert_eq!(text(folder, "rtl/shared.v"), "edited");

    edition("c").discard_edits(true).write(folder).unwrap();
    assert_whole(folder);
}

#[test]
fn changed_line_ends_are_no_edit() {
    let folder = tempfile::tempdir().unwrap();
    edition("a").write(folder.path()).unwrap();
    fs::write(folder.path().join("rtl/shared.v"), "a\r\n").unwrap();
    edition("b").write(folder.path()).unwrap();
    assert_whole(folder.path());
}

#[cfg(unix)]
#[test]
fn a_link_in_a_files_place_is_the_users() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    edition("a").write(folder).unwrap();
    fs::rename(folder.join("manifest"), folder.join("moved")).unwrap();
    std::os::unix::fs::symlink("moved", folder.join("manifest")).unwrap();
    assert!(edition("b").discard_edits(true).write(folder).is_err());
    assert_eq!(text(folder, "moved"), "a\n");
}

#[test]
fn no_path_leads_out_of_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("inner");
    for path in ["../out", "a//b", "", ".grossfloat/lock"] {
        let error = Output::new("test").file(path, "").write(&inner);
        assert!(matches!(error, Err(FolderError::Name(_))), "{path}");
    }
    edition("a").write(&inner).unwrap();
    let record = text(&inner, ".grossfloat/test.json").replace("rtl/a.v", "../a.v");
    fs::write(inner.join(".grossfloat/test.json"), record).unwrap();
    let error = edition("b").write(&inner);
    assert!(matches!(error, Err(FolderError::Record { .. })));
}

#[test]
fn a_run_cut_off_after_any_step_is_unsealed_or_whole_and_is_mended() {
    for taken in 0.. {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        edition("a").write(folder).unwrap();

        let output = edition("b");
        let before = Record::read(&output.record_path(folder)).unwrap();
        let plan = output.plan(folder, &before).unwrap();
        let staging = folder.join(".grossfloat/staging");
        fs::create_dir(&staging).unwrap();
        let steps = output.steps(folder, &staging, &before, &plan).unwrap();
        steps[..taken].iter().try_for_each(Step::take).unwrap();
        if folder.join("manifest").exists() {
            assert_whole(folder);
        }

        edition("c").write(folder).unwrap();
        assert_whole(folder);
        if taken == steps.len() {
            break;
        }
    }
}

#[test]
fn runs_at_once_take_turns() {
    let folder = tempfile::tempdir().unwrap();
    for round in 0..20 {
        let folder = &folder.path().join(round.to_string());
        std::thread::scope(|scope| {
            for name in ["a", "b", "c", "d"] {
                scope.spawn(move || edition(name).write(folder).unwrap());
            }
        });
        assert_whole(folder);
    }
}
