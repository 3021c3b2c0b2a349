//! `manifest.json` of a design with packet ports.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    Field, Manifest, ManifestError, Spec,
    netlist::{Definition, Port},
};

/// What an architecture says of one design.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Description {
    /// With every default filled in.
    #[serde(deserialize_with = "Spec::recorded")]
    pub parameters: Spec,
    pub packets: Vec<PacketLayout>,
    /// Tables of codes, such as `operations`, `modes` and `kinds`.
    pub codes: BTreeMap<String, BTreeMap<String, u64>>,
    /// Sizes and bounds, such as `max_terms`.
    pub limits: BTreeMap<String, u64>,
    /// Paragraphs for the datasheet, in Markdown.
    pub notes: Vec<String>,
}

impl Description {
    pub fn new(parameters: Spec) -> Self {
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
    pub fn parameters(&self) -> Result<&Spec, ManifestError> {
        Manifest::check_version(self.manifest_version).map(|()| &self.description.parameters)
    }
}
