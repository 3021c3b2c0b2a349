//! Joins the responses of the cores and of the parser into one stream.

use super::rotated;
use crate::{
    engine::shape::{Offer, Shape},
    netlist::{Child, Module, Signal, bundle},
    parts::wiring::{Wiring, set_or_clear},
};

const DESCRIPTION: &str = "\
Passes on a whole packet from each source in turn. A beat takes two cycles, so that no handshake
has to cross the chip and come back in one.";

bundle! {
    struct Merged {
        response: Offer,
        takes: Signal,
    }
}

/// The stream, and for each offer whether it is taken if it is valid.
pub fn merge(parent: &Module, shape: &Shape, offers: &[Offer], ready: &Signal) -> (Offer, Signal) {
    let m = Child::new(parent, &shape.module_name("merger"), DESCRIPTION);
    let take = |(at, offer)| m.take(&format!("offer_{at}"), offer);
    let offers: Vec<Offer> = offers.iter().enumerate().map(take).collect();
    let ready = m.take("ready", ready);

    let source = m.state("source", offers.len());
    m.set_reset(&source, Signal::constant(1, 1).zero_extend(offers.len()));
    let sources: Vec<Signal> = (0..offers.len()).map(|at| source.bit(at)).collect();
    let offered = Offer::selected(&sources.iter().zip(&offers).collect::<Vec<_>>());
    let [valid, in_packet] = ["valid", "in_packet"].map(|name| m.control(name, 1));
    let takes = m.wire("takes_beat", &offered.valid & !&valid);
    set_or_clear(&m, &valid, &takes, ready);
    m.update_when(&in_packet, &takes, !&offered.last);
    let moves_on = (offered.valid).mux(&offered.last & !&valid, !&in_packet);
    m.update_when(&source, moves_on, rotated(&source));

    let merged = Merged {
        takes: &source & (!&valid).repeat(offers.len()),
        response: Offer {
            data: m.register_when("data", &!&valid, &offered.data),
            last: m.register_when("last", &!&valid, &offered.last),
            valid,
        },
    };
    let Merged { response, takes } = m.give("merger", "", &merged);
    (response, takes)
}
