//! The digit-serial unit in a campaign.
//!
//! It asks all that a parallel unit is asked, and also dot products, sums, matrix blocks and
//! packets that are spoiled or cut short. Every beat of every response is compared.

mod coverage;
mod failure;
mod plan;
mod trial;

use grossfloat_hdl::{Spec, serial::SerialConfig};
use grossfloat_ports::{Connection, UnitError};

#[doc(hidden)]
pub use crate::compat::serial_campaign::*;
use crate::{
    Bench, Channels, ClassCount, Simulation, Tally, Trial,
    stream::{self, script},
};
pub(crate) use plan::Checks;

impl Bench for SerialConfig {
    fn spec(&self) -> Spec {
        SerialConfig::spec(self).clone()
    }

    fn channels(&self) -> Channels {
        stream::channels()
    }

    fn connect(&self, simulation: &Simulation) -> Result<Connection, UnitError> {
        stream::connect(simulation)
    }

    fn simulate(&self, simulation: &Simulation, trial: &Trial) -> Result<Tally, UnitError> {
        script::simulate(Checks::new(self, trial), simulation, trial)
    }

    fn exchange(
        &self,
        connection: &mut Connection,
        trial: &Trial,
        progress: &mut dyn FnMut(u64),
    ) -> Result<Tally, UnitError> {
        script::exchange(
            Checks::new(self, trial),
            connection.as_link()?,
            trial,
            progress,
        )
    }

    fn classes(&self, tally: &Tally) -> Vec<ClassCount> {
        coverage::classes(self, tally)
    }

    fn start_up_cycles(&self) -> u64 {
        self.sweep_cycles()
    }
}
