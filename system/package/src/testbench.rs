//! A Verilog testbench that carries its vectors, for a simulator with no Rust beside it.

use grossfloat_golden::Op;
use grossfloat_hdl::{Design, Interface, Manifest, netlist::SourceFile};
use grossfloat_ports::Ports;
use minijinja::context;

use crate::{
    longest_latency, render,
    vectors::{self, built_op},
};

/// Longer than any pipeline, from which a stray response might come.
const LONGEST_QUIET: usize = 100;

pub(crate) fn testbench(design: &Design, manifest: &Manifest) -> SourceFile {
    let config = design.config();
    let interface = Interface::new(config);
    let (inputs, outputs) = (interface.request_ports(), interface.response_ports());
    let (model, requests) = (Ports::new(config), vectors::requests(design));
    let vectors = requests.iter().map(|request| {
        let response = model.expected(request);
        let [a, b, c] = &request.operands;
        let (op, mode) = (request.op.into(), request.mode.into());
        let asked = [
            &[op],
            &[mode],
            &[request.digits as u64],
            &[request.tag],
            &a[..],
            b,
            c,
        ];
        let (flags, cancelled) = (response.flags.into(), response.cancelled);
        let answered = [
            &response.result[..],
            &[flags],
            &[cancelled],
            &[response.tag],
        ];
        (
            built_op(config, request).map_or("no operation of this unit", Op::name),
            concatenation(&inputs, &asked),
            concatenation(&outputs, &answered),
        )
    });

    let names = |ports: &[(&str, usize)]| braced(ports.iter().map(|port| port.0.into()));
    let bits = |ports: &[(&str, usize)]| ports.iter().map(|port| port.1).sum::<usize>();
    let slowest = longest_latency(manifest);
    let values = context! {
        top => manifest.top,
        ports => Vec::from_iter(manifest.ports.iter().map(|port| &port.name)),
        wires => [&inputs[..], &outputs[..]].concat(),
        vectors => Vec::from_iter(vectors),
        request_bits => bits(&inputs),
        response_bits => bits(&outputs),
        request_ports => names(&inputs),
        response_ports => names(&outputs),
        // A division shares the array with whatever follows it.
        patience => manifest.capacity * slowest + 1000,
        quiet => slowest.min(LONGEST_QUIET),
    };
    SourceFile {
        name: format!("{}_tb.v", manifest.top),
        text: render(include_str!("../templates/testbench.v"), values),
    }
}

/// A literal for each port. A value has its lowest 64 bits first.
fn concatenation(ports: &[(&str, usize)], values: &[&[u64]]) -> String {
    let literals = ports.iter().zip(values).map(|((_, width), value)| {
        let digits: String = value
            .iter()
            .rev()
            .map(|item| format!("{item:016x}"))
            .collect();
        format!("{width}'h{:0>1}", digits.trim_start_matches('0'))
    });
    braced(literals)
}

fn braced(items: impl Iterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(items).join(", "))
}
