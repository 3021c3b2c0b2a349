//! Runs Verilator and the C++ compiler.
//!
//! Verilator's makefile is not used. It refuses a folder with a space in its path, compiles the
//! run-time library again for every design, and in the PyPI package names a compiler that exists
//! only on the machine that made the package.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
    sync::OnceLock,
};

use rayon::prelude::*;

use super::{
    BuildError, Effort, MAIN, SOURCES,
    cache::{Cache, Key},
};
use crate::tools::{self, CXX, VERILATOR};

const GENERATED: &str = "generated";
const FLAGS: [&str; 4] = ["-std=gnu++17", "-w", "-pipe", "-DVL_TIME_CONTEXT"];
const UNOPTIMIZED: &str = "-O0";
/// Most of the speed of `-O2`, in half of its time to compile.
const OPTIMIZED: &str = "-O1 -ftree-slp-vectorize -fstrict-aliasing";

pub(super) struct Toolchain {
    verilator: PathBuf,
    compiler: PathBuf,
    is_clang: bool,
    include: PathBuf,
    key: Key,
}

/// A piece of work that ends in an object file.
enum Job<'a> {
    Design {
        sources: Vec<String>,
        level: &'a str,
    },
    Library(&'a str),
}

impl Toolchain {
    pub fn get() -> Result<&'static Self, BuildError> {
        static FOUND: OnceLock<Toolchain> = OnceLock::new();
        match FOUND.get() {
            Some(found) => Ok(found),
            None => Self::find().map(|found| FOUND.get_or_init(|| found)),
        }
    }

    fn find() -> Result<Self, BuildError> {
        let (verilator, compiler) = (VERILATOR.find()?, CXX.find()?);
        let ask =
            |program: &Path, question: &[&str]| tools::run(Command::new(program).args(question));
        let version = ask(&verilator, &["--version"])?;
        if ["Verilator 3.", "Verilator 4."]
            .iter()
            .any(|old| version.starts_with(old))
        {
            return Err(BuildError::OldVerilator(version.trim().to_owned()));
        }
        let root = ask(&verilator, &["--getenv", "VERILATOR_ROOT"])?;
        let compiler_version = ask(&compiler, &["--version"])?;
        let is_clang = compiler_version.contains("clang");
        let key = Key::default()
            .with(version)
            .with(&root)
            .with(compiler_version)
            .with(std::env::consts::ARCH)
            .with(FLAGS.concat() + UNOPTIMIZED + OPTIMIZED);
        let include = Path::new(root.trim_end()).join("include");
        Ok(Self {
            verilator,
            compiler,
            is_clang,
            include,
            key,
        })
    }

    /// Identifies the tools, so that another version builds afresh.
    pub fn key(&self) -> Key {
        self.key.clone()
    }

    pub fn verilate(
        &self,
        work: &Path,
        arguments: &[String],
        verilog: &[PathBuf],
    ) -> Result<(), BuildError> {
        let mut command = Command::new(&self.verilator);
        command
            .current_dir(work)
            .args(["--Mdir", GENERATED, &format!("-I{SOURCES}")]);
        tools::run(command.args(arguments).args(verilog))?;
        Ok(())
    }

    /// Compiles what `verilate` wrote, and links it.
    pub fn compile(
        &self,
        cache: &Cache,
        work: &Path,
        effort: Effort,
        program: &Path,
    ) -> Result<(), BuildError> {
        let listing = work.join(GENERATED).join("Vtop_classes.mk");
        let listing = fs::read_to_string(&listing).map_err(BuildError::cache(&listing))?;
        let listing = listing.replace("\\\n", " ");
        let variables = make_variables(&listing);
        let names = |lists: [&str; 2]| {
            let lists = lists.map(|list| variables.get(list).cloned().unwrap_or_default());
            lists.concat()
        };
        let sources = |lists| names(lists).into_iter().map(|name| format!("{name}.cpp"));
        let mut hot: Vec<_> = sources(["VM_CLASSES_FAST", "VM_SUPPORT_FAST"]).collect();
        let cold: Vec<_> = sources(["VM_CLASSES_SLOW", "VM_SUPPORT_SLOW"]).collect();
        hot.push(MAIN.to_owned());

        let mut jobs = match effort {
            Effort::Quick => share_out(work, [cold, hot].concat(), UNOPTIMIZED),
            Effort::Optimized => {
                let mut jobs = share_out(work, hot, OPTIMIZED);
                jobs.push(Job::Design {
                    sources: cold,
                    level: UNOPTIMIZED,
                });
                jobs
            }
        };
        jobs.extend(
            names(["VM_GLOBAL_FAST", "VM_GLOBAL_SLOW"])
                .into_iter()
                .map(Job::Library),
        );
        let traced = variables
            .get("VM_TRACE")
            .is_some_and(|value| value == &["1"]);

        let mut link = Command::new(&self.compiler);
        let object = |index: u64| match &jobs[index as usize] {
            Job::Design { sources, level } => {
                self.design_object(cache, work, index, sources, level, traced)
            }
            Job::Library(name) => self.library_object(cache, name),
        };
        let objects = (0..jobs.len() as u64).into_par_iter().map(object);
        link.args(objects.collect::<Result<Vec<_>, _>>()?);
        if self.is_clang && cfg!(target_os = "linux") {
            link.arg("-latomic");
        }
        tools::run(link.args(["-pthread", "-o"]).arg(program))?;
        Ok(())
    }

    /// Many generated files make one object, since each pays for the same headers.
    fn design_object(
        &self,
        cache: &Cache,
        work: &Path,
        index: u64,
        sources: &[String],
        level: &str,
        traced: bool,
    ) -> Result<PathBuf, BuildError> {
        let joined = work.join(format!("part{index}.cpp"));
        let text: String = sources
            .iter()
            .map(|name| format!("#include \"{name}\"\n"))
            .collect();
        fs::write(&joined, text).map_err(BuildError::cache(work))?;
        let object = joined.with_extension("o");
        let mut command = self.compiler(level);
        command
            .current_dir(work)
            .args(["-I", GENERATED, "-I", SOURCES]);
        command.arg(format!("-DVM_TRACE={}", u8::from(traced)));
        command
            .arg("-include")
            .arg(self.precompiled_header(cache, level)?);
        tools::run(command.arg("-c").arg(joined).arg("-o").arg(&object))?;
        Ok(object)
    }

    fn library_object(&self, cache: &Cache, name: &str) -> Result<PathBuf, BuildError> {
        const OBJECT: &str = "library.o";
        cache.entry(self.key().with(name), OBJECT, |_, entry| {
            let source = self.include.join(format!("{name}.cpp"));
            tools::run(
                self.compiler(OPTIMIZED)
                    .arg("-c")
                    .arg(source)
                    .arg("-o")
                    .arg(entry.join(OBJECT)),
            )?;
            Ok(())
        })
    }

    fn precompiled_header(&self, cache: &Cache, level: &str) -> Result<PathBuf, BuildError> {
        const HEADER: &str = "precompiled.h";
        cache.entry(self.key().with(HEADER).with(level), HEADER, |_, entry| {
            let header = entry.join(HEADER);
            fs::write(&header, "#include \"verilated.h\"\n").map_err(BuildError::cache(entry))?;
            // Clang looks again for the file that it compiled, and `entry` is about to be renamed.
            let mut command = self.compiler(level);
            command
                .args(["-x", "c++-header"])
                .arg(self.include.join("verilated.h"));
            if self.is_clang {
                // Installing the same Verilator again must not spoil the entry.
                command.args(["-Xclang", "-fno-pch-timestamp"]);
            }
            tools::run(command.arg("-o").arg(header.with_extension("h.gch")))?;
            Ok(())
        })
    }

    fn compiler(&self, level: &str) -> Command {
        let mut command = Command::new(&self.compiler);
        command.args(FLAGS).args(level.split(' '));
        command
            .arg("-I")
            .arg(&self.include)
            .arg("-I")
            .arg(self.include.join("vltstd"));
        command
    }
}

