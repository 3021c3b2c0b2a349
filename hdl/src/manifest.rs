//! `manifest.json`: what a program needs to know to drive a generated unit.

use std::collections::BTreeMap;

use grossfloat_golden::{Format, Op, Rounding};
use serde::{Deserialize, Serialize};

use crate::{
    Block, Clock, Config, Design, Field, Interface,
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

/// The arguments from which a unit was generated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameters {
    pub t: u32,
    #[serde(rename = "T")]
    pub big_t: u32,
    pub exp_bits: u32,
    pub lanes: usize,
    pub ops: Vec<String>,
    pub dsp: String,
    /// The ECP5's DSP blocks are instantiated, with their own registers.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub dsp_registers: bool,
    /// It means nothing where there is a clock.
    pub pipeline: String,
    /// The rate in MHz that the unit is pipelined to, and the fabric on which.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clock: Option<serde_json::Number>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fabric: Option<String>,
    pub name: String,
    pub tag_bits: usize,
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
        if self.manifest_version != Self::VERSION {
            return Err(ManifestError::Version(self.manifest_version));
        }
        let config = self.parameters.config();
        config.map_err(|cause| ManifestError::Parameters(cause.to_string()))
    }
}

impl Parameters {
    fn of(config: &Config) -> Self {
        let format = config.format();
        let (clock, fabric) = Clock::record(config.clock());
        Self {
            t: format.t(),
            big_t: format.big_t(),
            exp_bits: format.exp_bits(),
            lanes: config.lanes(),
            ops: config.ops().map(|op| op.name().to_owned()).collect(),
            dsp: config.dsp().to_string(),
            dsp_registers: config.has_dsp_registers(),
            pipeline: config.pipeline().to_string(),
            clock,
            fabric,
            name: config.name().to_owned(),
            tag_bits: config.tag_bits(),
        }
    }

    fn config(&self) -> Result<Config, Box<dyn std::error::Error>> {
        let ops: Result<Vec<Op>, _> = self.ops.iter().map(|name| name.parse()).collect();
        let config = Config::new(Format::new(self.t, self.big_t, self.exp_bits)?)
            .with_lanes(self.lanes)?
            .with_ops(ops?)?
            .with_dsp(self.dsp.parse()?)
            .with_dsp_registers(self.dsp_registers)?
            .with_pipeline(self.pipeline.parse()?)
            .with_name(&self.name)?
            .with_tag_bits(self.tag_bits)?;
        // A stored clock stands, whatever a later delay model makes of it.
        let clock = Clock::recorded(self.clock.as_ref(), self.fabric.as_deref())?;
        Ok(config.clocked(clock))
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
