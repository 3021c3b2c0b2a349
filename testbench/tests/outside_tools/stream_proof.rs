//! Proves formal/packets.sv of a digit-serial unit, with SymbiYosys.

use grossfloat_golden::{Format, Reduction};
use grossfloat_hdl::{
    serial::{SerialConfig, SerialDesign},
    stream::StreamDesign,
};

use crate::{BASIC_OPS, sby};

const PROPERTIES: &str = include_str!("../../formal/packets.sv");
const PROVED: &str = "successful proof by k-induction";

/// The log of an induction, with `edits` made to the flattened design.
fn prove(edits: &str) -> String {
    let config = SerialConfig::new(Format::new(1, 1, 3).unwrap()).unwrap();
    let config = config.with_ops(BASIC_OPS, [Reduction::Sum]).unwrap();
    let files = SerialDesign::new(&config).top().files();
    let names: Vec<&str> = files.iter().map(|file| file.name.as_str()).collect();
    let declared = PROPERTIES
        .lines()
        .filter(|line| line.contains("(* keep *)"));
    let wires = declared.flat_map(|line| line.split([' ', ',', ';']));
    let join = |wire: &str| {
        let (block, register) = wire.split_once("__")?;
        Some(format!(
            "connect -nounset -set {wire} unit.u_{block}.{register}\n"
        ))
    };
    let joins: String = wires.filter_map(join).collect();
    let script = format!(
        "[options]\nmode prove\ndepth 3\nvcd off\n\
         [engines]\nsmtbmc --nopresat yices\n\
         [script]\n\
         read -formal packets.sv\nread -vlog2k {}\n\
         hierarchy -top packets\nproc\nflatten\ncd packets\n\
         {joins}{edits}cd\nprep -top packets\n\
         [files]\npackets.sv\n{}\n",
        names.join(" "),
        names.join("\n"),
    );
    sby::run("packets", PROPERTIES, &script, files)
}

#[test]
fn each_packet_keeps_its_one_response_and_that_holds_steady() {
    let log = prove("");
    assert!(log.contains(PROVED), "{log}");
}

#[test]
#[ignore = "long: a proof for each fault"]
fn the_proof_fails_if_a_stall_tlast_or_a_full_queue_is_ignored() {
    for (net, promise) in [
        ("unit.m_axis_tready", "steady_while_stalled"),
        ("unit.s_axis_tlast", "in_step"),
        ("unit.u_drainer.has_room", "no_dropped_request"),
    ] {
        let log = prove(&format!("connect -nomap -set {net} 1'b1\n"));
        assert!(!log.contains(PROVED) && log.contains(promise), "{log}");
    }
}
