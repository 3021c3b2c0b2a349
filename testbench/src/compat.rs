//! Released items that something newer has replaced.

use grossfloat_hdl::{engine::EngineConfig, serial::SerialConfig};
use grossfloat_ports::stream::Link;
#[deprecated(note = "use grossfloat_ports")]
pub use grossfloat_ports::{
    Breach, OnUnit, Ports, Request, Response, Stimulus, Unit, UnitError, Word,
};

use crate::{
    Campaign, Failure, Simulator, Summary,
    stream::{StreamSimulator, script},
};

impl Campaign {
    /// [`Self::verify`] for a parallel unit.
    pub fn simulate(
        &self,
        simulator: &Simulator,
        progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        self.verify(simulator.config(), &simulator.simulation, progress)
    }

    /// [`Self::verify_on`] for a parallel unit.
    pub fn run_on(
        &self,
        unit: &mut dyn Unit,
        mut progress: impl FnMut(u64),
    ) -> Result<Summary, UnitError> {
        self.in_turn(&unit.config().clone(), &mut progress, |trial, progress| {
            crate::unit::exchange(unit, trial, progress)
        })
    }

    /// [`Self::trace`] for a parallel unit.
    pub fn replay(&self, traced: &Simulator, failure: Option<&Failure>) -> Result<(), UnitError> {
        self.trace(traced.config(), &traced.simulation, failure)
    }
}

macro_rules! campaign {
    ($module:ident, $config:ty, $checks:ty) => {
        pub(crate) mod $module {
            use super::*;

            /// See [`Campaign::verify`].
            pub fn verify(
                config: &$config,
                simulator: &StreamSimulator,
                campaign: &Campaign,
                progress: impl FnMut(u64),
            ) -> Result<Summary, UnitError> {
                campaign.verify(config, &simulator.0, progress)
            }

            /// See [`Campaign::verify_on`].
            pub fn verify_on(
                config: &$config,
                link: &mut dyn Link,
                campaign: &Campaign,
                mut progress: impl FnMut(u64),
            ) -> Result<Summary, UnitError> {
                campaign.in_turn(config, &mut progress, |trial, progress| {
                    script::exchange(<$checks>::new(config, trial), link, trial, progress)
                })
            }

            /// See [`Campaign::trace`].
            pub fn replay(
                config: &$config,
                traced: &StreamSimulator,
                campaign: &Campaign,
                failure: Option<&Failure>,
            ) -> Result<(), UnitError> {
                campaign.trace(config, &traced.0, failure)
            }
        }
    };
}

campaign!(serial_campaign, SerialConfig, crate::serial::Checks);
campaign!(engine_campaign, EngineConfig, crate::engine::Checks);
