//! The units that the benchmark measures.

use std::ops::RangeInclusive;

use grossfloat_flow::{Device, Job, Placer, Stage};
use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{Clock, Config, Design, Fabric, Pipeline};

const BASIC_OPS: [Op; 4] = [Op::Add, Op::Sub, Op::Mul, Op::Round];
/// The first of the plan.
const UNITS_ALSO_UNDER_HEAP: usize = 3;

pub struct Entry {
    pub name: String,
    pub design: Design,
    /// A unit that only adds a point to the area curve is packed and not routed.
    pub is_routed: bool,
    /// It repeats another entry under nextpnr's own default placer, with which HardFloat was measured.
    pub uses_heap: bool,
}

/// The dynamic units, the fixed-precision ones, the rest of the area curve, and the other placer.
pub fn entries(t: u32) -> anyhow::Result<Vec<Entry>> {
    let unit = |t, big_t| anyhow::Ok(Config::new(Format::new(t, big_t, 16)?));
    let mut plan = Vec::new();
    let mut add = |name: &str, config: Config, is_routed| {
        plan.push(Entry {
            name: name.to_owned(),
            design: Design::new(&config),
            is_routed,
            uses_heap: false,
        });
    };

    let basic = unit(t, 4)?.with_ops(BASIC_OPS)?;
    let one_lane = basic.clone().with_lanes(1)?;
    add("basic-1", one_lane.clone(), true);
    add("basic-5", basic.clone(), true);
    add("all-5", unit(t, 4)?, true);
    for (name, config) in [("basic-1-dsp", one_lane.clone()), ("basic-5-dsp", basic)] {
        add(name, config.with_dsp_registers(true)?, true);
    }
    add(
        "shallow-1",
        one_lane.clone().with_pipeline(Pipeline::Shallow),
        true,
    );
    let narrow = unit(t, 0)?.with_ops(BASIC_OPS)?;
    let fixed_name = format!("fixed-{}", t + 1);
    for (name, config, rates) in [
        ("basic-1", one_lane, &[25, 50, 80][..]),
        (&fixed_name, narrow, &[45, 90]),
    ] {
        for &mhz in rates {
            let clock = Clock::new(mhz.into(), Fabric::Ecp5)?;
            add(
                &format!("{name}-at-{mhz}"),
                config.clone().with_clock(clock)?,
                true,
            );
        }
    }
    for digits in [1, 2, 5] {
        let bits = digits * (t + 1);
        let fixed = unit(bits - 1, 0)?;
        add(
            &format!("fixed-{bits}"),
            fixed.clone().with_ops(BASIC_OPS)?,
            true,
        );
        // The widest multiplier does not fit, but its adder does.
        match digits {
            5 => add(
                &format!("fixed-{bits}-add"),
                fixed.with_ops([Op::Add, Op::Sub, Op::Round])?,
                true,
            ),
            _ => add(&format!("fixed-{bits}-all"), fixed, true),
        }
    }
    for big_t in [1, 2, 7, 15] {
        let config = unit(t, big_t)?.with_ops(BASIC_OPS)?.with_lanes(1)?;
        add(&format!("area-T{big_t}"), config, false);
    }
    let again = plan[..UNITS_ALSO_UNDER_HEAP].iter().map(|entry| Entry {
        name: format!("{}-heap", entry.name),
        design: Design::new(entry.design.config()),
        is_routed: true,
        uses_heap: true,
    });
    let again: Vec<Entry> = again.collect();
    plan.extend(again);
    Ok(plan)
}

impl Entry {
    /// The placement seeds. Area does not depend on them.
    pub fn seeds(&self) -> RangeInclusive<u32> {
        if self.is_routed { 1..=3 } else { 1..=1 }
    }

    pub fn job(&self, seed: u32) -> Job {
        let last = if self.is_routed {
            Stage::Routing
        } else {
            Stage::Packing
        };
        let mut job = Job::measure(Device::Ecp5Lfe85, self.design.top())
            .until(last)
            .seed(seed);
        if let Some(clock) = self.design.config().clock() {
            job = job.mhz(clock.mhz());
        }
        if self.uses_heap {
            job.placer(Placer::Heap)
        } else {
            job
        }
    }

    /// Whether its operations are set beside those of other units.
    pub fn is_compared(&self) -> bool {
        self.is_routed && !self.uses_heap
    }

    pub fn format(&self) -> Format {
        self.design.config().format()
    }

    /// Whether this has the four basic operations on one lane, at the usual depth.
    pub fn is_basic(&self) -> bool {
        let config = self.design.config();
        config.ops().eq(BASIC_OPS) && config.lanes() == 1 && self.has_default_stages()
    }

    /// Whether no option has moved its registers.
    pub fn has_default_stages(&self) -> bool {
        let config = self.design.config();
        config.pipeline() == Pipeline::Fast
            && config.clock().is_none()
            && !config.has_dsp_registers()
    }

    /// The options with which `grossfloat synth` measures the same unit.
    pub fn options(&self) -> String {
        let (config, format) = (self.design.config(), self.format());
        let mut options = format!("--t {} --T {}", format.t(), format.big_t());
        if format.big_t() > 0 {
            options += &format!(" --lanes {}", config.lanes());
        }
        if !config.ops().eq(Op::ALL) {
            let names: Vec<_> = config.ops().map(Op::name).collect();
            options += &format!(" --ops {}", names.join(","));
        }
        if config.pipeline() != Pipeline::Fast {
            options += &format!(" --pipeline {}", config.pipeline());
        }
        if let Some(clock) = config.clock() {
            options += &format!(" --clock {}", clock.mhz());
        }
        if config.has_dsp_registers() {
            options += " --dsp-registers";
        }
        if self.uses_heap {
            options += &format!(" --placer {}", Placer::Heap);
        }
        options
    }
}
