//! What went wrong, and how to see it again.

use std::fmt;

use grossfloat_ports::UnitError;

/// The first wrong response of a campaign, or the first broken rule.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Failure {
    pub message: String,
    /// The trial, and the cycle since its power-up.
    pub episode: u64,
    pub cycle: Option<u64>,
    /// A line for `grossfloat run`: the request that went wrong, with the model's answer.
    pub case: Option<String>,
    /// Whether that request goes wrong in an idle unit too.
    pub fails_alone: bool,
    /// The unit's answer.
    pub got: Option<String>,
}

impl Failure {
    /// `symptom` is a wrong response in words, or the reason why there was none.
    pub(crate) fn new(symptom: Result<String, UnitError>, trial: u64, cycle: Option<u64>) -> Self {
        let (message, cycle) = match symptom {
            Ok(message) => (message, cycle),
            Err(UnitError::Breach { breach, cycle }) => (breach.to_string(), Some(cycle)),
            Err(error) => (error.to_string(), cycle),
        };
        Self {
            message,
            episode: trial,
            cycle,
            case: None,
            fails_alone: false,
            got: None,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(cycle) = self.cycle {
            write!(f, " (trial {}, cycle {cycle})", self.episode)?;
        }
        if let Some(got) = &self.got {
            write!(f, "\nThe unit answered {got}")?;
        }
        match &self.case {
            Some(case) if self.fails_alone => write!(f, "\nThis case replays it:\n{case}"),
            Some(case) => write!(
                f,
                "\nThis case was next, but passes alone; the same seed replays what led to it:\n{case}"
            ),
            None => Ok(()),
        }
    }
}
