//! What is done to an engine between two power-ups, as a function of a seed.

use fastrand::Rng;
use grossfloat_hdl::{Config, engine::EngineConfig};
use grossfloat_ports::{
    Host, Ports, Task, UnitError,
    engine::{EngineHost, packets},
    stream::{Link, Packet},
};

use super::batches::{self, Batch, Event};
use crate::{
    Tally, Trial,
    campaign::BURST,
    cases::{case_line, print},
    stream::{
        SimulatedLink,
        script::{Case, Fault, Outcome, Script},
    },
    unit::Plan,
};

pub(crate) struct Checks<'a> {
    config: &'a EngineConfig,
    operations: Plan,
    rng: Rng,
}

/// A parallel unit with the same operations.
pub(super) fn parallel(config: &EngineConfig) -> Config {
    let parallel = Config::new(config.format()).with_ops(config.ops());
    parallel.expect("an engine has an operation")
}

impl<'a> Checks<'a> {
    pub fn new(config: &'a EngineConfig, trial: &Trial) -> Self {
        let mut rng = Rng::with_seed(trial.seed);
        let plan = Plan::new(&Ports::new(&parallel(config)), rng.u64(..), 0);
        Self {
            config,
            operations: plan.directed_if(trial.index == 0),
            rng,
        }
    }

    fn operations(&mut self, link: &mut dyn Link, count: usize, tally: &mut Tally) -> Outcome {
        let ports = &self.operations.ports.clone();
        let checks = std::iter::repeat_with(|| self.operations.next_check());
        let checks = checks.filter_map(|it| Some((ports.operation(&it.request).ok()?, it.classes)));
        let checks: Vec<_> = checks.take(count).collect();
        let mut host = EngineHost::new(self.config, link);
        (checks.iter()).try_for_each(|(request, _)| host.ask(&Task::Operation(request.clone())))?;
        for (request, classes) in checks {
            let (op, answer) = (request.op(), host.next_answer()?);
            if answer != request.answer() {
                let line = case_line(ports, &ports.request(&request, 0));
                let (config, task) = (self.config.clone(), Task::Operation(request));
                let passes = Box::new(move |link: &mut dyn Link| {
                    let mut host = EngineHost::new(&config, link);
                    let again = host.ask(&task).and_then(|()| host.next_answer());
                    again.is_ok_and(|answer| answer == task.answer())
                });
                return Err(Box::new(Fault {
                    symptom: Ok(format!("mismatch in {op}")),
                    got: Some(print::answer(Some(op), &answer).to_string()),
                    case: Some(Case { line, passes }),
                }));
            }
            tally.record(op, classes);
        }
        Ok(())
    }
}

impl Script for Checks<'_> {
    /// Half are single operations, and the rest mostly rows.
    fn burst(&mut self, link: &mut dyn Link, count: usize, tally: &mut Tally) -> Outcome {
        self.operations(link, count - count / 2, tally)?;
        let bad = count / 32;
        let batch = batches::bad_program(self.config, &mut self.rng, bad);
        play(link, &batch, tally)?;
        let mut left = count / 2 - bad;
        while left > 0 {
            // Mostly few rows of many kernels, and sometimes more than a core has contexts.
            let rows = left.min(if self.rng.u8(..16) == 0 { BURST } else { 12 });
            let batch = batches::rows(self.config, &mut self.rng, rows);
            play(link, &batch, tally)?;
            left -= rows;
        }
        Ok(())
    }

    /// The reset meets rows in flight, and most often half a packet.
    fn interrupt(&mut self, link: &mut SimulatedLink, _: usize, tally: &mut Tally) -> Outcome {
        let batch = batches::rows(self.config, &mut self.rng, 16);
        send(link, &batch)?;
        let broken = &batch.checks[self.rng.usize(..batch.checks.len())].request;
        link.send_start(&broken[..self.rng.usize(..broken.len())]);
        link.idle(self.rng.u64(..4096) >> self.rng.u8(..4))?;
        let mut is_answered = vec![false; batch.checks.len()];
        for response in link.reset(self.rng.u64(..4).max(1))? {
            compare(&batch, &mut is_answered, response)?;
        }
        link.idle(self.rng.u64(..64))?;
        play(link, &batches::after_reset(), tally)
    }
}

fn play(link: &mut dyn Link, batch: &Batch, tally: &mut Tally) -> Outcome {
    send(link, batch)?;
    let mut is_answered = vec![false; batch.checks.len()];
    for _ in &batch.checks {
        if let Some(event) = compare(batch, &mut is_answered, link.receive()?)? {
            tally.count(event.name());
            tally.compared += 1;
        }
    }
    Ok(())
}

/// Each packet has its place in the batch as its tag.
fn send(link: &mut dyn Link, batch: &Batch) -> Result<(), UnitError> {
    link.allow_silence(batch.cycles);
    let mut checks = batch.checks.iter().zip(0..);
    checks.try_for_each(|(check, tag)| link.send(&packets::tagged(check.request.clone(), tag)))
}

fn compare(
    batch: &Batch,
    is_answered: &mut [bool],
    response: Packet,
) -> Result<Option<Event>, Box<Fault>> {
    let at = usize::from(packets::tag(&response));
    if (is_answered.get_mut(at)).is_none_or(|flag| std::mem::replace(flag, true)) {
        return Err(UnitError::Unreadable("no request awaits its tag".into()).into());
    }
    let (check, response) = (&batch.checks[at], packets::tagged(response, 0));
    match &check.expected {
        Some(expected) if *expected != response => {
            let (note, title) = (&check.note, batch.title.trim_end());
            let message =
                format!("mismatch in {note}, with {title}\nThe model gives {expected:x?}");
            Err(Box::new(Fault {
                symptom: Ok(message),
                got: Some(format!("{response:x?}")),
                case: None,
            }))
        }
        _ => Ok(check.event),
    }
}
