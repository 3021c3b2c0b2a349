//! A core's copies, and its engine for doubts, keep its rows, as `verilog/shell.sv` states it.

use super::{
    designs::{AS_IT_IS, Edit, core, core_config},
    probes::{Probes, failures},
    rows::{STRAIGHT, ends_with_queue, queue, section},
    stimulus::{reach_covers, rows},
};
use crate::{
    circuit::Circuit,
    graph::{Lit, Word},
    induction::Lemmas,
    solver::tests::with_solver,
};

const COPIES: usize = 3;
/// Most rows are in doubt after the pipeline's one digit.
const WITH_ENGINE: &str = "bits 5 registers 256";

fn copies(circuit: &Circuit) -> Lemmas {
    let mut probes = Probes::new(circuit, &["u_core."]);
    for (input, port) in [
        ("offers", "row_valid"),
        ("takes", "row_ready"),
        ("rows", "row"),
        ("has_answers", "answer_valid"),
        ("pops", "answer_ready"),
        ("answers", "answer"),
    ] {
        probes.join(&format!(
            "{input}=u_pipeline.{port},u_pipeline_2.{port},u_pipeline_3.{port}"
        ));
    }
    let parameters = [
        ("COPIES", COPIES),
        ("HOLDS", probes.find("is_full").is_some().into()),
        ("ROW_BITS", probes.net("row").len()),
        ("ANSWER_BITS", probes.net("answer").len()),
    ];
    probes.lemmas("copies", &parameters, 0)
}

fn fallback(circuit: &Circuit) -> [Lemmas; 3] {
    let scope = "u_core.";
    let mut probes = Probes::new(circuit, &[scope]);
    for part in ["pipeline", "engine"] {
        probes.join(&format!(
            "{part}_offered=u_{part}.row_valid {part}_row=u_{part}.row {part}_pops=u_{part}.answer_ready"
        ));
    }
    probes.join("counted=inside_q counted_2=inside_q_2 has_credit_2=has_credit_q_2");
    let (bits, order_bits) = (
        probes.writer("rows", "rows"),
        probes.writer("order", "order_entries"),
    );
    probes.writer("doubts", "doubts_entries");
    let number = probes.rigid("number", bits + 1);
    let row_bits = probes.reader("rows", "rows", &number[..bits]);
    let answer = probes.net("pipeline_answer");
    probes.give("status", &answer[probes.net("m_axis_tdata").len()..][..2]);
    // The queue has only those bits of an answer that are not constant, and above them the doubt.
    for (input, entry) in [("pushed", "order_word"), ("oldest", "order_oldest_q")] {
        let mut entry = probes.net(entry).into_iter();
        let whole = |bit: &Lit| {
            bit.constant()
                .map_or_else(|| entry.next().unwrap(), Lit::from)
        };
        probes.give(
            &format!("{input}_answer"),
            Word::from_iter(answer.iter().map(whole)),
        );
        probes.give(&format!("{input}_is_doubt"), Word::from_iter(entry));
    }
    let parameters = [
        ("BITS", bits),
        ("ORDER_BITS", order_bits),
        ("ROW_BITS", row_bits),
        ("ANSWER_BITS", answer.len()),
    ];
    let mut lemmas = probes.lemmas("fallback", &parameters, 0);
    lemmas.steps = 6;
    [
        lemmas,
        queue(circuit, scope, "order_#", "is_answered"),
        queue(circuit, scope, "doubts_#", "is_dropped"),
    ]
}

/// From the rows' handshake to the engine's ports, and from there to the answers.
fn resident(circuit: &Circuit, scope: &str, columns: usize) -> Vec<Lemmas> {
    let flags = |item: Word| item[item.len() - 2..].to_vec();
    let mut probes = Probes::new(circuit, &[scope]);
    probes.writer("queue", "queue_entries");
    probes.give("pushed_flags", flags(probes.net("queue_word")));
    let (time, column_bits) = (probes.delay("starts"), probes.net("column").len());
    let parameters = [
        ("COLUMNS", columns),
        ("COLUMN_BITS", column_bits),
        ("TIME", time),
    ];
    let mut parts = vec![probes.lemmas("items", &parameters, time)];
    parts.extend(section(circuit, scope, ["is_full", "item_ready"], 1));

    let mut probes = Probes::new(circuit, &[scope]);
    probes.give("item_flags", flags(probes.net("queue_oldest")));
    probes.join("program_beat=program_q program_address=address_q");
    let bits = probes.net("row_number").len();
    parts.push(probes.lemmas("packets", &[("BITS", bits)], 0));

    let mut probes = Probes::new(circuit, &[scope]);
    let time = probes.delay("answer_number");
    probes.join(&format!(
        "response_valid=response_valid_d1_q answer_number=answer_number_d{time}_q fetched=answer_q \
         counted=inside_q_2 entered=entered_2_d1_q left=left_2_d1_q has_credit=has_credit_q_2"
    ));
    let bits = probes.writer("answers", "answers");
    let place = probes.rigid("place", bits);
    probes.reader("laps", "laps", &place);
    let width = probes.reader("answers", "answers", &place);
    let parameters = [("BITS", bits), ("ANSWER_BITS", width), ("TIME", time)];
    let mut reorder = probes.lemmas("reorder", &parameters, time);
    reorder.steps = 3;
    parts.push(reorder);
    parts.extend(section(circuit, scope, ["has_finished", "buffer_ready"], 2));
    ends_with_queue(circuit, scope, 2);
    parts
}

/// The engine's outputs may be anything.
fn with_engine(edit: Edit) -> Vec<Lemmas> {
    let circuit = core(&core_config(STRAIGHT, WITH_ENGINE), edit);
    let mut parts = Vec::from(fallback(&circuit));
    parts.extend(resident(&circuit, "u_core.u_engine.", 2));
    let ports = [
        "s_axis_tready",
        "m_axis_tvalid",
        "m_axis_tdata",
        "m_axis_tlast",
    ];
    let engine = ports.map(|port| circuit.probe(&format!("u_core.u_engine.u_engine.{port}")));
    for part in &mut parts {
        part.free = engine.concat();
    }
    parts
}

#[test]
fn copies_take_turns() {
    with_solver(|solver| {
        for interval in [1, 2] {
            let config = core_config(
                STRAIGHT,
                &format!("digits 1 copies {COPIES} interval {interval}"),
            );
            let parts = [copies(&core(&config, AS_IT_IS))];
            assert_eq!(failures(&parts, solver), [""; 0]);
            reach_covers(&parts, &rows(&config, 10), 0);
        }
    });
}

#[test]
#[ignore = "long: ten parts, around an engine"]
fn a_row_in_doubt_keeps_its_place() {
    with_solver(|solver| {
        let parts = with_engine(AS_IT_IS);
        assert_eq!(failures(&parts, solver), [""; 0]);
        reach_covers(&parts, &rows(&core_config(STRAIGHT, WITH_ENGINE), 1000), 20);
    });
}

#[test]
#[ignore = "long: a proof for each fault"]
fn a_row_that_is_read_too_soon_or_taken_twice_is_caught() {
    with_solver(|solver| {
        for (edit, lemma) in [
            (["waited_q[3]", "waited_q[0]"], "steps_engine"),
            (["swept_q[9] & ~leaves &", "swept_q[9] &"], "steps_place"),
            (
                ["row_number_q <= ", "row_number_q <= &row_number_q + "],
                "step_rows",
            ),
        ] {
            assert_eq!(failures(&with_engine(edit), solver), [lemma]);
        }
    });
}
