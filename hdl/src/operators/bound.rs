//! Bounds on errors, as logarithms in fixed point.

use grossfloat_golden::Format;
use grossfloat_kernel::dataflow::{BoundOp, Bounds};

use super::value::Value;
use crate::{
    netlist::{Module, Signal, concat, cuts},
    parts::search::pick,
};

cuts! {
    SUBTRACT;
    CHOOSE;
    LOOK_UP;
    ADD;
}

/// A signed integer of this width holds any length in bits.
const LENGTH_BITS: usize = 14;

struct Bound {
    is_void: Signal,
    is_zero: Signal,
    /// It may be wider than a word has room for.
    level: Signal,
}

/// Declares the ports of the operands, of which a number has `bits` bits.
pub fn build(m: &Module, format: Format, bounds: Bounds, op: BoundOp, bits: usize) -> Signal {
    let bound = |name| {
        let word = m.input(name, bounds.word_bits()).at(0);
        Bound {
            is_void: word.msb(),
            is_zero: word.below_top(1).msb(),
            level: word.below_top(2),
        }
    };
    let number = |name| Value::input(m, format, name, bits);
    let result = match op {
        BoundOp::Sum => sum(m, bound("a"), bound("b")),
        BoundOp::Product => product(m, bound("a"), bound("b")),
        BoundOp::IsWide(below) => return is_wide(m, bound("a"), &number("b"), below),
        BoundOp::Error(bits) => error(m, &number("a"), &m.input("b", 1).at(0), bits),
        _ => measure(m, op, &number("a")),
    };
    let signs = result.level.above(bounds.level_bits() - 1);
    let is_outside = signs.any() & !signs.all() & !&result.is_zero;
    let level = result.level.low(bounds.level_bits());
    concat([result.is_void | is_outside, result.is_zero, level])
}

fn measure(m: &Module, op: BoundOp, x: &Value) -> Bound {
    let class = x.class(m, "a");
    let fraction = x.digits.below_top(1).resize_fraction(Bounds::FRACTION_BITS);
    let level = concat([x.exponent.sign_extend(x.exponent.width() + 1), fraction]);
    let (level, excess) = match op {
        BoundOp::Inverse => (!level, Bounds::INVERSE_EXCESS),
        BoundOp::RootSlope => (
            !level.above(1).sign_extend(level.width()),
            Bounds::INVERSE_EXCESS - (1 << Bounds::FRACTION_BITS),
        ),
        _ => (level, Bounds::MAGNITUDE_EXCESS),
    };
    let is_zero = class.zero & Signal::flag(op == BoundOp::Magnitude);
    Bound {
        is_void: !(class.finite | &is_zero),
        is_zero,
        level: m.step(ADD, "level", level.plus(excess)),
    }
}

fn error(m: &Module, x: &Value, is_inexact: &Signal, bits: usize) -> Bound {
    let class = x.class(m, "a");
    let width = x.exponent.width().max(LENGTH_BITS) + 1;
    let place = x.exponent.sign_extend(width).plus(-(bits as i64));
    Bound {
        is_void: !(class.finite | (class.zero & !is_inexact)),
        is_zero: !is_inexact,
        level: concat([
            m.step(ADD, "place", place),
            Signal::zeros(Bounds::FRACTION_BITS),
        ]),
    }
}

fn product(m: &Module, a: Bound, b: Bound) -> Bound {
    let [x, y] = [&a, &b].map(|it| it.level.sign_extend(it.level.width() + 1));
    Bound {
        is_void: a.is_void | b.is_void,
        is_zero: a.is_zero | b.is_zero,
        level: m.step(ADD, "level", x + y),
    }
}

fn sum(m: &Module, a: Bound, b: Bound) -> Bound {
    let width = a.level.width() + 1;
    let gap = m.step(
        SUBTRACT,
        "gap",
        a.level.sign_extend(width) - b.level.sign_extend(width),
    );
    let takes_b = &a.is_zero | (gap.msb() & !&b.is_zero);
    let larger = m.step(CHOOSE, "larger", takes_b.mux(&b.level, &a.level));
    // The complement is one short of a negative gap's size, which only raises the bound.
    let size = gap.above(Bounds::GAP_SHIFT).inverted_if(gap.msb());
    let is_far = size.above(Bounds::GAP_BITS).any();
    let index = m.step(
        CHOOSE,
        "index",
        size.low(Bounds::GAP_BITS) | is_far.repeat(Bounds::GAP_BITS),
    );
    // As a table, synthesis would give it a block RAM.
    let entry = |step| Signal::constant(Bounds::FRACTION_BITS + 1, step);
    let step = pick(
        &index,
        &Vec::from_iter(Bounds::steps().into_iter().map(entry)),
    );
    let step = m.step(LOOK_UP, "step", step.when(!(&a.is_zero | &b.is_zero)));
    Bound {
        is_void: a.is_void | b.is_void,
        is_zero: a.is_zero & b.is_zero,
        level: m.step(
            ADD,
            "level",
            larger.sign_extend(width) + step.zero_extend(width),
        ),
    }
}

fn is_wide(m: &Module, bound: Bound, x: &Value, bits: usize) -> Signal {
    // The bits of `--bits` need three more than a length does.
    let width = x.exponent.width().max(LENGTH_BITS + 3) + 2;
    let whole = bound.level.above(Bounds::FRACTION_BITS).sign_extend(width);
    let raised = m.step(ADD, "raised", whole.plus(bits as i64));
    let margin = m.wire("margin", raised - x.exponent.sign_extend(width));
    let is_narrow = m.step(SUBTRACT, "is_narrow", margin.msb()) & x.class(m, "b").finite;
    bound.is_void | !(bound.is_zero | is_narrow)
}
