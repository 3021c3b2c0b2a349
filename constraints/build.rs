//! Embeds every file of `boards/`, so that a new board needs no code.

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=boards");
    let mut names = Vec::new();
    for entry in fs::read_dir("boards")? {
        let file = entry?.file_name();
        let name = file.to_str().and_then(|file| file.strip_suffix(".toml"));
        names.extend(
            name.filter(|name| !name.starts_with('.'))
                .map(str::to_owned),
        );
    }
    names.sort();
    let row = |name: &String| {
        let path = format!("/boards/{name}.toml");
        format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let rows: String = names.iter().map(row).collect();
    fs::write(Path::new(&out).join("boards.rs"), format!("&[{rows}]"))
}
