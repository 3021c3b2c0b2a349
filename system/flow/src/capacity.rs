//! What a chip holds.

use crate::{Device, Family, Resource};

/// The resources of a device, or of one 7-series chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity {
    pub(crate) device: Device,
    /// One chip of a device that stands for a whole family.
    pub(crate) chip: Option<&'static str>,
    luts: usize,
    ffs: usize,
    dsps: usize,
    brams: usize,
}

/// The LUTs, DSP slices and 18 Kb block RAMs of AMD's overviews DS180 and DS190. Each LUT has two
/// flip-flops.
const XC7: &[(&str, usize, usize, usize)] = &[
    ("xc7s6", 3_750, 10, 10),
    ("xc7s15", 8_000, 20, 20),
    ("xc7s25", 14_600, 80, 90),
    ("xc7s50", 32_600, 120, 150),
    ("xc7s75", 48_000, 140, 180),
    ("xc7s100", 64_000, 160, 240),
    ("xc7a12t", 8_000, 40, 40),
    ("xc7a15t", 10_400, 45, 50),
    ("xc7a25t", 14_600, 80, 90),
    ("xc7a35t", 20_800, 90, 100),
    ("xc7a50t", 32_600, 120, 150),
    ("xc7a75t", 47_200, 180, 210),
    ("xc7a100t", 63_400, 240, 270),
    ("xc7a200t", 134_600, 740, 730),
    ("xc7k70t", 41_000, 240, 270),
    ("xc7k160t", 101_400, 600, 650),
    ("xc7k325t", 203_800, 840, 890),
    ("xc7k410t", 254_200, 1_540, 1_590),
    ("xc7z010", 17_600, 80, 120),
    ("xc7z020", 53_200, 220, 280),
    ("xc7z045", 218_600, 900, 1_090),
];

/// The most of each in any 7-series chip: the XC7V2000T, the XC7VX690T and the XC7VX1140T.
const XC7_MOST: (usize, usize, usize) = (1_221_600, 3_600, 3_760);

impl Capacity {
    /// Of a device. One that stands for a whole family has the most of any of its chips.
    pub fn of(device: Device) -> Self {
        let Some(chip) = device.chip() else {
            return Self::xc7(None, XC7_MOST);
        };
        let [dsps, luts, ffs, brams] = chip.sites().map(|(.., count)| count);
        Self {
            device,
            chip: None,
            luts,
            ffs,
            dsps,
            brams,
        }
    }

    /// Of the 7-series chip that Vivado calls `name`, if it is known. A temperature grade may follow.
    pub fn of_chip(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = name.trim_end_matches(['i', 'l']);
        let &(name, luts, dsps, brams) = XC7.iter().find(|chip| chip.0 == name)?;
        Some(Self::xc7(Some(name), (luts, dsps, brams)))
    }

    fn xc7(chip: Option<&'static str>, (luts, dsps, brams): (usize, usize, usize)) -> Self {
        Self {
            device: Device::Xc7,
            chip,
            luts,
            ffs: 2 * luts,
            dsps,
            brams,
        }
    }

    pub fn count(&self, resource: Resource) -> usize {
        match resource {
            Resource::Luts => self.luts,
            Resource::Ffs => self.ffs,
            Resource::Dsps => self.dsps,
            Resource::Brams => self.brams,
        }
    }

    pub(crate) fn bram_bits(&self) -> usize {
        match self.device.family() {
            Family::Ice40 => 4 << 10,
            Family::Ecp5 | Family::Xc7 => 18 << 10,
        }
    }
}
