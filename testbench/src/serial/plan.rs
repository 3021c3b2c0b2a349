//! The packets of a trial, as a function of a seed.

use fastrand::Rng;
use grossfloat_golden::{Op, Reduction};
use grossfloat_hdl::serial::{SerialConfig, packet::MATMUL};
use grossfloat_ports::{
    Malformed, Ports, Task,
    serial::{Flaw, PacketStimulus, read, request},
    stream::Packet,
};

use super::coverage::{Counted, classify, parallel};
use crate::{
    Trial,
    coverage::{Class, Classes},
    unit::Plan,
};

/// A request and the model's response.
#[derive(Clone)]
pub(super) struct Check {
    pub request: Packet,
    pub expected: Packet,
    pub counted: Counted,
}

/// An endless row of checks: a parallel unit's, and among them what only packets can ask.
pub(crate) struct Checks<'a> {
    pub(super) config: &'a SerialConfig,
    /// Absent from a unit with reductions alone.
    operations: Option<Plan>,
    stimulus: PacketStimulus,
    pub rng: Rng,
}

impl<'a> Checks<'a> {
    pub fn new(config: &'a SerialConfig, trial: &Trial) -> Self {
        let mut rng = Rng::with_seed(trial.seed);
        let plan =
            |unit| Plan::new(&Ports::new(&unit), trial.seed, 0).directed_if(trial.index == 0);
        Self {
            config,
            operations: parallel(config).map(plan),
            stimulus: PacketStimulus::new(config, rng.u64(..)),
            rng,
        }
    }

    pub(super) fn draw(&mut self) -> Check {
        let reductions = Reduction::ALL.into_iter();
        let reductions: Vec<_> = reductions
            .filter(|of| self.config.has_reduction(*of))
            .collect();
        let others = if self.operations.is_some() { 64 } else { 12 };
        let (request, classes) = match (self.rng.u8(..others), self.rng.choice(reductions)) {
            (0 | 1, _) => (self.spoiled(), None),
            (2, Some(Reduction::Dot)) => (self.sound(MATMUL), None),
            (2..12, Some(reduction)) => (self.sound(reduction.code()), None),
            _ => self.operation(),
        };
        self.check(request, classes)
    }

    /// A check of any operation, which leaves the directed ones for `draw`.
    pub(super) fn draw_victim(&mut self) -> Check {
        let codes = self.stimulus.codes();
        let code = codes[self.rng.usize(..codes.len())];
        let request = self.sound(code);
        self.check(request, None)
    }

    fn check(&self, request: Packet, classes: Option<(Op, Classes)>) -> Check {
        let reading = read(self.config, &request);
        Check {
            expected: reading.response(self.config),
            counted: classify(self.config, &request, &reading, classes),
            request,
        }
    }

    fn sound(&mut self, code: u8) -> Packet {
        let mut packet = self.stimulus.sound(code);
        if self.rng.u8(..3) == 0 {
            self.stimulus.untidy(&mut packet);
        }
        packet
    }

    fn spoiled(&mut self) -> Packet {
        // Lists and blocks have the most states to be stopped in.
        let mut codes = self.stimulus.codes();
        let lists = codes.iter().filter(|code| Op::from_code(**code).is_none());
        codes.extend(lists.copied().collect::<Vec<_>>().repeat(4));
        let code = codes[self.rng.usize(..codes.len())];
        let mut packet = self.sound(code);
        let field = Flaw::Field(Malformed::ALL[self.rng.usize(..Malformed::ALL.len())]);
        match self.rng.u8(..8) {
            0 | 1 => self.stimulus.damage(&mut packet),
            2 | 3 => self.stimulus.spoil(&mut packet, field),
            4 if code == MATMUL => self.stimulus.spoil(&mut packet, Flaw::Shape),
            4 | 5 => self.stimulus.spoil(&mut packet, Flaw::TooLong),
            _ => self.stimulus.spoil(&mut packet, Flaw::CutShort),
        }
        packet
    }

    /// The next check of a parallel unit, as a packet.
    fn operation(&mut self) -> (Packet, Option<(Op, Classes)>) {
        let plan = self.operations.as_mut().expect("the unit has operations");
        let check = plan.next_check();
        let packet = match plan.ports.operation(&check.request) {
            Ok(operation) => {
                let mut packet = request(&Task::Operation(operation));
                let rubbish = [Class::RubbishDigits, Class::RubbishElsewhere];
                if rubbish.into_iter().any(|class| check.classes.has(class)) {
                    self.stimulus.untidy(&mut packet);
                }
                packet
            }
            Err(malformed) => loop {
                let mut packet = self.stimulus.sound(check.op.code());
                self.stimulus.spoil(&mut packet, Flaw::Field(malformed));
                if read(self.config, &packet).flaw.is_some() {
                    break packet;
                }
            },
        };
        (packet, Some((check.op, check.classes)))
    }
}
