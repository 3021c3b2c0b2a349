//! A store of finished builds, shared by every run on the machine.
//!
//! An entry is a folder named by the hash of all that went into it. It is filled under another
//! name and then renamed, so it is whole or absent whenever a run is killed. A lock, which dies
//! with its holder, only spares a second run the same work. An entry lists the checksums of its
//! files, and is built again if a full disk or a careless copy has damaged one.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader},
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use sha2::{Digest, Sha256};

use super::BuildError;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const KEPT_UNUSED: Duration = DAY.saturating_mul(30);
const WORK_PREFIX: &str = "work-";
const CHECKSUMS: &str = "checksums";

pub(super) struct Cache {
    root: PathBuf,
}

/// The hash of a list of byte strings.
#[derive(Clone, Default)]
pub(super) struct Key(Sha256);

impl Key {
    pub fn with(mut self, part: impl AsRef<[u8]>) -> Self {
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self.0.update(part);
        self
    }

    fn name(self) -> String {
        // Versions that list no checksums share the cache, and keep their own entries.
        self.with(CHECKSUMS).0.finalize()[..16]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect()
    }
}

impl Cache {
    pub fn open(folder: &Path) -> Result<Self, BuildError> {
        // The number is the version of this layout.
        let root = folder.join("verilator-1");
        fs::create_dir_all(&root).map_err(BuildError::cache(&root))?;
        Ok(Self { root })
    }

    pub fn holds(&self, key: Key, product: &str) -> bool {
        self.root.join(key.name()).join(product).exists()
    }

    /// The path of `product` in the entry for `key`. If it is missing, `fill` gets a scratch folder
    /// and the folder that becomes the entry.
    pub fn entry(
        &self,
        key: Key,
        product: &str,
        fill: impl FnOnce(&Path, &Path) -> Result<(), BuildError>,
    ) -> Result<PathBuf, BuildError> {
        let entry = self.root.join(key.name());
        let failed = BuildError::cache(&entry);
        let lock = File::create(entry.with_extension("lock")).map_err(&failed)?;
        // Some network file systems have no locks. The rename alone keeps the cache sound.
        let _ = lock.lock();
        let _ = lock.set_modified(SystemTime::now());
        let product = entry.join(product);
        if is_whole(&entry) {
            return Ok(product);
        }
        self.prune();
        // Without a lock, another run may have filled it meanwhile.
        if !is_whole(&entry) {
            let _ = fs::remove_dir_all(&entry);
        }
        // The compiler of a killed run may live on, so no work folder is ever used twice.
        let work = tempfile::Builder::new()
            .prefix(WORK_PREFIX)
            .tempdir_in(&self.root);
        let work = work.map_err(&failed)?;
        let staged = work.path().join("entry");
        fs::create_dir(&staged).map_err(&failed)?;
        fill(work.path(), &staged)?;
        match publish(&staged, &entry) {
            Err(cause) if !is_whole(&entry) => Err(failed(cause)),
            _ => Ok(product),
        }
    }

    /// Removes what killed runs left, and entries long unused. Failing to is harmless.
    fn prune(&self) {
        for item in fs::read_dir(&self.root).into_iter().flatten().flatten() {
            let path = item.path();
            let modified = item.metadata().and_then(|found| found.modified());
            let age = modified
                .ok()
                .and_then(|time| time.elapsed().ok())
                .unwrap_or_default();
            if item.file_name().to_string_lossy().starts_with(WORK_PREFIX) && age > DAY {
                let _ = fs::remove_dir_all(path);
            } else if path.extension().is_some_and(|end| end == "lock") && age > KEPT_UNUSED {
                let _ = fs::remove_dir_all(path.with_extension(""));
                let _ = fs::remove_file(path);
            }
        }
    }
}

fn is_whole(entry: &Path) -> bool {
    let listed = fs::read_to_string(entry.join(CHECKSUMS));
    listed.is_ok_and(|listed| checksums(entry).is_ok_and(|found| found == listed))
}

