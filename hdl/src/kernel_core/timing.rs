//! When a row's values are on their wires, and the registers in which they wait.

use std::{cell::RefCell, rc::Rc};

use crate::netlist::{Module, Signal, concat};

/// A value that is on `word` in one cycle, counted from the row's start in its section.
#[derive(Clone)]
pub struct Timed {
    name: String,
    pub word: Signal,
    pub time: usize,
    /// Registers that hold it for one interval after another.
    held: Rc<RefCell<Vec<Signal>>>,
}

impl Timed {
    pub fn new(name: &str, word: &Signal, time: usize) -> Self {
        Self {
            name: name.to_owned(),
            word: word.untimed(),
            time,
            held: Rc::default(),
        }
    }
}

/// The cycles of the interval. Every section starts its rows in the first.
pub struct Timing<'a> {
    m: &'a Module,
    phases: Signal,
}

impl<'a> Timing<'a> {
    pub fn new(m: &'a Module, interval: usize) -> Self {
        let phases = one_hot(m, "phase", interval);
        rotate(m, &phases, Signal::flag(true));
        Self { m, phases }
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
        let cycles = time - value.time;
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
