//! What users keep: generated folders, manifests, case files, board files and reports.

use std::{fs, path::Path};

use grossfloat_constraints::Board;
use grossfloat_flow::Report;
use grossfloat_hdl::Manifest;
use serde_json::{Value, json};

use crate::{
    json, printed,
    recording::{FIRST, is_kept, is_recording},
};

const UNIT: &str = "--t 3 --T 1 --exp-bits 5 --name old";

pub fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn answers(folder: &Path, options: &str) -> Vec<Value> {
    fs::copy(FIRST.path("cases.jsonl"), folder.join("cases.jsonl")).unwrap();
    let lines = printed(folder, &format!("run cases.jsonl {options}"));
    lines.lines().map(json).collect()
}

pub fn generate_again(folder: &Path, options: &str) {
    // The unit's own modules may change, as its file list says. Every other name is in someone's script.
    let record = || json(&read(&folder.join(".grossfloat/generate.json")))["sha256"].take();
    let before = record();
    printed(folder, &format!("generate -o . {options}"));
    let after = record();
    for name in before.as_object().unwrap().keys() {
        let is_inner = name.starts_with("rtl/")
            || name.starts_with("bus/old_axi") && name.matches('_').count() > 1;
        let is_listed = after.get(name).is_some();
        assert!(is_listed || is_inner, "{name} is no longer generated");
        assert_eq!(folder.join(name).exists(), is_listed, "{name}");
    }
}

/// The macros of a C header that have a value.
pub fn defines(header: &str) -> impl Iterator<Item = (String, Value)> {
    let lines = header.lines().filter_map(|it| it.strip_prefix("#define "));
    let defines = lines.filter_map(|line| line.split_once(' '));
    defines.map(|(name, value)| (name.to_owned(), value.into()))
}

#[test]
fn a_released_folder_verifies_answers_and_is_generated_into_again() {
    let folder = FIRST.folder("folder", UNIT);
    let folder = folder.path();
    let released = json(&read(&folder.join("manifest.json")));
    let manifest: Manifest = serde_json::from_value(released.clone()).unwrap();
    is_kept("manifest.json", &released, &json!(manifest));
    assert_eq!(manifest.config().unwrap().name(), "old");

    printed(folder, "verify --rtl . --count 2000");
    let on_the_model = answers(folder, "--t 3 --T 1 --exp-bits 5");
    assert_eq!(answers(folder, "--rtl ."), on_the_model);
    let cases = read(&FIRST.path("cases.jsonl"));
    assert_eq!(on_the_model.len(), cases.lines().count());
    FIRST.still_holds(
        "answers",
        cases.lines().map(str::to_owned).zip(on_the_model),
    );

    generate_again(folder, UNIT);
    let header = read(&folder.join("driver/old_registers.h"));
    FIRST.still_holds("registers", defines(&header));
}

#[test]
fn board_files_load_whole() {
    let describe = |name: &str| {
        let file = FIRST.path(&format!("{name}.toml"));
        if is_recording() && !file.exists() {
            let boards = Path::new(env!("CARGO_MANIFEST_DIR")).join("constraints/boards");
            fs::copy(boards.join(format!("{name}.toml")), &file).unwrap();
        }
        let board = Board::find(&file).unwrap();
        let (fpga, rate) = (board.fpga(), board.wiring().rate());
        let constraints = board.constraints();
        let pins = constraints
            .text
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        let facts = json!({
            "loader": board.loader(),
            "fpga": [format!("{:?}", fpga.family()), fpga.chip(), fpga.package(), fpga.speed()],
            "rate": [rate.clock_hz(), rate.baud()],
            "parameters": Manifest::new(board.config()).parameters,
            "ports": board.design().ports(),
            constraints.name: pins.collect::<Vec<_>>(),
        });
        (name.to_owned(), facts)
    };
    FIRST.still_holds(
        "boards",
        ["arty-a7", "icebreaker", "ulx3s-85f", "every-key"].map(describe),
    );
}

#[test]
fn a_synthesis_report_loads_whole() {
    let file = FIRST.path("report.json");
    if is_recording() {
        let synth = "synth --device ecp5-25k --t 3 --T 0 --exp-bits 3 --ops mul --json";
        fs::write(&file, printed(".".as_ref(), synth)).unwrap();
    }
    let released = json(&read(&file));
    let report: Report = serde_json::from_value(released.clone()).unwrap();
    is_kept("report.json", &released, &json!(report));
}
