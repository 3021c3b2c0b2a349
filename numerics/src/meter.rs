//! Runs requests on a backend, and counts what they cost.

use grossfloat_golden::{Arithmetic, ArithmeticError, Cost, Format, Precision, Request, Rounded};

/// What a computation cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    pub operations: u64,
    pub cost: Cost,
    /// What the same problem costs with every number at `T+1` digits.
    pub fixed_cost: Cost,
    /// On a backend that has a clock.
    pub cycles: Option<u64>,
}

pub(crate) struct Meter<'a> {
    unit: &'a mut dyn Arithmetic,
    operations: u64,
    fixed_cost: Cost,
    cost_before: Cost,
    cycles_before: u64,
}

impl<'a> Meter<'a> {
    pub fn new(unit: &'a mut dyn Arithmetic) -> Self {
        Self {
            operations: 0,
            fixed_cost: Cost::ZERO,
            cost_before: unit.cost(),
            cycles_before: unit.cycles().unwrap_or(0),
            unit,
        }
    }

    pub fn format(&self) -> Format {
        self.unit.format()
    }

    /// To nearest, at this many digits or as many as the format has.
    pub fn precision(&self, digits: usize) -> Precision {
        let full = Precision::full(self.format());
        full.with_digits(digits.max(1)).unwrap_or(full)
    }

    /// Answers independent requests, in flight together.
    pub fn run(&mut self, requests: &[Request]) -> Result<Vec<Rounded>, ArithmeticError> {
        if requests.is_empty() {
            return Ok(Vec::new());
        }
        self.operations += requests.len() as u64;
        self.fixed_cost += requests.iter().map(Request::fixed_cost).sum();
        let answers = self.unit.execute_all(requests)?.into_iter();
        let numbers: Vec<_> = answers.filter_map(|answer| answer.into_number()).collect();
        match numbers.len() == requests.len() {
            true => Ok(numbers),
            false => Err(ArithmeticError::new(
                "a request got no number for an answer",
            )),
        }
    }

    pub fn run_one(&mut self, request: Request) -> Result<Rounded, ArithmeticError> {
        Ok(self.run(&[request])?.remove(0))
    }

    /// The work so far. Its fixed cost is that of the very same operations.
    pub fn work(&self) -> Work {
        Work {
            operations: self.operations,
            cost: self.unit.cost() - self.cost_before,
            fixed_cost: self.fixed_cost,
            cycles: self.unit.cycles().map(|cycles| cycles - self.cycles_before),
        }
    }
}
