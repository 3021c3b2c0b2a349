//! The schedule of a unit: that of its pipeline, or the one for its clock.

use grossfloat_golden::Op;

use super::{
    build_to, newton,
    shape::{IMPORTS, ITERATIONS, Shape},
};
use crate::{
    Clock, ClockError, Config, ConfigError, Fabric, Pipeline,
    blocks::array,
    netlist::{Schedule, Speedup},
    scheduler,
};

impl Config {
    /// Pipelines the unit to a clock, in place of a [`Pipeline`]: it gets the fewest stages that
    /// are expected to meet that rate. No tool is run.
    ///
    /// Set the other options first. If a later one puts the clock out of reach, the unit gets
    /// the highest rate that it can have, which [`Design::expected_mhz`](crate::Design::expected_mhz) gives.
    ///
    /// ```
    /// use grossfloat_golden::{Format, Op};
    /// use grossfloat_hdl::{Clock, Config, Design, Fabric};
    ///
    /// let adder = Config::new(Format::new(52, 0, 11)?).with_ops([Op::Add])?;
    /// let design = Design::new(&adder.with_clock(Clock::new(45.0, Fabric::Ecp5)?)?);
    /// assert!(design.latency(Op::Add, 1) <= Some(3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_clock(self, asked: Clock) -> Result<Self, ConfigError> {
        let highest = self.highest_clock(asked.fabric());
        if asked.mhz() > highest.mhz() {
            return Err(ClockError::OutOfReach { asked, highest }.into());
        }
        Ok(self.with_pipeline(Pipeline::Fast).clocked(Some(asked)))
    }

    /// The highest rate that [`Self::with_clock`] accepts for this unit.
    pub fn highest_clock(&self, fabric: Fabric) -> Clock {
        let (top, _) = build_to(self, &fastest(self));
        top.highest_clock(fabric)
    }
}

/// Every cut, and every speedup that can pay in this unit.
pub fn fastest(config: &Config) -> Schedule {
    let shape = Shape::new(config, &Schedule::fast());
    // The adder of `fma` is twice as wide, which puts the digits far apart.
    let is_wide = config.has(Op::Fma);
    // The copy must take one step, and leave the second addend wide enough for an import.
    let can_copy = config.lanes() >= shape.max_digits && shape.pattern_bits(IMPORTS) <= shape.bits;
    Schedule::fast()
        .with(Speedup::ChainedRounding, is_wide && shape.max_digits > 1)
        .with(Speedup::CopyOnArray, is_wide && can_copy)
}

pub fn of(config: &Config) -> Schedule {
    let fastest = fastest(config);
    let Some(clock) = config.clock() else {
        return match config.pipeline() {
            Pipeline::Fast => fastest,
            Pipeline::Shallow => fastest.shallow(),
        };
    };
    let mut needed = array::needed_cuts(clock.fabric());
    if Shape::new(config, &fastest).has_any(ITERATIONS) {
        needed.extend(newton::NEEDED_CUTS);
    }
    scheduler::schedule(clock, &fastest, &needed, |schedule| {
        let (top, timing) = build_to(config, schedule);
        let product = timing.plan.map_or(0, |plan| plan.product_latency);
        // The weightiest latency comes first.
        (top, [timing.direct, timing.slow_stages, product])
    })
}
