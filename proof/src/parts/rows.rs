//! A dataflow pipeline keeps its rows, as `verilog/rows.sv` states it.

use super::{
    designs::{AS_IT_IS, core, core_config},
    probes::{Probes, failures},
    stimulus::{reach_covers, rows},
};
use crate::{circuit::Circuit, induction::Lemmas, solver::tests::with_solver};

pub const STRAIGHT: &str = "input x, y\nz = x * y + x\noutput z";
const LONG: &str = "input x, y\nz = ((x * y + x) * y + x) * y\noutput z";
const LOOP: &str = "input x\nwhile x > 1\n  x = x / 2\nend\noutput x";

/// What tells apart the n-th bearer of a name.
fn suffix(nth: usize) -> String {
    if nth == 1 {
        String::new()
    } else {
        format!("_{nth}")
    }
}

/// A queue in a memory, with a register or two after it. In `names`, `#` stands for each net's own.
fn queue_control(probes: &mut Probes, names: &str) -> usize {
    let name = |own: &str| names.replace('#', own);
    let [head, tail, is_read] = ["head_q", "tail_q", "is_read_q"].map(name);
    probes.join(&format!("head={head} tail={tail} is_read={is_read}?"));
    probes.writer("entries", &name("entries"))
}

pub fn queue(circuit: &Circuit, scope: &str, names: &str, pops: &str) -> Lemmas {
    let (mut probes, name) = (Probes::new(circuit, &[scope]), |own| {
        names.replace('#', own)
    });
    let bits = queue_control(&mut probes, names);
    let row = probes.rigid("row", bits + 1);
    let width = probes.reader("entries", &name("entries"), &row[..bits]);
    let [valid, read, oldest, clears] =
        ["valid_q", "oldest_read_q", "oldest_q", "clears"].map(name);
    probes.join(&format!(
        "pops={pops} valid={valid} read_word={read}? oldest={oldest} clears={clears}?"
    ));
    probes.lemmas("queue", &[("BITS", bits), ("WIDTH", width)], 0)
}

/// The handshakes on the two sides of a stage, and the n-th count of credits.
fn stage(
    circuit: &Circuit,
    scope: &str,
    [offered, ready, valid, pops]: [&str; 4],
    nth: usize,
) -> Probes {
    let (mut probes, n) = (Probes::new(circuit, &[scope]), suffix(nth));
    probes.join(&format!(
        "offered={offered} ready={ready} valid={valid} pops={pops} counted=inside_q{n} \
         entered=entered{n}_d1_q left=left{n}_d1_q has_credit=has_credit_q{n}"
    ));
    probes
}

/// The n-th straight section, which takes rows by these two wires, and its queue.
pub fn section(
    circuit: &Circuit,
    scope: &str,
    [offered, ready]: [&str; 2],
    nth: usize,
) -> [Lemmas; 2] {
    let n = suffix(nth);
    let [valid, pops, names] = ["valid_q", "ready", "#"].map(|it| format!("queue_{it}{n}"));
    let mut probes = stage(circuit, scope, [offered, ready, &valid, &pops], 2 * nth - 1);
    let (bits, time) = (
        queue_control(&mut probes, &names),
        probes.delay(&format!("starts{n}")),
    );
    [
        probes.lemmas("section", &[("BITS", bits), ("TIME", time)], time),
        queue(circuit, scope, &names, &pops),
    ]
}

fn ring(circuit: &Circuit, scope: &str) -> Lemmas {
    let sides = [
        "queue_valid_q",
        "queue_ready",
        "has_finished",
        "buffer_ready",
    ];
    let mut probes = stage(circuit, scope, sides, 2);
    let turn = probes.delay("is_occupied") + 2;
    let is_held = probes.find("phase_q").is_some();
    let last_tag = match is_held {
        true => (1..)
            .map_while(|at| probes.find(&format!("tag_held{at}_q")))
            .last()
            .unwrap(),
        false => probes.net(&format!("tag_d{}_q", turn - 1)),
    };
    let interval = probes.find("phase_q").map_or(1, |it| it.len());
    probes.give("last_tag", last_tag);
    probes.join("phase=phase_q? fetched_result=results_stored fetched_bypassed=bypassed_stored");
    let bits = probes.writer("results", "results");
    probes.writer("bypassed", "bypassed");
    let row = probes.rigid("row", bits + 1);
    let parameters = [
        ("BITS", bits),
        ("TURN", turn),
        ("INTERVAL", interval),
        (
            "RESULT_BITS",
            probes.reader("kept_results", "results", &row[..bits]),
        ),
        (
            "BYPASSED_BITS",
            probes.reader("kept_bypassed", "bypassed", &row[..bits]),
        ),
    ];
    probes.lemmas("ring", &parameters, turn)
}

/// From port to port. What leaves one stage enters the next by the same two wires.
fn pipeline(circuit: &Circuit, scope: &str) -> Vec<Lemmas> {
    let mut stages = Vec::from(section(circuit, scope, ["row_valid", "row_ready"], 1));
    let has_ring = circuit.find(&format!("{scope}is_occupied_q")).is_some();
    if has_ring {
        stages.push(ring(circuit, scope));
        stages.extend(section(circuit, scope, ["has_finished", "buffer_ready"], 2));
    }
    ends_with_queue(circuit, scope, 1 + usize::from(has_ring));
    stages
}

/// The n-th queue's handshake is that of the module's answers.
pub fn ends_with_queue(circuit: &Circuit, scope: &str, nth: usize) {
    let (probes, n) = (Probes::new(circuit, &[scope]), suffix(nth));
    assert_eq!(
        probes.net("answer_valid"),
        probes.net(&format!("queue_valid_q{n}"))
    );
    assert_eq!(
        probes.net("answer_ready"),
        probes.net(&format!("queue_ready{n}"))
    );
}

fn keeps_its_rows(kernel: &str, options: &str, count: usize) {
    with_solver(|solver| {
        let config = core_config(kernel, options);
        let stages = pipeline(&core(&config, AS_IT_IS), "u_core.");
        assert_eq!(stages.len(), count);
        assert_eq!(failures(&stages, solver), [""; 0]);
        reach_covers(&stages, &rows(&config, 1000), 0);
    });
}

#[test]
fn a_straight_core_keeps_its_rows() {
    keeps_its_rows(STRAIGHT, "digits 1", 2);
}

#[test]
#[ignore = "long: deeper queues, and rings"]
fn so_do_a_longer_one_and_ones_with_a_loop() {
    keeps_its_rows(LONG, "", 2);
    keeps_its_rows(LOOP, "digits 1", 5);
    keeps_its_rows(LOOP, "digits 1 interval 3", 5);
}

#[test]
#[ignore = "long: a proof for each fault"]
fn a_row_that_is_written_over_or_leaves_too_soon_is_caught() {
    with_solver(|solver| {
        let failures = |kernel, edit| {
            let circuit = core(&core_config(kernel, "digits 1"), edit);
            failures(&pipeline(&circuit, "u_core."), solver)
        };
        let generous = ["has_credit_q <= ~", "has_credit_q <= inside_q != 5'd31 | ~"];
        assert_eq!(failures(STRAIGHT, generous), ["step_counts"]);
        let forgetful = ["unfinished_q <= older", "unfinished_q <= oldest_seen_q"];
        assert_eq!(failures(LOOP, forgetful).len(), 1);
    });
}
