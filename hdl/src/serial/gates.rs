//! Registers and small circuits that the unit's blocks share.

use grossfloat_golden::Kind;

use crate::{
    netlist::{Bundle, Module, Signal, any},
    parts::biased,
};

/// Registers that load a bundle when `enable` holds.
pub(super) fn held<B: Bundle>(m: &Module, name: &str, enable: &Signal, value: &B) -> B {
    value.map(name, &mut |name, signal| {
        m.register_when(name, enable, signal)
    })
}

/// A bit that loads when `enable` holds, and that reset clears.
pub(super) fn held_valid(m: &Module, name: &str, enable: &Signal, value: Signal) -> Signal {
    if value.is_always(false) {
        return value;
    }
    let register = m.control(name, 1);
    m.update_when(&register, enable, value);
    register
}

/// A bit a cycle later, which reset clears.
pub(super) fn echo(m: &Module, name: &str, value: impl Into<Signal>) -> Signal {
    held_valid(m, name, &Signal::flag(true), value.into())
}

/// A register that takes the value beside the first condition that holds, or keeps its own.
pub(super) fn update_first(m: &Module, register: &Signal, choices: &[(&Signal, Signal)]) {
    let ((_, last), earlier) = choices.split_last().expect("there is a choice");
    let choose = |otherwise, (when, value): &(&Signal, Signal)| when.mux(value, otherwise);
    let value = earlier.iter().rev().fold(last.clone(), choose);
    m.update_when(register, any(choices.iter().map(|(when, _)| *when)), value);
}

/// A count of the cycles with `step`, which `restart` sets to `first`.
pub(super) fn counter(
    m: &Module,
    name: &str,
    (bits, first): (usize, u64),
    restart: &Signal,
    step: &Signal,
) -> Signal {
    let count = m.state(name, bits);
    let first = Signal::constant(bits, first);
    update_first(m, &count, &[(restart, first), (step, count.plus(1))]);
    count
}

/// A two's complement value, cut or extended.
pub(super) fn signed(value: &Signal, bits: usize) -> Signal {
    value.low(bits.min(value.width())).sign_extend(bits)
}

pub(super) fn signed_less(a: &Signal, b: &Signal) -> Signal {
    biased(a).less_than(biased(b))
}

/// Whether a two's complement value equals a constant within its range.
pub(super) fn signed_is(value: &Signal, constant: i64) -> Signal {
    value.equals(Signal::signed_constant(value.width(), constant))
}

/// Whether the bits are all set or all clear.
pub(super) fn is_uniform(bits: &Signal) -> Signal {
    bits.all() | !bits.any()
}

pub(super) fn kind_code(kind: Kind) -> Signal {
    Signal::constant(2, kind as u64)
}

pub(super) fn is_kind(code: &Signal, kind: Kind) -> Signal {
    code.is(kind as u64)
}
