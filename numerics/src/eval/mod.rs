//! Evaluates an expression to a proven accuracy, with more digits only where they are needed.
//!
//! Each pass computes a [`Ball`] for every subexpression, and those alone decide whether the result
//! is accurate. Between passes, `plan` guesses which precisions to raise; a poor guess costs time.

mod functions;
mod graph;
mod names;
mod pass;
mod plan;
mod reader;
mod scope;
mod zeros;

use grossfloat_golden::{Arithmetic, Format, Model};

pub use graph::Expression;
pub(crate) use graph::Term;
pub use grossfloat_kernel::syntax::{MAX_NESTING, MAX_POWER};
pub use pass::EvalError;
pub use scope::{MAX_LENGTH, Scope, SyntaxError};

pub use crate::shortfall::Shortfall;
use crate::{Ball, Work, meter::Meter};
use pass::Values;

/// After this many passes, the next is at full precision.
const PLANNED_PASSES: usize = 32;

/// What [`evaluate`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// Holds the true value. `None` if the expression may have none, or overflows.
    pub value: Option<Ball>,
    /// `None` if the value has the bits asked for.
    pub shortfall: Option<Shortfall>,
    pub passes: usize,
    /// Each subexpression's text and final length in digits, operands first.
    pub lengths: Vec<(String, usize)>,
    /// The functions' routines are counted in it, but have no cycles.
    pub work: Work,
    /// The operations of those routines, which run on the model whatever the backend is.
    pub function_operations: u64,
}

/// Evaluates until the relative error, input rounding included, is proven under `2^-bits`.
///
/// ```
/// use grossfloat_golden::{Format, Model};
/// use grossfloat_numerics::eval::evaluate;
///
/// let expression = "x = 1e30; (x + 1/3) - x".parse()?;
/// let found = evaluate(&mut Model::new(Format::default()), &expression, 40)?;
/// assert_eq!(found.shortfall, None);
/// assert!(found.value.unwrap().certain_decimal().unwrap().starts_with("0.333333333333"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate(
    unit: &mut dyn Arithmetic,
    expression: &Expression,
    bits: u32,
) -> Result<Evaluation, EvalError> {
    let mut meter = Meter::new(unit);
    let mut values = Values::new(expression, meter.format())?;
    let mut passes = 0;
    let shortfall = loop {
        values.pass(&mut meter)?;
        passes += 1;
        if values
            .value(expression.root)
            .is_some_and(|value| value.has_bits(bits))
        {
            break None;
        }
        let planned = passes < PLANNED_PASSES && plan::raise_where_needed(&mut values, bits);
        if !planned && !plan::raise_everywhere(&mut values) {
            break Some(plan::diagnose(&values, bits));
        }
    };
    let (unit, functions) = (meter.work(), values.functions.work);
    Ok(Evaluation {
        value: values.value(expression.root).cloned(),
        shortfall,
        passes,
        lengths: values.lengths(),
        work: Work {
            operations: unit.operations + functions.operations,
            cost: unit.cost + functions.cost,
            fixed_cost: values.fixed_cost(),
            ..unit
        },
        function_operations: functions.operations,
    })
}

/// A format with more digits in which [`evaluate`] reaches `bits`, and in which one digit fewer does
/// not. `None` if even the longest does not. It searches on the model.
pub fn sufficient_format(expression: &Expression, format: Format, bits: u32) -> Option<Format> {
    let longer = (format.big_t() + 1..)
        .map_while(|big_t| Format::new(format.t(), big_t, format.exp_bits()).ok());
    let longer: Vec<_> = longer.collect();
    let fails = |format: &Format| {
        !evaluate(&mut Model::new(*format), expression, bits)
            .is_ok_and(|found| found.shortfall.is_none())
    };
    let (longest, shorter) = longer.split_last()?;
    (!fails(longest)).then(|| longer[shorter.partition_point(fails)])
}
