//! `manifest.json` of a design with packet ports.

use std::{collections::BTreeMap, fmt};

use grossfloat_golden::{Format, FormatError};
use serde::{Deserialize, Serialize};

use crate::{
    Arch, Clock, ClockError, Field, Manifest, ManifestError,
    netlist::{Definition, Port},
};

/// The arguments from which a design is generated. `None` asks for the architecture's default.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameters {
    pub arch: Arch,
    pub t: u32,
    #[serde(rename = "T")]
    pub big_t: u32,
    pub exp_bits: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lanes: Option<usize>,
    /// Names of operations, `dot` and `sum` among them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ops: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dsp: Option<String>,
    /// An engine instantiates the ECP5's DSP blocks, with their own registers.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub dsp_registers: bool,
    /// The same for its block RAMs.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub ram_registers: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The bits that the digit-serial unit's accumulator spans.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cores: Option<usize>,
    /// The rate in MHz that the design is meant for, and the fabric on which. They change no logic.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock: Option<serde_json::Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fabric: Option<String>,
}

impl Parameters {
    /// The defaults of an architecture.
    pub fn new(arch: Arch, format: Format) -> Self {
        Self {
            arch,
            t: format.t(),
            big_t: format.big_t(),
            exp_bits: format.exp_bits(),
            lanes: None,
            ops: None,
            dsp: None,
            dsp_registers: false,
            ram_registers: false,
            name: None,
            window: None,
            cores: None,
            clock: None,
            fabric: None,
        }
    }

    /// Records the clock that the design is meant for, or none.
    #[must_use]
    pub fn with_clock(self, clock: Option<Clock>) -> Self {
        let (clock, fabric) = Clock::record(clock);
        Self {
            clock,
            fabric,
            ..self
        }
    }

    pub fn clock(&self) -> Result<Option<Clock>, ClockError> {
        Clock::recorded(self.clock.as_ref(), self.fabric.as_deref())
    }

    pub fn format(&self) -> Result<Format, FormatError> {
        Format::new(self.t, self.big_t, self.exp_bits)
    }
}

/// The options that ask for this design on the command line.
impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            arch,
            t,
            big_t,
            exp_bits,
            ..
        } = self;
        write!(f, "--arch {arch} --t {t} --T {big_t} --exp-bits {exp_bits}")?;
        let options = [
            ("name", self.name.clone()),
            ("cores", self.cores.map(|cores| cores.to_string())),
            ("lanes", self.lanes.map(|lanes| lanes.to_string())),
            ("window", self.window.map(|bits| bits.to_string())),
            ("dsp", self.dsp.clone()),
            ("clock", self.clock.as_ref().map(ToString::to_string)),
            ("ops", self.ops.as_ref().map(|ops| ops.join(","))),
        ];
        let mut given = options
            .iter()
            .filter_map(|(name, value)| Some((name, value.as_ref()?)));
        given.try_for_each(|(name, value)| write!(f, " --{name} {value}"))?;
        let flags = [("dsp", self.dsp_registers), ("ram", self.ram_registers)];
        let mut given = flags.iter().filter(|(_, is_set)| *is_set);
        given.try_for_each(|(block, _)| write!(f, " --{block}-registers"))
    }
}

/// What an architecture says of one design.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Description {
    /// With every default filled in.
    pub parameters: Parameters,
    pub packets: Vec<PacketLayout>,
    /// Tables of codes, such as `operations`, `modes` and `kinds`.
    pub codes: BTreeMap<String, BTreeMap<String, u64>>,
    /// Sizes and bounds, such as `max_terms`.
    pub limits: BTreeMap<String, u64>,
    /// Paragraphs for the datasheet, in Markdown.
    pub notes: Vec<String>,
}

impl Description {
    pub fn new(parameters: Parameters) -> Self {
        Self {
            parameters,
            packets: Vec::new(),
            codes: BTreeMap::new(),
            limits: BTreeMap::new(),
            notes: Vec::new(),
        }
    }

    /// Adds a table of codes.
    pub fn with_codes<N: Into<String>, C: Into<u64>>(
        mut self,
        table: &str,
        codes: impl IntoIterator<Item = (N, C)>,
    ) -> Self {
        let entry = |(name, code): (N, C)| (name.into(), code.into());
        let codes = codes.into_iter().map(entry).collect();
        self.codes.insert(table.to_owned(), codes);
        self
    }
}

/// One kind of packet, or a run of beats that several kinds hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PacketLayout {
    pub name: String,
    pub summary: String,
    pub beats: Vec<Beat>,
}

/// A beat of a packet, or a run of like beats.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Beat {
    pub name: String,
    /// How many there are, in words: `1`, or `one for each digit`.
    pub count: String,
    pub fields: Vec<BeatField>,
}

/// Adjacent bits of a beat.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BeatField {
    pub name: String,
    #[serde(flatten)]
    pub bits: Field,
    pub holds: String,
}

impl PacketLayout {
    pub fn new(name: &str, summary: &str) -> Self {
        Self {
            name: name.to_owned(),
            summary: summary.to_owned(),
            beats: Vec::new(),
        }
    }

    /// Adds a beat, with the name, the bits and the meaning of each field.
    pub fn beat(mut self, name: &str, count: &str, fields: &[(&str, Field, &str)]) -> Self {
        let field = |&(name, bits, holds): &(&str, Field, &str)| BeatField {
            name: name.to_owned(),
            bits,
            holds: holds.to_owned(),
        };
        self.beats.push(Beat {
            name: name.to_owned(),
            count: count.to_owned(),
            fields: fields.iter().map(field).collect(),
        });
        self
    }
}

/// A design's parameters, ports, packets and codes, from the same definitions as its Verilog.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StreamManifest {
    /// The version of this file's format.
    pub manifest_version: u32,
    /// The program that wrote it, with its version.
    pub generator: String,
    /// The design's module.
    pub top: String,
    /// The Verilog files, within `rtl`.
    pub files: Vec<String>,
    pub ports: Vec<Port>,
    #[serde(flatten)]
    pub description: Description,
}

impl StreamManifest {
    pub fn new(top: &Definition, description: Description) -> Self {
        Self {
            manifest_version: Manifest::VERSION,
            generator: concat!("grossfloat ", env!("CARGO_PKG_VERSION")).to_owned(),
            top: top.name().to_owned(),
            files: top.files().into_iter().map(|file| file.name).collect(),
            ports: top.ports().to_vec(),
            description,
        }
    }

    /// The parameters, if this program knows the file's version.
    pub fn parameters(&self) -> Result<&Parameters, ManifestError> {
        match self.manifest_version {
            Manifest::VERSION => Ok(&self.description.parameters),
            other => Err(ManifestError::Version(other)),
        }
    }
}
