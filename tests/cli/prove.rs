//! `grossfloat prove`.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{Ran, command, finish, grossfloat};

const SMALL: &str = "--t 3 --T 1 --exp-bits 5";
/// Its digits are wide enough for a fault that no random test meets.
const WIDE_DIGITS: &str = "--t 31 --T 1 --exp-bits 11";

/// A generated unit in a path with a space, and a cache of its own.
struct Folder(TempDir);

/// In a block, the lowest bit of an input turns over while a condition holds.
struct Fault<'a> {
    block: &'a str,
    input: &'a str,
    when: &'a str,
    op: &'a str,
}

impl Folder {
    fn new(options: &str) -> Self {
        let folder = Self(TempDir::with_prefix("a unit").unwrap());
        folder.generate(options);
        folder
    }

    fn generate(&self, options: &str) {
        let _ = fs::remove_dir_all(self.path("fpu"));
        self.with(&["generate", "-o", &self.path("fpu")], options)
            .exits(0);
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn with(&self, first: &[&str], options: &str) -> Ran {
        let mut command = command(first);
        command.args(options.split_whitespace());
        finish(command.env("GROSSFLOAT_CACHE", self.path("cache")), "")
    }

    fn on_rtl(&self, name: &str, options: &str) -> Ran {
        self.with(&[name, "--rtl", &self.path("fpu")], options)
    }

    fn prove(&self, options: &str, status: i32) -> Value {
        let ran = self.on_rtl("prove", &format!("--json {options}"));
        serde_json::from_str(ran.exits(status)).unwrap()
    }

    fn edit(&self, block: &str, change: impl FnOnce(&str) -> String) {
        let path = self.path(&format!("fpu/rtl/grossfloat_{block}.v"));
        fs::write(&path, change(&fs::read_to_string(&path).unwrap())).unwrap();
    }

    fn plant(
        &self,
        &Fault {
            block, input, when, ..
        }: &Fault,
    ) {
        self.edit(block, |text| {
            let (ports, body) = text.split_once("\n);\n").unwrap();
            let is_input = |line: &&str| line.trim_end_matches(',').ends_with(&format!(" {input}"));
            let port = ports.lines().find(is_input).unwrap().trim_end_matches(',');
            let planted = format!("planted_{input}");
            let wire = port.replace("input ", "").replace(input, &planted);
            let is_in_name = |it: char| it.is_alphanumeric() || it == '_';
            let body = String::from_iter(body.split_inclusive(|it| !is_in_name(it)).map(|word| {
                match word.trim_end_matches(|it| !is_in_name(it)) == input {
                    true => word.replace(input, &planted),
                    false => word.to_owned(),
                }
            }));
            let end = format!("assign {planted} = {input} ^ ({when});\nendmodule");
            format!("{ports}\n);\n{wire};\n{}", body.replace("endmodule", &end))
        });
    }

    fn finds(&self, fault: &Fault) -> String {
        self.plant(fault);
        self.shows_a_fault(fault.op)
    }

    /// The proof fails with a case file that the Verilog fails.
    fn shows_a_fault(&self, op: &str) -> String {
        let report = self.prove(&format!("--ops {op}"), 1);
        assert_eq!(report["open"], json!([op]));
        let case = report["case"]
            .as_str()
            .unwrap_or_else(|| panic!("{report}"));
        let file = self.path("case.jsonl");
        fs::write(&file, case).unwrap();
        grossfloat(&["run", &file, "--rtl", &self.path("fpu")]).exits(1);
        case.to_owned()
    }
}

#[test]
fn a_small_unit_is_proved_and_then_known() {
    let folder = Folder::new(&format!("{SMALL} --lanes 1 --ops add,mul,min,to_i64"));
    let first = folder.prove("--ops all", 0);
    assert_eq!(first["proved"], json!(["add", "mul", "min", "to_i64"]));
    assert_eq!([&first["open"], &first["notes"]], [&json!([]); 2]);
    assert_ne!(first["recalled"], first["formulas"]);

    folder.edit("rounder", |text| format!("// No logic changes.\n{text}"));
    let again = folder.prove("--ops MUL", 0);
    assert_eq!(again["proved"], json!(["mul"]));
    assert_eq!(again["recalled"], again["formulas"]);
}

#[test]
fn a_divider_is_proved_at_a_slow_clock_and_is_then_no_longer_assumed_to_end() {
    let folder = Folder::new(&format!("{SMALL} --clock 12 --ops neg,min,div,sqrt"));
    for (ops, proved) in [
        ("neg", json!(["neg"])),
        ("div,sqrt", json!(["div", "sqrt"])),
    ] {
        let report = folder.prove(&format!("--ops {ops}"), 0);
        assert_eq!(report["proved"], proved);
        let assumed = report["assumed"].to_string();
        assert_eq!(assumed.contains("a division or a root ends"), ops == "neg");
    }
}

#[test]
fn a_fault_on_one_operand_in_billions_is_found_and_replayed() {
    Folder::new(&format!("{WIDE_DIGITS} --ops add")).finds(&FAULTS[0]);
}

#[test]
fn a_case_is_replayed_from_the_verilog_s_initial_values() {
    let folder = Folder::new(&format!("{SMALL} --ops neg"));
    folder.edit("rounder", |text| {
        text.replacen(
            "\n);\n",
            "\n);\nreg armed = 1'b1;\nalways @(posedge clk) armed <= armed;\n",
            1,
        )
    });
    folder.finds(&fault("rounder", "value_sign", "armed", "neg"));
}

#[test]
fn a_queue_that_fails_when_it_is_nearly_full_leaves_all_open() {
    let folder = Folder::new(&format!("{SMALL} --ops neg"));
    folder.plant(&Fault {
        block: "response_queue",
        input: "finished",
        when: "finished && reserved_q == 11",
        op: "neg",
    });
    let report = folder.prove("", 1);
    assert_eq!(
        [&report["proved"], &report["open"]],
        [&json!([]), &json!(["neg"])]
    );
    let notes = report["notes"].to_string();
    assert!(
        notes.contains("the lemma ") && notes.contains("alone, just after a reset"),
        "{notes}"
    );
}

#[test]
fn a_narrow_divider_with_a_renamed_memory_is_proved_for_lone_requests() {
    let folder = Folder::new("--t 1 --T 1 --exp-bits 4 --ops div");
    folder.edit("newton", |text| text.replace("firsts", "estimates"));
    let report = folder.prove("", 1);
    assert_eq!(
        [&report["open"], &report["case"]],
        [&json!(["div"]), &Value::Null]
    );
    let notes = report["notes"].to_string();
    assert!(
        notes.contains("alone, just after a reset") && notes.contains("the lemma "),
        "{notes}"
    );
}

#[test]
fn what_the_time_does_not_allow_stays_open() {
    let folder = Folder::new("--t 23 --T 3 --ops mul,div");
    let report = folder.prove("--seconds 1", 1);
    assert_eq!(report["open"], json!(["mul", "div"]));
    let notes = report["notes"].as_array().unwrap();
    assert!(
        notes
            .iter()
            .all(|it| it.to_string().contains("the time ran out")),
        "{report}"
    );
}

#[test]
fn what_cannot_be_proved_is_refused() {
    grossfloat(&["prove", "--arch", "digit-serial"]).is_refused("needs --arch parallel");
    grossfloat(&["prove", "--T", "40"]).is_refused("up to 1024 bits");
    grossfloat(&["prove", "--seconds", "0"]).is_refused("from 1 up");
    let folder = Folder::new(&format!("{SMALL} --ops neg"));
    (folder.on_rtl("prove", "--ops add")).is_refused("built without add");
    let mut without = command(&["prove", "--rtl", &folder.path("fpu")]);
    finish(without.env("GROSSFLOAT_CADICAL", "/none"), "").is_refused("GROSSFLOAT_CADICAL");
    folder.edit("rounder", |text| text.replace("posedge", "negedge"));
    folder.on_rtl("prove", "").is_refused("rising edge");
}

const fn fault(
    block: &'static str,
    input: &'static str,
    when: &'static str,
    op: &'static str,
) -> Fault<'static> {
    Fault {
        block,
        input,
        when,
        op,
    }
}

