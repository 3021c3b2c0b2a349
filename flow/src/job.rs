//! One run of the tools, from Verilog to a report and perhaps a bitstream.

use std::{collections::BTreeMap, fmt, path::PathBuf, rc::Rc};

use grossfloat_hdl::netlist::{Definition, SourceFile};
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::{
    Device, FlowError, Placer, Report, Resource, Shortage, area,
    device::Chip,
    harness,
    netlist::{JsonFile, Netlist},
    nextpnr::{self, ReportFile},
    timing,
    tools::YOSYS,
    workspace::Workspace,
};

const SCRIPT: &str = "synth.ys";
const YOSYS_LOG: &str = "yosys.log";
const NETLIST: &str = "netlist.json";
const NAMES: &str = "names.json";
const NEXTPNR_LOG: &str = "nextpnr.log";
const NEXTPNR_REPORT: &str = "nextpnr.json";
const BITSTREAM: &str = "bitstream";
const REPORT: &str = "report.json";

/// A step of the flow.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    Synthesis,
    Packing,
    Routing,
    Bitstream,
}

/// A design, and how to build it.
#[derive(Clone, Debug)]
pub struct Job {
    device: Device,
    top: String,
    files: Vec<SourceFile>,
    has_harness: bool,
    pins: Option<String>,
    package: Option<String>,
    speed: Option<u8>,
    mhz: Option<f64>,
    placer: Option<Placer>,
    seed: u32,
    until: Stage,
    keep: Option<PathBuf>,
}

/// What a job made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Built {
    pub report: Report,
    /// Present if the job had pins and ran to its end.
    pub bitstream: Option<Vec<u8>>,
}

impl Job {
    /// Builds `top` as it is: out of context where the device allows, unless it is given pins.
    pub fn new(device: Device, top: &str, files: Vec<SourceFile>) -> Self {
        Self {
            device,
            top: top.to_owned(),
            files,
            has_harness: false,
            pins: None,
            package: None,
            speed: None,
            mhz: None,
            placer: None,
            seed: 1,
            until: Stage::Bitstream,
            keep: None,
        }
    }

    /// Builds a module between input and output registers, so that all of it is timed.
    pub fn measure(device: Device, module: &Rc<Definition>) -> Self {
        let top = harness::around(module, device);
        Self {
            has_harness: true,
            ..Self::new(device, top.name(), top.files())
        }
    }

    /// Gives the text of an LPF or PCF file, and so asks for a bitstream.
    pub fn pins(mut self, constraints: impl Into<String>) -> Self {
        self.pins = Some(constraints.into());
        self
    }

    /// The package, as nextpnr names it. The default is CABGA381 on ECP5, and sg48 on the UP5K.
    pub fn package(mut self, package: &str) -> Self {
        self.package = Some(package.to_owned());
        self
    }

    /// An ECP5's speed grade, 6 by default.
    pub fn speed(mut self, grade: u8) -> Self {
        self.speed = Some(grade);
        self
    }

    /// The target for a clock that the pins file leaves open: 120 on ECP5 by default, 24 on iCE40.
    pub fn mhz(mut self, target: f64) -> Self {
        self.mhz = Some(target);
        self
    }

    /// The placer. The default is `Static` on ECP5, and `Heap` on iCE40.
    pub fn placer(mut self, placer: Placer) -> Self {
        self.placer = Some(placer);
        self
    }

    /// The placer's seed, 1 by default.
    pub fn seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// Stops after a stage.
    pub fn until(self, until: Stage) -> Self {
        Self { until, ..self }
    }

    /// Works in this folder and leaves everything there. It must be new, empty or an earlier job's.
    pub fn keep(mut self, folder: impl Into<PathBuf>) -> Self {
        self.keep = Some(folder.into());
        self
    }

    /// A hash of all that decides the outcome: the sources, the tools' versions and their flags.
    pub fn fingerprint(&self) -> Result<String, FlowError> {
        let flags = self.chip().map(|chip| self.nextpnr_flags(chip));
        let sources: Vec<_> = self.files.iter().map(|file| &file.text).collect();
        let all = (self.versions()?, self.script(), flags, &self.pins, sources);
        let hash = Sha256::digest(serde_json::json!(all).to_string());
        Ok(hash[..16]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect())
    }

