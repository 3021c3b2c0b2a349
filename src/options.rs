//! Changes to a spec, as a command line or a Python call gives them.

use std::collections::BTreeMap;

use grossfloat_flow::Device;
use grossfloat_hdl::{Arch, Clock, ClockError, ConfigError, Spec};

use crate::{Design, Error};

/// The options that were given. Whatever is not set stays as a [`Spec`] has it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) arch: Option<Arch>,
    pub(crate) texts: BTreeMap<String, String>,
    clock: Option<f64>,
    device: Option<Device>,
}

impl Options {
    /// No change.
    pub fn new() -> Self {
        Self::default()
    }

    /// The architecture.
    #[must_use]
    pub fn arch(self, arch: impl Into<Option<Arch>>) -> Self {
        let arch = arch.into();
        Self { arch, ..self }
    }

    /// Any field of a [`Spec`] that has a [`Setting`](crate::Setting), as in `set("lanes", 1)`.
    #[must_use]
    pub fn set(mut self, key: &str, value: impl ToString) -> Self {
        self.texts.insert(key.to_owned(), value.to_string());
        self
    }

    /// A clock rate in MHz. The parallel unit gets the fewest stages that should meet it.
    #[must_use]
    pub fn clock(self, clock: impl Into<Option<f64>>) -> Self {
        let clock = clock.into();
        Self { clock, ..self }
    }

    /// The device that the clock is meant for, `ecp5-85k` by default.
    #[must_use]
    pub fn device(self, device: impl Into<Option<Device>>) -> Self {
        let device = device.into();
        Self { device, ..self }
    }

    /// The design of `spec` with these changes. A clock that is set here must be within its reach.
    pub fn build(&self, mut spec: Spec) -> Result<Design, Error> {
        spec.arch = self.arch.unwrap_or(spec.arch);
        for (key, text) in &self.texts {
            spec.set(key, text)?;
        }
        let has_pipeline = self.texts.contains_key("pipeline");
        let Some(mhz) = self.clock else {
            return Design::new(&if has_pipeline {
                spec.with_clock(None)
            } else {
                spec
            });
        };
        spec.check()?;
        if has_pipeline {
            return Err(Error::ClockAndPipeline);
        }
        let device = self.device.unwrap_or(Device::Ecp5Lfe85);
        let fabric = device.fabric().ok_or(Error::NoDelays(device))?;
        let clock = |mhz| Clock::new(mhz, fabric).map_err(ConfigError::from);
        let asked = clock(mhz)?;
        spec.pipeline = None;
        let design = Design::new(&spec.with_clock(Some(asked)))?;
        let highest = clock(design.highest_mhz(fabric))?;
        if asked.mhz() > highest.mhz() {
            return Err(ConfigError::from(ClockError::OutOfReach { asked, highest }).into());
        }
        Ok(design)
    }
}
