//! Verilog as Yosys reads it: flat, in cells of whole words, and not optimized.

use std::{collections::BTreeMap, fs};

use grossfloat_flow::tools::{self, YOSYS};
use serde::Deserialize;

use crate::error::{ProofError, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(untagged)]
pub enum Bit {
    Wire(usize),
    /// `0`, `1`, `x` or `z`.
    Constant(char),
}

#[derive(Deserialize)]
pub struct Net {
    pub bits: Vec<Bit>,
    hide_name: u8,
    attributes: BTreeMap<String, String>,
}

#[derive(Deserialize)]
pub struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    parameters: BTreeMap<String, String>,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    connections: BTreeMap<String, Vec<Bit>>,
}

impl Cell {
    pub fn port(&self, name: &str) -> &[Bit] {
        self.connections.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn outputs(&self) -> impl Iterator<Item = &Bit> {
        let ports = self.port_directions.iter();
        let outputs = ports.filter(|(_, direction)| *direction != "input");
        outputs.flat_map(|(name, _)| self.port(name))
    }

    pub fn number(&self, parameter: &str) -> Option<usize> {
        usize::from_str_radix(self.parameters.get(parameter)?, 2).ok()
    }

    pub fn has(&self, parameter: &str) -> bool {
        (self.parameters.get(parameter)).is_some_and(|bits| bits.contains('1'))
    }
}

#[derive(Deserialize)]
pub struct Netlist {
    pub cells: BTreeMap<String, Cell>,
    netnames: BTreeMap<String, Net>,
    ports: BTreeMap<String, Port>,
}

#[derive(Deserialize)]
struct Port {
    direction: String,
}

#[derive(Deserialize)]
struct Written {
    modules: BTreeMap<String, Netlist>,
}

/// Files, and the module in them that is wanted.
pub struct Verilog<'a> {
    pub files: Vec<(&'a str, &'a [u8])>,
    pub top: &'a str,
    pub parameters: Vec<(&'a str, usize)>,
    /// Whether Yosys looks for loops, and for nets with no driver or two. On wide words that is slow.
    pub checks: bool,
}

impl Verilog<'_> {
    /// A module of the proof's own, which only the tests need to check.
    pub fn of_lemmas(text: &str, top: &str, parameters: &[(&str, usize)]) -> Result<Netlist> {
        let verilog = Verilog {
            files: vec![("lemmas.sv", text.as_bytes())],
            top,
            parameters: parameters.to_vec(),
            checks: cfg!(test),
        };
        verilog.read()
    }

    /// `SYNTHESIS` is not defined, so the text is read as a simulator reads it.
    fn script(&self) -> String {
        let has = |ending: &&str| self.files.iter().any(|(name, _)| name.ends_with(ending));
        let read = |ending: &str| {
            let dialect = if ending == ".sv" { "-sv" } else { "" };
            format!("read_verilog -defer -nosynthesis {dialect} -Irtl rtl/*{ending}\n")
        };
        let set = |(name, value): &(&str, usize)| format!(" -chparam {name} {value}");
        format!(
            "{}hierarchy -simcheck -top {}{}\nproc -norom -noopt\n\
             setattr -unset keep_hierarchy\nsetattr -mod -unset keep_hierarchy\nflatten\n\
             memory_collect\nmemory_map -rom-only\nopt_clean\n{}\nwrite_json netlist.json\n",
            String::from_iter([".v", ".sv"].into_iter().filter(has).map(read)),
            self.top,
            String::from_iter(self.parameters.iter().map(set)),
            if self.checks { "check -assert" } else { "" },
        )
    }

    pub fn read(&self) -> Result<Netlist> {
        let mut written: Written = serde_json::from_slice(&self.elaborate()?)?;
        let missing = || <serde_json::Error as serde::de::Error>::missing_field("top module");
        Ok(written.modules.remove(self.top).ok_or_else(missing)?)
    }

    fn elaborate(&self) -> Result<Vec<u8>> {
        let folder = tempfile::tempdir()?;
        let path = |name: &str| folder.path().join(name);
        fs::create_dir(path("rtl"))?;
        for (name, contents) in &self.files {
            fs::write(path("rtl").join(name), contents)?;
        }
        fs::write(path("read.ys"), self.script())?;
        let mut yosys = YOSYS.command()?;
        tools::run(yosys.args(["-q", "-s", "read.ys"]).current_dir(&folder))?;
        Ok(fs::read(path("netlist.json"))?)
    }
}

impl Netlist {
    /// A proof drives these, so nothing else may.
    pub fn check_inputs<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Result<()> {
        let is_input = |name: &&str| self.inputs().any(|input| input == *name);
        match names.into_iter().find(|name| !is_input(name)) {
            Some(name) => Err(ProofError::Unsupported(format!("no input {name}"))),
            None => Ok(()),
        }
    }

    fn ports(&self, direction: &'static str) -> impl Iterator<Item = &str> {
        let ports = self
            .ports
            .iter()
            .filter(move |(_, port)| port.direction == direction);
        ports.map(|(name, _)| name.as_str())
    }

    pub fn inputs(&self) -> impl Iterator<Item = &str> {
        self.ports("input")
    }

    pub fn outputs(&self) -> impl Iterator<Item = &str> {
        self.ports("output")
    }

    pub fn net(&self, name: &str) -> Option<&[Bit]> {
        Some(&self.netnames.get(name)?.bits)
    }

    /// The bits to which `initial` gives a value.
    pub fn initial_values(&self) -> impl Iterator<Item = (Bit, bool)> {
        self.netnames.values().flat_map(|net| {
            let digits = net.attributes.get("init").map_or("", String::as_str);
            let pairs = net.bits.iter().zip(digits.chars().rev());
            pairs.filter_map(|(bit, digit)| Some((*bit, digit.to_digit(2)? == 1)))
        })
    }

    /// The nets that the Verilog names.
    pub fn nets(&self) -> impl Iterator<Item = (&str, &[Bit])> {
        let named = self.netnames.iter().filter(|(_, net)| net.hide_name == 0);
        named.map(|(name, net)| (name.as_str(), net.bits.as_slice()))
    }
}
