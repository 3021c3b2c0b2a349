//! What a correct unit responds to any packet.

use std::collections::VecDeque;

use grossfloat_golden::{
    Answer, Kind, Number, Op, Precision, Reduction, ReductionRequest, Request, Rounding, Value,
    ValueKind,
};
use grossfloat_hdl::serial::{
    SerialConfig,
    packet::{BLOCK_DIGITS, MATMUL, MOST_TERMS, header, number, shape},
};

use super::beats::{exponent_of, get, number_of, pattern_of, push_answer};
use crate::{
    Malformed, Task, UnitError,
    stream::{Link, Packet},
};

/// What makes a unit end its response with NaN and `invalid`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// A field holds what it may not.
    Field(Malformed),
    CutShort,
    /// Beats follow the last operand, or the last term that a reduction may have.
    TooLong,
    /// A matrix block is empty, or larger than the unit's memory.
    Shape,
}

/// A packet as a unit reads it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// What it asks for: one task, or the entries of a matrix block up to its flaw.
    pub tasks: Vec<Task>,
    /// The unit's answer to each, which is the model's unless the terms overflow the window.
    pub answers: Vec<Answer>,
    pub flaw: Option<Flaw>,
}

/// Reads any packet as a unit does.
pub fn read(config: &SerialConfig, packet: &[u64]) -> Reading {
    let mut reader = Reader {
        config,
        rest: packet,
        reading: Reading::default(),
    };
    reader.reading.flaw = reader.packet().err();
    reader.reading
}

/// The response of a correct unit to any packet.
pub fn expected(config: &SerialConfig, packet: &[u64]) -> Packet {
    read(config, packet).response(config)
}

impl Reading {
    /// The response of a correct unit.
    pub fn response(&self, config: &SerialConfig) -> Packet {
        let bits = match self.tasks.first() {
            Some(Task::Operation(request)) => request.op().pattern_bits().unwrap_or(0),
            _ => 0,
        };
        let refusal = self.flaw.map(|_| Answer::malformed(config.format()));
        let mut response = Packet::new();
        for answer in self.answers.iter().chain(&refusal) {
            push_answer(&mut response, answer, bits);
        }
        response
    }
}

struct Reader<'a> {
    config: &'a SerialConfig,
    rest: &'a [u64],
    reading: Reading,
}

