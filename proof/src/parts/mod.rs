//! Proofs about the engine and a kernel's core. They run as tests.

mod bus;
mod designs;
mod gateway;
mod probes;
mod radius;
mod rows;
mod shell;
mod stimulus;
mod tokens;
