//! The manual: its sessions are typed again, and its links followed.

use std::{
    env, fs, iter,
    path::{Path, PathBuf},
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
    for block in blocks {
        let (script, printed) = split(block.split_once("```").unwrap().0);
        let folder = tempfile::tempdir().unwrap();
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
        std::os::unix::fs::symlink(examples, folder.path().join("examples")).unwrap();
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

/// The Markdown files in a folder and below it.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(pages(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            found.push(path);
        }
    }
    found
}

fn manual() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let front = ["README.md", "CONTRIBUTING.md"].map(|name| root.join(name));
    [pages(&root.join("docs")), front.into()].concat()
}

/// The names by which GitHub links to a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let prose = page.split("```").step_by(2).flat_map(str::lines);
    let headings = prose.filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let title = heading.trim_start_matches('#').trim().to_lowercase();
        let is_dropped = |c: char| !c.is_alphanumeric() && !" -_".contains(c);
        title.replace(is_dropped, "").replace(' ', "-")
    };
    headings.map(anchor).collect()
}

#[test]
fn every_session_prints_what_the_manual_shows() {
    let pages = manual().into_iter();
    let pages = pages.map(|file| fs::read_to_string(file).unwrap());
    let pages: Vec<_> = pages.filter(|page| page.contains("```console\n")).collect();
    assert!(pages.len() >= 4);
    pages.iter().for_each(|page| replay(page));
}

#[test]
fn every_link_of_the_manual_leads_somewhere() {
    let mut broken = Vec::new();
    for file in manual() {
        let page = fs::read_to_string(&file).unwrap();
        let prose = page.split("```").step_by(2);
        let links = prose.flat_map(|text| text.split("](").skip(1));
        let links = links.map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match path {
                "" => file.clone(),
                _ => file.with_file_name(path),
            };
            let has_anchor = || {
                let page = fs::read_to_string(&target).unwrap();
                anchors(&page).iter().any(|name| name == anchor)
            };
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{}: {link}", file.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
