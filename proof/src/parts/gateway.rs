//! The engine answers each packet once, as `verilog/gateway.sv` states it.

use grossfloat_hdl::engine::{EngineConfig, layout::header};
use grossfloat_ports::engine::samples;

use super::{
    designs::{AS_IT_IS, Edit, engine, engine_config},
    probes::{Probes, failures},
    rows::queue,
    stimulus::{Beat, packets, reach_covers},
};
use crate::{circuit::Circuit, induction::Lemmas, solver::tests::with_solver};

const OPTIONS: &str = "cores 2 registers 256";

fn parser(circuit: &Circuit, core: usize) -> Lemmas {
    let mut probes = Probes::new(circuit, &["u_parser.", &format!("u_core_{core}.")]);
    probes.join(&format!(
        "rows=core_{core}_rows back=u_delivery.back front=u_delivery.front given_tag=u_core_{core}.tag \
         free_head=u_free_queue.head_q free_tail=u_free_queue.tail_q"
    ));
    for port in ["valid", "is_read", "pushes", "pops", "clears"] {
        probes.join(&format!("free_{port}=u_free_queue.{port}"));
    }
    let lead = probes.delay("u_delivery.acts") + 1;
    let parameters = [
        ("CORES", probes.net("core").len()),
        ("CORE", core),
        ("LEAD", lead),
    ];
    let free = probes.net("finished");
    let mut lemmas = probes.lemmas("parser", &parameters, lead + 1);
    (lemmas.steps, lemmas.free) = (6, free);
    lemmas
}

fn unloader(circuit: &Circuit, core: usize) -> Lemmas {
    let scope = format!("u_core_{core}.");
    let mut probes = Probes::new(circuit, &[&format!("{scope}u_unloader."), &scope]);
    probes.join(&format!(
        "given_tag={scope}tag frees=u_free_queue.pushes freed=u_free_queue.entry pops_ended=u_ended_queue.pops \
         has_row=u_ended_queue.valid free_base=u_free_queue.head"
    ));
    let (bits, fetch) = (probes.writer("tags", "tags"), probes.delay("unloads"));
    let base = probes.rigid("base", bits);
    probes.reader("tags", "tags", &base);
    let ending = probes.net("u_ended_queue.head");
    probes.give("row_base", &ending[ending.len() - bits..]);
    let mut lemmas = probes.lemmas("unloader", &[("BITS", bits), ("FETCH", fetch)], fetch);
    lemmas.steps = 4;
    lemmas
}

fn merger(circuit: &Circuit) -> Lemmas {
    let mut probes = Probes::new(circuit, &["u_merger."]);
    let core =
        |at: usize| ["valid", "taken", "last", "data"].map(|it| format!("u_core_{at}.offer_{it}"));
    let parser = [
        "u_parser.reply_valid",
        "u_parser.reply_taken",
        "always",
        "u_parser.reply_data",
    ];
    probes.give("always", [true.into()]);
    for (at, input) in ["offers", "takes", "lasts", "words"]
        .into_iter()
        .enumerate()
    {
        probes.join(&format!(
            "{input}={},{},{}",
            core(0)[at],
            core(1)[at],
            parser[at]
        ));
    }
    probes.lemmas("merger", &[("SOURCES", 3)], 0)
}

fn parts(config: &EngineConfig, edit: Edit) -> Vec<Lemmas> {
    let circuit = engine(config, edit);
    let mut parts = vec![merger(&circuit)];
    for core in 0..config.cores() {
        let free = queue(
            &circuit,
            &format!("u_core_{core}.u_free_queue."),
            "#",
            "pops",
        );
        parts.extend([parser(&circuit, core), free, unloader(&circuit, core)]);
    }
    parts
}

/// Two programs and their rows, and the first register of their one context.
pub fn stimulus(config: &EngineConfig) -> (Vec<Beat>, usize) {
    let (mut requests, mut base) = (Vec::new(), 0);
    for sample in samples(config) {
        let mut request = sample.request;
        let kind = request[0] % (1 << header::KIND.width);
        if [header::SETUP, header::LONG_SETUP].contains(&kind) {
            request.truncate(3);
            base = request[2] as usize;
        }
        let times = if kind == header::ROW { 3 } else { 1 };
        requests.extend(vec![request; times]);
    }
    (packets(&requests), base)
}

#[test]
#[ignore = "long: seven parts of an engine with two cores"]
fn each_packet_gets_one_response_with_its_tag() {
    with_solver(|solver| {
        let config = engine_config(OPTIONS);
        let (parts, (beats, base)) = (parts(&config, AS_IT_IS), stimulus(&config));
        assert_eq!(failures(&parts, solver), [""; 0]);
        reach_covers(&parts, &beats, base);
    });
}

#[test]
#[ignore = "long: a proof for each fault"]
fn a_row_without_a_context_an_early_header_and_a_split_packet_are_caught() {
    with_solver(|solver| {
        for (edit, lemma) in [
            (
                [
                    "~(core_1_rows_q == contexts_q)",
                    "~(core_1_rows_q == contexts_q) | core_1_rows_q[5]",
                ],
                "steps_rows",
            ),
            (
                ["has_begun_d1_q | (owes_header_q", "begins | (owes_header_q"],
                "steps_packet",
            ),
            (
                [
                    "~in_packet_q) source_q",
                    "~in_packet_q | offer_2_valid) source_q",
                ],
                "step_packet",
            ),
        ] {
            let failures = failures(&parts(&engine_config(OPTIONS), edit), solver);
            assert_eq!(failures.first().map(String::as_str), Some(lemma));
        }
    });
}
