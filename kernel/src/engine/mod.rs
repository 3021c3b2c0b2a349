//! The back end for the engine: from the IR to its words.

mod allocate;
mod assembler;
pub mod assembly;
pub mod code;
mod conditions;
mod folding;
mod image;
pub(crate) mod link;
mod quotient;
pub(crate) mod routine;
mod runs;
mod select;
mod state;
mod storage;
#[cfg(test)]
mod tests;
pub mod word;

pub use assembler::assemble;
pub use image::{AssemblyError, Constant, Image, Target};
pub use link::translate;
pub use runs::FMA_SCRATCH;
