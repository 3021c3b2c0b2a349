//! Plays the packets of a trial, and compares each response with the model's.

use grossfloat_ports::stream::Link;

use super::{
    coverage::BROKEN_BY_RESET,
    failure::describe,
    plan::{Check, Checks},
};
use crate::{
    Tally,
    campaign::pauses,
    stream::{
        SimulatedLink,
        script::{Outcome, Script},
    },
};

impl Script for Checks<'_> {
    fn burst(&mut self, link: &mut dyn Link, count: usize, tally: &mut Tally) -> Outcome {
        link.allow_silence(self.config.longest_silence());
        let checks: Vec<Check> = (0..count).map(|_| self.draw()).collect();
        checks.iter().try_for_each(|of| link.send(&of.request))?;
        for check in &checks {
            match link.receive() {
                Ok(response) if response == check.expected => check.counted.record(tally),
                other => return Err(describe(self.config, check, other)),
            }
        }
        Ok(())
    }

    /// Most often the reset meets half a packet too.
    fn interrupt(&mut self, link: &mut SimulatedLink, burst: usize, tally: &mut Tally) -> Outcome {
        if burst % 2 == 1 {
            return Ok(());
        }
        let victims: Vec<Check> = (0..self.rng.u8(1..8)).map(|_| self.draw_victim()).collect();
        let (broken, rng) = (self.draw_victim().request, &mut self.rng);
        link.set_traffic(pauses(0, rng.u8(..2) * 64, 40));
        victims.iter().try_for_each(|of| link.send(&of.request))?;
        let beats = rng.usize(..broken.len());
        link.send_start(&broken[..beats]);
        if beats > 0 {
            tally.count(BROKEN_BY_RESET);
        }
        link.idle(rng.u64(..256) >> rng.u8(..8))?;
        let mut pairs = victims.iter().zip(link.reset(rng.u64(..4).max(1))?);
        match pairs.find(|(check, response)| check.expected != *response) {
            Some((check, response)) => Err(describe(self.config, check, Ok(response))),
            None => Ok(link.idle(rng.u64(..64))?),
        }
    }
}