    /// Runs the tools, and calls `progress` as each stage begins.
    pub fn run(&self, progress: &dyn Fn(Stage)) -> Result<Built, FlowError> {
        self.check()?;
        let work = self.workspace()?;
        progress(Stage::Synthesis);
        let tools = self.versions()?;
        let netlist = self.synthesize(&work)?;
        let mut report = self.synthesis_report(&netlist, tools)?;
        let mut bitstream = None;
        if let Some(chip) = self.chip() {
            report.stage = self.until.min(Stage::Routing);
            progress(report.stage);
            self.place(chip, &work, &netlist, &mut report)?;
            if self.makes_bitstream() {
                report.stage = Stage::Bitstream;
                progress(report.stage);
                let files = [chip.family.routed[1], BITSTREAM];
                work.run(
                    chip.family.packer,
                    &[chip.family.packer_flags, &files].concat(),
                )?;
                bitstream = Some(work.read(BITSTREAM)?);
            }
        }
        work.write(REPORT, &format!("{:#}\n", serde_json::json!(report)))?;
        Ok(Built { report, bitstream })
    }

    /// The chip, if the job goes past synthesis.
    fn chip(&self) -> Option<Chip> {
        let chip = self.device.chip();
        chip.filter(|_| self.until > Stage::Synthesis)
    }

    fn makes_bitstream(&self) -> bool {
        self.pins.is_some() && self.until == Stage::Bitstream
    }

