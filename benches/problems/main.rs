//! Whole problems on the simulated engine and on one CPU core: `scripts/bench problems`.

mod native;
mod problems;
mod simulation;

use std::{hint::black_box, process::ExitCode, time::Instant};

use anyhow::ensure;
use clap::Parser;
use serde::Serialize;

use native::Native;
use problems::Problem;
use simulation::Engine;

/// Times kernels in MPFR and in doubles, beside an engine's cycles over its clock rate
#[derive(Parser)]
#[command(bin_name = "scripts/bench problems")]
struct Args {
    /// The engine, and its clock rate, which is taken as given: `grossfloat synth` measures it.
    /// `registers` stands for `--dsp-registers --ram-registers`
    #[arg(
        long,
        value_name = "CORES,LANES,MHZ[,registers]",
        default_value = "3,1,114.4,registers"
    )]
    engine: Engine,
    /// The rows of a batch
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    rows: u32,
    /// Run only the problems with these names
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    only: Vec<String>,
    #[arg(long)]
    json: bool,
}

/// Times are for one row.
#[derive(Serialize)]
struct Comparison {
    problem: &'static str,
    rows: usize,
    cycles: f64,
    engine_us: f64,
    mpfr_us: f64,
    doubles_us: Option<f64>,
    /// How many times as fast as MPFR the engine is.
    speedup: f64,
    target: Option<f64>,
}

fn main() -> ExitCode {
    let args = Args::parse_from(std::env::args_os().filter(|argument| argument != "--bench"));
    match run(&args) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => {
            eprintln!("a speedup is under its target");
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

fn run(args: &Args) -> anyhow::Result<bool> {
    let mut problems = problems::all(args.rows as usize);
    let names: Vec<_> = problems.iter().map(|problem| problem.name).collect();
    for name in &args.only {
        ensure!(
            names.contains(&name.as_str()),
            "{name} is not one of {}",
            names.join(", ")
        );
    }
    problems.retain(|problem| {
        args.only.is_empty() || args.only.iter().any(|name| name == problem.name)
    });
    let comparisons = problems
        .into_iter()
        .map(|problem| compare(problem, args.engine));
    let comparisons = comparisons.collect::<anyhow::Result<Vec<_>>>()?;
    let targets_met = comparisons
        .iter()
        .all(|row| row.target <= Some(row.speedup));
    if args.json {
        println!(
            "{:#}",
            serde_json::json!({"engine": args.engine, "problems": comparisons, "targets_met": targets_met})
        );
    } else {
        print_table(&comparisons, args.engine);
    }
    Ok(targets_met)
}

fn compare(mut problem: Problem, engine: Engine) -> anyhow::Result<Comparison> {
    eprintln!("{}", problem.name);
    let simulated = engine.simulate(&problem)?;
    let rows = &problem.rows;
    let time = |native: &mut Native| {
        let answers = rows.iter().map(|row| native(row).to_bits());
        let agrees = answers.eq(simulated.answers.iter().map(|answer| answer.to_bits()));
        ensure!(agrees, "the CPU and the engine differ on {}", problem.name);
        Ok(microseconds(native, rows))
    };
    let (mpfr_us, doubles_us) = (
        time(&mut problem.mpfr)?,
        problem.doubles.as_mut().map(time).transpose()?,
    );
    let cycles = simulated.cycles as f64 / rows.len() as f64;
    let engine_us = cycles / engine.mhz;
    Ok(Comparison {
        problem: problem.name,
        rows: rows.len(),
        cycles,
        engine_us,
        mpfr_us,
        doubles_us,
        speedup: mpfr_us / engine_us,
        target: problem.target,
    })
}

/// The CPU at its best, even on a busy machine: the fastest of many passes, for each of many parts
/// that are too short to be interrupted often.
fn microseconds(native: &mut Native, rows: &[Vec<f64>]) -> f64 {
    const PASSES: usize = 30;
    let parts = rows.chunks(rows.len().div_ceil(20));
    let mut fastest = vec![f64::INFINITY; parts.len()];
    for _ in 0..PASSES {
        for (part, fastest) in parts.clone().zip(&mut fastest) {
            let start = Instant::now();
            part.iter()
                .for_each(|row| _ = black_box(native(black_box(row))));
            *fastest = fastest.min(start.elapsed().as_secs_f64());
        }
    }
    fastest.iter().sum::<f64>() * 1e6 / rows.len() as f64
}

fn print_table(comparisons: &[Comparison], engine: Engine) {
    println!("For each row, on {engine} and on one CPU core:\n");
    println!(
        "problem          rows     cycles  engine µs    MPFR µs  doubles µs  MPFR/engine  target"
    );
    for row in comparisons {
        let Comparison {
            problem,
            rows,
            cycles,
            engine_us,
            mpfr_us,
            speedup,
            ..
        } = row;
        let doubles = row
            .doubles_us
            .map_or("-".into(), |time| format!("{time:.3}"));
        let target = match row.target {
            Some(target) if *speedup < target => format!("{target}, missed"),
            Some(target) => target.to_string(),
            None => "-".into(),
        };
        println!(
            "{problem:<15} {rows:>5} {cycles:>10.1} {engine_us:>10.3} {mpfr_us:>10.3} {doubles:>11} \
             {speedup:>12.2}  {target}"
        );
    }
}
