//! Co-simulates grossfloat's hardware against its golden model.
//!
//! ```no_run
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::{Config, Design};
//! use grossfloat_testbench::{Bench, Campaign, Simulation, Sources, verilator::Effort};
//!
//! let config = Config::new(Format::new(7, 3, 8)?);
//! let sources = Sources::of(Design::new(&config).top());
//! let simulation = Simulation::build(&sources, &config.channels(), Effort::Quick, None)?;
//! let summary = Campaign::new(1, 10_000).verify(&config, &simulation, |_compared| {})?;
//! assert!(summary.passed, "{summary}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | for | see |
//! |---|---|
//! | random requests, compared with the model | [`Campaign`], and a [`Bench`] for each architecture |
//! | the parallel unit under Verilator | [`Simulator`] |
//! | packets under Verilator | [`stream`] |
//! | case files | [`cases`] |

mod campaign;
pub mod cases;
mod compat;
mod coverage;
pub mod engine;
mod harness;
mod kernel_core;
mod rtl;
pub mod serial;
mod simulation;
mod sources;
pub mod stream;
mod unit;

pub use campaign::{Bench, Campaign, Failure, Shard, ShardError, Summary, Tally, Trial};
#[doc(hidden)]
pub use compat::*;
pub use coverage::ClassCount;
pub use grossfloat_flow::verilator;
pub use harness::Traffic;
pub use rtl::Rtl;
pub use simulation::{Channels, Simulation};
pub use sources::{RtlError, Sources, read_manifest};
pub use unit::{SimulatedUnit, Simulator, Timing};
