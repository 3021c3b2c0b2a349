//! Computing on a board: simulated, and through a pseudo-terminal.

use std::{
    fs,
    os::fd::AsRawFd,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    thread,
    time::Duration,
};

use grossfloat_board::{DEFAULT_BAUD, Line, SerialLine, SimulatedLine};
use grossfloat_constraints::Board;
use serial2::SerialPort;

use crate::{Ran, command, finish, grossfloat};

const ICEBREAKER_FORMAT: [&str; 6] = ["--t", "15", "--T", "2", "--exp-bits", "10"];

/// The last has every byte that a terminal in its usual mode would change or act on.
const CASES: &str = r#"{"op":"mul","a":"1.5","b":"0.1"}
{"op":"sub","a":"0x1.b6bep+0","b":"0x1.b6bb6db9p+0","digits":1,"round":"rtz"}
{"op":"add","a":"inf","b":"-inf"}
{"op":"round","a":"0x1.1a14222606fep+4"}
"#;

fn run(options: &[&str]) -> Ran {
    finish(command(&["run", "-"]).args(options), CASES)
}

fn icebreaker() -> SimulatedLine {
    SimulatedLine::power_up(&Board::find("icebreaker").unwrap()).unwrap()
}

/// The far end of a new pseudo-terminal; its near end, which must stay open; and that end's path.
fn pseudo_terminal() -> (SerialPort, SerialPort, String) {
    let (mut far, near) = SerialPort::pair().unwrap();
    far.set_read_timeout(Duration::from_millis(2)).unwrap();
    let path = fs::read_link(format!("/proc/self/fd/{}", near.as_raw_fd())).unwrap();
    (far, near, path.display().to_string())
}

/// Gives `test` the `--on` of a port. `device` gets what is written there and returns the reply,
/// or `None` to unplug it.
fn with_port(mut device: impl FnMut(&[u8]) -> Option<Vec<u8>> + Send, test: impl FnOnce(&str)) {
    struct SetOnDrop<'a>(&'a AtomicBool);
    impl Drop for SetOnDrop<'_> {
        fn drop(&mut self) {
            self.0.store(true, Relaxed);
        }
    }
    let (far, _near, path) = pseudo_terminal();
    let is_over = &AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut buffer = [0; 4096];
            while !is_over.load(Relaxed) {
                let count = far.read(&mut buffer).unwrap_or(0);
                let Some(reply) = device(&buffer[..count]) else {
                    break;
                };
                far.write_all(&reply).unwrap();
            }
        });
        let _even_on_panic = SetOnDrop(is_over);
        test(&format!("serial:{path}"));
    });
}

/// What a board says until it has been quiet for a while.
fn reply(board: &mut SimulatedLine, bytes: &[u8]) -> Vec<u8> {
    board.send(bytes).unwrap();
    let quiet = Duration::from_secs(20 * bytes.len() as u64) / board.baud();
    let mut heard = Vec::new();
    loop {
        let before = heard.len();
        board.receive(&mut heard, quiet + board.delay()).unwrap();
        if heard.len() == before {
            return heard;
        }
    }
}

#[test]
fn the_exchange_in_the_manual_is_what_the_board_does() {
    let manual = include_str!("../../docs/reference/boards.md");
    let bytes_after = |label: &str| -> Vec<u8> {
        let lines = manual.lines().filter_map(|line| line.strip_prefix(label));
        let words = lines.flat_map(str::split_whitespace);
        words
            .map(|hex| u8::from_str_radix(hex, 16).unwrap())
            .collect()
    };
    let answers = reply(&mut icebreaker(), &bytes_after("host:"));
    assert!(answers.len() > 50);
    assert_eq!(answers, bytes_after("board:"));
}

#[test]
fn a_simulated_board_answers_as_the_model_does_in_its_own_format() {
    let on_board = ["--on", "board-sim", "--board", "icebreaker"];
    let (model, board) = (run(&ICEBREAKER_FORMAT), run(&on_board));
    assert_eq!(board.exits(0), model.exits(0));
    assert_eq!(
        board.stderr,
        "icebreaker: t=15, T=2, E=10; add,sub,mul,round\n"
    );
    let spelled_out = [&on_board[..], &ICEBREAKER_FORMAT, &["--lanes", "1"]].concat();
    assert_eq!(run(&spelled_out).exits(0), model.stdout);

    let verified = grossfloat(&[&["verify", "--count", "300", "--json"], &on_board[..]].concat());
    let summary: serde_json::Value = serde_json::from_str(verified.exits(0)).unwrap();
    assert_eq!(
        (&summary["passed"], &summary["lanes"]),
        (&true.into(), &1.into())
    );
}

