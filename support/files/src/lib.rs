//! The files that grossfloat reads and writes, with no knowledge of its arithmetic.

mod compat;
pub mod folder;
pub mod numeral;
pub mod table;
pub mod text;
pub mod tokens;