/// Splits sources into a job for each core, or fewer where the design is small.
fn share_out<'a>(work: &Path, sources: Vec<String>, level: &'a str) -> Vec<Job<'a>> {
    const WORTH_A_JOB: u64 = 500_000;
    let size = |name: &String| {
        fs::metadata(work.join(GENERATED).join(name)).map_or(0, |found| found.len())
    };
    let total: u64 = sources.iter().map(size).sum();
    let count = (total / WORTH_A_JOB).clamp(1, rayon::current_num_threads() as u64);
    let mut shares = vec![(0, Vec::new()); count as usize];
    for source in sources {
        let lightest = shares
            .iter_mut()
            .min_by_key(|share| share.0)
            .expect("there is a share");
        lightest.0 += size(&source);
        lightest.1.push(source);
    }
    shares
        .into_iter()
        .map(|(_, sources)| Job::Design { sources, level })
        .collect()
}

/// The words given to each variable by a makefile of plain assignments.
fn make_variables(text: &str) -> BTreeMap<&str, Vec<&str>> {
    let assignments = text.lines().filter_map(|line| line.split_once('='));
    assignments
        .map(|(name, value)| {
            (
                name.trim_end_matches(['+', ' ']),
                value.split_whitespace().collect(),
            )
        })
        .collect()
}
