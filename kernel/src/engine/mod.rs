//! The back end for the engine: from the IR to its words.

mod assembler;
pub mod assembly;
pub mod code;
mod folding;
mod image;
mod outcome;
mod quotient;
mod runs;
pub mod word;

pub use assembler::assemble;
pub use image::{AssemblyError, Constant, Image, Target};
pub use outcome::{RowOutcome, RowStatus};
pub use runs::FMA_SCRATCH;
