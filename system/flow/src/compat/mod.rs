//! Released items that something newer has replaced.

pub mod threads;

use grossfloat_hdl::netlist::Size;

use crate::{Capacity, Device, Shortage};

impl Shortage {
    /// [`Self::foreseen`] for the largest device that open tools route.
    #[doc(hidden)]
    pub fn on_every_device(size: Size) -> Option<Self> {
        Self::foreseen(Capacity::of(Device::Ecp5Lfe85), size)
    }
}
