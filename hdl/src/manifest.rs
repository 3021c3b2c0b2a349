//! `manifest.json`: what a program needs to know to drive a generated unit.

use std::collections::BTreeMap;

use grossfloat_golden::{Op, Rounding};
use serde::{Deserialize, Serialize};

use crate::{
    Block, Config, Design, Field, Interface, Parameters,
    bus::{RegisterMap, StreamLayout},
    netlist::Port,
};

/// A unit's parameters, ports, codes and timing, from the same definitions as its Verilog.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The version of this file's format.
    pub manifest_version: u32,
    /// The program that wrote it, with its version.
    pub generator: String,
    pub parameters: Parameters,
    /// The unit's module.
    pub top: String,
    /// The unit's Verilog files, within `rtl`.
    pub files: Vec<String>,
    pub ports: Vec<Port>,
    /// The fields of a number in `req_a`, `req_b`, `req_c` and `rsp_result`.
    pub number: BTreeMap<String, Field>,
    pub kinds: BTreeMap<String, u8>,
    pub modes: BTreeMap<String, u8>,
    /// The bit of each flag in `rsp_flags`.
    pub flags: BTreeMap<String, u8>,
    /// The answers of `cmp`.
    pub orders: BTreeMap<String, u8>,
    pub operations: Vec<Operation>,
    /// The most requests that can be awaiting their responses.
    pub capacity: usize,
    /// The lanes in the Verilog, which may be fewer than the parameters ask for. This and the
    /// next two are absent from older manifests.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lanes_built: Option<usize>,
    /// The products in the Verilog, each of which fits a DSP block.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub multipliers: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub register_bits: Option<usize>,
    /// The blocks that can be used alone, by module name.
    pub blocks: BTreeMap<String, Vec<Port>>,
    /// The AXI4-Stream wrapper.
    pub stream: StreamLayout,
    /// The registers of the AXI4-Lite coprocessor.
    pub coprocessor: RegisterMap,
}

/// An operation's code and timing. Entry `n-1` of a list is a bound for `n` digits, as
/// [`Design::latency`] counts them, and some request takes that long.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Operation {
    pub name: String,
    pub code: u8,
    /// The cycles from a request to its response, in an idle unit.
    pub latency: Vec<usize>,
    /// The cycles from a request to the next. For `div` and `sqrt`, which overlap, it is a bound
    /// on the average over a long run.
    pub issue_interval: Vec<usize>,
}

/// A manifest that describes no unit this program knows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ManifestError {
    #[error("manifest_version is {0}, and this program reads version {known}", known = Manifest::VERSION)]
    Version(u32),
    #[error("in its parameters: {0}")]
    Parameters(String),
}

impl Manifest {
    pub const VERSION: u32 = 1;

    pub fn new(config: &Config) -> Self {
        Self::of(&Design::new(config))
    }

    /// The manifest of a design that is already built.
    pub fn of(design: &Design) -> Self {
        let config = design.config();
        let (layout, size) = (Interface::new(config), design.top().size());
        let blocks = Block::ALL
            .into_iter()
            .filter_map(|block| design.block(block));
        Self {
            manifest_version: Self::VERSION,
            generator: concat!("grossfloat ", env!("CARGO_PKG_VERSION")).to_owned(),
            parameters: Parameters::of(config),
            top: design.top().name().to_owned(),
            files: design.files().into_iter().map(|file| file.name).collect(),
            ports: design.top().ports().to_vec(),
            number: by_name([
                ("digits", layout.digits),
                ("exponent", layout.exponent),
                ("len", layout.len),
                ("kind", layout.kind),
                ("sign", layout.sign),
            ]),
            kinds: by_name(Interface::KINDS),
            modes: by_name(Rounding::ALL.map(|mode| (mode.name(), mode.code()))),
            flags: by_name(Interface::FLAGS.into_iter().zip(0..)),
            orders: by_name(Interface::ORDERS),
            operations: config.ops().map(|op| Operation::of(design, op)).collect(),
            capacity: design.capacity(),
            lanes_built: Some(design.lanes()),
            multipliers: Some(size.multipliers),
            register_bits: Some(size.register_bits),
            blocks: by_name(blocks.map(|block| (block.name(), block.ports().to_vec()))),
            stream: StreamLayout::new(config),
            coprocessor: RegisterMap::new(config),
        }
    }

    /// The configuration that generates this unit.
    pub fn config(&self) -> Result<Config, ManifestError> {
        Self::check_version(self.manifest_version)?;
        let config = Config::from_spec::<Box<dyn std::error::Error>>(&self.parameters.spec());
        config.map_err(|cause| ManifestError::Parameters(cause.to_string()))
    }

    /// Refuses a manifest, of any architecture, whose format this program does not know.
    pub fn check_version(version: u32) -> Result<(), ManifestError> {
        match version {
            Self::VERSION => Ok(()),
            other => Err(ManifestError::Version(other)),
        }
    }
}

impl Operation {
    fn of(design: &Design, op: Op) -> Self {
        Self {
            name: op.name().to_owned(),
            code: op.code(),
            latency: (1..).map_while(|len| design.latency(op, len)).collect(),
            issue_interval: (1..)
                .map_while(|len| design.longest_interval(op, len))
                .collect(),
        }
    }
}

fn by_name<'a, V>(entries: impl IntoIterator<Item = (&'a str, V)>) -> BTreeMap<String, V> {
    let owned = |(name, value): (&str, V)| (name.to_owned(), value);
    entries.into_iter().map(owned).collect()
}
