//! Making requests, and reading responses.

use std::cmp::Ordering;

use grossfloat_golden::{Answer, Format, Kind, Number, Precision, Value, ValueKind};
use grossfloat_hdl::serial::packet::{MATMUL, header, number, shape};

use super::beats::{
    answer_of, beat_of, get, number_of, pattern_of, push_answer, push_number, push_pattern, put,
};
use crate::{Task, UnitError, stream::Packet};

fn start(code: u8, precision: Precision) -> Packet {
    vec![beat_of(&[
        (header::OP, code.into()),
        (header::MODE, precision.rounding().code().into()),
        (header::DIGITS, precision.digits() as u64),
    ])]
}

/// The packet that asks for a task. Each operand travels at the length that it is presented at.
pub fn request(task: &Task) -> Packet {
    match task {
        Task::Operation(request) => {
            let mut packet = start(request.op().code(), request.precision());
            for operand in request.operands() {
                match operand {
                    Value::Number(x) => push_number(&mut packet, x, x.len()),
                    Value::Integer(n) => packet[0] = put(packet[0], header::SCALE, *n as u64),
                    Value::Bits(pattern) => {
                        let bits = request.op().pattern_bits().unwrap_or(0);
                        push_pattern(&mut packet, *pattern, bits);
                    }
                    Value::Order(_) => {}
                }
            }
            packet
        }
        Task::Reduction(request) => {
            let mut packet = start(request.reduction().code(), request.precision());
            for (index, a) in request.a().iter().enumerate() {
                for x in [a].into_iter().chain(request.b().get(index)) {
                    push_number(&mut packet, x, x.len());
                }
            }
            packet
        }
    }
}

/// Rows that stay on the chip, and columns that stream past them. All are equally long.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub rows: &'a [&'a [Number]],
    pub columns: &'a [&'a [Number]],
    pub precision: Precision,
}

/// The length of the longest entry.
pub(super) fn longest(lines: &[&[Number]]) -> usize {
    let entries = lines.iter().copied().flatten();
    entries.map(Number::len).fold(1, usize::max)
}

impl Block<'_> {
    /// The packet that asks for each column's products with the rows. Rows of zeros fill the lanes.
    pub fn request(&self, lanes: usize) -> Packet {
        let terms = self.rows.first().map_or(0, |row| row.len());
        let passes = self.rows.len().div_ceil(lanes.max(1));
        let (row_len, column_len) = (longest(self.rows), longest(self.columns));
        let mut packet = start(MATMUL, self.precision);
        packet.push(beat_of(&[
            (shape::TERMS, terms as u64),
            (shape::PASSES, passes as u64),
            (shape::ROW_LEN, row_len as u64),
            (shape::COLUMN_LEN, column_len as u64),
        ]));
        let zero = Number::zero(self.precision.format());
        let filling = std::iter::repeat_n(&zero, (passes * lanes - self.rows.len()) * terms);
        for x in self.rows.iter().copied().flatten().chain(filling) {
            push_number(&mut packet, x, row_len);
        }
        for x in self.columns.iter().copied().flatten() {
            push_number(&mut packet, x, column_len);
        }
        packet
    }
}

/// Reads the response to a task whose result is of `kind`. It must be as a correct unit gives it.
pub fn answer(format: Format, kind: ValueKind, response: &[u64]) -> Result<Answer, UnitError> {
    let results = <[Answer; 1]>::try_from(answers(format, kind, response)?);
    let miscount = |all: Vec<_>| UnitError::Unreadable(format!("it holds {} results", all.len()));
    results.map(|[only]| only).map_err(miscount)
}

/// Reads every result of a response.
pub fn answers(
    format: Format,
    kind: ValueKind,
    mut response: &[u64],
) -> Result<Vec<Answer>, UnitError> {
    let mut results = Vec::new();
    while let Some(&head) = response.first() {
        let refuse = |cause| UnitError::Unreadable(format!("the result at {head:#018x} {cause}"));
        let parts = response.split_at_checked(1 + get(head, number::LEN) as usize);
        let (beats, rest) = parts.ok_or_else(|| refuse("is cut short"))?;
        results.push(result(format, kind, beats).ok_or_else(|| refuse("is not canonical"))?);
        response = rest;
    }
    Ok(results)
}

fn result(format: Format, kind: ValueKind, beats: &[u64]) -> Option<Answer> {
    let (&head, rest) = beats.split_first()?;
    // A malformed request is answered with NaN, whatever its operation.
    let is_nan = get(head, number::KIND) == Kind::Nan as u64;
    let (value, bits) = match kind {
        ValueKind::Bits(bits) if !is_nan => (Value::Bits(pattern_of(rest, bits)), bits),
        ValueKind::Order if !is_nan => {
            let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
            (Value::Order(orders.get(head as usize & 3).copied()), 0)
        }
        _ => (number_of(format, head, rest).into(), 0),
    };
    let (answer, mut canonical) = (answer_of(head, value), Vec::with_capacity(beats.len()));
    push_answer(&mut canonical, &answer, bits);
    (canonical == beats).then_some(answer)
}
