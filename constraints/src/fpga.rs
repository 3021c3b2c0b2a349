//! The chip on a board.

use std::{fmt, str::FromStr};

use grossfloat_hdl::Dsp;

/// A family of FPGAs, which decides the tools and the kind of constraint file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Lattice iCE40: nextpnr and PCF.
    Ice40,
    /// Lattice ECP5: nextpnr and LPF.
    Ecp5,
    /// AMD 7-series: Vivado and XDC.
    Xc7,
}

impl Family {
    pub(crate) fn dsp(self) -> Dsp {
        match self {
            Self::Ice40 => Dsp::Tile16x16,
            Self::Ecp5 => Dsp::Tile18x18,
            Self::Xc7 => Dsp::Tile25x18,
        }
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        [Self::Ice40, Self::Ecp5, Self::Xc7]
            .into_iter()
            .find(|family| family.to_string().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(|| format!("unknown family {text:?}; expected ice40, ecp5 or xc7"))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ice40 => "ice40",
            Self::Ecp5 => "ecp5",
            Self::Xc7 => "xc7",
        })
    }
}

/// One chip in one package. Its names are plain words, fit to go into a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fpga {
    pub(crate) family: Family,
    pub(crate) chip: String,
    pub(crate) package: String,
    pub(crate) speed: Option<u8>,
}

impl Fpga {
    pub fn family(&self) -> Family {
        self.family
    }

    /// nextpnr's option for the chip, without its dashes; or the start of Vivado's part name.
    pub fn chip(&self) -> &str {
        &self.chip
    }

    pub fn package(&self) -> &str {
        &self.package
    }

    /// The speed grade. An iCE40 has none.
    pub fn speed(&self) -> Option<u8> {
        self.speed
    }
}

/// The part, as its family's tools spell it.
impl fmt::Display for Fpga {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { chip, package, .. } = self;
        match self.family {
            Family::Xc7 => write!(f, "{chip}{package}")?,
            family => write!(f, "{family}-{chip} {package}")?,
        }
        self.speed.map_or(Ok(()), |speed| write!(f, "-{speed}"))
    }
}
