//! The released flags, JSON keys and exit statuses.

use std::fs;

use serde_json::{Map, Value, json};

use crate::{grossfloat, printed, recording::FIRST};

pub const COMMANDS: &str =
    "generate verify run trace synth sum eval newton solve paper bitstream completions";

const FILES: [(&str, &str); 8] = [
    (
        "A.mtx",
        "%%MatrixMarket matrix array real general\n2 2\n4\n1\n1\n3\n",
    ),
    (
        "b.mtx",
        "%%MatrixMarket matrix array real general\n2 1\n1\n2\n",
    ),
    (
        "singular.mtx",
        "%%MatrixMarket matrix array real general\n2 2\n1\n1\n1\n1\n",
    ),
    ("terms.txt", "1e20\n0.1\n-1e20\n"),
    ("formula.txt", "x = 3\n-x^2\n"),
    (
        "right.jsonl",
        r#"{"op":"add","a":1,"b":2,"expect":{"result":3}}"#,
    ),
    (
        "wrong.jsonl",
        r#"{"op":"add","a":1,"b":2,"expect":{"result":4}}"#,
    ),
    ("bad.jsonl", r#"{"op":"sine","a":1}"#),
];

/// `UNIT` stands for the options of a small unit.
const SESSIONS: &str = "\
--version
help verify
frobnicate
generate --output fpu --name mine --force UNIT --dsp 25x18 --pipeline shallow --tag-bits 3
generate -o fpu --name mine UNIT
generate -o nothing --t 1024
generate -o nothing --ops sine
generate
verify --rtl fpu --count 300 --seed 3 --shard 1/2 --jobs 1 --junit junit.xml --json
verify --rtl nowhere
verify --on board-sim --board icebreaker --count 20 --json
run right.jsonl --on golden --report report.json
run right.jsonl --on rtl --rtl fpu --report report.json
run wrong.jsonl --report report.json
run bad.jsonl
run missing.jsonl
run -
trace fma 1.5 0x1.8p-3 2^0*1.110|1.010 --t 3 --T 2 --digits 2 --round rtz --a-digits 1 --b-digits 2 --c-digits 1
trace add 1
sum 1e20 0.1 -1e20 --json
sum --file terms.txt --bits 100 --json
sum 0.1 0.2 --bits 500 --json
sum one
eval (x+1/3)^2-x^2 --let x=1e20 --bits 53 --trace --json
eval --file formula.txt --bits 10 --json
eval sqrt(2) --bits 500 --json
eval 1+ --bits 10
eval 1
newton --poly=1,0,-2 --x0 1 --bits 200 --trace --horner --json
newton --poly=1,-5,10,-10,5,-1 --x0 2 --precision 5 --steps 20 --json
newton --poly=1,-2,1 --x0 2 --controller paper --safety 0.5 --plot newton.svg --json
newton --poly=1,0,-2 --x0 0 --json
newton --poly=1,0,-2
solve A.mtx b.mtx --bits 100 --trace --json
solve singular.mtx b.mtx --bits 50 --json
solve b.mtx b.mtx --bits 50
synth --device ice40-up5k --t 0 --T 0 --exp-bits 3 --ops cmp --tag-bits 1 --mhz 12 --placer heap --seed 2 --keep kept --json
synth --device ecp6
bitstream --board icebreaker -o icebreaker --files-only --force --json
bitstream --board arty-a7 -o arty UNIT --json
bitstream --board nowhere -o nowhere
completions bash
completions elvish
completions fish
completions powershell
completions zsh";

/// The keys of a document and the types of their values. A list stands by its first entry.
fn shape(value: &Value) -> Value {
    match value {
        Value::Object(entries) => {
            let given = entries.iter().filter(|(_, value)| !value.is_null());
            given.map(|(key, value)| (key, shape(value))).collect()
        }
        Value::Array(entries) => {
            let first = entries.iter().take(1);
            first.map(|entry| ("[0]", shape(entry))).collect()
        }
        Value::String(_) => "text".into(),
        Value::Number(_) => "number".into(),
        Value::Bool(_) => "boolean".into(),
        Value::Null => Value::Null,
    }
}

/// Runs command lines one after another, in a folder that holds these files.
pub fn sessions(files: &[(&str, &str)], lines: &str) -> Vec<(String, Value)> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let session = |line: &str| {
        let unit = "--t 7 --T 1 --exp-bits 6 --lanes 1 --ops add,mul";
        let ran = grossfloat(folder.path(), &line.replace("UNIT", unit));
        let mut facts = json!({ "status": ran.status.code() });
        let document = if line.ends_with("--json") {
            Some(ran.stdout)
        } else {
            let report = folder.path().join("report.json");
            fs::read(&report)
                .ok()
                .inspect(|_| fs::remove_file(&report).unwrap())
        };
        if let Some(document) = document {
            facts["json"] = shape(&serde_json::from_slice(&document).unwrap_or_default());
        }
        (line.to_owned(), facts)
    };
    lines.lines().map(session).collect()
}

#[test]
fn exit_statuses_and_json_keys() {
    FIRST.still_holds("sessions", sessions(&FILES, SESSIONS));
}

/// Each flag that the help lists, long or short, and whether it takes a value.
fn flags(help: &str) -> Map<String, Value> {
    let mut flags = Map::new();
    let is_option = |line: &&str| line.starts_with("  -") || line.starts_with("      --");
    for line in help.lines().filter(is_option) {
        let usage = line.trim().split("  ").next().unwrap();
        for flag in usage.split([' ', ',']).filter(|word| word.starts_with('-')) {
            flags.insert(flag.to_owned(), usage.contains('<').into());
        }
    }
    flags
}

pub fn flags_of(command: &str) -> (String, Value) {
    let help = printed(".".as_ref(), &format!("{command} --help"));
    (command.to_owned(), flags(&help).into())
}

#[test]
fn flags_of_every_command() {
    FIRST.still_holds("flags", COMMANDS.split(' ').map(flags_of));
}
