//! `grossfloat kernel`.

mod answers;
mod engine;
mod rows;

use std::{
    fs,
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};
use grossfloat_files::text;
use grossfloat_golden::Format;
use grossfloat_hdl::Arch;
use grossfloat_kernel::{Accuracy, Kernel, MAX_SOURCE_BYTES, Options, Work, machine::Listing};
use indicatif::ProgressBar;
use serde_json::json;

use super::Outcome;
use crate::{args::whole, backend::BackendArgs, input::Input, output};
use answers::Answers;
use rows::Rows;

/// Run a small program once for each row of a table, on the model or on the engine
#[derive(clap::Args)]
#[command(after_help = r#"A kernel, in a file such as root.gf:
  input a, b, c
  d = b*b - 4*a*c
  if d < 0
    x = 0
  else
    x = (sqrt(d) - b) / (2*a)
  end
  output x

Examples:
  echo '1, 1e9, 1' | grossfloat kernel root.gf --input - --bits 53
  grossfloat kernel root.gf --input rows.csv --digits 2 --on rtl --report cycles.json
  grossfloat kernel rosa.fpcore --core doppler1 --input rows.npy --bits 60

The exit status is 1 if a row is "uncertain" or reaches the "step_limit"."#)]
pub struct Args {
    /// The kernel, or FPCore 2.0 in a file that ends in .fpcore; - for standard input
    file: PathBuf,
    /// The rows: text, CSV or .npy; - for standard input. A header matches columns to inputs
    #[arg(long, value_name = "ROWS")]
    input: Option<PathBuf>,
    /// Floating point: inputs are rounded to K digits, and prec starts there [default: T+1]
    #[arg(long, value_name = "K", value_parser = whole::<usize>("from 1 to T+1"))]
    digits: Option<usize>,
    /// Real arithmetic: each row takes the digits that prove its outputs to within 2^-N
    #[arg(long, value_name = "N", conflicts_with = "digits")]
    #[arg(value_parser = whole::<u16>("from 1 to 65535"))]
    bits: Option<u16>,
    /// Take each input as the nearest binary64
    #[arg(long)]
    doubles: bool,
    /// The FPCore to run: its :name, or its position in the file
    #[arg(long, value_name = "NAME")]
    core: Option<String>,
    /// The most turns that a row's loops may take together
    #[arg(long, value_name = "S", default_value_t = Listing::DEFAULT_MAX_STEPS)]
    #[arg(value_parser = whole::<u32>("from 0 to 4294967295"))]
    max_steps: u32,
    /// Write the totals as JSON: rows, operations, digit operations and, on hardware, cycles
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    backend: BackendArgs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    args.check_paths()?;
    let (name, kernel) = read_kernel(&args.file, args.core.as_deref())?;
    let backend = args.backend.choose_for(&[Arch::Engine])?;
    let options = args.options(backend.format())?;
    let compiled = kernel.compile(options).context(name)?;

    let input = args.input.as_deref().map(Input::open).transpose()?;
    let bar = progress_bar(input.as_ref());
    let (mut rows, columns) = Rows::open(input, &kernel, &bar)?;
    let mut answers = Answers::new(&kernel, out);
    let read = |row| columns.read(row, &compiled);
    let write = |outcome| answers.write(&outcome);
    let ran = if backend.design().is_some() {
        let rows = rows.by_ref().map(read);
        engine::run(backend, &compiled, rows, args.report.is_some(), write)
    } else {
        let work = compiled.run_all(&mut rows, read, write);
        work.map(|work| (work, None))
    };
    bar.finish_and_clear();
    rows.warn();
    let (work, cycles) = match ran {
        // A reader that has gone must not turn a failure into a success.
        Err(error) if error.is::<io::Error>() && !answers.all_ok() => return Ok(Outcome::Failed),
        ran => ran?,
    };
    if let Some(path) = &args.report {
        output::write_atomically(path, report(answers.rows(), work, cycles))?;
    }
    Ok(answers.conclude(&options))
}

impl Args {
    fn check_paths(&self) -> anyhow::Result<()> {
        ensure!(
            self.file != Path::new("-") || self.input.as_ref() != Some(&self.file),
            "the kernel and the rows cannot both come from standard input"
        );
        let Some(report) = &self.report else {
            return Ok(());
        };
        let target = fs::canonicalize(report)
            .ok()
            .filter(|target| target.is_file());
        for read in self.input.iter().chain([&self.file]) {
            let is_target = target.is_some() && target == fs::canonicalize(read).ok();
            ensure!(
                !is_target,
                "{} is an input, and will not be replaced",
                read.display()
            );
        }
        output::check_writable(report)
    }

    fn options(&self, format: Format) -> anyhow::Result<Options> {
        let most = format.max_digits();
        let accuracy = match (self.bits, self.digits.unwrap_or(most)) {
            (Some(0), _) => bail!("--bits must be from 1 to 65535"),
            (Some(bits), _) => Accuracy::Bits(bits.into()),
            (None, digits) if (1..=most).contains(&digits) => Accuracy::Digits(digits),
            (None, digits) => bail!("--digits is {digits}, but must be from 1 to T+1 = {most}"),
        };
        let mut options = Options::new(format, accuracy);
        options.doubles = self.doubles;
        options.max_steps = self.max_steps;
        Ok(options)
    }
}

/// What messages call the file, and its kernel.
fn read_kernel(path: &Path, core: Option<&str>) -> anyhow::Result<(String, Kernel)> {
    let Input { name, source, .. } = Input::open(path)?;
    let source = text::read_whole(source, MAX_SOURCE_BYTES).with_context(|| name.clone())?;
    let is_fpcore = path
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("fpcore"))
        || source.trim_start().starts_with(['(', ';']) && source.contains("FPCore");
    ensure!(
        is_fpcore || core.is_none(),
        "--core picks an FPCore, and {name} holds none"
    );
    let kernel = match is_fpcore {
        true => Kernel::parse_fpcore(&source, core),
        false => Kernel::parse(&source),
    };
    let kernel = kernel.with_context(|| name.clone())?;
    for warning in kernel.warnings() {
        output::note(format_args!("warning: {name}: {warning}"));
    }
    Ok((name, kernel))
}

fn progress_bar(input: Option<&Input>) -> ProgressBar {
    match input.map_or(0, |input| input.size) {
        // Answers on the terminal are progress enough.
        _ if io::stdout().is_terminal() => ProgressBar::hidden(),
        0 => output::spinner("running the kernel"),
        size => output::progress_bar("bytes of rows", size),
    }
}

fn report(rows: u64, work: Work, cycles: Option<u64>) -> String {
    let mut report = json!({
        "rows": rows,
        "operations": work.operations,
        "digit_additions": work.cost.digit_additions,
        "digit_multiplications": work.cost.digit_multiplications,
        "steps": work.steps,
    });
    if let Some(cycles) = cycles {
        report["cycles"] = cycles.into();
    }
    format!("{report}\n")
}
