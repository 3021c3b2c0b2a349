//! Proves a parallel unit's Verilog against a plain specification, for every request.
//!
//! ```no_run
//! use grossfloat_golden::{Format, Op};
//! use grossfloat_hdl::{Config, Design};
//! use grossfloat_proof::Proof;
//! use grossfloat_testbench::Sources;
//!
//! let config = Config::new(Format::new(7, 3, 8)?);
//! let sources = Sources::of(Design::new(&config).top());
//! let report = Proof::default().with_ops([Op::Add]).run(&config, &sources, |_| {})?;
//! assert!(report.passed, "{report}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Two theorems make the proof. The *ordering* says that the ports show, in order, what entered
//! the response queue a fixed time after each launch. The *arithmetic* says that this entry is the
//! answer of `verilog/specification.sv`, from any state and beside any other requests. A division
//! or a root takes no fixed time, and is followed step by step.

mod arithmetic;
mod array;
mod bdd;
mod blast;
mod cache;
mod cases;
mod circuit;
mod division;
mod error;
mod formula;
mod goal;
mod graph;
mod induction;
mod layout;
mod netlist;
mod ordering;
mod outcome;
#[cfg(test)]
mod parts;
mod proof;
mod report;
mod sat;
mod simulation;
mod solver;
mod specification;
mod sweep;
mod unit;
mod window;
mod words;

pub use error::ProofError;
pub use proof::{Progress, Proof};
pub use report::Report;
