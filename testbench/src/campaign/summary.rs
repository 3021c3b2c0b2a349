//! What a campaign compared, and how it ended.

use std::{collections::BTreeMap, fmt, time::Duration};

use grossfloat_golden::{Op, Signature};

use super::{Bench, Campaign, Failure, Tally};
use crate::coverage::ClassCount;

/// The outcome of a campaign. `Display` gives the readable form.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Summary {
    pub passed: bool,
    pub t: u32,
    #[serde(rename = "T")]
    pub big_t: u32,
    pub exp_bits: u32,
    pub lanes: usize,
    pub seed: u64,
    pub shard: Option<String>,
    /// Responses that equalled the model's in every field.
    pub compared: u64,
    pub by_op: BTreeMap<&'static str, u64>,
    /// Only a simulation has them.
    pub cycles: Option<u64>,
    pub seconds: f64,
    pub coverage: Vec<ClassCount>,
    /// Whether an empty class fails the run.
    pub full_size: bool,
    pub failure: Option<Failure>,
}

impl Summary {
    pub(super) fn new(
        campaign: &Campaign,
        bench: &dyn Bench,
        tally: Tally,
        time: Duration,
    ) -> Self {
        let (spec, mut coverage) = (bench.spec(), bench.classes(&tally));
        if tally.is_simulated() {
            let gaps = match bench.channels().has_packets {
                true => "cycles of a gap between beats",
                false => "cycles of a gap between requests",
            };
            coverage.extend([
                ClassCount::general(gaps, tally.gap_cycles),
                ClassCount::general("cycles of back-pressure", tally.stall_cycles),
                ClassCount::general("requests in flight at a reset", tally.dropped),
                ClassCount::general("random power-ups", tally.power_ups),
            ]);
        }
        let mut by_op = tally.others.clone();
        let is_built = |op: &&Signature| spec.ops.iter().flatten().any(|name| name == op.name);
        for op in Signature::all().filter(is_built) {
            let count = Op::from_code(op.code).map_or(0, |op| tally.operations.of_op(op));
            *by_op.entry(op.name).or_default() += count;
        }
        let is_sound = tally.failure.is_none();
        let full_size = is_sound && tally.compared >= Campaign::FULL_SIZE;
        Self {
            passed: is_sound && !(full_size && coverage.iter().any(ClassCount::has_hole)),
            t: spec.t,
            big_t: spec.big_t,
            exp_bits: spec.exp_bits,
            lanes: spec.lanes.unwrap_or_default(),
            seed: campaign.seed,
            shard: campaign.shard.map(|shard| shard.to_string()),
            compared: tally.compared,
            by_op,
            cycles: tally.is_simulated().then_some(tally.cycles),
            seconds: time.as_secs_f64(),
            coverage,
            full_size,
            failure: tally.failure,
        }
    }

    /// The classes that could have had a case for some operation, and had none.
    pub fn holes(&self) -> impl Iterator<Item = &ClassCount> {
        self.coverage.iter().filter(|class| class.has_hole())
    }

    /// The unit, the seed and the shard.
    pub(super) fn title(&self) -> String {
        let (t, big_t, exp_bits) = (self.t, self.big_t, self.exp_bits);
        // A kernel's core has none.
        let lanes = (self.lanes > 0).then(|| format!(", lanes {}", self.lanes));
        let (lanes, seed) = (lanes.unwrap_or_default(), self.seed);
        let shard = self.shard.as_ref().map(|shard| format!(", shard {shard}"));
        let shard = shard.unwrap_or_default();
        format!("t={t}, T={big_t}, E={exp_bits}{lanes}, seed {seed}{shard}")
    }

    fn write_coverage(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Operations")?;
        let cell = |(op, count)| format!("{count:>12} {op:<10}");
        let cells: Vec<_> = self.by_op.iter().map(cell).collect();
        for row in cells.chunks(4) {
            writeln!(f, "{}", row.concat().trim_end())?;
        }
        writeln!(f, "Coverage")?;
        for class in &self.coverage {
            let remark = match class.missed_by.as_slice() {
                [] if !class.reachable && class.count == 0 => " (out of this unit's reach)".into(),
                [] => String::new(),
                ops => format!(" (none for {})", ops.join(", ")),
            };
            writeln!(f, "{:>12} {}{remark}", class.count, class.class)?;
        }
        Ok(())
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (title, compared, seconds) = (self.title(), self.compared, self.seconds);
        if let Some(failure) = &self.failure {
            return write!(f, "FAILED: {title}, after {compared} operations\n{failure}");
        }
        self.write_coverage(f)?;
        let verdict = if self.passed { "PASSED" } else { "FAILED" };
        write!(f, "{verdict}: {title}\n{compared} operations compared")?;
        if let Some(cycles) = self.cycles {
            write!(f, " in {cycles} cycles")?;
        }
        let rate = compared as f64 / seconds.max(1e-9);
        write!(f, ", no mismatch ({seconds:.1} s, {rate:.0} a second)")?;
        match self.holes().count() {
            0 => Ok(()),
            holes if self.full_size => write!(f, "\nReachable classes left empty: {holes}"),
            holes => write!(f, "\nClasses left empty by this short run: {holes}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use grossfloat_golden::Format;
    use grossfloat_hdl::Config;

    use super::*;
    use crate::coverage::{Class, Classes};

    /// A run of `count` sums, each of which falls in every class but `missing`.
    fn summary(count: u64, missing: Class) -> Summary {
        let config = Config::new(Format::default()).with_ops([Op::Add]).unwrap();
        let (mut classes, mut tally) = (Classes::default(), Tally::default());
        for class in Class::ALL {
            classes.add_if(*class, *class != missing);
        }
        (0..count).for_each(|_| tally.record(Op::Add, classes));
        Summary::new(&Campaign::new(1, count), &config, tally, Duration::ZERO)
    }

    #[test]
    fn an_empty_class_fails_a_full_size_run_if_it_is_reachable() {
        let failed = summary(Campaign::FULL_SIZE, Class::Tie);
        assert!(!failed.passed && failed.to_string().contains("0 tie (none for add)"));
        assert!(failed.to_junit().contains("empty classes: tie"));
        assert!(summary(Campaign::FULL_SIZE - 1, Class::Tie).passed);
        assert!(summary(Campaign::FULL_SIZE, Class::DivideByZero).passed);
    }
}
