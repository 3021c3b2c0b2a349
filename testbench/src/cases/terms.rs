//! The lists of a `dot` or a `sum`. They stay text until they are used, since as numbers they take
//! up to forty times the memory.

use std::collections::TryReserveError;

use grossfloat_golden::{
    Accumulator, Cost, Number, Precision, Reduction, ReductionRequest, Rounded,
};

use super::json::{Json, within};

/// The memory that stays free beside a request.
const HEADROOM: usize = 8 << 20;

#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    pub key: &'static str,
    pub json: Json<'a>,
    /// The length at which each term is presented.
    pub len: Option<usize>,
}

pub(super) struct Terms<'a> {
    a: List<'a>,
    /// The second factors of a `dot`.
    b: Option<List<'a>>,
    count: usize,
    pub precision: Precision,
}

impl<'a> Terms<'a> {
    pub fn new(a: List<'a>, b: Option<List<'a>>, precision: Precision) -> Result<Self, String> {
        let count_of = |list: List| {
            list.json
                .list()
                .map(Iterator::count)
                .map_err(within(list.key))
        };
        let count = count_of(a)?;
        match b.map(count_of).transpose()? {
            Some(other) if other != count => Err(format!(
                "dot takes two lists of one length, but a has {count} and b has {other}"
            )),
            _ => Ok(Self {
                a,
                b,
                count,
                precision,
            }),
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn reduction(&self) -> Reduction {
        self.b.map_or(Reduction::Sum, |_| Reduction::Dot)
    }

    /// The model's answer and its cost, in constant memory.
    pub fn accumulate(&self) -> Result<(Rounded, Cost), String> {
        let (mut sum, mut cost) = (Accumulator::new(), Cost::ZERO);
        let mut factors = self.b.map(|b| self.numbers(b)).transpose()?;
        for a in self.numbers(self.a)? {
            let a = a?;
            if let Some(b) = factors.as_mut().and_then(Iterator::next).transpose()? {
                sum.add_product(&a, &b);
                cost += Cost::of_accumulated_product(a.len(), b.len());
            } else {
                sum.add(&a);
                cost += Cost::of_accumulated(a.len());
            }
        }
        Ok((sum.round(self.precision), cost))
    }

    /// All the terms at once, as a unit takes them.
    pub fn request(&self) -> Result<ReductionRequest, String> {
        let a = self.collect(self.a)?;
        let Some(b) = self.b else {
            return Ok(ReductionRequest::sum(a, self.precision));
        };
        ReductionRequest::dot(a, self.collect(b)?, self.precision).map_err(|it| it.to_string())
    }

    fn collect(&self, list: List<'a>) -> Result<Vec<Number>, String> {
        let out_of_memory = |_: TryReserveError| {
            format!(
                "out of memory: {} terms need more than this process may have",
                self.count
            )
        };
        let mut numbers = Vec::new();
        numbers
            .try_reserve_exact(self.count)
            .map_err(out_of_memory)?;
        // The packet has a head and the digits of each number, and grows by doubling.
        let digit_bytes = self.precision.format().digit_bits().div_ceil(64) * 8;
        let (lists, mut packet_bytes) = (1 + usize::from(self.b.is_some()), 0);
        for number in self.numbers(list)? {
            let number = number?;
            packet_bytes += 2 * lists * (8 + number.len() * digit_bytes);
            numbers.push(number);
            if numbers.len().is_multiple_of(4096) {
                let mut trial = Vec::<u8>::new();
                trial
                    .try_reserve_exact(packet_bytes + HEADROOM)
                    .map_err(out_of_memory)?;
                std::hint::black_box(&trial);
            }
        }
        Ok(numbers)
    }

    fn numbers(
        &self,
        List { key, json, len }: List<'a>,
    ) -> Result<impl Iterator<Item = Result<Number, String>>, String> {
        let full =
            Precision::full(self.precision.format()).with_rounding(self.precision.rounding());
        let read = move |term: Json| {
            let number = full
                .parse(&term.text()?)
                .map_err(|it| it.to_string())?
                .value;
            Ok(len
                .iter()
                .fold(number, |number, &len| number.section(len).padded(len)))
        };
        Ok((1..).zip(json.list()?).map(move |(place, term)| {
            read(term).map_err(|cause: String| format!("{key}, term {place}: {cause}"))
        }))
    }
}
