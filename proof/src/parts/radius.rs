//! The radius rules are sound, as `verilog/radius.sv` states them.

use grossfloat_golden::Format;
use grossfloat_hdl::{
    Clock, Fabric,
    engine::{EngineConfig, EngineDesign, layout::condition},
    operators::{Library, Operation},
    stream::StreamDesign,
};
use grossfloat_kernel::dataflow::{BoundOp, Bounds};

use super::{
    designs::{AS_IT_IS, Edit, circuit_of},
    probes::Probes,
};
use crate::{
    blast::Blaster,
    formula::{Formula, Verdict},
    graph::{Graph, Lit, Word},
    netlist::{Netlist, Verilog},
    sat::Sat,
    solver::{Solver, tests::with_solver},
    window::{Rank, WARM_UP, Window},
    words::constant,
};

const TEXT: &str = include_str!("../../verilog/radius.sv");
/// The stage of the radius that a result inherits. Its mantissa comes one earlier.
const INHERITED: usize = 20;

/// Whether a claim holds of these values. Some must meet the assumption.
fn is_sound(
    graph: &mut Graph,
    rules: &Netlist,
    values: &[(&str, Word)],
    claim: &str,
    solver: &Solver,
) -> bool {
    let mut blaster = Blaster::new(graph, rules);
    for (name, word) in values {
        blaster.bind_net(name, word);
    }
    let [assumed, holds] = ["assumed", claim].map(|name| blaster.net(name).unwrap()[0]);
    assert_eq!(
        Sat::default().can_hold(graph, &[assumed], u64::MAX),
        Some(true)
    );
    let formula = Formula::new(graph, 0, assumed, !holds);
    let verdict = solver.settle(&formula, &[]).unwrap();
    assert_ne!(verdict, Verdict::OutOfTime);
    verdict == Verdict::Holds
}

/// The engine's rules that do not hold, once its Verilog has had an `edit`.
fn unsound_rules(format: Format, edit: Edit, solver: &Solver) -> Vec<String> {
    let config = EngineConfig::new(format);
    let design = EngineDesign::new(&config);
    let module = design.top().find("grossfloat_radius").unwrap();
    let circuit = circuit_of(module, edit);
    let reset = circuit.bit("rst").unwrap();
    let mut window = Window::awake(&circuit, Graph::default(), reset);
    let ports = Word::from_iter(module.data_ports().flat_map(|it| circuit.probe(&it.name)));
    let ranks = Rank::of_each(&circuit, &ports);
    window.assume(Lit::TRUE, &ranks, &[]);
    let mut at =
        |name: &str, stage: usize| window.decided(circuit.find(name).unwrap(), WARM_UP + stage);

    let mut values = vec![("doubts", at("inherited_doubts", INHERITED))];
    for name in "is_product is_quotient is_root is_confined".split(' ') {
        values.push((name, at(name, 0)));
    }
    for name in ["a_is_finite", "b_is_finite", "b_is_zero"] {
        values.push((name, at(name, 2)));
    }
    for name in ["a_size", "a_radius", "b_size", "b_radius"] {
        let fields = ["mantissa", "exponent"].map(|it| at(&format!("{name}_{it}"), 2));
        values.push((name, fields.concat()));
    }
    for (name, register, stages) in [
        ("farthest", "farthest", [7, 7]),
        ("a_term", "a_term", [7, 7]),
        ("b_term", "b_term", [11, 11]),
        ("spread", "spread", [15, 15]),
        ("factor", "factor", [5, 7]),
        ("scaled", "scaled", [18, 18]),
        ("inherited", "confined_radius", [INHERITED - 1, INHERITED]),
    ] {
        let fields = [("mantissa", stages[0]), ("exponent", stages[1])];
        let fields = fields.map(|(it, stage)| at(&format!("{register}_{it}_q"), stage));
        values.push((name, fields.concat()));
    }

    let parameters = [
        ("X", config.register_exponent_bits()),
        ("EMAX", format.emax() as usize),
        ("BITS", format.max_bits()),
    ];
    unsound(&mut window.graph, ("radius", &parameters), &values, solver)
}

