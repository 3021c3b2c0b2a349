//! Where every path meets, at the one rounder.

use super::{
    launch::Launches,
    multiplier::Divider,
    queue::Events,
    request::Request,
    rounder::SUMMARIZE,
    selects::Selects,
    shape::{Path, Shape},
    sideband::Sideband,
    unrounded,
};
use crate::{
    blocks::unrounded::Unrounded,
    netlist::{Bundle, Module, Signal, Wait},
};

pub struct Merge<'a> {
    pub stage: usize,
    /// An operation on the slow path comes this much later than its sideband.
    pub slow_stages: usize,
    pub launches: &'a Launches,
    pub held: &'a Request,
    pub divider: Option<&'a Divider>,
}

impl Merge<'_> {
    pub fn value(
        &self,
        m: &Module,
        shape: &Shape,
        from_array: Option<Unrounded>,
        sum: Option<Unrounded>,
    ) -> Unrounded {
        let (Some(from_array), Some(sum)) = (&from_array, &sum) else {
            return (from_array.or(sum)).unwrap_or_else(|| unrounded::nothing(shape));
        };
        let is_product = &self.launches.direct & self.held.op.is_in(Path::Array);
        let is_from_array = m.wire("is_from_array", is_product) | self.delivers();
        let selects = Selects::new(m, shape, "takes_array", &is_from_array, self.stage);
        let [from_array, sum] = [from_array, sum].map(|value| value.all_delayed_to(self.stage));
        unrounded::in_place_of(&from_array, &sum, &selects)
    }

    pub fn sideband(&self, m: &Module, sideband: &Sideband) -> Sideband {
        let recalled = self.divider.map(|it| sideband.recalled(m, &it.deferral));
        let mut recalled = recalled.iter().flat_map(Bundle::signals);
        let mut chosen = sideband.map("sideband", &mut |name, field| {
            let stage = field.stage().unwrap_or(1).max(self.stage);
            (self.chosen(m, name, field, recalled.next())).delayed_to(stage)
        });
        if let Some(bits) = self.stored_pattern(m, &sideband.pattern.bits) {
            chosen.pattern.bits = bits;
        }
        chosen
    }

    /// A wide pattern waits in one ring on either path, until the summary has been made.
    fn stored_pattern(&self, m: &Module, bits: &Signal) -> Option<Signal> {
        let (cycles, more) = (self.stage.checked_sub(bits.stage()?)?, self.slow_stages);
        if cycles < 2 || !m.cuts(SUMMARIZE) || !m.is_worth_a_ring(bits.width(), cycles + more) {
            return None;
        }
        let wait = Wait {
            cycles,
            more,
            is_late: self.late(&self.launches.slow, self.stage - 2),
        };
        let stored = m.ring("pattern", bits, &wait).at(self.stage);
        let none = Signal::zeros(bits.width());
        Some(m.register("stored_pattern", self.delivers().mux(none, stored)))
    }

    /// What the queue hears of a response that is whole at stage `last`, beside the handshakes.
    pub fn events(
        &self,
        m: &Module,
        last: usize,
        accepted: Signal,
        taken_if_valid: Signal,
    ) -> Events {
        // A queue that reorders hears of a result a cycle before it comes.
        let stage = self.stage - usize::from(self.divider.is_some());
        let Launches { direct, slow } = self.launches;
        let comes = self.late(slow, stage) | direct.delayed_to(stage) | self.delivers();
        let rounding = m.valid("rounding", comes);
        let mut events = Events {
            accepted,
            finished: rounding.delayed_to(last).untimed(),
            taken_if_valid,
            closes: Signal::flag(false),
            will_finish: Signal::flag(false),
            place: Signal::zeros(0),
        };
        if let Some(divider) = self.divider {
            let deferred = Some(divider.deferral.delivered_place.clone());
            let place = self.chosen(m, "place", &self.held.place, deferred);
            events.place = place.delayed_to(last - 1).untimed();
            events.will_finish = rounding.delayed_to(last - 1).untimed();
            events.closes = divider.claims_array.clone();
        }
        events
    }

    /// A field is chosen a stage early where it can be, to leave the rounder its whole cycle.
    fn chosen(&self, m: &Module, name: &str, field: &Signal, recalled: Option<Signal>) -> Signal {
        let stage = field.stage().unwrap_or(1).max(self.stage - 1);
        let is_slow = self.late(&self.launches.slow, stage);
        let own = is_slow.mux(self.late(field, stage), field);
        match recalled {
            Some(recalled) => m.wire(name, self.delivers().mux(recalled, own)),
            None => m.wire(name, own),
        }
    }

    /// `signal` at `stage`, for an operation that took the slow path.
    fn late(&self, signal: &Signal, stage: usize) -> Signal {
        signal.delayed_to(stage + self.slow_stages).at(stage)
    }

    fn delivers(&self) -> Signal {
        (self.divider).map_or(Signal::flag(false), |it| it.deferral.delivers.clone())
    }
}
