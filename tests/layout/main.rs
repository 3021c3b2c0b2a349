//! The shape of the source tree.

mod modules;

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use modules::{Crate, ModulePath};

/// For each module, the modules beside it that it or anything within it imports, with an example.
type Imports = BTreeMap<ModulePath, BTreeMap<ModulePath, String>>;

fn imports(source: &Crate) -> Imports {
    let mut imports = Imports::new();
    for (from, to, item) in source.references() {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        if shared < from.len().min(to.len()) {
            let of_module = imports.entry(from[..=shared].to_vec()).or_default();
            let example = format!("{} uses {item}", from.join("::"));
            of_module.entry(to[..=shared].to_vec()).or_insert(example);
        }
    }
    imports
}

/// The shortest way from a module back to itself, if it is the first by name on that way.
fn circle(imports: &Imports, start: &ModulePath) -> Option<String> {
    let mut seen = BTreeSet::new();
    let mut ways = std::collections::VecDeque::from([(start, Vec::new())]);
    while let Some((module, way)) = ways.pop_front() {
        for (next, example) in imports.get(module).into_iter().flatten() {
            let way = [&way[..], &[example.as_str()]].concat();
            if next == start {
                return Some(way.join(", and "));
            }
            if next > start && seen.insert(next) {
                ways.push_back((next, way));
            }
        }
    }
    None
}

fn circles(root: &Path) -> Vec<String> {
    let imports = imports(&Crate::read(root));
    let found = imports.keys().filter_map(|start| circle(&imports, start));
    found.collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let members = ["", "system", "support"]
        .into_iter()
        .flat_map(|group| fs::read_dir(checkout.join(group)).unwrap())
        .map(|entry| entry.unwrap().path());
    let folders = members.chain([checkout.to_owned()]);
    let roots =
        folders.flat_map(|folder| ["src/lib.rs", "src/main.rs"].map(|root| folder.join(root)));
    let roots: Vec<_> = roots.filter(|root| root.exists()).collect();
    assert!(roots.len() > 14);
    let mut found = String::new();
    for root in roots {
        for circle in circles(&root) {
            found += &format!(
                "{}: {circle}\n",
                root.strip_prefix(checkout).unwrap().display()
            );
        }
    }
    assert!(found.is_empty(), "\n{found}");
}

#[test]
fn a_circle_is_found_through_a_re_export_and_a_submodule() {
    let root = tempfile::NamedTempFile::new().unwrap();
    let circles_with = |last: &str| {
        let source = format!(
            "pub use b::B;
            mod a {{ use crate::B; pub fn f() {{}} }}
            mod b {{ pub struct B; mod inner {{ {last} }} }}"
        );
        fs::write(&root, source).unwrap();
        circles(root.path())
    };
    assert!(circles_with("use super::B;").is_empty());
    assert_eq!(
        circles_with("fn g() { super::super::a::f() }"),
        ["a uses b::B, and b::inner uses a::f"]
    );
}
