//! A finished module.

use std::{collections::BTreeMap, rc::Rc};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Input,
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Port {
    pub name: String,
    pub direction: Direction,
    pub width: usize,
    /// The cycles by which a pipelined output follows the inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latency: Option<usize>,
}

/// A file to be written, by its name within its folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
}

/// A module's ports and Verilog, with those of the modules that it instantiates.
#[derive(Debug)]
pub struct Definition {
    pub(super) name: String,
    /// The clock first and then the reset, where the module has them.
    pub(super) ports: Vec<Port>,
    pub(super) clock: Option<&'static str>,
    pub(super) has_reset: bool,
    pub(super) text: String,
    pub(super) children: Vec<Rc<Definition>>,
}

impl Definition {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn ports(&self) -> &[Port] {
        &self.ports
    }

    /// Whether the module has a port `rst` that an instance connects by itself.
    pub fn has_reset(&self) -> bool {
        self.has_reset
    }

    /// The ports other than the clock and the reset.
    pub fn data_ports(&self) -> impl Iterator<Item = &Port> {
        self.ports
            .iter()
            .skip(usize::from(self.clock.is_some()) + usize::from(self.has_reset))
    }

    pub fn port(&self, name: &str) -> Option<&Port> {
        self.ports.iter().find(|port| port.name == name)
    }

    /// This module or the one below it that has this name.
    pub fn find(&self, name: &str) -> Option<&Definition> {
        self.modules().remove(name)
    }

    /// A file for this module and for each below it, in the order of their names.
    pub fn files(&self) -> Vec<SourceFile> {
        let file = |module: &Definition| SourceFile {
            name: format!("{}.v", module.name),
            text: module.text.clone(),
        };
        self.modules().into_values().map(file).collect()
    }

    fn modules(&self) -> BTreeMap<&str, &Definition> {
        let mut found = BTreeMap::new();
        let mut waiting = vec![self];
        while let Some(module) = waiting.pop() {
            match found.insert(module.name(), module) {
                Some(twin) => assert!(
                    twin.text == module.text,
                    "two modules are named `{}`",
                    module.name
                ),
                None => waiting.extend(module.children.iter().map(Rc::as_ref)),
            }
        }
        found
    }
}