/// A line for each file of an entry.
fn checksums(entry: &Path) -> io::Result<String> {
    let mut lines = Vec::new();
    for item in fs::read_dir(entry)? {
        let item = item?;
        let name = item.file_name().display().to_string();
        // File systems leave hidden files of their own.
        if name == CHECKSUMS || name.starts_with('.') {
            continue;
        }
        let mut file = BufReader::with_capacity(1 << 16, File::open(item.path())?);
        let mut checksum = crc32fast::Hasher::new();
        while let count @ 1.. = file.fill_buf()?.len() {
            checksum.update(file.buffer());
            file.consume(count);
        }
        let (checksum, bytes) = (checksum.finalize(), item.metadata()?.len());
        lines.push(format!("{name} {bytes} {checksum:08x}\n"));
    }
    lines.sort();
    Ok(lines.concat())
}

fn publish(staged: &Path, entry: &Path) -> io::Result<()> {
    fs::write(staged.join(CHECKSUMS), checksums(staged)?)?;
    for item in fs::read_dir(staged)? {
        File::open(item?.path())?.sync_all()?;
    }
    fs::rename(staged, entry)
}

#[cfg(test)]
mod tests {
    use std::{
        sync::atomic::{AtomicUsize, Ordering},
        thread,
    };

    use super::*;

    fn fill(_: &Path, entry: &Path) -> Result<(), BuildError> {
        fs::write(entry.join("product"), "whole").map_err(BuildError::cache(entry))
    }

    #[test]
    fn runs_at_once_build_an_entry_once() {
        let folder = tempfile::tempdir().unwrap();
        let builds = AtomicUsize::new(0);
        let run = || {
            let cache = Cache::open(folder.path()).unwrap();
            let product = cache.entry(Key::default(), "product", |work, entry| {
                builds.fetch_add(1, Ordering::Relaxed);
                thread::sleep(Duration::from_millis(20));
                fill(work, entry)
            });
            assert_eq!(fs::read_to_string(product.unwrap()).unwrap(), "whole");
        };
        thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(run))));
        assert_eq!(builds.into_inner(), 1);
    }

    #[test]
    fn a_failed_or_emptied_entry_is_built_again() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::open(folder.path()).unwrap();
        let failed = cache.entry(Key::default(), "product", |_, entry| {
            fs::write(entry.join("product"), "half").unwrap();
            Err(BuildError::NoCache)
        });
        assert!(failed.is_err());
        for _ in 0..2 {
            let product = cache.entry(Key::default(), "product", fill).unwrap();
            assert_eq!(fs::read_to_string(&product).unwrap(), "whole");
            fs::remove_file(product).unwrap();
        }
    }

    #[test]
    fn an_entry_with_any_damaged_file_is_built_again() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::open(folder.path()).unwrap();
        let get = || {
            let product = cache.entry(Key::default(), "product", |work, entry| {
                fs::write(entry.join("companion"), "whole").unwrap();
                fill(work, entry)
            });
            product.unwrap()
        };
        for name in ["product", "companion"] {
            for damaged in ["", "who", "who\0\0"] {
                fs::write(get().with_file_name(name), damaged).unwrap();
                assert_eq!(fs::read(get().with_file_name(name)).unwrap(), b"whole");
            }
        }
    }

    #[test]
    fn old_entries_go_and_recent_ones_stay() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::open(folder.path()).unwrap();
        let build = |name| {
            cache
                .entry(Key::default().with(name), "product", fill)
                .unwrap()
        };
        let (old, recent) = (build("old"), build("recent"));
        let lock = File::create(old.parent().unwrap().with_extension("lock")).unwrap();
        lock.set_modified(SystemTime::now() - KEPT_UNUSED - DAY)
            .unwrap();
        build("new");
        assert!(!old.exists() && recent.exists());
    }
}
