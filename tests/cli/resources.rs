//! Limits on memory, runs that are killed, and runs that share a cache.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    os::unix::fs::PermissionsExt,
    process::{Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

use tempfile::tempdir;

use crate::{Ran, command, finish};

/// Runs with so many KiB of address space.
fn run_within(kibibytes: u32, line: &str, input: &str) -> Ran {
    let script = format!("ulimit -v {kibibytes}; exec \"$0\" {line}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_grossfloat")]);
    shell.stdin(Stdio::piped()).stdout(Stdio::piped());
    finish(shell.stderr(Stdio::piped()), input)
}

#[test]
fn a_long_case_takes_little_more_memory_than_its_line() {
    let ones = "1,".repeat((1 << 20) - 1) + " 1 ";
    let cases = format!(
        "{{\"op\":\"sum\",\"a\":[{ones}]}}\n{{\"op\":\"dot\",\"a\":[{ones}],\"b\":[{ones}]}}"
    );
    let answer = "{\"result\":\"0x1p+20\",\"len\":1,\"flags\":[]}\n";
    assert_eq!(
        run_within(80_000, "run -", &cases).exits(0),
        answer.repeat(2)
    );
}

#[test]
fn a_million_terms_under_a_memory_limit_give_their_sum_or_a_message() {
    let terms = "0.25\n".repeat(1_000_000);
    for kibibytes in [60_000, 120_000, 160_000] {
        let ran = run_within(kibibytes, "sum --file -", &terms);
        match ran.status {
            0 => assert!(ran.stdout.contains(" 250000\n"), "{ran:?}"),
            _ => ran.is_refused("out of memory"),
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_busy_simulator_ends_when_the_program_is_killed() {
    let folder = tempdir().unwrap();
    let kernel = folder.path().join("endless.gf");
    fs::write(
        &kernel,
        "input x\nwhile x > 0\n  x = x + x - x\nend\noutput x",
    )
    .unwrap();
    let options = "--input - --t 7 --T 2 --exp-bits 8 --on rtl --max-steps 4000000000";
    let mut program = command(&["kernel", kernel.to_str().unwrap()]);
    let mut program = program.args(options.split(' ')).spawn().unwrap();
    program.stdin.take().unwrap().write_all(b"1\n").unwrap();
    // The fields are the name, the state, the parent and, ten further on, the ticks of work.
    let parent = program.id().to_string();
    let is_busy = |stat: String| {
        let fields: Vec<_> = stat.split(' ').skip(1).collect();
        fields[0] == "(simulator)" && fields[2] == parent && fields[12].len() > 1
    };
    let simulator = loop {
        assert!(program.try_wait().unwrap().is_none(), "it ended too soon");
        thread::sleep(Duration::from_millis(50));
        let mut processes = fs::read_dir("/proc").unwrap().flatten();
        match processes.find(|it| fs::read_to_string(it.path().join("stat")).is_ok_and(is_busy)) {
            Some(process) => break process.file_name(),
            None => continue,
        }
    };
    program.kill().unwrap();
    program.wait().unwrap();
    // The simulator shares standard error, which closes when it ends.
    let (stderr, (closed, has_closed)) = (program.stderr.take().unwrap(), mpsc::channel());
    thread::spawn(move || closed.send(BufReader::new(stderr).lines().count()));
    if has_closed.recv_timeout(Duration::from_secs(20)).is_err() {
        Command::new("kill").arg(simulator).status().unwrap();
        panic!("the simulator ran on");
    }
}

#[test]
fn first_runs_take_turns_for_yosys_though_their_own_caches_differ() {
    let folder = tempdir().unwrap();
    let yosys = folder.path().join("yowasp-yosys");
    let script = "#!/bin/sh\n\
        cd \"$YOWASP_CACHE_DIR\"\n\
        [ -e compiled ] || { echo compiling >> log; sleep 1; touch compiled; }\n\
        echo Yosys 0.1\n";
    fs::write(&yosys, script).unwrap();
    fs::set_permissions(&yosys, PermissionsExt::from_mode(0o755)).unwrap();
    let runs = ["a", "b", "c"].map(|cache| {
        command(&[
            "synth", "--t", "3", "--T", "0", "--ops", "neg", "--device", "xc7",
        ])
        .env("GROSSFLOAT_YOSYS", &yosys)
        .env("GROSSFLOAT_CACHE", folder.path().join(cache))
        .env("YOWASP_CACHE_DIR", folder.path())
        .spawn()
        .unwrap()
    });
    for run in runs {
        run.wait_with_output().unwrap();
    }
    let log = fs::read_to_string(folder.path().join("log")).unwrap();
    assert_eq!(log, "compiling\n");
}
