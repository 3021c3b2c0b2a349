//! Text in and out.

mod lines;
mod literal;
mod parse;
mod print;
mod scaling;

pub use lines::{Line, LineError, Lines};
pub use parse::{MAX_NUMBER_BYTES, ParseError};
pub(crate) use scaling::big_integer;
