//! The back end for the engine: from the IR to its words.

pub mod assembly;
