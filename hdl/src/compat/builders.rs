//! A method for each option of the digit-serial unit and the engine, which a [`Spec`] now sets.

use grossfloat_golden::{Op, Reduction};

use crate::{
    Dsp, Spec,
    engine::{EngineConfig, EngineConfigError},
    serial::{SerialConfig, SerialConfigError},
};

macro_rules! builders {
    ($config:ty, $error:ty) => {
        impl $config {
            /// The same as [`Self::spec`].
            pub fn parameters(&self) -> Spec {
                self.spec().clone()
            }

            fn changed(self, change: impl FnOnce(&mut Spec)) -> Result<Self, $error> {
                let mut spec = self.parameters();
                change(&mut spec);
                Self::from_spec(&spec)
            }

            /// Sets the number of digit multipliers; in an engine, of each core.
            pub fn with_lanes(self, lanes: usize) -> Result<Self, $error> {
                self.changed(|spec| spec.lanes = Some(lanes))
            }

            /// Sets the prefix of every module's name.
            pub fn with_name(self, name: &str) -> Result<Self, $error> {
                self.changed(|spec| spec.name = Some(name.to_owned()))
            }

            /// Sets the size to which digit products are tiled. Any but the ECP5's instantiates no blocks.
            pub fn with_dsp(self, dsp: Dsp) -> Self {
                let changed = self.changed(|spec| {
                    spec.dsp = Some(dsp.to_string());
                    spec.dsp_registers &= dsp == Dsp::Tile18x18;
                    spec.ram_registers &= dsp == Dsp::Tile18x18;
                });
                changed.expect("any tile will do")
            }
        }
    };
}

builders!(SerialConfig, SerialConfigError);
builders!(EngineConfig, EngineConfigError);

impl SerialConfig {
    /// The same as [`Self::from_spec`].
    pub fn from_parameters(parameters: &Spec) -> Result<Self, SerialConfigError> {
        Self::from_spec(parameters).map_err(|error| match error {
            SerialConfigError::Arch(_) => error,
            _ if parameters.dsp_registers || parameters.ram_registers => {
                SerialConfigError::Primitives
            }
            _ if parameters.cores.is_some() => SerialConfigError::Cores,
            _ => error,
        })
    }

    /// Leaves out the logic of every other operation. `dot` brings matrix products with it.
    pub fn with_ops(
        self,
        ops: impl IntoIterator<Item = Op>,
        reductions: impl IntoIterator<Item = Reduction>,
    ) -> Result<Self, SerialConfigError> {
        let reductions = reductions.into_iter().map(Reduction::name);
        let names = ops.into_iter().map(Op::name).chain(reductions);
        self.changed(|spec| spec.ops = Some(names.map(Into::into).collect()))
    }

    /// Sets the bits that the terms of a `dot` or a `sum` may span.
    pub fn with_window(self, window: u64) -> Result<Self, SerialConfigError> {
        self.changed(|spec| spec.window = Some(window))
    }
}

impl EngineConfig {
    /// The same as [`Self::from_spec`].
    pub fn from_parameters(parameters: &Spec) -> Result<Self, EngineConfigError> {
        Self::from_spec(parameters).map_err(|error| match error {
            EngineConfigError::Arch(_) => error,
            _ if parameters.window.is_some() => EngineConfigError::Window,
            _ => error,
        })
    }

    pub fn with_cores(self, cores: usize) -> Result<Self, EngineConfigError> {
        self.changed(|spec| spec.cores = Some(cores))
    }

    /// Leaves out the multipliers, the dividers or the square root, if none of `ops` needs them.
    pub fn with_ops(self, ops: impl IntoIterator<Item = Op>) -> Result<Self, EngineConfigError> {
        self.changed(|spec| spec.ops = Some(ops.into_iter().map(|op| op.to_string()).collect()))
    }

    /// Instantiates the ECP5's DSP blocks, with their own registers.
    pub fn with_dsp_registers(self, dsp_registers: bool) -> Result<Self, EngineConfigError> {
        self.changed(|spec| spec.dsp_registers = dsp_registers)
    }

    /// Instantiates the ECP5's block RAMs, with their own registers.
    pub fn with_ram_registers(self, ram_registers: bool) -> Result<Self, EngineConfigError> {
        self.changed(|spec| spec.ram_registers = ram_registers)
    }
}
