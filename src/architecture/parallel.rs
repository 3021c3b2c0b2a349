//! A whole number in each cycle, on wide ports.

use std::rc::Rc;

use grossfloat_files::folder::Output;
use grossfloat_flow::Shortage;
use grossfloat_hdl::{Config, Design, Fabric, Spec, netlist::Definition, stream::StreamDesign};
use grossfloat_ports::{Connection, Host, UnitHost};

use super::{Architecture, Outline};
use crate::Error;

pub(super) fn new(spec: &Spec) -> Result<Box<dyn Architecture>, Error> {
    Ok(Box::new(Config::from_spec::<Error>(spec)?))
}

impl Architecture for Config {
    fn top_suffix(&self) -> &'static str {
        "fpu"
    }

    fn top(&self) -> Rc<Definition> {
        Design::new(self).top().clone()
    }

    fn files(&self) -> Output {
        grossfloat_package::package(self)
    }

    fn outline(&self) -> Outline {
        let (design, lengths) = (Design::new(self), [1, self.format().max_digits()]);
        let cycles = |op| lengths.map(|digits| design.latency(op, digits));
        let cycles = || self.ops().flat_map(cycles).flatten();
        let extremes = cycles().min().zip(cycles().max());
        Outline {
            lanes: Some(design.lanes()),
            latency: extremes.map(|(least, most)| least..=most),
            ..Outline::of(design.top())
        }
    }

    fn highest_mhz(&self, fabric: Fabric) -> f64 {
        self.highest_clock(fabric).mhz()
    }

    fn is_pipelined_to_clock(&self) -> bool {
        true
    }

    fn advice(&self, shortage: &Shortage) -> String {
        let other = "The area of --arch digit-serial does not grow with T.";
        format!("{} {other}", shortage.advice(self))
    }

    fn stream_design(&self) -> Option<Box<dyn StreamDesign>> {
        None
    }

    fn host(&self, connection: Connection) -> Result<Box<dyn Host>, Error> {
        Ok(Box::new(UnitHost::new(connection.into_unit()?)))
    }
}
