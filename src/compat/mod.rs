//! Released items that [`Design`](crate::Design) has replaced. They know the first three
//! architectures only.

mod hardware;
mod options;
mod verilog;

pub use hardware::Hardware;
pub use verilog::Verilog;
