//! A board's link that names itself in its errors, and says at the end if it had to retry.

use grossfloat_board::Statistics;
use grossfloat_hdl::Config;
use grossfloat_ports::{
    Request, Response, Unit, UnitError,
    stream::{Link, Packet},
};

use crate::output;

pub struct NamedLink<L> {
    name: String,
    link: L,
    statistics: fn(&L) -> Statistics,
}

impl<L> NamedLink<L> {
    pub fn new(name: &str, link: L, statistics: fn(&L) -> Statistics) -> Self {
        Self {
            name: name.to_owned(),
            link,
            statistics,
        }
    }

    fn named<T>(
        &mut self,
        act: impl FnOnce(&mut L) -> Result<T, UnitError>,
    ) -> Result<T, UnitError> {
        act(&mut self.link).map_err(|error| UnitError::link(format!("{}: {error}", self.name)))
    }
}

impl<L: Unit> Unit for NamedLink<L> {
    fn config(&self) -> &Config {
        self.link.config()
    }

    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError> {
        self.named(|link| link.offer(requests, responses))
    }
}

impl<L: Link> Link for NamedLink<L> {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
        self.named(|link| link.send(packet))
    }

    fn receive(&mut self) -> Result<Packet, UnitError> {
        self.named(L::receive)
    }

    fn allow_silence(&mut self, cycles: u64) {
        self.link.allow_silence(cycles);
    }
}

impl<L> Drop for NamedLink<L> {
    fn drop(&mut self) {
        let (name, retries) = (&self.name, (self.statistics)(&self.link).retries);
        if retries > 0 {
            output::note(format_args!(
                "{name}: requests sent again after a fault on the line: {retries}"
            ));
        }
    }
}
