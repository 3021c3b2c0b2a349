//! A wrong response in words, and as a case that replays it.

use grossfloat_golden::{Number, Reduction, ReductionRequest, ValueKind};
use grossfloat_hdl::{Config, serial::SerialConfig};
use grossfloat_ports::{
    Ports, Task, UnitError,
    serial::{answer, expected, read, request},
    stream::{Link, Packet},
};

use super::plan::Check;
use crate::{
    cases::{case_line, print},
    stream::script::{Case, Fault},
};

/// The beats of a packet that a message shows.
const SHOWN_BEATS: usize = 16;

/// `response` is wrong for `check`, or did not come.
pub(super) fn describe(
    config: &SerialConfig,
    check: &Check,
    response: Result<Packet, UnitError>,
) -> Box<Fault> {
    let got = response.as_ref().ok().cloned();
    let symptom = response.map(|got| {
        let same = got.iter().zip(&check.expected).take_while(|(a, b)| a == b);
        let at = same.count();
        let (got, due) = (beats(&got[at..]), beats(&check.expected[at..]));
        let asked = beats(&check.request);
        format!("mismatch from beat {at} of the response to {asked}: {got}, not {due}")
    });
    let mut fault = Box::new(Fault {
        symptom,
        got: None,
        case: None,
    });
    // A case file holds single tasks, so a flawed packet or a block has only the message.
    let reading = read(config, &check.request);
    let (None, [task], [due]) = (&reading.flaw, &reading.tasks[..], &reading.answers[..]) else {
        return fault;
    };
    let (op, line) = match task {
        Task::Operation(operation) => {
            let ports = Ports::new(&Config::new(config.format()));
            let case = case_line(&ports, &ports.request(operation, 0));
            (Some(operation.op()), case)
        }
        Task::Reduction(list) => {
            let (asked, due) = (reduction_keys(list), print::answer(None, due));
            (None, format!(r#"{{{asked},"expect":{due}}}"#))
        }
    };
    let kind = op.map_or(ValueKind::Number, |op| op.result_kind());
    let got = got.and_then(|got| answer(config.format(), kind, &got).ok());
    fault.got = got.map(|got| print::answer(op, &got).to_string());
    let (plain, silence) = (request(task), config.longest_silence());
    let due = [expected(config, &plain)];
    let passes = Box::new(move |link: &mut dyn Link| {
        link.allow_silence(silence);
        link.exchange(&[plain]).is_ok_and(|again| again == due)
    });
    fault.case = Some(Case { line, passes });
    fault
}

fn beats(packet: &[u64]) -> String {
    let shown = packet.iter().take(SHOWN_BEATS);
    let mut words: Vec<_> = shown.map(|beat| format!("{beat:#x}")).collect();
    words.extend((packet.len() > SHOWN_BEATS).then(|| "…".to_owned()));
    format!("[{}]", words.join(" "))
}

fn reduction_keys(request: &ReductionRequest) -> String {
    let list = |key: &str, numbers: &[Number]| {
        let quoted: Vec<_> = numbers.iter().map(|x| format!(r#""{x}""#)).collect();
        format!(r#","{key}":[{}]"#, quoted.join(","))
    };
    let (op, precision) = (request.reduction(), request.precision());
    let b = (op == Reduction::Dot).then(|| list("b", request.b()));
    let (a, b) = (list("a", request.a()), b.unwrap_or_default());
    let (digits, rounding) = (precision.digits(), precision.rounding());
    format!(r#""op":"{op}"{a}{b},"digits":{digits},"round":"{rounding}""#)
}
