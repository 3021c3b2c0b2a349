//! Runs the tools, and keeps each result under the hash of what went into it.

use std::{
    fs,
    num::NonZero,
    path::{Path, PathBuf},
    sync::Mutex,
    thread,
    time::Instant,
};

use anyhow::Context;
use grossfloat_flow::{FlowError, Report, Shortage, tools};
use serde::{Deserialize, Serialize};

use crate::plan::Entry;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Fits(Box<Report>),
    DoesNotFit(Shortage),
}

pub struct Store {
    results: PathBuf,
    work: PathBuf,
}

impl Store {
    pub fn open(work: &Path) -> anyhow::Result<Self> {
        let cache = tools::cache_folder().context("set GROSSFLOAT_CACHE to a folder")?;
        Ok(Self {
            // The number is the version of the stored format.
            results: cache.join("fpga-1"),
            work: work.to_owned(),
        })
    }

    fn path(&self, entry: &Entry, seed: u32) -> anyhow::Result<PathBuf> {
        let name = entry.job(seed).fingerprint()?;
        Ok(self.results.join(name).with_extension("json"))
    }

    /// The results of the first seeds. One that cannot be read is as good as none.
    pub fn find(&self, entry: &Entry) -> anyhow::Result<Vec<Outcome>> {
        let paths = entry.seeds().map(|seed| self.path(entry, seed));
        let paths = paths.collect::<anyhow::Result<Vec<_>>>()?;
        let read = |path| serde_json::from_slice(&fs::read(path).ok()?).ok();
        Ok(paths.iter().map_while(read).collect())
    }

    /// One unit's failure does not stop the others.
    pub fn measure_all(
        &self,
        entries: &[&Entry],
        seeds: u32,
        jobs: NonZero<usize>,
    ) -> anyhow::Result<()> {
        let mut waiting = Vec::new();
        for &entry in entries.iter().rev() {
            let done = self.find(entry)?.len() as u32;
            for seed in entry
                .seeds()
                .rev()
                .filter(|&seed| done < seed && seed <= seeds)
            {
                let name = format!("{}-seed-{seed}", entry.name);
                let job = entry.job(seed).keep(self.work.join(&name));
                waiting.push((name, job, self.path(entry, seed)?));
            }
        }
        let (waiting, failed) = (Mutex::new(waiting), Mutex::new(Vec::new()));
        let next = || waiting.lock().expect("no worker panics").pop();
        thread::scope(|scope| {
            for _ in 0..jobs.get().min(entries.len() * seeds as usize) {
                scope.spawn(|| {
                    while let Some((name, job, path)) = next() {
                        if let Err(error) = measure(&name, &job, &path) {
                            eprintln!("{name}: {error:#}");
                            failed.lock().expect("no worker panics").push(name);
                        }
                    }
                });
            }
        });
        let failed = failed.into_inner().expect("no worker panics");
        anyhow::ensure!(failed.is_empty(), "could not measure {}", failed.join(", "));
        Ok(())
    }
}

fn measure(name: &str, job: &grossfloat_flow::Job, path: &Path) -> anyhow::Result<()> {
    let start = Instant::now();
    let say = |news: &dyn std::fmt::Display| {
        eprintln!("{name}, at {} s: {news}", start.elapsed().as_secs());
    };
    let outcome = match job.run(&|stage| say(&stage)) {
        Ok(built) => {
            let report = built.report;
            let clock = report.fmax_mhz.map(|mhz| format!(", {mhz} MHz"));
            say(&format_args!(
                "{} LUT sites{}",
                report.luts,
                clock.unwrap_or_default()
            ));
            Outcome::Fits(Box::new(report))
        }
        Err(FlowError::DoesNotFit(shortage)) => {
            say(&shortage);
            Outcome::DoesNotFit(shortage)
        }
        Err(error) => return Err(error.into()),
    };
    crate::replace(path, &serde_json::to_string_pretty(&outcome)?)
}
