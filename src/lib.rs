//! Dynamic-precision floating-point arithmetic, and the FPGA hardware that computes it.
//!
//! This crate is the short way to the three jobs. The crates `grossfloat-…` hold the details.
//!
//! # Compute
//!
//! A [`Number`] is 1 to `T+1` digits of `t+1` bits, and carries its length. The operations are
//! methods of a [`Precision`], and each gives the exact result, rounded once.
//!
//! ```
//! use grossfloat::{Format, Precision};
//!
//! let full = Precision::full(Format::default()); // up to five digits of 53 bits
//! let [big, one] = ["1e100", "1"].map(|text| full.parse(text).unwrap().value);
//! let total = full.sum([&big, &one, &full.neg(&big).value]);
//! assert_eq!((total.value.to_f64(), total.value.len()), (1.0, 1));
//! ```
//!
//! # Generate
//!
//! ```
//! use grossfloat::{Arch, Design, Format, Spec};
//!
//! let mut spec = Spec::new(Arch::Parallel, Format::new(15, 2, 10)?);
//! spec.lanes = Some(1);
//! spec.set("ops", "add,mul")?;
//! let folder = tempfile::tempdir()?;
//! Design::new(&spec)?.files().write(folder.path())?;
//! assert!(folder.path().join("rtl/grossfloat_fpu.v").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Verify
//!
//! This builds a simulator with Verilator, and compares every response with the model's.
//!
//! ```no_run
//! use grossfloat::{Campaign, Design};
//!
//! let design = Design::read("fpu".as_ref())?;
//! let summary = design.verify(&Campaign::new(1, 10_000), |_compared| {})?;
//! assert!(summary.passed, "{summary}");
//! # Ok::<(), grossfloat::Error>(())
//! ```

#![deny(missing_docs)]

mod architecture;
mod compat;
mod design;
mod error;
mod options;

pub use architecture::{Architecture, Outline, Rows};
#[doc(hidden)]
pub use compat::*;
pub use design::Design;
pub use error::Error;
pub use grossfloat_files::folder::Output;
pub use grossfloat_flow::Device;
pub use grossfloat_golden::{
    Accumulator, Cancelled, Flags, Format, Number, Precision, Rounded, Rounding,
};
pub use grossfloat_hdl::{Arch, Dsp, KernelText, Pipeline, Setting, Spec, SpecError};
pub use grossfloat_testbench::{Bench, Campaign, Summary, verilator::Effort};
pub use options::Options;
