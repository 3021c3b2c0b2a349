//! The choices that the command line's hardware options make.

use grossfloat_flow::Device;
use grossfloat_golden::{Op, Reduction};
use grossfloat_hdl::{
    Arch, Clock, ClockError, Config, ConfigError, Dsp, Fabric, Pipeline, stream::Parameters,
};

use super::error::Error;

/// What to build. Whatever is not set keeps its default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(super) arch: Option<Arch>,
    name: Option<String>,
    ops: Option<Vec<String>>,
    lanes: Option<usize>,
    dsp: Option<Dsp>,
    dsp_registers: Option<bool>,
    ram_registers: Option<bool>,
    pipeline: Option<Pipeline>,
    clock: Option<f64>,
    device: Option<Device>,
    tag_bits: Option<usize>,
    window: Option<u64>,
    cores: Option<usize>,
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self, $name: impl Into<Option<$type>>) -> Self {
            Self { $name: $name.into(), ..self }
        }
    )*};
}

impl Options {
    /// The parallel unit, with every operation.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        /// The architecture.
        arch: Arch;
        /// The number of digit multipliers; in an engine, of each core.
        lanes: usize;
        /// The DSP block that products are tiled to.
        dsp: Dsp;
        /// Whether the parallel unit or the engine instantiates the ECP5's DSP blocks, with their
        /// own registers.
        dsp_registers: bool;
        /// Whether the engine instantiates the ECP5's block RAMs, with their own registers.
        ram_registers: bool;
        /// The depth of the parallel unit's pipeline.
        pipeline: Pipeline;
        /// A clock rate in MHz. The parallel unit gets the fewest stages that should meet it.
        clock: f64;
        /// The device that the clock is meant for, `ecp5-85k` by default.
        device: Device;
        /// The width of the tag that the parallel unit echoes.
        tag_bits: usize;
        /// The bits that the digit-serial unit's accumulator spans.
        window: u64;
        /// The engine's cores.
        cores: usize;
    }

    /// The start of every module's name.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        let name = Some(name.into());
        Self { name, ..self }
    }

    /// The operations to build, by name; `all` alone stands for every one.
    #[must_use]
    pub fn ops<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> Self {
        let names = names
            .into_iter()
            .map(|name| name.as_ref().trim().to_owned());
        let ops = Some(names.filter(|name| !name.is_empty()).collect());
        Self { ops, ..self }
    }

    fn wants_all_ops(&self) -> bool {
        matches!(self.ops.as_deref(), Some([name]) if name.eq_ignore_ascii_case("all"))
    }

    fn asked_clock(&self) -> Result<Option<Clock>, Error> {
        let Some(mhz) = self.clock else {
            return Ok(None);
        };
        if self.pipeline.is_some() {
            return Err(Error::ClockAndPipeline);
        }
        let device = self.device.unwrap_or(Device::Ecp5Lfe85);
        let fabric = device.fabric().ok_or(Error::NoDelays(device))?;
        Ok(Some(Clock::new(mhz, fabric).map_err(ConfigError::from)?))
    }

    /// Refuses what only another architecture has.
    pub(super) fn check(&self, arch: Arch) -> Result<(), Error> {
        let mut names = self.ops.iter().flatten();
        let reduction = names.find_map(|name| name.parse::<Reduction>().ok());
        let flag = |name, value: Option<bool>| (value == Some(true)).then_some(name);
        let owned = [
            (self.pipeline.map(|_| "--pipeline"), Arch::Parallel),
            (
                flag("--dsp-registers", self.dsp_registers).filter(|_| arch != Arch::Engine),
                Arch::Parallel,
            ),
            (flag("--ram-registers", self.ram_registers), Arch::Engine),
            (self.tag_bits.map(|_| "--tag-bits"), Arch::Parallel),
            (self.window.map(|_| "--window"), Arch::DigitSerial),
            (reduction.map(Reduction::name), Arch::DigitSerial),
            (self.cores.map(|_| "--cores"), Arch::Engine),
        ];
        let mut foreign = owned.into_iter().filter(|(_, owner)| *owner != arch);
        match foreign.find_map(|(what, owner)| Some((what?.to_owned(), owner))) {
            Some((what, owner)) => Err(Error::Misplaced { what, owner, arch }),
            None => Ok(()),
        }
    }

    pub(super) fn change_config(&self, mut config: Config) -> Result<Config, Error> {
        if let Some(lanes) = self.lanes {
            config = config.with_lanes(lanes)?;
        }
        if self.wants_all_ops() {
            config = config.with_ops(Op::ALL)?;
        } else if let Some(names) = &self.ops {
            let ops: Result<Vec<Op>, _> = names.iter().map(|name| name.parse()).collect();
            config = config.with_ops(ops.map_err(Error::Op)?)?;
        }
        if let Some(dsp) = self.dsp {
            config = config.with_dsp(dsp);
        }
        if let Some(dsp_registers) = self.dsp_registers {
            config = config.with_dsp_registers(dsp_registers)?;
        }
        if let Some(pipeline) = self.pipeline {
            config = config.with_pipeline(pipeline);
        }
        if let Some(bits) = self.tag_bits {
            config = config.with_tag_bits(bits)?;
        }
        if let Some(name) = &self.name {
            config = config.with_name(name)?;
        }
        if let Some(clock) = self.asked_clock()? {
            config = config.with_clock(clock)?;
        }
        Ok(config)
    }

    pub(super) fn change_parameters(&self, mut base: Parameters) -> Result<Parameters, Error> {
        base.ops = self
            .ops
            .clone()
            .or(base.ops)
            .filter(|_| !self.wants_all_ops());
        base.name = self.name.clone().or(base.name);
        base.lanes = self.lanes.or(base.lanes);
        base.dsp = self.dsp.map(|dsp| dsp.name().to_owned()).or(base.dsp);
        base.dsp_registers = self.dsp_registers.unwrap_or(base.dsp_registers);
        base.ram_registers = self.ram_registers.unwrap_or(base.ram_registers);
        base.window = self.window.or(base.window);
        base.cores = self.cores.or(base.cores);
        let Some(asked) = self.asked_clock()? else {
            return Ok(base);
        };
        let highest = reach(&base, asked.fabric()).map_err(ConfigError::from)?;
        if asked.mhz() > highest.mhz() {
            return Err(ConfigError::from(ClockError::OutOfReach { asked, highest }).into());
        }
        Ok(base.with_clock(Some(asked)))
    }
}

/// The rate that an architecture with one fixed pipeline is expected to meet.
fn reach(design: &Parameters, fabric: Fabric) -> Result<Clock, ClockError> {
    let has_registers = design.dsp_registers && design.ram_registers;
    let mhz = match (design.arch, fabric) {
        (Arch::DigitSerial, Fabric::Ecp5) => 105.0,
        (Arch::Engine, Fabric::Ecp5) if has_registers && design.lanes == Some(1) => 110.0,
        // Three cores take nearly every block RAM, so some lie far from their core.
        (Arch::Engine, Fabric::Ecp5) if design.cores > Some(2) => 90.0,
        (Arch::Engine, Fabric::Ecp5) => 100.0,
        _ => 12.0,
    };
    Clock::new(mhz, fabric)
}
