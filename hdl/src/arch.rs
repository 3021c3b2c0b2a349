//! The architectures, by name.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use strum::{Display, IntoStaticStr, VariantArray, VariantNames};

/// A way to build the arithmetic. All give the same bits.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Hash,
    Serialize,
    Deserialize,
    Display,
    IntoStaticStr,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", const_into_str)]
#[non_exhaustive]
pub enum Arch {
    /// A whole number in each cycle.
    #[default]
    Parallel,
    /// A digit in each cycle on each lane, with numbers in RAM and exact dot products.
    DigitSerial,
    /// Parallel units with registers and sequencers, which run kernels.
    Engine,
    /// One kernel's own pipeline.
    Dataflow,
}

/// A name that is no architecture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown architecture {0:?}; expected {names}", names = Arch::choices())]
pub struct UnknownArch(String);

impl Arch {
    pub const ALL: &[Self] = <Self as VariantArray>::VARIANTS;

    pub const fn name(self) -> &'static str {
        self.into_str()
    }

    /// All names, as a message lists them.
    pub fn choices() -> String {
        let names = <Self as VariantNames>::VARIANTS;
        let (others, last) = names.split_at(names.len() - 1);
        format!("{} or {}", others.join(", "), last[0])
    }
}

impl FromStr for Arch {
    type Err = UnknownArch;

    fn from_str(text: &str) -> Result<Self, UnknownArch> {
        let name = text.trim().to_ascii_lowercase().replace('_', "-");
        let found = Self::ALL.iter().find(|arch| arch.name() == name);
        found.copied().ok_or_else(|| UnknownArch(text.to_owned()))
    }
}
