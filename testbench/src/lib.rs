//! Co-simulates grossfloat's hardware against its golden model.

mod parallel;
pub mod verilator;
