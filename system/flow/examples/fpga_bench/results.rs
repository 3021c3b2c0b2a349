//! Turns clock rates and cycle counts into results a second and latencies.

use grossfloat_flow::{Report, Resource};
use grossfloat_golden::Op;
use serde_json::{Map, Value, json};

use crate::{
    measure::{Outcome, Store},
    peers,
    plan::Entry,
};

pub struct Results<'a> {
    /// The outcome of each seed that has one, in the order of the seeds.
    pub measured: Vec<(&'a Entry, Vec<Outcome>)>,
    pub missing: Vec<&'a str>,
    /// The precision of each length of the dynamic units.
    pub precisions: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Speed {
    pub millions_per_second: f64,
    pub latency_ns: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maker {
    Dynamic,
    Fixed,
    Peer,
}

/// One operation on one unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub unit: String,
    pub maker: Maker,
    pub luts: Option<usize>,
    pub dsps: Option<usize>,
    pub mhz: Option<f64>,
    /// For each precision in bits, the speed or why there is none.
    pub speeds: Vec<(usize, Result<Speed, &'static str>)>,
}

impl Speed {
    fn new(mhz: f64, interval: usize, latency: usize) -> Self {
        Self {
            millions_per_second: mhz / interval as f64,
            latency_ns: 1000.0 * latency as f64 / mhz,
        }
    }
}

impl<'a> Results<'a> {
    pub fn gather(plan: &'a [Entry], store: &Store) -> anyhow::Result<Self> {
        let mut results = Self::empty(plan);
        for entry in plan {
            match store.find(entry)? {
                outcomes if !outcomes.is_empty() => results.measured.push((entry, outcomes)),
                _ => results.missing.push(&entry.name),
            }
        }
        Ok(results)
    }

    pub fn empty(plan: &[Entry]) -> Self {
        let format = plan[0].format();
        let lengths = 1..=format.max_digits();
        Self {
            measured: Vec::new(),
            missing: Vec::new(),
            precisions: lengths.map(|len| len * format.digit_bits()).collect(),
        }
    }

    pub fn is_whole(&self) -> bool {
        let has_all =
            |(entry, outcomes): &(&Entry, Vec<Outcome>)| outcomes.len() == entry.seeds().count();
        self.missing.is_empty() && self.measured.iter().all(has_all)
    }

    /// The first report of each unit that fits, for its area.
    pub fn reports(&self) -> impl Iterator<Item = (&'a Entry, &Report)> {
        self.measured
            .iter()
            .filter_map(|(entry, outcomes)| match &outcomes[0] {
                Outcome::Fits(report) => Some((*entry, &**report)),
                Outcome::DoesNotFit(_) => None,
            })
    }

    /// Our units that have the operation, and then the peers'.
    pub fn rows(&self, op: Op) -> Vec<Row> {
        let ours = self.measured.iter();
        let ours = ours.filter(|(entry, _)| entry.is_compared() && entry.design.config().has(op));
        let theirs = peers::UNITS.iter().filter(|unit| unit.ops.contains(&op));
        let theirs = theirs.filter(|unit| self.precisions.contains(&unit.bits));
        let theirs = theirs.map(|unit| Row {
            unit: unit.maker.to_owned(),
            maker: Maker::Peer,
            luts: Some(unit.luts),
            dsps: Some(unit.dsps),
            mhz: unit.mhz.ok(),
            speeds: vec![(
                unit.bits,
                unit.mhz
                    .map(|mhz| Speed::new(mhz, unit.interval, unit.latency)),
            )],
        });
        let ours = ours.map(|(entry, outcome)| our_row(entry, outcome, op));
        ours.chain(theirs).collect()
    }

    pub fn to_json(&self) -> Value {
        let named =
            |(entry, outcome): &(&Entry, Vec<Outcome>)| (entry.name.clone(), json!(outcome));
        Value::Object(self.measured.iter().map(named).collect::<Map<_, _>>())
    }
}

/// The clock rate of each seed.
pub fn rates(outcomes: &[Outcome]) -> Vec<f64> {
    let rate = |outcome: &Outcome| match outcome {
        Outcome::Fits(report) => report.fmax_mhz,
        Outcome::DoesNotFit(_) => None,
    };
    outcomes.iter().filter_map(rate).collect()
}

/// Of two rates, the lower.
pub fn median(mut rates: Vec<f64>) -> Option<f64> {
    rates.sort_by(f64::total_cmp);
    rates.get(rates.len().saturating_sub(1) / 2).copied()
}

fn our_row(entry: &Entry, outcomes: &[Outcome], op: Op) -> Row {
    let (luts, dsps, mhz) = match &outcomes[0] {
        Outcome::Fits(report) => (
            Some(report.luts),
            Some(report.dsps),
            median(rates(outcomes)),
        ),
        Outcome::DoesNotFit(shortage) => {
            let needed = |resource| (shortage.resource == resource).then_some(shortage.needed);
            (needed(Resource::Luts), needed(Resource::Dsps), None)
        }
    };
    let (design, format) = (&entry.design, entry.format());
    let speed = |len| {
        let cycles = design
            .issue_interval(op, len, len)
            .zip(design.latency(op, len));
        let (interval, latency) = cycles?;
        let speed = mhz.map(|mhz| Speed::new(mhz, interval, latency));
        Some((len * format.digit_bits(), speed.ok_or("does not fit")))
    };
    Row {
        unit: entry.name.clone(),
        maker: if format.big_t() == 0 {
            Maker::Fixed
        } else {
            Maker::Dynamic
        },
        luts,
        dsps,
        mhz,
        speeds: (1..).map_while(speed).collect(),
    }
}
