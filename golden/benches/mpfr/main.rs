//! Times the model beside MPFR, in one run and on the same operands: `scripts/bench golden`.

mod dots;
mod newton;
mod operations;
#[path = "../../../benches/peers/mod.rs"]
mod peers;
mod timing;

use std::{env, process::ExitCode};

use grossfloat_golden::{Format, Precision};
use serde_json::json;
use timing::Comparison;

fn main() -> ExitCode {
    let mut as_json = false;
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--json" => as_json = true,
            "--bench" => {}
            _ => {
                eprintln!("unexpected argument {argument:?}\nUsage: scripts/bench golden [--json]");
                return ExitCode::from(2);
            }
        }
    }

    let mut comparisons = operations::comparisons();
    comparisons.extend(dots::comparisons());
    comparisons.extend(newton::comparisons());
    timing::measure(&mut comparisons);

    if as_json {
        println!("{:#}", report(&comparisons));
    } else {
        print_table(&comparisons);
    }
    ExitCode::SUCCESS
}

fn worst_add_mul(comparisons: &[Comparison]) -> f64 {
    let default_bits = Precision::full(Format::default()).bits();
    let short = comparisons
        .iter()
        .filter(|row| ["add", "mul"].contains(&row.name) && row.bits <= default_bits);
    short.map(Comparison::ratio).fold(0.0, f64::max)
}

fn report(comparisons: &[Comparison]) -> serde_json::Value {
    let row = |row: &Comparison| {
        json!({
            "op": row.name,
            "bits": row.bits,
            "model_ns": row.model.nanoseconds,
            "mpfr_ns": row.mpfr.nanoseconds,
            "arb_ns": row.arb_nanoseconds,
            "ratio": row.ratio(),
        })
    };
    json!({
        "ratios": comparisons.iter().map(row).collect::<Vec<_>>(),
        "worst_add_mul": worst_add_mul(comparisons),
    })
}

fn print_table(comparisons: &[Comparison]) {
    println!("op               bits   model ns    MPFR ns  ratio  Arb ns");
    for row in comparisons {
        println!(
            "{:<15} {:>5} {:>10.1} {:>10.1} {:>6.2}{}",
            row.name,
            row.bits,
            row.model.nanoseconds,
            row.mpfr.nanoseconds,
            row.ratio(),
            (row.arb_nanoseconds).map_or_else(String::new, |ns| format!(" {ns:>7.1}")),
        );
    }
    println!(
        "\nworst add or mul at 1 to 5 digits: {:.2}",
        worst_add_mul(comparisons)
    );
}
