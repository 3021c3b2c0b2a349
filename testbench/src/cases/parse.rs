//! A line of a case file, as a request.

use std::{borrow::Cow, fmt::Display};

use grossfloat_golden::{self as golden, Op, Precision, Reduction, Rounding, Value, ValueKind};
use num_bigint::BigUint;

use super::{
    expect::Expect,
    json::{self, Json, named, within},
    terms::{List, Terms},
};
use grossfloat_ports::{Ports, Request, Word, word};

const KEYS: [&str; 13] = [
    "op", "a", "b", "c", "n", "a_digits", "b_digits", "c_digits", "digits", "round", "ports",
    "expect", "note",
];

/// What a line asks, and what it expects.
pub(super) struct Case<'a> {
    pub question: Question<'a>,
    pub expect: Expect,
}

pub(super) enum Question<'a> {
    /// With the operation that the unit will read from it, unless it is malformed.
    Request(Box<Request>, Option<Box<golden::Request>>),
    Reduction(Terms<'a>),
}

impl<'a> Case<'a> {
    /// `ports` lines are refused unless `takes_raw`.
    pub fn parse(ports: &Ports, line: &'a str, tag: u64, takes_raw: bool) -> Result<Self, String> {
        let [asked @ .., raw, expect, _note] = json::object(line, KEYS)?;
        let question = match (raw, asked.iter().position(Option::is_some)) {
            (None, _) => named_question(ports, asked, tag)?,
            (Some(_), _) if !takes_raw => {
                return Err("only the parallel unit has these \"ports\"".to_owned());
            }
            (Some(raw), None) => {
                Question::of(ports, raw_request(ports, raw).map_err(within("ports"))?)
            }
            (Some(_), Some(index)) => {
                return Err(format!("a line with \"ports\" takes no {:?}", KEYS[index]));
            }
        };
        let format = ports.config().format();
        let (kind, rounding, digits) = match &question {
            Question::Request(request, _) => (
                Op::from_code(request.op).map_or(ValueKind::Number, Op::result_kind),
                Rounding::from_code(request.mode).unwrap_or_default(),
                request.digits,
            ),
            Question::Reduction(Terms { precision, .. }) => {
                (ValueKind::Number, precision.rounding(), precision.digits())
            }
        };
        let full = Precision::full(format).with_rounding(rounding);
        let expect = expect.map(|expect| Expect::parse(expect, kind, full, digits));
        let expect = expect.transpose().map_err(within("expect"))?;
        Ok(Self {
            question,
            expect: expect.unwrap_or_default(),
        })
    }
}

impl Question<'_> {
    fn of(ports: &Ports, request: Request) -> Self {
        let operation = ports.operation(&request).ok().map(Box::new);
        Self::Request(Box::new(request), operation)
    }
}

/// Text that was copied from a document has these, outside strings too.
pub(super) fn plain_symbols(line: &str) -> Result<Cow<'_, str>, String> {
    if !line.contains('−') && !line.contains('\u{a0}') {
        return Ok(line.into());
    }
    let mut plain = String::new();
    plain
        .try_reserve_exact(line.len())
        .map_err(|_| "out of memory")?;
    plain.extend(line.chars().map(|symbol| match symbol {
        '−' => '-',
        '\u{a0}' => ' ',
        other => other,
    }));
    Ok(plain.into())
}

fn named_question<'a>(
    ports: &Ports,
    keys: [Option<Json<'a>>; 10],
    tag: u64,
) -> Result<Question<'a>, String> {
    let [op, operands @ .., digits, round] = keys;
    let op = op.ok_or("the key \"op\" is missing")?;
    let op = match named::<Reduction>(op) {
        Ok(reduction) => Err(reduction),
        Err(_) => Ok(named::<Op>(op).map_err(|unknown| unknown + ", dot, sum")?),
    };
    let rounding = round.map(named).transpose()?.unwrap_or_default();
    let full = Precision::full(ports.config().format()).with_rounding(rounding);
    let precision = digits.map_or(Ok(full), |digits| with_digits(full, "digits", digits))?;
    Ok(match op {
        Ok(op) => Question::of(ports, named_request(ports, op, operands, precision, tag)?),
        Err(reduction) => Question::Reduction(terms(reduction, operands, precision)?),
    })
}

fn with_digits(base: Precision, key: &str, digits: Json) -> Result<Precision, String> {
    let digits = digits.whole_number().map_err(within(key))?;
    base.with_digits(digits as usize).map_err(within(key))
}

fn refuse_unused(op: impl Display, keys: &[(&str, Option<Json>)]) -> Result<(), String> {
    match keys.iter().find(|(_, value)| value.is_some()) {
        Some((key, _)) => Err(format!("{op} takes no {key:?}")),
        None => Ok(()),
    }
}

