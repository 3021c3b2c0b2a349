//! What the release did, and the rules by which today's program may differ from it.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use grossfloat_flow::tools;
use serde_json::{Value, json};
use tempfile::TempDir;

/// Cycles, which may fall.
const AT_MOST: [&str; 3] = ["latency", "issue_interval", "reset_cycles"];
/// Room, which may grow.
const AT_LEAST: [&str; 6] = [
    "program_words",
    "register_words",
    "register_exponent_bits",
    "contexts",
    "max_terms",
    "block_digits",
];
/// The cycles of a whole batch, which may also grow by this factor.
const BATCH: (&str, f64) = ("batch_cycles", 1.05);

/// A release, by the folder that holds what it did.
#[derive(Clone, Copy)]
pub struct Release(&'static str);

pub const FIRST: Release = Release("0.1.0");
pub const SECOND: Release = Release("3d5efde");

pub fn is_recording() -> bool {
    env::var_os("GROSSFLOAT_RECORD_RELEASE").is_some()
}

impl Release {
    pub fn path(self, name: &str) -> PathBuf {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
        checkout.join("tests/release").join(self.0).join(name)
    }

    /// A text that only the release makes.
    pub fn text(self, name: &str, make: impl FnOnce() -> String) -> String {
        if is_recording() {
            fs::write(self.path(name), make()).unwrap();
        }
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A copy of the folder that the release generated with these options.
    pub fn folder(self, name: &str, options: &str) -> TempDir {
        let (folder, archive) = (tempfile::tempdir().unwrap(), format!("{name}.tar.gz"));
        let mut tar = Command::new("tar");
        if is_recording() {
            crate::printed(folder.path(), &format!("generate -o . {options}"));
            tar.args("--owner=0 --group=0 --numeric-owner --mtime=@0 --sort=name".split(' '));
            tar.arg("-czf").arg(self.path(&archive)).arg(".");
        } else {
            tar.arg("-xzf").arg(self.path(&archive));
        }
        tools::run(tar.current_dir(&folder)).unwrap();
        folder
    }

    /// Checks named facts against those that the release gave.
    #[track_caller]
    pub fn still_holds(self, name: &str, facts: impl IntoIterator<Item = (String, Value)>) {
        let facts: Vec<_> = facts.into_iter().collect();
        let released = self.text(&format!("{name}.json"), || {
            let line = |(key, value): &(String, Value)| format!("{}: {value}", json!(key));
            let lines: Vec<String> = facts.iter().map(line).collect();
            format!("{{\n{}\n}}\n", lines.join(",\n"))
        });
        is_kept(name, &crate::json(&released), &facts.into_iter().collect());
    }
}

#[track_caller]
pub fn is_kept(name: &str, released: &Value, now: &Value) {
    let found = breaks(name, "", released, now);
    assert!(
        found.is_empty(),
        "{} breaks of the release:\n{}",
        found.len(),
        found[..found.len().min(30)].join("\n")
    );
}

/// An object may gain keys, and a list of named things may gain entries, unless they are ports.
fn breaks(place: &str, key: &str, released: &Value, now: &Value) -> Vec<String> {
    let within = |step: &str, key, released, now: Option<&Value>| {
        let place = format!("{place} / {step}");
        match now {
            Some(now) => breaks(&place, key, released, now),
            None => vec![format!("{place} is gone")],
        }
    };
    let is_named = |list: &[Value]| list.first().is_some_and(|first| first["name"].is_string());
    match (released, now) {
        (Value::Object(released), Value::Object(now)) => {
            let entries = released.iter();
            let found = entries.flat_map(|(key, old)| within(key, key, old, now.get(key)));
            found.collect()
        }
        (Value::Array(released), Value::Array(now)) if is_named(released) => {
            if released[0]["direction"].is_string() && now.len() > released.len() {
                return vec![format!("{place} has a new port")];
            }
            let namesake = |old: &Value| now.iter().find(|new| new["name"] == old["name"]);
            let entries = released.iter().map(|old| (old["name"].to_string(), old));
            let found = entries.flat_map(|(name, old)| within(&name, key, old, namesake(old)));
            found.collect()
        }
        (Value::Array(released), Value::Array(now)) if released.len() == now.len() => {
            let pairs = released.iter().zip(now).enumerate();
            let found =
                pairs.flat_map(|(n, (old, new))| within(&n.to_string(), key, old, Some(new)));
            found.collect()
        }
        (Value::Number(old), Value::Number(new))
            if AT_MOST.contains(&key) && new.as_f64() <= old.as_f64() =>
        {
            Vec::new()
        }
        (Value::Number(old), Value::Number(new))
            if AT_LEAST.contains(&key) && new.as_f64() >= old.as_f64() =>
        {
            Vec::new()
        }
        (Value::Number(old), Value::Number(new))
            if key == BATCH.0 && new.as_f64() <= old.as_f64().map(|old| old * BATCH.1) =>
        {
            Vec::new()
        }
        _ if released == now => Vec::new(),
        _ => vec![format!("{place} was {released}, and is {now}")],
    }
}

#[test]
fn additions_and_fewer_cycles_pass_and_all_else_is_a_break() {
    let released = r#"{"ops":[{"name":"add","code":0,"latency":[9]}],"contexts":64,"batch_cycles":100,"ports":[{"name":"a","direction":"input"}]}"#;
    let count = |from, to| {
        let now = crate::json(&released.replace(from, to));
        breaks("", "", &crate::json(released), &now).len()
    };
    for (from, to) in [("[9]", "[8]"), ("64", "65"), ("100", "104"), ("100", "7")] {
        assert_eq!(count(from, to), 0, "{to}");
    }
    assert_eq!(count(r#""ops":["#, r#""new":1,"ops":[{"name":"dot"},"#), 0);
    for (from, to) in [
        ("[9]", "[10]"),
        ("[9]", "[]"),
        ("64", "63"),
        ("100", "106"),
        (":0", ":1"),
        ("code", "opcode"),
        ("add", "sum"),
        (r#""ports":["#, r#""ports":[{"name":"enable"},"#),
    ] {
        assert_eq!(count(from, to), 1, "{to}");
    }
}
