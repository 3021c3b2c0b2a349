//! A design of any architecture, and its Verilog under Verilator.

use std::{any::Any, ops::Deref, path::Path, sync::OnceLock};

use grossfloat_golden::Format;
use grossfloat_hdl::{Manifest, Spec};
use grossfloat_ports::Connection;
use grossfloat_testbench::{
    Campaign, Simulation, Sources, Summary, read_manifest, verilator::Effort,
};
use serde::Deserialize;

use crate::{Architecture, Error, architecture};

/// From this many operations on, an optimized simulator repays its longer build.
const LONG_RUN: u64 = 25_000;

/// A design that can be built. It has the methods of its [`Architecture`] too.
#[derive(Debug)]
pub struct Design {
    architecture: Box<dyn Architecture>,
    sources: OnceLock<Sources>,
}

/// What the manifests of all architectures have in common.
#[derive(Deserialize)]
struct Head {
    manifest_version: u32,
    #[serde(deserialize_with = "Spec::recorded")]
    parameters: Spec,
}

impl Design {
    /// Checks the options against the format and against each other. A clock is taken as it is:
    /// [`Options`](crate::Options) checks that it is within reach.
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        Ok(Self {
            architecture: architecture::new(spec)?,
            sources: OnceLock::new(),
        })
    }

    /// Takes the Verilog of a generated folder as it is, with its manifest's parameters.
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let design = read_manifest(folder, |head: Head| {
            Manifest::check_version(head.manifest_version).map_err(|cause| cause.to_string())?;
            Self::new(&head.parameters).map_err(|cause| format!("in its parameters: {cause}"))
        })?;
        let sources = Sources::read(folder, &design.module_name())?;
        Ok(design.with_sources(sources))
    }

    /// Other Verilog that should behave as this design does, such as a synthesized netlist.
    #[must_use]
    pub fn with_sources(self, sources: Sources) -> Self {
        let sources = sources.into();
        Self { sources, ..self }
    }

    /// The Verilog, which is generated unless it was read or given.
    pub fn sources(&self) -> &Sources {
        self.sources.get_or_init(|| Sources::of(&self.top()))
    }

    /// The format of its numbers.
    pub fn format(&self) -> Format {
        self.spec().format().expect("the spec was checked")
    }

    /// The name of the top module.
    pub fn module_name(&self) -> String {
        let prefix = self.spec().name.unwrap_or_default();
        format!("{prefix}_{}", self.top_suffix())
    }

    /// The architecture's own type, if it is `T`, for what only that architecture can do.
    pub fn config<T: Architecture>(&self) -> Option<&T> {
        (self.architecture.as_ref() as &dyn Any).downcast_ref()
    }

    /// Whether the two have the same logic. A design with a fixed pipeline only records its clock.
    ///
    /// ```
    /// use grossfloat::{Arch, Design, Format, Options, Spec};
    ///
    /// let engine = Design::new(&Spec::new(Arch::Engine, Format::default()))?;
    /// let with = |options: Options| options.build(engine.spec());
    /// assert!(with(Options::new().clock(75.0))?.is_built_like(&engine));
    /// assert!(!with(Options::new().set("cores", 2))?.is_built_like(&engine));
    /// # Ok::<(), grossfloat::Error>(())
    /// ```
    pub fn is_built_like(&self, other: &Self) -> bool {
        let logic = |design: &Self| match design.is_pipelined_to_clock() {
            true => {
                // A kernel's file may have any name.
                let mut spec = design.spec();
                spec.kernel = None;
                spec
            }
            false => design.spec().with_clock(None),
        };
        logic(self) == logic(other)
    }

    /// Runs `verilator --lint-only -Wall`, for which any warning is an error.
    pub fn lint(&self) -> Result<(), Error> {
        Ok(self.sources().lint()?)
    }

    /// Builds a simulator and starts it. With a `waveform`, it writes the whole run to that VCD file.
    pub fn start(&self, effort: Effort, waveform: Option<&Path>) -> Result<Connection, Error> {
        Ok(self.connect(&self.simulation(effort, waveform)?)?)
    }

    /// Compares it with the model, under back-pressure, resets and malformed requests. `progress`
    /// is told how many operations have been compared. A mismatch is in the summary, and no error.
    pub fn verify(&self, campaign: &Campaign, progress: impl FnMut(u64)) -> Result<Summary, Error> {
        let effort = match campaign.count() {
            LONG_RUN.. => Effort::Optimized,
            _ => Effort::Quick,
        };
        Ok(campaign.verify(&**self, &self.simulation(effort, None)?, progress)?)
    }

    /// Simulates again the 1000 cycles before the failure in `summary`, or else the first 1000, and
    /// writes them to a VCD file.
    pub fn write_waveform(
        &self,
        campaign: &Campaign,
        summary: &Summary,
        path: &Path,
    ) -> Result<(), Error> {
        let traced = self.simulation(Effort::Quick, Some(path))?;
        Ok(campaign.trace(&**self, &traced, summary.failure.as_ref())?)
    }

    fn simulation(&self, effort: Effort, waveform: Option<&Path>) -> Result<Simulation, Error> {
        let built = Simulation::build(self.sources(), &self.channels(), effort, waveform);
        Ok(built?)
    }
}

impl Deref for Design {
    type Target = dyn Architecture;

    fn deref(&self) -> &Self::Target {
        self.architecture.as_ref()
    }
}
