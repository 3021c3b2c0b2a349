use grossfloat_golden::Op;
use grossfloat_hdl::{
    engine::{EngineConfig, EngineDesign},
    stream::StreamDesign,
};
use grossfloat_ports::{engine::samples, stream::Link};
use grossfloat_testbench::{
    Campaign, Sources, Summary,
    engine::{verify, verify_on},
    stream::StreamSimulator,
    verilator::Effort,
};

use crate::{engine, one_lane, simulator, sized, small, sources};

fn campaign(config: &EngineConfig, simulator: &StreamSimulator, count: u64) -> Summary {
    verify(config, simulator, &Campaign::new(1, count), |_| {}).unwrap()
}

fn check(config: &EngineConfig, count: u64) -> Summary {
    sources(config).lint().unwrap();
    let summary = campaign(config, &simulator(config), count);
    assert!(summary.passed, "{config:?}\n{summary}");
    assert_eq!(summary.compared, count);
    summary
}

#[test]
fn two_small_cores_equal_the_model_in_every_class_of_case() {
    let summary = check(&small(), 6000);
    assert_eq!(summary.holes().count(), 0, "{summary}");
}

#[test]
fn the_default_format_equals_the_model() {
    check(&one_lane(), 2000);
}

#[test]
fn a_campaign_runs_over_any_link() {
    let mut link = simulator(&small()).start().unwrap();
    let summary = verify_on(&small(), &mut link, &Campaign::new(2, 300), |_| {}).unwrap();
    assert!(summary.passed && summary.compared == 300, "{summary}");
}

#[test]
fn the_shipped_samples_are_answered_in_order() {
    let mut link = simulator(&small()).start().unwrap();
    let samples = samples(&small()).into_iter();
    let (requests, responses): (Vec<_>, Vec<_>) =
        samples.map(|it| (it.request, it.response)).unzip();
    assert_eq!(link.exchange(&requests).unwrap(), responses);
}

fn odd_engines() -> Vec<EngineConfig> {
    let with_ops = |ops: &[Op]| {
        engine((4, 2, 6), 1, 1)
            .with_ops(ops.iter().copied())
            .unwrap()
    };
    vec![
        engine((0, 0, 3), 1, 1),
        engine((0, 11, 5), 3, 30),
        engine((2, 1, 30), 1, 4),
        engine((23, 0, 8), 1, 1),
        engine((70, 1, 11), 1, 2),
        engine((130, 0, 12), 1, 1),
        sized(&engine((4, 2, 6), 1, 1), 64, 256),
        sized(&engine((0, 0, 3), 2, 1), 64, 4096),
        with_ops(&[Op::Add]),
        with_ops(&[Op::Mul, Op::Div]),
        with_ops(&[Op::Sqrt, Op::Scale]),
    ]
}

#[test]
fn odd_engines_are_clean_under_lint() {
    for config in odd_engines() {
        sources(&config)
            .lint()
            .unwrap_or_else(|error| panic!("{config:?}\n{error}"));
    }
}

#[test]
#[ignore = "long: builds a simulator for each"]
fn odd_engines_equal_the_model() {
    for config in odd_engines() {
        check(&config, 4000);
    }
}

/// Each fault is in a part that only the engine has.
#[test]
#[ignore = "long: builds a simulator for each"]
fn planted_faults_are_found() {
    let faults = [
        ("core", "{16{written_flags_q[0]}}", "16'd0"),
        (
            "core",
            "counted_steps_q == program",
            "counted_steps_q > program",
        ),
        ("radius", "is_clear_q <= ", "is_clear_q <= 1'b1 | "),
        ("narrow_divider", "is_cut = is_cut_q", "is_cut = 1'b0"),
        ("parser", "inputs_q - 10'd1", "inputs_q - 10'd2"),
    ];
    let config = engine((7, 3, 8), 1, 1);
    let design = EngineDesign::new(&config);
    for (module, sound, faulty) in faults {
        let mut files = design.top().files();
        let file = files
            .iter_mut()
            .find(|file| file.name == format!("grossfloat_{module}.v"));
        let text = &mut file.unwrap().text;
        assert!(text.contains(sound), "{module} has no `{sound}`");
        *text = text.replacen(sound, faulty, 1);
        let sources = Sources::new(design.top().name(), files);
        let simulator = StreamSimulator::build(&sources, Effort::Quick).unwrap();
        let summary = campaign(&config, &simulator, 20_000);
        assert!(summary.failure.is_some(), "`{faulty}` in {module} passes");
    }
}
