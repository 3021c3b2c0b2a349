//! Finding a set bit, and picking by index.

use crate::netlist::{Module, Signal, any, concat};

/// The bits that one step gathers into a flag, where they lie scattered among a shifter's.
pub const SCANNED_BITS: usize = 32;

/// For each piece of `size` bits, from the highest, whether it holds a one.
pub fn any_of_each(bits: &Signal, size: usize) -> Signal {
    concat(bits.chunks(size).iter().map(Signal::any))
}

/// The zeros above the highest one. The count means nothing if there is no one.
pub fn leading_zeros(m: &Module, name: &str, bits: &Signal) -> Signal {
    if bits.width() <= 2 {
        return (!bits.msb()).low(bits.width() - 1);
    }
    let half = bits.width().next_power_of_two() / 2;
    let upper = leading_zeros(m, &format!("{name}_h"), &bits.top(half));
    let lower = leading_zeros(m, &format!("{name}_l"), &bits.below_top(half));
    let in_lower = concat([Signal::flag(true), lower.resize(upper.width())]);
    let in_upper = upper.zero_extend(upper.width() + 1);
    m.wire(name, bits.top(half).any().mux(in_upper, in_lower))
}

/// `options[index]`, as wide as the first option. An index past the end picks any of them.
pub fn pick(index: &Signal, options: &[Signal]) -> Signal {
    if index.width() == 0 {
        return options[0].clone();
    }
    let (half, rest) = (1 << (index.width() - 1), index.below_top(1));
    if options.len() <= half {
        return pick(&rest, options);
    }
    let (lower, upper) = (pick(&rest, &options[..half]), pick(&rest, &options[half..]));
    index.msb().mux(upper.resize(lower.width()), lower)
}

/// The value beside the last flag that is set, or the first value if none is.
pub fn last_flagged(choices: &[(Signal, Signal)]) -> Signal {
    if let [(_, only)] = choices {
        return only.clone();
    }
    let (earlier, later) = choices.split_at(choices.len() / 2);
    any(later.iter().map(|(flag, _)| flag)).mux(last_flagged(later), last_flagged(earlier))
}
