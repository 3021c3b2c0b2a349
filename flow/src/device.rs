//! The FPGAs, and how the tools are told of each.

use std::{fmt, str::FromStr};

use grossfloat_hdl::Dsp;

use crate::{
    Resource,
    tools::{self, Tool},
};

/// An FPGA that designs can be measured on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Device {
    /// Lattice ECP5 LFE5U-85F.
    #[serde(rename = "ecp5-85k")]
    Ecp5Lfe85,
    /// Lattice iCE40 UltraPlus 5K.
    #[serde(rename = "ice40-up5k")]
    Ice40Up5k,
    /// The AMD 7-series family: synthesis only.
    #[serde(rename = "xc7")]
    Xc7,
}

/// A name that is no device.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown device {0:?}; expected one of {names}", names = Device::ALL.map(Device::name).join(", "))]
pub struct UnknownDevice(pub String);

/// What places, routes and packs for a device. Each pair is an option and the file that it names.
pub(crate) struct Backend {
    pub nextpnr: Tool,
    pub size: &'static str,
    pub package: &'static str,
    pub speed: Option<u8>,
    pub mhz: f64,
    pub has_out_of_context: bool,
    pub pins: [&'static str; 2],
    pub routed: [&'static str; 2],
    pub packer: Tool,
    /// nextpnr's name for each resource, and how many there are.
    pub sites: &'static [(Resource, &'static str, usize)],
}

const ECP5_85K: Backend = Backend {
    nextpnr: tools::NEXTPNR_ECP5,
    size: "--85k",
    package: "CABGA381",
    speed: Some(6),
    mhz: 120.0,
    has_out_of_context: true,
    pins: ["--lpf", "pins.lpf"],
    routed: ["--textcfg", "routed.config"],
    packer: tools::ECPPACK,
    sites: &[
        (Resource::Dsps, "MULT18X18D", 156),
        (Resource::Luts, "TRELLIS_COMB", 83_640),
        (Resource::Ffs, "TRELLIS_FF", 83_640),
        (Resource::Brams, "DP16KD", 208),
    ],
};

const ICE40_UP5K: Backend = Backend {
    nextpnr: tools::NEXTPNR_ICE40,
    size: "--up5k",
    package: "sg48",
    speed: None,
    mhz: 24.0,
    has_out_of_context: false,
    pins: ["--pcf", "pins.pcf"],
    routed: ["--asc", "routed.asc"],
    packer: tools::ICEPACK,
    sites: &[
        (Resource::Dsps, "ICESTORM_DSP", 8),
        (Resource::Luts, "ICESTORM_LC", 5_280),
        // A flip-flop is part of a logic cell, and nextpnr does not count it apart.
        (Resource::Ffs, "", 5_280),
        (Resource::Brams, "ICESTORM_RAM", 30),
    ],
};

impl Device {
    pub const ALL: [Self; 3] = [Self::Ecp5Lfe85, Self::Ice40Up5k, Self::Xc7];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Ecp5Lfe85 => "ecp5-85k",
            Self::Ice40Up5k => "ice40-up5k",
            Self::Xc7 => "xc7",
        }
    }

    /// The tile that matches the device's multipliers.
    pub const fn dsp(self) -> Dsp {
        match self {
            Self::Ecp5Lfe85 => Dsp::Tile18x18,
            Self::Ice40Up5k => Dsp::Tile16x16,
            Self::Xc7 => Dsp::Tile25x18,
        }
    }

    /// The usual ending of a bitstream's file name.
    pub const fn bitstream_extension(self) -> &'static str {
        match self {
            Self::Ice40Up5k => "bin",
            Self::Ecp5Lfe85 | Self::Xc7 => "bit",
        }
    }

    pub(crate) const fn synthesis_command(self) -> &'static str {
        match self {
            Self::Ecp5Lfe85 => "synth_ecp5",
            Self::Ice40Up5k => "synth_ice40 -dsp",
            Self::Xc7 => "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf",
        }
    }

    pub(crate) const fn backend(self) -> Option<&'static Backend> {
        match self {
            Self::Ecp5Lfe85 => Some(&ECP5_85K),
            Self::Ice40Up5k => Some(&ICE40_UP5K),
            Self::Xc7 => None,
        }
    }
}

impl FromStr for Device {
    type Err = UnknownDevice;

    fn from_str(name: &str) -> Result<Self, UnknownDevice> {
        Self::ALL
            .into_iter()
            .find(|device| device.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownDevice(name.to_owned()))
    }
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
