//! The engine as synthesis reads it under `--dsp-registers` and `--ram-registers`.
//!
//! Yosys has no model of the ECP5's blocks. These know only the uses that the engine makes of them,
//! and have only the parameters that it sets.

use grossfloat_hdl::{
    engine::{EngineConfig, EngineDesign},
    netlist::SourceFile,
    stream::StreamDesign,
};
use grossfloat_testbench::{
    Campaign, Sources, engine::verify, stream::StreamSimulator, verilator::Effort,
};

use crate::{engine, sized, sources};

/// The pins of a bus, from the highest.
fn pins(bus: &str, width: usize) -> String {
    let pins: Vec<_> = (0..width).rev().map(|bit| format!("{bus}{bit}")).collect();
    pins.join(", ")
}

fn multiplier() -> String {
    let [a, b, c] = ["A", "B", "C"].map(|bus| pins(bus, 18));
    let p = pins("P", 36);
    format!(
        r#"module MULT18X18D #(
            parameter REG_INPUTA_CLK = "NONE", REG_INPUTB_CLK = "NONE", REG_OUTPUT_CLK = "NONE", GSR = ""
        ) (input {a}, {b}, {c}, SIGNEDA, SIGNEDB, SOURCEA, SOURCEB, CLK0, CE0, RST0, output {p});
            reg [17:0] a_q, b_q;
            reg [35:0] p_q;
            wire [17:0] a = REG_INPUTA_CLK == "CLK0" ? a_q : {{{a}}};
            wire [17:0] b = REG_INPUTB_CLK == "CLK0" ? b_q : {{{b}}};
            wire [35:0] p = SIGNEDA || SIGNEDB || SOURCEA || SOURCEB ? 36'd0 : a * b;
            always @(posedge CLK0) if (CE0 && !RST0) {{a_q, b_q, p_q}} <= {{{a}, {b}, p}};
            assign {{{p}}} = REG_OUTPUT_CLK == "CLK0" ? p_q : p;
        endmodule"#
    )
}

/// A word that is read while it is written comes out spoiled, and the output register needs both
/// enables, so the engine may count on neither.
const RAM: &str = r#"module ram #(parameter BITS = 0, MODE = "") (
    input write_clock, read_clock, writes, reads, advances,
    input [13:0] write_pins, read_pins, input [BITS-1:0] value, output [BITS-1:0] word
);
    localparam LOW_PINS = $clog2(BITS / 9) + 3;
    wire [13:LOW_PINS] write_at = write_pins[13:LOW_PINS], read_at = read_pins[13:LOW_PINS];
    reg [BITS-1:0] words [0:18432 / BITS - 1];
    reg [BITS-1:0] fetched, registered;
    always @(posedge write_clock) if (writes) words[write_at] <= value;
    always @(posedge read_clock) if (reads) begin
        fetched <= words[read_at] ^ {BITS{writes && write_at == read_at}};
        if (advances) registered <= fetched;
    end
    assign word = MODE == "OUTREG" ? registered : fetched;
endmodule"#;

fn ram_with_two_ports() -> String {
    let [ada, adb] = ["ADA", "ADB"].map(|bus| pins(bus, 14));
    let [dia, dib, dob] = ["DIA", "DIB", "DOB"].map(|bus| pins(bus, 18));
    let [csa, csb] = ["CSA", "CSB"].map(|bus| pins(bus, 3));
    format!(
        r#"module DP16KD #(
            parameter DATA_WIDTH_A = 0, DATA_WIDTH_B = 0, REGMODE_A = "", REGMODE_B = "", GSR = ""
        ) (
            input {ada}, {dia}, {csa}, CLKA, CEA, WEA, OCEA, RSTA,
            input {adb}, {dib}, {csb}, CLKB, CEB, WEB, OCEB, RSTB, output {dob}
        );
            wire [17:0] value = {{{dia}}};
            wire [DATA_WIDTH_B-1:0] word;
            wire takes_every_byte = DATA_WIDTH_A < 18 || (ADA1 && ADA0);
            ram #(DATA_WIDTH_A, REGMODE_B) u_ram (
                CLKA, CLKB, CEA && WEA && takes_every_byte && {{{csa}}} == 0,
                CEB && !WEB && !RSTB && {{{csb}}} == 0, OCEB, {{{ada}}}, {{{adb}}}, value[DATA_WIDTH_A-1:0], word
            );
            assign {{{dob}}} = word;
        endmodule"#
    )
}

