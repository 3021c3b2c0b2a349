//! A core of the engine keeps its rows, as `verilog/tokens.sv` states it.

use super::{
    designs::{AS_IT_IS, Edit, engine, engine_config},
    gateway::stimulus,
    probes::{Probes, failures},
    rows::queue,
    stimulus::reach_covers,
};
use crate::{circuit::Circuit, graph::Word, induction::Lemmas, solver::tests::with_solver};

const CORE: &str = "u_core_0.";
const QUEUES: [&str; 5] = ["plain", "product", "narrow", "wide", "ended"];

const PROBES: &str = "\
    is_buffered=plain_valid,plain_has_spare,product_valid,product_has_spare \
    buffered=plain_base,plain_spare_base,product_token_base,product_spare_token_base \
    is_due=product_is_due has_grant=grant_valid has_slot=valid folded=folded_base granted=grant_base \
    slot=token_base launched=u_free_queue.head sorted=sorted_token_base loads=grants_load_d1 \
    collects=grants_collection_d1 slot_loads=loads slot_collects=collects releases=releases_wide \
    summary=next_q back=u_delivery.back front=u_delivery.front";

/// What the pipeline's timing does not depend on.
const CUT: &str = "grant_valid_q grant_loads_q grant_collects_q grant_base_q plain_valid_q plain_base_q \
    product_valid_q product_token_base_q product_is_single_q product_is_due_q is_folding_q folded_base_q \
    flushes_q next_q goes_on_q free_base arrival_prec_q arrival_work_q arrival_needs_wide_q";

fn tokens(circuit: &Circuit) -> Lemmas {
    let mut probes = Probes::new(circuit, &[CORE]);
    let longest = ["token_mode", "given_launches", "loads", "collects"].map(|it| probes.delay(it));
    let mut cut = Word::from_iter(CUT.split_whitespace().flat_map(|it| probes.net(it)));
    for name in "cores strobes_launches strobes_writes strobes_stores_word strobes_adds_context strobes_clears".split(' ') {
        cut.extend(probes.net(&format!("u_delivery.message_{name}")));
    }
    probes.join(PROBES);
    probes.writer("summaries", "summaries");
    let bits = probes.net("free_base").len();
    probes.rigid("base", bits);
    for (input, port, bits) in [
        ("pushes", "pushes", 1),
        ("has_head", "valid", 1),
        ("pops", "pops", 1),
        ("entries", "entry", bits),
        ("heads", "head", bits),
    ] {
        // The base is at the top of an entry.
        let top = |word: Word| word[word.len() - bits..].to_vec();
        let words = QUEUES.map(|name| top(probes.net(&format!("u_{name}_queue.{port}"))));
        probes.give(input, words.concat());
    }
    for (input, name) in [
        ("begins", "u_divider_#.begins_d1_q"),
        ("owes_done", "u_divider_#.owes_done_q"),
        ("divided", "divider_#_token_base_q"),
    ] {
        let nets = ["0", "1", "2", "3", "4"].map(|at| name.replace('#', at));
        probes.join(&format!("{input}={}", nets.join(",")));
    }
    let [slot, launch, load, release] = longest;
    let parameters = [
        ("BITS", bits),
        ("LEAD", probes.delay("u_delivery.acts") + 1),
        ("SLOT", slot + 1),
        ("LAUNCH", launch + 1),
        ("WIDE_LOAD", load - 1),
        ("NARROW_LOAD", load),
        ("RELEASE", release),
    ];
    let mut lemmas = probes.lemmas("tokens", &parameters, slot + 1);
    lemmas.cut = cut;
    lemmas
}

fn circuit(edit: Edit) -> Circuit {
    engine(&engine_config(""), edit)
}

#[test]
#[ignore = "long: a whole engine, over a turn"]
fn the_engine_s_queues_and_pipeline_keep_each_token() {
    with_solver(|solver| {
        let circuit = circuit(AS_IT_IS);
        let queues =
            QUEUES.map(|name| queue(&circuit, &format!("{CORE}u_{name}_queue."), "#", "pops"));
        let parts = Vec::from_iter(queues.into_iter().chain([tokens(&circuit)]));
        assert_eq!(failures(&parts, solver), [""; 0]);
        let (beats, base) = stimulus(&engine_config(""));
        reach_covers(&parts, &beats, base);
    });
}

#[test]
#[ignore = "long: a proof for each fault"]
fn a_token_that_is_dropped_or_doubled_is_caught() {
    with_solver(|solver| {
        for (edit, lemma) in [
            (
                ["& ~(product_is_single_q & product_is_due_q)", ""],
                "steps_balance",
            ),
            (["next_q[2] & ~is_narrow", "next_q[2]"], "window_sorter"),
            (
                ["is_reserved = reserves", "is_reserved = 1'b0"],
                "window_pipeline",
            ),
        ] {
            assert_eq!(failures(&[tokens(&circuit(edit))], solver), [lemma]);
        }
    });
}
