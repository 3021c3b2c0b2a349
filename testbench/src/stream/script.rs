//! Plays a trial on any design with packet ports.

use grossfloat_ports::{
    UnitError,
    stream::{Link, Packet},
};

use super::link::{SimulatedLink, StreamSimulator};
use crate::{Failure, Simulation, Tally, Trial};

/// Time for an extra response to show, after the last one that is due.
const LAST_WATCH: u64 = 256;

pub(crate) type Outcome = Result<(), Box<Fault>>;

/// What is asked in one trial.
pub(crate) trait Script {
    /// Sends `count` requests, and compares their responses.
    fn burst(&mut self, link: &mut dyn Link, count: usize, tally: &mut Tally) -> Outcome;

    /// Follows burst number `burst` in a simulation: a reset that meets work in flight.
    fn interrupt(&mut self, link: &mut SimulatedLink, burst: usize, tally: &mut Tally) -> Outcome;
}

/// The first thing that went wrong.
pub(crate) struct Fault {
    /// A wrong response in words, or the reason why there was none.
    pub symptom: Result<String, UnitError>,
    pub got: Option<String>,
    pub case: Option<Case>,
}

/// A request that `grossfloat run` can replay.
pub(crate) struct Case {
    pub line: String,
    pub passes: Retry,
}

/// Asks an idle design again, and says whether the response is right.
pub(crate) type Retry = Box<dyn FnOnce(&mut dyn Link) -> bool>;

impl From<UnitError> for Box<Fault> {
    fn from(error: UnitError) -> Self {
        Box::new(Fault {
            symptom: Err(error),
            got: None,
            case: None,
        })
    }
}

impl Fault {
    /// `idle` gives a design with nothing in flight.
    fn failure<L: Link>(
        self,
        trial: &Trial,
        cycle: Option<u64>,
        idle: impl FnOnce() -> Result<L, UnitError>,
    ) -> Result<Failure, UnitError> {
        let mut failure = Failure::new(self.symptom, trial.index, cycle);
        failure.got = self.got;
        if let Some(case) = self.case {
            failure.fails_alone = !(case.passes)(&mut idle()?);
            failure.case = Some(case.line);
        }
        Ok(failure)
    }
}

/// See [`Bench::simulate`](crate::Bench::simulate).
pub(crate) fn simulate(
    mut script: impl Script,
    simulation: &Simulation,
    trial: &Trial,
) -> Result<Tally, UnitError> {
    let (first, last) = trial.traced;
    let mut link = StreamSimulator(simulation.clone()).start_with(trial.seed, first, last)?;
    let mut tally = Tally::default();
    let mut bursts = trial.bursts().enumerate();
    let outcome = bursts.try_for_each(|(burst, (traffic, count))| {
        link.set_traffic(traffic);
        script.burst(&mut link, count, &mut tally)?;
        script.interrupt(&mut link, burst, &mut tally)
    });
    if let Err(fault) = outcome.and_then(|()| Ok(link.idle(LAST_WATCH)?)) {
        let idle = || StreamSimulator(simulation.untraced()).start();
        tally.failure = Some(fault.failure(trial, Some(link.received_at()), idle)?);
    }
    let totals = link.totals();
    (tally.power_ups, tally.cycles, tally.dropped) = (1, totals.cycles, totals.dropped);
    (tally.gap_cycles, tally.stall_cycles) = (totals.gap_cycles, totals.stall_cycles);
    Ok(tally)
}

/// See [`Bench::exchange`](crate::Bench::exchange).
pub(crate) fn exchange(
    mut script: impl Script,
    link: &mut dyn Link,
    trial: &Trial,
    progress: &mut dyn FnMut(u64),
) -> Result<Tally, UnitError> {
    let (mut link, mut tally) = (Counting { link, due: 0 }, Tally::default());
    for (_, count) in trial.bursts() {
        match script.burst(&mut link, count, &mut tally).map_err(|it| *it) {
            Ok(()) => progress(tally.compared),
            // A link that fails says nothing of the design.
            Err(Fault {
                symptom: Err(error @ UnitError::Link(_)),
                ..
            }) => return Err(error),
            Err(fault) => {
                tally.failure = Some(fault.failure(trial, None, || link.drained())?);
                break;
            }
        }
    }
    Ok(tally)
}

/// A link that knows how many responses are still to come.
struct Counting<'a> {
    link: &'a mut dyn Link,
    due: usize,
}

impl Counting<'_> {
    fn drained(mut self) -> Result<Self, UnitError> {
        (0..self.due).try_for_each(|_| self.receive().map(drop))?;
        Ok(self)
    }
}

impl Link for Counting<'_> {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
        self.due += 1;
        self.link.send(packet)
    }

    fn receive(&mut self) -> Result<Packet, UnitError> {
        self.due = self.due.saturating_sub(1);
        self.link.receive()
    }

    fn allow_silence(&mut self, cycles: u64) {
        self.link.allow_silence(cycles);
    }
}
