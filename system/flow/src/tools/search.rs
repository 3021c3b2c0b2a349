//! Where programs and their environments are.

use std::{
    env,
    path::{Path, PathBuf},
};

/// The folder of a Python environment that holds its programs.
pub(super) const PROGRAMS: &str = if cfg!(windows) { "Scripts" } else { "bin" };

/// The first program with one of these names, among the pinned tools and then on `PATH`.
pub(super) fn by_name(names: &[&str]) -> Option<PathBuf> {
    let pinned = environments().map(|root| root.join(PROGRAMS));
    let search_path = env::var_os("PATH").unwrap_or_default();
    let mut folders = pinned.chain(env::split_paths(&search_path));
    folders.find_map(|folder| names.iter().find_map(|name| program(&folder.join(name))))
}

/// The virtual environments that may hold pinned tools: the one named, or else the checkout's and
/// then the user's.
fn environments() -> impl Iterator<Item = PathBuf> {
    let roots = match path_from("GROSSFLOAT_VENV") {
        Some(named) => [Some(named), None],
        None => [
            checkout().map(|root| root.join(".venv")),
            user_environment(),
        ],
    };
    roots.into_iter().flatten()
}

/// The checkout that Cargo is running this program from, or in whose `target` it lies. An installed
/// program has none: the folder where it was built may be anyone's by now.
fn checkout() -> Option<PathBuf> {
    let program = env::current_exe().ok();
    let targets = program.iter().flat_map(|program| program.ancestors());
    let beside_target = targets.filter(|folder| folder.ends_with("target"));
    let package = path_from("CARGO_MANIFEST_DIR");
    let around_package = package
        .iter()
        .flat_map(|package| package.ancestors().take(3));
    let mut roots = around_package.chain(beside_target.filter_map(Path::parent));
    let root = roots.find(|root| root.join("system/flow/requirements.txt").is_file());
    root.map(Path::to_owned)
}

pub(super) fn user_environment() -> Option<PathBuf> {
    Some(user_folder("XDG_DATA_HOME", ".local/share")?.join("venv"))
}

/// Where builds are kept between runs: `GROSSFLOAT_CACHE`, or else the user's cache folder.
pub fn cache_folder() -> Option<PathBuf> {
    path_from("GROSSFLOAT_CACHE").or_else(|| user_folder("XDG_CACHE_HOME", ".cache"))
}

/// Where WebAssembly tools keep themselves compiled, whatever `GROSSFLOAT_CACHE` is.
pub(super) fn yowasp_cache_folder() -> Option<PathBuf> {
    let beside_ours = || Some(user_folder("XDG_CACHE_HOME", ".cache")?.with_file_name("YoWASP"));
    path_from("YOWASP_CACHE_DIR").or_else(beside_ours)
}

fn user_folder(variable: &str, under_home: &str) -> Option<PathBuf> {
    let base = path_from(variable).or_else(|| Some(env::home_dir()?.join(under_home)))?;
    Some(base.join("grossfloat"))
}

pub(super) fn path_from(variable: &str) -> Option<PathBuf> {
    std::path::absolute(env::var_os(variable)?).ok()
}

/// The program at this path, which may leave out the ending that programs have on this system.
pub(super) fn program(path: &Path) -> Option<PathBuf> {
    with_ending(path, env::consts::EXE_SUFFIX)
}

/// Links are not followed, since Python finds its environment by the path that started it.
fn with_ending(path: &Path, ending: &str) -> Option<PathBuf> {
    let mut whole = path.as_os_str().to_owned();
    whole.push(ending);
    let found = [whole.as_ref(), path]
        .into_iter()
        .find(|path| can_run(path));
    std::path::absolute(found?).ok()
}

fn can_run(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| {
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::mode(&found) & 0o111 == 0 {
            return false;
        }
        found.is_file()
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_program_is_found_with_or_without_its_ending() {
        let folder = tempfile::tempdir().unwrap();
        let [bare, whole] = ["g++-12.2", "g++-12.2.exe"].map(|name| folder.path().join(name));
        fs::copy(env::current_exe().unwrap(), &whole).unwrap();
        assert_eq!(with_ending(&bare, ".exe").as_ref(), Some(&whole));
        assert_eq!(with_ending(&whole, ".exe").as_ref(), Some(&whole));
        assert_eq!(with_ending(&bare, ""), None);
    }
}
