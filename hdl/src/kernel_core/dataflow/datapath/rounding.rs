//! The nodes that round, each on an operator that it may share.

use grossfloat_kernel::ir::Operand;

use super::{Datapath, Flagged};
use crate::{
    kernel_core::dataflow::units::Unit,
    netlist::{Signal, any, select},
};

const RESULTS: [&str; 2] = ["y", "inexact"];

/// A unit behind multiplexers, and the operands that it has been promised so far, with their times.
pub(super) struct Shared {
    result: Flagged,
    starts: Vec<(usize, Vec<Signal>)>,
}

impl Datapath<'_> {
    /// Starts one of a unit's members in the first cycle in which the unit is free.
    pub(super) fn start(
        &self,
        name: &str,
        unit: &Unit,
        shared: &mut Option<Shared>,
        args: &[Operand],
        ready: usize,
    ) -> (Flagged, usize) {
        let operator = &unit.operator;
        let read = |time| -> Vec<_> {
            let args = args.iter().zip(&unit.bits);
            args.map(|(&it, &bits)| self.read_number(it, time, unit.range, bits))
                .collect()
        };
        if unit.members.len() == 1 {
            let mut inputs = read(ready);
            inputs.extend(unit.is_folded.then(|| self.timing.phase(ready)));
            let instance = operator.apply(self.m, name, &inputs.iter().collect::<Vec<_>>());
            return (
                RESULTS.map(|it| instance[it].clone()),
                ready + operator.latency(),
            );
        }
        let shared = shared.get_or_insert_with(|| {
            let width = |port| operator.definition().port(port).expect("it has one").width;
            let result = RESULTS.map(|it| self.m.forward(&format!("shared_{it}"), width(it)));
            let starts = Vec::new();
            Shared { result, starts }
        });
        // A folded product is busy for some cycles, so the interval is cut into slots that long.
        let (interval, busy) = (self.timing.interval(), operator.interval());
        let is_free = |time: &usize| {
            let phase = time % interval;
            let is_taken = shared.starts.iter().any(|it| it.0 % interval == phase);
            phase.is_multiple_of(busy) && phase + busy <= interval && !is_taken
        };
        let time = (ready..ready + interval)
            .find(is_free)
            .expect("there is a slot for each member");
        shared.starts.push((time, read(time)));
        (shared.result.clone(), time + 1 + operator.latency())
    }

    pub(super) fn share(&self, unit: &Unit, Shared { result, starts }: Shared) {
        let m = self.m;
        let names: Vec<_> = unit.members.iter().map(|it| self.name(it.node)).collect();
        m.section(&format!("One operator for {}.", names.join(", ")));
        let operand = |at: usize| {
            let choices = starts
                .iter()
                .map(|(time, args)| (self.timing.phase(*time), &args[at]));
            let first = starts[0].1[at].clone();
            let is_fixed = first.constant_bits().is_some()
                && starts
                    .iter()
                    .all(|it| it.1[at].constant_bits() == first.constant_bits());
            if is_fixed {
                first
            } else {
                m.register("shared_operand", select(choices))
            }
        };
        let mut inputs: Vec<_> = (0..unit.bits.len()).map(operand).collect();
        inputs.extend(
            unit.is_folded
                .then(|| any(starts.iter().map(|it| self.timing.phase(it.0 + 1)))),
        );
        let instance = unit
            .operator
            .apply(m, "shared", &inputs.iter().collect::<Vec<_>>());
        for (forward, port) in result.iter().zip(RESULTS) {
            m.drive(forward, &instance[port]);
        }
    }
}
