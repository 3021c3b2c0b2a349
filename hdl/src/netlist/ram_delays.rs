//! A pass that moves long, wide delays out of registers and into small memories.

use std::ops::Range;

use super::{
    graph::{Driver, Liveness, NetId, Signal, Update},
    module::{LongDelay, Module},
    signal::concat,
};

/// Delayed copies of which only the last is read, and only in these bits.
struct Run {
    source: NetId,
    /// The places of the copies in their line.
    taps: Range<usize>,
    bits: Range<usize>,
}

impl Module {
    /// Reset garbles what these delays hold, so it must also drop whatever they are for.
    pub(crate) fn move_to_ram(&self, least: LongDelay) {
        self.long_delay.set(Some(least));
    }

    /// Only a module with all its outputs knows which copies are read.
    pub(super) fn move_long_delays(&self) {
        let Some(least) = self.long_delay.get() else {
            return;
        };
        let live = Liveness::of(&self.body);
        // A run's end becomes the source of the rest of its line, so the last goes first.
        for run in self.runs(&live, least).into_iter().rev() {
            self.move_run(&run, least.in_block_ram);
        }
    }

    fn runs(&self, live: &Liveness, least: LongDelay) -> Vec<Run> {
        let contents = self.body.0.borrow();
        let mut runs = Vec::new();
        for (source, net) in contents.nets.iter().enumerate() {
            let Some(line) = contents.delays.get(&source).filter(|_| net.reset.is_none()) else {
                continue;
            };
            let mut start = 0;
            for end in (1..=line.len()).filter(|end| !live.read[line[end - 1]].is_empty()) {
                let read = line[end - 1..]
                    .iter()
                    .flat_map(|tap| live.read[*tap].clone());
                let bits =
                    read.reduce(|all, bits| all.start.min(bits.start)..all.end.max(bits.end));
                let (taps, bits) = (start..end, bits.expect("the last tap is read"));
                start = end;
                if taps.len() >= least.cycles && (taps.len() - 1) * bits.len() >= least.bits {
                    runs.push(Run { source, taps, bits });
                }
            }
        }
        runs
    }

    /// The last copy stays.
    fn move_run(&self, Run { source, taps, bits }: &Run, in_block_ram: bool) {
        let mut line = self.body.0.borrow().delays[source].clone();
        let rest = line.split_off(taps.end);
        let last = line[taps.end - 1];
        line.truncate(taps.start);
        let input = self.body.signal(*line.last().unwrap_or(source), None);
        let (name, depth) = (self.body.stem(*source), taps.len() - 1);
        let first_new = self.body.0.borrow().nets.len();

        let word = input.slice(bits.clone());
        let oldest = match in_block_ram {
            true => self.through_block_ram(&name, &word, depth),
            false => self.through_small_ram(&name, &word, depth),
        };
        let value = concat([oldest, Signal::zeros(bits.start)]).zero_extend(input.width());

        let contents = &mut *self.body.0.borrow_mut();
        let sections = contents.nets[last].sections;
        contents.nets[first_new..]
            .iter_mut()
            .for_each(|net| net.sections = sections);
        let enable = Signal::flag(true);
        contents.nets[last].driver = Driver::Register(Some(Update { enable, value }));
        contents.nets[last].tap = None;
        for (at, tap) in rest.iter().enumerate() {
            contents.nets[*tap].tap = Some((last, at + 1));
        }
        contents.delays.extend([(*source, line), (last, rest)]);
    }

    /// Each word is read in the cycle in which it is written again.
    fn through_small_ram(&self, name: &str, word: &Signal, cycles: usize) -> Signal {
        let address_bits = cycles.next_power_of_two().ilog2() as usize;
        let place = self.control(&format!("{name}_place"), address_bits);
        self.update(&place, place.plus(1).when(!place.is(cycles as u64 - 1)));
        self.keep(&place);
        let words = self.memory(&format!("{name}_words"), word.width(), 1 << address_bits);
        self.write(&words, Signal::flag(true), &place, word);
        self.read(&format!("{name}_oldest"), &words, &place)
    }

    /// The RAM's own register is one of the cycles, and no word is read as it is written.
    fn through_block_ram(&self, name: &str, word: &Signal, cycles: usize) -> Signal {
        let address_bits = cycles.next_power_of_two().ilog2() as usize;
        let back = self.control(&format!("{name}_back"), address_bits);
        self.update(&back, back.plus(1));
        let front = self.register_copy(&format!("{name}_front"), back.plus(2 - cycles as i64));
        self.keep(&back);
        let words = self.block_memory(&format!("{name}_words"), word.width(), 1 << address_bits);
        self.write(&words, Signal::flag(true), &back, word);
        let stored = self.read(&format!("{name}_stored"), &words, &front);
        self.register(&format!("{name}_oldest"), stored)
    }
}
