//! The FPGAs, and how the tools are told of each.

use std::{fmt, str::FromStr};

use grossfloat_hdl::Dsp;

use crate::{
    Placer, Resource,
    tools::{self, Tool},
};

/// What places, routes and packs for a family. Each pair is an option and the file that it names.
pub(crate) struct Family {
    pub nextpnr: Tool,
    pub mhz: f64,
    pub placer: Placer,
    pub has_out_of_context: bool,
    pub pins: [&'static str; 2],
    pub routed: [&'static str; 2],
    pub packer: Tool,
    pub packer_flags: &'static [&'static str],
    /// nextpnr's names for DSPs, LUT sites, flip-flops and block RAMs.
    sites: [&'static str; 4],
    synthesis: &'static str,
    dsp: Dsp,
    bitstream_extension: &'static str,
}

const ECP5: Family = Family {
    nextpnr: tools::NEXTPNR_ECP5,
    mhz: 120.0,
    placer: Placer::Static,
    has_out_of_context: true,
    pins: ["--lpf", "pins.lpf"],
    routed: ["--textcfg", "routed.config"],
    packer: tools::ECPPACK,
    packer_flags: &["--compress"],
    sites: ["MULT18X18D", "TRELLIS_COMB", "TRELLIS_FF", "DP16KD"],
    synthesis: "synth_ecp5",
    dsp: Dsp::Tile18x18,
    bitstream_extension: "bit",
};

const ICE40: Family = Family {
    nextpnr: tools::NEXTPNR_ICE40,
    mhz: 24.0,
    placer: Placer::Heap,
    has_out_of_context: false,
    pins: ["--pcf", "pins.pcf"],
    routed: ["--asc", "routed.asc"],
    packer: tools::ICEPACK,
    packer_flags: &[],
    // A flip-flop is part of a logic cell, and nextpnr does not count it apart.
    sites: ["ICESTORM_DSP", "ICESTORM_LC", "", "ICESTORM_RAM"],
    synthesis: "synth_ice40",
    dsp: Dsp::Tile16x16,
    bitstream_extension: "bin",
};

const ICE40_ULTRA_PLUS: Family = Family {
    synthesis: "synth_ice40 -dsp",
    ..ICE40
};

/// A device that open tools can route, with its usual package and grade, and what nextpnr finds in it.
#[derive(Clone, Copy)]
pub(crate) struct Chip {
    pub family: &'static Family,
    pub package: &'static str,
    pub speed: Option<u8>,
    luts: usize,
    dsps: usize,
    brams: usize,
}

impl Chip {
    /// Each resource, nextpnr's name for it, and how many there are.
    pub fn sites(self) -> [(Resource, &'static str, usize); 4] {
        let [dsp, lut, flip_flop, bram] = self.family.sites;
        [
            (Resource::Dsps, dsp, self.dsps),
            (Resource::Luts, lut, self.luts),
            (Resource::Ffs, flip_flop, self.luts),
            (Resource::Brams, bram, self.brams),
        ]
    }
}

macro_rules! devices {
    ($($variant:ident $name:literal: $family:ident, $package:literal, $speed:expr, $luts:literal, $dsps:literal, $brams:literal;)*) => {
        /// An FPGA. Its name is its family and then nextpnr's option for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum Device {
            $(#[doc = concat!("`", $name, "`")] #[serde(rename = $name)] $variant,)*
            /// `xc7`, the whole AMD 7-series: synthesis only.
            #[serde(rename = "xc7")]
            Xc7,
        }

        impl Device {
            pub const ALL: &[Self] = &[$(Self::$variant,)* Self::Xc7];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                    Self::Xc7 => "xc7",
                }
            }

            pub(crate) const fn chip(self) -> Option<Chip> {
                match self {
                    $(Self::$variant => Some(Chip {
                        family: &$family,
                        package: $package,
                        speed: $speed,
                        luts: $luts,
                        dsps: $dsps,
                        brams: $brams,
                    }),)*
                    Self::Xc7 => None,
                }
            }
        }
    };
}

// Family, package, speed grade, LUT sites, DSPs and block RAMs.
devices! {
    Ecp5Lfe12 "ecp5-12k": ECP5, "CABGA381", Some(6), 24_288, 28, 56;
    Ecp5Lfe25 "ecp5-25k": ECP5, "CABGA381", Some(6), 24_288, 28, 56;
    Ecp5Lfe45 "ecp5-45k": ECP5, "CABGA381", Some(6), 43_848, 72, 108;
    Ecp5Lfe85 "ecp5-85k": ECP5, "CABGA381", Some(6), 83_640, 156, 208;
    Ecp5Um45 "ecp5-um-45k": ECP5, "CABGA381", Some(6), 43_848, 72, 108;
    Ecp5Um85 "ecp5-um-85k": ECP5, "CABGA381", Some(6), 83_640, 156, 208;
    Ecp5Um5g45 "ecp5-um5g-45k": ECP5, "CABGA381", Some(8), 43_848, 72, 108;
    Ecp5Um5g85 "ecp5-um5g-85k": ECP5, "CABGA381", Some(8), 83_640, 156, 208;
    Ice40Up5k "ice40-up5k": ICE40_ULTRA_PLUS, "sg48", None, 5_280, 8, 30;
    Ice40Hx8k "ice40-hx8k": ICE40, "ct256", None, 7_680, 0, 32;
    Ice40Lp8k "ice40-lp8k": ICE40, "cm81", None, 7_680, 0, 32;
}

/// A name that is no device.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "unknown device {0:?}; expected one of {names}",
    names = Device::ALL.iter().map(|device| device.name()).collect::<Vec<_>>().join(", ")
)]
pub struct UnknownDevice(pub String);

impl Device {
    /// The tile that matches the device's multipliers.
    pub fn dsp(self) -> Dsp {
        self.chip().map_or(Dsp::Tile25x18, |chip| chip.family.dsp)
    }

    /// The usual ending of a bitstream's file name.
    pub fn bitstream_extension(self) -> &'static str {
        self.chip()
            .map_or("bit", |chip| chip.family.bitstream_extension)
    }

    /// The Yosys command that synthesizes for the device, without its `-top`.
    pub fn synthesis_command(self) -> &'static str {
        let xc7 = "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf";
        self.chip().map_or(xc7, |chip| chip.family.synthesis)
    }

    pub(crate) fn nextpnr_option(self) -> String {
        let (_, chip) = self.name().split_once('-').unwrap_or_default();
        format!("--{chip}")
    }
}

impl FromStr for Device {
    type Err = UnknownDevice;

    fn from_str(name: &str) -> Result<Self, UnknownDevice> {
        let mut devices = Self::ALL.iter().copied();
        devices
            .find(|device| device.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnknownDevice(name.to_owned()))
    }
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
