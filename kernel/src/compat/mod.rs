//! Released paths, as adapters.

mod from_module;
mod instruction;
mod listing;
pub mod machine;
mod outcome;
mod program;
#[cfg(test)]
mod tests;
mod to_module;
