//! The ECP5's PLL, the one vendor primitive that a board's design may hold.

use std::{cmp::Reverse, ops::RangeInclusive};

use crate::netlist::{Definition, Direction, SourceFile};

/// The datasheet's limits, in Hz.
const PHASE_DETECTOR: RangeInclusive<u64> = 10_000_000..=400_000_000;
const OSCILLATOR: RangeInclusive<u64> = 400_000_000..=800_000_000;
const MOST_OUTPUT_HZ: u64 = 400_000_000;
const MOST_DIVIDER: u64 = 128;

/// The dividers of an ECP5's PLL. One output closes the loop and another is the design's clock, so
/// that clock need not be a whole multiple of the phase detector's rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pll {
    input_hz: u64,
    input_divider: u64,
    /// The oscillator's rate over the phase detector's.
    loop_divider: u64,
    output_divider: u64,
}

impl Pll {
    /// The setting for the highest rate that is at most `wanted_hz`, if there is one.
    pub fn up_to(input_hz: u32, wanted_hz: u32) -> Option<Self> {
        let input_hz = u64::from(input_hz);
        let wanted_hz = u64::from(wanted_hz).min(MOST_OUTPUT_HZ);
        let dividers = || 1..=MOST_DIVIDER;
        let inputs = dividers().filter(|by| PHASE_DETECTOR.contains(&(input_hz / by)));
        let settings = inputs.flat_map(|input_divider| {
            dividers().map(move |loop_divider| Self {
                input_hz,
                input_divider,
                loop_divider,
                output_divider: input_hz * loop_divider / input_divider / (wanted_hz + 1) + 1,
            })
        });
        let is_legal = |pll: &Self| {
            OSCILLATOR.contains(&pll.oscillator_hz()) && pll.output_divider <= MOST_DIVIDER
        };
        // Of equals, the fastest phase detector has the least jitter.
        let middle = OSCILLATOR.start().midpoint(*OSCILLATOR.end());
        settings.filter(is_legal).min_by_key(|pll| {
            let off_centre = pll.oscillator_hz().abs_diff(middle);
            (Reverse(pll.output_hz()), pll.input_divider, off_centre)
        })
    }

    pub fn output_hz(self) -> u32 {
        (self.oscillator_hz() / self.output_divider) as u32
    }

    fn oscillator_hz(self) -> u64 {
        self.input_hz * self.loop_divider / self.input_divider
    }

    /// The module `name`: `logic`, on the clock that this PLL makes from the pin `clk`.
    pub(super) fn around(self, name: &str, logic: &Definition) -> SourceFile {
        let pins = logic.ports().iter().filter(|port| port.name != "locked");
        let declarations = pins.map(|port| match port.direction {
            Direction::Input => format!("    input wire {}", port.name),
            Direction::Output => format!("    output wire {}", port.name),
        });
        let connections = logic.ports().iter().map(|port| match port.name.as_str() {
            "clk" => "        .clk(pll_clk)".to_owned(),
            name => format!("        .{name}({name})"),
        });
        let mhz = |hz: u64| (hz as f64 / 1e6).to_string();
        let values = [
            ("name", name.to_owned()),
            ("logic", logic.name().to_owned()),
            ("ports", declarations.collect::<Vec<_>>().join(",\n")),
            ("connections", connections.collect::<Vec<_>>().join(",\n")),
            ("input_mhz", mhz(self.input_hz)),
            ("output_mhz", mhz(self.output_hz().into())),
            ("input_divider", self.input_divider.to_string()),
            ("loop_mhz", mhz(self.input_hz / self.input_divider)),
            ("loop_divider", self.loop_divider.to_string()),
            ("loop_phase", (self.loop_divider / 2).to_string()),
            ("output_divider", self.output_divider.to_string()),
            ("output_phase", (self.output_divider / 2).to_string()),
        ];
        let template = include_str!("pll.v").to_owned();
        let fill =
            |text: String, (key, value): &(&str, String)| text.replace(&format!("@{key}@"), value);
        SourceFile {
            name: format!("{name}.v"),
            text: values.iter().fold(template, fill),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_is_within_the_datasheet_and_never_above_the_wanted_rate() {
        let rate = |input, wanted| Pll::up_to(input, wanted).map(Pll::output_hz);
        for (wanted, given) in [(75, 75_000), (110, 110_000), (114, 112_500), (10, 10_000)] {
            assert_eq!(rate(25_000_000, wanted * 1_000_000), Some(given * 1000));
        }
        assert_eq!(rate(25_000_000, 3_000_000), None);
        assert_eq!(rate(8_000_000, 80_000_000), None);
        for input in [10, 12, 25, 48, 100].map(|mhz| mhz * 1_000_000) {
            for wanted in (13..450).map(|mhz| mhz * 1_000_000) {
                let pll = Pll::up_to(input, wanted).unwrap();
                assert!(pll.output_hz() <= wanted);
                assert!(OSCILLATOR.contains(&pll.oscillator_hz()), "{pll:?}");
                assert!(PHASE_DETECTOR.contains(&(pll.input_hz / pll.input_divider)));
                assert!(pll.loop_divider.max(pll.output_divider) <= 128);
            }
        }
    }

    #[test]
    fn no_setting_comes_nearer_from_below() {
        // From 25 MHz, the oscillator can run at every multiple of 12.5 MHz from 400 to 800.
        let rates = (32..=64).flat_map(|step| (1..=128).map(move |by| step * 12_500_000 / by));
        let rates: Vec<u32> = rates.collect();
        for wanted in (8..300).map(|halves| halves * 500_000) {
            let best = rates.iter().copied().filter(|rate| *rate <= wanted).max();
            assert_eq!(Pll::up_to(25_000_000, wanted).map(Pll::output_hz), best);
        }
    }
}