fn unsound(
    graph: &mut Graph,
    (top, parameters): (&str, &[(&str, usize)]),
    values: &[(&str, Word)],
    solver: &Solver,
) -> Vec<String> {
    let rules = Verilog::of_lemmas(TEXT, top, parameters).unwrap();
    let claims = rules.outputs().filter(|name| name.starts_with("sound_"));
    let unsound = claims.filter(|claim| !is_sound(graph, &rules, values, claim, solver));
    unsound.map(str::to_owned).collect()
}

/// The same for what follows the inherited radius in a core.
fn unsound_writeback(format: Format, edit: Edit, solver: &Solver) -> Vec<String> {
    let config = EngineConfig::new(format);
    let design = EngineDesign::new(&config);
    let circuit = circuit_of(design.top().find("grossfloat_core").unwrap(), edit);
    let probes = Probes::new(
        &circuit,
        &[
            "decoded_",
            "u_rounder.",
            "radius_",
            "write_head_",
            "program_",
        ],
    );
    // Stages count from the decoded word.
    let (rounder, verdict) = (probes.delay("unbounded"), probes.delay("quiet") + 1);
    let (written, unsure) = (rounder + 3, verdict - probes.delay("is_unsure"));
    let stored = written + probes.delay("writes_head");
    let free = [
        (0, "middles estimates checks compares quiet mode digits to"),
        (unsure, "is_unsure_q"),
        (rounder, "valid special_nan special_inf special_zero"),
        (
            rounder,
            "value_zero value_sign value_sticky value_exponent value_digits",
        ),
        (rounder + 1, "given_writes inexact"),
        (INHERITED - 1, "inherited_radius_mantissa"),
        (INHERITED, "inherited_radius_exponent inherited_doubts"),
    ];
    let read = [
        (0, "rigorous bits"),
        (written - 1, "takes_digit"),
        (written, "sign kind write_head_exponent write_digits"),
        (written + 1, "error_mantissa error_exponent"),
        (
            stored,
            "write_radius_value_mantissa write_radius_value_exponent",
        ),
        (verdict, "verdict"),
    ];
    let mut window = Window::awake(&circuit, Graph::default(), probes.net("rst")[0]);
    let setup = [probes.net("rigorous"), probes.net("bits")].concat();
    let (steady, cut) = (
        window.graph.inputs(setup.len()),
        free.map(|(_, names)| names).join(" "),
    );
    let cut = Word::from_iter(cut.split(' ').flat_map(|name| probes.net(name)));
    for cycle in 0..=WARM_UP + stored.max(verdict) {
        let anything = window.graph.inputs(cut.len());
        window.set(&cut, cycle, &anything);
        window.set(&setup, cycle, &steady);
    }
    let mut values = Vec::new();
    for (stage, names) in free.into_iter().chain(read) {
        let value = |name| (name, window.word_at(&probes.net(name), WARM_UP + stage));
        values.extend(names.split(' ').map(value));
    }
    let parameters = [
        ("X", config.register_exponent_bits()),
        ("EMAX", format.emax() as usize),
        ("BITS", config.register_digits() * format.digit_bits()),
        ("DIGIT_BITS", format.digit_bits()),
        ("FORMAT_BITS", format.max_bits()),
        ("LENIENT", condition::LENIENT),
    ];
    unsound(
        &mut window.graph,
        ("writeback", &parameters),
        &values,
        solver,
    )
}

#[test]
#[ignore = "long: a whole core, at two formats and with three faults"]
fn the_engine_s_rounding_term_and_width_test_are_sound() {
    with_solver(|solver| {
        let small = Format::new(7, 1, 8).unwrap();
        for format in [small, Format::default()] {
            assert_eq!(unsound_writeback(format, AS_IT_IS, solver), [""; 0]);
        }
        for (edit, claim) in [
            (
                ["2'd1: places_for = 11'd9", "2'd1: places_for = 11'd10"],
                "sound_rounding",
            ),
            (["11'd1921 :", "11'd1920 :"], "sound_rounding"),
            (["margin_q, 1'b1}", "margin_q, 1'b0}"], "sound_width"),
        ] {
            assert_eq!(unsound_writeback(small, edit, solver), [claim]);
        }
    });
}