const FAULTS: [Fault; 12] = [
    fault(
        "grossdigit_adder",
        "b_sign",
        "b_digits == 64'hd1ce5eed0badf00d",
        "add",
    ),
    fault(
        "normalizer",
        "exponent",
        "value[$bits(value)-1-:40] == 40'h51ce5eed0b",
        "sub",
    ),
    fault(
        "rounder",
        "value_sticky",
        "value_digits[64:1] == 64'h8badf00d5eedd1ce",
        "round",
    ),
    fault(
        "decoder",
        "a_class_sign",
        "{a_exponent, b_exponent, c_exponent} == 33'h1badf00d",
        "fma",
    ),
    fault(
        "comparator",
        "b_digits",
        "a_digits == 64'hfeed5eed0badf00d",
        "cmp",
    ),
    fault(
        "importer",
        "pattern",
        "pattern[63:0] == 64'h3ff15eed0badf00d",
        "from_f64",
    ),
    fault(
        "exporter",
        "a_digits",
        "a_digits == 64'hc0de5eed0badf000",
        "to_f64",
    ),
    fault(
        "convolution_array",
        "b_digits",
        "a_digits[$bits(a_digits)-1-:64] == 64'hace15eed0badf00d",
        "mul",
    ),
    fault("digit_multiplier", "b", "a == 32'hbadc0de5", "mul"),
    fault(
        "newton",
        "operand_a",
        "operand_b == 64'hd1ce5eed0badf00d",
        "div",
    ),
    fault(
        "newton",
        "operand_exponent_is_odd",
        "operand_a == 64'hface5eed0badf00d",
        "sqrt",
    ),
    fault(
        "response_queue",
        "entry",
        "entry[60:21] == 40'h5eed0badf0",
        "abs",
    ),
];

