//! A kernel's core behind packets of 64-bit beats, as a board's link carries them.
//!
//! A request is the words of `tdata`, the lowest first, and then one for `tlast`. A response is
//! the same, and then one for `tuser`.

use std::rc::Rc;

use super::config::CoreConfig;
use crate::{
    Spec,
    interface::bits_for,
    netlist::{Definition, Signal, concat},
    parts::wiring::set_or_clear,
    stream::{BEAT_BITS, Description, Inputs, Outputs, StreamDesign},
};

pub struct Linked {
    spec: Spec,
    top: Rc<Definition>,
}

impl StreamDesign for Linked {
    fn top(&self) -> &Rc<Definition> {
        &self.top
    }

    fn description(&self) -> Description {
        Description::new(self.spec.clone())
    }
}

pub fn around(config: &CoreConfig, core: &Rc<Definition>) -> Linked {
    let m = config.target().module(
        "fpu",
        "Gathers each packet into a row, and sends its answer as a packet.",
    );
    let (inputs, layout) = (Inputs::declare(&m), config.layout());
    let [is_awake, has_row, is_sending] =
        ["is_awake", "has_row", "is_sending"].map(|it| m.control(it, 1));
    m.update(&is_awake, Signal::flag(true));
    let request_ready = m.wire("request_ready", is_awake & !&has_row);
    let takes = m.wire("takes", &inputs.valid & &request_ready);
    let row = m.state("row", layout.input_bits().next_multiple_of(BEAT_BITS));
    m.update_when(
        &row,
        &takes & !&inputs.last,
        concat([&inputs.data, &row.above(BEAT_BITS)]),
    );
    let ports = [
        ("s_axis_tvalid", &has_row),
        ("s_axis_tdata", &row.low(layout.input_bits())),
        (
            "s_axis_tlast",
            &m.register_when("row_last", &takes, inputs.data.bit(0)),
        ),
        ("m_axis_tready", &!&is_sending),
    ];
    let core = m.instance("core", core, &ports);
    set_or_clear(&m, &has_row, takes & inputs.last, &core["s_axis_tready"]);

    let words = |port: &str| {
        core[port]
            .untimed()
            .zero_extend(core[port].width().next_multiple_of(BEAT_BITS))
    };
    let answer = concat(["m_axis_tuser", "m_axis_tlast", "m_axis_tdata"].map(words));
    let beats = answer.width() / BEAT_BITS;
    let (rest, sent) = (
        m.state("answer", answer.width()),
        m.state("sent", bits_for(beats)),
    );
    let (moves, last) = (
        !&is_sending | &inputs.response_ready,
        sent.is(beats as u64 - 1),
    );
    m.update_when(
        &rest,
        &moves,
        is_sending.mux(rest.shift_right(BEAT_BITS), answer),
    );
    m.update_when(&sent, &moves, sent.plus(1).when(&is_sending));
    m.update_when(
        &is_sending,
        moves,
        is_sending.mux(!&last, core["m_axis_tvalid"].untimed()),
    );
    let outputs = Outputs {
        valid: is_sending,
        data: rest.low(BEAT_BITS),
        last,
        request_ready,
    };
    outputs.declare(&m);
    Linked {
        spec: config.spec().clone(),
        top: m.finish(),
    }
}
