//! A pass that moves long delays out of registers and into memories.

use std::{collections::BTreeMap, ops::Range};

use super::{
    graph::{Driver, Liveness, NetId, Signal, Update},
    module::{LongDelay, Module},
    ring::Wait,
    signal::concat,
};

/// A narrower word is of flags that go all over the chip, and block RAM leaves no time for that.
/// It waits in a small memory, unless that would give its module a reset.
const LEAST_RING_BITS: usize = 128;

/// That of one bank of a small memory.
const SMALL_RAM_DEPTH: usize = 16;
const MOST_EXCESS: usize = 8;

/// Delayed copies of which only the last is read, and only in these bits.
struct Run {
    source: NetId,
    /// The places of the copies in their line.
    taps: Range<usize>,
    bits: Range<usize>,
    /// The net before the first copy, and the last copy.
    input: NetId,
    last: NetId,
}

impl Module {
    /// Reset garbles what a small memory holds, so it must also drop whatever the delays are for.
    pub(crate) fn move_to_ram(&self, least: impl Into<Option<LongDelay>>) {
        self.long_delay.set(least.into());
    }

    /// Only a module with all its outputs knows which copies are read.
    pub(super) fn move_long_delays(&self) {
        let Some(least) = self.long_delay.get() else {
            return;
        };
        let runs = self.runs(&Liveness::of(&self.body));
        let moved = match least.in_block_ram {
            true => self.through_rings(&runs, least),
            false => self.through_small_rams(&runs, least),
        };
        // A run's end becomes the source of the rest of its line, so the last goes first.
        for (at, oldest) in moved.into_iter().rev() {
            self.end_run_with(&runs[at], oldest);
        }
    }

    fn runs(&self, live: &Liveness) -> Vec<Run> {
        let contents = self.body.0.borrow();
        let mut runs = Vec::new();
        for (source, net) in contents.nets.iter().enumerate() {
            let Some(line) = contents.delays.get(&source).filter(|_| net.reset.is_none()) else {
                continue;
            };
            let (mut start, mut input) = (0, source);
            for end in (1..=line.len()).filter(|end| !live.read[line[end - 1]].is_empty()) {
                let read = line[end - 1..]
                    .iter()
                    .flat_map(|tap| live.read[*tap].clone());
                let bits =
                    read.reduce(|all, bits| all.start.min(bits.start)..all.end.max(bits.end));
                let last = line[end - 1];
                runs.push(Run {
                    source,
                    taps: start..end,
                    bits: bits.expect("the last tap is read"),
                    input,
                    last,
                });
                (start, input) = (end, last);
            }
        }
        runs
    }

    fn word_of(&self, run: &Run) -> Signal {
        self.body.signal(run.input, None).slice(run.bits.clone())
    }

    /// For each run that is moved, what its last copy takes.
    fn through_small_rams(&self, runs: &[Run], least: LongDelay) -> BTreeMap<usize, Signal> {
        let is_long = |(_, run): &(usize, &Run)| least.is_reached(run.bits.len(), run.taps.len());
        let through = |(at, run): (usize, &Run)| {
            let (name, word) = (self.body.stem(run.source), self.word_of(run));
            let sections = self.body.0.borrow().nets[run.last].sections;
            let delay = || self.through_small_ram(&name, &word, run.taps.len() - 1);
            (at, self.in_sections(sections, delay))
        };
        let long = runs.iter().enumerate().filter(is_long);
        long.rev().map(through).collect()
    }

