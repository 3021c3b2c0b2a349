//! When the unit takes its next request after a division or a square root.
//!
//! Jobs take turns on the array, so those that start together end together. A pause of a few
//! products after each one spaces them out, and keeps no more under way than fill the array.

use super::{dispatch::Dispatch, plan::Plan, token::Job};
use crate::{
    interface::bits_for,
    netlist::{Module, Signal, bundle},
    parts::wiring::{pulse, set_or_clear},
};

bundle! {
    /// A division or a square root at the ports. No signal has a stage.
    pub struct Offer {
        is_made: Signal,
        /// Its response would have a place.
        has_place: Signal,
        /// It is accepted if the array is ready and there is no pause.
        has_room: Signal,
    }
}

pub struct Admission {
    /// A job is accepted. Reset clears its delayed copies.
    pub begins: Signal,
    pub has_new_job: Signal,
    /// Picks are to stop, for a job that is waiting at the ports.
    pub yields: Signal,
    pub pauses: Signal,
    /// A replica of `pauses`, for the registers that hold the request.
    pub holds: Signal,
}

impl Admission {
    pub fn new(m: &Module, offer: &Offer, array_is_ready: &Signal) -> Self {
        m.section("Accept a job. Others keep the array busy, so they must make way for it.");
        let [pauses, holds] = ["pauses", "holds"].map(|name| m.control(name, 1));
        let begins = &offer.is_made & &offer.has_room & array_is_ready & !&pauses;
        let begins = m.valid("begins", begins);
        let waits = pulse(m, "waits", &offer.is_made & &offer.has_place);
        Self {
            yields: m.wire("yields", waits & !&pauses),
            has_new_job: m.control("has_new_job", 1),
            begins,
            pauses,
            holds,
        }
    }

    /// The request stays held during the pause, so `job` is the newest.
    pub fn pace(&self, m: &Module, plan: &Plan, job: &Job, dispatch: &Dispatch) {
        m.section("Pause until the newest job has started its first few products.");
        set_or_clear(m, &self.has_new_job, &self.begins, &dispatch.enters);
        let further = |op| {
            let pauses = plan.pauses(op).map(|products| products - 1);
            [0].into_iter().chain(pauses).collect::<Vec<_>>()
        };
        let most = super::OPS.into_iter().flat_map(further).max();
        let width = bits_for(most.unwrap_or(0));
        let picked = &dispatch.picked;
        let is_newest = picked.token.progress.job.place.equals(&job.place);
        let mut ends = m.wire("starts_newest", &picked.valid & is_newest);
        if most > Some(0) {
            let wanted = job.lookup(m, "pause", &job.precision, width, further);
            let started = m.state("started", width);
            let counted = started.plus(1).when(&self.pauses);
            m.update_when(&started, &ends | !&self.pauses, counted);
            ends = ends & started.equals(m.register("wanted", wanted));
        }
        let stays = m.wire("keeps_pausing", &self.begins | (&self.pauses & !ends));
        for replica in [&self.pauses, &self.holds] {
            m.update(replica, &stays);
            m.keep_replica(replica);
        }
    }
}