#[test]
fn eval_and_newton_run_on_a_users_board_both_ways() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my board.toml");
    let pins = r#"version = 1
        fpga = { family = "ecp5", chip = "25k", package = "CABGA381", speed = 6 }
        clock = { pin = "G2", mhz = 25 }
        uart = { rx = "M1", tx = "L4", baud = 3_000_000 }
        led = { pin = "B2", lit = "high" }
        tied = { high = ["L2"] }
        unit = { t = 7, T = 1, exp_bits = 8 }"#;
    fs::write(&file, pins).unwrap();
    let mut board = SimulatedLine::power_up(&Board::find(&file).unwrap()).unwrap();
    let jobs: [(&[&str], &str); 2] = [
        (&["eval", "sqrt(2) / 3 - 0.4", "--bits", "8"], "result"),
        (
            &["newton", "--poly=1,0,-2", "--x0", "1", "--steps", "4"],
            "root",
        ),
    ];
    let device = |bytes: &[u8]| Some(reply(&mut board, bytes));
    with_port(device, |port| {
        for (job, key) in jobs {
            let answer = |backend: &[&str]| {
                let ran = grossfloat(&[job, backend, &["--json"]].concat());
                let all: serde_json::Value = serde_json::from_str(ran.exits(0)).unwrap();
                let cost = all["digit_multiplications"].as_u64().unwrap();
                (all[key].as_str().unwrap().to_owned(), cost)
            };
            let model = answer(&["--t", "7", "--T", "1", "--exp-bits", "8"]);
            assert_eq!(answer(&["--on", port]), model);
            assert_eq!(
                answer(&["--on", "board-sim", "--board", file.to_str().unwrap()]),
                model
            );
        }
    });
    let without_div = [jobs[1].0, &["--on", "board-sim", "--board", "icebreaker"]].concat();
    grossfloat(&without_div).is_refused("div");
}

#[test]
fn a_board_that_is_not_as_asked_is_refused() {
    let on_board = |more: &[&str]| run(&[&["--on", "board-sim", "--board"], more].concat());
    on_board(&["icebreaker", "--t", "52"]).is_refused("format t=15, T=2, E=10, not t=52, T=2");
    on_board(&["icebreaker", "--ops", "add,div"]).is_refused("has add,sub,mul,round, not add,div");
    on_board(&["icebreaker", "--lanes", "2"]).is_refused("has --lanes 1, not 2");
    on_board(&["icebreaker", "--baud", "0"]).is_refused("cannot be set to 0 baud");
    on_board(&["icebreaker", "--baud", "2000000"]).is_refused("at 2000000 baud");
    on_board(&["icestick"]).is_refused("unknown board");
    run(&["--on", "board-sim"]).is_refused("needs --board: arty-a7, icebreaker");
}

#[test]
fn a_board_is_reached_through_a_serial_port() {
    let mut board = icebreaker();
    with_port(
        |bytes| Some(reply(&mut board, bytes)),
        |port| {
            let (model, answered) = (run(&ICEBREAKER_FORMAT), run(&["--on", port]));
            assert_eq!(answered.exits(0), model.exits(0));
            assert!(!answered.stderr.contains("again"), "{}", answered.stderr);
            grossfloat(&["verify", "--count", "200", "--on", port]).exits(0);
            run(&["--on", port, "--board", "icebreaker"]).exits(0);

            run(&["--on", port, "--T", "4"]).is_refused("t=15, T=2, E=10, not t=15, T=4");
            let other = run(&["--on", port, "--board", "ulx3s-85f"]);
            other.is_refused("t=15, T=2, E=10, not t=52, T=4, E=16");
            assert_eq!(other.stdout, "");
        },
    );
}

#[test]
fn a_noisy_serial_port_gives_the_same_answers_and_a_note() {
    let (mut board, mut count) = (icebreaker(), 0);
    let mut spoil = move |bytes: &[u8]| -> Vec<u8> {
        let spoilt = |&byte: &u8| {
            count += 1;
            match count % 211 {
                60 => None,
                180 => Some(byte ^ 0x10),
                _ => Some(byte),
            }
        };
        bytes.iter().filter_map(spoilt).collect()
    };
    let device = |bytes: &[u8]| {
        let answers = reply(&mut board, &spoil(bytes));
        Some(spoil(&answers))
    };
    with_port(device, |port| {
        let answered = run(&["--on", port]);
        assert_eq!(answered.exits(0), run(&ICEBREAKER_FORMAT).exits(0));
        assert!(
            answered.stderr.contains("sent again"),
            "{}",
            answered.stderr
        );
    });
}

#[test]
fn a_port_with_no_board_behind_it_is_a_clear_error() {
    let refused = |cause| move |port: &str| run(&["--on", port]).is_refused(cause);
    with_port(|_| Some(Vec::new()), refused("gave no answer"));
    with_port(|bytes| Some(bytes.to_vec()), refused("echoes"));

    let (mut board, mut heard) = (icebreaker(), 0);
    let unplugged = |bytes: &[u8]| {
        heard += bytes.len();
        (heard < 100).then(|| reply(&mut board, bytes))
    };
    with_port(unplugged, refused("the port was lost"));

    let (_far, _near, path) = pseudo_terminal();
    let _first_host = SerialLine::open(&path, DEFAULT_BAUD).unwrap();
    refused("another program is using the port")(&format!("serial:{path}"));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("notes.txt");
    let port = format!("serial:{}", file.display());
    refused("notes.txt: cannot open the port")(&port);
    fs::write(&file, "mine").unwrap();
    refused("a serial port?")(&port);
    assert_eq!(fs::read_to_string(file).unwrap(), "mine");
}
