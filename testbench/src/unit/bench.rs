//! The parallel unit in a campaign.

use grossfloat_hdl::{Config, Interface, Spec};
use grossfloat_ports::{Connection, Ports, Unit, UnitError};

use super::{failure::describe, plan::Plan, scoreboard::Scoreboard, simulated::Simulator};
use crate::{Bench, Channels, ClassCount, Simulation, Tally, Trial};

impl Bench for Config {
    fn spec(&self) -> Spec {
        Config::spec(self)
    }

    fn channels(&self) -> Channels {
        super::simulated::channels(&Interface::new(self))
    }

    fn connect(&self, simulation: &Simulation) -> Result<Connection, UnitError> {
        let unit = Simulator::of(self, simulation).start()?;
        Ok(Connection::Unit(Box::new(unit)))
    }

    fn simulate(&self, simulation: &Simulation, trial: &Trial) -> Result<Tally, UnitError> {
        let (simulator, ports) = (Simulator::of(self, simulation), Ports::new(self));
        let mut harness = simulator.harness()?;
        harness.power_up(trial.seed);
        harness.trace(trial.traced.0, trial.traced.1);
        harness.reset(1);
        let mut board = Scoreboard::default();
        board.tally.power_ups = 1;
        if let Err(fault) = board.play(&mut harness, plan(&ports, trial)) {
            let idle = Simulator::of(self, &simulation.untraced());
            let alone = |request| idle.start()?.exchange(&[request]);
            board.tally.failure = Some(describe(&ports, *fault, trial.index, alone));
        }
        Ok(board.tally)
    }

    fn exchange(
        &self,
        connection: &mut Connection,
        trial: &Trial,
        progress: &mut dyn FnMut(u64),
    ) -> Result<Tally, UnitError> {
        exchange(connection.as_unit()?, trial, progress)
    }

    fn classes(&self, tally: &Tally) -> Vec<ClassCount> {
        tally.operations.classes(self)
    }
}

/// Plays a trial's requests on a unit whose channels and reset are out of reach.
pub(crate) fn exchange(
    unit: &mut dyn Unit,
    trial: &Trial,
    progress: &mut dyn FnMut(u64),
) -> Result<Tally, UnitError> {
    let (ports, mut board) = (Ports::new(unit.config()), Scoreboard::default());
    for burst in plan(&ports, trial) {
        if let Err(fault) = board.exchange(unit, burst)? {
            let alone = |request| unit.exchange(&[request]);
            board.tally.failure = Some(describe(&ports, *fault, trial.index, alone));
            break;
        }
        progress(board.tally.compared);
    }
    Ok(board.tally)
}

fn plan(ports: &Ports, trial: &Trial) -> Plan {
    Plan::new(ports, trial.seed, trial.count).directed_if(trial.index == 0)
}
