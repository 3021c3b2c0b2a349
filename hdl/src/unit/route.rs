//! Launching a held request, straight on or by the detour.

use super::{
    addends::Addends,
    multiplier::Multiplier,
    request::Incoming,
    shape::{DETOURED, ITERATIONS},
};
use crate::netlist::{Bundle, Module, Signal, any};

/// Which way each operation goes.
pub struct Route {
    /// Launches, at stage 1.
    pub direct: Signal,
    pub detoured: Signal,
    /// The stage at which a detoured operation enters the adder, as if from the ports.
    pub detour: usize,
}

impl Route {
    pub fn build(
        m: &Module,
        incoming: &Incoming,
        free: &Signal,
        multiplier: &Multiplier,
        addends: Option<&Addends>,
    ) -> Self {
        m.section(
            "Launch. While the detour is in use, later operations follow through it, so that they\n\
             keep their order without a gap. Division and square root are too slow to overtake.",
        );
        let Incoming {
            request, offered, ..
        } = *incoming;
        let op = request.op.map("", &mut |_, is| is.untimed());
        let enters = m.wire("enters", offered & !op.is_in(ITERATIONS));
        let launch = |name: &str, enters: Signal| {
            if enters.is_always(false) {
                return (enters.clone(), enters);
            }
            let waits = m.control(&format!("{name}_waits"), 1);
            m.update_when(&waits, free, enters);
            (&waits & free, waits)
        };
        let detour = addends.and_then(Bundle::latest_stage).unwrap_or(0);
        let detour_in_use = match detour {
            0 => Signal::flag(false),
            _ => m.control("detour_in_use", 1),
        };
        let takes_detour = m.wire("takes_detour", op.is_in(DETOURED) | &detour_in_use);
        let (direct, _) = launch("direct", &enters & !&takes_detour);
        let (detoured, waits) = launch("detoured", &enters & &takes_detour);
        let detoured = m.valid("detoured", detoured).at(1);
        if detour > 0 {
            let under_way = any((2..detour).map(|stage| detoured.delayed_to(stage).untimed()));
            m.update(
                &detour_in_use,
                (offered & free & takes_detour) | waits | under_way,
            );
        }
        let direct = m.valid("direct", direct | &multiplier.launches).at(1);
        Self {
            direct,
            detoured,
            detour,
        }
    }
}