impl<'a> Reader<'a> {
    fn beats(&mut self, count: usize) -> Result<&'a [u64], Flaw> {
        self.rest.split_off(..count).ok_or(Flaw::CutShort)
    }

    fn packet(&mut self) -> Result<(), Flaw> {
        let (config, head) = (self.config, self.beats(1)?[0]);
        let code = get(head, header::OP) as u8;
        let is_block = code == MATMUL && config.has_reduction(Reduction::Dot);
        if !is_block && !config.signatures().any(|op| op.code == code) {
            return Err(Flaw::Field(Malformed::Op));
        }
        let rounding = Rounding::from_code(get(head, header::MODE) as u8);
        let rounding = rounding.ok_or(Flaw::Field(Malformed::Mode))?;
        let digits = get(head, header::DIGITS) as usize;
        let precision = Precision::new(config.format(), digits, rounding);
        let precision = precision.or(Err(Flaw::Field(Malformed::Digits)))?;
        match (Op::from_code(code), Reduction::from_code(code)) {
            (Some(op), _) => self.operation(op, head, precision),
            (_, Some(reduction)) => self.reduction(reduction, precision),
            _ => self.block(precision),
        }
    }

    /// The next number, which must have `wanted` digits if that is given.
    fn number(&mut self, wanted: Option<usize>) -> Result<Number, Flaw> {
        let (format, head) = (self.config.format(), self.beats(1)?[0]);
        let len = get(head, number::LEN) as usize;
        if !(1..=format.max_digits()).contains(&len) || wanted.is_some_and(|due| due != len) {
            return Err(Flaw::Field(Malformed::Len));
        }
        let is_finite = get(head, number::KIND) == Kind::Finite as u64;
        if is_finite && !(format.emin()..=format.emax()).contains(&exponent_of(head)) {
            return Err(Flaw::Field(Malformed::Exponent));
        }
        let digits = self.beats(len)?;
        if is_finite && digits[0] >> format.t() & 1 == 0 {
            return Err(Flaw::Field(Malformed::LeadingBit));
        }
        Ok(number_of(format, head, digits).padded(len))
    }

    fn operation(&mut self, op: Op, head: u64, precision: Precision) -> Result<(), Flaw> {
        let operand = |kind: &ValueKind| match *kind {
            ValueKind::Bits(bits) => {
                let beats = self.beats(bits.div_ceil(64))?;
                Ok(Value::Bits(pattern_of(beats, bits)))
            }
            ValueKind::Integer => Ok(Value::Integer(get(head, header::SCALE) as i32)),
            ValueKind::Number | ValueKind::Order => self.number(None).map(Value::Number),
        };
        let operands: Result<Vec<_>, _> = op.operand_kinds().iter().map(operand).collect();
        let request = Request::new(op, operands?, precision).expect("they are of the right kinds");
        if !self.rest.is_empty() {
            return Err(Flaw::TooLong);
        }
        self.reading.answers.push(request.answer());
        self.reading.tasks.push(Task::Operation(request));
        Ok(())
    }

    fn reduction(&mut self, reduction: Reduction, precision: Precision) -> Result<(), Flaw> {
        let (mut a, mut b) = (Vec::new(), Vec::new());
        while !self.rest.is_empty() {
            if a.len() as u64 == MOST_TERMS {
                return Err(Flaw::TooLong);
            }
            a.push(self.number(None)?);
            if reduction == Reduction::Dot {
                b.push(self.number(None)?);
            }
        }
        self.share_window(vec![match reduction {
            Reduction::Dot => dot(a, b, precision),
            Reduction::Sum => ReductionRequest::sum(a, precision),
        }]);
        Ok(())
    }

    fn block(&mut self, precision: Precision) -> Result<(), Flaw> {
        let beat = self.beats(1)?[0];
        let [terms, passes, row_len, column_len] = [
            shape::TERMS,
            shape::PASSES,
            shape::ROW_LEN,
            shape::COLUMN_LEN,
        ]
        .map(|field| get(beat, field) as usize);
        let fits = |digits| (1..=BLOCK_DIGITS).contains(&digits);
        if !fits(terms * passes * row_len) || !fits(terms * column_len) {
            return Err(Flaw::Shape);
        }
        let lanes = self.config.lanes();
        let rows = (0..passes * lanes).map(|_| self.line(terms, row_len));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;
        loop {
            let column = self.line(terms, column_len)?;
            for pass in rows.chunks(lanes) {
                let entry = |row: &Vec<_>| dot(row.clone(), column.clone(), precision);
                self.share_window(pass.iter().map(entry).collect());
            }
            if self.rest.is_empty() {
                return Ok(());
            }
        }
    }

    fn line(&mut self, terms: usize, len: usize) -> Result<Vec<Number>, Flaw> {
        (0..terms).map(|_| self.number(Some(len))).collect()
    }

    /// Answers reductions that are in the accumulators at one time.
    fn share_window(&mut self, requests: Vec<ReductionRequest>) {
        let places = || requests.iter().flat_map(places);
        let span = places().max().unwrap_or(0) - places().min().unwrap_or(0);
        for request in requests {
            // An infinity or a NaN decides the result without the accumulator.
            let is_summed = request.a().iter().chain(request.b()).all(Number::is_finite);
            let answer = match is_summed && span as u64 >= self.config.window() {
                true => Answer::malformed(self.config.format()),
                false => request.answer().map(Into::into),
            };
            self.reading.answers.push(answer);
            self.reading.tasks.push(Task::Reduction(request));
        }
    }
}

fn dot(a: Vec<Number>, b: Vec<Number>, precision: Precision) -> ReductionRequest {
    ReductionRequest::dot(a, b, precision).expect("the factors were read in pairs")
}

/// The exponents of the first and the last digit product of each term that is finite and not zero.
fn places(request: &ReductionRequest) -> impl Iterator<Item = i64> + '_ {
    let ends = |x: &Number| {
        let (first, tail) = (x.exponent().into(), (x.len() - 1) * x.format().digit_bits());
        (x.kind() == Kind::Finite).then_some([first, first - tail as i64])
    };
    let term = move |(index, a)| {
        let (a, b) = (ends(a)?, request.b().get(index).map_or(Some([0; 2]), ends)?);
        Some([a[0] + b[0], a[1] + b[1]])
    };
    request.a().iter().enumerate().filter_map(term).flatten()
}

/// The golden model behind a link: it answers as a correct unit does, with no simulator.
#[derive(Clone, Debug)]
pub struct ModelLink {
    config: SerialConfig,
    responses: VecDeque<Packet>,
}

impl ModelLink {
    pub fn new(config: &SerialConfig) -> Self {
        Self {
            config: config.clone(),
            responses: VecDeque::new(),
        }
    }
}

impl Link for ModelLink {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
        self.responses.push_back(expected(&self.config, packet));
        Ok(())
    }

    fn receive(&mut self) -> Result<Packet, UnitError> {
        self.responses.pop_front().ok_or(UnitError::Miscount)
    }
}
