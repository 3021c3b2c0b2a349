//! nextpnr's ways of placing a design.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use strum::{Display, IntoStaticStr};

/// A placement algorithm, under nextpnr's name for it.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, IntoStaticStr,
)]
#[strum(serialize_all = "lowercase", const_into_str)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Placer {
    /// nextpnr's own default. It can leave a DSP block a whole row away from its registers.
    Heap,
    /// Electrostatic placement. It settles the DSP blocks first, and the logic round them.
    Static,
}

/// A name that is no placer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown placer {0:?}; expected heap or static")]
pub struct UnknownPlacer(pub String);

impl Placer {
    pub const ALL: [Self; 2] = [Self::Heap, Self::Static];

    pub const fn name(self) -> &'static str {
        self.into_str()
    }
}

impl FromStr for Placer {
    type Err = UnknownPlacer;

    fn from_str(name: &str) -> Result<Self, UnknownPlacer> {
        Self::ALL
            .into_iter()
            .find(|placer| placer.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownPlacer(name.to_owned()))
    }
}