#[test]
#[ignore = "long: three multipliers, at two formats"]
fn the_engine_never_inherits_too_small_a_radius() {
    with_solver(|solver| {
        for format in [Format::new(7, 1, 8).unwrap(), Format::default()] {
            assert_eq!(unsound_rules(format, AS_IT_IS, solver), [""; 0]);
        }
    });
}

#[test]
#[ignore = "long: as the proof itself"]
fn a_product_of_radii_that_is_rounded_down_is_caught() {
    with_solver(|solver| {
        let edit = ["{15'd0, b_term_cross_q}", "{16'd0, b_term_cross_q[16:1]}"];
        let unsound = unsound_rules(Format::new(7, 1, 8).unwrap(), edit, solver);
        assert_eq!(unsound, ["sound_b_term"]);
    });
}

/// For each gap between two levels, or each six leading bits of a fraction, the least that an
/// operator must add. A margin covers the rounding of these logarithms.
fn needs(op: BoundOp, extra: i64) -> Word {
    let need = |index: u32| {
        let part = f64::from(index) / 64.0;
        let factor = match op {
            BoundOp::Sum => 1.0 + (-part).exp2(),
            BoundOp::Magnitude => 1.0 + part + 1.0 / 64.0,
            // A divisor or a radicand may be a 64th below its middle.
            _ => 1.0 / ((1.0 + part) * (63.0 / 64.0)),
        };
        let level = (64.0 * factor.log2() + 1e-9).ceil() as i64 + extra;
        constant(level.cast_unsigned(), 16)
    };
    (0..512).flat_map(need).collect()
}

#[test]
fn a_core_s_logarithmic_bounds_are_never_too_low() {
    const BITS: usize = 53;
    const MARGIN: usize = 40;
    let (format, bounds) = (Format::default(), Bounds::of(Format::default()));
    let parameters = [
        ("LEVEL_BITS", bounds.level_bits()),
        ("E", format.exp_bits() as usize),
        ("BITS", BITS),
        ("MARGIN", MARGIN),
    ];
    with_solver(|solver| {
        let rules = Verilog::of_lemmas(TEXT, "bounds", &parameters).unwrap();
        let mut library = Library::new("core", format, Clock::new(100.0, Fabric::Ecp5).unwrap());
        for op in [
            BoundOp::Sum,
            BoundOp::Product,
            BoundOp::Magnitude,
            BoundOp::Inverse,
            BoundOp::RootSlope,
            BoundOp::Error(BITS),
            BoundOp::IsWide(MARGIN),
        ] {
            let operator = library.get(&Operation::Bound {
                op,
                bounds,
                a: BITS,
            });
            let circuit = circuit_of(operator.definition(), AS_IT_IS);
            let mut window = Window::new(&circuit, Graph::default(), Lit::FALSE, 0);
            let mut at =
                |name, cycle| window.word_at(circuit.find(name).unwrap_or_default(), cycle);
            let (a, b, y) = (at("a", 0), at("b", 0), at("y", operator.latency()));
            let mut holds_with = |extra| {
                let values = [
                    ("a", &a),
                    (
                        "number",
                        if op == BoundOp::IsWide(MARGIN) {
                            &b
                        } else {
                            &a
                        },
                    ),
                    ("b", &b),
                    ("is_inexact", &b),
                    ("y", &y),
                    ("needs", &needs(op, extra)),
                ];
                let values = values.map(|(name, word)| (name, word.clone()));
                is_sound(
                    &mut window.graph,
                    &rules,
                    &values,
                    &format!("sound_{}", op.name()),
                    solver,
                )
            };
            assert!(holds_with(0), "{op:?}");
            // Those that have a table are within a fifth of a bit of it.
            let is_exact = matches!(
                op,
                BoundOp::Product | BoundOp::Error(_) | BoundOp::IsWide(_)
            );
            assert_eq!(holds_with(12), is_exact, "{op:?}");
        }
    });
}
