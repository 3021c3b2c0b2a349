//! A [`Design`] whose Verilog is at hand.

use std::path::Path;

use grossfloat_testbench::{Rtl, Sources};

use super::Hardware;
use crate::{Campaign, Design, Error, Summary};

/// Verilog that should behave as some [`Hardware`].
#[derive(Clone, Debug)]
pub struct Verilog {
    hardware: Hardware,
    sources: Sources,
}

impl Verilog {
    /// Generates it.
    pub fn of(hardware: &Hardware) -> Self {
        Self {
            sources: Sources::of(&hardware.top()),
            hardware: hardware.clone(),
        }
    }

    /// See [`Design::read`].
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let design = Design::read(folder)?;
        Ok(Self {
            hardware: Hardware::of(&design)?,
            sources: design.sources().clone(),
        })
    }

    /// What it should be.
    pub fn hardware(&self) -> &Hardware {
        &self.hardware
    }

    /// The files.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// See [`Design::lint`].
    pub fn lint(&self) -> Result<(), Error> {
        self.design().lint()
    }

    /// See [`Design::verify`].
    pub fn verify(&self, campaign: &Campaign, progress: impl FnMut(u64)) -> Result<Summary, Error> {
        self.design().verify(campaign, progress)
    }

    /// See [`Design::write_waveform`].
    pub fn write_waveform(
        &self,
        campaign: &Campaign,
        summary: &Summary,
        path: &Path,
    ) -> Result<(), Error> {
        self.design().write_waveform(campaign, summary, path)
    }

    fn design(&self) -> Design {
        self.hardware.design().with_sources(self.sources.clone())
    }
}

impl From<Rtl> for Verilog {
    fn from(rtl: Rtl) -> Self {
        Self {
            hardware: Hardware::Parallel(rtl.config().clone()),
            sources: rtl.sources().clone(),
        }
    }
}
