//! The Verilog against the model. Builds are cached, so the tests share a few configurations.

mod blocks;
mod exhaustive;
mod icarus;
mod known_faults;
mod operators;
mod protocol;
mod sweep;
mod timing;
mod vectors;

use std::io;

use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{Clock, Config, Design, Fabric};
use grossfloat_testbench::{
    Campaign, Rtl, Simulator, Unit,
    cases::{Report, Run},
    verilator::Effort,
};

fn config(t: u32, big_t: u32, exp_bits: u32) -> Config {
    Config::new(Format::new(t, big_t, exp_bits).unwrap())
}

/// The format of the paper's examples, with every operation.
fn small() -> Config {
    config(7, 3, 16)
}

fn with_ops(config: Config, ops: &[Op]) -> Config {
    config.with_ops(ops.iter().copied()).unwrap()
}

/// The unit at each of its schedules on a ladder of clocks, from the slowest to the highest.
fn at_every_clock(config: &Config, fabric: Fabric) -> Vec<Config> {
    let highest = config.highest_clock(fabric).mhz();
    let at = |step: u8| {
        let clock = Clock::new(highest * f64::from(step) / 16.0, fabric).unwrap();
        config.clone().with_clock(clock).unwrap()
    };
    let mut configs: Vec<Config> = (1..=16).map(at).collect();
    configs.dedup_by_key(|config| Design::new(config).top().size());
    configs
}

fn simulator(config: &Config) -> Simulator {
    Simulator::build(&Rtl::generate(config), Effort::Quick).unwrap()
}

/// Runs a campaign, which must pass and leave no class empty.
fn verify(simulator: &Simulator, count: u64) {
    let summary = Campaign::new(1, count).simulate(simulator, |_| {}).unwrap();
    let complete = summary.compared == count && summary.holes().count() == 0;
    assert!(
        summary.passed && complete,
        "{:?}\n{summary}",
        simulator.config()
    );
}

/// Answers a case file, in which every line must expect what it gets.
fn meets_expectations(unit: &mut dyn Unit, name: &str, cases: &str) -> Report {
    let mut fail = |line, fault: &str| panic!("{name}: line {line}: {fault}");
    let mut answers = io::sink();
    let run = Run::new(unit, &mut answers, &mut fail).back_to_back(true);
    let report = run.answer(cases.as_bytes()).unwrap();
    assert_eq!(report.checked, cases.lines().count() as u64, "{name}");
    report
}
