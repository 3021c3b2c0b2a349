//! `scripts/bench fpga`: measures units on the ECP5, and rewrites the table and the plot of the docs.

mod measure;
mod peers;
mod plan;
mod plot;
mod results;
mod table;

use std::{
    fs,
    io::{self, Write},
    num::NonZero,
    path::{Path, PathBuf},
};

use anyhow::{Context, ensure};
use clap::Parser;

use plan::Entry;
use results::Results;

/// Measures units on the ECP5-85F, and rewrites the table and the plot of the docs.
///
/// A result is kept for as long as its Verilog, the tools and their flags stay the same. The docs
/// are rewritten once every unit has one for each seed.
#[derive(Parser)]
#[command(name = "scripts/bench fpga", bin_name = "scripts/bench fpga")]
struct Args {
    /// The units to measure, by name [default: all]
    units: Vec<String>,
    /// Measure nothing; list the units, and which of them have a result
    #[arg(long)]
    list: bool,
    /// Units to measure at once
    #[arg(long, short, value_name = "N", default_value = "1")]
    jobs: NonZero<usize>,
    /// Measure only the first N of the three placement seeds
    #[arg(long, value_name = "N", default_value = "3", value_parser = clap::value_parser!(u32).range(1..=3))]
    seeds: u32,
    /// Rewrite the docs even if some units have no result
    #[arg(long)]
    partial: bool,
    /// Print every report as JSON, in place of the table
    #[arg(long)]
    json: bool,
    /// The folder of measurements.md and images
    #[arg(long, value_name = "DIR", default_value = "docs")]
    docs: PathBuf,
    /// The folder for each unit's logs and netlist
    #[arg(long, value_name = "DIR", default_value = "build/fpga")]
    work: PathBuf,
    /// Another digit size, for a quick trial. It needs --docs
    #[arg(long = "t", value_name = "N", requires = "docs")]
    t: Option<u32>,
}

fn main() -> anyhow::Result<()> {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match run(Args::parse()) {
        Err(error) if error.downcast_ref().is_some_and(is_closed_pipe) => Ok(()),
        outcome => outcome,
    }
}

fn run(args: Args) -> anyhow::Result<()> {
    let plan = plan::entries(args.t.unwrap_or(52))?;
    let names: Vec<&str> = plan.iter().map(|entry| entry.name.as_str()).collect();
    for unit in &args.units {
        let known = names.contains(&unit.as_str());
        ensure!(
            known,
            "no unit is named {unit:?}; there are {}",
            names.join(", ")
        );
    }
    let page = args.docs.join("measurements.md");
    // A page that cannot take the table is better found before the hours of routing.
    page_with(&page, "")?;

    let store = measure::Store::open(&args.work)?;
    if args.list {
        return list(&plan, &store);
    }
    let is_chosen = |entry: &&Entry| args.units.is_empty() || args.units.contains(&entry.name);
    store.measure_all(
        &plan.iter().filter(is_chosen).collect::<Vec<_>>(),
        args.seeds,
        args.jobs,
    )?;

    let results = Results::gather(&plan, &store)?;
    let table = table::markdown(&results);
    match args.json {
        true => writeln!(io::stdout(), "{:#}", results.to_json())?,
        false => write!(io::stdout(), "{table}")?,
    }
    if results.is_whole() || args.partial {
        replace(&args.docs.join("images/fpga.svg"), &plot::draw(&results))?;
        replace(&page, &page_with(&page, &table)?)?;
        eprintln!("rewrote {} and its plot", page.display());
    } else {
        eprintln!("the docs are unchanged, since some results are missing; see --partial");
    }
    Ok(())
}

fn list(plan: &[Entry], store: &measure::Store) -> anyhow::Result<()> {
    for entry in plan {
        let state = format!("{} of {}", store.find(entry)?.len(), entry.seeds().count());
        let depth = if entry.is_routed { "routed" } else { "packed" };
        let (name, options) = (&entry.name, entry.options());
        writeln!(io::stdout(), "{name:<16} {state:<6} {depth}  {options}")?;
    }
    Ok(())
}

fn page_with(page: &Path, table: &str) -> anyhow::Result<String> {
    let text =
        fs::read_to_string(page).with_context(|| format!("cannot read {}", page.display()))?;
    table::spliced(&text, table).with_context(|| format!("in {}", page.display()))
}

/// Writes a file whole or not at all.
fn replace(path: &Path, text: &str) -> anyhow::Result<()> {
    let staged = path.with_extension(format!("{}.tmp", std::process::id()));
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&staged, text))
        .and_then(|()| fs::rename(&staged, path))
        .with_context(|| format!("cannot write {}", path.display()))
}
