//! How a quotient or a root rejoins the pipeline, long after its request has passed.

use super::{
    launch::Launches,
    newton::{Plan, Traffic},
};
use crate::{
    netlist::{Bundle, Module, Signal},
    parts::wiring::Wiring,
};

pub struct Deferral {
    /// A job has been accepted, and its place, at stage 1.
    begun: Signal,
    place: Signal,
    /// A result takes a cycle in which nothing was launched, and its place, at one stage.
    pub delivers: Signal,
    pub delivered_place: Signal,
}

impl Deferral {
    pub fn new(m: &Module, plan: &Plan, traffic: &Traffic, held_place: &Signal) -> Self {
        let stage = plan.product_latency - plan.delivery;
        Self {
            begun: m.valid("begun", &traffic.begins).at(0).delayed(1),
            place: held_place.clone(),
            delivers: m.valid("delivers", &traffic.delivers).at(stage),
            delivered_place: traffic.place.at(stage),
        }
    }

    /// Whether the cycle is taken that a result would need if it were picked now.
    pub fn would_collide(&self, launches: &Launches, slow_stages: usize) -> Signal {
        let pick = self.delivers.stage().expect("it was given one") - 1;
        let at = |launch: &Signal, stage| match stage {
            // No request is accepted in the cycle of a pick.
            0 => Signal::flag(false),
            _ => launch.delayed_to(stage).untimed(),
        };
        at(&launches.direct, pick) | at(&launches.slow, pick + slow_stages)
    }

    /// What `known` was for the job that is delivered, at the stage of `delivers`.
    pub fn recalled<B: Bundle>(&self, m: &Module, name: &str, known: &B) -> B {
        let stage = known.latest_stage().unwrap_or(1);
        let word = known.all_delayed_to(stage).packed();
        let places = 1 << self.place.width();
        let memory = m.memory(&format!("{name}s"), word.width(), places);
        let [writes, place] = [&self.begun, &self.place].map(|it| it.delayed_to(stage));
        m.write(&memory, writes, &place, word);
        known.unpacked(&m.read(name, &memory, &self.delivered_place))
    }
}