fn ram_of_wide_words() -> String {
    let [input, output] = ["DI", "DO"].map(|bus| pins(bus, 36));
    let [csw, csr] = ["CSW", "CSR"].map(|bus| pins(bus, 3));
    let (adw, adr, bytes) = (pins("ADW", 9), pins("ADR", 14), pins("BE", 4));
    format!(
        r#"module PDPW16KD #(parameter DATA_WIDTH_W = 0, DATA_WIDTH_R = 0, REGMODE = "", GSR = "") (
            input {adw}, {input}, {bytes}, {csw}, CLKW, CEW,
            input {adr}, {csr}, CLKR, CER, OCER, RST, output {output}
        );
            wire [DATA_WIDTH_R-1:0] word;
            ram #(DATA_WIDTH_W, REGMODE) u_ram (
                CLKW, CLKR, CEW && &{{{bytes}}} && {{{csw}}} == 0, CER && !RST && {{{csr}}} == 0, OCER,
                {{{adw}, 5'd0}}, {{{adr}}}, {{{input}}}, word
            );
            assign {{{output}}} = {{word[17:0], word[35:18]}};
        endmodule"#
    )
}

fn on_primitives() -> EngineConfig {
    let config = engine((19, 1, 8), 1, 1).with_dsp_registers(true).unwrap();
    // The program has two banks.
    sized(&config.with_ram_registers(true).unwrap(), 4096, 1024)
}

fn equals_the_model(config: &EngineConfig, sources: &Sources) {
    let simulator = StreamSimulator::build(sources, Effort::Quick).unwrap();
    let summary = verify(config, &simulator, &Campaign::new(1, 2000), |_| {}).unwrap();
    assert!(summary.passed && summary.compared == 2000, "{summary}");
}

#[test]
fn the_plain_verilog_beside_the_primitives_is_clean_and_equals_the_model() {
    let config = on_primitives();
    sources(&config).lint().unwrap();
    equals_the_model(&config, &sources(&config));
}

/// The stages that the options add depend on the width.
#[test]
fn every_width_builds_with_them() {
    for (t, big_t) in [
        (0, 0),
        (0, 7),
        (7, 3),
        (11, 0),
        (19, 2),
        (52, 0),
        (70, 1),
        (52, 7),
    ] {
        let config = engine((t, big_t, 8), 1, 1)
            .with_dsp_registers(true)
            .unwrap();
        let files = EngineDesign::new(&config.with_ram_registers(true).unwrap())
            .top()
            .files();
        let has_ram = files.iter().any(|file| file.text.contains("DP16KD"));
        assert!(has_ram, "t={t}, T={big_t}");
    }
}

#[test]
fn the_primitives_are_wired_to_equal_the_model() {
    let config = on_primitives();
    let design = EngineDesign::new(&config);
    let mut files = design.top().files();
    for file in &mut files {
        file.text = (file.text).replace("`ifdef SYNTHESIS", "`ifndef SYNTHESIS");
    }
    for used in ["REG_INPUTA", "REG_OUTPUT", "_A(9)", "_A(18)", "PDPW16KD"] {
        assert!(files.iter().any(|file| file.text.contains(used)), "{used}");
    }
    let models = [multiplier(), ram_with_two_ports(), ram_of_wide_words()];
    files.push(SourceFile {
        name: "ecp5.v".to_owned(),
        text: format!("{}\n{RAM}\n", models.join("\n")),
    });
    equals_the_model(&config, &Sources::new(design.top().name(), files));
}
