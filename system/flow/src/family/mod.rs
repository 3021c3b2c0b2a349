//! The families of FPGAs. All that one differs by is in its own file.

mod ecp5;
mod ice40;
mod profile;
mod xc7;

use std::{fmt, ops::RangeInclusive, str::FromStr};

use grossfloat_hdl::{
    Dsp,
    board::Wiring,
    netlist::{Definition, SourceFile},
};
use profile::Profile;
pub(crate) use profile::Router;

use crate::cells::Kind;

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
    pub const ALL: &[Self] = &[Self::Ice40, Self::Ecp5, Self::Xc7];

    pub(crate) const fn profile(self) -> &'static Profile {
        match self {
            Self::Ice40 => &ice40::PROFILE,
            Self::Ecp5 => &ecp5::PROFILE,
            Self::Xc7 => &xc7::PROFILE,
        }
    }

    /// The tile that matches its multipliers.
    pub fn dsp(self) -> Dsp {
        self.profile().dsp
    }

    /// The usual ending of a bitstream's file name.
    pub fn bitstream_extension(self) -> &'static str {
        self.profile().bitstream_extension
    }

    /// Whether open tools place and route it.
    pub fn has_open_tools(self) -> bool {
        self.profile().router.is_some()
    }

    /// The speed grades, if it has any.
    pub fn speed_grades(self) -> Option<RangeInclusive<u8>> {
        self.profile().speed_grades.clone()
    }

    /// The name of a package, in the letter case that its tools expect.
    pub fn package_name(self, package: &str) -> String {
        (self.profile().package_name)(package)
    }

    /// The pins and the clock, in a file that its tools read, named `stem` and an ending.
    pub fn constraints(self, stem: &str, wiring: &Wiring) -> SourceFile {
        let (extension, text) = self.profile().constraints;
        SourceFile {
            name: format!("{stem}.{extension}"),
            text: text(wiring),
        }
    }

    /// Where the vendor's tool must build it: the Tcl that builds `design`, whose files are in the
    /// folder `rtl`, for a `part` that is a plain word.
    pub fn vendor_script(self, design: &Definition, rtl: &str, part: &str) -> Option<String> {
        let script = self.profile().vendor_script?;
        Some(script(design, rtl, part))
    }
}

/// The kind of one of Yosys's cell types, and the LUT sites that it takes.
pub(crate) fn classify(cell_type: &str) -> (Kind, usize) {
    let mut families = Family::ALL.iter();
    let known = families.find_map(|family| (family.profile().cell)(cell_type));
    known.unwrap_or((Kind::Other, 0))
}

impl FromStr for Family {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_it = |family: &&Self| family.profile().name.eq_ignore_ascii_case(text.trim());
        Self::ALL.iter().find(is_it).copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(Self::to_string).collect();
            let (last, others) = names.split_last().expect("there is a family");
            format!(
                "unknown family {text:?}; expected {} or {last}",
                others.join(", ")
            )
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.profile().name)
    }
}