fn terms<'a>(
    reduction: Reduction,
    [a, b, c, n, a_len, b_len, c_len]: [Option<Json<'a>>; 7],
    precision: Precision,
) -> Result<Terms<'a>, String> {
    refuse_unused(reduction, &[("c", c), ("n", n), ("c_digits", c_len)])?;
    let list = |key, json: Option<Json<'a>>, len: Option<Json>| -> Result<_, String> {
        let json = json.ok_or_else(|| format!("{reduction} needs the list {key:?}"))?;
        let len = len.map(|len| with_digits(precision, &format!("{key}_digits"), len));
        let len = len.transpose()?.map(|precision| precision.digits());
        Ok(List { key, json, len })
    };
    let a = list("a", a, a_len)?;
    let b = match reduction {
        Reduction::Dot => Some(list("b", b, b_len)?),
        Reduction::Sum => {
            refuse_unused(reduction, &[("b", b), ("b_digits", b_len)]).map(|()| None)?
        }
    };
    Terms::new(a, b, precision)
}

/// How an operand's text becomes a number. Rounding to odd, with two bits to spare, leaves a
/// conversion to round as if it had the text itself.
fn reading(op: Op, precision: Precision) -> Precision {
    let target_bits = match op {
        Op::ToF32 => Some(24),
        Op::ToF64 => Some(53),
        Op::ToF128 => Some(113),
        Op::ToI64 => Some(64),
        _ => None,
    };
    let format = precision.format();
    Precision::full(format).with_rounding(match target_bits {
        Some(bits) if format.max_bits() >= bits + 2 => Rounding::Odd,
        _ => precision.rounding(),
    })
}

fn named_request(
    ports: &Ports,
    op: Op,
    [a, b, c, n, a_len, b_len, c_len]: [Option<Json>; 7],
    precision: Precision,
    tag: u64,
) -> Result<Request, String> {
    let full = reading(op, precision);
    let operands = match op {
        Op::Scale => [("a", a), ("n", n), ("b", b), ("c", c)],
        _ => [("a", a), ("b", b), ("c", c), ("n", n)],
    };
    let lengths = [
        ("a_digits", a_len),
        ("b_digits", b_len),
        ("c_digits", c_len),
    ];
    let (operands, unused) = operands.split_at(op.operand_kinds().len());
    let (lengths, unused_lengths) = lengths.split_at(op.number_operands());
    refuse_unused(op, unused)?;
    refuse_unused(op, unused_lengths)?;

    let read = |((key, value), kind): (&(&str, Option<Json>), &ValueKind)| {
        let value = value.ok_or_else(|| format!("{op} needs the operand {key:?}"))?;
        let text = value.text().map_err(within(key))?;
        Value::parse(*kind, &text, full).map_err(within(key))
    };
    let values = operands.iter().zip(op.operand_kinds()).map(read);
    let values: Vec<_> = values.collect::<Result<_, _>>()?;
    let operation = golden::Request::new(op, values, precision).map_err(within("op"))?;

    // Only the length changes: the digits past a section stay, for the unit to ignore.
    let mut request = ports.request(&operation, tag);
    for ((key, len), operand) in lengths.iter().zip(&mut request.operands) {
        if let Some(len) = *len {
            let len = with_digits(full, key, len)?.digits();
            word::set(operand, ports.interface().len, len as u64);
        }
    }
    Ok(request)
}

/// A port that is not given is zero.
fn raw_request(ports: &Ports, raw: Json) -> Result<Request, String> {
    let widths = ports.interface().request_ports();
    let given = raw.object(widths.map(|(name, _)| name))?;
    let mut values = widths.map(|(_, bits)| word::zeros(bits));
    for ((value, given), (name, bits)) in values.iter_mut().zip(given).zip(widths) {
        if let Some(given) = given {
            *value = port_value(given, bits).map_err(within(name))?;
        }
    }
    Ok(Request::from_port_values(values))
}

fn port_value(value: Json, bits: usize) -> Result<Word, String> {
    let text = value.text()?.trim().to_ascii_lowercase();
    let number = match text.strip_prefix("0x") {
        Some(digits) => BigUint::parse_bytes(digits.as_bytes(), 16),
        None => text.parse::<u64>().ok().map(BigUint::from),
    };
    match number {
        None => Err(format!("expected \"0x…\" or a whole number, not {value}")),
        Some(number) if number.bits() > bits as u64 => {
            Err(format!("{value} does not fit the port's {bits} bits"))
        }
        Some(number) => Ok(word::from_items(number.iter_u64_digits(), bits)),
    }
}
