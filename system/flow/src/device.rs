//! The FPGAs, and how the tools are told of each.

use std::{fmt, str::FromStr};

use grossfloat_hdl::{Dsp, Fabric};

use crate::{Family, Resource, family::Router};

/// A device that open tools can route, with its usual package and grade, and what nextpnr finds in it.
#[derive(Clone, Copy)]
pub(crate) struct Chip {
    pub router: &'static Router,
    pub package: &'static str,
    pub speed: Option<u8>,
    luts: usize,
    dsps: usize,
    brams: usize,
}

impl Chip {
    /// Each resource, nextpnr's name for it, and how many there are.
    pub fn sites(self) -> [(Resource, &'static str, usize); 4] {
        let [dsp, lut, flip_flop, bram] = self.router.sites;
        [
            (Resource::Dsps, dsp, self.dsps),
            (Resource::Luts, lut, self.luts),
            (Resource::Ffs, flip_flop, self.luts),
            (Resource::Brams, bram, self.brams),
        ]
    }
}

macro_rules! devices {
    ($($variant:ident $name:literal: $family:ident, $fabric:ident, $package:literal, $speed:expr, $luts:literal, $dsps:literal, $brams:literal;)*) => {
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

            pub const fn family(self) -> Family {
                match self {
                    $(Self::$variant => Family::$family,)*
                    Self::Xc7 => Family::Xc7,
                }
            }

            /// The delays by which a unit is pipelined for it, if they are known.
            pub const fn fabric(self) -> Option<Fabric> {
                match self {
                    $(Self::$variant => Some(Fabric::$fabric),)*
                    Self::Xc7 => None,
                }
            }

            pub(crate) fn chip(self) -> Option<Chip> {
                let router = self.family().profile().router.as_ref()?;
                match self {
                    $(Self::$variant => Some(Chip {
                        router,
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

// Family, fabric, package, speed grade, LUT sites, DSPs and block RAMs.
devices! {
    Ecp5Lfe12 "ecp5-12k": Ecp5, Ecp5, "CABGA381", Some(6), 24_288, 28, 56;
    Ecp5Lfe25 "ecp5-25k": Ecp5, Ecp5, "CABGA381", Some(6), 24_288, 28, 56;
    Ecp5Lfe45 "ecp5-45k": Ecp5, Ecp5, "CABGA381", Some(6), 43_848, 72, 108;
    Ecp5Lfe85 "ecp5-85k": Ecp5, Ecp5, "CABGA381", Some(6), 83_640, 156, 208;
    Ecp5Um45 "ecp5-um-45k": Ecp5, Ecp5, "CABGA381", Some(6), 43_848, 72, 108;
    Ecp5Um85 "ecp5-um-85k": Ecp5, Ecp5, "CABGA381", Some(6), 83_640, 156, 208;
    Ecp5Um5g45 "ecp5-um5g-45k": Ecp5, Ecp5, "CABGA381", Some(8), 43_848, 72, 108;
    Ecp5Um5g85 "ecp5-um5g-85k": Ecp5, Ecp5, "CABGA381", Some(8), 83_640, 156, 208;
    Ice40Up5k "ice40-up5k": Ice40, Ice40Up, "sg48", None, 5_280, 8, 30;
    Ice40Hx8k "ice40-hx8k": Ice40, Ice40Hx, "ct256", None, 7_680, 0, 32;
    Ice40Lp8k "ice40-lp8k": Ice40, Ice40Lp, "cm81", None, 7_680, 0, 32;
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
        self.family().dsp()
    }

    /// The usual ending of a bitstream's file name.
    pub fn bitstream_extension(self) -> &'static str {
        self.family().bitstream_extension()
    }

    /// The Yosys command that synthesizes for the device, without its `-top`.
    pub fn synthesis_command(self) -> &'static str {
        let has_dsps = self.chip().is_none_or(|chip| chip.dsps > 0);
        self.family().profile().synthesis[usize::from(has_dsps)]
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
