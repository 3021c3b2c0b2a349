//! The steps of the flow.

use serde::{Deserialize, Serialize};
use strum::Display;

/// A step of the flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Display)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    #[strum(serialize = "synthesizing")]
    Synthesis,
    #[strum(serialize = "packing")]
    Packing,
    #[strum(serialize = "placing and routing")]
    Routing,
    #[strum(serialize = "writing the bitstream")]
    Bitstream,
}
