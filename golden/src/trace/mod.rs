//! The steps of one operation, digit by digit, as in the paper's Tables 1, 4 and 5.
//!
//! A [`Trace`] prints as a table. Its [`Step`]s are data too, and the functions of this module give
//! single steps, for comparing a block of hardware with the model.
//!
//! ```
//! use grossfloat_golden::{Format, Precision, Request, trace::{Stage, Trace}};
//!
//! let full = Precision::full(Format::new(3, 2, 16)?);
//! let x = full.parse("2^0*1.011|0.111|1.100")?.value;
//! let y = full.parse("2^0*1.101|1.111|1.101")?.value;
//! let trace = Trace::new(&Request::mul(&x, &y, full));
//!
//! let convolution = trace.step(Stage::Convolution).unwrap();
//! assert_eq!(convolution.rows[0].cell_texts()[..2], ["10.001111", "100.000000"]);
//! println!("{trace}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod columns;
mod iteration;
mod row;
mod schemes;
mod table;

pub use columns::{column_sums, convolution, digits, join, redistribute, split};
/// The type of a digit or a column, which may have thousands of bits.
pub use num_bigint::BigUint;
pub use row::Row;

use crate::{Answer, Cost, Kind, Number, Op, Request, Value};

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The operands' digits.
    Acquisition,
    /// The terms, shifted to one exponent.
    Alignment,
    /// The terms, with the smaller one in two's complement.
    Complement,
    /// The sum of each column, with no carry between columns.
    ColumnSum,
    /// The columns of the product, with no carry between them.
    Convolution,
    /// Each column, split into the digits that it reaches.
    Redistribution,
    /// The digits after the carries have passed.
    Sum,
    /// The divisor or the radicand, brought near one.
    Scaling,
    /// The first guess and Newton's iterates.
    Iteration,
    /// The quotient or the root that the last iterate gives.
    Estimate,
    /// The truncated result, and the exact remainder that proves it.
    Remainder,
    /// The exact value with its leading one first.
    Normalization,
    /// The result.
    Rounding,
}

impl Stage {
    /// The name in the table; the paper's, where it has one.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Acquisition => "data acquisition",
            Self::Alignment => "alignment",
            Self::Complement => "two's complement",
            Self::ColumnSum => "sum",
            Self::Convolution => "convolution product",
            Self::Redistribution => "redistribution",
            Self::Sum => "sum with redistribution",
            Self::Scaling => "scaling",
            Self::Iteration => "Newton iteration",
            Self::Estimate => "estimate",
            Self::Remainder => "exact remainder",
            Self::Normalization => "normalization",
            Self::Rounding => "rounding",
        }
    }
}

/// Some rows of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    pub stage: Stage,
    pub rows: Vec<Row>,
    /// What the digits alone do not show.
    pub note: Option<String>,
}

impl Step {
    fn new(stage: Stage, rows: impl IntoIterator<Item = Row>) -> Self {
        Self {
            stage,
            rows: rows.into_iter().collect(),
            note: None,
        }
    }

    fn noting(self, note: impl Into<Option<String>>) -> Self {
        let note = note.into();
        Self { note, ..self }
    }
}

/// An operation's steps and its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    pub steps: Vec<Step>,
    pub answer: Answer,
    pub cost: Cost,
    request: Request,
}

impl Trace {
    /// Traces any request. Operands of another format are first rounded to the request's.
    pub fn new(request: &Request) -> Self {
        let request = in_one_format(request);
        let (op, precision) = (request.op(), request.precision());
        let numbers: Vec<&Number> = request
            .operands()
            .iter()
            .filter_map(Value::as_number)
            .collect();
        let named = numbers.iter().zip(["a", "b", "c"]);
        let operands: Vec<Row> = named
            .filter(|(number, _)| number.kind() == Kind::Finite)
            .map(|(number, name)| Row::of(number).labelled(name))
            .collect();

        let mut steps = vec![Step::new(Stage::Acquisition, operands.clone())];
        let digits = precision.digits();
        let complete = operands.len() == numbers.len();
        match (op, &operands[..]) {
            (Op::Add, [a, b]) => schemes::add(&mut steps, a, b, digits),
            (Op::Sub, [a, b]) => schemes::add(&mut steps, a, &b.negated(), digits),
            (Op::Mul, [a, b]) => drop(schemes::multiply(&mut steps, a, b)),
            (Op::Fma, [a, b, c]) => {
                let product = schemes::multiply(&mut steps, a, b);
                schemes::add(&mut steps, &product.labelled("a*b"), c, digits);
            }
            (Op::Fma, [a, b]) if numbers[2].is_zero() => drop(schemes::multiply(&mut steps, a, b)),
            (Op::Div, [_, _]) => iteration::divide(&mut steps, numbers[0], numbers[1], precision),
            (Op::Sqrt, [a]) if !a.negative => iteration::root(&mut steps, numbers[0], precision),
            _ if complete => {}
            _ => steps[0].note = Some("a zero, an infinity or NaN has no digits".to_owned()),
        }

        let answer = request.answer();
        if let Value::Number(result) = &answer.value
            && result.kind() == Kind::Finite
        {
            steps.push(Step::new(Stage::Rounding, [Row::of(result)]));
        }
        steps.retain(|step| !step.rows.is_empty() || step.note.is_some());
        Self {
            steps,
            answer,
            cost: request.cost(),
            request,
        }
    }

    /// The last step of this stage, if the operation has one.
    pub fn step(&self, stage: Stage) -> Option<&Step> {
        self.steps.iter().rfind(|step| step.stage == stage)
    }
}

/// A table has one width of digit.
fn in_one_format(request: &Request) -> Request {
    let precision = request.precision();
    let full = crate::Precision::full(precision.format()).with_rounding(precision.rounding());
    let operands = request.operands().iter().map(|operand| match operand {
        Value::Number(number) if number.format() != full.format() => {
            full.round(number).value.into()
        }
        other => other.clone(),
    });
    Request::new(request.op(), operands, precision).expect("the operands keep their kinds")
}
