//! Chooses the fewest stages that meet a clock, by building the unit and timing its graph.

#[cfg(test)]
mod fit;

use std::{
    collections::{BTreeSet, HashMap},
    rc::Rc,
};

use crate::{
    clock::{Clock, ClockError, Fabric},
    config::{Config, ConfigError},
    netlist::Paths,
    schedule::{Choice, Cut, Pipeline, Schedule, Speedup},
    unit,
};

/// What a schedule leaves of the period for the model's error and the placer's luck.
const MARGIN: f64 = 0.15;
/// How often the range is halved in which the same stages may meet a shorter period.
const BALANCING_ROUNDS: usize = 4;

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
        let (top, _) = unit::build(&self.clone().with_pipeline(Pipeline::Fast));
        Clock::allowing(Paths::of(&top, fabric.delays()).period(), fabric)
    }
}

/// The configuration with a schedule for its clock, if it has one.
pub fn scheduled(config: &Config) -> Config {
    let Some(clock) = config.clock() else {
        return config.clone();
    };
    let mut search = Search {
        config,
        fabric: clock.fabric(),
        needed: unit::needed_cuts(config, clock.fabric()),
        trials: HashMap::new(),
    };
    let choice = search.best(clock.period_ns() * (1.0 - MARGIN));
    config.clone().with_schedule(Schedule::Chosen(choice))
}

struct Trial {
    paths: Paths,
    /// The latencies that a schedule decides, the weightiest first.
    stages: [usize; 3],
}

struct Search<'a> {
    config: &'a Config,
    fabric: Fabric,
    needed: BTreeSet<Cut>,
    trials: HashMap<Schedule, Rc<Trial>>,
}

impl Search<'_> {
    fn best(&mut self, period: f64) -> Choice {
        let fastest = self.trial(Schedule::Preset(Pipeline::Fast));
        let shortest = fastest.paths.period();
        let every_cut = with_speedups(fastest.paths.places.clone());
        if period < shortest {
            return every_cut;
        }
        let mut best = self.cut_late(period).unwrap_or(every_cut);
        best = self.without_spare_cuts(best, period);

        // The first choice fills the early stages and leaves the last short. Even ones have margin.
        let (mut low, mut high) = (shortest.max(period / 2.0), self.period(&best));
        for _ in 0..BALANCING_ROUNDS {
            let middle = (low + high) / 2.0;
            match self.cut_late(middle).filter(|_| middle < high) {
                Some(even) if self.stages(&even) <= self.stages(&best) => {
                    (high, best) = (self.period(&even), even);
                }
                _ => low = middle,
            }
        }
        best = self.without_spare_cuts(best, high);
        best = self.with_kinder_cuts(best, period);

        for speedup in Speedup::ALL {
            let mut leaner = best.clone();
            leaner.speedups.remove(&speedup);
            best = self.if_it_fits(leaner, best, period);
        }
        best
    }

    /// Cuts each path as late as `period` allows, from the inputs on.
    fn cut_late(&mut self, period: f64) -> Option<Choice> {
        let mut choice = with_speedups(self.needed.clone());
        while let Some(cut) = self.of(&choice).paths.first_remedy(period) {
            choice.cuts.insert(cut);
        }
        (self.period(&choice) <= period).then_some(choice)
    }

    /// Moves each cut to its [`kinder_place`], if the period allows.
    fn with_kinder_cuts(&mut self, mut choice: Choice, period: f64) -> Choice {
        for cut in &choice.cuts - &self.needed {
            let mut moved = choice.clone();
            if kinder_place(cut).is_some_and(|place| moved.cuts.insert(place)) {
                moved.cuts.remove(&cut);
                choice = self.if_it_fits(moved, choice, period);
            }
        }
        choice
    }

    fn without_spare_cuts(&mut self, mut choice: Choice, period: f64) -> Choice {
        for cut in &choice.cuts - &self.needed {
            let mut fewer = choice.clone();
            fewer.cuts.remove(&cut);
            choice = self.if_it_fits(fewer, choice, period);
        }
        choice
    }

    /// `wanted` if it meets the period in no more stages than `known`, and else `known`.
    fn if_it_fits(&mut self, wanted: Choice, known: Choice, period: f64) -> Choice {
        let fits = self.period(&wanted) <= period && self.stages(&wanted) <= self.stages(&known);
        if fits { wanted } else { known }
    }

    fn period(&mut self, choice: &Choice) -> f64 {
        self.of(choice).paths.period()
    }

    fn stages(&mut self, choice: &Choice) -> [usize; 3] {
        self.of(choice).stages
    }

    fn of(&mut self, choice: &Choice) -> Rc<Trial> {
        self.trial(Schedule::Chosen(choice.clone()))
    }

    fn trial(&mut self, schedule: Schedule) -> Rc<Trial> {
        let build = |schedule: &Schedule| {
            let (top, timing) = unit::build(&self.config.clone().with_schedule(schedule.clone()));
            let product = timing.plan.map_or(0, |plan| plan.product_latency);
            Rc::new(Trial {
                paths: Paths::of(&top, self.fabric.delays()),
                stages: [timing.direct, timing.slow_stages, product],
            })
        };
        self.trials
            .entry(schedule)
            .or_insert_with_key(build)
            .clone()
    }
}

/// An earlier place that synthesis serves better than the delay model can tell.
///
/// Synthesis counts a carry chain in full and wire hardly at all. It lets every path grow as deep
/// as the deepest, and copies wide logic to shorten that one.
fn kinder_place(cut: Cut) -> Option<Cut> {
    match cut {
        // Between the exponents' chain and the wide shift that it steers.
        Cut::AlignPartly(_) => Some(Cut::Swap),
        // Between the two chains of a sum.
        Cut::Sum => Some(Cut::SumColumns),
        // Between the flags gathered from all digits and the decision that goes back to them.
        Cut::DecideRounding => Some(Cut::Summarize),
        _ => None,
    }
}

fn with_speedups(cuts: BTreeSet<Cut>) -> Choice {
    Choice {
        cuts,
        speedups: Speedup::ALL.into(),
    }
}