    /// As [`Self::through_small_rams`], with one memory for all the runs of a length.
    fn through_rings(&self, runs: &[Run], least: LongDelay) -> BTreeMap<usize, Signal> {
        let mut by_length: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (at, run) in runs.iter().enumerate() {
            by_length.entry(run.taps.len()).or_default().push(at);
        }
        let has_reset = (self.body.0.borrow().nets.iter()).any(|net| net.reset.is_some());
        let mut moved = BTreeMap::new();
        for (cycles, group) in by_length {
            let word = concat(group.iter().map(|at| self.word_of(&runs[*at])));
            if !least.is_reached(word.width(), cycles) {
                continue;
            }
            self.section(&format!(
                "Keep the delays of {cycles} cycles in one memory."
            ));
            let sections = {
                let contents = self.body.0.borrow();
                let readers = group.iter().map(|at| &contents.nets[runs[*at].last]);
                let own = contents.headings.len();
                (readers.map(|net| net.sections.0).fold(own, usize::min), own)
            };
            let name = format!("delays_{cycles}");
            let delay = || match has_reset && word.width() < LEAST_RING_BITS {
                true => self.through_small_ram(&name, &word, cycles - 1),
                false => self.ring(&name, &word, &Wait::of(cycles - 1)),
            };
            let mut rest = self.in_sections(sections, delay);
            for at in group {
                moved.insert(at, rest.top(runs[at].bits.len()));
                rest = rest.below_top(runs[at].bits.len());
            }
        }
        moved
    }

    /// Declares and drives the nets that `build` adds in these sections.
    fn in_sections(&self, sections: (usize, usize), build: impl FnOnce() -> Signal) -> Signal {
        let first_new = self.body.0.borrow().nets.len();
        let built = build();
        let nets = &mut self.body.0.borrow_mut().nets[first_new..];
        nets.iter_mut().for_each(|net| net.sections = sections);
        built
    }

    /// The last copy stays, and takes `oldest` in place of the copy before it.
    fn end_run_with(&self, run: &Run, oldest: Signal) {
        let (source, last) = (run.source, run.last);
        let width = self.body.signal(last, None).width();
        let value = concat([oldest, Signal::zeros(run.bits.start)]).zero_extend(width);

        let contents = &mut *self.body.0.borrow_mut();
        let mut line = contents.delays[&source].clone();
        let rest = line.split_off(run.taps.end);
        line.truncate(run.taps.start);
        let enable = Signal::flag(true);
        contents.nets[last].driver = Driver::Register(Some(Update { enable, value }));
        contents.nets[last].tap = None;
        for (at, tap) in rest.iter().enumerate() {
            contents.nets[*tap].tap = Some((last, at + 1));
        }
        contents.delays.extend([(source, line), (last, rest)]);
    }

    /// `signal` at `stage`, for a value whose source and reader lie together. Where it would wait
    /// in block RAM, which is a long way round, each piece of `bits` gets a small memory.
    pub(crate) fn delayed_nearby(
        &self,
        name: &str,
        signal: &Signal,
        stage: usize,
        bits: usize,
    ) -> Signal {
        let cycles = stage - signal.stage().unwrap_or(stage);
        if !self.is_worth_a_ring(signal.width(), cycles) {
            return signal.delayed_to(stage);
        }
        let wait = |(at, piece)| self.through_small_ram(&format!("{name}_{at}"), piece, cycles);
        concat(signal.untimed().chunks(bits).iter().enumerate().map(wait)).at(stage)
    }

    /// Each word is read in the cycle in which it is written again.
    fn through_small_ram(&self, name: &str, word: &Signal, cycles: usize) -> Signal {
        // A few registers cost less than a memory of twice the depth.
        let excess = cycles - (1 << cycles.ilog2());
        if cycles > SMALL_RAM_DEPTH && (1..=MOST_EXCESS).contains(&excess) {
            let early = self.register(&format!("{name}_early"), word);
            return self.through_small_ram(name, &early, cycles - 1);
        }
        let address_bits = cycles.next_power_of_two().ilog2() as usize;
        let place = self.control(&format!("{name}_place"), address_bits);
        self.update(&place, place.plus(1).when(!place.is(cycles as u64 - 1)));
        self.keep(&place);
        let words = self.memory(&format!("{name}_words"), word.width(), 1 << address_bits);
        self.write(&words, Signal::flag(true), &place, word);
        self.read(&format!("{name}_oldest"), &words, &place)
    }
}
