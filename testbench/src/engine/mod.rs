//! The engine in a campaign.
//!
//! It asks for single operations, and runs random kernels to a number of digits and to a number
//! of bits, with spoiled packets among the rows. Programs of random words must not hang it.

mod batches;
mod trial;

use grossfloat_hdl::{Spec, engine::EngineConfig};
use grossfloat_ports::{Connection, UnitError};

#[doc(hidden)]
pub use crate::compat::engine_campaign::*;
use crate::{
    Bench, Channels, ClassCount, Simulation, Tally, Trial,
    coverage::Class,
    stream::{self, script},
};
use batches::Event;
pub(crate) use trial::Checks;

/// What only the parallel unit's ports can carry.
const NOT_IN_PACKETS: [Class; 8] = [
    Class::RubbishDigits,
    Class::RubbishElsewhere,
    Class::BadOp,
    Class::BadMode,
    Class::BadDigits,
    Class::BadLen,
    Class::BadLeadingBit,
    Class::BadExponent,
];

impl Bench for EngineConfig {
    fn spec(&self) -> Spec {
        EngineConfig::spec(self).clone()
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
        let mut classes = tally.operations.classes(&trial::parallel(self));
        classes.retain(|it| !NOT_IN_PACKETS.iter().any(|class| class.name() == it.class));
        let can_happen = |event| match event {
            Event::Restarted => self.format().max_digits() > 1,
            Event::BadIndex => batches::takes_larger_language(self),
            _ => true,
        };
        let class = |event: Event| tally.class(event.name(), can_happen(event));
        classes.extend(Event::ALL.map(class));
        classes
    }
}
