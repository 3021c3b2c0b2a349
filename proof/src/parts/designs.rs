//! Generated designs as circuits.

use grossfloat_golden::Format;
use grossfloat_hdl::{
    Arch, KernelText, Spec,
    engine::{EngineConfig, EngineDesign},
    kernel_core::{CoreConfig, CoreDesign},
    netlist::Definition,
    stream::StreamDesign,
};
use grossfloat_ports::kernel_core::load;

use crate::{circuit::Circuit, netlist::Verilog};

/// Some text of a design's Verilog, and what takes its place.
pub type Edit<'a> = [&'a str; 2];

pub const AS_IT_IS: Edit = ["", ""];

pub fn circuit_of(module: &Definition, [old, new]: Edit) -> Circuit {
    let mut files = module.files();
    assert!(files.iter().any(|file| file.text.contains(old)), "{old}");
    for file in &mut files {
        file.text = file.text.replace(old, new);
    }
    let verilog = Verilog {
        files: (files
            .iter()
            .map(|it| (it.name.as_str(), it.text.as_bytes())))
        .collect(),
        top: module.name(),
        parameters: Vec::new(),
        checks: true,
    };
    let mut circuit = Circuit::default();
    (circuit.add(&verilog.read().unwrap(), "", &[])).unwrap();
    circuit
}

/// The options are pairs of a key and its value.
fn spec(arch: Arch, format: Format, options: &str) -> Spec {
    let mut spec = Spec::new(arch, format);
    for pair in Vec::from_iter(options.split_whitespace()).chunks(2) {
        spec.set(pair[0], pair[1]).unwrap();
    }
    spec
}

pub fn engine_config(options: &str) -> EngineConfig {
    let format = Format::new(7, 1, 8).unwrap();
    EngineConfig::from_spec(&spec(Arch::Engine, format, options)).unwrap()
}

pub fn engine(config: &EngineConfig, edit: Edit) -> Circuit {
    circuit_of(EngineDesign::new(config).top(), edit)
}

pub fn core_config(kernel: &str, options: &str) -> CoreConfig {
    let mut spec = spec(Arch::Dataflow, Format::new(3, 1, 5).unwrap(), options);
    spec.source = Some(KernelText::new(kernel.to_owned(), false));
    CoreConfig::from_spec(&spec, load).unwrap()
}

pub fn core(config: &CoreConfig, edit: Edit) -> Circuit {
    circuit_of(CoreDesign::new(config).top(), edit)
}
