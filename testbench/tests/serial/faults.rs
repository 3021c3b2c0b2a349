//! A campaign must find faults that are planted in the Verilog.

use grossfloat_hdl::{serial::SerialDesign, stream::StreamDesign};
use grossfloat_testbench::{
    Campaign, Failure, Sources, serial::verify, stream::StreamSimulator, verilator::Effort,
};

use crate::config;

/// What a campaign says of a small unit in which a register of a module is stuck.
fn stuck(module: &str, register: &str, value: u8) -> Failure {
    // The exponents must reach beyond the accumulator, or no addend is ever too far.
    let config = config(7, 3, 11).with_lanes(2).unwrap();
    let config = config.with_window(300).unwrap();
    let design = SerialDesign::new(&config);
    let mut files = design.top().files();
    let name = format!("grossfloat_{module}.v");
    let file = files.iter_mut().find(|file| file.name == name).unwrap();
    let update = format!(" {register}_q <= ");
    let start = file.text.rfind(&update).expect(register) + update.len();
    let end = start + file.text[start..].find(';').unwrap();
    file.text.replace_range(start..end, &value.to_string());
    let sources = Sources::new(design.top().name(), files);
    let simulator = StreamSimulator::build(&sources, Effort::Quick).unwrap();
    let summary = verify(&config, &simulator, &Campaign::new(1, 20_000), |_| {}).unwrap();
    let missed = || panic!("{register} of the {module} can be stuck at {value}");
    summary.failure.unwrap_or_else(missed)
}

#[test]
fn a_wrong_rounding_is_found_with_a_case_that_replays_it() {
    let failure = stuck("rounder", "has_lower_word", 0);
    let is_replayed = failure.fails_alone && failure.got.is_some();
    assert!(is_replayed && failure.case.unwrap().contains(r#""expect":"#));
}

#[test]
#[ignore = "long: a simulator for each fault"]
fn a_fault_in_any_block_is_found() {
    for (module, register, value) in [
        ("reader", "beat_has_sound_exponent", 1),
        ("reader", "stored", 0),
        ("loader", "is_far", 0),
        ("stepper", "was_last_pass", 1),
        ("lane", "written_3_ago", 0),
        ("lane", "has_zero", 0),
        ("drainer", "overflows", 0),
        ("rounder", "is_power", 0),
        ("sender", "leads", 0),
        ("iteration", "lower_marks", 0),
        ("importer", "is_quiet", 1),
        ("exporter", "owed", 0),
    ] {
        stuck(module, register, value);
    }
}
