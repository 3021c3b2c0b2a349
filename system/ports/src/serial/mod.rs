//! The digit-serial unit's packets, and its host.
//!
//! [`request`] makes a packet, [`answer`] reads its response, and [`expected`] says what a correct
//! unit responds to any packet at all. [`SerialHost`] does the first two over a link.

mod beats;
mod encode;
mod host;
mod matmul;
mod model;
mod stimulus;

pub use beats::{get, put};
pub use encode::{Block, answer, answers, request};
pub use host::SerialHost;
pub use model::{Flaw, ModelLink, Reading, expected, read};
pub use stimulus::{PacketStimulus, samples};
