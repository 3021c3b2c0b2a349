use std::fmt::{self, Display, Formatter};

use grossfloat_golden::Op;
use serde::Serialize;

use crate::outcome::Outcome;

/// What was proved, on what assumptions, and what was not.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// Nothing is open, and no fault was found.
    pub passed: bool,
    /// The operations whose every response is the specification's, whatever else the unit does.
    pub proved: Vec<&'static str>,
    /// The others, among them those that are proved only in part.
    pub open: Vec<&'static str>,
    /// Why each of those is open, and which part of it holds.
    pub notes: Vec<String>,
    pub assumed: Vec<String>,
    /// A case file on which the unit differs from the model.
    pub case: Option<String>,
    /// The formulas that were settled, and how many of those were known from before.
    pub formulas: usize,
    pub recalled: usize,
}

pub(crate) fn name(op: Option<Op>) -> &'static str {
    op.map_or("unknown operations", Op::name)
}

impl Report {
    /// Operations that fall short in the same way share a note.
    pub(crate) fn conclude(&mut self, mut outcomes: Vec<Outcome>) {
        outcomes.sort_by_key(|it| it.op.map(Op::code));
        let mut notes: Vec<(String, String)> = Vec::new();
        for Outcome {
            op,
            shortfall,
            case,
        } in outcomes
        {
            self.case = self.case.take().or(case);
            let Some(shortfall) = shortfall else {
                self.proved.extend(op.map(Op::name));
                continue;
            };
            self.open.extend(op.map(Op::name));
            match notes.iter_mut().find(|(_, note)| *note == shortfall) {
                Some((names, _)) => *names += &format!(", {}", name(op)),
                None => notes.push((name(op).to_owned(), shortfall)),
            }
        }
        self.notes
            .extend(notes.iter().map(|(names, note)| format!("{names}: {note}")));
        self.passed = self.notes.is_empty();
    }
}

/// A counter-example comes last.
impl Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let list = |ops: &[&str]| {
            if ops.is_empty() {
                "none".to_owned()
            } else {
                ops.join(" ")
            }
        };
        writeln!(
            f,
            "proved: {}\nopen: {}",
            list(&self.proved),
            list(&self.open)
        )?;
        for note in &self.notes {
            writeln!(f, "note: {note}")?;
        }
        for assumption in &self.assumed {
            writeln!(f, "assumed: {assumption}")?;
        }
        write!(
            f,
            "{} formulas, of which {} were known",
            self.formulas, self.recalled
        )?;
        match &self.case {
            Some(case) => write!(
                f,
                "\nFAILED. `grossfloat run` replays this:\n{}",
                case.trim_end()
            ),
            None => Ok(()),
        }
    }
}
