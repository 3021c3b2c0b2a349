//! `grossfloat completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::Outcome;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(grossfloat completions bash)
  grossfloat completions fish > ~/.config/fish/completions/grossfloat.fish")]
pub struct Args {
    /// The shell that will read the script
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(
        args.shell,
        &mut crate::Cli::command(),
        "grossfloat",
        &mut script,
    );
    out.write_all(&script)?;
    Ok(Outcome::Passed)
}