    fn check(&self) -> Result<(), FlowError> {
        let is_plain = |name: &str| {
            name.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_')
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c))
        };
        let names = self.files.iter().map(|file| &file.name);
        let mut names = names.chain([&self.top]).chain(&self.package);
        if let Some(name) = names.find(|name| !is_plain(name)) {
            return Err(FlowError::Name(name.clone()));
        }
        if let Some(mhz) = self.mhz.filter(|mhz| !(1.0..=1000.0).contains(mhz)) {
            return Err(FlowError::Target(mhz));
        }
        if i32::try_from(self.seed).is_err() {
            return Err(FlowError::Seed(self.seed));
        }
        if self.makes_bitstream() && self.device.chip().is_none() {
            return Err(FlowError::NoBackend(self.device));
        }
        Ok(())
    }

    fn workspace(&self) -> Result<Workspace, FlowError> {
        let Some(folder) = &self.keep else {
            return Workspace::temporary();
        };
        let mut stale = vec![
            YOSYS_LOG,
            NETLIST,
            NAMES,
            NEXTPNR_LOG,
            NEXTPNR_REPORT,
            BITSTREAM,
            REPORT,
        ];
        let chips = Device::ALL.iter().filter_map(|device| device.chip());
        stale.extend(chips.flat_map(|chip| [chip.family.pins[1], chip.family.routed[1]]));
        Workspace::kept(folder, &stale)
    }

    /// Also finds a missing tool before any time is spent on the others.
    fn versions(&self) -> Result<BTreeMap<String, String>, FlowError> {
        if let Some(chip) = self.chip().filter(|_| self.makes_bitstream()) {
            chip.family.packer.find()?;
        }
        let nextpnr = self.chip().map(|chip| chip.family.nextpnr);
        let tools = [YOSYS].into_iter().chain(nextpnr);
        tools
            .map(|tool| Ok((tool.name().to_owned(), tool.version()?)))
            .collect()
    }

    fn script(&self) -> String {
        let read = |file: &SourceFile| format!("read_verilog rtl/{}\n", file.name);
        let reads: String = self.files.iter().map(read).collect();
        let (synthesis, top) = (self.device.synthesis_command(), &self.top);
        format!(
            "{reads}{synthesis} -top {top}\nwrite_json {NETLIST}\n\n\
             # Once more, only for the names of the nets.\ndesign -reset\n\
             {reads}hierarchy -top {top}\nproc\nflatten\nwrite_json {NAMES}\n"
        )
    }

    fn synthesize(&self, work: &Workspace) -> Result<Netlist, FlowError> {
        for file in &self.files {
            work.write(&format!("rtl/{}", file.name), &file.text)?;
        }
        work.write(SCRIPT, &self.script())?;
        work.run(YOSYS, &["-q", "-l", YOSYS_LOG, "-s", SCRIPT])?;
        let synthesized = self.read_top(work, NETLIST)?;
        Ok(Netlist::new(synthesized, self.read_top(work, NAMES)?))
    }

    fn read_top<M: DeserializeOwned>(
        &self,
        work: &Workspace,
        file: &'static str,
    ) -> Result<M, FlowError> {
        let mut design: JsonFile<M> = work.read_json(file)?;
        let top = design.modules.remove(&self.top);
        top.ok_or_else(|| FlowError::Output {
            file,
            cause: format!("it has no module {}", self.top),
        })
    }

    fn synthesis_report(
        &self,
        netlist: &Netlist,
        tools: BTreeMap<String, String>,
    ) -> Result<Report, FlowError> {
        timing::refuse_untimed_dsps(netlist)?;
        let total = area::total(netlist);
        let scarcest = Shortage::scarcest(self.device, |resource, _| Some(total.count(resource)));
        if let Some(shortage) = scarcest.filter(Shortage::is_over) {
            return Err(shortage.into());
        }
        let blocks = area::by_instance(netlist, &self.top);
        let harness = blocks.iter().filter(|_| self.has_harness);
        let mut harness = harness.filter(|block| block.instance == self.top);
        Ok(Report {
            device: self.device,
            stage: Stage::Synthesis,
            luts: total.luts,
            ffs: total.ffs,
            dsps: total.dsps,
            brams: total.brams,
            harness_ffs: harness.next().map_or(0, |block| block.ffs),
            fmax_mhz: None,
            fabric_mhz: None,
            target_mhz: None,
            placer: None,
            seed: None,
            critical_path: None,
            slowest: Vec::new(),
            blocks,
            tools,
        })
    }

    fn placer_for(&self, chip: Chip) -> Placer {
        self.placer.unwrap_or(chip.family.placer)
    }

    fn nextpnr_flags(&self, chip: Chip) -> Vec<String> {
        let package = self.package.as_deref().unwrap_or(chip.package);
        let speed = chip.speed.map(|usual| self.speed.unwrap_or(usual));
        let speed = speed.map(|grade| grade.to_string());
        let mhz = self.mhz.unwrap_or(chip.family.mhz).to_string();
        let (size, seed) = (self.device.nextpnr_option(), self.seed.to_string());

        let mut flags = vec![&*size, "--package", package];
        flags.extend(speed.iter().flat_map(|grade| ["--speed", grade]));
        match self.pins {
            Some(_) => flags.extend(chip.family.pins),
            None if chip.family.has_out_of_context => flags.push("--out-of-context"),
            None => {}
        }
        if self.until == Stage::Packing {
            flags.push("--pack-only");
        } else {
            flags.extend(["--placer", self.placer_for(chip).name()]);
            flags.extend(["--seed", &seed, "--freq", &mhz]);
            flags.extend(["--timing-allow-fail", "--detailed-timing-report"]);
        }
        if self.makes_bitstream() {
            flags.extend(chip.family.routed);
        }
        flags.extend(["--json", NETLIST, "--report", NEXTPNR_REPORT]);
        flags.extend(["--quiet", "--log", NEXTPNR_LOG]);
        flags.into_iter().map(str::to_owned).collect()
    }

    fn place(
        &self,
        chip: Chip,
        work: &Workspace,
        netlist: &Netlist,
        report: &mut Report,
    ) -> Result<(), FlowError> {
        if let Some(pins) = &self.pins {
            work.write(chip.family.pins[1], pins)?;
        }
        let outcome = work.run(chip.family.nextpnr, &self.nextpnr_flags(chip));
        let log = work.read_text(NEXTPNR_LOG).unwrap_or_default();
        if let Some(shortage) = self.shortage_in_log(&log) {
            return Err(shortage.into());
        }
        outcome?;
        let placed: ReportFile = work.read_json(NEXTPNR_REPORT)?;
        for (resource, site, _) in chip.sites() {
            if let Some(usage) = placed.utilization.get(site) {
                *report.count_mut(resource) = usage.used;
            }
        }
        if self.until >= Stage::Routing {
            report.placer = Some(self.placer_for(chip));
            report.seed = Some(self.seed);
            timing::describe(report, &placed, netlist);
        }
        Ok(())
    }

    fn shortage_in_log(&self, log: &str) -> Option<Shortage> {
        let used = |_, site: &str| nextpnr::used_in_log(log, site);
        let over = Shortage::scarcest(self.device, used).filter(Shortage::is_over);
        // Logic cells have rules for sharing a tile, so they can run out before the count does.
        let crowded = Shortage::scarcest(self.device, |resource, site| {
            used(resource, site).filter(|_| matches!(resource, Resource::Luts | Resource::Ffs))
        });
        let is_crowded = |full: &Shortage| 2 * full.needed > full.available;
        over.or(crowded.filter(|full| is_crowded(full) && nextpnr::placement_failed(log)))
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Synthesis => "synthesizing",
            Self::Packing => "packing",
            Self::Routing => "placing and routing",
            Self::Bitstream => "writing the bitstream",
        })
    }
}
