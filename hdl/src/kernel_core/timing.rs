//! When a row's values are on their wires, and the registers in which they wait.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    rc::Rc,
};

use crate::netlist::{Module, Signal, Wait, concat};

/// A value that would wait so many cycles, in so many registers of so many bits, takes block RAM.
const LEAST_LONG_WAIT: usize = 48;
const LEAST_LONG_REGISTERS: usize = 6;
const LEAST_LONG_BITS: usize = 16;
/// The shape of a block.
const BLOCK_BITS: usize = 36;
const BLOCK_DEPTH: usize = 512;

/// A value that is on `word` in one cycle, counted from the row's start in its section.
#[derive(Clone)]
pub struct Timed {
    name: String,
    pub word: Signal,
    pub time: usize,
    /// Registers that hold it for one interval after another.
    held: Rc<RefCell<Vec<Signal>>>,
    /// The most cycles that it has waited in registers so far.
    waited: Rc<Cell<usize>>,
    /// The same value after long waits, by their times.
    later: Rc<RefCell<BTreeMap<usize, Timed>>>,
}

impl Timed {
    pub fn new(name: &str, word: &Signal, time: usize) -> Self {
        Self {
            name: name.to_owned(),
            word: word.untimed(),
            time,
            held: Rc::default(),
            waited: Rc::default(),
            later: Rc::default(),
        }
    }
}

/// The cycles of the interval. Every section starts its rows in the first.
pub struct Timing<'a> {
    m: &'a Module,
    phases: Signal,
    /// The block RAMs that long waits may still take.
    blocks: Cell<usize>,
}

impl<'a> Timing<'a> {
    pub fn new(m: &'a Module, interval: usize, blocks: usize) -> Self {
        let phases = one_hot(m, "phase", interval);
        rotate(m, &phases, Signal::flag(true));
        let blocks = Cell::new(blocks);
        Self { m, phases, blocks }
    }

    pub fn interval(&self) -> usize {
        self.phases.width()
    }

    /// Whether a row can be at `time` now.
    pub fn phase(&self, time: usize) -> Signal {
        self.phases.bit(time % self.interval())
    }

    /// The value at a time that is not before its own.
    pub fn at(&self, value: &Timed, time: usize) -> Signal {
        let mut later = value.later.borrow_mut();
        let nearest = later.range(..=time).next_back().map_or(value, |it| it.1);
        let from = nearest.time + nearest.waited.get();
        let (cycles, bits) = (time.saturating_sub(from), value.word.width());
        let blocks = bits.div_ceil(BLOCK_BITS) * cycles.div_ceil(BLOCK_DEPTH).next_power_of_two();
        let is_long = cycles >= LEAST_LONG_WAIT.max(LEAST_LONG_REGISTERS * self.interval());
        let is_worth_it =
            is_long && bits >= LEAST_LONG_BITS && value.word.constant_bits().is_none();
        if !is_worth_it || blocks > self.blocks.get() {
            return self.in_registers(nearest, time);
        }
        self.blocks.update(|left| left - blocks);
        let name = format!("{}_at{time}", value.name);
        let oldest = self.m.ring(
            &name,
            &self.in_registers(nearest, from),
            &Wait::of(cycles - 2),
        );
        // A second register lets the placer leave the first beside the block.
        let word = self
            .m
            .register(&name, self.m.register(&format!("{name}_near"), oldest));
        later.insert(time, Timed::new(&name, &word, time));
        word
    }

    fn in_registers(&self, value: &Timed, time: usize) -> Signal {
        let cycles = time - value.time;
        value.waited.update(|most| most.max(cycles));
        if self.interval() == 1 || cycles == 0 {
            return value.word.delayed(cycles);
        }
        let (mut held, count) = (value.held.borrow_mut(), cycles.div_ceil(self.interval()));
        while held.len() < count {
            let name = format!("{}_held{}", value.name, held.len() + 1);
            let before = held.last().unwrap_or(&value.word);
            let register = self.m.register_when(&name, &self.phase(value.time), before);
            held.push(register);
        }
        held[count - 1].clone()
    }
}

/// A register with one bit set, which after a reset is the lowest. It needs a [`rotate`].
pub fn one_hot(m: &Module, name: &str, bits: usize) -> Signal {
    let first = Signal::constant(bits, 1);
    if bits == 1 {
        return first;
    }
    let register = m.state(name, bits);
    m.set_reset(&register, first);
    register
}

pub fn rotate(m: &Module, register: &Signal, when: Signal) {
    if register.width() > 1 {
        m.update_when(
            register,
            when,
            concat([register.below_top(1), register.msb()]),
        );
    }
}
