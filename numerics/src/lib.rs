//! Dynamic-precision algorithms that run on grossfloat's model or its hardware.
//!
//! Each takes any [`Arithmetic`](grossfloat_golden::Arithmetic), gives the same bits on all of
//! them, and reports its [`Work`]. The backend computes the values. The host reads the input, keeps
//! the error bounds and chooses the precisions.
//!
//! | module | computes |
//! |---|---|
//! | [`sum`] | a sum, with further digits only where terms cancel |
//! | [`eval`] | an expression, to a proven accuracy |
//! | [`newton`] | a root of a polynomial |
//! | [`solve`] | the solution of an ill-conditioned linear system |
//! | [`matmul`] | a matrix product, each entry rounded once |
//! | [`paper`] | the experiments of the paper that defines the arithmetic |

mod ball;
mod budget;
mod decimals;
pub mod eval;
mod magnitude;
pub mod matmul;
mod meter;
pub mod newton;
pub mod paper;
mod shortfall;
pub mod solve;
pub mod sum;

pub use ball::{Ball, InputError};
pub use decimals::decimals;
pub use magnitude::Magnitude;
pub use meter::Work;
pub use shortfall::Shortfall;
