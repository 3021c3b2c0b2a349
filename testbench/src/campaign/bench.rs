//! What an architecture gives a campaign.

use grossfloat_hdl::Spec;
use grossfloat_ports::{Connection, UnitError};

use super::{Tally, Trial};
use crate::{Channels, ClassCount, Simulation};

/// How one design is simulated, and what it is asked.
pub trait Bench: Sync {
    /// The design, with every default filled in.
    fn spec(&self) -> Spec;

    /// The ports for which its [`Simulation`] is built.
    fn channels(&self) -> Channels;

    /// Starts the design just out of reset, with requests offered back to back.
    fn connect(&self, simulation: &Simulation) -> Result<Connection, UnitError>;

    /// Powers it up and plays a trial, with pauses and resets, up to the first failure.
    fn simulate(&self, simulation: &Simulation, trial: &Trial) -> Result<Tally, UnitError>;

    /// Plays a trial's requests on hardware whose handshakes and reset are out of reach.
    /// `progress` is told how many of them have been compared.
    fn exchange(
        &self,
        connection: &mut Connection,
        trial: &Trial,
        progress: &mut dyn FnMut(u64),
    ) -> Result<Tally, UnitError>;

    /// Each class of case that it should meet, with its count.
    fn classes(&self, tally: &Tally) -> Vec<ClassCount>;

    /// The cycles after a reset in which it takes no request.
    fn start_up_cycles(&self) -> u64 {
        0
    }
}
