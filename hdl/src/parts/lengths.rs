//! From a length to the digits that it covers. Lists start at the leading digit.

use crate::netlist::{Signal, concat};

/// For each of `count` digits, whether `len` covers it.
pub fn covered(len: &Signal, count: usize) -> Vec<Signal> {
    (0..count as u64).map(|index| len.exceeds(index)).collect()
}

/// As [`covered`], but with the leading digit always in use.
pub fn in_use(len: &Signal, count: usize) -> Vec<Signal> {
    let mut used = covered(len, count);
    used[0] = Signal::flag(true);
    used
}

/// For each group of `size` digits, whether it is the last that has one in use.
pub fn last_group(used: &[Signal], size: usize) -> Vec<Signal> {
    let is_last = |first: usize| match used.get(first + size) {
        Some(next) => &used[first] & !next,
        None => used[first].clone(),
    };
    (0..used.len()).step_by(size).map(is_last).collect()
}

/// The digits, with zeros in place of those that are not kept.
pub fn masked(digits: &Signal, digit_bits: usize, kept: &[Signal]) -> Signal {
    let digits = digits.chunks(digit_bits);
    concat(
        digits
            .iter()
            .zip(kept)
            .map(|(digit, kept)| digit.when(kept)),
    )
}

/// As [`masked`], in the form that synthesis takes for the reset of a register behind it.
pub fn cleared(digits: &Signal, digit_bits: usize, kept: &[Signal]) -> Signal {
    let clear = |(digit, kept): (&Signal, &Signal)| kept.mux(digit, Signal::zeros(digit.width()));
    concat(digits.chunks(digit_bits).iter().zip(kept).map(clear))
}
