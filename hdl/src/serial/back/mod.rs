//! From exact sums to the beats of a response.

mod cutter;
mod extent;
pub(super) mod rounder;
pub(super) mod sender;
