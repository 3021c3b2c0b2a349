//! A wrong response in words, and as a case that replays it.

use grossfloat_ports::{Ports, Request, Response, UnitError};

use super::scoreboard::Fault;
use crate::{
    Failure,
    cases::{case_line, print},
};

/// `alone` answers one request on an idle unit. It finds the plainest line that still fails.
pub(super) fn describe(
    ports: &Ports,
    fault: Fault,
    trial: u64,
    mut alone: impl FnMut(Request) -> Result<Vec<Response>, UnitError>,
) -> Failure {
    let mut answer = None;
    let symptom = fault.symptom.and_then(|got| {
        let check = fault.check.as_ref().ok_or(UnitError::Miscount)?;
        let op = ports.operation(&check.request).ok().map(|_| check.op);
        answer = Some(match ports.read(op, check.request.tag, &got) {
            Ok(answer) => print::answer(op, &answer).to_string(),
            Err(_) => print::raw_response(ports, &got),
        });
        Ok(describe_mismatch(ports, &check.expected, &got))
    });
    let mut failure = Failure::new(symptom, trial, fault.cycle);
    failure.got = answer;
    let Some(check) = fault.check else {
        return failure;
    };
    let mut fails = |request: &Request| {
        let expected = [ports.expected(request)];
        !alone(request.clone()).is_ok_and(|responses| responses == expected)
    };
    let plain = ports.operation(&check.request).ok();
    let plain = plain.map(|operation| ports.request(&operation, 0));
    let (fails_alone, case) = match plain {
        Some(plain) if fails(&plain) => (true, case_line(ports, &plain)),
        _ if fails(&check.request) => (true, print::raw_case_line(ports, &check.request)),
        plain => (false, case_line(ports, &plain.unwrap_or(check.request))),
    };
    Failure {
        case: Some(case),
        fails_alone,
        ..failure
    }
}

fn describe_mismatch(ports: &Ports, expected: &Response, got: &Response) -> String {
    let values = expected.port_values().into_iter().zip(got.port_values());
    let names = ports.interface().response_ports().into_iter().zip(values);
    let wrong = names.filter(|(_, (expected, got))| expected != got);
    let wrong: Vec<_> = wrong.map(|((name, _), _)| name).collect();
    let hint = match expected.tag == got.tag {
        true => "",
        false => ": a response may be lost, extra or out of order",
    };
    format!("mismatch in {}{hint}", wrong.join(", "))
}