#[test]
#[ignore = "long: a proof and a simulator for each block"]
fn a_fault_in_each_block_is_missed_by_verify_and_found_by_prove() {
    let folder = Folder::new(WIDE_DIGITS);
    FAULTS.iter().for_each(|fault| folder.plant(fault));
    folder.on_rtl("verify", "").exits(0);
    for fault in &FAULTS {
        folder.generate(&format!("{WIDE_DIGITS} --ops add,{}", fault.op));
        folder.finds(fault);
    }
}

#[test]
#[ignore = "long: a proof and a simulator"]
fn a_fault_in_one_tile_s_product_is_found() {
    let folder = Folder::new(&format!("{WIDE_DIGITS} --ops mul"));
    folder.edit("digit_multiplier", |text| {
        let (before, after) = text.split_once(" * ").unwrap();
        let (factor, rest) = after.split_once(';').unwrap();
        format!("{before} * {factor} + (a == 32'hbadc0de5 && b == 32'hd1ce5eed);{rest}")
    });
    folder.on_rtl("verify", "").exits(0);
    folder.shows_a_fault("mul");
}

#[test]
#[ignore = "long: a proof and a simulator"]
fn a_fault_that_breaks_a_lemma_still_gives_a_case() {
    let folder = Folder::new(&format!("{WIDE_DIGITS} --ops div"));
    folder.edit("newton", |text| {
        text.replace("waiting_head_q + ", "waiting_head_q + 1'b1 + ")
    });
    folder.shows_a_fault("div");
}

#[test]
#[ignore = "long: a proof for each fault"]
fn a_divider_that_fails_only_in_a_crowd_or_may_hang_stays_open() {
    let crowded = "waiting_tail_q - waiting_head_q != 5'd20";
    for (old, new, lemma) in [
        (
            "if (pushes) waiting_tail_q",
            format!("if (pushes && {crowded}) waiting_tail_q"),
            "steps_kept",
        ),
        (
            "wire is_clear = ",
            format!("wire is_clear = {crowded} & "),
            "window_moves",
        ),
        (
            "begins | (pauses_q &",
            format!("begins | pauses_q & !({crowded}) | (pauses_q &"),
            "steps_pause",
        ),
    ] {
        let folder = Folder::new("--t 15 --T 1 --exp-bits 8 --ops add,div");
        folder.edit("newton", |text| text.replace(old, &new));
        let notes = folder.prove("--ops div", 1)["notes"].to_string();
        assert!(notes.contains(lemma), "{notes}");
    }
}

#[test]
#[ignore = "long: a proof and a simulator"]
fn a_fault_that_needs_an_earlier_request_is_replayed_behind_one() {
    // Only an addend that has waited behind a slower operation has this length.
    let when = "a_len == 4 && b_digits == 64'hd1ce5eed0badf00d";
    let folder = Folder::new(&format!("{WIDE_DIGITS} --ops add,from_f128"));
    let case = folder.finds(&fault("grossdigit_adder", "b_sign", when, "add"));
    assert_eq!(case.lines().count(), 2, "{case}");

    // The digits come a cycle after the sign, so they spoil the next request.
    folder.generate(&format!("{WIDE_DIGITS} --ops to_f64"));
    let when = "a_digits == 64'hc0de5eed0badf00d";
    let case = folder.finds(&fault("exporter", "a_sign", when, "to_f64"));
    assert_eq!(case.lines().count(), 2, "{case}");
}

#[test]
#[ignore = "long: every operation of whole units"]
fn whole_units_are_proved() {
    for options in [
        "--t 3 --T 1 --exp-bits 5 --lanes 1",
        "--t 3 --T 1 --exp-bits 5 --lanes 2 --pipeline shallow",
        "--t 3 --T 1 --exp-bits 5 --lanes 4 --clock 12",
        "--t 7 --T 3 --exp-bits 8",
        "--t 52 --T 0 --exp-bits 11",
        "",
    ] {
        let report = Folder::new(options).prove("", 0);
        assert_eq!(report["proved"].as_array().unwrap().len(), 21, "{options}");
    }
}
