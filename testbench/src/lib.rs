//! Co-simulates grossfloat's hardware against its golden model.
//!
//! ```no_run
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::Config;
//! use grossfloat_testbench::{Campaign, Rtl, Simulator, verilator::Effort};
//!
//! let rtl = Rtl::generate(&Config::new(Format::new(7, 3, 8)?));
//! let simulator = Simulator::build(&rtl, Effort::Quick)?;
//! let summary = Campaign::new(1, 10_000).simulate(&simulator, |_compared| {})?;
//! assert!(summary.passed, "{summary}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | for | see |
//! |---|---|
//! | random requests, compared with the model | [`Campaign`] |
//! | the parallel unit under Verilator | [`Simulator`] |
//! | the other architectures | [`stream`], [`serial`], [`engine`] |
//! | case files | [`cases`] |

mod campaign;
pub mod cases;
mod compat;
mod coverage;
pub mod engine;
mod harness;
mod rtl;
pub mod serial;
mod sources;
pub mod stream;
mod unit;

pub use campaign::{Campaign, Failure, Shard, ShardError, Summary};
#[doc(hidden)]
pub use compat::*;
pub use coverage::ClassCount;
pub use grossfloat_flow::verilator;
pub use harness::Traffic;
pub use rtl::Rtl;
pub use sources::{RtlError, Sources, read_manifest};
pub use unit::{SimulatedUnit, Simulator, Timing};
