//! What came of an operation, in words.

use grossfloat_golden::Op;

use crate::{arithmetic::Arithmetic, goal::Finding};

const ALONE: &str = "proved for every request that comes alone, just after a reset";
const AROUND: &str = "assuming that the array's product is exact";

/// That of an operation, or of the requests for one that the unit lacks.
pub struct Outcome {
    pub op: Option<Op>,
    /// What it lacks of being proved.
    pub shortfall: Option<String>,
    pub case: Option<String>,
}

impl Outcome {
    /// Where a proof failed and gave no case, a short simulation may still find one.
    pub fn new(op: Option<Op>, finding: Finding, arithmetic: &Arithmetic) -> Self {
        let is_suspect = matches!(
            finding,
            Finding::HoldsAroundArray | Finding::Unproved(_) | Finding::NotReplayed
        );
        let case = op
            .filter(|_| is_suspect && !arithmetic.solver.is_out_of_time())
            .and_then(|op| arithmetic.unit.try_burst(op));
        let finding = case.map_or(finding, Finding::Fails);
        Self {
            op,
            shortfall: shortfall(&finding, arithmetic),
            case: match finding {
                Finding::Fails(case) => Some(case),
                _ => None,
            },
        }
    }
}

fn shortfall(finding: &Finding, arithmetic: &Arithmetic) -> Option<String> {
    let is_in_any_pipeline = arithmetic.ordering.is_some();
    Some(match finding {
        Finding::Holds if is_in_any_pipeline => return None,
        Finding::Holds => format!("{ALONE}, but not beside other requests"),
        Finding::HoldsAlone(cause) => format!("{ALONE}, but not beside other requests: {cause}"),
        Finding::HoldsAroundArray if arithmetic.lanes.fault.is_some() => {
            "a lane of the array gives a wrong product, but no short case file shows it".to_owned()
        }
        Finding::HoldsAroundArray if arithmetic.solver.is_out_of_time() => {
            return shortfall(&Finding::OutOfTime, arithmetic);
        }
        Finding::HoldsAroundArray if is_in_any_pipeline => {
            format!("proved only {AROUND}. The array is too large to prove, or is faulty")
        }
        Finding::HoldsAroundArray => format!("{ALONE}, {AROUND}"),
        Finding::OutOfTime if arithmetic.solver.was_stopped() => {
            "left once a fault was found".to_owned()
        }
        Finding::OutOfTime => {
            "the time ran out. Another run goes on from what is proved".to_owned()
        }
        Finding::Unproved(cause) => cause.clone(),
        Finding::Unreached => "no such request is ever accepted".to_owned(),
        Finding::Unanswered => "a request may get no response".to_owned(),
        Finding::NotReplayed => {
            "the solver has a counter-example, but no short case file shows it".to_owned()
        }
        Finding::Fails(_) => "the unit differs from the model".to_owned(),
    })
}
