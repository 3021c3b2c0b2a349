//! The flags, JSON keys and exit statuses that this release added.

use crate::{
    command_line::{COMMANDS, flags_of, sessions},
    recording::SECOND,
};

const FILES: [(&str, &str); 8] = [
    ("A.csv", "4,1\n1,3\n"),
    ("b.csv", "1\n2\n"),
    ("sales.csv", "item,total\napples,5\npears,7.5\n"),
    ("gap.gf", "input x; y = (1 + x) - 1; output y"),
    ("bad.gf", "input x; y = x +; output y"),
    ("rows.csv", "0.1\n1e-200\n"),
    ("words.csv", "0.1\nmany\n"),
    ("dot.jsonl", r#"{"op":"dot","a":[1,2],"b":[3,4]}"#),
];

const SESSIONS: &str = "\
kernel gap.gf --input rows.csv --digits 2 --doubles --max-steps 5 --report report.json
kernel gap.gf --input rows.csv --bits 50 --report report.json
kernel gap.gf --input rows.csv --digits 1 --bits 50
kernel gap.gf --input rows.csv --digits 6
kernel gap.gf --input words.csv
kernel gap.gf --input missing.csv
kernel bad.gf --input rows.csv
matmul A.csv b.csv --digits 1 --json
matmul A.csv b.csv --output C.csv
matmul A.csv C.csv -o D.mtx
matmul A.csv D.mtx -o E.npy
solve A.csv E.npy --bits 60 --json
matmul b.csv b.csv
sum --file sales.csv --column total --json
sum --file sales.csv --column price
eval min(1,2,3)+fma(1,2,3) --bits 10 --json
run dot.jsonl --report report.json
generate -o clocked UNIT --clock 60 --device ecp5-85k --dsp-registers
generate -o nothing UNIT --clock 5000
generate -o nothing UNIT --clock 60 --pipeline shallow
generate -o nothing --arch digit-serial --t 64
generate -o nothing --arch engine --cores 65
generate -o nothing --arch sideways
bitstream --board ulx3s-85f --arch engine UNIT -o engine --files-only --json
bitstream --board icebreaker --arch digit-serial UNIT -o serial --files-only --json";

#[test]
fn exit_statuses_and_json_keys() {
    SECOND.still_holds("sessions", sessions(&FILES, SESSIONS));
}

#[test]
fn flags_of_every_command() {
    let commands = COMMANDS.split(' ').chain(["kernel", "matmul"]);
    SECOND.still_holds("flags", commands.map(flags_of));
}
