//! The paper's three blocks, each a module that can be used alone.

pub mod adder;
pub mod array;
pub mod normalizer;
