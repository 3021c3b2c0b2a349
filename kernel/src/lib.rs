//! Kernels: small programs that run once for each row of inputs.
//!
//! A [`Kernel`] is read from the kernel language or from FPCore, and [`Compiled`] for a format and
//! an accuracy. The same program then runs on the model and on the engine.
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_kernel::{Accuracy, Kernel, Options};
//!
//! let kernel = Kernel::parse("input x; y = sqrt(x + 1) - sqrt(x); output y")?;
//! let compiled = kernel.compile(Options::new(Format::default(), Accuracy::Bits(40)))?;
//!
//! // The second row cancels, and so takes more digits.
//! let mut digits = Vec::new();
//! compiled.run_all(
//!     ["2", "1e15"],
//!     |text| Ok(vec![compiled.input(text)?]),
//!     |outcome| Ok::<_, Box<dyn std::error::Error + Send + Sync>>(digits.push(outcome.digits)),
//! )?;
//! assert_eq!(digits, [1, 2]);
//! # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
//! ```

mod batch;
mod compile;
mod compiled;
mod constant;
pub mod engine;
mod fpcore;
mod kernel;
mod language;
pub mod machine;
mod options;
pub mod random;
#[cfg(test)]
mod tests;
mod tree;

pub use compiled::Compiled;
pub use kernel::{CompileError, Kernel, SourceError};
pub use machine::{Accuracy, Outcome, Status, Work};
pub use options::Options;
pub use tree::{MAX_NESTING, MAX_SOURCE_BYTES, MAX_TOKENS};
