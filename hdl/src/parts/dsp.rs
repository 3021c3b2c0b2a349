//! Products on a vendor's DSP blocks, where the target asks for those.

use std::rc::Rc;

use crate::netlist::{Definition, DspRegister, Module, Signal};

/// One block with a register inside it.
pub struct DspBlock(Rc<Definition>);

impl DspBlock {
    /// `None` where products are left to synthesis.
    pub fn new(m: &Module, register: DspRegister) -> Option<Self> {
        let target = Some(m.target()).filter(|target| target.dsp_registers)?;
        target.vendor.dsp_block(target, register).map(Self)
    }

    pub fn multiply(&self, m: &Module, name: &str, [a, b]: [&Signal; 2]) -> Signal {
        let width = a.width() + b.width();
        let (long, short) = m.target().vendor.tile();
        let inputs = [("a", &a.zero_extend(long)), ("b", &b.zero_extend(short))];
        m.instance(name, &self.0, &inputs)["product"].low(width)
    }
}
