//! What is done to the unit between two power-ups, as a function of a seed.

use fastrand::Rng;
use grossfloat_golden::Op;
use grossfloat_ports::{Ports, Request, Response, Stimulus, stimulus::Draft};

use crate::{
    campaign::{BURST, TRAFFIC, pauses},
    coverage::{Class, Classes, classify},
    harness::Traffic,
};

/// A request and the model's response.
#[derive(Clone)]
pub(crate) struct Check {
    pub request: Request,
    pub expected: Response,
    pub op: Op,
    pub classes: Classes,
}

/// Requests under one pattern of pauses.
pub(crate) struct Burst {
    pub traffic: Traffic,
    pub checks: Vec<Check>,
    pub interruption: Option<Interruption>,
}

/// A reset that meets work in flight. Its victims do not count as compared.
pub(crate) struct Interruption {
    pub traffic: Traffic,
    pub victims: Vec<Check>,
    pub cycles_before: u64,
    pub reset_cycles: u64,
    pub cycles_after: u64,
}

/// The bursts of a trial. A shorter trial is the start of a longer one.
pub(crate) struct Plan {
    pub ports: Ports,
    stimulus: Stimulus,
    rng: Rng,
    directed: Vec<Check>,
    bursts: usize,
    left: usize,
}

impl Plan {
    pub fn new(ports: &Ports, seed: u64, count: usize) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self {
            ports: ports.clone(),
            stimulus: Stimulus::new(ports.config(), rng.u64(..)),
            rng,
            directed: Vec::new(),
            bursts: 0,
            left: count,
        }
    }

    /// Starts with a case of every class for every operation, so that a short run is wide too.
    pub fn directed_if(mut self, is_wanted: bool) -> Self {
        const TRIES: usize = 100_000;
        let config = self.ports.config().clone();
        for op in config.ops().filter(|_| is_wanted) {
            let mut wanted = Class::ALL.to_vec();
            wanted.retain(|class| class.is_reachable(op, config.format()));
            for _ in 0..TRIES {
                let draft = self.stimulus.draft_of(op);
                let check = self.check(draft);
                if wanted.iter().any(|class| check.classes.has(*class)) {
                    wanted.retain(|class| !check.classes.has(*class));
                    let place = self.rng.u32(..=self.directed.len() as u32);
                    self.directed.insert(place as usize, check);
                }
                if wanted.is_empty() {
                    break;
                }
            }
        }
        self
    }

    fn check(&self, draft: Draft) -> Check {
        let operation = self.ports.operation(&draft.request);
        let expected = self
            .ports
            .response(operation.as_ref().ok(), draft.request.tag);
        Check {
            classes: classify(&self.ports, &draft, operation.err(), &expected),
            op: draft.op,
            request: draft.request,
            expected,
        }
    }

    pub fn next_check(&mut self) -> Check {
        self.directed.pop().unwrap_or_else(|| {
            let draft = self.stimulus.draft();
            self.check(draft)
        })
    }

    fn interruption(&mut self) -> Interruption {
        // The operations that iterate have the most state to leave behind.
        let config = self.ports.config();
        let mut ops: Vec<Op> = config.ops().collect();
        let slow = [Op::Div, Op::Sqrt, Op::Mul, Op::Fma].repeat(4);
        ops.extend(slow.into_iter().filter(|op| config.has(*op)));
        let count = 1 + self.bursts;
        let victim = |_| {
            let op = ops[self.rng.u32(..ops.len() as u32) as usize];
            let draft = self.stimulus.draft_of(op);
            self.check(draft)
        };
        let victims = (0..count).map(victim).collect();
        let rng = &mut self.rng;
        let mut cycles = || rng.u64(..256) >> rng.u8(..8);
        Interruption {
            victims,
            cycles_before: cycles(),
            cycles_after: cycles(),
            reset_cycles: rng.u64(..4).max(1),
            traffic: pauses(0, rng.u8(..2) * 64, 40),
        }
    }
}

impl Iterator for Plan {
    type Item = Burst;

    fn next(&mut self) -> Option<Burst> {
        let count = Some(self.left.min(BURST)).filter(|count| *count > 0)?;
        let burst = Burst {
            traffic: TRAFFIC[self.bursts % TRAFFIC.len()],
            checks: (0..count).map(|_| self.next_check()).collect(),
            interruption: self.bursts.is_multiple_of(3).then(|| self.interruption()),
        };
        self.bursts += 1;
        self.left -= count;
        Some(burst)
    }
}

#[cfg(test)]
mod tests {
    use grossfloat_golden::Format;
    use grossfloat_hdl::Config;

    use super::*;
    use crate::coverage::Coverage;

    /// The classes that are called reachable, and that the directed cases miss.
    fn holes(formats: impl Iterator<Item = Format>) -> Vec<String> {
        let mut holes = Vec::new();
        for (format, seed) in formats.zip(0..) {
            let ports = Ports::new(&Config::new(format));
            let mut coverage = Coverage::default();
            for check in Plan::new(&ports, seed, 0).directed_if(true).directed {
                coverage.record(check.op, check.classes);
            }
            let classes = coverage.classes(ports.config()).into_iter();
            let missed = classes.filter(|class| class.has_hole());
            holes.extend(missed.map(|hole| format!("{format}: {hole:?}")));
        }
        holes
    }

    #[test]
    fn every_reachable_class_is_reached() {
        let formats = [(0, 0, 3), (1, 0, 3), (0, 5, 4), (52, 0, 3), (52, 4, 16)];
        let formats = formats.map(|(t, big_t, e)| Format::new(t, big_t, e).unwrap());
        assert_eq!(holes(formats.into_iter()).join("\n"), "");
    }

    #[test]
    #[ignore = "long: hundreds of formats"]
    fn every_reachable_class_is_reached_in_any_format() {
        let widths = [0, 1, 2, 3, 7, 22, 23, 24, 52, 62, 63, 112, 1023];
        let shapes = widths.map(|t| [0, 1, 2, 3, 255].map(|big_t| (t, big_t)));
        let formats = shapes.as_flattened().iter().flat_map(|&(t, big_t)| {
            [3, 4, 6, 7, 8, 9, 11, 15, 30].map(|exp_bits| Format::new(t, big_t, exp_bits))
        });
        assert_eq!(holes(formats.flatten()).join("\n"), "");
    }
}
