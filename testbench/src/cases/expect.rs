//! The `expect` of a case.

use std::fmt::Display;

use grossfloat_golden::{Answer, Cancelled, Flags, Precision, Value, ValueKind};

use super::json::{Json, named, within};

/// The keys of an answer that a line asks to have checked.
#[derive(Default)]
pub(super) struct Expect {
    /// A value, or text that no value of the format equals.
    result: Option<Result<Value, String>>,
    len: Option<usize>,
    flags: Option<Flags>,
    cancelled: Option<Cancelled>,
}

impl Expect {
    /// The result is of this `kind`, and was asked for at `digits` digits in the mode of `full`.
    pub fn parse(
        expect: Json,
        kind: ValueKind,
        full: Precision,
        digits: usize,
    ) -> Result<Self, String> {
        let keys = ["result", "len", "flags", "cancelled"];
        let [result, len, flags, cancelled] = expect.object(keys)?;
        let result = result.map(|result| read_result(result, kind, full, digits));
        let len = len.map(|len| len.whole_number().map(|len| len as usize));
        let (flags, cancelled) = (flags.map(read_flags), cancelled.map(read_cancelled));
        Ok(Self {
            result: result.transpose().map_err(within("result"))?,
            len: len.transpose().map_err(within("len"))?,
            flags: flags.transpose().map_err(within("flags"))?,
            cancelled: cancelled.transpose().map_err(within("cancelled"))?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.result.is_none()
            && self.len.is_none()
            && self.flags.is_none()
            && self.cancelled.is_none()
    }

    /// Each way in which `answer` is not the one expected.
    pub fn differences(&self, answer: &Answer) -> Vec<String> {
        let result = match &self.result {
            Some(Err(text)) => Some(format!(
                "result is {}, expected {text}, which the format cannot hold",
                answer.value
            )),
            Some(Ok(value)) => differs("result", &answer.value, Some(value)),
            None => None,
        };
        let len = match answer.value.as_number() {
            Some(number) => differs("len", number.len(), self.len),
            None => self.len.map(|_| "the answer has no len".to_owned()),
        };
        let flags = differs("flags", answer.flags, self.flags);
        let cancelled = differs("cancelled", answer.cancelled, self.cancelled);
        let all = [result, len, flags, cancelled];
        all.into_iter().flatten().collect()
    }
}

fn differs<T: PartialEq + Display>(key: &str, found: T, expected: Option<T>) -> Option<String> {
    let expected = expected.filter(|expected| *expected != found)?;
    Some(format!("{key} is {found}, expected {expected}"))
}

/// A decimal is rounded as the result is. The binary forms are meant bit for bit.
fn read_result(
    result: Json,
    kind: ValueKind,
    full: Precision,
    digits: usize,
) -> Result<Result<Value, String>, String> {
    let text = result.text()?;
    // A malformed request of any operation is answered with NaN.
    if kind != ValueKind::Number && !text.trim().eq_ignore_ascii_case("nan") {
        let value = Value::parse(kind, &text, full);
        return value.map(Ok).map_err(|cause| cause.to_string());
    }
    let is_binary = text.contains(['x', 'X', '^']);
    let precision = full.with_digits(digits).ok().filter(|_| !is_binary);
    let number = precision.unwrap_or(full).parse(&text);
    Ok(match number.map_err(|cause| cause.to_string())? {
        number if is_binary && !number.is_exact() => Err(result.to_string()),
        number => Ok(number.value.into()),
    })
}

fn read_flags(flags: Json) -> Result<Flags, String> {
    let add = |all, name| Ok(all | named(name)?);
    flags.list()?.try_fold(Flags::NONE, add)
}

fn read_cancelled(cancelled: Json) -> Result<Cancelled, String> {
    match cancelled.text()?.trim().eq_ignore_ascii_case("all") {
        true => Ok(Cancelled::All),
        false => cancelled.whole_number().map(Cancelled::Bits),
    }
}
