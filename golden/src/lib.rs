//! The bit-exact model of grossfloat's dynamic-precision arithmetic.

mod format;
mod op;
mod rounding;

pub use format::{Format, FormatError};
pub use op::{Op, UnknownOp};
pub use rounding::{Rounding, UnknownRounding};
