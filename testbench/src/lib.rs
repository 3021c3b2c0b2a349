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
//! | random requests, compared with the model | [`Campaign`], [`Stimulus`] |
//! | one interface to the Verilog, a board and the model | [`Unit`], [`Simulator`], [`Ports`] |
//! | a numerical algorithm on a unit | [`OnUnit`] |
//! | case files | [`cases`] |

mod campaign;
pub mod cases;
mod coverage;
mod parallel;
mod ports;
mod rtl;
mod stimulus;
mod unit;
pub mod verilator;

pub use campaign::{Campaign, Failure, Shard, ShardError, Summary};
pub use coverage::ClassCount;
pub use ports::{Ports, Request, Response, Word};
pub use rtl::{Rtl, RtlError};
pub use stimulus::Stimulus;
pub use unit::{Breach, OnUnit, SimulatedUnit, Simulator, Timing, Unit, UnitError};
