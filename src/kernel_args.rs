//! The options that say what a kernel means, and those of a core for one kernel.

use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use grossfloat::{Format, KernelText, Options};
use grossfloat_kernel::{self as kernel, Accuracy, Tolerance};

use crate::{
    args::whole,
    kernel_file::{KernelFile, TableFile},
};

#[derive(clap::Args, Default, PartialEq)]
#[command(about = None, long_about = None)]
pub struct MeaningArgs {
    /// Floating point: inputs are rounded to K digits, and prec starts there [default: T+1]
    #[arg(long, value_name = "K", value_parser = whole::<usize>("from 1 to T+1"))]
    digits: Option<usize>,
    /// Real arithmetic: each row takes the digits that prove its outputs to within 2^-N
    #[arg(long, value_name = "N", conflicts_with = "digits")]
    #[arg(value_parser = whole::<u16>("from 1 to 65535"))]
    pub bits: Option<u16>,
    /// Each real output is the exact result, rounded to nearest-even at N bits
    #[arg(long, requires = "bits")]
    nearest: bool,
    /// An output also passes once its bound is under X
    #[arg(long, value_name = "X", requires = "bits", allow_hyphen_values = true)]
    atol: Option<Tolerance>,
    /// Take each input, and each entry of a table, as the nearest binary64
    #[arg(long)]
    pub doubles: bool,
    /// The numbers of the kernel's `table NAME`: text, CSV or .npy
    #[arg(long, value_name = "NAME=FILE")]
    pub table: Vec<TableFile>,
    /// The FPCore to take: its :name, or its position in the file
    #[arg(long, value_name = "NAME")]
    core: Option<String>,
    /// The most turns that a row's loops may take together [default: 1000000]
    #[arg(long, value_name = "S", value_parser = whole::<u32>("from 0 to 4294967295"))]
    max_steps: Option<u32>,
}

impl MeaningArgs {
    pub fn read(&self, path: &Path) -> anyhow::Result<KernelFile> {
        KernelFile::read(path, self.core.as_deref(), &self.table)
    }

    /// What the kernel is compiled for.
    pub fn options(&self, format: Format) -> anyhow::Result<kernel::Options> {
        let most = format.max_digits();
        let accuracy = match (self.bits, self.digits.unwrap_or(most)) {
            (Some(0), _) => bail!("--bits must be from 1 to 65535"),
            (Some(bits), _) => Accuracy::Bits(bits.into()),
            (None, digits) if (1..=most).contains(&digits) => Accuracy::Digits(digits),
            (None, digits) => bail!("--digits is {digits}, but must be from 1 to T+1 = {most}"),
        };
        let mut options = kernel::Options::new(format, accuracy);
        options.doubles = self.doubles;
        options.max_steps = self.max_steps.unwrap_or(options.max_steps);
        (options.nearest, options.tolerance) = (self.nearest, self.atol);
        Ok(options)
    }

    /// Those that ask for the core of the kernel that was read from `path`.
    pub fn core_options(&self, path: &Path, file: &KernelFile, doubles_out: bool) -> Options {
        let texts = [
            ("kernel", Some(path.display().to_string())),
            ("digits", self.digits.map(|it| it.to_string())),
            ("bits", self.bits.map(|it| it.to_string())),
            ("nearest", Some(self.nearest.to_string())),
            ("atol", self.atol.map(|it| it.value().to_string())),
            ("doubles", Some(self.doubles.to_string())),
            ("doubles_out", Some(doubles_out.to_string())),
            ("core", self.core.clone()),
            ("max_steps", self.max_steps.map(|it| it.to_string())),
        ];
        let given = texts
            .into_iter()
            .filter_map(|(key, text)| Some((key, text?)));
        let options = Options::new().kernel_text(KernelText::of(&file.kernel));
        given.fold(options, |options, (key, text)| options.set(key, text))
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "A core for one kernel", about = None, long_about = None)]
pub struct KernelArgs {
    /// Make a core for this kernel: its own pipeline, or with --arch engine an engine that holds it
    #[arg(long, value_name = "FILE")]
    kernel: Option<PathBuf>,
    #[command(flatten)]
    meaning: MeaningArgs,
    /// Round each output once more, to the nearest binary64
    #[arg(long)]
    doubles_out: bool,
}

impl KernelArgs {
    /// Reads the kernel, if one is named, and gives the options that ask for its core.
    pub fn read(&self) -> anyhow::Result<Options> {
        let Some(path) = &self.kernel else {
            let is_plain = self.meaning == MeaningArgs::default() && !self.doubles_out;
            ensure!(
                is_plain,
                "these options ask for a core for one kernel: give --kernel FILE"
            );
            return Ok(Options::new());
        };
        Ok(self
            .meaning
            .core_options(path, &self.meaning.read(path)?, self.doubles_out))
    }
}
