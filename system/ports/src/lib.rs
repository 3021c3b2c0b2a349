//! How requests and responses lie in the words and packets of grossfloat's hardware.
//!
//! Nothing here knows a simulator or a serial line: those implement [`Unit`] or [`stream::Link`].
//!
//! | for | see |
//! |---|---|
//! | operations on any architecture | [`Host`], [`OnHost`], [`Connection`] |
//! | the parallel unit's ports | [`Ports`], [`Unit`], [`UnitHost`] |
//! | packets | [`stream`], [`serial`], [`engine`] |
//! | the rows of a kernel's core | [`kernel_core`] |
//! | random requests | [`Stimulus`] |

mod compat;
mod connection;
pub mod engine;
mod error;
mod host;
pub mod kernel_core;
mod parallel;
pub mod serial;
pub mod stimulus;
pub mod stream;
mod unit;
mod unit_host;
pub mod word;

#[doc(hidden)]
pub use compat::*;
pub use connection::Connection;
pub use error::{Breach, UnitError};
pub use host::{Host, OnHost, Task};
pub use parallel::{Malformed, Ports, Request, Response};
pub use stimulus::Stimulus;
pub use unit::Unit;
pub use unit_host::UnitHost;
pub use word::Word;
