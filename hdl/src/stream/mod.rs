//! What the architectures with packet ports have in common.

mod channels;
mod manifest;

use std::rc::Rc;

pub use channels::{BEAT_BITS, Inputs, Outputs};
pub use manifest::{Beat, BeatField, Description, PacketLayout, StreamManifest};

#[doc(hidden)]
pub use crate::Spec as Parameters;
use crate::netlist::Definition;

/// A design with one clock, and AXI4-Stream of 64 bits in and out. Each packet gets one response.
///
/// `s_axis_tready` and `m_axis_tvalid` are low in the cycle after a reset, and a response starts
/// only after its request has.
pub trait StreamDesign {
    /// The module `PREFIX_fpu`, whose ports are those of [`Inputs`] and [`Outputs`].
    fn top(&self) -> &Rc<Definition>;

    /// What the manifest and the datasheet say of it.
    fn description(&self) -> Description;
}
