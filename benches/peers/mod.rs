//! Runs the peers, which are C++ programs of their own, since calling Arb or QD would need `unsafe`.

use std::{
    env,
    io::{self, Write},
    path::Path,
    process::{Command, Stdio},
};

/// What `program` prints for these arguments and this input. `scripts/bench` builds the programs,
/// and names their folder in `GROSSFLOAT_PEERS`.
pub fn run(program: &str, arguments: &[String], input: &str) -> io::Result<String> {
    let folder = env::var_os("GROSSFLOAT_PEERS").ok_or_else(|| {
        io::Error::other("run this through scripts/bench, which builds its peers")
    })?;
    let mut child = Command::new(Path::new(&folder).join(program))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let sent = writeln!(child.stdin.take().expect("it is piped"), "{input}");
    let ran = child.wait_with_output()?;
    if !ran.status.success() {
        let task = arguments.join(" ");
        let message = format!("the peer `{program} {task}` ended with {}", ran.status);
        return Err(io::Error::other(message));
    }
    sent?;
    String::from_utf8(ran.stdout).map_err(io::Error::other)
}
