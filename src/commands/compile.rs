//! `grossfloat compile`.

use std::{io::Write, path::PathBuf};

use anyhow::{Context, ensure};
use grossfloat::{Arch, Design};
use grossfloat_hdl::engine::EngineConfig;
use grossfloat_package::package_program;
use grossfloat_ports::engine::EngineProgram;

use super::Outcome;
use crate::{
    args::{FormatArgs, HardwareArgs},
    kernel_args::MeaningArgs,
    output,
};

/// Write the packets that load a kernel into an engine, for a host of your own
#[derive(clap::Args)]
#[command(after_help = "\
DIR/listing.txt shows the words. DIR/program.mem has a beat a line in hexadecimal, with tlast as
bit 64, and DIR/program.h the same for C. The engine's datasheet describes a row's packet.

Examples:
  grossfloat compile incircle.gf --bits 1 -o program
  grossfloat compile escape.gf --digits 2 --rtl engine -o program")]
pub struct Args {
    /// The kernel, or FPCore 2.0 in a file that ends in .fpcore; - for standard input
    file: PathBuf,
    /// The folder to write, or to bring up to date
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Compile for the engine that `generate` wrote to DIR
    #[arg(long, value_name = "DIR")]
    rtl: Option<PathBuf>,
    /// The start of every name in program.h [default: grossfloat]
    #[arg(long, value_name = "PREFIX")]
    name: Option<String>,
    /// Replace generated files even if they have been edited
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    meaning: MeaningArgs,
    #[command(flatten)]
    format: FormatArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    let file = args.meaning.read(&args.file)?;
    let design = match &args.rtl {
        Some(folder) => args.hardware.read(folder, &args.format)?,
        None => args.hardware.design(args.format.format()?, Arch::Engine)?,
    };
    let mut spec = design.spec();
    ensure!(
        !spec.is_for_kernel(),
        "a core for one kernel takes no program"
    );
    spec.name = args.name.or(spec.name);
    let design = Design::new(&spec)?;
    let engine = design.config::<EngineConfig>();
    let engine =
        engine.with_context(|| format!("this command needs --arch engine, not {}", spec.arch))?;
    let compiled = file.compile(args.meaning.options(design.format())?)?;
    let program = EngineProgram::for_program(engine, compiled.program())?;
    let files = package_program(engine.name(), &file.kernel, &compiled, &program);
    output::write_folder(&files.discard_edits(args.force), &args.output)?;
    let image = program.image();
    writeln!(
        out,
        "the program is in {}: {} words, {} constants, and room for {} rows in a core",
        args.output.display(),
        image.words.len(),
        image.constants.len(),
        program.contexts()
    )?;
    Ok(Outcome::Passed)
}
