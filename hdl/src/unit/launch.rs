//! Launching a held request, on the direct path or the slow one.

use super::{
    request::Incoming,
    shape::{ITERATIONS, Path},
};
use crate::netlist::{Bundle, Module, Signal, any};

/// A valid bit for each path, at stage 1.
pub struct Launches {
    pub direct: Signal,
    pub slow: Signal,
}

impl Launches {
    /// An operation on the slow path enters the adder at stage `slow_stages`, as if from the ports.
    pub fn build(m: &Module, incoming: &Incoming, free: &Signal, slow_stages: usize) -> Self {
        m.section(
            "Launch. While the slow path is in use, later operations follow through it, so that they\n\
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
        let in_use = match slow_stages {
            0 => Signal::flag(false),
            _ => m.control("slow_path_in_use", 1),
        };
        let is_slow = m.wire("is_slow", op.is_in(Path::Slow) | &in_use);
        let (direct, _) = launch("direct", &enters & !&is_slow);
        let (slow, waits) = launch("slow", &enters & &is_slow);
        let slow = m.valid("slow", slow).at(1);
        if slow_stages > 0 {
            let under_way = any((2..slow_stages).map(|stage| slow.delayed_to(stage).untimed()));
            m.update(&in_use, (offered & free & is_slow) | waits | under_way);
        }
        let direct = m.valid("direct", direct).at(1);
        Self { direct, slow }
    }
}
