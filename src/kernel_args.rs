//! The options of a core for one kernel.

use std::path::PathBuf;

use grossfloat::{KernelText, Options};
use grossfloat_kernel::Tolerance;

use crate::{
    args::whole,
    kernel_file::{KernelFile, TableFile},
};

#[derive(clap::Args)]
#[command(next_help_heading = "A core for one kernel", about = None, long_about = None)]
pub struct KernelArgs {
    /// Make a core for this kernel: its own pipeline, or with --arch engine an engine that holds it
    #[arg(long, value_name = "FILE")]
    pub kernel: Option<PathBuf>,
    /// Inputs are rounded to K digits, and prec starts there [default: T+1]
    #[arg(long, value_name = "K", requires = "kernel")]
    #[arg(value_parser = whole::<usize>("from 1 to T+1"))]
    pub digits: Option<usize>,
    /// Each output is proved to within 2^-N, with more digits for the rows in doubt
    #[arg(long, value_name = "N", requires = "kernel", conflicts_with = "digits")]
    #[arg(value_parser = whole::<u16>("from 1 to 65535"))]
    pub bits: Option<u16>,
    /// Each real output is the exact result, rounded to nearest-even at N bits
    #[arg(long, requires = "bits")]
    pub nearest: bool,
    /// An output also passes once its bound is under X
    #[arg(long, value_name = "X", requires = "bits", allow_hyphen_values = true)]
    pub atol: Option<Tolerance>,
    /// Each input is a binary64
    #[arg(long, requires = "kernel")]
    pub doubles: bool,
    /// Each output is rounded once more, to a binary64
    #[arg(long, requires = "kernel")]
    pub doubles_out: bool,
    /// The numbers of the kernel's `table NAME`: text, CSV or .npy
    #[arg(long, value_name = "NAME=FILE", requires = "kernel")]
    pub table: Vec<TableFile>,
    /// The FPCore to build: its :name, or its position in the file
    #[arg(long, value_name = "NAME", requires = "kernel")]
    pub core: Option<String>,
    /// The most turns that a row's loops may take together [default: 1000000]
    #[arg(long, value_name = "S", requires = "kernel")]
    #[arg(value_parser = whole::<u32>("from 0 to 4294967295"))]
    pub max_steps: Option<u32>,
}

impl KernelArgs {
    /// Reads the kernel, if one is named, and gives the options that ask for its core.
    pub fn read(&self) -> anyhow::Result<Options> {
        Ok(match &self.kernel {
            Some(path) => self.options(&KernelFile::read(path, self.core.as_deref(), &self.table)?),
            None => Options::new(),
        })
    }

    /// The same for a kernel that has been read.
    pub fn options(&self, file: &KernelFile) -> Options {
        let texts = [
            (
                "kernel",
                self.kernel.as_ref().map(|it| it.display().to_string()),
            ),
            ("digits", self.digits.map(|it| it.to_string())),
            ("bits", self.bits.map(|it| it.to_string())),
            ("nearest", Some(self.nearest.to_string())),
            ("atol", self.atol.map(|it| it.value().to_string())),
            ("doubles", Some(self.doubles.to_string())),
            ("doubles_out", Some(self.doubles_out.to_string())),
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
