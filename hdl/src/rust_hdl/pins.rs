//! Constraint files, from rust-hdl's writers. What a writer would panic on goes in as a custom line.

use rust_hdl::{
    core::{
        block::Block,
        constraint::{Constraint, PeriodicTiming, SignalType, Timing},
        logic::Logic,
        probe::Probe,
    },
    fpga::toolchains::{ecp5, icestorm, vivado},
};

use super::PortAtom;
use crate::netlist::Port;

/// A port of one bit, and its pin.
pub(crate) struct Placed<'a> {
    pub port: Port,
    pub pin: &'a str,
    pub io_standard: &'a str,
    /// The rate of a clock.
    pub mhz: Option<f64>,
}

impl Placed<'_> {
    fn location(&self) -> Option<Constraint> {
        Some(Constraint::Location(self.pin.to_owned()))
    }

    fn period(&self) -> Option<Constraint> {
        self.mhz.map(|mhz| {
            Constraint::Timing(Timing::Periodic(PeriodicTiming {
                net: self.port.name.clone(),
                period_nanoseconds: 1000.0 / mhz,
                duty_cycle: 50.0,
            }))
        })
    }
}

struct Pins<'a> {
    placed: &'a [Placed<'a>],
    constraints: fn(&Placed) -> Vec<Option<Constraint>>,
}

impl Logic for Pins<'_> {
    fn update(&mut self) {}
}

impl Block for Pins<'_> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_start_scope(name, self);
        for placed in self.placed {
            let constraints: Vec<_> = (self.constraints)(placed).into_iter().flatten().collect();
            probe.visit_atom(&placed.port.name, &PortAtom(&placed.port, &constraints));
        }
        probe.visit_end_scope(name, self);
    }
}

pub(crate) fn pcf(placed: &[Placed]) -> String {
    icestorm::generate_pcf(&Pins {
        placed,
        constraints: |placed| {
            let line = |mhz| format!("set_frequency {} {mhz}", placed.port.name);
            vec![
                placed.location(),
                placed.mhz.map(line).map(Constraint::Custom),
            ]
        },
    })
}

pub(crate) fn lpf(placed: &[Placed]) -> String {
    ecp5::generate_lpf(&Pins {
        placed,
        constraints: |placed| {
            let standard = Constraint::Custom(format!(
                "IOBUF PORT \"{}\" IO_TYPE={}",
                placed.port.name, placed.io_standard
            ));
            vec![placed.location(), Some(standard), placed.period()]
        },
    })
}

pub(crate) fn xdc(placed: &[Placed]) -> String {
    let text = vivado::generate_xdc(&Pins {
        placed,
        constraints: |placed| {
            let standard = Constraint::Kind(SignalType::Custom(placed.io_standard.to_owned()));
            vec![placed.location(), Some(standard), placed.period()]
        },
    });
    text.trim_end().to_owned() + "\n"
}
