//! The convolution array: the digit products of two numbers, folded onto a few lanes.

mod accumulator;
pub(crate) mod digit_multiplier;
pub mod fixed;
mod folding;
mod steps;
mod tiling;

use std::rc::Rc;

use super::Block;
use crate::{
    Fabric,
    netlist::{Cut, Definition, Module, Signal, Target, concat, cuts, select},
    parts::carry::carry_save,
};
pub use folding::Folding;
use steps::Step;

cuts! {
    MULTIPLY_DIGITS.shallow();
    REDUCE_ROWS;
    FIND_CARRIES;
    pub MULTIPLY.shallow();
}

const DESCRIPTION: &str = "\
The convolution array: the exact product of two strings of digits.

An operand is its first `len` digits, the leading one highest. `product` has twice as many bits as
an operand, and is aligned to the top like them.

The operands are taken in a cycle with `start` and `ready`. Each cycle after that is a step, in
which every lane multiplies one pair of digits: the longer operand lies across the lanes, and the
digits of the shorter pass by, the lowest first. `ready` is high again in the last step, so steps
can follow without a gap. `product_valid` marks each product. Its latency in the manifest is that
of a product of one step; each further step adds a cycle.";

/// The cuts that a lane needs on `fabric`, however slow the clock.
pub fn needed_cuts(fabric: Fabric) -> Vec<Cut> {
    match fabric.vendor().needs_product_registers() {
        true => vec![digit_multiplier::MULTIPLY_TILES, MULTIPLY_DIGITS],
        false => Vec::new(),
    }
}

pub fn define(target: &Target, folding: Folding) -> Rc<Definition> {
    let m = target.module(Block::ConvolutionArray.name(), DESCRIPTION);
    let step = steps::build(&m, folding);
    let rows = multiply(&m, folding, &step);
    let rows = compress(&m, rows);
    let product = accumulator::build(&m, folding, &step, &rows);
    m.output("ready", &step.ready);
    m.output("product", &product);
    m.output("product_valid", step.finishes.beside(&product));
    m.finish()
}

/// The digit products of a band, as two rows for each of its digits: those of the even digits
/// of the longer operand do not overlap, nor do those of the odd ones.
fn multiply(m: &Module, folding: Folding, step: &Step) -> Vec<Signal> {
    let Folding {
        max_digits,
        digit_bits,
        across,
        down,
    } = folding;
    let multiplier = digit_multiplier::define(m.target(), digit_bits);
    m.section("Choose each lane's digits.");
    let factor = |name: String, choices: &[Signal], operand: &steps::Operand, first, stride| {
        let places = (first..max_digits).step_by(stride).zip(choices);
        let chosen = places.map(|(at, chosen)| (chosen & &operand.used[at], &operand.digits[at]));
        m.wire(&name, select(chosen))
    };
    let long: Vec<Signal> = (0..across)
        .map(|lane| {
            factor(
                format!("long_factor_{lane}"),
                &step.chunk,
                &step.long,
                lane,
                across,
            )
        })
        .collect();
    let short: Vec<Signal> = (0..down)
        .map(|row| {
            factor(
                format!("short_factor_{row}"),
                &step.band,
                &step.short,
                row,
                down,
            )
        })
        .collect();

    m.section(
        "Multiply. A slot keeps its product until the band's last chunk, the leading one, is in.\n\
         The slots of chunks that are not in use are cleared as the band begins.",
    );
    let mut rows = Vec::new();
    for (row, short) in short.iter().enumerate() {
        let lane = |(lane, long): (usize, &Signal)| {
            let inputs = [("a", long), ("b", short)];
            m.instance(&format!("lane_{row}_{lane}"), &multiplier, &inputs)["product"].clone()
        };
        let products: Vec<Signal> = long.iter().enumerate().map(lane).collect();
        let slot = |at: usize| {
            let (name, product) = (format!("slot_{row}_{at}"), &products[at % across]);
            if at < across {
                return m.step(MULTIPLY_DIGITS, &name, product);
            }
            let turn = step.chunk[at / across].beside(product);
            let held = m.register_when(&name, &(&turn | &step.opens_band), product.when(&turn));
            match product.stage().filter(|_| !m.cuts(MULTIPLY_DIGITS)) {
                // The leading chunk does not wait, so a band of one step would find stale slots.
                Some(stage) => held.at(stage).when(!&step.opens_band),
                None => held,
            }
        };
        let slots: Vec<Signal> = (0..max_digits).map(slot).collect();
        for parity in 0..2 {
            let above = Signal::zeros((row + parity) * digit_bits);
            let slots = concat(slots.iter().skip(parity).step_by(2));
            let placed = concat([above, slots]).resize_fraction(folding.band_digits() * digit_bits);
            rows.push(m.wire(&format!("row_{}", rows.len()), placed));
        }
    }
    rows
}

/// Reduces the rows of a band to two with the same sum.
fn compress(m: &Module, mut rows: Vec<Signal>) -> [Signal; 2] {
    m.section("Reduce the rows to two, saving the carries.");
    for level in 1.. {
        if rows.len() == 2 {
            break;
        }
        let mut fewer = Vec::new();
        for group in rows.chunks(3) {
            let [a, b, c] = group else {
                fewer.extend_from_slice(group);
                continue;
            };
            let (parity, majority) =
                carry_save(m, &format!("level_{level}_{}", fewer.len()), [a, b, c]);
            fewer.extend([parity, majority.shift_left(1)]);
        }
        rows = fewer;
        if level % 2 == 0 || rows.len() == 2 {
            let cut = |(at, row)| {
                m.step(
                    REDUCE_ROWS.level(level),
                    &format!("level_{level}_row_{at}"),
                    row,
                )
            };
            rows = rows.iter().enumerate().map(cut).collect();
        }
    }
    [rows[0].clone(), rows[1].clone()]
}
