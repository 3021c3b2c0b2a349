//! A core behind a DMA's streams keeps its rows, as `verilog/bus.sv` states it.

use super::{
    designs::{AS_IT_IS, Edit, core, core_config},
    probes::{Probes, failures},
    stimulus::{packets, reach_covers},
};
use crate::{induction::Lemmas, solver::tests::with_solver};

/// Three doubles in and three out, so that neither a row nor an answer is a whole number of beats.
const KERNEL: &str = "input x, y, z\nw = x + y\noutput w, y, z";
const DOUBLES: usize = 3;

/// For beats of so many doubles.
fn bus(beat: usize, edit: Edit) -> [Lemmas; 1] {
    let options = format!(
        "digits 1 doubles true doubles_out true bus_bits {}",
        64 * beat
    );
    let mut probes = Probes::new(&core(&core_config(KERNEL, &options), edit), &[]);
    probes.join("counted=inside_q rows_turn=rows_turn_q? answers_turn=answers_turn_q?");
    for gearbox in ["rows", "answers"] {
        let units = Vec::from_iter((0..beat + DOUBLES - 1).map(|at| format!("{gearbox}_unit{at}")));
        probes.join(&format!("{gearbox}_units={}", units.join(",")));
    }
    for port in [
        "row_valid",
        "row_ready",
        "row",
        "answer_valid",
        "answer_ready",
        "answer",
    ] {
        probes.join(&format!("{port}=u_core.{port}"));
    }
    let answer = probes.net("answer");
    probes.give("answer_last", &answer[answer.len() - 1..]);
    let bits = probes.net("counted").len();
    let parameters = [
        ("BEAT", beat),
        ("ROW", DOUBLES),
        ("ANSWER", DOUBLES),
        ("BITS", bits),
    ];
    [probes.lemmas("bus", &parameters, 0)]
}

#[test]
#[ignore = "long: two widths of bus, and a fault"]
fn rows_keep_their_order_across_beats_and_marks() {
    with_solver(|solver| {
        let buffers = Vec::from_iter((1..40).map(|beats| vec![0; beats]));
        for beat in [2, 4] {
            let parts = bus(beat, AS_IT_IS);
            assert_eq!(failures(&parts, solver), [""; 0]);
            reach_covers(&parts, &packets(&buffers), 0);
        }
        let hasty = ["~(|inside_q) & ~(has_row & core_row_ready)", "~(|inside_q)"];
        assert_eq!(failures(&bus(2, hasty), solver), ["step_rows"]);
    });
}
